import type { Charge } from "../book/charge.ts";
import type { Determinant } from "../book/determinants.ts";
import type { Schedule } from "../book/resolved-schedule.ts";
import type { Tariff } from "../book/tariff.ts";
import { type Exact, round, sum, ZERO } from "../core/exact.ts";
import { inUnit } from "../core/figure.ts";
import { attempt, type Finding, note } from "../core/finding.ts";
import { memoize } from "../core/memo.ts";
import { billableCharges, isOccasional } from "./bill.ts";
import { determinantsOf, proposedSchedule, scheduleUnder } from "./billing/moves.ts";
import { allCharges, keyOf, versionOf } from "./billing/plan.ts";
import { presentRates, proposedRates, type RatesOn, ratesUnder } from "./billing/present.ts";
import { measuredAlike, presentDeterminant, refuseStrayQuantities } from "./billing/present-use.ts";
import type { Service } from "./billing/service.ts";
import { typicalBill, typicalService } from "./billing/typical.ts";
import { hasOwnQuantities, revenueOf, usageAtRates } from "./revenue.ts";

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

/** One row's customers under one set of rates. With no schedule they have none yet, and pay nothing. */
export interface Served extends RatesOn {
  schedule?: Schedule;
  /** Those that make up revenue. */
  charges: Charge[];
  /** The row, with the quantities that go with these charges. */
  determinant: Determinant;
}

/** One filing's change to what those customers pay. */
export interface ImpactStep {
  from: Served;
  to: Served;
}

/** Present figures are those of the day before. Proposed ones add what the filings in question change, and no other's. */
export interface ScheduleImpact {
  schedule: Schedule;
  /** The schedule that these customers move from. */
  movedFrom?: Schedule;
  /** The schedule's number, or `101_from_111` for a further row of it. */
  key: string;
  determinant: Determinant;
  present: Served;
  /** One for each filing. */
  steps: [ImpactStep, ...ImpactStep[]];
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

export const impactOf: (tariff: Tariff) => Impact = memoize((tariff) => impactOfAll([tariff], determinantsOf(tariff)));

/** What some filings do together. Each is given as the tariff at it, and all lie under the last. */
export function impactOfAll(tariffs: readonly [Tariff, ...Tariff[]], determinants: readonly Determinant[]): Impact {
  const findings: Finding[] = [];
  const schedules = determinants.flatMap(
    (row) => attempt(findings, () => scheduleImpact(tariffs, row, determinants)) ?? [],
  );
  const changed = new Set(
    schedules.flatMap(({ parts }) => [...parts].flatMap(([part, shift]) => (changeIn(shift).isZero() ? [] : [part]))),
  );
  const named = [...(tariffs[0].book.settings.parts?.keys() ?? [])].filter((part) => changed.has(part));
  const places = schedules
    .flatMap(({ present, steps }) => [present, ...steps.map(({ to }) => to)].flatMap(({ charges }) => charges))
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
    notes: schedules.flatMap(({ steps, movedFrom }) => (movedFrom ? [] : steps.flatMap(changesLeftOut))),
  };
}

function shiftIn(
  { present, steps }: Pick<ScheduleImpact, "present" | "steps">,
  amount: (served: Served) => Exact,
): Shift {
  const now = amount(present);
  const changes = steps.map(({ from, to }) => amount(to).minus(from === present ? now : amount(from)));
  return { present: now, proposed: now.plus(sum(changes)) };
}

/** The row's typical customer, at a level of use, under one set of rates. */
export function typicalUnder(
  { schedule, steps, determinant }: Pick<ScheduleImpact, "schedule" | "steps" | "determinant">,
  { day }: Served,
  usage: Exact,
): Service {
  return { ...typicalService((steps.at(-1) ?? steps[0]).to.tariff, schedule, usage, determinant), asOf: day };
}

/** A month's bill at present and proposed rates. A new schedule has billed nothing so far. */
export function billShift(
  impact: Pick<ScheduleImpact, "schedule" | "present" | "steps" | "determinant">,
  usage: Exact,
): Shift {
  return shiftIn(impact, (served) =>
    served.schedule ? typicalBill(served.tariff, served.schedule, typicalUnder(impact, served, usage)).value : ZERO,
  );
}

export function revenueShift(impact: Pick<ScheduleImpact, "present" | "steps">): Shift {
  return shiftIn(impact, ({ charges, determinant }) => revenueOf(charges, determinant));
}

