import type { Charge, Tier } from "../../book/charge.ts";
import { restated } from "../../book/units.ts";
import { Exact, ONE, round, sum, ZERO } from "../../core/exact.ts";
import type { Figure } from "../../core/figure.ts";
import { refuse } from "../../core/finding.ts";
import { memoize } from "../../core/memo.ts";
import type { BillPlan, ChargePeriod } from "./plan.ts";
import type { BillLine, Take } from "./service.ts";
import { tierAt } from "./shared-lines.ts";
import { TRUE_PLACES, tierLabel, zeroAllocationLabel } from "./wording.ts";
import type { Working } from "./working.ts";

export function isPercent(charge: Charge): boolean {
  return charge.tiers.some(({ rate }) => rate.figure.unit === "percent");
}

/** A quantity of the bill in the unit of a charge. */
export function inUnitOf(charge: Charge, amount: Exact, { service, settings }: Working): Exact {
  const [from, to] = [service.unit ?? settings.unit, charge.unit ?? settings.unit];
  return (
    restated(amount, from, to, service.heatFactor) ??
    refuse(
      "bad-bill",
      service.place ?? charge.terms.places.per ?? charge.terms.place,
      `${charge.label} is per ${to} and the usage is in ${from}, with no heat factor`,
      "Give the heat factor in therms per Ccf, such as 1.035.",
    )
  );
}

/** The part of a whole bill's quantity that falls on some of its days. */
export function shareOf(whole: Exact, days: ReadonlySet<number>, { length }: BillPlan): Exact {
  return days.size === length ? whole : whole.times(days.size).div(length);
}

export function proratedBy({ terms }: Charge, amount: Exact, { service, days }: Working): Exact {
  const { interruptedDays } = service;
  return terms.prorated && interruptedDays?.gt(0) ? amount.times(days.minus(interruptedDays)).div(days) : amount;
}

/** What some of the lines so far come to on these days. */
export function billedOn(days: ReadonlySet<number>, entries: Working["entries"], plan: BillPlan): Exact {
  if (days.size === plan.length) return sum(entries.map(({ line }) => line.amount));
  const shared = (own: ReadonlySet<number>): number => [...own].filter((day) => days.has(day)).length;
  return sum(entries.map((each) => each.line.amount.times(shared(each.days)).div(each.days.size)));
}

export function addLine(
  { charge, days }: { charge: Charge; days: ReadonlySet<number> },
  { label, quantity, rate, detail }: Pick<BillLine, "label" | "quantity" | "rate" | "detail">,
  { entries, settings }: Working,
  block?: number,
): void {
  const exact = quantity === ONE ? rate.value : quantity.times(rate.value);
  const amount = settings.bill_rounding === "line" ? round(exact, 2) : exact;
  entries.push({ line: { label, charge, quantity, rate, amount, detail }, days, block });
}

/** The lines of some of the charges. Where a shared line has others too, it gives these charges' unrounded part. */
export function entriesOf({ entries }: Working, wanted: (charge: Charge) => boolean): Working["entries"] {
  return entries.flatMap((entry) => {
    const { line, block = 0 } = entry;
    const members = line.charge.members;
    if (!members) return wanted(line.charge) ? [entry] : [];
    const own = members.filter(wanted);
    if (own.length === members.length) return [entry];
    const rate = sum(own.map((member) => tierAt(member, block).rate.figure.value));
    return [{ ...entry, line: { ...line, amount: line.quantity.times(rate) } }];
  });
}

const labelsOf = memoize((charge: Charge) => charge.tiers.map((tier, at) => tierLabel(charge, tier, at)));

function byBlock(tiers: readonly Tier[], usage: Exact, share?: Exact): Exact[] {
  let left = usage;
  return tiers.map((tier) => {
    const size = share ? tier.size?.figure.value.times(share) : tier.size?.figure.value;
    // What a repeating share leaves over is no use in the next block.
    const taken = size && left.gt(size) && !(share && round(left.minus(size), TRUE_PLACES).isZero()) ? size : left;
    left = taken === left ? ZERO : left.minus(taken);
    return taken;
  });
}

