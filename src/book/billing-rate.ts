import { type CalendarDate, dateOf, monthNumber } from "../core/date.ts";
import { labelOf, wrongArguments } from "../core/evaluate.ts";
import { ONE, ZERO } from "../core/exact.ts";
import { dollars, type Figure, formatFigure, quantity } from "../core/figure.ts";
import { type Place, Refusal, refuse } from "../core/finding.ts";
import type { Expression, Reference } from "../core/formula.ts";
import { compareNumbers } from "../core/numbering.ts";
import { suggest } from "../core/wording.ts";
import type { ChargeTerms } from "./charge.ts";
import { basisOf, billLineOf } from "./charge-rules.ts";
import { tierName } from "./definitions.ts";
import { termOf, within } from "./in-force.ts";
import type { Schedule, Schedules } from "./resolved-schedule.ts";
import { inSeason } from "./season.ts";
import type { UsageUnit } from "./settings.ts";
import { restated } from "./units.ts";

/** The functions that add up a schedule's charges and riders, with what each of those is per. */
export const BILLING_TOTALS: ReadonlyMap<string, "unit" | "month"> = new Map([
  ["billing_rate", "unit"],
  ["monthly_charge", "month"],
]);

/** A tariff whose figures are still being worked out. */
export interface Totalling {
  schedules: Schedules;
  unit: UsageUnit;
  day: CalendarDate;
  schedule(number: string): Schedule;
  figure(reference: Reference): Figure;
}

interface Member {
  owner: Schedule;
  name: string;
  terms: ChargeTerms;
}

/** After the schedule, in any order: a block's number, a month, and the name of a line of the bill. */
function choicesIn(
  args: readonly Expression[],
  place: Place,
): { block?: number; season?: CalendarDate; line?: string } {
  const choices = args.map((argument) => {
    const label = labelOf(argument) ?? wrongArguments("billing_rate(111, 2)", place);
    if (/^\d+$/.test(label)) return { block: Number(label) };
    const season = dateOf(2001, monthNumber(label), 15);
    return season ? { season } : { line: label };
  });
  const all = Object.assign({}, ...choices);
  return Object.keys(all).length === args.length ? all : wrongArguments("billing_rate(111, 2)", place);
}

/** The charges in force that every customer of a schedule pays: its own, then the riders. */
function membersOf(served: Schedule, { schedules, day }: Totalling): Member[] {
  const others = [...schedules.values()].filter((each) => each !== served);
  return [served, ...others.sort((a, b) => compareNumbers(a.number, b.number))].flatMap((owner) =>
    [...(owner.terms.charges ?? [])].flatMap(([name, terms]) => {
      // A charge that cannot be read might belong to the total.
      if (!terms) throw new Refusal([]);
      const applies = terms.applies_to?.some(({ value }) => value === served.number) ?? owner === served;
      const paid = applies && !terms.minimum && !terms.when && within(termOf(owner, name), day);
      return paid ? [{ owner, name, terms }] : [];
    }),
  );
}

function constant(figure: Figure): Expression {
  return { kind: "figure", figure, text: formatFigure(figure) };
}

/** `billing_rate(101)` as the sum that it stands for, so that an explanation or a workbook shows each rider. */
export function billingTotal(
  { name: total, args: [first, ...rest] }: Extract<Expression, { kind: "call" }>,
  tariff: Totalling,
  place: Place,
): Expression {
  const served = tariff.schedule(labelOf(first) ?? wrongArguments(`${total}(101)`, place));
  const { block, season, line } = choicesIn(rest, place);
  const fail = (problem: string, hint: string): never =>
    refuse("bad-formula", place, `${served.name} ${problem}`, hint);
  if (![...(served.terms.charges?.values() ?? [])].some((terms) => !terms?.applies_to))
    fail("has no charges of its own", "Name a schedule that customers are served under. Its riders are added for you.");

  const all = membersOf(served, tariff);
  const lines = all.map(({ terms }) => billLineOf(terms));
  if (line !== undefined && !lines.some((each) => each.toLowerCase() === line.toLowerCase()))
    fail(`has no bill line "${line}"`, suggest(line, new Set(lines)));
  const chosen = all.filter(({ terms }) => !line || billLineOf(terms).toLowerCase() === line.toLowerCase());
  const basis = BILLING_TOTALS.get(total);
  const members = chosen
    .filter(({ terms }) => {
      const counts = basisOf(terms, tariff.unit).basis === basis || (basis === "month" && terms.blocks?.[0]?.flat);
      if (counts && terms.season && !season)
        fail(`has ${terms.label} in part of the year only`, `Name a month, as in ${total}(${served.number}, January).`);
      return counts && (!terms.season || inSeason(terms.season, season ?? ""));
    })
    .map((member) => sourceOf(member, tariff, fail));

  const blocked = basis === "unit" ? members.filter(({ terms }) => (terms.blocks?.length ?? 0) > 1) : [];
  const count = blocked[0]?.terms.blocks?.length ?? 1;
  if (new Set(blocked.map((member) => sizesOf(member, tariff))).size > 1)
    fail("has charges whose blocks differ in size", "Add up the rates for each stretch of use by name.");
  if (block === undefined ? count > 1 : block < 1 || block > count) {
    const hint = count > 1 ? `Name one of them, as in ${total}(${served.number}, 1).` : "Leave the block out.";
    fail(count > 1 ? `has ${count} blocks` : "has no blocks here", hint);
  }
  const addends = members.map(({ owner, name, terms }): Expression => {
    const tier = tierName(name, terms, Math.min(block ?? 1, terms.blocks?.length ?? 1) - 1);
    const flat = basis === "month" && terms.blocks;
    const rate: Expression = { kind: "reference", schedule: owner.number, name: flat ? `${tier}.flat` : tier };
    const { unit = tariff.unit } = flat ? {} : basisOf(terms, tariff.unit);
    if (unit === tariff.unit) return rate;
    const factor =
      restated(ONE, tariff.unit, unit) ??
      fail(`has ${terms.label} per ${unit}, which needs a heat factor`, "Add up the rates by name.");
    const places = quantity(ONE.times((tariff.figure(rate).places ?? 0) + factor.decimalPlaces()));
    const scaled: Expression = { kind: "operation", operator: "*", left: rate, right: constant(quantity(factor)) };
    return { kind: "call", name: "round", args: [scaled, constant(places)] };
  });
  return addends.length > 0
    ? addends.reduce((left, right) => ({ kind: "operation", operator: "+", left, right }))
    : constant(dollars(ZERO));
}

function sizesOf({ owner, name, terms }: Member, tariff: Totalling): string {
  const sizes = (terms.blocks ?? []).flatMap(({ size }, at) =>
    size ? tariff.figure({ schedule: owner.number, name: `${tierName(name, terms, at)}.size` }).value.toFixed() : [],
  );
  return [basisOf(terms, tariff.unit).unit, ...sizes].join();
}

/** The charge that holds a member's rates, which with `rate_from` is another. */
function sourceOf(member: Member, tariff: Totalling, fail: (problem: string, hint: string) => never): Member {
  const [source, another] = member.terms.rate_from ?? [];
  if (!source) return member;
  if (another) fail(`takes ${member.terms.label} from one of several schedules`, "Add up the rates by name.");
  const owner = tariff.schedule(source.schedule ?? member.owner.number);
  const terms = owner.terms.charges?.get(source.name);
  // The link itself reports a name that is wrong.
  if (!terms) throw new Refusal([]);
  return { owner, name: source.name, terms };
}
