import type { Filing } from "../../book/filing.ts";
import { type CalendarMonth, formatMonth } from "../../core/date.ts";
import { type Exact, sum, ZERO } from "../../core/exact.ts";
import { dollars, formatFigure } from "../../core/figure.ts";
import { error, type Finding, type Place, Refusal, refuse, warning } from "../../core/finding.ts";
import { monthsInWords } from "../../core/months.ts";
import { inBrief, listed, tabled } from "./exhibit.ts";
import type { Ledger } from "./ledger.ts";
import { input, isInput, plus, type Quantity, quantitiesUnder, sumOf } from "./quantity.ts";
import type { Work } from "./work.ts";

/** The rate or lump sum that a filing set for a large customer, without the revenue factor. */
export interface Settled {
  rate?: Quantity;
  lumpSum?: Quantity;
  months: number;
  /** What the customer was billed until then. */
  before: Billing;
}

/** The ledgers of one balance in the last filing that kept it. */
export interface Past {
  filing: Filing;
  /** The month at whose start they end. */
  start: CalendarMonth;
  filed: readonly Ledger[];
  /** The same, with actual figures in place of its estimates. */
  trued: readonly Ledger[];
  /** By large customer. */
  settled: ReadonlyMap<string, Settled>;
}

/** A past that is `undefined` never was. One that is a list of faults cannot be worked out. */
export type MaybePast = Past | Finding[] | undefined;

/** A balance as it opens. */
export interface Opening {
  opening: Quantity;
  accrued?: Quantity;
  /** For one that was carried. */
  trueUp?: Quantity;
}

/** A ledger's balance at the start of a month that it reaches. */
function standing({ months, closing, accrued, account }: Ledger, month: CalendarMonth): Opening {
  const at = months.findIndex((line) => line.month >= month);
  const line = months[at];
  return line
    ? { opening: line.opening, accrued: at > 0 ? months[at - 1]?.accrued : account.accrued }
    : { opening: closing, accrued };
}

function totalAt(ledgers: readonly Ledger[], month: CalendarMonth): Exact {
  return sum(ledgers.map((ledger) => standing(ledger, month).opening.figure.value));
}

function reaches({ start, trued }: Past, month: CalendarMonth): boolean {
  return month <= start && trued.some(({ months }) => month >= (months[0]?.month ?? start));
}

function gapHint({ start }: Past): string {
  return `Set from to ${start}, so that no month is left out or counted twice.`;
}

/** Refuses unless the last filing has the balance at the start of this month. */
export function pastAt(past: MaybePast, title: string, month: CalendarMonth, place: Place): Past {
  if (Array.isArray(past)) {
    const message = `${title} is carried from workpapers that cannot be worked out`;
    throw new Refusal([error("opening-balance", place, message, "Mend their faults, or type the balance."), ...past]);
  }
  if (!past) {
    const hint = "Mark the last filing as filed, or type the balance.";
    refuse("opening-balance", place, `${title} is carried, and no earlier filing that stands has it`, hint);
  }
  if (reaches(past, month)) return past;
  const message = `${title} opens in ${formatMonth(month)}, and Advice No. ${past.filing.advice} closes it at the start of ${formatMonth(past.start)}`;
  return refuse("opening-balance", place, message, gapHint(past));
}

export interface Carried extends Opening {
  label: string;
  filed: Quantity;
  /** What each month's actual figures added to the balance, with interest. */
  steps: [label: string, Quantity][];
}

/** The balance that was filed, and the true-up of each month that has since been restated. `name` picks one ledger. */
export function carriedFrom(past: Past, month: CalendarMonth, label: string, place: Place, name?: string): Carried {
  const [filed, trued] = [past.filed, past.trued].map((ledgers) =>
    ledgers.filter(({ account }) => name === undefined || account.name === name),
  ) as [Ledger[], Ledger[]];
  const behind = [...filed, ...trued].map(({ closing }) => closing);
  const amount = (value: Exact, words: string): Quantity => ({
    ...input(dollars(value), `${label}: ${words}`, place),
    behind,
  });
  const months = (trued[0]?.months ?? []).map((line) => line.month).filter((each) => each < month);
  const steps: Carried["steps"] = [];
  let found = ZERO;
  [...months, month].forEach((each, at) => {
    const difference = totalAt(trued, each).minus(totalAt(filed, each));
    const ended = months[at - 1];
    const words = `true-up of ${ended ? formatMonth(ended) : "earlier months"}`;
    if (!difference.eq(found)) steps.push([`${label}, ${words}`, amount(difference.minus(found), words)]);
    found = difference;
  });
  const asFiled = amount(totalAt(filed, month), `balance in Advice No. ${past.filing.advice}`);
  const idle = trued.flatMap((ledger) => standing(ledger, month).accrued?.figure.value ?? []);
  const trueUp = sumOf(steps.map(([, each]) => each));
  const accrued = idle.length > 0 ? amount(sum(idle), "interest not yet compounded") : undefined;
  return { label, filed: asFiled, steps, trueUp, opening: plus(asFiled, trueUp), accrued };
}

