import { monthsThrough } from "../../book/workpapers/plan.ts";
import type { InterestMethod } from "../../book/workpapers/shape.ts";
import { monthFaults, type Table, type TableRow, wordIn } from "../../book/workpapers/table.ts";
import type { CalendarMonth } from "../../core/date.ts";
import { round } from "../../core/exact.ts";
import { formatFigure } from "../../core/figure.ts";
import { error, type Finding, refuse, refuseOnErrors } from "../../core/finding.ts";
import { groupBy } from "../../core/memo.ts";
import { inMonthOrder, inputIn, otherEntries, rowsIn } from "./inputs.ts";
import { type Ledger, rollForward, type SubAccount } from "./ledger.ts";
import { sumOf } from "./quantity.ts";

function rowFaults(table: Table, rows: TableRow[], last: CalendarMonth): Finding[] {
  const [first] = rows as [TableRow];
  const name = wordIn(first, "sub-account");
  const own = { ...table, title: name || table.title, rows };
  const faults = monthFaults(own, monthsThrough(wordIn(first, "month"), last), "exactly");
  if (!first.figures.has("opening")) {
    const hint = "Give the balance before that month. A blank is never taken for zero.";
    faults.push(
      error("bad-table", first.blanks.get("opening") ?? first.place, `Row ${first.place.line} has no "opening"`, hint),
    );
  }
  for (const { figures } of rows) {
    const rate = figures.get("annual rate");
    if (rate && (rate.figure.value.isNegative() || rate.figure.value.gt(1)))
      faults.push(
        error("bad-value", rate.place, `The annual rate is ${formatFigure(rate.figure)}`, "Give 0% to 100%."),
      );
  }
  return faults;
}

/** Balances and interest that the table states are assertions. After the first that fails, the rest would only echo it. */
function mismatches({ months }: Ledger, rows: ReadonlyMap<CalendarMonth, TableRow>): Finding[] {
  for (const line of months) {
    for (const column of ["opening", "interest", "closing"] as const) {
      const [typed, found] = [rows.get(line.month)?.figures.get(column), line[column]];
      if (!typed || !found || round(typed.figure.value, 2).eq(found.figure.value)) continue;
      const message = `Row ${typed.place.line} has ${formatFigure(typed.figure)} for "${column}", and the ledger gives ${formatFigure(found.figure)}`;
      const hint = "Check the signs of the entries and the method of interest, or clear the cell.";
      return [error("ledger-mismatch", typed.place, message, hint)];
    }
  }
  return [];
}

/** A ledger for each sub-account of a table, in the order of their first months. */
export function typedLedgers(table: Table, method: InterestMethod, oldestFirst: boolean): Ledger[] {
  const sorted = inMonthOrder(table.rows);
  const [first, last] = [sorted[0], sorted.at(-1)].map((row) => row && wordIn(row, "month"));
  if (!first || !last) refuse("bad-table", table.place, "The ledger has no months", "Add a row for each month.");
  const groups = [...groupBy(sorted, (row) => wordIn(row, "sub-account").toLowerCase()).values()];
  refuseOnErrors(groups.flatMap((rows) => rowFaults(table, rows, last)));

  const byMonth = groups.map((rows) => new Map(rows.map((row) => [wordIn(row, "month"), row])));
  const accounts = byMonth.map((rows): SubAccount => {
    const [[from, head]] = [...rows] as [[CalendarMonth, TableRow]];
    const rowAt = (month: CalendarMonth): TableRow => rows.get(month) as TableRow;
    return {
      name: wordIn(head, "sub-account"),
      from,
      opening: inputIn(table, head, "opening"),
      annualRate: (month) => inputIn(table, rowAt(month), "annual rate"),
      entries(month) {
        const amortization = oldestFirst ? undefined : inputIn(table, rowAt(month), "amortization");
        return {
          deferral: inputIn(table, rowAt(month), "deferral"),
          other: otherEntries(table, rowAt(month)),
          amortization,
        };
      },
    };
  });
  const ledgers = rollForward(accounts, {
    months: monthsThrough(first, last),
    method,
    amortization: (month) =>
      oldestFirst ? sumOf(rowsIn(table, month).map((row) => inputIn(table, row, "amortization"))) : undefined,
  });
  refuseOnErrors(ledgers.flatMap((ledger, at) => mismatches(ledger, byMonth[at] ?? new Map())));
  return ledgers;
}
