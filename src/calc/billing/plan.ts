import type { Charge } from "../../book/charge.ts";
import { scheduleIn } from "../../book/resolve.ts";
import type { Schedule } from "../../book/resolved-schedule.ts";
import { closesSeason, formatSeason, inSeason, opensSeason, type Season } from "../../book/season.ts";
import { chargesOn, type Tariff } from "../../book/tariff.ts";
import { addDays, type CalendarDate, daysBetween, daysIn, formatDate } from "../../core/date.ts";
import { formatFigure } from "../../core/figure.ts";
import { type Hint, type Place, Refusal, refuse } from "../../core/finding.ts";
import { fullName } from "../../core/formula.ts";
import { groupBy, memoize, remember } from "../../core/memo.ts";
import type { Omission, Period, Service } from "./service.ts";

/** The tariff that prices a day of service, or with no day the whole bill. */
export type Rates = (day?: CalendarDate) => Tariff;

/** The days of a bill, counted from 0, on which a charge applies with the same figures. */
export interface ChargePeriod {
  charge: Charge;
  /** The same for a charge before and after a change in its rate. */
  key: string;
  days: Set<number>;
  /** For a minimum with a fixed year or season: whether that starts with this bill, and whether it ends with it. */
  opens?: boolean;
  closes?: boolean;
}

/** All that follows from a bill's schedule and dates. The bills of a table share it. */
export interface BillPlan {
  /** As it stands on the last day. */
  schedule: Schedule;
  tariffs: Tariff[];
  /** The days of the period. A bill without one is treated as a single day. */
  length: number;
  chargePeriods: ChargePeriod[];
  omitted: Omission[];
  notes: string[];
  /** Set when the schedule offers no service on any day of the bill. */
  closed?: Season;
}

/** Every charge that can reach a schedule's bill. Refuses a schedule with none of its own, or with a faulty one. */
export function allCharges(tariff: Tariff, schedule: Schedule): Charge[] {
  if (schedule.broken.size > 0) throw new Refusal(schedule.findings);
  const charges = chargesOn(tariff, schedule);
  if (charges.some((charge) => charge.schedule === schedule.number)) return charges;
  const usual = "Name a schedule that customers are served under. Riders are billed with it.";
  const imported = schedule.figures.size > 0 && [...schedule.sheets.values()].some(({ form }) => form);
  const hint: Hint = imported ? [`${usual} `, { step: "confirm-charges", schedule: schedule.number }] : usual;
  return refuse("unknown-schedule", schedule.source.place, `${schedule.name} has no charges of its own`, hint);
}

export function effectiveDate({ filing }: Tariff): CalendarDate {
  return filing?.effective ?? "";
}

export function daysOf({ from, to }: Period): CalendarDate[] {
  return Array.from({ length: daysBetween(from, to) + 1 }, (_, at) => addDays(from, at));
}

export function monthAround(day: CalendarDate): Period {
  const month = day.slice(0, 7);
  return { from: `${month}-01`, to: `${month}-${daysIn(month)}` };
}

export function keyOf({ schedule, name, source }: Charge): string {
  return [fullName(schedule, name), source].filter(Boolean).join(" ");
}

/** Equal for two versions of a charge that bill alike, so that a filing splits only the lines that it changes. */
export const versionOf: (charge: Charge) => string = memoize((charge) => {
  const { label, basis, unit, tiers, threshold, zeroAllocation, terms } = charge;
  const figures = [...tiers.flatMap(({ rate, size, over }) => [rate, size, over]), threshold, zeroAllocation];
  return JSON.stringify([
    [keyOf(charge), label, basis, unit, terms.each, terms.minimum, terms.prorated, terms.year_ends, terms.bill_line],
    figures.map((each) => each && formatFigure(each.figure)),
    [...(terms.when ?? [])],
    terms.counts?.map(({ schedule, name }) => [schedule, name]),
  ]);
});

const plans = memoize((_: Rates) => new Map<string, BillPlan>());

export function planOf(rates: Rates, number: string, service: Service): BillPlan {
  const { period, on, asOf } = service;
  return remember(plans(rates), `${number}|${period?.from}|${period?.to}|${on}|${asOf}`, () =>
    layOut(rates, number, service),
  );
}

