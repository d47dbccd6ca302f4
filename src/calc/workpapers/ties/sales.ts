import type { Determinant } from "../../../book/determinants.ts";
import { inherited } from "../../../book/order.ts";
import type { Schedule } from "../../../book/resolved-schedule.ts";
import { unitsOf } from "../../../book/settings.ts";
import { chargesOn } from "../../../book/tariff.ts";
import { type Exact, sum, ZERO } from "../../../core/exact.ts";
import { formatFigure, quantity } from "../../../core/figure.ts";
import { attempt, type Finding, warning } from "../../../core/finding.ts";
import { namedList } from "../../../core/wording.ts";
import type { Balances } from "../balances.ts";
import { salesOf } from "../sales.ts";
import type { Work } from "../work.ts";

/** Determinants and sales are often normalized apart, and then differ by a little. */
const TOLERANCE = "0.02";
const MOST_CLASSES = 12;

/** The schedules whose customers pay a figure that the workpapers set. */
function payingSchedules({ tariff, papers }: Work): Schedule[] {
  const set = new Set(papers.targets.map(({ schedule }) => schedule));
  const reads = (number: string): boolean =>
    set.has(number) || [...(tariff.schedules.get(number)?.reads ?? [])].some((each) => set.has(each));
  return [...tariff.schedules.values()].filter(
    (schedule) =>
      schedule.charges.some(({ terms }) => !terms.applies_to) &&
      chargesOn(tariff, schedule).some((charge) => reads(charge.source ?? charge.schedule)),
  );
}

function subsetSums(amounts: readonly Exact[]): Exact[] {
  return amounts.reduce((sums, amount) => sums.flatMap((each) => [each, each.plus(amount)]), [ZERO]);
}

/** The rates are spread over the sales, and the letter's revenue is worked out on the determinants. */
export function salesAgainstDeterminants({ work }: Balances): Finding[] {
  const { terms, tables, classes, filing, year } = work.papers;
  const table = terms.sales && tables.get(terms.sales);
  const paying = payingSchedules(work).map(({ number }) => number);
  const rows = (inherited(filing, "determinants") ?? []).filter(({ schedule }) => paying.includes(schedule));
  const sold =
    table &&
    attempt([], () => {
      // The exhibits of sales that nothing else reads stay out of the workbook.
      const sales = salesOf({ ...work, exhibits: [] }, terms.place);
      return classes.map((each) => sum(year.map((month) => sales.inMonth(month, [each]).figure.value)));
    });
  if (!table || !sold) return [];

  const tie = (own: readonly Determinant[], sales: readonly Exact[], partial: boolean): Finding[] => {
    const used = sum(own.map(({ annualUse }) => annualUse));
    // Where some schedules have no determinants, the rest may stand for any of the classes.
    const totals = partial && sales.length <= MOST_CLASSES ? subsetSums(sales) : [sum(sales)];
    if (!own[0] || totals.some((total) => total.minus(used).abs().lte(total.times(TOLERANCE)))) return [];
    const shown = (volume: Exact): string => formatFigure(quantity(volume));
    const schedules = namedList(
      "Schedule",
      own.map(({ schedule }) => schedule),
    );
    const message = `The determinants have ${shown(used)} ${unitsOf(work.tariff.book.settings.unit)} a year for ${schedules}, and the sales table has ${shown(sum(sales))}`;
    const hint = "The letter's revenue rests on the one and the rates on the other. Correct whichever is wrong.";
    return [{ ...warning("sales-mismatch", own[0].place, message, hint), related: table.place }];
  };
  // A class may be named for its schedules, as 101 or 111_112.
  const members = classes.map(({ name }) => rows.filter(({ schedule }) => name.split("_").includes(schedule)));
  if (members.flat().length === rows.length)
    return members.flatMap((own, at) => tie(own, sold.slice(at, at + 1), false));
  return tie(rows, sold, rows.length < Math.max(paying.length, classes.length));
}
