import { filingNamed } from "../../book/book.ts";
import { adviceName } from "../../book/series.ts";
import { build } from "../../build.ts";
import { fileNameOf } from "../../core/file-name.ts";
import { errorsIn, type Finding, refuse, startOf } from "../../core/finding.ts";
import { suggest } from "../../core/wording.ts";
import type { Composed } from "../../filing/compose.ts";
import { type Item, itemsOf } from "../../package/contents.ts";
import { isConfidential } from "../../package/manifest.ts";
import { filesOfPart, PACKAGE_PARTS, partOf } from "../../package/parts.ts";
import { tieOutItems } from "../../package/tie-out.ts";
import { workbooksOf } from "../../package/workbooks.ts";
import { FORMATS, formatOf } from "../../render/formats.ts";
import { zipped } from "../../render/zip.ts";
import { checked } from "../checked.ts";
import { drawingsOf } from "../drawing.ts";
import { filled, flag, oneOf, optional } from "../request.ts";
import { download, view } from "../route.ts";

function documentsOf([composed, findings]: [Composed, Finding[]]): Item[] {
  // A tie-out is made only of a sound filing, unless it is a proof.
  const watermark = errorsIn(findings).length > 0 ? "PROOF" : undefined;
  return [...itemsOf(composed), ...tieOutItems(composed, findings, watermark)];
}

function missing(path: string, known: Iterable<string>): never {
  return refuse("unreadable-file", startOf(""), `The package has no ${path}`, suggest(path, known));
}

export const PACKAGE_ROUTES = {
  package: view({ advice: filled }, async (bookFolder, { advice }) => {
    const [composed, findings] = await checked(await bookFolder.book(), advice);
    const documents = documentsOf([composed, findings]).map(({ path, document, formats }) => ({
      path,
      title: document.title.replace(`${adviceName(composed.filing.advice)}: `, ""),
      formats,
      part: partOf(composed, path),
    }));
    const workbooks = errorsIn(findings).length === 0 ? [...(await workbooksOf(composed))].map(([path]) => path) : [];
    return { documents, workbooks, confidential: workbooks.filter(isConfidential) };
  }),

  "package/document": view({ advice: filled, path: filled }, async (bookFolder, { advice, path }) => {
    const items = new Map(documentsOf(await checked(await bookFolder.book(), advice)).map((item) => [item.path, item]));
    return { pages: drawingsOf((items.get(path) ?? missing(path, items.keys())).document.parts) };
  }),

  /** One file of the package, or as a zip one part of it, or with neither all that is public. */
  "package/download": download(
    {
      advice: filled,
      path: optional(filled),
      part: optional(oneOf(PACKAGE_PARTS)),
      word: optional(flag),
      proof: optional(flag),
    },
    async (bookFolder, { advice, path, part, word, proof }) => {
      const book = await bookFolder.book();
      const filing = filingNamed(book, advice);
      // A workbook of a document comes with the Word files.
      const formats = path === undefined ? (word ? FORMATS : undefined) : [formatOf(path) ?? "docx"];
      const { files } = await build(book, filing, { formats, proof });
      const name = `${fileNameOf(filing.advice)}${proof ? "-proof" : ""}`;
      if (part && path === undefined) {
        const [composed] = await checked(book, advice);
        const own = await filesOfPart(composed, files, part, proof ? "PROOF" : undefined);
        if (own.size === 0) missing(`${part} part`, []);
        return { name: `${name}-${part === "filing" ? "to-file" : part}.zip`, bytes: zipped(own) };
      }
      const open = new Map([...files].filter(([each]) => !isConfidential(each)));
      if (path === undefined) return { name: `${name}.zip`, bytes: zipped(open) };
      return { name: `${name}-${fileNameOf(path)}`, bytes: files.get(path) ?? missing(path, files.keys()) };
    },
  ),
};
