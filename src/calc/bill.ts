import type { Charge } from "../book/charge.ts";
import { inForce } from "../book/in-force.ts";
import type { Schedule } from "../book/resolved-schedule.ts";
import { formatSeason } from "../book/season.ts";
import { unitsOf } from "../book/settings.ts";
import { unbilledNotes } from "../book/subject-to.ts";
import type { Tariff } from "../book/tariff.ts";
import { unitsBeside } from "../book/units.ts";
import type { CalendarDate } from "../core/date.ts";
import { Exact, sum } from "../core/exact.ts";
import { dollars } from "../core/figure.ts";
import { refuse } from "../core/finding.ts";
import { memoize } from "../core/memo.ts";
import { listInWords } from "../core/wording.ts";
import { addCharge, addOverrun, isPercent } from "./billing/lines.ts";
import { addMinimums } from "./billing/minimums.ts";
import { allCharges, type ChargePeriod, effectiveDate, planOf, type Rates } from "./billing/plan.ts";
import { prorationOf } from "./billing/proration.ts";
import { type Bill, folded, type Omission, type Service } from "./billing/service.ts";
import { withSharedLines } from "./billing/shared-lines.ts";
import { nearMisses, whyNotFor } from "./billing/when.ts";
import type { Working } from "./billing/working.ts";

export { isPercent } from "./billing/lines.ts";
export type { Bill, BillLine, Service } from "./billing/service.ts";
export { tierWords } from "./billing/wording.ts";

const USUAL_DAYS = new Exact(30);

/** Minimums, overruns and riders on some customers only: no determinant says how much of them is billed. */
export function isOccasional({ basis, terms }: Charge): boolean {
  return Boolean(terms.minimum || basis === "overrun" || (terms.when && terms.applies_to));
}

/** The charges that make up a schedule's revenue on a day, which by default is the filing's effective date. */
export function billableCharges(
  tariff: Tariff,
  schedule: Schedule,
  day: CalendarDate = effectiveDate(tariff),
): Charge[] {
  return allCharges(tariff, schedule).filter((charge) => !isOccasional(charge) && inForce(charge, day));
}

/** One tariff for every day. */
export const fixedRates: (tariff: Tariff) => Rates = memoize((tariff) => () => tariff);

export function billOf(tariff: Tariff, schedule: Schedule, service: Service): Bill {
  return billAt(fixedRates(tariff), schedule.number, service);
}

/** A bill whose days may fall under different filings. `tariffs` are the ones it used, in order. */
export function billAt(
  rates: Rates,
  number: string,
  service: Service,
): Bill & { schedule: Schedule; tariffs: Tariff[] } {
  const plan = planOf(rates, number, service);
  const { schedule, tariffs } = plan;
  const days = service.period ? new Exact(plan.length) : (service.days ?? USUAL_DAYS);
  const { settings } = (tariffs[0] as Tariff).book;
  const working: Working = {
    plan,
    service,
    settings,
    days,
    proration: undefined,
    entries: [],
    notes: plan.notes.concat(nearMisses(plan, service), unbilledNotes(tariffs.at(-1) as Tariff, schedule)),
  };
  refuseMisfits(working);
  if (service.prorate) working.proration = prorationOf(working);

  const omitted = plan.omitted.map((each) => {
    const other = whyNotFor(each.charge, service);
    return other?.needs.length === 0 ? other : each;
  });
  const due = plan.chargePeriods.filter((chargePeriod) => isDue(chargePeriod.charge, omitted, working));
  for (const chargePeriod of withSharedLines(due, plan)) {
    if (chargePeriod.charge.basis === "overrun") billOverrun(chargePeriod, omitted, working);
    else if (!chargePeriod.charge.terms.minimum && !isPercent(chargePeriod.charge)) addCharge(chargePeriod, working);
  }
  const minimums = due.filter(({ charge }) => charge.terms.minimum);
  const tallies = addMinimums(minimums, omitted, working);
  for (const chargePeriod of due) if (isPercent(chargePeriod.charge)) addCharge(chargePeriod, working);

  if (!service.period && !service.days && due.some(({ charge }) => goesByDays(charge, service)))
    working.notes.push(`With no period given, the month is taken to have ${USUAL_DAYS} days.`);
  const lines = working.entries.map(({ line }) => line);
  const total = dollars(sum(lines.map(({ amount }) => amount)));
  return { lines, total, omitted, notes: working.notes, tallies, schedule, tariffs };
}

