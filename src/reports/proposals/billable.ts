import { bookPlace } from "../../book/book.ts";
import { scheduleIn } from "../../book/resolve.ts";
import type { UsageUnit } from "../../book/settings.ts";
import { namesSchedule } from "../../book/subject-to.ts";
import { chargesOn, type Tariff } from "../../book/tariff.ts";
import { needsHeatFactor, unitNamed } from "../../book/units.ts";
import { isMoney } from "../../core/figure.ts";
import { fullName, referencesIn } from "../../core/formula.ts";
import { groupBy } from "../../core/memo.ts";
import { basisOf, isFixedCharge, isPerOtherThing } from "../../sheets/rates/basis.ts";
import { COST_OF_GAS, callsIn } from "../../sheets/rates/calls.ts";
import { chargesIn, coverTheYear, type FoundCharge, isMinimum, seasonIn } from "../../sheets/rates/charges.ts";
import type { Amount } from "../../sheets/rates/entries.ts";
import { boundsIn, coverAllUsage } from "../../sheets/rates/tiers.ts";
import { GAS_COST } from "../../sheets/rates/vocabulary.ts";
import {
  isHistory,
  isRider,
  type Printed,
  placesOf,
  readingOf,
  type ScheduleReading,
} from "../../sheets/ties/reading.ts";
import { chargeInWords } from "./charges.ts";
import { type FigureOnSheet, onSheet } from "./gas-cost.ts";
import { lists } from "./riders.ts";

/** A rate that could be a line of a schedule's bill. */
export interface Billable {
  /** Its first figure. */
  printed: Printed;
  /** One, or one for each season. */
  charges: FoundCharge[];
  /** The rates that it is the total of. */
  parts: Billable[];
  /** It is the schedule's own, or that of a rider which the schedule's text calls for or which names the schedule. */
  called: boolean;
}

const OF_DEMAND = /\b(demand|reservation) charge|\b(DCQ|MDQ|MDDV|MDCQ)\b|therm\/day/i;

/** A known bill will test it, so a rate that does not say what it is per is taken for what it looks like. */
function basisFor(amount: Amount, unit: UsageUnit): string | undefined {
  const { entry, heading, figure } = amount;
  if (!isMoney(figure) || isPerOtherThing(amount) || isMinimum(amount) || isHistory(amount)) return undefined;
  if (entry.terse && OF_DEMAND.test(`${entry.text} ${heading}`)) return undefined;
  const guess = isFixedCharge(`${entry.text} ${heading}`) ? "month" : placesOf(figure) > 2 ? unit : undefined;
  const per = basisOf(amount) ?? (entry.terse ? guess : undefined);
  const perUnit = unitNamed(per ?? "");
  return per === "bill" || (perUnit && needsHeatFactor(perUnit, unit)) ? undefined : per;
}

/** Blocks stand one under another, or side by side under headings such as First 900, Next 4,100 and Over 5,000. */
function chargesInBlocks({ entries }: ScheduleReading, unit: UsageUnit): FoundCharge[] {
  const across = entries.flatMap(({ amounts }): FoundCharge[] => {
    const tiers = amounts.map((rate) => ({ ...boundsIn(rate.heading)?.bounds, rate }));
    const per = amounts[0] && basisFor(amounts[0], unit);
    return per && unitNamed(per) && coverAllUsage(tiers) ? [{ label: "", per, tiers }] : [];
  });
  const down = chargesIn(entries, unit, []).filter(({ per, tiers }) => per && coverAllUsage(tiers));
  return [...across, ...down];
}

