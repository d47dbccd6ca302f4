import type { Charge, Tier } from "../book/charge.ts";
import type { Schedule } from "../book/resolve.ts";
import { chargesOn, type Tariff } from "../book/tariff.ts";
import { Exact, ONE, round, sum, ZERO } from "../core/exact.ts";
import { dollars, type Figure } from "../core/figure.ts";
import { Refusal, refuse } from "../core/finding.ts";
import { tierLabel } from "./billing/wording.ts";

export interface BillLine {
  label: string;
  charge: Charge;
  /** What the rate is multiplied by: months, days, usage, or for a percent the dollars it is taken on. */
  quantity: Exact;
  rate: Figure;
  /** In dollars: to the cent where the book rounds each line, otherwise exact. */
  amount: Exact;
}

export interface Bill {
  lines: BillLine[];
  total: Figure;
}

/** One customer's month. */
export interface Service {
  usage: Exact;
  days?: Exact;
}

const USUAL_DAYS = new Exact(30);

export function isPercent(charge: Charge): boolean {
  return charge.tiers.some(({ rate }) => rate.figure.unit === "percent");
}

/** Refuses a schedule that has nothing to bill, or one of whose charges could not be worked out. */
export function billableCharges(tariff: Tariff, schedule: Schedule): Charge[] {
  const charges = chargesOn(tariff, schedule).filter(
    ({ basis, terms }) => !terms.minimum && !terms.when && basis !== "overrun",
  );
  if (schedule.broken.size > 0) throw new Refusal(schedule.findings);
  if (charges.some((charge) => charge.schedule === schedule.number)) return charges;
  const hint = "Name a schedule that customers are served under. Riders are billed with it.";
  return refuse("unknown-schedule", schedule.source.place, `${schedule.name} has no charges of its own`, hint);
}

function usageByTier(tiers: readonly Tier[], usage: Exact): Exact[] {
  let left = usage;
  return tiers.map(({ size }) => {
    const taken = size ? Exact.min(left, size.figure.value) : left;
    left = left.minus(taken);
    return taken;
  });
}

export function billOf(tariff: Tariff, schedule: Schedule, { usage, days = USUAL_DAYS }: Service): Bill {
  const charges = billableCharges(tariff, schedule);
  const settle = (amount: Exact): Exact => (tariff.book.settings.bill_rounding === "line" ? round(amount, 2) : amount);
  const linesOf = (charge: Charge, quantities: Exact[]): BillLine[] =>
    charge.tiers.flatMap((tier, at) => {
      const count = quantities[at] ?? ZERO;
      const label = tierLabel(charge, tier, at);
      const rate = tier.rate.figure;
      return at > 0 && count.isZero()
        ? []
        : [{ label, charge, quantity: count, rate, amount: settle(count.times(rate.value)) }];
    });
  const lines = charges
    .filter((charge) => !isPercent(charge))
    .flatMap((charge) =>
      linesOf(
        charge,
        charge.basis === "unit" ? usageByTier(charge.tiers, usage) : [charge.basis === "day" ? days : ONE],
      ),
    );
  const subtotal = sum(lines.map(({ amount }) => amount));
  lines.push(...charges.filter(isPercent).flatMap((charge) => linesOf(charge, [subtotal])));
  return { lines, total: dollars(sum(lines.map(({ amount }) => amount))) };
}
