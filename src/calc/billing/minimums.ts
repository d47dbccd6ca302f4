import type { Charge } from "../../book/charge.ts";
import { inSeason, lastMonthOf } from "../../book/season.ts";
import { Exact, ONE, sum, ZERO } from "../../core/exact.ts";
import { dollars, formatFigure, unrounded } from "../../core/figure.ts";
import { groupBy, memoize } from "../../core/memo.ts";
import { addLine, billedOn, entriesOf, inUnitOf, isPercent, proratedBy, shareOf } from "./lines.ts";
import { type ChargePeriod, daysOf } from "./plan.ts";
import type { Omission, Tallies, Tally } from "./service.ts";
import { shownQuantity, TRUE_PLACES } from "./wording.ts";
import type { Working } from "./working.ts";

/** Shortest first, since what one bills counts toward the next. */
const ORDER = ["monthly", "accumulating", "seasonal", "annual", undefined];
const FRESH: Tally = { required: ZERO, reached: ZERO, bills: 0, interruptedDays: ZERO };
/** Less than this is only what was cut off a repeating decimal. */
const TRACE = new Exact(`1e-${TRUE_PLACES}`);
const BILLS_A_YEAR = 12;

type Why = Omit<Omission, "charge">;

/** Whether its figure is for the whole year or season, and not for each month or day of it. */
function isLumpSum({ basis, threshold, terms }: Charge): boolean {
  return threshold
    ? terms.minimum === "annual" || terms.minimum === "seasonal"
    : basis === "year" || basis === "season";
}

function levelOf({ threshold, tiers }: Charge): Exact {
  return (threshold ?? tiers[0]?.rate)?.figure.value ?? ZERO;
}

/** What `prior` must hold for a minimum's year or season to be added up. */
export function priorsFor(charge: Charge): string[] {
  if (charge.terms.minimum === "monthly") return [];
  return [charge.threshold ? "prior_usage" : "prior_charges", ...(isLumpSum(charge) ? [] : ["prior_months"])];
}

function countsToward({ terms, schedule }: Charge, other: Charge, billed: string): boolean {
  if (other.terms.minimum) return true;
  if (!terms.counts) return other.schedule === billed && other.basis !== "overrun" && !isPercent(other);
  return terms.counts.some(
    (link) => link.name === other.name && (link.schedule ?? schedule).toLowerCase() === other.schedule.toLowerCase(),
  );
}

/** The days of its year or season, in a year of 365. */
const daysInSpan = memoize(
  ({ season }: Charge): number =>
    daysOf({ from: "2001-01-01", to: "2001-12-31" }).filter((day) => !season || inSeason(season, day)).length,
);

function lumpSum(charge: Charge, interruptedDays: Exact): Exact {
  if (!charge.terms.prorated) return levelOf(charge);
  const span = daysInSpan(charge);
  return levelOf(charge)
    .times(Exact.max(ZERO, interruptedDays.neg().plus(span)))
    .div(span);
}

/** The days on which any version of a minimum applies. */
function daysUnder(versions: ChargePeriod[]): ReadonlySet<number> {
  return versions.length === 1 && versions[0] ? versions[0].days : new Set(versions.flatMap(({ days }) => [...days]));
}

function fromPrior({ charge, closes }: ChargePeriod, reached: Exact, working: Working): Tally | Why {
  const { prior, earlier } = working.service;
  if (charge.basis === "day")
    return { reason: "is per day, so it takes a table of all the earlier bills", needs: ["table"] };
  const counted = !isLumpSum(charge) || (earlier && closes === undefined);
  if (counted && prior?.months === undefined)
    return { reason: "depends on the number of earlier bills", needs: ["prior_months"] };
  if (charge.terms.prorated) working.notes.push(`${charge.label} takes the earlier bills to have had no interruption.`);
  // With no count of months, the earlier figures are those of all the bills but this one.
  const bills = prior?.months ?? BILLS_A_YEAR - 1;
  return { ...FRESH, required: levelOf(charge).times(bills), reached, bills };
}

/** Where the minimum stood before this bill, or why that is not known. */
function tallyBefore(chargePeriod: ChargePeriod, working: Working): Tally | Why {
  const { charge, key, opens, closes } = chargePeriod;
  const { minimum } = charge.terms;
  const { earlier, prior } = working.service;
  const carried = earlier?.get(key);
  if (minimum === "monthly") return FRESH;
  if (carried) return carried;
  const stated = charge.threshold ? prior?.usage && inUnitOf(charge, prior.usage, working) : prior?.charges;
  if (stated) return fromPrior(chargePeriod, stated, working);
  if (opens) return FRESH;
  if (closes === undefined && !earlier?.has(key) && (earlier || minimum === "accumulating") && !prior?.months) {
    working.notes.push(`${charge.label} takes the first bill to be the first of the customer's year.`);
    return FRESH;
  }
  const span = minimum === "seasonal" ? "season" : "year";
  return { reason: `depends on the earlier bills of the ${span}`, needs: priorsFor(charge) };
}

