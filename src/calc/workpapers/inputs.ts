import type { TableFigure } from "../../book/workpapers/cells.ts";
import { OTHER_ENTRIES } from "../../book/workpapers/layouts.ts";
import { type Table, type TableRow, wordIn } from "../../book/workpapers/table.ts";
import type { CalendarMonth } from "../../core/date.ts";
import { refuse } from "../../core/finding.ts";
import { groupBy, memoize, remember } from "../../core/memo.ts";
import { compareText } from "../../core/numbering.ts";
import { constant, input, NO_MONEY, over, type Quantity, sumOf, times } from "./quantity.ts";

const inputs = new WeakMap<TableFigure, Quantity>();

/** A cell as an input, in the book's unit. Nothing for a column that the table may lack. */
export function optionalInput(table: Table, row: TableRow, column: string): Quantity | undefined {
  const reading = row.figures.get(column);
  if (!reading) return undefined;
  return remember(inputs, reading, () => {
    const { figure, place, heading, scale, kind } = reading;
    const typed = {
      ...input(figure, `${table.title}, ${row.label}: ${heading}`, place),
      cell: { table, row, heading },
    };
    return (kind === "price" ? over : times)(typed, scale && constant(scale));
  });
}

/** A ledger row's refunds and other entries together. Nothing if the table has neither column. */
export function otherEntries(table: Table, row: TableRow): Quantity | undefined {
  const total = sumOf(OTHER_ENTRIES.map((column) => optionalInput(table, row, column)));
  return total === NO_MONEY ? undefined : total;
}

export function inputIn(table: Table, row: TableRow, column: string): Quantity {
  const hint = "Fill it in. A blank is never taken for zero.";
  return (
    optionalInput(table, row, column) ??
    refuse("bad-table", row.blanks.get(column) ?? row.place, `Row ${row.place.line} has no "${column}"`, hint)
  );
}

export function inMonthOrder(rows: readonly TableRow[]): TableRow[] {
  return rows.toSorted((a, b) => compareText(wordIn(a, "month"), wordIn(b, "month")));
}

const byMonth = memoize((table: Table) => groupBy(table.rows, (row) => wordIn(row, "month")));

export function rowsIn(table: Table, month: CalendarMonth): TableRow[] {
  return byMonth(table).get(month) ?? [];
}

/** Of a table whose months have been checked. */
export function rowIn(table: Table, month: CalendarMonth): TableRow {
  const [row] = rowsIn(table, month);
  if (!row) throw new Error(`${table.title} was read without ${month}`);
  return row;
}
