import type { Book } from "../../book/book.ts";
import type { Charge, NamedFigure } from "../../book/charge.ts";
import { billLineOf } from "../../book/charge-rules.ts";
import { inForce, within } from "../../book/in-force.ts";
import type { Schedule } from "../../book/resolved-schedule.ts";
import { formatSeason, inSeason } from "../../book/season.ts";
import { chargesOn, lineageOf, schedulesInOrder, type Tariff } from "../../book/tariff.ts";
import { isPercent, salesSchedulesOf } from "../../calc/bill.ts";
import { perWords, tierLabel, whenWords, zeroAllocationLabel } from "../../calc/billing/wording.ts";
import type { CalendarDate } from "../../core/date.ts";
import { type Exact, ONE, sum, ZERO } from "../../core/exact.ts";
import { dollars, type Figure, formatFigure, inUnit, isMoney, quantity } from "../../core/figure.ts";
import { fullName } from "../../core/formula.ts";
import { ratesFor } from "../bills/calculator.ts";

/** One rate that a schedule's customers may pay, or the total of those that all of them pay. */
export interface RateInForce {
  schedule: string;
  kind: "charge" | "rider" | "minimum" | "total";
  /** Such as `101!delivery.block2`. A total has none. */
  name?: string;
  label: string;
  /** The line of the bill that it goes to. */
  line?: string;
  per: string;
  /** The use at which its block starts and ends. For an overrun, the share of the allocation. */
  over?: Figure;
  through?: Figure;
  rate: Figure;
  conditions?: string;
  expires?: CalendarDate;
  /** The filing that last changed its schedule. */
  advice?: string;
}

export interface Served {
  schedule: Schedule;
  /** Its own and its riders, whatever their season. */
  charges: Charge[];
}

/** The tariff that bills a day. It refuses one that is unfit to bill from. */
export function billingTariff(book: Book, day: CalendarDate): Tariff {
  return ratesFor(book, { on: day })(day);
}

/** The schedules that customers are served under on a day. */
export function servedOn(tariff: Tariff, day: CalendarDate): Served[] {
  return schedulesInOrder(tariff)
    .filter(({ terms }) => within({ expires: terms.expires }, day))
    .map((schedule) => ({ schedule, charges: chargesOn(tariff, schedule).filter((each) => inForce(each, day)) }))
    .filter(({ schedule, charges }) => charges.some((each) => each.schedule === schedule.number));
}

/** Where each block but the last ends, in the charge's own unit. */
export function blockEnds({ tiers }: Charge): Exact[] {
  const sizes = tiers.flatMap(({ size }) => size?.figure.value ?? []);
  return sizes.map((_, at) => sum(sizes.slice(0, at + 1)));
}

function conditionsOf({ season, threshold, terms }: Charge, { terms: { available } }: Schedule): string | undefined {
  const conditions = [
    available && `Service is available ${formatSeason(available)}.`,
    season && `Applies ${formatSeason(season)}.`,
    terms.when && `Applies where ${whenWords(terms.when)}.`,
    terms.minimum && `Only the shortfall from this ${terms.minimum} minimum is billed.`,
    threshold && `The threshold is ${formatFigure(threshold.figure)}.`,
    terms.year_ends && `Its year runs ${formatSeason(terms.year_ends)}.`,
    terms.counts && `It counts ${terms.counts.map(({ name }) => name).join(", ")}.`,
    terms.prorated && "It is reduced for days of interruption.",
  ];
  return conditions.filter(Boolean).join(" ") || undefined;
}

