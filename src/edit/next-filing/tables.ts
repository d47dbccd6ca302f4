import type { Book } from "../../book/book.ts";
import { actualTables } from "../../book/workpapers/actuals.ts";
import { closesOf } from "../../book/workpapers/closes.ts";
import { carries, latestYearDue } from "../../book/workpapers/earlier.ts";
import { formulaLayouts, readFormulaTables } from "../../book/workpapers/formula-tables.ts";
import { layoutsOf, type TableName } from "../../book/workpapers/layouts.ts";
import { closeWith, isUnfilled, monthOf } from "../../book/workpapers/months.ts";
import { monthsFrom, type WorkpaperPlan } from "../../book/workpapers/plan.ts";
import { sourcesOf, stemOf } from "../../book/workpapers/sources.ts";
import {
  type Column,
  type Layout,
  readLaidOut,
  type Table,
  type TableRow,
  unitsFor,
  wordIn,
} from "../../book/workpapers/table.ts";
import { addMonths, type CalendarMonth } from "../../core/date.ts";
import { tryFigure } from "../../core/figure.ts";
import { keepRefusal } from "../../core/finding.ts";
import { monthsBetween } from "../../core/months.ts";
import { blankOfRow, type Cells, cellsOfRow, type RowToWrite, tableCells } from "../table-files.ts";

interface Periods {
  book: Book;
  last: WorkpaperPlan;
  next: WorkpaperPlan;
}

const blankMonth = (month: CalendarMonth): RowToWrite => new Map([["month", month]]);

/** The months that had not ended when the last filing was issued, and then those of the new period, unless closed. */
function actualRows(
  { book, last, next }: Periods,
  name: TableName,
  { key }: Layout,
  old: TableRow[],
): RowToWrite[] | undefined {
  const table = actualTables(next).find((each) => each.name === name);
  if (!table) return undefined;
  const before = carries(next.terms) ? actualTables(last).find(({ role }) => role === table.role)?.months : [];
  const estimated = (before ?? []).filter((month) => month >= last.filing.issued.slice(0, 7));
  const open = [...new Set([...estimated, ...table.months])].filter(
    (month) => !closeWith(closesOf(book), table.role, month),
  );
  if (key.length === 1) return open.map(blankMonth);
  // Deals come back with the season, and customers are those of the latest month.
  const latest = old.map(monthOf).sort().at(-1);
  return open.flatMap((month) => {
    const alike = key.includes("deal")
      ? old.map(monthOf).findLast((each) => each.slice(5) === month.slice(5))
      : undefined;
    return old.filter((row) => monthOf(row) === (alike ?? latest)).map((row) => blankOfRow(row, month));
  });
}

/** What is still true is kept. What is new each period is left blank, so that it cannot be forgotten. */
function nextRows(periods: Periods, name: TableName, layout: Layout, old: TableRow[]): RowToWrite[] {
  const { last, next } = periods;
  const { sales, weather, cost_of_gas: gas, large_customers: large } = next.terms;
  const passed = monthsBetween(last.start, next.start);
  const ahead = old.filter((row) => next.year.includes(monthOf(row)));
  const actual = actualRows(periods, name, layout, old);
  if (actual) return actual;
  if (name === large?.table) return old.map((row) => new Map([...cellsOfRow(row), ["opening", ""]]));
  if (name === gas?.unaccounted.table) {
    const latest = Math.max(latestYearDue(next.start) - 10, ...old.map((row) => Number(wordIn(row, "year"))));
    const years = Array.from({ length: Math.max(latestYearDue(next.start) - latest, 0) }, (_, at) => latest + 1 + at);
    return [...old.map(cellsOfRow), ...years.map((year) => new Map([["year", String(year)]]))];
  }
  if (name === gas?.hedges || name === gas?.storage?.table) {
    const isKnown = (month: CalendarMonth): boolean =>
      last.year.includes(month) || ahead.some((row) => monthOf(row) === month && !row.words.has("deal"));
    return [...ahead.map(cellsOfRow), ...next.year.filter((month) => !isKnown(month)).map(blankMonth)];
  }
  if (name === sales || name === weather?.table) {
    const first = old.map(monthOf).sort()[0];
    if (first && passed < 12 && addMonths(first, 23) >= next.start) return old.map(cellsOfRow);
    return monthsFrom(first ? addMonths(first, Math.ceil(passed / 12) * 12) : next.start, 12).map(blankMonth);
  }
  const through = name === gas?.forwards?.table ? gas.forwards.window?.through : undefined;
  if (layout.months) return layout.months.map((month) => new Map([...blankMonth(month), ["date", through ?? ""]]));
  return old.map((row) => (passed < 12 ? cellsOfRow(row) : blankOfRow(row)));
}

/** A table of the formulas keeps its columns and the names of its rows. Months move on, and keep only figures that were actual. */
function formulaCells({ book, last, next }: Periods, { title, rows: old }: Table): Cells {
  const named = (row: TableRow): string[] =>
    [...row.words].flatMap(([name, { text }], at) => (at === 0 || !tryFigure(text) ? name : []));
  const words = [...new Set(old.flatMap(named))].map((name): Column => ({ name, kind: "text" }));
  const figures = [...new Set(old.flatMap((row) => [...row.figures.keys()]))].map(
    (name): Column => ({ name, kind: "figure" }),
  );
  const rows = old.map((row) => {
    if (!row.words.has("month")) return blankOfRow(row);
    const month = addMonths(monthOf(row), monthsBetween(last.start, next.start));
    const others = (each: TableRow): string => [...blankOfRow(each, "").values()].join();
    const same = old.find((each) => monthOf(each) === month && others(each) === others(row));
    return same && month < last.filing.issued.slice(0, 7) ? cellsOfRow(same) : blankOfRow(row, month);
  });
  return tableCells(book, { title, columns: [...words, ...figures], key: [] }, rows, old);
}

export interface NextTables {
  /** By name. */
  tables: Map<string, Cells>;
  /** The last filing kept them in one workbook. */
  inWorkbook: boolean;
}

/** The next filing's tables. One that names a place in the analyst's own workbook stays there. */
export async function nextTables(periods: Periods): Promise<NextTables> {
  const { book, last, next } = periods;
  const sources = sourcesOf(book, last.filing);
  const units = unitsFor(book, last.filing, next.terms.cost_of_gas?.prices_per);
  const result: NextTables = { tables: new Map(), inWorkbook: false };
  const add = async (name: TableName, cells: Cells): Promise<void> => {
    if (name.value.includes("!")) return;
    const file = (await sources.find(name).catch((thrown) => keepRefusal([], thrown)))?.[0]?.file ?? "";
    result.tables.set(stemOf(name.value).replace(/^.*[\\/]/, ""), cells);
    result.inWorkbook ||= /(^|\/)(inputs|workpapers)\.xls[xm]$/i.test(file);
  };
  for (const [name, layout] of layoutsOf(next)) {
    const whole = { ...layout, cover: undefined, wanted: (row: TableRow) => !isUnfilled(row, layout) };
    const old = await sources
      .gridsOf(name)
      .then((grids) => readLaidOut(grids, whole, units, []).rows)
      .catch((thrown) => keepRefusal([], thrown));
    await add(name, tableCells(book, layout, nextRows(periods, name, layout, old ?? []), old, units.prices));
  }
  for (const [name, layout] of formulaLayouts(next)) await add(name, tableCells(book, layout, []));
  for (const [name, table] of await readFormulaTables(last, sources, units, { faults: [], findings: [] }))
    await add(name, formulaCells(periods, table));
  return result;
}