function goesByDays({ basis, terms }: Charge, { interruptedDays }: Service): boolean {
  return basis === "day" || terms.each === "day" || Boolean(terms.prorated && interruptedDays?.gt(0));
}

function refuseMisfits({ plan: { closed, schedule }, service, settings, days }: Working): void {
  const { usage, interruptedDays, takes, place } = service;
  if (closed && !usage.isZero()) {
    const message = `${schedule.name} is available only ${formatSeason(closed)}`;
    const hint = "Check the dates, or bill this gas under another schedule.";
    refuse("not-available", place ?? schedule.terms.places.available ?? schedule.source.place, message, hint);
  }
  const misfit = (message: string, hint: string): never =>
    refuse("bad-bill", place ?? schedule.source.place, message, hint);
  if (service.unit && !unitsBeside(settings.unit).includes(service.unit))
    misfit(`Usage in ${service.unit} cannot be billed by a book in ${unitsOf(settings.unit)}`, "Check the unit.");
  if (interruptedDays?.gt(days))
    misfit(`Service cannot be interrupted on ${interruptedDays} days of ${days}`, "Correct the days or the period.");
  if (!takes) return;
  if (days.lt(takes.length)) misfit(`There are takes for ${takes.length} days of ${days}`, "Give one for each day.");
  const taken = sum(takes.map((take) => take.taken));
  if (taken.gt(usage))
    misfit(`The gas taken, ${taken}, is more than the usage, ${usage}`, "The usage includes all the gas taken.");
}

/** The schedules that a charge with `rate_from` offers a choice of. */
export function salesSchedulesOf({ terms, schedule: home }: Charge): string[] {
  const sources = terms.rate_from?.map(({ schedule = home }) => schedule) ?? [];
  return sources.length > 1 ? sources : [];
}

function whatLacks(charge: Charge, { salesSchedule, contractDemand, takes, place }: Service): Omission | undefined {
  if (charge.basis === "demand" && !contractDemand)
    return { charge, reason: "is billed on contract demand", needs: ["contract_demand"] };
  if (charge.basis === "overrun" && !takes)
    return { charge, reason: "is billed on gas over a day's allocation", needs: ["allocation", "taken"] };
  const choices = salesSchedulesOf(charge);
  if (choices.length === 0 || choices.some((each) => folded(each) === folded(salesSchedule ?? ""))) return undefined;
  const reason = `takes the rate of Schedule ${listInWords(choices, "or")}`;
  if (salesSchedule === undefined) return { charge, reason, needs: ["sales_schedule"] };
  const message = `${charge.label} ${reason}, not ${salesSchedule}`;
  return refuse("bad-bill", place ?? charge.terms.place, message, "Give one of those as the sales schedule.");
}

/** Names a charge that is not due, once, however many versions or sources it has. */
function isDue(charge: Charge, omitted: Omission[], { service }: Working): boolean {
  const omission = whyNotFor(charge, service) ?? whatLacks(charge, service);
  if (!omission)
    return salesSchedulesOf(charge).length === 0 || folded(charge.source ?? "") === folded(service.salesSchedule ?? "");
  if (!omitted.some((each) => each.charge.schedule === charge.schedule && each.charge.name === charge.name))
    omitted.push(omission);
  return false;
}

function billOverrun(chargePeriod: ChargePeriod, omitted: Omission[], working: Working): void {
  const { plan, service, entries } = working;
  const { charge, days } = chargePeriod;
  if (days.size < plan.length) {
    const message = `${charge.label} changes within the period, and the days of the takes are not known`;
    refuse("bad-bill", service.place ?? charge.terms.place, message, "Bill the takes at one filing's rates.");
  }
  const before = entries.length;
  addOverrun(chargePeriod, service.takes ?? [], working);
  if (entries.length === before) omitted.push({ charge, reason: "is not reached on any day", needs: [] });
}
