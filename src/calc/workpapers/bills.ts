import type { Charge } from "../../book/charge.ts";
import type { Tariff } from "../../book/tariff.ts";
import { round, sum } from "../../core/exact.ts";
import { unrounded } from "../../core/figure.ts";
import { groupBy } from "../../core/memo.ts";
import { type BillLine, billOf, isPercent } from "../bill.ts";
import { keyOf } from "../billing/plan.ts";
import { type ScheduleImpact, typicalUnder } from "../impact.ts";
import { constant, greatest, least, minus, NOTHING, type Quantity, rounded, sumOf, times } from "./quantity.ts";
import { chargeLines, type Priced, type RevenueLine, type Side, servedOn, tracedFigure } from "./revenue.ts";
import type { Names } from "./traced.ts";

/** What the usage comes to in each block of a charge, in the charge's unit. */
function usageByBlock(charge: Charge, billed: readonly BillLine[], names: Names, usage: Quantity): Quantity[] {
  const { value } = usage.figure;
  const scale = value.isZero() ? charge.perBookUnit : sum(billed.map(({ quantity }) => quantity)).div(value);
  const used = times(usage, scale && !scale.eq(1) ? constant(scale) : undefined);
  let below: Quantity | undefined;
  return charge.tiers.map(({ size }) => {
    const beyond = below ? greatest(NOTHING, minus(used, below)) : used;
    if (!size) return beyond;
    const width = tracedFigure(names, size);
    below = sumOf([below, width]);
    return least(beyond, width);
  });
}

function billedLines(impact: ScheduleImpact, side: Side): BillLine[] {
  const served = servedOn(impact, side);
  const service = typicalUnder(impact, served, impact.determinant.typicalUse);
  return served.schedule ? billOf(served.tariff, served.schedule, service).lines : [];
}

/**
 * The typical bill as a graph, charge for charge that of the billing core. A charge is traced to the usage and its rates
 * where that gives the core's amount; any other, such as a minimum's shortfall, is carried over as it stands.
 */
export function billLines(tariff: Tariff, impact: ScheduleImpact, side: Side, names: Names, usage: Quantity): Priced {
  const byLine = tariff.book.settings.bill_rounding === "line";
  const lines: RevenueLine[] = [];
  let subtotal: Quantity | undefined;
  for (const [key, billed] of groupBy(billedLines(impact, side), ({ charge }) => keyOf(charge))) {
    const [{ charge, label }] = billed as [BillLine];
    if (isPercent(charge)) subtotal ??= sumOf(lines.map(({ amount }) => amount));
    const counts = isPercent(charge)
      ? [subtotal]
      : charge.basis === "unit"
        ? usageByBlock(charge, billed, names, usage)
        : billed.map(({ quantity }) => constant(quantity));
    // Blocks that the usage does not reach are kept, so that the bill follows a greater usage too.
    const traced = chargeLines(charge, names, (at) => counts[at] ?? NOTHING).map((line) =>
      byLine ? { ...line, amount: rounded(line.amount, 2) } : line,
    );
    const value = sum(billed.map(({ amount }) => amount));
    const off = sum(traced.map(({ amount }) => amount.figure.value)).minus(value);
    if (!charge.terms.minimum && round(off, 15).isZero()) lines.push(...traced);
    else {
      const amount = constant(unrounded(value, "dollars"));
      lines.push({ key, label: `${label}, as a fixed amount`, amount });
    }
  }
  return { lines, total: rounded(sumOf(lines.map(({ amount }) => amount)), 2) };
}