export function showCarried(work: Work, title: string, past: Past, month: CalendarMonth, rows: Carried[]): void {
  const heading = `${title}, carried from Advice No. ${past.filing.advice}`;
  const steps = rows.flatMap((row) => row.steps);
  work.exhibits.push(
    inBrief(
      tabled("Ledgers", heading, rows, [
        ["Balance", ({ label }) => label.replace(`${title}, `, "")],
        ["As filed", ({ filed }) => filed],
        ["True-up", ({ trueUp }) => trueUp],
        [`Start of ${formatMonth(month)}`, ({ opening }) => opening],
      ]),
    ),
    ...(steps.length > 0 ? [listed("Ledgers", `${title}, true-up by month`, steps)] : []),
  );
}

/** Where the last filing's balance began, as the second place of a finding. */
function placeOf({ filed, filing }: Past): Place {
  const openings = quantitiesUnder(filed.map(({ account }) => account.opening));
  return [...openings].findLast(isInput)?.place ?? filing.terms.place;
}

/** An opening balance must be where the last filing left it. Vintages may be regrouped, so long as their sum holds. */
export function openingTies(
  past: Past,
  title: string,
  month: CalendarMonth,
  ledgers: readonly Ledger[],
  place: Place,
): Finding[] {
  const { advice } = past.filing;
  const related = placeOf(past);
  if (!reaches(past, month)) {
    const message =
      month > past.start
        ? `${title} opens in ${formatMonth(month)}, and Advice No. ${advice} kept it only to the start of ${formatMonth(past.start)}`
        : `${title} opens in ${formatMonth(month)}, before the months that Advice No. ${advice} has for it`;
    return [{ ...warning("opening-balance", place, message, gapHint(past)), related }];
  }
  const names = (each: readonly Ledger[]): string => each.map(({ account }) => account.name).join("\n");
  const pairs =
    ledgers.length > 1 && names(ledgers) === names(past.trued)
      ? ledgers.map((ledger, at) => ({
          label: `${title}, ${ledger.account.name}`,
          own: [ledger],
          from: at,
          to: at + 1,
        }))
      : [{ label: title, own: ledgers, from: 0, to: undefined }];
  return pairs.flatMap(({ label, own, from, to }) => {
    const opening = sum(own.map((ledger) => standing(ledger, month).opening.figure.value));
    const [filed, trued] = [past.filed, past.trued].map((all) => totalAt(all.slice(from, to), month)) as [Exact, Exact];
    if (opening.eq(trued)) return [];
    const shown = (value: Exact): string => formatFigure(dollars(value));
    const since = trued.eq(filed) ? "" : `, or ${shown(trued)} with the actual figures since`;
    const message = `${label} opens ${formatMonth(month)} at ${shown(opening)}, and Advice No. ${advice} left it at ${shown(filed)}${since}`;
    const hint = 'Write "carried" in place of the figure. If the balance was changed on purpose, accept this warning.';
    const typed = own.findLast(({ account }) => isInput(account.opening))?.account.opening.place;
    return [
      {
        ...warning("opening-balance", typed ?? place, message, hint),
        related: placeOf({ ...past, filed: past.filed.slice(from, to) }),
      },
    ];
  });
}

/** Months that had not ended when the last filing was issued were estimates. */
export function standingEstimates({ papers }: Work, key: string, month: CalendarMonth, place: Place): Finding[] {
  const trued = papers.earlier.get(key)?.papers?.trued;
  const months = trued?.ownMonths.filter((each) => each >= trued.filing.issued.slice(0, 7) && each < month) ?? [];
  if (!trued || months.length === 0) return [];
  const message = `The estimates of Advice No. ${trued.filing.advice} for ${monthsInWords(months)} are not trued up`;
  const hint = "Close those months, or add their actual figures to this filing's tables.";
  return [warning("estimate-stands", place, message, hint)];
}

/** What a customer is billed toward its balance, without the revenue factor. */
export interface Billing {
  rateIn(month: CalendarMonth): Quantity | undefined;
  lumpSumIn(month: CalendarMonth): Quantity | undefined;
}
