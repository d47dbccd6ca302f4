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

/** A workbook to fill in for a month's close, with the columns, deals and customers of the month before. */
export async function blankMonth(book: Book, month: CalendarMonth): Promise<Uint8Array> {
  const keepers = await keepersOf(book, month);
  const tables = new Map<string, Cells>();
  for (const table of tablesOfMonth(keepers, month)) {
    const like = (await latestRows(book, keepers, table, month).catch((thrown) => keepRefusal([], thrown))) ?? [];
    const rows =
      table.layout.key.length === 1 ? [new Map([["month", month]])] : like.map((row) => blankOfRow(row, month));
    const name = /^[^[\]:*?/\\]{1,31}$/.test(table.stem) ? table.stem : table.role.slice(0, 31);
    tables.set(name, tableCells(book, table.layout, rows, like));
  }
  return tables.size > 0 ? workbookOfTables(tables) : noLedger(keepers, month);
}
