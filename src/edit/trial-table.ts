import type { Book } from "../book/book.ts";
import type { Shift } from "../calc/impact.ts";
import { shown } from "../calc/workpapers/exhibit.ts";
import { type Figure, formatFigure } from "../core/figure.ts";
import { comparedRates, shiftFigures } from "./adjustment-data.ts";
import type { Trial } from "./trials.ts";

type Line = [label: string, present: Figure | undefined, proposed: Figure | undefined];

function linesOf(book: Book, trial: Trial): Line[] {
  const { schedules, revenue } = trial.impact;
  const line = (label: string, shift: Shift, places: number): Line => {
    const { present, proposed } = shiftFigures(shift, places);
    return [label, present, proposed];
  };
  const total = shiftFigures(revenue, 0);
  const totals: Line[] = [
    line("Revenue in all", revenue, 0),
    ["Change in revenue", undefined, total.change],
    ["Percent", undefined, total.percent],
  ];
  return [
    ...comparedRates(book, trial).map(({ name, figures: [present, proposed] }): Line => [name, present, proposed]),
    ...schedules.map(({ schedule, determinant, bill }) =>
      line(`Bill, ${schedule.name}, at ${determinant.typicalUse}`, bill, 2),
    ),
    ...schedules.map((each) => line(`Revenue, ${each.schedule.name}`, each.revenue, 0)),
    ...(schedules.length > 0 ? totals : []),
  ];
}

/** The results that the trials move, for workpapers that set no rate. */
function movedResults(trial: Trial, all: readonly Trial[]): Line[] {
  return [...trial.calculation.results]
    .filter(([name, { figure }]) =>
      all.some((each) => !each.calculation.results.get(name)?.figure.value.eq(figure.value)),
    )
    .map(([name, { figure }]) => [name, undefined, shown(figure)]);
}

/** A row for each rate, bill and revenue: its name, its present figure, and its figure in each trial. */
export function trialRows(book: Book, all: readonly Trial[]): [label: string, ...figures: (string | undefined)[]][] {
  const tables = all.map((trial) => {
    const lines = [...(trial.rates.length === 0 ? movedResults(trial, all) : []), ...linesOf(book, trial)];
    return new Map(lines.map((line) => [line[0], line]));
  });
  const text = (figure: Figure | undefined): string | undefined => figure && formatFigure(figure);
  return [...new Set(tables.flatMap((table) => [...table.keys()]))].map((label) => [
    label,
    text(tables.find((table) => table.has(label))?.get(label)?.[1]),
    ...tables.map((table) => text(table.get(label)?.[2])),
  ]);
}
