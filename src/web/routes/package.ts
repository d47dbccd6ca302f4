import { filingNamed } from "../../book/book.ts";
import { build } from "../../build.ts";
import { fileNameOf } from "../../core/file-name.ts";
import { errorsIn, type Finding, refuse, startOf } from "../../core/finding.ts";
import { suggest } from "../../core/wording.ts";
import type { Composed } from "../../filing/compose.ts";
import { type Item, itemsOf } from "../../package/contents.ts";
import { isConfidential } from "../../package/manifest.ts";
import { tieOutItems } from "../../package/tie-out.ts";
import { workbooksOf } from "../../package/workbooks.ts";
import { FORMATS, formatOf } from "../../render/formats.ts";
import { zipped } from "../../render/zip.ts";
import { checked } from "../checked.ts";
import { drawingsOf } from "../drawing.ts";
import { filled, flag, optional } from "../request.ts";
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
  package: view({ advice: filled }, async (desk, { advice }) => {
    const [composed, findings] = await checked(await desk.book(), advice);
    const documents = documentsOf([composed, findings]).map(({ path, document, formats }) => ({
      path,
      title: document.title.replace(`Advice No. ${composed.filing.advice}: `, ""),
      formats,
    }));
    const workbooks = errorsIn(findings).length === 0 ? [...(await workbooksOf(composed))].map(([path]) => path) : [];
    return { documents, workbooks };
  }),

  "package/document": view({ advice: filled, path: filled }, async (desk, { advice, path }) => {
    const items = new Map(documentsOf(await checked(await desk.book(), advice)).map((item) => [item.path, item]));
    return { pages: drawingsOf((items.get(path) ?? missing(path, items.keys())).document.parts) };
  }),

  /** One file of the package, or with no path all that is public as a zip. */
  "package/download": download(
    { advice: filled, path: optional(filled), word: optional(flag), proof: optional(flag) },
    async (desk, { advice, path, word, proof }) => {
      const book = await desk.book();
      const filing = filingNamed(book, advice);
      // A workbook of a document comes with the Word files.
      const formats = path === undefined ? (word ? FORMATS : undefined) : [formatOf(path) ?? "docx"];
      const { files } = await build(book, filing, { formats, proof });
      const name = `${fileNameOf(filing.advice)}${proof ? "-proof" : ""}`;
      const open = new Map([...files].filter(([each]) => !isConfidential(each)));
      if (path === undefined) return { name: `${name}.zip`, bytes: zipped(open) };
      return { name: `${name}-${fileNameOf(path)}`, bytes: files.get(path) ?? missing(path, files.keys()) };
    },
  ),
};
