import type { WorkpaperTerms } from "../../book/workpapers/shape.ts";
import type { Table, TableRow } from "../../book/workpapers/table.ts";
import { addMonths, type CalendarMonth, daysBetween, daysIn } from "../../core/date.ts";
import { formatFigure } from "../../core/figure.ts";
import { type Finding, hinted, type Place, warning } from "../../core/finding.ts";
import { remember } from "../../core/memo.ts";
import { type Billing, carriedFrom, type MaybePast, type Opening, type Past, pastAt, showCarried } from "./carried.ts";
import { inputIn } from "./inputs.ts";
import type { Ledger } from "./ledger.ts";
import { constant, input, over, type Quantity, times } from "./quantity.ts";
import type { Work } from "./work.ts";

type LargeTerms = NonNullable<WorkpaperTerms["large_customers"]>;

const same = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

/** One customer's account in the last filing, if it had one. */
export function pastOfCustomer(past: MaybePast, customer: string): Past | undefined {
  if (!past || Array.isArray(past)) return undefined;
  const own = (ledgers: readonly Ledger[]): Ledger[] => ledgers.filter(({ account }) => same(account.name, customer));
  return own(past.filed).length > 0 ? { ...past, filed: own(past.filed), trued: own(past.trued) } : undefined;
}

/** A customer whose opening is left blank carries on from the last filing. */
export function openingOfCustomer(
  work: Work,
  table: Table,
  row: TableRow,
  month: CalendarMonth,
  past: MaybePast,
): Opening {
  const last = Array.isArray(past) ? past : pastOfCustomer(past, row.label);
  if (!last || (row.figures.has("opening") && !work.papers.afterFiling))
    return { opening: inputIn(table, row, "opening") };
  const from = pastAt(last, row.label, month, row.place);
  const carried = carriedFrom(from, month, row.label, work.papers.terms.large_customers?.place ?? row.place);
  showCarried(work, row.label, from, month, [carried]);
  return carried;
}

export function withTableHint(finding: Finding): Finding {
  return { ...finding, ...hinted("Clear its opening, and the balance is carried. Or accept this warning.") };
}

/**
 * A customer pays `amortized_at` if there is one and it settles by rate. Otherwise it pays what the last filing set
 * for it, from the day on which that took effect, and before that day what it was paying then.
 */
export function billingOf(work: Work, terms: LargeTerms, customer: string, byRate: boolean, last?: Past): Billing {
  const settled = last?.settled.get(last.filed[0]?.account.name ?? "");
  const known = new Map<string, Quantity>();
  const stated = (each: Quantity | undefined, what: string): Quantity | undefined => {
    const label = `${customer}: ${what} under Advice No. ${last?.filing.advice}, without the revenue factor`;
    return (
      each &&
      remember(known, `${what} ${each.figure.value}`, () => ({
        ...input(each.figure, label, terms.place),
        behind: [each],
      }))
    );
  };
  const day = last?.filing.effective ?? "";
  const begins = [day.slice(0, 7), last?.start ?? ""].sort()[1] ?? "";
  return {
    rateIn(month) {
      if (byRate && terms.amortized_at)
        return work.terms.billedIn(month, terms.amortized_at, "Large customers' rate in force");
      if (!settled || month < begins) return stated(settled?.before.rateIn(month), "earlier rate");
      const rate = month < addMonths(begins, settled.months) ? stated(settled.rate, "rate") : undefined;
      const days = daysBetween(day, `${addMonths(month, 1)}-01`);
      return rate && days < daysIn(month) ? times(rate, over(constant(days), constant(daysIn(month)))) : rate;
    },
    lumpSumIn: (month) => stated(month === begins ? settled?.lumpSum : settled?.before.lumpSumIn(month), "lump sum"),
  };
}

/** A customer who was paying off a balance and is no longer listed takes that balance out of the books. */
export function droppedCustomers(past: MaybePast, kept: readonly { customer: string }[], place: Place): Finding[] {
  if (!past || Array.isArray(past)) return [];
  return past.trued
    .filter(
      ({ account, closing }) =>
        !closing.figure.value.isZero() && !kept.some(({ customer }) => same(customer, account.name)),
    )
    .map(({ account, closing }) => {
      const message = `Advice No. ${past.filing.advice} left ${account.name} at ${formatFigure(closing.figure)}, and this table lacks it`;
      return warning("opening-balance", place, message, "Keep its row until it has settled, or accept this warning.");
    });
}
