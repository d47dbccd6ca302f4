import { bookPlace } from "../../book/book.ts";
import type { Schedule } from "../../book/resolved-schedule.ts";
import { inSeason, parseSeason } from "../../book/season.ts";
import type { Tariff } from "../../book/tariff.ts";
import { restated, unitNamed } from "../../book/units.ts";
import { readService } from "../../calc/billing/read-service.ts";
import type { Service } from "../../calc/billing/service.ts";
import { Exact, round, sum, ZERO } from "../../core/exact.ts";
import { formatFigure, tryFigure } from "../../core/figure.ts";
import { refuse } from "../../core/finding.ts";
import { groupBy, memoize } from "../../core/memo.ts";
import { excerpt } from "../../core/wording.ts";
import type { FoundCharge } from "../../sheets/rates/charges.ts";
import { quantityOf } from "../../sheets/rates/tiers.ts";
import { classNamed } from "../../sheets/ties/reading.ts";
import { calculateBill, typedRequest } from "../bills/calculator.ts";
import { asRateToBill, type Billable, billablesFor, type RateToBill, readingFor } from "./billable.ts";

/** A bill that the analyst has worked out or seen, as she types it. */
export interface KnownBill {
  schedule: string;
  usage: string;
  total: string;
  /** Of the usage, where that is not the book's. */
  unit?: string;
  /** For seasonal rates. It also gives the days. */
  month?: string;
  days?: string;
}

export function totalOf({ total }: KnownBill, { book }: Tariff): Exact {
  const figure = tryFigure(total);
  if ((figure?.unit === "dollars" || figure?.unit === "number") && figure.value.decimalPlaces() <= 2)
    return figure.value;
  return refuse(
    "bad-bill",
    bookPlace(book),
    `"${excerpt(total)}" cannot be a bill's total`,
    "Give dollars and cents, such as 75.29.",
  );
}

const USUAL_DAYS = 30;

/** What a charge adds to this bill, line by line. A seasonal one needs the bill's month. */
function linesOf({ per = "", tiers, season }: FoundCharge, service: Service, { book }: Tariff): Exact[] | undefined {
  const { period, usage, days, unit = book.settings.unit } = service;
  if (season && !period) return undefined;
  if (season && period && !inSeason(parseSeason(season, bookPlace(book)), period.from)) return [];
  const [perUnit, length] = [unitNamed(per), period ? Number(period.to.slice(8)) : (days ?? USUAL_DAYS)];
  const whole = perUnit ? restated(usage, unit, perUnit) : new Exact(per === "day" ? length : 1);
  if (!whole) return undefined;
  let start = ZERO;
  return tiers.map(({ rate, size, to }) => {
    const from = start;
    start = quantityOf(to) ?? quantityOf(size)?.plus(from) ?? Exact.max(whole, from);
    return Exact.max(Exact.min(whole, start).minus(from), ZERO).times(rate.figure.value);
  });
}

interface Way {
  rates: Billable[];
  amount: Exact;
  /** The kinds of rate that the schedule calls for and this way leaves out. */
  omitted: number;
}

/** A total that is rounded apart from its parts can differ from them by some cents. */
const SLACK = "0.03";
const MOST = { ways: 3, forOneAmount: 3, open: 5_000 };

/** Sums of at most one rate from each kind that come near an amount. Of those that come to one cent, the fullest are kept. */
function waysTo(wanted: Exact, kinds: readonly Billable[][], amountOf: (rate: Billable) => Exact): Way[] {
  const ranges = kinds.map((kind) => [ZERO, ...kind.map(amountOf)]);
  let ways: Way[] = [{ rates: [], amount: ZERO, omitted: 0 }];
  for (const [at, kind] of kinds.entries()) {
    const least = wanted.minus(SLACK).minus(sum(ranges.slice(at + 1).map((range) => Exact.max(...range))));
    const most = wanted.plus(SLACK).minus(sum(ranges.slice(at + 1).map((range) => Exact.min(...range))));
    const next = ways
      .flatMap((way) => [
        ...kind.map((rate) => ({ ...way, rates: [...way.rates, rate], amount: way.amount.plus(amountOf(rate)) })),
        { ...way, omitted: way.omitted + 1 },
      ])
      .filter(({ amount }) => amount.gte(least) && amount.lte(most))
      .sort((a, b) => a.omitted - b.omitted);
    ways = [...groupBy(next, ({ amount }) => amount.toFixed(2)).values()]
      .flatMap((alike) => alike.slice(0, MOST.forOneAmount))
      .slice(0, MOST.open);
  }
  return ways.filter(({ rates }) => rates.length > 0);
}