function notDue({ terms, season }: Charge): Why {
  const span = terms.year_ends ?? season;
  return { reason: `is settled ${span ? `at the end of ${lastMonthOf(span)}` : "on the twelfth bill"}`, needs: [] };
}

/** Adds this bill to the tally. `versions` are the minimum before and after any change within the bill. */
function tallyAfter(before: Tally, versions: ChargePeriod[], charge: Charge, working: Working): Tally {
  const { plan, service, proration } = working;
  const days = charge.terms.minimum === "seasonal" ? new Set(Array(plan.length).keys()) : daysUnder(versions);
  const counted = entriesOf(working, (other) => countsToward(charge, other, plan.schedule.number));
  const reached = charge.threshold
    ? shareOf(inUnitOf(charge, service.usage, working), days, plan)
    : billedOn(days, counted, plan);
  const interruptedDays = service.interruptedDays?.plus(before.interruptedDays) ?? before.interruptedDays;
  const accrued = ({ charge, days }: ChargePeriod): Exact =>
    proratedBy(
      charge,
      shareOf(levelOf(charge).times(charge.basis === "day" ? working.days : (proration?.share ?? ONE)), days, plan),
      working,
    );
  const required = isLumpSum(charge)
    ? lumpSum(charge, interruptedDays)
    : before.required.plus(sum(versions.map(accrued)));
  return { required, reached: before.reached.plus(reached), bills: before.bills + 1, interruptedDays };
}

function addShortfall(versions: ChargePeriod[], charge: Charge, { required, reached }: Tally, working: Working): void {
  const short = required.minus(reached);
  const rate = charge.tiers[0]?.rate.figure;
  const shown = (value: Exact): string => formatFigure(charge.threshold ? shownQuantity(value) : dollars(value));
  const priced =
    charge.threshold && rate ? { quantity: short, rate } : { quantity: ONE, rate: unrounded(short, "dollars") };
  const detail = (): string => `${shown(required)} required, ${shown(reached)} ${charge.threshold ? "used" : "billed"}`;
  addLine({ charge, days: daysUnder(versions) }, { label: charge.label, ...priced, detail }, working);
}

/** A charge that is left out would be made up by the minimum, and billed under the wrong name. */
function whyUncounted(charge: Charge, omitted: readonly Omission[], { plan }: Working): Why | undefined {
  if (charge.threshold) return undefined;
  const lacking = omitted.find(
    (each) => each.needs.length > 0 && countsToward(charge, each.charge, plan.schedule.number),
  );
  return lacking && { reason: `depends on ${lacking.charge.label}, which is left out`, needs: lacking.needs };
}

/** What a minimum hands to the next bill, if that is known, and why it bills nothing, if so. */
interface Outcome {
  next?: Tally;
  why?: Why;
}

function addMinimum(versions: ChargePeriod[], omitted: readonly Omission[], working: Working): Outcome {
  const latest = versions.at(-1) as ChargePeriod;
  const { charge, closes } = latest;
  const { minimum } = charge.terms;
  const eachBill = minimum === "monthly" || minimum === "accumulating";
  const before = whyUncounted(charge, omitted, working) ?? tallyBefore(latest, working);
  if ("reason" in before)
    return { next: closes ? FRESH : undefined, why: !eachBill && closes === false ? notDue(charge) : before };

  const tally = tallyAfter(before, versions, charge, working);
  const ends = closes ?? (minimum === "seasonal" || tally.bills >= BILLS_A_YEAR);
  if (!eachBill && !ends) return { next: tally, why: notDue(charge) };
  const isMet = tally.required.minus(tally.reached).lt(TRACE);
  if (isMet) return { next: ends ? FRESH : tally, why: { reason: "is met", needs: [] } };
  addShortfall(versions, charge, tally, working);
  return { next: ends ? FRESH : { ...tally, reached: tally.required } };
}

/** Bills what falls short of each minimum, names those that bill nothing, and gives the tallies for the next bill. */
export function addMinimums(chargePeriods: ChargePeriod[], omitted: Omission[], working: Working): Tallies {
  const rank = ({ charge }: ChargePeriod): number => ORDER.indexOf(charge.terms.minimum);
  const shortestFirst = chargePeriods.toSorted((a, b) => rank(a) - rank(b));
  const tallies = new Map<string, Tally | undefined>();
  for (const [key, versions] of groupBy(shortestFirst, (each) => each.key)) {
    const { next, why } = addMinimum(versions, omitted, working);
    tallies.set(key, next);
    if (why) omitted.push({ charge: (versions.at(-1) as ChargePeriod).charge, ...why });
  }
  return tallies;
}
