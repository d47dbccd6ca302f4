import { shippedJurisdictions } from "../../book/templates.ts";
import { parseDate } from "../../core/date.ts";
import { sha256 } from "../../core/digest.ts";
import { startOf } from "../../core/finding.ts";
import type { Imported } from "../../edit/import.ts";
import { initBook } from "../../edit/init.ts";
import { comparisonLine } from "../../edit/opening/report.ts";
import type { BookFolder } from "../book-folder.ts";
import { proposeOrApply } from "../conflict.ts";
import { bytesOf, filled, line, listOf, optional, pagesIn, upload } from "../request.ts";
import { action, view } from "../route.ts";

const stamped = { advice: optional(line), issued: optional(line), effective: optional(line) };

/** The import that was last shown. A whole tariff is slow to read, so it is not read again to be written. */
const shown = new WeakMap<BookFolder, { asked: string; imported: Imported }>();

export const START_ROUTES = {
  jurisdictions: view({}, async () => ({ jurisdictions: shippedJurisdictions() })),

  "book/start": action(
    { jurisdiction: filled, utility: optional(line), tariff: optional(line) },
    async (bookFolder, terms) => {
      await initBook(bookFolder.folder, terms);
    },
  ),

  "book/import": action(
    { files: listOf(upload), ...stamped, pages: optional(line), stamp: optional(filled) },
    async (bookFolder, input) => {
      const { importFiles } = await import("../../edit/import.ts");
      const files = input.files.map((file) => ({ name: file.name, bytes: bytesOf(file) }));
      const [issued, effective] = [input.issued, input.effective].map((typed) =>
        typed ? parseDate(typed, startOf("")) : undefined,
      );
      const asked = sha256(
        JSON.stringify([
          input.stamp ?? bookFolder.fingerprint(),
          input.files,
          input.advice,
          issued,
          effective,
          input.pages,
        ]),
      );
      const { book: _, ...report } = await proposeOrApply(bookFolder, input.stamp, async (book) => {
        const last = shown.get(bookFolder);
        shown.delete(bookFolder);
        const imported =
          last?.asked === asked
            ? last.imported
            : await importFiles(book, files, { advice: input.advice, issued, effective, pages: pagesIn(input.pages) });
        if (input.stamp === undefined) shown.set(bookFolder, { asked, imported });
        return imported;
      });
      return { ...report, compared: comparisonLine(report) };
    },
  ),
};
