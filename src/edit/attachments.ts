import type { Book } from "../book/book.ts";
import type { Filing } from "../book/filing.ts";
import { chainOf } from "../book/order.ts";
import { planEntry } from "../book/workpapers/plan.ts";
import { stemOf, TABLES_FOLDER } from "../book/workpapers/sources.ts";
import { fileNameOf } from "../core/file-name.ts";
import { refuse, startOf } from "../core/finding.ts";
import { type Entry, entryNamed } from "../files/book-files.ts";
import { readGrids } from "../files/table/table.ts";
import { openWorkbook } from "../files/table/xlsx.ts";
import { parseYaml } from "../files/yaml/yaml.ts";
import { draftNamed } from "./change-book.ts";
import type { Drafted } from "./draft.ts";
import { editedYaml, type Setting } from "./filing-files.ts";
import { carryLinks } from "./links.ts";
import { revise } from "./revise.ts";

export const TABLE_KINDS = ["determinants", "workpapers"] as const;
export type TableKind = (typeof TABLE_KINDS)[number];

export interface Attachment {
  name: string;
  bytes: Uint8Array;
}

const TABLE = /\.(csv|tsv|txt|xls[xm])$/i;

/** A filing's own tables of one kind. */
export function tablesOf(book: Book, { entries }: Filing, kind: TableKind): Entry[] {
  const isDeterminants = ({ name }: Entry): boolean => stemOf(name).toLowerCase() === "determinants";
  const beside = entries.filter(
    ({ name, folder }) => !folder && /\.(csv|tsv|xls[xm])$|^determinants\.txt$/i.test(name),
  );
  if (kind === "determinants") return beside.filter(isDeterminants);
  const folder = entryNamed(entries, TABLES_FOLDER);
  const inside = folder?.folder ? book.files.list(folder.path).filter((entry) => !entry.folder) : [];
  return [...beside.filter((entry) => !isDeterminants(entry)), ...inside];
}

/** Those, and the tables of the filings that it amends for which it has none of its own, each with that filing. */
export function tablesUsedBy(book: Book, filing: Filing, kind: TableKind): (Entry & { from?: string })[] {
  const all = chainOf(filing)
    .reverse()
    .flatMap((each) =>
      tablesOf(book, each, kind).map((entry) => (each === filing ? entry : { ...entry, from: each.advice })),
    );
  const stem = ({ name }: Entry): string => stemOf(name).toLowerCase();
  return all.filter((entry, at) => !("from" in entry) || all.findIndex((other) => stem(other) === stem(entry)) === at);
}

/** Only the last step of an upload's name counts, less the ` (2)` that a browser adds to a second download. */
function pathFor(draft: Filing, kind: TableKind, typed: string): string {
  const name = typed.replace(/^.*[\\/]/, "");
  const extension =
    TABLE.exec(name)?.[0].toLowerCase() ??
    refuse("bad-table", startOf(name), `${name} is not a table`, "Save it from Excel as .xlsx or CSV.");
  if (kind === "determinants") return `${draft.folder}/determinants${extension}`;
  const folder = entryNamed(draft.entries, TABLES_FOLDER)?.path ?? `${draft.folder}/${TABLES_FOLDER}`;
  return `${folder}/${fileNameOf(stemOf(name).replace(/ ?\(\d+\)$/, ""))}${extension}`;
}

/** Each takes the place of the table of its name, in whatever format that was. */
export async function attachTables(
  book: Book,
  advice: string,
  kind: TableKind,
  uploads: readonly Attachment[],
): Promise<Drafted & { replaced: string[] }> {
  const draft = draftNamed(book, advice);
  const tableOf = (path: string): string => fileNameOf(stemOf(path.replace(/^.*\//, ""))).toLowerCase();
  const added = new Map<string, [string, Uint8Array]>();
  for (const { name, bytes } of uploads) {
    const path = pathFor(draft, kind, name);
    if (added.has(tableOf(path)))
      refuse("duplicate", startOf(name), `Two files would be the table "${tableOf(path)}"`, "Send one of them.");
    // Of a model with many worksheets, only those that are asked for are ever read.
    if (kind === "workpapers" && /\.xls[xm]$/i.test(name)) openWorkbook(bytes, name);
    else await readGrids(bytes, name);
    added.set(tableOf(path), [path, bytes]);
  }
  const old = tablesOf(book, draft, kind).filter(({ path }) => added.has(tableOf(path)));
  // Windows takes names that differ only in letter case for one file, so such a file keeps its name.
  const kept = (path: string): string =>
    old.find((each) => each.path.toLowerCase() === path.toLowerCase())?.path ?? path;
  const files = new Map<string, Uint8Array | undefined>(old.map(({ path }) => [path, undefined]));
  for (const [path, bytes] of added.values()) files.set(kept(path), bytes);
  return { ...(await revise(book, draft, files)), replaced: old.map(({ name }) => name) };
}

export function tableNamed(book: Book, filing: Filing, kind: TableKind, name: string): Entry & { from?: string } {
  return (
    tablesUsedBy(book, filing, kind).find((entry) => entry.name === name) ??
    refuse("unreadable-file", filing.terms.place, `${filing.advice} has no table ${name}`, "Choose one from the list.")
  );
}

export function removeTable(book: Book, advice: string, kind: TableKind, name: string): Promise<Drafted> {
  const draft = draftNamed(book, advice);
  const { path, from } = tableNamed(book, draft, kind, name);
  if (from)
    refuse(
      "cannot-write",
      draft.terms.place,
      `${name} belongs to ${from}`,
      "Upload a table of that name to stand in for it.",
    );
  return revise(book, draft, new Map([[path, undefined]]));
}

/** Starts a draft's workpapers.yaml as a copy of another filing's. */
export async function copyPlan(book: Book, advice: string, from: Filing): Promise<Drafted> {
  const [draft, source] = [draftNamed(book, advice), planEntry(from)];
  if (!source) refuse("no-workpapers", from.terms.place, `${from.advice} has no workpapers`, "Choose another filing.");
  if (planEntry(draft)?.path.startsWith(`${draft.folder}/`))
    refuse("cannot-write", draft.terms.place, `${draft.advice} has workpapers already`, "Change those.");
  const copy = await revise(book, draft, new Map([[`${draft.folder}/${source.name}`, book.files.bytes(source.path)]]));
  if (chainOf(draft).includes(from)) return copy;
  const { book: linked } = await carryLinks(copy.book, advice, from.advice);
  return { book: linked, filing: draftNamed(linked, advice) };
}

/** One setting at a time, so the settings may be incomplete on the way. An amendment gets its own copy first. */
export async function setInPlan(book: Book, advice: string, setting: Setting): Promise<Drafted> {
  const draft = draftNamed(book, advice);
  const file = planEntry(draft)?.path;
  if (!file?.startsWith(`${draft.folder}/`))
    return setInPlan((await copyPlan(book, advice, draft)).book, advice, setting);
  const result = await revise(book, draft, new Map([editedYaml(book, file, [setting])]));
  parseYaml(result.book.files.text(file) ?? "", file);
  return result;
}
