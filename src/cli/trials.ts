import type { Book } from "../book/book.ts";
import type { Shift } from "../calc/impact.ts";
import { shown } from "../calc/workpapers/exhibit.ts";
import { type Figure, formatFigure } from "../core/figure.ts";
import { sortFindings } from "../core/finding.ts";
import { comparedRates, shiftFigures, trialsData } from "../edit/adjustment-data.ts";
import { type Trial, type Try, trialsOf } from "../edit/trials.ts";
import { columns } from "./columns.ts";
import type { Context } from "./context.ts";
import { exhibitLines } from "./exhibits.ts";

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

function sideBySide(book: Book, all: readonly Trial[], headings: string[]): string[] {
  const tables = all.map((trial) => {
    const lines = [...(trial.rates.length === 0 ? movedResults(trial, all) : []), ...linesOf(book, trial)];
    return new Map(lines.map((line) => [line[0], line]));
  });
  const keys = [...new Set(all.flatMap(({ tried }) => tried.map(({ key }) => key)))];
  const labels = [...new Set(tables.flatMap((table) => [...table.keys()]))];
  const text = (figure: Figure | undefined): string | undefined => figure && formatFigure(figure);
  return columns("l".padEnd(all.length + 2, "r"), [
    ["", "Present", ...headings],
    ...keys.map((key) => [key, "", ...all.map(({ tried }) => tried.find((each) => each.key === key)?.value)]),
    [],
    ...labels.map((label) => [
      label,
      text(tables.find((table) => table.has(label))?.get(label)?.[1]),
      ...tables.map((table) => text(table.get(label)?.[2])),
    ]),
  ]);
}

export async function answerTrials(context: Context, advice: string, tries: Try[], details?: boolean): Promise<void> {
  const book = await context.book();
  const { base, trials } = await trialsOf(book, advice, tries);
  const names = trials.map((_, at) => (trials.length > 1 ? `Trial ${at + 1}` : "Trial"));
  const named = trials.flatMap(({ findings }, at) =>
    findings.map((each) => ({ ...each, message: `${names[at]}: ${each.message}` })),
  );
  context.report(sortFindings(named));
  context.answer(trialsData(book, { base, trials }, details), () => [
    ...(details ? trials : []).flatMap(({ calculation }, at) => [
      `${names[at]}\n`,
      ...exhibitLines(calculation.exhibits.filter(({ section }) => section !== "Trials")),
    ]),
    ...sideBySide(book, base ? [base, ...trials] : trials, base ? ["Workpapers", ...names] : names),
    "",
    trials[0]?.impact.schedules.length === 0 && "The filing has no determinants, so there are no bills or revenue.",
    "Nothing was written.",
  ]);
}
