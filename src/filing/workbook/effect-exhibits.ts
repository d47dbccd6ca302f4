import { unitsOf } from "../../book/settings.ts";
import type { Tariff } from "../../book/tariff.ts";
import { impactOf } from "../../calc/impact.ts";
import { billLines } from "../../calc/workpapers/bills.ts";
import { type ColumnOf, type Exhibit, inBrief, type Section, tabled } from "../../calc/workpapers/exhibit.ts";
import {
  constant,
  minus,
  operate,
  over,
  type Quantity,
  restated,
  rounded,
  sumOf,
} from "../../calc/workpapers/quantity.ts";
import { determinantInput, type Priced, type RevenueLine, revenueLines } from "../../calc/workpapers/revenue.ts";
import type { Exact } from "../../core/exact.ts";
import { formatFigure, unrounded } from "../../core/figure.ts";
import type { Sides } from "./rate-exhibits.ts";

type Shift = Record<"present" | "proposed" | "change", Quantity> & { percent?: Quantity };

function shiftOf(present: Quantity, proposed: Quantity): Shift {
  const change = minus(proposed, present);
  const share = present.figure.value.isZero() ? undefined : over(change, operate("abs", [present]));
  return { present, proposed, change, percent: share && rounded(restated(share, "percent"), 4) };
}

function sideBySide(section: Section, title: string, present: Priced, proposed: Priced, base: string): Exhibit {
  const labels = new Map(
    [...proposed.lines, ...present.lines, ...proposed.lines].map(({ key, label }) => [key, label]),
  );
  const columns = (name: string, { lines, total }: Priced): ColumnOf<string>[] => {
    const line = (key: string): RevenueLine | undefined => lines.find((each) => each.key === key);
    return [
      [`${name} quantity`, (key) => line(key)?.count],
      [`${name} rate`, (key) => line(key)?.rate],
      [`${name} amount`, (key) => line(key)?.amount, total],
    ];
  };
  return tabled(
    section,
    title,
    [...labels.keys()],
    [["Charge", (key) => labels.get(key)], ...columns(base, present), ...columns("Proposed", proposed)],
  );
}

function shiftColumns<Row>(pick: (row: Row) => Shift, total?: Shift): ColumnOf<Row>[] {
  return (["Present", "Proposed", "Change", "Percent"] as const).map((heading) => {
    const key = heading.toLowerCase() as keyof Shift;
    return [heading, (row) => pick(row)[key], total?.[key]];
  });
}

/** Each schedule's yearly revenue and typical bill at present and proposed rates. It adds their figures to `results`. */
export function effectExhibits(tariff: Tariff, names: Sides, results: Map<string, Quantity>): Exhibit[] {
  const units = unitsOf(tariff.book.settings.unit);
  const keep = (name: string, shift: Shift): Shift => {
    for (const [key, figure] of Object.entries(shift)) if (figure) results.set(`${name}.${key}`, figure);
    return shift;
  };
  const rows = impactOf(tariff).schedules.map((impact) => {
    const { key, schedule, movedFrom, present, steps } = impact;
    const name = movedFrom ? `${schedule.name} (from ${movedFrom.number})` : schedule.name;
    const follows = steps[0].from !== present;
    const base = follows ? "Prior" : "Present";
    // After another filing of the same day, this one's change is added to the amount of the day before.
    const shift = (from: Priced, to: Priced, amount: Exact): Shift => {
      const eve = constant(unrounded(amount, "dollars"));
      return follows ? shiftOf(eve, sumOf([eve, minus(to.total, from.total)])) : shiftOf(from.total, to.total);
    };
    const usage = determinantInput(impact.determinant, "typical use", impact.determinant.typicalUse);
    const earlier = names.present ?? names.proposed;
    const from = revenueLines(impact, "present", earlier);
    const to = revenueLines(impact, "proposed", names.proposed);
    const before = billLines(tariff, impact, "present", earlier, usage);
    const after = billLines(tariff, impact, "proposed", names.proposed, usage);
    return {
      name,
      usage,
      revenue: keep(`schedule.${key}.revenue`, shift(from, to, impact.revenue.present)),
      bill: keep(`schedule.${key}.bill`, shift(before, after, impact.bill.present)),
      exhibits: [
        sideBySide("Revenue", `A year's revenue, ${name}`, from, to, base),
        sideBySide("Bills", `Monthly bill at ${formatFigure(usage.figure)} ${units}, ${name}`, before, after, base),
      ],
    };
  });
  if (rows.length === 0) return [];
  const total = keep(
    "revenue",
    shiftOf(sumOf(rows.map(({ revenue }) => revenue.present)), sumOf(rows.map(({ revenue }) => revenue.proposed))),
  );
  type Row = (typeof rows)[number];
  const label: ColumnOf<Row> = ["Schedule", ({ name }) => name];
  const summaries = [
    tabled("Revenue", "A year's revenue by schedule", rows, [
      label,
      ...shiftColumns<Row>(({ revenue }) => revenue, total),
    ]),
    tabled("Bills", "Typical monthly bills", rows, [
      label,
      [`Use in ${units}`, ({ usage }) => usage],
      ...shiftColumns<Row>(({ bill }) => bill),
    ]),
  ];
  return [...rows.flatMap(({ exhibits }) => exhibits), ...summaries.map((each) => inBrief(each))];
}