function layOut(rates: Rates, number: string, { period, on, asOf, place }: Service): BillPlan {
  const days: (CalendarDate | undefined)[] = period ? daysOf(period) : [on];
  const chargePeriods = new Map<string, ChargePeriod>();
  const idle = new Map<string, Omission>();
  const notes = new Set<string>();
  const offered: boolean[] = [];
  const served = new Map<Tariff, { schedule: Schedule; charges: Charge[] }>();
  days.forEach((day, at) => {
    const tariff = rates(day);
    const { schedule, charges } = remember(served, tariff, () => {
      const schedule = scheduleIn(tariff.schedules, number, place ?? tariff.book.settings.place);
      return { schedule, charges: allCharges(tariff, schedule) };
    });
    const date = (period ? day : (asOf ?? day)) ?? effectiveDate(tariff);
    refuseIfExpired(schedule, date, place);
    offered.push(!day || !schedule.terms.available || inSeason(schedule.terms.available, day));
    for (const charge of charges) {
      if (!day && (charge.terms.starts || charge.expires))
        notes.add(`With no date given, charges that start or expire are taken as on ${formatDate(date)}.`);
      const [key, omission] = [keyOf(charge), whyIdle(charge, date, day, asOf)];
      if (omission) idle.set(key, omission);
      else remember(chargePeriods, versionOf(charge), () => ({ charge, key, days: new Set<number>() })).days.add(at);
    }
  });

  const { schedule } = [...served.values()].at(-1) as { schedule: Schedule };
  const { available } = schedule.terms;
  if (available && offered.includes(true) && (offered.includes(false) || !days[0]))
    notes.add(`${schedule.name} is available only ${formatSeason(available)}. All the usage is taken to fall then.`);
  const byCharge = groupBy(chargePeriods.values(), ({ key }) => key);
  const listed = [...served.values()].flatMap(({ charges }) => charges);
  const ridersLast = listed.toSorted(
    (a, b) => Number(Boolean(a.terms.applies_to)) - Number(Boolean(b.terms.applies_to)),
  );
  const inOrder = [...new Set(ridersLast.map(keyOf))].flatMap((key) => byCharge.get(key) ?? []);
  const window = period ?? (on === undefined ? undefined : monthAround(on));
  return {
    schedule,
    tariffs: [...served.keys()],
    length: days.length,
    chargePeriods: inOrder.map((each) => ({ ...each, ...edgesOf(each.charge, window) })),
    omitted: [...idle].flatMap(([key, omission]) => (byCharge.has(key) ? [] : [omission])),
    notes: [...notes],
    closed: offered.includes(true) ? undefined : available,
  };
}

function refuseIfExpired({ name, terms }: Schedule, date: CalendarDate, row: Place | undefined): void {
  if (!terms.expires || date <= terms.expires) return;
  const message = `${name} expired on ${formatDate(terms.expires)}, so it has no rates for ${formatDate(date)}`;
  refuse("not-available", row ?? terms.places.expires ?? terms.place, message, "Check the date and the schedule.");
}

function whyIdle(charge: Charge, date: CalendarDate, day?: CalendarDate, asOf?: CalendarDate): Omission | undefined {
  const { season, expires, terms } = charge;
  if (expires && date > expires) return { charge, reason: `expired on ${formatDate(expires)}`, needs: [] };
  if (terms.starts && date < terms.starts)
    return { charge, reason: `starts on ${formatDate(terms.starts)}`, needs: day || asOf ? [] : ["month"] };
  // With no date, a seasonal minimum can still be settled from the season's figures.
  if (!season || (day ? inSeason(season, day) : terms.minimum === "seasonal")) return undefined;
  return { charge, reason: `applies ${formatSeason(season)}`, needs: day ? [] : ["month"] };
}

function edgesOf({ terms, season }: Charge, window: Period | undefined): Pick<ChargePeriod, "opens" | "closes"> {
  const span = terms.minimum === "seasonal" ? season : terms.year_ends;
  if (!span || !window) return {};
  const days = daysOf(window);
  const [first, last] = [days.find((day) => opensSeason(span, day)), days.find((day) => closesSeason(span, day))];
  // A bill that straddles the turn of the year is the last of the old one.
  return { opens: first !== undefined && (last === undefined || first <= last), closes: last !== undefined };
}
