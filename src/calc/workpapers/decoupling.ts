import { spanOf } from "../../book/workpapers/plan.ts";
import type { WorkpaperTerms } from "../../book/workpapers/shape.ts";
import { customersOf } from "../../book/workpapers/weather.ts";
import { type CalendarMonth, formatMonth } from "../../core/date.ts";
import { refuseOnErrors } from "../../core/finding.ts";
import { inBrief, tabled } from "./exhibit.ts";
import { inputIn, optionalInput, rowIn } from "./inputs.ts";
import { least, minus, operate, plus, type Quantity, rounded, sumOf, times } from "./quantity.ts";
import { emptyMonths } from "./sales.ts";
import { normalized } from "./weather.ts";
import { tableOf, type Work } from "./work.ts";

export interface DecouplingMonth {
  month: CalendarMonth;
  adjusted: Quantity;
  base: Quantity;
  lost: Quantity;
  deferred: Quantity;
  /** What goes to the account that the rate clears. */
  recoverable: Quantity;
}

/** Sales below the base are a debit. The recovered share is of the lost margin, and limits only a surcharge. */
export function decouplingOf(work: Work, terms: NonNullable<WorkpaperTerms["decoupling"]>): DecouplingMonth[] {
  const table = tableOf(work, terms.table);
  refuseOnErrors([...emptyMonths(table, ["current"]), ...emptyMonths(table, ["base"])]);
  const sold = new Map(
    spanOf(work.papers, terms).map((month) => [month, inputIn(table, rowIn(table, month), "current")]),
  );
  const { weather } = terms;
  const corrected =
    weather &&
    normalized(work, {
      name: "decoupling",
      section: "Deferrals",
      sensitivity: weather,
      degreeDays: tableOf(work, weather.table),
      customers: customersOf(),
      sales: sold,
    });
  const rows = [...(corrected ?? sold)].map(([month, current]) => {
    const row = rowIn(table, month);
    const [added, base] = [inputIn(table, row, "new customers"), inputIn(table, row, "base")];
    const [left, joined] = [optionalInput(table, row, "shifted out"), optionalInput(table, row, "shifted in")];
    const adjusted = minus(plus(minus(current, added), left), joined);
    const shortfall = minus(base, adjusted);
    const margin = work.terms.inMonth(month, terms.margin, "Margin", "money");
    const share = work.terms.inMonth(month, terms.deferred_share, "Share of margin deferred", "share");
    const lost = times(shortfall, margin);
    return { month, adjusted, base, shortfall, margin, share, lost, deferred: rounded(times(lost, share), 2) };
  });
  const [lost, deferred] = [sumOf(rows.map((row) => row.lost)), sumOf(rows.map((row) => row.deferred))];
  const most =
    terms.recovered_share && work.terms.proposed(terms.recovered_share, "Share of lost margin recovered", "share");
  const months = rows.map((row) => ({
    ...row,
    recoverable: most
      ? operate("if", [lost, rounded(times(row.lost, least(row.share, most)), 2), row.deferred])
      : row.deferred,
  }));
  const recoverable = most ? sumOf(months.map((row) => row.recoverable)) : deferred;
  work.results
    .set("decoupling.lost_margin", rounded(lost, 2))
    .set("decoupling.deferred", deferred)
    .set("decoupling.recoverable", recoverable);
  work.exhibits.push(
    inBrief(
      tabled("Deferrals", "Decoupling deferral", months, [
        ["Month", ({ month }) => formatMonth(month)],
        ["Adjusted sales", ({ adjusted }) => adjusted, true],
        ["Base sales", ({ base }) => base, true],
        ["Shortfall", ({ shortfall }) => shortfall, true],
        ["Margin", ({ margin }) => margin],
        ["Lost margin", (row) => row.lost, lost],
        ["Share", ({ share }) => share],
        ["Deferred", (row) => row.deferred, deferred],
        ["Recoverable", (row) => most && row.recoverable, recoverable],
      ]),
      "decoupling",
    ),
  );
  return months;
}
