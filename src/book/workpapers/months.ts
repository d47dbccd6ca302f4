import { type CalendarMonth, formatMonth } from "../../core/date.ts";
import { type Finding, note } from "../../core/finding.ts";
import { groupBy } from "../../core/memo.ts";
import { monthsInWords } from "../../core/months.ts";
import { compareText } from "../../core/numbering.ts";
import { entryNamed } from "../../files/book-files.ts";
import { refuseFaults } from "../../files/table/grid.ts";
import type { Book } from "../book.ts";
import type { ActualTable } from "./actuals.ts";
import type { Close } from "./closes.ts";
import { gridsAt, type Sources } from "./sources.ts";
import { type Layout, monthFaults, type Table, type TableRow, type Units, wordIn } from "./table.ts";
import { readFilled } from "./unfilled.ts";

/** A month's rows of one table, given by a later filing in place of an earlier filing's estimate. */
export interface Restatement {
  advice: string;
  role: string;
  month: CalendarMonth;
  rows: TableRow[];
}

/** What is known of past months beyond a filing's own tables. In each list the later stands over the earlier. */
export interface Known {
  closes: readonly Close[];
  /** A close stands over these too. */
  restated: readonly Restatement[];
}

export interface TableReader {
  book: Book;
  units: Units;
  /** None for the months after a filing, which only closes can give. */
  sources?: Sources;
  known: Known;
  findings: Finding[];
}

export const monthOf = (row: TableRow): CalendarMonth => wordIn(row, "month");

/** The latest close or adjustment of a month that has this table. */
export function closeWith(closes: readonly Close[], role: string, month: CalendarMonth): Close | undefined {
  return closes.findLast((close) => close.month === month && entryNamed(close.files, fileOfRole(role)));
}

export function fileOfRole(role: string): string {
  return `${role.toLowerCase()}.csv`;
}

/** The rows that a close keeps for one table. */
export async function closedRows(
  { book, units }: Pick<TableReader, "book" | "units">,
  close: Close,
  role: string,
  layout: Layout,
): Promise<Table> {
  const path = entryNamed(close.files, fileOfRole(role))?.path ?? "";
  const table = readFilled(
    await gridsAt(book.files, path),
    { ...layout, cover: undefined, wanted: undefined },
    units,
    [],
  );
  refuseFaults(table.rows.length > 0 || layout.cover ? monthFaults(table, [close.month], "exactly") : []);
  return table;
}

export interface ActualRows {
  table: Table;
  /** The months that neither a close nor a later filing gave. */
  own: CalendarMonth[];
  /** The table's rows for months before its own. */
  earlier: Omit<Restatement, "advice">[];
}

/**
 * A table of actual figures, each month from the best source: its close, a later filing, or else the filing's own file.
 * That file may also restate the months in `before`, which an earlier filing estimated.
 */
export async function readActuals(
  reader: TableReader,
  { role, name, months }: ActualTable,
  layout: Layout,
  before: readonly CalendarMonth[],
): Promise<ActualRows> {
  const { known, sources, units, findings } = reader;
  const given = new Map<CalendarMonth, TableRow[]>();
  let closed: Table | undefined;
  for (const month of months) {
    const close = closeWith(known.closes, role, month);
    const restated = known.restated.findLast((each) => each.role === role && each.month === month);
    if (close) closed = await closedRows(reader, close, role, layout);
    if (close || restated) given.set(month, (close ? closed : restated)?.rows ?? []);
  }
  const own = months.filter((month) => !given.has(month));
  const isClosed = (row: TableRow): boolean => closeWith(known.closes, role, monthOf(row)) !== undefined;
  const wanted = (row: TableRow): boolean =>
    !given.has(monthOf(row)) && !isClosed(row) && !(before.includes(monthOf(row)) && isUnfilled(row, layout));
  const grids = await (own.length > 0 ? sources?.gridsOf(name) : sources?.find(name));
  const blank: Table = { title: layout.title, place: closed?.place ?? name.place, rows: [], passedOver: [] };
  // With nothing to merge, the reader reports missing months along with the table's other faults.
  const cover = given.size + before.length === 0 ? layout.cover : undefined;
  const typed = grids ? readFilled(grids, { ...layout, cover, wanted }, units, findings) : blank;

  const passed = typed.passedOver.filter((row) => isClosed(row) && !isUnfilled(row, layout));
  if (passed[0]) {
    const message = `${layout.title}: the closed figures stand in for those here for ${monthsInWords(passed.map(monthOf))}`;
    const hint = `To change ${formatMonth(monthOf(passed[0]))}, post an adjustment to its close.`;
    findings.push(note("closed-month", passed[0].place, message, hint));
  }
  const earlier = typed.rows.filter((row) => before.includes(monthOf(row)));
  const rows = [...typed.rows.filter((row) => !earlier.includes(row)), ...[...given.values()].flat()];
  if (given.size > 0) rows.sort((a, b) => compareText(monthOf(a), monthOf(b)));
  const table = { ...typed, rows };
  if (layout.cover) refuseFaults(monthFaults(table, months, layout.cover));
  return { table, own, earlier: [...groupBy(earlier, monthOf)].map(([month, rows]) => ({ role, month, rows })) };
}

/** A row that holds nothing but what names it. */
export function isUnfilled({ blanks }: TableRow, { columns, key }: Layout): boolean {
  return columns.every(({ name, optional }) => key.includes(name) || optional || blanks.has(name)) && blanks.size > 0;
}
