import type { Charge } from "../book/charge.ts";
import type { Determinant } from "../book/determinants.ts";
import { inherited } from "../book/order.ts";
import { type Schedule, scheduleIn } from "../book/resolve.ts";
import type { Tariff } from "../book/tariff.ts";
import { type Exact, round, sum, ZERO } from "../core/exact.ts";
import { inUnit } from "../core/figure.ts";
import { attempt, type Finding, note } from "../core/finding.ts";
import { memoize } from "../core/memo.ts";
import { billableCharges, isOccasional } from "./bill.ts";
import { allCharges, effectiveDate, keyOf, versionOf } from "./billing/plan.ts";
import { presentDeterminant, refuseStrayQuantities } from "./billing/present-use.ts";
import { eveOf, typicalBill, typicalService } from "./billing/typical.ts";
import { hasOwnQuantities, revenueOf, usageAtRates } from "./revenue.ts";

export { presentDeterminant };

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
  /** Errors, each of which keeps a schedule out. */
  findings: Finding[];
  /** The changed charges that revenue leaves out. */
  notes: Finding[];
}

export const impactOf: (tariff: Tariff) => Impact = memoize((tariff) => {
  const findings: Finding[] = [];
  const determinants = (tariff.filing && inherited(tariff.filing, "determinants")) ?? [];
  const schedules = determinants.flatMap((row) => attempt(findings, () => scheduleImpact(tariff, row)) ?? []);
  const changed = new Set(
    schedules.flatMap(({ parts }) => [...parts].flatMap(([part, shift]) => (changeIn(shift).isZero() ? [] : [part]))),
  );
  const named = [...(tariff.book.settings.parts?.keys() ?? [])].filter((part) => changed.has(part));
  const places = schedules
    .flatMap(({ schedule }) => [...billableCharges(tariff, schedule), ...presentCharges(tariff, schedule)])
    .flatMap(({ basis, tiers, perBookUnit }) =>
      (basis === "unit" ? tiers : []).map(
        ({ rate }) => (inUnit(rate.figure, "dollars").places ?? 0) + (perBookUnit?.decimalPlaces() ?? 0),
      ),
    );
  return {
    schedules,
    parts: [...new Set([...named, ...changed])],
    places: Math.max(2, ...places),
    revenue: total(schedules.map(({ revenue }) => revenue)),
    customers: sum(schedules.map(({ determinant }) => determinant.customers)),
    findings,
    notes: schedules.flatMap(({ schedule }) => changesLeftOut(tariff, schedule)),
  };
});

/** The schedule as customers have it on the eve of the filing, unless it is new or has expired by then. */
function presentOf(tariff: Tariff, { number }: Schedule): { before: Tariff; present: Schedule } | undefined {
  const [before, present] = [tariff.before, tariff.before?.schedules.get(number)];
  const expires = present?.terms.expires;
  return before && present && !(expires && expires < eveOf(tariff)) ? { before, present } : undefined;
}

/** The charges behind the present revenue: those in force on the day before the filing takes effect. */
export function presentCharges(tariff: Tariff, schedule: Schedule): Charge[] {
  const found = presentOf(tariff, schedule);
  return found ? billableCharges(found.before, found.present, eveOf(tariff)) : [];
}

/** A month's bill at present and proposed rates. A new schedule has billed nothing so far. */
export function billShift(tariff: Tariff, schedule: Schedule, usage: Exact): Shift {
  const found = presentOf(tariff, schedule);
  const typical = typicalService(tariff, schedule, usage);
  return {
    present: found ? typicalBill(found.before, found.present, { ...typical, asOf: eveOf(tariff) }).value : ZERO,
    proposed: typicalBill(tariff, schedule, typical).value,
  };
}

/** Of a typical month's use. */
const USAGE_STEPS = ["0", "0.25", "0.5", "0.75", "1", "1.5", "2", "3"];

/** Bills at round levels of use, from none to three times the typical. */
export function billsByUse(
  tariff: Tariff,
  { schedule, determinant: { typicalUse } }: ScheduleImpact,
): [Exact, Shift][] {
  const levels = USAGE_STEPS.map((step) =>
    step === "1" ? typicalUse : round(typicalUse.times(step).toSignificantDigits(2), 0),
  );
  const distinct = new Map(levels.map((level) => [level.toFixed(), level]));
  return [...distinct.values()].map((usage) => [usage, billShift(tariff, schedule, usage)]);
}

/** A change that revenue does not show is named, so that "no change in revenue" is never read as "no change". */
function changesLeftOut(tariff: Tariff, schedule: Schedule): Finding[] {
  const found = presentOf(tariff, schedule);
  if (!found) return [];
  const [present, proposed] = [allCharges(found.before, found.present), allCharges(tariff, schedule)];
  const lacking = (charges: Charge[], others: Charge[]): Charge[] =>
    charges.filter((charge) => !others.some((other) => versionOf(other) === versionOf(charge)));
  const changed = [...lacking(present, proposed), ...lacking(proposed, present)].filter(
    (charge) => isOccasional(charge) || (charge.terms.starts ?? "") > effectiveDate(tariff),
  );
  return [...new Map(changed.map((charge) => [keyOf(charge), charge])).values()].map(({ label, terms }) =>
    note(
      "not-in-revenue",
      terms.place,
      `${label} changes, but ${schedule.name}'s revenue leaves it out`,
      "If the effect is material, state it in the letter.",
    ),
  );
}

function scheduleImpact(tariff: Tariff, determinant: Determinant): ScheduleImpact {
  const schedule = scheduleIn(tariff.schedules, determinant.schedule, determinant.place);
  const [present, proposed] = [presentCharges(tariff, schedule), billableCharges(tariff, schedule)];
  refuseStrayQuantities(determinant, [...present, ...proposed]);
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

function partsOf(charges: readonly Charge[], determinant: Determinant): Map<string, Exact> {
  const parts = new Map<string, Exact>();
  for (const charge of charges.filter(({ basis }) => basis === "unit")) {
    const usage = usageAtRates(charge, determinant);
    charge.tiers.forEach((tier, at) => {
      const { annualUse } = determinant;
      const unused = at === 0 && !hasOwnQuantities(charge) ? charge.perBookUnit : undefined;
      const weight = annualUse.isZero() ? (unused ?? ZERO) : (usage[at] ?? ZERO).div(annualUse);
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
