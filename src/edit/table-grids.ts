import type { Book } from "../book/book.ts";
import { DETERMINANT_COLUMNS } from "../book/determinant-columns.ts";
import type { Filing } from "../book/filing.ts";
import { followedBy } from "../book/follows.ts";
import { chainOf, inherited } from "../book/order.ts";
import { chargesOn, schedulesInOrder, tariffAt } from "../book/tariff.ts";
import { filingsBefore } from "../book/timeline.ts";
import { formulaLayouts } from "../book/workpapers/formula-tables.ts";
import { layoutsOf, type TableName } from "../book/workpapers/layouts.ts";
import { planEntry, readPlan, type WorkpaperPlan } from "../book/workpapers/plan.ts";
import { sourcesOf, stemOf } from "../book/workpapers/sources.ts";
import { columnKey, type Layout } from "../book/workpapers/table.ts";
import { type Finding, keepRefusal, refuse } from "../core/finding.ts";
import type { Cell, Grid } from "../files/table/grid.ts";
import { readGrids } from "../files/table/table.ts";
import { entriesAt, type Node } from "../files/yaml/node.ts";
import { attachTables, removeTable, setInPlan, tablesOf, tablesUsedBy } from "./attachments.ts";
import { blankRows } from "./blank-workpapers.ts";
import { draftNamed } from "./change-book.ts";
import type { Drafted } from "./draft.ts";
import { csvAsTyped, textsOf } from "./table-files.ts";
import { setTerms } from "./terms.ts";

const DETERMINANTS = "determinants";

/** One of a filing's tables, wherever it is kept. */
export interface FilingTable {
  /** `determinants`, or the keys of the setting that names it, with points between. */
  key: string;
  title: string;
  path: string[];
  /** What the settings call it, which may be a link. */
  name: string;
  linked: boolean;
  /** None while it is missing or cannot be read. */
  grids?: Grid[];
  faults: Finding[];
  /** Its headings, and the rows that it must have. */
  blank: string[][];
}

/** A row for each schedule that has charges of its own, and a column for each block that any of them has. */
export function blankDeterminants(book: Book, filing: Filing): string[][] {
  const tariff = tariffAt(book, filing);
  const billed = schedulesInOrder(tariff).filter(({ charges }) => charges.some(({ terms }) => !terms.applies_to));
  const blocks = Math.max(0, ...billed.flatMap((each) => chargesOn(tariff, each)).map(({ tiers }) => tiers.length));
  const more = Array.from({ length: blocks > 1 ? blocks : 0 }, (_, at) => `block ${at + 1}`);
  return [[...DETERMINANT_COLUMNS.required, ...more], ...billed.map(({ number }) => [number])];
}

async function determinantsTable(book: Book, filing: Filing): Promise<FilingTable> {
  const owner = chainOf(filing).findLast(
    (each) => each.terms.determinants ?? tablesOf(book, each, DETERMINANTS).length > 0,
  );
  const [link, [entry], faults] = [owner?.terms.determinants, tablesUsedBy(book, filing, DETERMINANTS), []];
  const read = async (): Promise<Grid[] | undefined> => {
    const use = link && owner?.links.uses().find(({ path }) => path[0] === DETERMINANTS);
    const grid = use && owner?.links.read(use).grid;
    return link ? grid && [grid] : entry && readGrids(book.files.bytes(entry.path) ?? new Uint8Array(), entry.path);
  };
  return {
    ...{ key: DETERMINANTS, title: "Determinants", path: [DETERMINANTS], faults },
    name: link?.value ?? DETERMINANTS,
    linked: link !== undefined,
    grids: await read().catch((thrown) => keepRefusal(faults, thrown)),
    blank: blankDeterminants(book, filing),
  };
}

function pathTo(node: Node, { value, place }: TableName): string[] | undefined {
  if (node.kind === "text")
    return node.place.line === place.line && node.place.column === place.column && node.text.trim() === value
      ? []
      : undefined;
  for (const [key, entry] of entriesAt(node)) {
    const rest = pathTo(entry.value, { value, place });
    if (rest) return [key, ...rest];
  }
  return undefined;
}

