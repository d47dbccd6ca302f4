import type { Tariff } from "../../book/tariff.ts";
import { type Exact, round } from "../../core/exact.ts";
import { type BillLine, billOf, isPercent } from "../bill.ts";
import { constant, greatest, least, minus, NOTHING, type Quantity, rounded, sumOf, times } from "./quantity.ts";
import { billedFigure, type Line, unexplained } from "./revenue.ts";
import type { Names } from "./traced.ts";

/** What `usage` comes to in each block of a charge. */
function usageByBlock(tariff: Tariff, names: Names, { charge }: BillLine, usage: Quantity): Quantity[] {
  let below: Quantity | undefined;
  return charge.tiers.map(({ size }) => {
    const beyond = below ? greatest(NOTHING, minus(usage, below)) : usage;
    if (!size) return beyond;
    const width = billedFigure(tariff, names, size);
    below = sumOf([below, width]);
    return least(beyond, width);
  });
}

/**
 * A month's bill as a graph, line for line that of the billing core. Each line is traced to the usage and the rate
 * where that gives the core's amount; any other, such as a minimum's shortfall, is carried over as it stands.
 */
export function billLines(
  tariff: Tariff,
  number: string,
  names: Names,
  usage: Quantity,
): { lines: Line[]; total: Quantity } {
  const schedule = tariff.schedules.get(number);
  const billed = schedule ? billOf(tariff, schedule, { usage: usage.figure.value }).lines : [];
  const byLine = tariff.book.settings.bill_rounding === "line";
  const priced = (count: Quantity, rate: Quantity): Quantity =>
    byLine ? rounded(times(count, rate), 2) : times(count, rate);
  const same = (found: Quantity, wanted: Exact): boolean => round(found.figure.value.minus(wanted), 20).isZero();
  const lines: Line[] = [];
  let subtotal: Quantity | undefined;
  for (const line of billed) {
    const { charge, label } = line;
    const own = billed.filter((each) => each.charge === charge);
    const first = own[0] === line;
    const keyOf = (at: number): string => `${charge.schedule}!${charge.name}.${at}`;
    if (isPercent(charge)) subtotal ??= sumOf(lines.map(({ amount }) => amount));
    const counts =
      subtotal && isPercent(charge)
        ? [subtotal]
        : charge.basis === "unit"
          ? usageByBlock(tariff, names, line, usage)
          : [constant(line.quantity)];
    // Blocks that the usage does not reach are kept, so that the bill follows a greater usage too.
    const traced = charge.tiers.map((tier, at): Line => {
      const [count, rate] = [counts[at] ?? NOTHING, billedFigure(tariff, names, tier.rate)];
      return {
        key: keyOf(at),
        label: own[at]?.label ?? `${charge.label}, block ${at + 1}`,
        count,
        rate,
        amount: priced(count, rate),
      };
    });
    const agrees =
      own.length <= traced.length &&
      traced.every(({ amount }, at) => same(amount, own[at]?.amount ?? NOTHING.figure.value));
    if (agrees && !charge.terms.minimum) lines.push(...(first ? traced : []));
    else
      lines.push({
        key: keyOf(own.indexOf(line)),
        label: `${label}, as a fixed amount`,
        amount: unexplained(line.amount),
      });
  }
  return { lines, total: rounded(sumOf(lines.map(({ amount }) => amount)), 2) };
}
