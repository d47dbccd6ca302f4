import type { Filing } from "../book/filing.ts";
import { chainOf } from "../book/order.ts";
import { unitsOf } from "../book/settings.ts";
import { chargesOn, type Tariff } from "../book/tariff.ts";
import {
  billsByUse,
  changeIn,
  type Impact,
  impactOf,
  rowLabel,
  type ScheduleImpact,
  type Shift,
} from "../calc/impact.ts";
import { percentChange } from "../core/arithmetic.ts";
import { type Exact, sum } from "../core/exact.ts";
import { dollars, quantity, roundFigure } from "../core/figure.ts";
import type { Place } from "../core/finding.ts";
import { titleOf, withoutShouting } from "../core/wording.ts";
import type { Chart } from "../document/model.ts";
import { blocksValue, type Data, type FigureValue, figureValue } from "../document/template/values.ts";

export interface Places {
  rates: number;
  revenue: number;
  percent: number;
}

/** How the letter rounds what it quotes: the filing's word, then the book's. */
export function letterPlaces(tariff: Tariff, filing: Filing): Places {
  const given = [tariff.book.settings.rounding, ...chainOf(filing).map(({ terms }) => terms.rounding)];
  const places = (key: keyof Places): number | undefined => given.findLast((each) => each?.[key] !== undefined)?.[key];
  return {
    rates: places("rates") ?? impactOf(tariff).places,
    revenue: places("revenue") ?? 0,
    percent: places("percent") ?? 2,
  };
}

function shiftFacts(shift: Shift, name: string, places: number, percentPlaces: number, source?: Place): Data {
  const amount = (value: Exact, key: string): FigureValue =>
    figureValue(dollars(value, places), `${name}.${key}`, { source });
  const share = percentChange(shift.present, shift.proposed);
  return {
    present: amount(shift.present, "present"),
    proposed: amount(shift.proposed, "proposed"),
    change: amount(changeIn(shift), "change"),
    percent: share && figureValue(roundFigure(share, percentPlaces), `${name}.percent`, { source }),
    changed: !changeIn(shift).isZero(),
    rises: changeIn(shift).gt(0),
  };
}

function chartOf(tariff: Tariff, { schedule }: ScheduleImpact, levels: [Exact, Shift][]): Chart {
  const points = (key: keyof Shift): [number, number][] =>
    levels.map(([usage, shift]) => [Number(usage.toFixed()), Number(shift[key].toFixed())]);
  return {
    kind: "chart",
    title: `Monthly bill by use, ${schedule.name}`,
    xTitle: `Use in ${unitsOf(tariff.book.settings.unit)}`,
    yPrefix: "$",
    series: [
      { name: "Present", points: points("present") },
      { name: "Proposed", points: points("proposed") },
    ],
  };
}

/** The row whose bill the letter quotes: the first residential one, or else the first. */
export function typicalRow({ schedules }: Impact): number {
  return Math.max(
    schedules.findIndex(({ schedule }) => schedule.terms.class === "residential"),
    0,
  );
}

/** What templates know of the effect on rates, bills and revenue. */
export function impactFacts(tariff: Tariff, places: Places, impact: Impact = impactOf(tariff), prefix = ""): Data {
  const charges = impact.schedules.flatMap(({ schedule }) => chargesOn(tariff, schedule));
  const headingOf = (part: string): string => {
    const labels = new Set(charges.flatMap(({ name, label, terms }) => (name === part && !terms.part ? [label] : [])));
    return tariff.book.settings.parts?.get(part) ?? (labels.size === 1 ? [...labels].join() : titleOf(part));
  };
  const scheduleFacts = (each: ScheduleImpact): Data => {
    const { schedule, determinant } = each;
    const name = `${prefix}schedule.${each.key}`;
    const service = schedule.terms.service ?? withoutShouting(schedule.title);
    const source = determinant.place;
    const count = (value: Exact, key: string): FigureValue =>
      figureValue(quantity(value), `${name}.${key}`, { source });
    const part = (key: string): Data | undefined => {
      const shift = each.parts.get(key);
      return shift && shiftFacts(shift, `${name}.part.${key}`, places.rates, 2, source);
    };
    const levels = billsByUse(each);
    return {
      number: rowLabel(each),
      title: schedule.title,
      service,
      a_service: `${/^[aeio]/i.test(service) ? "An" : "A"} ${service}`,
      customers: count(determinant.customers, "customers"),
      typical_use: count(determinant.typicalUse, "typical_use"),
      annual_use: count(determinant.annualUse, "annual_use"),
      columns: impact.parts.map((key) => ({ change: part(key)?.change })),
      part: Object.fromEntries([...each.parts.keys()].map((key) => [key, part(key)])),
      rate: shiftFacts(each.rate, `${name}.rate`, places.rates, 2, source),
      full_rate: shiftFacts(each.rate, `${name}.full_rate`, impact.places, 2, source),
      bill: shiftFacts(each.bill, `${name}.bill`, 2, places.percent, source),
      revenue: shiftFacts(each.revenue, `${name}.revenue`, 0, 2, source),
      levels: levels.map(([usage, shift], at) => ({
        usage: count(usage, `levels.${at}.usage`),
        ...shiftFacts(shift, `${name}.levels.${at}`, 2, 2, source),
      })),
      chart: blocksValue(levels.length > 1 ? [chartOf(tariff, each, levels)] : []),
    };
  };
  const schedules = impact.schedules.map(scheduleFacts);
  const affected = impact.schedules.filter(
    ({ revenue, rate, movedFrom }) => movedFrom || !changeIn(revenue).isZero() || !changeIn(rate).isZero(),
  );
  const known = schedules.length > 0;
  return {
    parts: impact.parts.map((name) => ({ name, heading: headingOf(name) })),
    schedules,
    schedule: Object.fromEntries(impact.schedules.map(({ key }, at) => [key, schedules[at]])),
    typical: schedules[typicalRow(impact)],
    revenue: known ? shiftFacts(impact.revenue, `${prefix}revenue`, places.revenue, places.percent) : undefined,
    total_revenue: known ? shiftFacts(impact.revenue, `${prefix}total_revenue`, 0, 2) : undefined,
    customers: known ? figureValue(quantity(impact.customers), `${prefix}customers`) : undefined,
    customers_affected: known
      ? figureValue(
          quantity(sum(affected.map(({ determinant }) => determinant.customers))),
          `${prefix}customers_affected`,
        )
      : undefined,
    any_increase: impact.schedules.some(({ revenue }) => changeIn(revenue).gt(0)),
  };
}