function isFlatBlock({ name }: Charge): boolean {
  return name.endsWith(".flat");
}

/** What each of a charge's rates would be multiplied by, were it to apply on every day of the bill. */
function quantitiesOf(charge: Charge, working: Working): Exact[] {
  const { basis, tiers, terms } = charge;
  const { service, days, proration } = working;
  const ofBlocks = proration?.blocks ? proration.share : undefined;
  if (basis === "unit") return byBlock(tiers, inUnitOf(charge, service.usage, working), ofBlocks);
  if (basis === "day") return [days];
  if (basis !== "demand") return [(basis === "month" && (isFlatBlock(charge) ? ofBlocks : proration?.share)) || ONE];
  const demand = byBlock(tiers, inUnitOf(charge, service.contractDemand ?? ZERO, working));
  const times = terms.each === "day" ? days : proration?.share;
  return times ? demand.map((each) => each.times(times)) : demand;
}

function detailOf({ charge, days }: ChargePeriod, { plan, service, days: billed }: Working): string | undefined {
  const part = days.size < plan.length && `${days.size} of ${plan.length} days`;
  const { interruptedDays } = service;
  const prorated =
    charge.terms.prorated && interruptedDays?.gt(0) && `available ${billed.minus(interruptedDays)} of ${billed} days`;
  return part && prorated ? `${part}; ${prorated}` : part || prorated || undefined;
}

/** Usage, block sizes and fixed charges are all shared out by days, so a bill across a change is the average of two. */
export function addCharge(chargePeriod: ChargePeriod, working: Working): void {
  const { charge, days } = chargePeriod;
  const { plan, entries } = working;
  const quantities = isPercent(charge)
    ? [
        billedOn(
          days,
          entries.filter(({ line }) => !isPercent(line.charge)),
          plan,
        ),
      ]
    : quantitiesOf(charge, working).map((whole) => proratedBy(charge, shareOf(whole, days, plan), working));
  const words = detailOf(chargePeriod, working);
  const detail = words === undefined ? undefined : (): string => words;
  charge.tiers.forEach(({ rate }, at) => {
    const quantity = quantities[at] ?? ZERO;
    if (at === 0 || !quantity.isZero())
      addLine(chargePeriod, { label: labelsOf(charge)[at] ?? "", quantity, rate: rate.figure, detail }, working, at);
  });
}

/** Each day is judged by itself: a day under its allocation does not make up for one over. */
export function addOverrun(chargePeriod: ChargePeriod, takes: readonly Take[], working: Working): void {
  const { charge } = chargePeriod;
  const { tiers, zeroAllocation } = charge;
  const add = (label: string, rate: Figure, volumes: Exact[]): void => {
    const quantity = inUnitOf(charge, sum(volumes), working);
    if (!quantity.isZero()) addLine(chargePeriod, { label, quantity, rate }, working);
  };
  const unallocated = zeroAllocation ? takes.filter(({ allocation }) => allocation.isZero()) : [];
  const tiered = takes.filter((take) => !unallocated.includes(take));
  const above = ({ allocation, taken }: Take, tier: Tier | undefined): Exact =>
    tier ? Exact.max(ZERO, taken.minus(allocation.times(tier.over?.figure.value ?? ONE))) : ZERO;
  tiers.forEach((tier, at) => {
    const volumes = tiered.map((take) => above(take, tier).minus(above(take, tiers[at + 1])));
    add(labelsOf(charge)[at] ?? "", tier.rate.figure, volumes);
  });
  const volumes = unallocated.map(({ taken }) => taken);
  if (zeroAllocation) add(zeroAllocationLabel(charge), zeroAllocation.figure, volumes);
}