function ratesOf(charge: Charge, schedule: Schedule, adviceOf: (number: string) => string | undefined): RateInForce[] {
  const { terms, tiers, expires, zeroAllocation } = charge;
  const row = ({ schedule: home, name, figure }: NamedFigure, label: string): RateInForce => ({
    schedule: schedule.number,
    kind: terms.minimum ? "minimum" : terms.applies_to ? "rider" : "charge",
    name: fullName(home, name),
    label,
    line: billLineOf(terms),
    per: perWords(charge),
    rate: figure,
    conditions: conditionsOf(charge, schedule),
    expires,
    advice: adviceOf(home),
  });
  const ends = blockEnds(charge).map((end) => quantity(end));
  const blocks = tiers.map((tier, at) => ({
    ...row(tier.rate, tierLabel(charge, tier, at)),
    ...(charge.basis === "overrun"
      ? { over: tier.over?.figure, through: tiers[at + 1]?.over?.figure }
      : tiers.length > 1 && { over: ends[at - 1] ?? quantity(ZERO), through: ends[at] }),
  }));
  return zeroAllocation ? [...blocks, row(zeroAllocation, zeroAllocationLabel(charge))] : blocks;
}

/** An exact sum, with the most places that any of its terms prints. */
function totalOf(rates: readonly [Figure, factor: Exact][]): Figure {
  const total = sum(rates.map(([{ value }, factor]) => value.times(factor)));
  const places = rates.map(([rate]) => (isMoney(rate) && inUnit(rate, "dollars").places) || 0);
  return dollars(total, Math.max(...places, total.decimalPlaces(), 2));
}

/** Use is cut wherever any charge starts a block, so a rider's blocks need not be those of its schedule. */
function totalsOf({ schedule, charges }: Served, unit: string, day: CalendarDate): RateInForce[] {
  const paid = charges.filter(
    (each) =>
      !each.terms.minimum && !each.terms.when && !isPercent(each) && (!each.season || inSeason(each.season, day)),
  );
  const seasonal = charges.some(({ season, terms }) => season && !terms.minimum);
  const total = (per: string, rate: Figure): RateInForce => ({
    schedule: schedule.number,
    kind: "total",
    label: `Total per ${per}`,
    per: `per ${per}`,
    rate,
    conditions: seasonal ? "For the season of this day." : undefined,
  });
  const fixed = (["month", "day"] as const).flatMap((basis) => {
    const rates = paid.flatMap((each) => (each.basis === basis && each.tiers[0]?.rate.figure) || []);
    return rates.length > 0 ? total(basis, totalOf(rates.map((rate) => [rate, ONE]))) : [];
  });
  const onUse = paid.filter(({ basis }) => basis === "unit");
  // With a heat factor or a choice of sales schedule there is no one total.
  if (onUse.length === 0 || onUse.some((each) => !each.perBookUnit || salesSchedulesOf(each).length > 0)) return fixed;
  const endsOf = (charge: Charge): Exact[] => blockEnds(charge).map((end) => end.div(charge.perBookUnit ?? ONE));
  const cuts = [...new Map(onUse.flatMap(endsOf).map((end) => [end.toFixed(), end])).values()].sort((a, b) =>
    a.comparedTo(b),
  );
  const stretches = [ZERO, ...cuts].map((start, at): RateInForce => {
    const rates = onUse.flatMap((charge): [Figure, Exact][] => {
      const tier = charge.tiers[endsOf(charge).filter((end) => end.lte(start)).length];
      return tier ? [[tier.rate.figure, charge.perBookUnit ?? ONE]] : [];
    });
    const end = cuts[at];
    return {
      ...total(unit, totalOf(rates)),
      ...(cuts.length > 0 && { over: quantity(start), through: end && quantity(end) }),
    };
  });
  return [...fixed, ...stretches];
}

/** Every rate in force on a day, schedule by schedule: its own charges, its riders, then its billing totals. */
export function ratesInForce(tariff: Tariff, day: CalendarDate): RateInForce[] {
  const lineage = lineageOf(tariff);
  const adviceOf = (number: string): string | undefined =>
    lineage.findLast(({ touched }) => touched.has(number))?.filing?.advice;
  return servedOn(tariff, day).flatMap((served) => [
    ...served.charges.flatMap((charge) => ratesOf(charge, served.schedule, adviceOf)),
    ...totalsOf(served, tariff.book.settings.unit, day),
  ]);
}
