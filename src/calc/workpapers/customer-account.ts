import type { WorkpaperTerms } from "../../book/workpapers/shape.ts";
import { type Table, type TableRow, wordIn } from "../../book/workpapers/table.ts";
import { addMonths, type CalendarMonth, daysBetween, daysIn } from "../../core/date.ts";
import { formatFigure } from "../../core/figure.ts";
import { type Finding, hinted, type Place, warning } from "../../core/finding.ts";
import { carriedFrom, type MaybePast, type Opening, type Past, pastAt, showCarried } from "./carried.ts";
import { inputIn, optionalInput } from "./inputs.ts";
import type { Ledger } from "./ledger.ts";
import { constant, input, negated, over, type Quantity, times } from "./quantity.ts";
import { tableOf, type Work } from "./work.ts";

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

interface Payer {
  customer: string;
  byRate: boolean;
  last?: Past;
  uses: readonly TableRow[];
  factor?: Quantity;
}

/**
 * What a customer's payments take off its balance each month. The column "paid" says so, where there is one. Otherwise
 * it pays `amortized_at` if it settles by rate, or else what the last filing set, from the day on which that took effect.
 */
export function paymentsOf(
  work: Work,
  terms: NonNullable<WorkpaperTerms["large_customers"]>,
  { customer, byRate, last, uses, factor }: Payer,
  useIn: (month: CalendarMonth) => Quantity | undefined,
): (month: CalendarMonth) => Quantity | undefined {
  const settled = last?.settled.get(last.filed[0]?.account.name ?? "");
  const stated = (each: Quantity | undefined, what: string): Quantity | undefined =>
    each && {
      behind: [each],
      ...input(
        each.figure,
        `${customer}: ${what} in Advice No. ${last?.filing.advice}, without the revenue factor`,
        terms.place,
      ),
    };
  const [rate, lumpSum] = [stated(settled?.rate, "rate"), stated(settled?.lumpSum, "lump sum")];
  const day = last?.filing.effective ?? "";
  const begins = [day.slice(0, 7), last?.start ?? ""].sort()[1] ?? "";
  const ends =
    day &&
    addMonths(begins, work.papers.earlier.get("large_customers")?.papers?.filed.terms.large_customers?.months ?? 12);

  const paidIn = (month: CalendarMonth): Quantity | undefined => {
    const row = uses.find((each) => wordIn(each, "month") === month);
    const paid = row && optionalInput(tableOf(work, terms.usage), row, "paid");
    if (paid) return over(paid, factor);
    if (lumpSum && month === begins) return lumpSum;
    const given = byRate && terms.amortized_at;
    const use = given || (rate && month >= begins && month < ends) ? useIn(month) : undefined;
    if (!use) return undefined;
    if (given) return times(use, work.terms.billedIn(month, given, "Large customers' rate in force"));
    const days = daysBetween(day, `${addMonths(month, 1)}-01`);
    return times(times(use, rate), days < daysIn(month) ? over(constant(days), constant(daysIn(month))) : undefined);
  };
  return (month) => {
    const paid = paidIn(month);
    return paid && negated(paid);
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