/** With the tables under `formulas` that no formula reads yet, since a table is filled in before it is used. */
function layoutsIn(plan: WorkpaperPlan): Map<TableName, Layout> {
  const layouts = new Map([...layoutsOf(plan), ...formulaLayouts(plan)]);
  for (const [alias, name] of plan.terms.formulas?.tables ?? []) {
    if ([...layouts.keys()].some(({ value }) => value === name.value)) continue;
    const title = columnKey(alias)
      .trim()
      .replace(/^./u, (letter) => letter.toUpperCase());
    layouts.set(name, { title, columns: [{ name: "item", kind: "text" }], key: ["item"] });
  }
  return layouts;
}

/** The tables that the workpapers name. It refuses while their settings have a fault. */
export async function workpaperTables(book: Book, filing: Filing): Promise<FilingTable[]> {
  if (!planEntry(filing)) return [];
  const [plan, sources] = [readPlan(book, filing), sourcesOf(book, filing)];
  const tables: FilingTable[] = [];
  for (const [name, layout] of layoutsIn(plan)) {
    const faults: Finding[] = [];
    const path = pathTo(plan.node, name) ?? ["formulas", name.value, "table"];
    tables.push({
      ...{ key: path.join("."), title: layout.title, path, name: name.value, faults },
      linked: name.value.includes("!"),
      grids: await sources.find(name).catch((thrown) => keepRefusal(faults, thrown)),
      blank: textsOf(blankRows(layout, book, plan)),
    });
  }
  return tables;
}

export async function tableKeyed(book: Book, filing: Filing, key: string): Promise<FilingTable | undefined> {
  if (key === DETERMINANTS) return determinantsTable(book, filing);
  return (await workpaperTables(book, filing)).find((table) => table.key === key);
}

/** The same table of the filing that this one follows, or else of the last one that has it. */
export async function lastTable(
  book: Book,
  filing: Filing,
  key: string,
): Promise<{ advice: string; table: FilingTable } | undefined> {
  const has = (each: Filing): unknown => (key === DETERMINANTS ? inherited(each, DETERMINANTS) : planEntry(each));
  const followed = followedBy(book, filing);
  for (const each of [...(followed ? [followed] : []), ...filingsBefore(book.filings, filing).toReversed()]) {
    const table = has(each) ? await tableKeyed(book, each, key).catch((thrown) => keepRefusal([], thrown)) : undefined;
    if (table?.grids) return { advice: each.advice, table };
  }
  return undefined;
}

/** The cells of the part that was asked for, without the blank rows and columns at its end. */
export function cellsOfGrid({ rows, area }: Grid): string[][] {
  const part = area ? rows.slice(area.top, area.bottom + 1).map((row) => row.slice(area.left, area.right + 1)) : rows;
  const texts = part.map((row) => Array.from(row, (cell) => cell?.text.replace(/\s+/g, " ") ?? ""));
  const width = texts.reduce((most, row) => Math.max(most, row.findLastIndex(Boolean) + 1), 0);
  return texts.slice(0, texts.findLastIndex((row) => row.some(Boolean)) + 1).map((row) => row.slice(0, width));
}

/** Its text is all that it means. A format or a sum can change how a cell of a workbook is read. */
function isPlain({ fault, style, marks, adds, merged, place, text }: Cell): boolean {
  const styled = style?.words ?? style?.shrinks ?? style?.struck ?? (place.line > 1 && text !== "" && style?.bold);
  return !fault && !marks && !adds && !merged && !styled;
}

export const MOST_GRID_ROWS = 1000;

/** Whether the table can be saved from a grid with nothing lost that bears on its figures. */
export function canBeTyped({ linked, name, grids, faults }: FilingTable): boolean {
  const fits = ({ rows, hidden }: Grid): boolean =>
    !hidden && rows.length <= MOST_GRID_ROWS && rows.every((row) => row.every(isPlain));
  const named = /^[\p{L}\d][\p{L}\d _-]*(\.csv)?$/iu.test(name);
  return !linked && named && faults.length === 0 && (!grids || (grids.length === 1 && grids.every(fits)));
}

