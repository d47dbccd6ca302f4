import { attempt, type Place, refuse } from "../../core/finding.ts";
import { memoize, remember } from "../../core/memo.ts";
import { suggest } from "../../core/wording.ts";
import type { BookFiles, Entry } from "../../files/book-files.ts";
import { openWorkbook, settled, type Workbook } from "../../files/table/xlsx.ts";
import type { Filing } from "../filing.ts";
import { chainOf } from "../order.ts";

export const WORKBOOK_FILE = /\.(xls[xmb]?|ods)$/i;
/** Packages are built here, so what it holds is no input. */
export const OUTPUT_FOLDER = /^out$/i;

const opened = memoize((_: BookFiles) => new Map<string, () => Workbook>());

/** Opened once for each reading of the book, however many filings and links name it. */
export function workbookAt(files: BookFiles, path: string): Workbook {
  return remember(opened(files), path, () =>
    settled(() => openWorkbook(files.bytes(path) ?? new Uint8Array(), path)),
  )();
}

function fold(name: string): string {
  return name.toLowerCase().replace(/[\s_-]+/g, " ");
}

function entryAt(files: BookFiles, folder: string, [step = "", ...rest]: readonly string[]): Entry | undefined {
  if (step === "..") return folder === "" ? undefined : entryAt(files, folder.replace(/\/?[^/]*$/, ""), rest);
  const entries = attempt([], () => files.list(folder))?.filter((entry) => entry.folder === rest.length > 0) ?? [];
  const entry = entries.find(({ name }) => name === step) ?? entries.find(({ name }) => fold(name) === fold(step));
  if (!entry || rest.length === 0) return entry;
  return OUTPUT_FOLDER.test(entry.path) ? undefined : entryAt(files, entry.path, rest);
}

/** Where a filing's workbooks are looked for: beside it, beside the filings that it amends, then at the top of the book. */
function foldersOf(filing: Filing): string[] {
  return [
    ...chainOf(filing)
      .map(({ folder }) => folder)
      .reverse(),
    "",
  ];
}

export function findWorkbook(files: BookFiles, filing: Filing, typed: string, place: Place): Entry | undefined {
  const steps = typed.split(/[\\/]/).filter((step) => step !== "." && step !== "");
  for (const folder of foldersOf(filing)) {
    const [first, second] = [steps, ["workpapers", ...steps]].flatMap((each) => entryAt(files, folder, each) ?? []);
    if (first && second && first.path !== second.path)
      refuse("duplicate", place, `Both ${first.path} and ${second.path} are here`, "Keep one of them.");
    if (first) return first;
  }
  return undefined;
}

function refuseMissing(files: BookFiles, filing: Filing, typed: string, place: Place): never {
  const folders = foldersOf(filing).flatMap((folder) => [folder, `${folder}/workpapers`.replace(/^\//, "")]);
  const names = folders.flatMap((folder) => attempt([], () => files.list(folder)) ?? []).map(({ name }) => name);
  const near = suggest(
    typed,
    names.filter((name) => WORKBOOK_FILE.test(name)),
  );
  const hint = `${near.endsWith("?") ? `${near} ` : ""}Put it in ${filing.folder}, or beside book.yaml. A link cannot lead outside the book.`;
  return refuse("bad-link", place, `The book has no workbook ${typed}`, hint);
}

export function workbookNamed(files: BookFiles, filing: Filing, typed: string, place: Place): Entry {
  return findWorkbook(files, filing, typed, place) ?? refuseMissing(files, filing, typed, place);
}

/** Deeper than anyone keeps a model, and an end to a link that leads in a circle. */
const DEPTH = 5;

/** Every workbook of the book that can be read. */
export function workbooksIn(files: BookFiles, folder = "", depth = 0): Entry[] {
  return (attempt([], () => files.list(folder)) ?? []).flatMap((entry) => {
    if (!entry.folder) return /\.xls[xm]$/i.test(entry.name) ? entry : [];
    const passed = depth === DEPTH || OUTPUT_FOLDER.test(entry.path) || entry.name === "node_modules";
    return passed ? [] : workbooksIn(files, entry.path, depth + 1);
  });
}

/** The shortest way in which a filing's link can name a workbook. */
export function linkNameOf(files: BookFiles, filing: Filing, path: string): string {
  const steps = path.split("/");
  const names = steps.map((_, at) => steps.slice(-at - 1).join("/"));
  const finds = (name: string): boolean =>
    attempt([], () => findWorkbook(files, filing, name, filing.terms.place))?.path === path;
  return names.find(finds) ?? `${filing.folder.replace(/[^/]+/g, "..")}/${path}`;
}