/** Rates of one kind are alternatives: the schedule's own by their term, and a rider's by what they are per. */
function kindsOf(rates: readonly Billable[], home: Schedule): Billable[][] {
  const alike = groupBy(rates, ({ printed, charges }) =>
    [
      printed.term,
      ...charges.flatMap(({ per, tiers }) => tiers.map(({ rate }) => formatFigure(rate.figure) + per)),
    ].join(),
  );
  const kinds = groupBy(
    [...alike.values()].flatMap((own) => own.slice(0, 1)),
    ({ printed: { schedule, term }, charges }) =>
      `${schedule.number} ${schedule === home ? term : ""} ${Boolean(unitNamed(charges[0]?.per ?? ""))}`,
  );
  return [...kinds.values()];
}

const leavesOf = (rate: Billable): Billable[] => (rate.parts.length > 0 ? rate.parts.flatMap(leavesOf) : [rate]);

/** The lines that a bill may show for these rates: a grand total's subtotals, the rates themselves, or all their parts. */
function showings(rates: readonly Billable[]): Billable[][] {
  const subtotals = rates.flatMap((rate) =>
    rate.parts.filter(({ parts }) => parts.length > 0).length > 1 ? rate.parts : rate,
  );
  return [subtotals, [...rates], rates.flatMap(leavesOf)];
}

/**
 * The choices of rates that give a known bill to the cent, the likeliest first. Among many rates some can meet it by
 * chance, so these are for the analyst to read, and none is taken unasked.
 */
export function waysToBill(tariff: Tariff, known: KnownBill): RateToBill[][] {
  const { book, filing } = tariff;
  const [home, total] = [readingFor(tariff, known.schedule), totalOf(known, tariff)];
  const service = readService(typedRequest(known, bookPlace(book)));
  const billed = home.schedule.charges.length > 0 ? calculateBill(book, { ...known, advice: filing?.advice }).total : 0;
  const wanted = total.minus(billed);
  const all = billablesFor(tariff, home).filter(
    ({ called, charges }) => called && charges.every((charge) => linesOf(charge, service, tariff)),
  );
  const linesFor = memoize(({ charges }: Billable) => charges.flatMap((each) => linesOf(each, service, tariff) ?? []));
  const amountOf = memoize((rate: Billable) => sum(linesFor(rate)));
  const inTotals = new Set(all.flatMap(({ parts }) => parts));
  const open = all.filter((rate) => !inTotals.has(rate) && !amountOf(rate).isZero());
  // A bill has the rates of one class, and those that are for no class in particular.
  const common = classNamed(home.schedule.number);
  const classOf = ({ printed }: Billable): string => (printed.schedule === home.schedule ? printed.rateClass : common);
  const classes = [...new Set(open.map(classOf))].filter((each, _, found) => each !== common || found.length === 1);
  const ways = classes.flatMap((own) => {
    const rates = open.filter((rate) => [own, common].includes(classOf(rate)));
    return waysTo(wanted, kindsOf(rates, home.schedule), amountOf);
  });
  const givesByLine = (rates: readonly Billable[]): boolean =>
    sum(rates.flatMap(linesFor).map((line) => round(line, 2))).eq(wanted);
  // Charges that are billed already are known only by their rounded total, which may be off by a part of a cent.
  const givesInAll = (rates: readonly Billable[]): boolean => {
    const amount = sum(rates.map(amountOf));
    return billed === 0 ? round(amount, 2).eq(total) : amount.minus(wanted).abs().lt("0.01");
  };
  const byLine = book.settings.bill_rounding === "line";
  const choices = ways
    .sort((a, b) => a.omitted - b.omitted)
    .flatMap(({ rates }) => {
      const shown = showings(rates);
      const lines = (byLine ? undefined : shown.find(givesInAll)) ?? shown.find(givesByLine);
      return lines ? [lines.map((rate) => asRateToBill(rate, home))] : [];
    });
  return [...new Map(choices.map((rates) => [rates.map(({ id }) => id).join(), rates])).values()].slice(0, MOST.ways);
}
