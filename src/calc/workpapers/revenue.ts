import type { Charge, NamedFigure } from "../../book/charge.ts";
import type { Determinant } from "../../book/determinants.ts";
import type { Tariff } from "../../book/tariff.ts";
import { type Exact, sum } from "../../core/exact.ts";
import { type Figure, quantity } from "../../core/figure.ts";
import { type Place, Refusal, refuse } from "../../core/finding.ts";
import { memoize, remember } from "../../core/memo.ts";
import { billableCharges, isPercent } from "../bill.ts";
import { tierWords } from "../billing/wording.ts";
import { impactOf, presentDeterminant, type ScheduleImpact, type Shift } from "../impact.ts";
import { annualQuantities } from "../revenue.ts";
import { constant, input, plus, type Quantity, restated, sumOf, times } from "./quantity.ts";
import type { Names } from "./traced.ts";

export type Side = keyof Shift;

/** A line of a bill or of a year's revenue. One without a rate is carried over from the billing core as an amount. */
export interface Line {
  /** The same for the same rate in the present and proposed tariffs. */
  key: string;
  label: string;
  count?: Quantity;
  rate?: Quantity;
  amount: Quantity;
}

const inputs = memoize((_: Determinant) => new Map<string, Quantity>());

export function determinantInput(determinant: Determinant, what: string, value: Exact): Quantity {
  const label = `Schedule ${determinant.schedule}: ${what}`;
  return remember(inputs(determinant), what, () => input(quantity(value), label, determinant.place));
}

/** A rate or block size as it is billed, which is a multiple of the typed one where the charge has its own unit. */
export function billedFigure(
  tariff: Tariff,
  names: Names,
  named: NamedFigure,
  billed: Figure = named.figure,
): Quantity {
  const typed = tariff.schedules.get(named.schedule)?.figures.get(named.name)?.figure.value;
  const traced = names.quantity(named, named.formula.place);
  const stated = restated(
    traced,
    traced.figure.unit === "percent" || named.role === "size" ? traced.figure.unit : "dollars",
  );
  return !typed || typed.eq(billed.value) ? stated : times(stated, constant(billed.value.div(typed)));
}

export function unexplained(amount: Exact): Quantity {
  return constant({ value: amount, unit: "dollars", places: undefined, notation: {} });
}

/** The determinant behind a count, where there is one, so that the count follows it. */
function countOf(count: Exact, charge: Charge, at: number, own: Determinant, used: Determinant): Quantity {
  const perCustomer = own.customers.isZero() ? undefined : count.div(own.customers);
  if ((charge.basis === "month" || charge.basis === "day") && perCustomer?.isInteger())
    return times(determinantInput(own, "customers", own.customers), constant(perCustomer));
  if (charge.tiers.length > 1 && used.blocks[at]?.eq(count))
    return determinantInput(own, `use in ${used.blocks === own.blocks ? "" : "present "}block ${at + 1}`, count);
  if (count.eq(own.annualUse)) return determinantInput(own, "annual use", count);
  return determinantInput(own, `${charge.label}, ${count.toFixed()} billed in a year`, count);
}

export function impactOn(tariff: Tariff, number: string, place: Place): ScheduleImpact {
  const { schedules, findings } = impactOf(tariff);
  if (findings.length > 0) throw new Refusal(findings);
  return (
    schedules.find(({ schedule }) => schedule.number === number) ??
    refuse(
      "bad-determinants",
      place,
      `This needs determinants for Schedule ${number}`,
      "Add its row to the filing's determinants.",
    )
  );
}

/** A schedule's yearly revenue, charge by charge. At the filed rates it equals that of the rate summary. */
export function revenueLines(
  tariff: Tariff,
  number: string,
  side: Side,
  names: Names,
  place: Place,
): { lines: Line[]; total: Quantity } {
  const { determinant, revenue } = impactOn(tariff, number, place);
  const chargesIn = (each: Tariff | undefined): Charge[] => {
    const schedule = each?.schedules.get(number);
    return each && schedule ? billableCharges(each, schedule) : [];
  };
  const [present, proposed] = [chargesIn(tariff.before), chargesIn(tariff)];
  const [source, charges, used] =
    side === "present"
      ? [tariff.before ?? tariff, present, presentDeterminant(determinant, present, proposed)]
      : [tariff, proposed, determinant];
  const linesOf = (
    charge: Charge,
    counts: (at: number) => [live: Quantity, filed: Exact],
  ): (Line & { filed: Exact })[] =>
    charge.tiers.map((tier, at) => {
      const [[count, filed], rate] = [counts(at), billedFigure(source, names, tier.rate)];
      const label = [charge.label, tierWords(tier, at)].filter(Boolean).join(", ");
      return {
        key: `${charge.schedule}!${charge.name}.${at}`,
        label,
        count,
        rate,
        amount: times(count, rate),
        filed: filed.times(tier.rate.figure.value),
      };
    });
  const lines = charges
    .filter((charge) => !isPercent(charge))
    .flatMap((charge) => {
      const counts = annualQuantities(charge, used);
      return linesOf(charge, (at) => [
        countOf(counts[at] as Exact, charge, at, determinant, used),
        counts[at] as Exact,
      ]);
    });
  const base: [Quantity, Exact] = [sumOf(lines.map(({ amount }) => amount)), sum(lines.map(({ filed }) => filed))];
  lines.push(...charges.filter(isPercent).flatMap((charge) => linesOf(charge, () => base)));
  const rest = revenue[side].minus(sum(lines.map(({ filed }) => filed)));
  const all: Line[] = rest.abs().lt("1e-20")
    ? lines
    : [...lines, { key: "rest", label: "Other, as a fixed amount", amount: unexplained(rest) }];
  return { lines: all, total: plus(...all.map(({ amount }) => amount)) };
}
