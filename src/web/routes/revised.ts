import { proposeOrApply } from "../conflict.ts";
import { bytesOf, filled, flag, line, listOf, optional, pagesIn, upload } from "../request.ts";
import { action } from "../route.ts";

const choice = { advice: filled, reject: optional(listOf(filled)), stamp: optional(filled) };

function sourceOf(file: ReturnType<typeof upload>): { name: string; bytes: Uint8Array } {
  return { name: file.name, bytes: bytesOf(file) };
}

/** Files that come back from counsel. The readers are large, so they are loaded on first use. */
export const REVISED_ROUTES = {
  "sheets/revised": action(
    { ...choice, files: listOf(upload), asFiled: optional(flag), pages: optional(line) },
    async (bookFolder, { advice, files, reject, stamp, asFiled, pages }) => {
      const { importRevised } = await import("../../edit/revised/index.ts");
      const { book: _, ...report } = await proposeOrApply(bookFolder, stamp, (book) =>
        importRevised(book, advice, files.map(sourceOf), { reject, asFiled, pages: pagesIn(pages) }),
      );
      return report;
    },
  ),

  "letter/revised": action({ ...choice, file: upload }, async (bookFolder, { advice, file, reject, stamp }) => {
    const { reviseLetter } = await import("../../edit/revised/letter.ts");
    const { book: _, ...report } = await proposeOrApply(bookFolder, stamp, (book) =>
      reviseLetter(book, advice, sourceOf(file), reject),
    );
    return report;
  }),
};