function billablesOf(home: ScheduleReading, tariff: Tariff, called: boolean): Billable[] {
  const [{ printedAs }, { unit }] = [readingOf(tariff), tariff.book.settings];
  const blocks = new Map(
    chargesInBlocks(home, unit).flatMap((each) => each.tiers.map(({ rate }) => [rate, each] as const)),
  );
  const single = home.entries
    .flatMap(({ amounts }) => amounts)
    .flatMap((rate): Billable[] => {
      const [printed, blocked] = [printedAs.get(rate), blocks.get(rate)];
      const per = blocked?.per ?? basisFor(rate, unit);
      const ofABlock =
        rate.entry.terse && [rate.heading, ...rate.entry.stub].some((text) => /^(first|next|over)\b/i.test(text));
      if (printed?.amount !== rate || !per || (blocked ? blocked.tiers[0]?.rate !== rate : ofABlock)) return [];
      const season = seasonIn(rate.heading) ?? seasonIn(rate.entry.terse ? rate.entry.text : "");
      const label = blocked ? printed.label.replace(/, (first|0 ?(-|to)|1st)\b.*/i, "") : printed.label;
      return [{ printed, charges: [{ label, per, tiers: blocked?.tiers ?? [{ rate }], season }], parts: [], called }];
    });
  // The seasons of one charge are one choice, or else the bills of the other season would lack it.
  const kinds = groupBy(single, ({ printed: { term, rateClass, full }, charges: [first] }) =>
    first?.season ? `${term} ${rateClass} ${first.per}` : full,
  );
  const all = [...kinds.values()].flatMap((own) => {
    const charges = own.flatMap((each) => each.charges);
    const whole = own.length > 1 && coverTheYear(charges.map(({ season = "" }) => season));
    return whole ? [{ ...(own[0] as Billable), charges }] : own;
  });
  const byAmount = new Map(all.map((each) => [each.printed.amount, each]));
  for (const { total, parts } of home.sums) {
    const own = byAmount.get(total);
    if (own) own.parts = parts.flatMap(({ item }) => byAmount.get(item) ?? []);
  }
  return all;
}

export function readingFor(tariff: Tariff, schedule: string): ScheduleReading {
  const own = scheduleIn(tariff.schedules, schedule, bookPlace(tariff.book));
  return readingOf(tariff).schedules.find((each) => each.schedule === own) as ScheduleReading;
}

/** Whether words of a schedule's text call for this rider. */
export function callsFor(call: string, { schedule }: Pick<ScheduleReading, "schedule">): boolean {
  return namesSchedule(call, schedule) || (call === COST_OF_GAS && GAS_COST.test(schedule.title));
}

/** The rates of a schedule and of the tariff's riders that its bill does not have yet. */
export function billablesFor(tariff: Tariff, home: ScheduleReading): Billable[] {
  const calls = callsIn(home.entries, [], []);
  const billed = new Set(
    chargesOn(tariff, home.schedule).flatMap(({ schedule, tiers }) =>
      tiers.flatMap(({ rate }) => [
        fullName(schedule, rate.name),
        ...referencesIn(rate.formula.expression).map((each) => fullName(each.schedule ?? schedule, each.name)),
      ]),
    ),
  );
  const riders = readingOf(tariff).schedules.filter((each) => each !== home && isRider(each.schedule));
  const isCalled = (rider: ScheduleReading): boolean =>
    calls.some((call) => callsFor(call, rider)) || rider.entries.some(({ text }) => lists(text, home.schedule));
  return [home, ...riders]
    .flatMap((each) => billablesOf(each, tariff, each === home || isCalled(each)))
    .filter(({ printed }) => !billed.has(printed.full));
}

/** Plain JSON. */
export interface RateToBill extends FigureOnSheet {
  /** Such as "Delivery Charge at $0.41964 per therm". */
  text: string;
  /** It is another schedule's. */
  rider: boolean;
  called: boolean;
  /** The ids of the rates that it adds up. A bill has it or them. */
  parts: string[];
}

export function asRateToBill({ printed, charges, parts, called }: Billable, home: ScheduleReading): RateToBill {
  return {
    ...onSheet(printed),
    text: charges.map(chargeInWords).join("; "),
    rider: printed.schedule !== home.schedule,
    called,
    parts: parts.map((part) => part.printed.full),
  };
}

/** The rates from which the analyst picks the lines of a schedule's bill. */
export function ratesToBill(tariff: Tariff, schedule: string): RateToBill[] {
  const home = readingFor(tariff, schedule);
  return billablesFor(tariff, home).map((each) => asRateToBill(each, home));
}
