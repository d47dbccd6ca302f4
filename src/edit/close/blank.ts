import type { Book } from "../../book/book.ts";
import { closesOf } from "../../book/workpapers/closes.ts";
import { closedRows, closeWith, isUnfilled } from "../../book/workpapers/months.ts";
import { sourcesOf } from "../../book/workpapers/sources.ts";
import { readLaidOut, type TableRow, unitsFor, wordIn } from "../../book/workpapers/table.ts";
import { addMonths, type CalendarMonth } from "../../core/date.ts";
import { keepRefusal } from "../../core/finding.ts";
import { type Keepers, keepersOf } from "../../reports/books/periods.ts";
import { blankOfRow, type Cells, tableCells, workbookOfTables } from "../table-files.ts";
import { type MonthTable, noLedger, tablesOfMonth } from "./tables.ts";

/** The table's latest month, from the last close or else the last filing. */
async function latestRows(
  book: Book,
  { filed }: Keepers,
  table: MonthTable,
  month: CalendarMonth,
): Promise<TableRow[]> {
  const { role, name, layout } = table;
  const units = unitsFor(book);
  const close = closeWith(closesOf(book), role, addMonths(month, -1));
  if (close) return (await closedRows({ book, units }, close, role, layout)).rows;
  const last = filed.at(-1)?.filing;
  const grids = last && (await sourcesOf(book, last).find(name));
  const wanted = (row: TableRow): boolean => !isUnfilled(row, layout);
  const rows = grids ? readLaidOut(grids, { ...layout, cover: undefined, wanted }, units, []).rows : [];
  const latest = rows
    .map((row) => wordIn(row, "month"))
    .sort()
    .at(-1);
  return rows.filter((row) => wordIn(row, "month") === latest);
}

export interface BlankTable {
  /** What its worksheet is called. */
  name: string;
  title: string;
  optional?: boolean;
  cells: Cells;
}

/** The tables to fill in for a month's close, with the columns, deals and customers of the month before. */
export async function blankTables(book: Book, month: CalendarMonth): Promise<BlankTable[]> {
  const keepers = await keepersOf(book, month);
  const tables: BlankTable[] = [];
  for (const table of tablesOfMonth(keepers, month)) {
    const { layout, optional, stem, role } = table;
    const like = (await latestRows(book, keepers, table, month).catch((thrown) => keepRefusal([], thrown))) ?? [];
    const rows = layout.key.length === 1 ? [new Map([["month", month]])] : like.map((row) => blankOfRow(row, month));
    const name = /^[^[\]:*?/\\]{1,31}$/.test(stem) ? stem : role.slice(0, 31);
    tables.push({ name, title: layout.title, optional, cells: tableCells(book, layout, rows, like) });
  }
  return tables;
}

/** The same as a workbook. */
export async function blankMonth(book: Book, month: CalendarMonth): Promise<Uint8Array> {
  const tables = await blankTables(book, month);
  if (tables.length === 0) noLedger(await keepersOf(book, month), month);
  return workbookOfTables(new Map(tables.map(({ name, cells }) => [name, cells])));
}
