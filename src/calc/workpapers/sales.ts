import { type CustomerClass, monthsFrom } from "../../book/workpapers/plan.ts";
import { monthFaults, type Table, type TableRow, wordIn } from "../../book/workpapers/table.ts";
import { type CalendarMonth, formatMonth } from "../../core/date.ts";
import { error, type Finding, type Place, refuse, refuseOnErrors } from "../../core/finding.ts";
import { remember } from "../../core/memo.ts";
import { listInWords } from "../../core/wording.ts";
import { type ColumnOf, tabled } from "./exhibit.ts";
import { inputIn, rowIn } from "./inputs.ts";
import { NOTHING, type Quantity, sumOf } from "./quantity.ts";
import { normalizedClasses } from "./weather.ts";
import { needed, tableOf, type Work } from "./work.ts";

/** A normal year's sales. Any month takes the row for its month of the year, so last year's sales serve the next. */
export interface Sales {
  inMonth(month: CalendarMonth, classes: readonly CustomerClass[]): Quantity;
  /** Refuses zero, since a cost is about to be spread over it. */
  inYear(classes: readonly CustomerClass[]): Quantity;
}

/** One class may sell nothing in a month, as a seasonal one does. All of them at once is a row that was not filled in. */
export function emptyMonths({ rows }: Table, columns: readonly string[]): Finding[] {
  return rows
    .filter(({ figures }) => columns.every((name) => figures.get(name)?.figure.value.isZero()))
    .map(({ label, figures, place }) => {
      const at = figures.get(columns[0] ?? "")?.place ?? place;
      return error(
        "bad-volume",
        at,
        `Row ${at.line} has no sales in ${label}`,
        `Fill in ${listInWords(columns, "or")}.`,
      );
    });
}

const known = new WeakMap<Work, Sales>();

export function salesOf(work: Work, askedAt: Place): Sales {
  return remember(known, work, () =>
    normalSales(work, tableOf(work, needed(work.papers.terms.sales, "sales", askedAt))),
  );
}

function normalSales(work: Work, table: Table): Sales {
  const { year, start, classes: all } = work.papers;
  const months = monthsFrom(table.rows.map((row) => wordIn(row, "month")).sort()[0] ?? start, 12);
  const hint = "The table holds twelve months in a row: last year's, or those of the year ahead.";
  const faults = monthFaults(table, months, "exactly").map((fault) => ({ ...fault, hint }));
  refuseOnErrors([
    ...faults,
    ...emptyMonths(
      table,
      all.map(({ name }) => name),
    ),
  ]);
  const rowFor = (month: CalendarMonth): TableRow =>
    rowIn(table, months.find((each) => each.slice(5) === month.slice(5)) ?? month);
  const normal = normalizedClasses(work, table);
  const soldIn = (row: TableRow, name: string): Quantity =>
    normal.get(name)?.get(wordIn(row, "month")) ?? inputIn(table, row, name);
  const totals = new Map<string, Quantity>();
  const keyOf = (classes: readonly CustomerClass[]): string => classes.map(({ name }) => name).join();
  const inMonth: Sales["inMonth"] = (month, classes) =>
    remember(totals, `${month.slice(5)} ${keyOf(classes)}`, () =>
      sumOf(
        classes.map(({ name }) => soldIn(rowFor(month), name)),
        NOTHING,
      ),
    );
  const annual = (classes: readonly CustomerClass[]): Quantity =>
    remember(totals, keyOf(classes), () =>
      sumOf(
        classes.length === 1 ? year.map((month) => inMonth(month, classes)) : classes.map((each) => annual([each])),
        NOTHING,
      ),
    );
  const column = (heading: string, classes: readonly CustomerClass[]): ColumnOf<string> => [
    heading,
    (month) => inMonth(month, classes),
    annual(classes),
  ];
  work.exhibits.push(
    tabled("Cost of gas", "Normalized sales", year, [
      ["Month", formatMonth],
      ...all.map((each) => column(each.name, [each])),
      ...(all.length > 1 ? [column("All classes", all)] : []),
    ]),
  );
  return {
    inMonth,
    inYear(classes) {
      if (!annual(classes).figure.value.isZero()) return annual(classes);
      const names = listInWords(classes.map(({ name }) => `"${name}"`)) || "the classes that pay";
      const place = table.rows[0]?.figures.get(classes[0]?.name ?? "")?.place ?? table.place;
      return refuse(
        "bad-volume",
        place,
        `The year's sales to ${names} are zero`,
        "A cost cannot be spread over no sales. Fill in the column.",
      );
    },
  };
}
