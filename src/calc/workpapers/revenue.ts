import type { Charge, NamedFigure } from "../../book/charge.ts";
import type { Determinant } from "../../book/determinants.ts";
import type { Tariff } from "../../book/tariff.ts";
import type { Exact } from "../../core/exact.ts";
import { quantity } from "../../core/figure.ts";
import { type Place, Refusal, refuse } from "../../core/finding.ts";
import { memoize, remember } from "../../core/memo.ts";
import { isPercent } from "../bill.ts";
import { keyOf } from "../billing/plan.ts";
import { tierAt } from "../billing/shared-lines.ts";
import { tierLabel } from "../billing/wording.ts";
import { impactOf, type ScheduleImpact, type Served, type Shift } from "../impact.ts";
import { annualQuantities, columnOf, hasOwnQuantities } from "../revenue.ts";
import { constant, input, type Quantity, restated, sumOf, times } from "./quantity.ts";
import type { Names } from "./traced.ts";

export type Side = keyof Shift;

/** A line of a bill or of a year's revenue. */
export interface RevenueLine {
  /** The same for the same rate in the present and proposed tariffs. */
  key: string;
  label: string;
  count?: Quantity;
  rate?: Quantity;
  amount: Quantity;
}

export interface Priced {
  lines: RevenueLine[];
  total: Quantity;
}

const inputs = memoize((_: Determinant) => new Map<string, Quantity>());

export function determinantInput(determinant: Determinant, what: string, value: Exact): Quantity {
  const { schedule, presentSchedule } = determinant;
  const label = `Schedule ${schedule}${presentSchedule ? ` (from ${presentSchedule})` : ""}: ${what}`;
  return remember(inputs(determinant), `${what} ${value}`, () => input(quantity(value), label, determinant.place));
}

export function tracedFigure(names: Names, named: NamedFigure): Quantity {
  return names.quantity(named, named.formula.place);
}

/** A line for each of a charge's rates. `countAt` gives what the rate is multiplied by. */
export function chargeLines(charge: Charge, names: Names, countAt: (at: number) => Quantity): RevenueLine[] {
  return charge.tiers.map((tier, at) => {
    const count = countAt(at);
    const rates = (charge.members ?? [charge]).map((member) => {
      const typed = tracedFigure(names, tierAt(member, at).rate);
      return isPercent(charge) ? typed : restated(typed, "dollars");
    });
    const rate = rates.length === 1 && rates[0] ? rates[0] : sumOf(rates);
    return {
      key: `${keyOf(charge)} ${at}`,
      label: tierLabel(charge, tier, at),
      count,
      rate,
      amount: times(count, rate),
    };
  });
}

/** A count as a multiple of the determinant behind it, so that it follows that one. */
function countOf(charge: Charge, at: number, own: Determinant, used: Determinant): Quantity {
  const count = annualQuantities(charge, used)[at] as Exact;
  const block = charge.tiers.length > 1 ? `block ${at + 1}` : undefined;
  if (hasOwnQuantities(charge)) return determinantInput(own, `${columnOf(charge)} ${block ?? "quantity"}`, count);
  const [what, value]: [string, Exact] =
    charge.basis !== "unit"
      ? ["customers", own.customers]
      : block
        ? [`use in ${used.blocks === own.blocks ? "" : "present "}${block}`, used.blocks[at] as Exact]
        : ["annual use", own.annualUse];
  return times(determinantInput(own, what, value), value.eq(count) ? undefined : constant(count.div(value)));
}

export function impactOn(tariff: Tariff, number: string, place: Place): ScheduleImpact {
  const { schedules, findings } = impactOf(tariff);
  const found = schedules.find(({ key }) => key === number);
  if (found) return found;
  if (findings.length > 0) throw new Refusal(findings);
  const hint = "Add its row to the filing's determinants.";
  return refuse("bad-determinants", place, `This needs determinants for Schedule ${number}`, hint);
}

/** Workpapers hold a filing against the rates that it changes, which another filing of its day may have set. */
export function servedOn({ steps: [{ from, to }] }: ScheduleImpact, side: Side): Served {
  return side === "present" ? from : to;
}

/** A schedule's yearly revenue, charge by charge. At the filed rates it equals that of the rate summary. */
export function revenueLines(impact: ScheduleImpact, side: Side, names: Names): Priced {
  const { determinant } = impact;
  const { charges, determinant: used } = servedOn(impact, side);
  const lines = charges
    .filter((charge) => !isPercent(charge))
    .flatMap((charge) => chargeLines(charge, names, (at) => countOf(charge, at, determinant, used)));
  const base = sumOf(lines.map(({ amount }) => amount));
  lines.push(...charges.filter(isPercent).flatMap((charge) => chargeLines(charge, names, () => base)));
  return { lines, total: sumOf(lines.map(({ amount }) => amount)) };
}