/** Of a typical month's use. */
const USAGE_STEPS = ["0", "0.25", "0.5", "0.75", "1", "1.5", "2", "3"];

/** Bills at round levels of use, from none to three times the typical. */
export function billsByUse(impact: ScheduleImpact): [Exact, Shift][] {
  const { typicalUse } = impact.determinant;
  const levels = USAGE_STEPS.map((step) =>
    step === "1" ? typicalUse : round(typicalUse.times(step).toSignificantDigits(2), 0),
  );
  const distinct = new Map(levels.map((level) => [level.toFixed(), level]));
  return [...distinct.values()].map((usage) => [usage, billShift(impact, usage)]);
}

/** A change that revenue does not show is named, so that "no change in revenue" is never read as "no change". */
function changesLeftOut({ from, to: { tariff, schedule, day } }: ImpactStep): Finding[] {
  if (!from.schedule || !schedule) return [];
  const [present, proposed] = [allCharges(from.tariff, from.schedule), allCharges(tariff, schedule)];
  const lacking = (charges: Charge[], others: Charge[]): Charge[] =>
    charges.filter((charge) => !others.some((other) => versionOf(other) === versionOf(charge)));
  const changed = [...lacking(present, proposed), ...lacking(proposed, present)].filter(
    (charge) => isOccasional(charge) || (charge.terms.starts ?? "") > day,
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

function scheduleImpact(
  tariffs: readonly [Tariff, ...Tariff[]],
  determinant: Determinant,
  rows: readonly Determinant[],
): ScheduleImpact {
  const [first, last = first] = [tariffs[0], tariffs.at(-1)];
  const schedule = proposedSchedule(last, determinant);
  const proposed = billableCharges(last, schedule);
  const servedAt = ({ tariff, day }: RatesOn, isPresent = false): Served => {
    if (tariff === last) return { tariff, day, schedule, charges: proposed, determinant };
    const then = scheduleUnder(tariff, last, determinant);
    if (!then || (then.terms.expires ?? day) < day) return { tariff, day, charges: [], determinant };
    const charges = billableCharges(tariff, then, day);
    const alike = !isPresent && measuredAlike(charges, proposed);
    return {
      tariff,
      day,
      schedule: then,
      charges,
      determinant: alike ? determinant : presentDeterminant(determinant, charges, proposed),
    };
  };
  const present = servedAt(presentRates(first), true);
  const stepAt = (tariff: Tariff): ImpactStep => {
    const under = ratesUnder(tariff);
    const from = under.tariff === present.tariff && under.day === present.day ? present : servedAt(under);
    return { from, to: servedAt(proposedRates(tariff)) };
  };
  const steps: ScheduleImpact["steps"] = [stepAt(first), ...tariffs.slice(1).map(stepAt)];
  const all = [...new Set([...steps.flatMap(({ from, to }) => [to, from]), present])];
  refuseStrayQuantities(
    determinant,
    all.flatMap(({ charges }) => charges),
  );
  // Charges in force together must share their blocks, even where there were none before.
  if (!present.schedule) presentDeterminant(determinant, [], proposed);

  const rates = new Map(all.map((served) => [served, partsOf(served.charges, served.determinant)]));
  const names = new Set([...rates.values()].flatMap((parts) => [...parts.keys()]));
  const core = { schedule, determinant, present, steps };
  const parts = new Map(
    [...names].map((part) => [part, shiftIn(core, (served) => rates.get(served)?.get(part) ?? ZERO)]),
  );
  const origin = steps[0].from.schedule;
  const movedFrom = origin?.number === schedule.number ? undefined : origin;
  const alike = rows.filter((row) => row.schedule === determinant.schedule);
  const main = alike.find(({ presentSchedule }) => !presentSchedule) ?? alike[0];
  return {
    ...core,
    movedFrom,
    key: main === determinant ? schedule.number : `${schedule.number}_from_${determinant.presentSchedule}`,
    parts,
    rate: total([...parts.values()]),
    bill: billShift(core, determinant.typicalUse),
    revenue: revenueShift(core),
  };
}

/** `101`, or `101 (from 111)` for customers who move. */
export function rowLabel({ schedule, movedFrom }: ScheduleImpact): string {
  return movedFrom ? `${schedule.number} (from ${movedFrom.number})` : schedule.number;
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
