import type { Charge } from "../book/charge.ts";
import type { Determinant } from "../book/determinants.ts";
import { inherited } from "../book/order.ts";
import { type Schedule, scheduleIn } from "../book/resolve.ts";
import type { Tariff } from "../book/tariff.ts";
import { type Exact, sum, ZERO } from "../core/exact.ts";
import { inUnit } from "../core/figure.ts";
import { attempt, type Finding, refuse } from "../core/finding.ts";
import { memoize } from "../core/memo.ts";
import { billableCharges, billOf } from "./bill.ts";
import { revenueOf, usageAtRates } from "./revenue.ts";

/** An amount in dollars under the present rates and under the proposed ones. */
export interface Shift {
  present: Exact;
  proposed: Exact;
}

export function changeIn({ present, proposed }: Shift): Exact {
  return proposed.minus(present);
}

function total(shifts: readonly Shift[]): Shift {
  return { present: sum(shifts.map(({ present }) => present)), proposed: sum(shifts.map(({ proposed }) => proposed)) };
}

export interface ScheduleImpact {
  schedule: Schedule;
  determinant: Determinant;
  /** The rate per unit by part. Blocks are weighted by the year's use. */
  parts: Map<string, Shift>;
  rate: Shift;
  /** The typical bills, each to the cent, so that their difference is the one a customer sees. */
  bill: Shift;
  /** A year's, unrounded. */
  revenue: Shift;
}

/** What a filing does to the schedules in its determinants. */
export interface Impact {
  schedules: ScheduleImpact[];
  /** The parts that changed on any of them, in the order of the summary's columns. */
  parts: string[];
  /** The most places, in dollars, of any rate per unit. */
  places: number;
  revenue: Shift;
  customers: Exact;
  findings: Finding[];
}

export const impactOf: (tariff: Tariff) => Impact = memoize((tariff) => {
  const findings: Finding[] = [];
  const determinants = (tariff.filing && inherited(tariff.filing, "determinants")) ?? [];
  const schedules = determinants.flatMap((row) => attempt(findings, () => scheduleImpact(tariff, row)) ?? []);
  const changed = new Set(
    schedules.flatMap(({ parts }) => [...parts].flatMap(([part, shift]) => (changeIn(shift).isZero() ? [] : [part]))),
  );
  const named = [...(tariff.book.settings.parts?.keys() ?? [])].filter((part) => changed.has(part));
  const rates = schedules
    .flatMap(({ schedule }) => [...billableCharges(tariff, schedule), ...presentCharges(tariff, schedule)])
    .flatMap((charge) => (charge.basis === "unit" ? charge.tiers : []));
  return {
    schedules,
    parts: [...new Set([...named, ...changed])],
    places: Math.max(2, ...rates.map(({ rate }) => inUnit(rate.figure, "dollars").places ?? 0)),
    revenue: total(schedules.map(({ revenue }) => revenue)),
    customers: sum(schedules.map(({ determinant }) => determinant.customers)),
    findings,
  };
});

function presentCharges({ before }: Tariff, { number }: Schedule): Charge[] {
  const present = before?.schedules.get(number);
  return before && present ? billableCharges(before, present) : [];
}

/** A month's bill at present and proposed rates. A new schedule has billed nothing so far. */
export function billShift(tariff: Tariff, schedule: Schedule, usage: Exact): Shift {
  const present = tariff.before?.schedules.get(schedule.number);
  return {
    present: tariff.before && present ? billOf(tariff.before, present, { usage }).total.value : ZERO,
    proposed: billOf(tariff, schedule, { usage }).total.value,
  };
}

function scheduleImpact(tariff: Tariff, determinant: Determinant): ScheduleImpact {
  const schedule = scheduleIn(tariff.schedules, determinant.schedule, determinant.place);
  const [present, proposed] = [presentCharges(tariff, schedule), billableCharges(tariff, schedule)];
  const earlier = presentDeterminant(determinant, present, proposed);
  const [from, to] = [partsOf(present, earlier), partsOf(proposed, determinant)];
  const parts = new Map(
    [...to.keys(), ...from.keys()].map((part) => [
      part,
      { present: from.get(part) ?? ZERO, proposed: to.get(part) ?? ZERO },
    ]),
  );
  return {
    schedule,
    determinant,
    parts,
    rate: total([...parts.values()]),
    bill: billShift(tariff, schedule, determinant.typicalUse),
    revenue: { present: revenueOf(present, earlier), proposed: revenueOf(proposed, determinant) },
  };
}

/** Use split by one set of blocks says nothing about another, so each set needs its own columns. */
export function presentDeterminant(
  determinant: Determinant,
  present: readonly Charge[],
  proposed: readonly Charge[],
): Determinant {
  const splitsOf = (charges: readonly Charge[]): string[] =>
    charges.flatMap(({ tiers }) =>
      tiers.length > 1 ? [tiers.map(({ size }) => size?.figure.value.toFixed()).join()] : [],
    );
  const { schedule, place, presentBlocks } = determinant;
  const groups = presentBlocks.length > 0 ? [present, proposed] : [[...present, ...proposed]];
  if (groups.some((charges) => new Set(splitsOf(charges)).size > 1)) {
    const hint =
      "Where a filing changes block sizes, add the columns present block 1, present block 2 and so on. Charges in force together must share their sizes.";
    refuse(
      "bad-determinants",
      place,
      `Schedule ${schedule}'s use is split one way, but its blocks have different sizes`,
      hint,
    );
  }
  return presentBlocks.length > 0 ? { ...determinant, blocks: presentBlocks } : determinant;
}

function partsOf(charges: readonly Charge[], determinant: Determinant): Map<string, Exact> {
  const parts = new Map<string, Exact>();
  for (const charge of charges.filter(({ basis }) => basis === "unit")) {
    const usage = usageAtRates(charge, determinant);
    charge.tiers.forEach((tier, at) => {
      const { annualUse } = determinant;
      const weight = annualUse.isZero() ? Number(at === 0) : (usage[at] ?? ZERO).div(annualUse);
      const named =
        tier.parts.size > 0 && !charge.terms.part
          ? tier.parts
          : new Map([[charge.terms.part ?? charge.name, tier.rate]]);
      for (const [part, { figure }] of named)
        parts.set(part, (parts.get(part) ?? ZERO).plus(figure.value.times(weight)));
    });
  }
  return parts;
}
