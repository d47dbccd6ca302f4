import type { Balances } from "../../calc/workpapers/balances.ts";
import { sumOf, times } from "../../calc/workpapers/quantity.ts";
import { salesOf } from "../../calc/workpapers/sales.ts";
import { COMPONENTS } from "../../calc/workpapers/work.ts";
import type { CalendarMonth } from "../../core/date.ts";
import { dollars, type Figure, formatFigure } from "../../core/figure.ts";
import { attempt } from "../../core/finding.ts";
import { AMOUNTS, type BookedLine } from "../../reports/books/lines.ts";
import type { Keepers } from "../../reports/books/periods.ts";
import { type YamlValue, yamlOf } from "../yaml-splice.ts";

export type Fields = [key: string, value: YamlValue | undefined][];

const mapOf = (fields: Fields): Map<string, YamlValue> =>
  new Map(fields.flatMap(([key, value]) => (value === undefined ? [] : [[key, value]])));

/** With every place that it has, up to those that a month by days gives a rate. */
function inFull({ value, unit }: Figure, least: number): string {
  const places = Math.max(Math.min(value.decimalPlaces(), 12) - (unit === "percent" ? 2 : 0), least);
  return formatFigure({ value: value.toDecimalPlaces(12), unit, places, notation: {} });
}

export function entryFields(lines: readonly BookedLine[]): Fields {
  const entries = lines.map(({ key, title, sub_account: sub, amounts, annualRate, journal }) =>
    mapOf([
      ["key", key],
      ["title", title],
      ["sub_account", sub],
      ...AMOUNTS.map((name): Fields[number] => [name, formatFigure(dollars(amounts[name]))]),
      ["annual_rate", annualRate && inFull({ ...annualRate, unit: "percent" }, 2)],
      ["journal", journal],
    ]),
  );
  return [["entries", entries]];
}

/** How the month's deferrals came about, and what the test for an out-of-cycle filing needs. */
export function costFields(periods: readonly Balances[], { filed }: Keepers, month: CalendarMonth): Fields {
  const { deferrals, work } = periods.findLast((each) => each.deferrals?.months.includes(month)) ?? {};
  if (!deferrals || !work) return [];
  const { out_of_cycle: test, sales, place } = work.papers.terms;
  const costs = COMPONENTS.map((component): Fields[number] => {
    const deferral = deferrals[component].get(month);
    if (!deferral) return [component, undefined];
    const { sold, embedded, actual, share, rates } = deferral;
    const inYear = [...rates].map(
      ([payer, rate]) => sales && attempt([], () => times(salesOf(work, place).inYear([payer]), rate)),
    );
    const fields: Fields = [
      ["sales", inFull(sold.figure, 0)],
      ["embedded", inFull({ ...embedded.figure, unit: "dollars" }, 2)],
      ["actual", inFull({ ...actual.figure, unit: "dollars" }, 2)],
      ["share", inFull({ ...share.figure, unit: "percent" }, 0)],
      ["yearly", sales && formatFigure(dollars(sumOf(inYear).figure.value))],
    ];
    return [component, mapOf(fields)];
  });
  const threshold = test && attempt([], () => work.terms.inMonth(month, test.threshold, "Threshold", "share"));
  const since = filed.findLast(({ start, terms }) => start <= month && terms.cost_of_gas)?.start ?? deferrals.months[0];
  return [
    ["costs", mapOf(costs)],
    [
      "out_of_cycle",
      threshold &&
        mapOf([
          ["since", since],
          ["threshold", inFull({ ...threshold.figure, unit: "percent" }, 0)],
        ]),
    ],
  ];
}

export function recordBytes(fields: Fields): Uint8Array {
  return Buffer.from(`# Written by close. To change a closed month, post an adjustment.\n${yamlOf(mapOf(fields))}`);
}
