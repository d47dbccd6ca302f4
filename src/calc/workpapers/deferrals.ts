import { COMMODITY_PARTS } from "../../book/workpapers/layouts.ts";
import { type CustomerClass, spanOf } from "../../book/workpapers/plan.ts";
import type { WorkpaperTerms } from "../../book/workpapers/shape.ts";
import { wordIn } from "../../book/workpapers/table.ts";
import { type CalendarMonth, formatMonth } from "../../core/date.ts";
import { error, refuseOnErrors } from "../../core/finding.ts";
import { embeddedTerm } from "./cost-of-gas.ts";
import { tabled } from "./exhibit.ts";
import { inputIn, optionalInput, rowIn } from "./inputs.ts";
import { minus, NOTHING, plus, type Quantity, rounded, sumOf, times } from "./quantity.ts";
import { releaseBenefits } from "./releases.ts";
import { emptyMonths } from "./sales.ts";
import { type Component, payersOf, tableOf, type Work } from "./work.ts";

/** One month's difference between actual and embedded costs of one kind. */
export interface Deferral {
  /** What rates collected per unit, for the classes that pay this cost. */
  rates: Map<CustomerClass, Quantity>;
  sold: Quantity;
  embedded: Quantity;
  actual: Quantity;
  share: Quantity;
  /** A debit when costs ran above what rates collected. */
  entry: Quantity;
}

export interface Deferrals extends Record<Component, Map<CalendarMonth, Deferral>> {
  months: CalendarMonth[];
  soldIn(month: CalendarMonth, classes: readonly CustomerClass[]): Quantity;
}

export function deferralsOf(work: Work, terms: NonNullable<WorkpaperTerms["deferrals"]>): Deferrals {
  const table = tableOf(work, terms.table);
  const months = spanOf(work.papers, terms);
  const releases = releaseBenefits(work, terms.releases, "Deferrals");
  const outsideMonths = releases
    .filter(({ row }) => !months.includes(wordIn(row, "month")))
    .map(({ row }) => {
      const place = row.words.get("month")?.place ?? row.place;
      return error(
        "missing-month",
        place,
        `${row.label} is outside the months of the deferrals`,
        "Correct its month, or remove the row.",
      );
    });
  refuseOnErrors([
    ...outsideMonths,
    ...emptyMonths(
      table,
      work.papers.classes.map(({ name }) => name),
    ),
  ]);
  const cell = (month: CalendarMonth, column: string): Quantity | undefined =>
    optionalInput(table, rowIn(table, month), column);
  const soldIn: Deferrals["soldIn"] = (month, classes) =>
    sumOf(
      classes.map(({ name }) => inputIn(table, rowIn(table, month), name)),
      NOTHING,
    );

  function defer(component: Component, title: string): Map<CalendarMonth, Deferral> {
    const payers = payersOf(work, component);
    const rows = months.map((month) => {
      const rates = new Map(
        payers.map((payer) => [payer, work.terms.inMonth(month, ...embeddedTerm(work, payer, component, terms.place))]),
      );
      const sold = soldIn(month, payers);
      const distinct = new Set(rates.values());
      const [rate] = distinct.size === 1 ? distinct : [];
      const embedded = rate
        ? times(sold, rate)
        : sumOf([...rates].map(([payer, own]) => times(soldIn(month, [payer]), own)));
      const moved = cell(month, "demand in commodity");
      const deals = releases.filter(({ row }) => wordIn(row, "month") === month);
      const released =
        component === "demand" && terms.releases ? sumOf(deals.map(({ benefit }) => benefit)) : undefined;
      const actual =
        component === "commodity"
          ? minus(
              sumOf(["commodity cost", ...COMMODITY_PARTS].map((name) => cell(month, name))),
              cell(month, "off-system sales"),
              moved,
            )
          : minus(plus(cell(month, "demand cost"), moved), released, cell(month, "pipeline refunds"));
      const share = work.terms.inMonth(
        month,
        terms[`${component}_share`],
        `Share of ${component} costs deferred`,
        "share",
      );
      const difference = minus(actual, embedded);
      return {
        month,
        rates,
        sold,
        rate,
        embedded,
        released,
        actual,
        share,
        difference,
        entry: rounded(times(difference, share), 2),
      };
    });
    const total = sumOf(rows.map(({ entry }) => entry));
    work.results.set(`deferred.${component}`, total);
    work.exhibits.push(
      tabled("Deferrals", title, rows, [
        ["Month", ({ month }) => formatMonth(month)],
        ["Sales", ({ sold }) => sold, true],
        ["Embedded rate", ({ rate }) => rate],
        ["Embedded cost", ({ embedded }) => embedded, true],
        ["Capacity release", ({ released }) => released, true],
        ["Actual cost", ({ actual }) => actual, true],
        ["Difference", ({ difference }) => difference, true],
        ["Share", ({ share }) => share],
        ["Entry", ({ entry }) => entry, total],
      ]),
    );
    return new Map(rows.map((row) => [row.month, row]));
  }
  return {
    months,
    soldIn,
    commodity: defer("commodity", "Commodity deferral"),
    demand: defer("demand", "Non-commodity deferral"),
  };
}