const fileNameIn = ({ file }: Grid): string => file.replace(/^.*\//, "");

/** The other tables that are worksheets of this one's workbook. They leave it together, since it cannot be rewritten. */
async function fellowsOf(book: Book, draft: Filing, table: FilingTable, grid: Grid): Promise<FilingTable[]> {
  const fellows = (await workpaperTables(book, draft)).filter(({ grids }) => grids?.[0]?.file === grid.file);
  const worksheets = await readGrids(book.files.bytes(grid.file) ?? new Uint8Array(), grid.file);
  const isLinked = draft.links
    .uses()
    .some(({ link }) => link.file.toLowerCase().endsWith(fileNameIn(grid).toLowerCase()));
  const others = fellows.filter(({ key }) => key !== table.key);
  if (!isLinked && worksheets.length === fellows.length && others.every(canBeTyped)) return others;
  return refuse(
    "cannot-edit",
    draft.terms.place,
    `${fileNameIn(grid)} holds more than plain tables, so none of them can be changed in a grid`,
    "Download it under Files, change it in Excel, and upload it again.",
  );
}

async function ownTable(book: Book, draft: Filing, key: string): Promise<FilingTable> {
  const table = await tableKeyed(book, draft, key);
  return (
    table ?? refuse("unknown-name", draft.terms.place, "The settings no longer name this table", "Choose another.")
  );
}

/** Saves a grid as one of the draft's tables. */
export async function saveTable(
  book: Book,
  advice: string,
  key: string,
  cells: readonly (readonly string[])[],
): Promise<Drafted> {
  const draft = draftNamed(book, advice);
  const table = await ownTable(book, draft, key);
  if (!canBeTyped(table))
    refuse("cannot-edit", draft.terms.place, `${table.title}: this table cannot be typed here`, "Change it in Excel.");
  if (key === DETERMINANTS) {
    // The blank grid lists every schedule, and she need not have customers on all of them.
    const filled = cells.filter((row) => row.slice(1).some(Boolean));
    return attachTables(book, advice, DETERMINANTS, [{ name: `${DETERMINANTS}.csv`, bytes: csvAsTyped(filled) }]);
  }
  const [grid] = table.grids ?? [];
  const alone = grid && columnKey(stemOf(fileNameIn(grid))) === columnKey(stemOf(table.name));
  const typed = { name: `${stemOf(alone ? fileNameIn(grid) : table.name)}.csv`, bytes: csvAsTyped(cells) };
  if (!grid || alone || !grid.file.startsWith(`${draft.folder}/`))
    return attachTables(book, advice, "workpapers", [typed]);
  const others = (await fellowsOf(book, draft, table, grid)).map(({ name, grids = [] }) => ({
    name: `${stemOf(name)}.csv`,
    bytes: csvAsTyped(grids.flatMap(cellsOfGrid)),
  }));
  const without = await removeTable(book, advice, "workpapers", fileNameIn(grid));
  return attachTables(without.book, advice, "workpapers", [typed, ...others]);
}

/** What a table is called when nobody has named it. */
export function usualTableName(path: readonly string[]): string {
  const telling = path.filter((step) => !["table", "cost_of_gas", "accounts", "formulas"].includes(step));
  return telling.join("-").replaceAll("_", "-");
}

/** Reads a table from a place in the analyst's workbook from now on, or with no link from a table of the filing's own. */
export async function linkTable(book: Book, advice: string, key: string, link: string | undefined): Promise<Drafted> {
  const draft = draftNamed(book, advice);
  const { path, name, grids, linked } = await ownTable(book, draft, key);
  const kind = key === DETERMINANTS ? key : "workpapers";
  const own = tablesOf(book, draft, kind).find(
    (entry) => entry.path === grids?.[0]?.file && (kind === DETERMINANTS || grids[0].worksheet === undefined),
  );
  const cleared = own && link && !linked ? (await removeTable(book, advice, kind, own.name)).book : book;
  if (kind === DETERMINANTS) return setTerms(cleared, advice, [[path, link]]);
  const pointed = await setInPlan(cleared, advice, [path, link ?? usualTableName(path)]);
  // A table that was withheld by its name stays withheld under its setting's, or else it would be published.
  const withheld = readPlan(book, draft).terms.confidential?.map(({ value }) => value) ?? [];
  const isNamed = (entry: string): boolean =>
    [entry, entry.replace(/\.[^.]*$/, "")].some((each) => columnKey(stemOf(each)) === columnKey(stemOf(name)));
  if (path[0] === "formulas" || !withheld.some(isNamed)) return pointed;
  const kept = withheld.filter((entry) => !isNamed(entry) || path.includes(entry));
  return setInPlan(pointed.book, advice, [["confidential"], [...new Set([...kept, key])]]);
}
