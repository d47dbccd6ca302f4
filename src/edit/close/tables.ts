import type { Book } from "../../book/book.ts";
import { actualTables } from "../../book/workpapers/actuals.ts";
import { closesOf } from "../../book/workpapers/closes.ts";
import { STORAGE } from "../../book/workpapers/earlier.ts";
import { layoutsOf, type TableName } from "../../book/workpapers/layouts.ts";
import { closedRows, closeWith, isUnfilled, monthOf } from "../../book/workpapers/months.ts";
import type { WorkpaperPlan } from "../../book/workpapers/plan.ts";
import { stemOf } from "../../book/workpapers/sources.ts";
import { folded, type Layout, type Table, type TableRow, type Units, unitsFor } from "../../book/workpapers/table.ts";
import { readFilled } from "../../book/workpapers/unfilled.ts";
import { type CalendarMonth, formatMonth } from "../../core/date.ts";
import { attempt, error, type Finding, Refusal, refuse, startOf, warning } from "../../core/finding.ts";
import { groupBy } from "../../core/memo.ts";
import { monthsInWords } from "../../core/months.ts";
import { listInWords } from "../../core/wording.ts";
import type { Grid } from "../../files/table/grid.ts";
import { readGrids } from "../../files/table/table.ts";
import type { Keepers } from "../../reports/books/periods.ts";
import type { Attachment } from "../attachments.ts";

/** A table that a month's close takes. */
export interface MonthTable {
  role: string;
  name: TableName;
  /** What its file or worksheet is called. */
  stem: string;
  layout: Layout;
  optional?: boolean;
}

export function tablesOfMonth({ filed, after }: Keepers, month: CalendarMonth): MonthTable[] {
  const tables = new Map<string, MonthTable>();
  const add = (plan: WorkpaperPlan, role: string, name: TableName, optional?: boolean): void => {
    const stem = stemOf(name.value.split("!")[1] ?? name.value).replace(/^.*[\\/]/, "");
    tables.set(role, { role, name, stem, layout: layoutsOf(plan).get(name) as Layout, optional });
  };
  for (const plan of [...filed, ...after])
    for (const { role, name, months } of actualTables(plan)) if (months.includes(month)) add(plan, role, name);
  const storing = filed.findLast(({ start, terms }) => start <= month && terms.cost_of_gas?.storage);
  if (storing?.terms.cost_of_gas?.storage) add(storing, STORAGE, storing.terms.cost_of_gas.storage.table, true);
  return [...tables.values()];
}

function isCalled({ file, worksheet }: Grid, { stem, role }: MonthTable): boolean {
  const names = [worksheet ?? "", stemOf(file.replace(/^.*[\\/]/, ""))].map(folded);
  return names.includes(folded(stem)) || names.includes(folded(role));
}

function contentOf(rows: readonly TableRow[]): string {
  const cells = rows.flatMap(({ label, figures }) =>
    [...figures].map(([name, { figure, scale }]) => `${label.toLowerCase()} ${name} ${figure.value.times(scale ?? 1)}`),
  );
  return cells
    .filter((cell) => !cell.endsWith(" 0"))
    .sort()
    .join();
}

/** A workbook that is kept from month to month may have been corrected in a month that is closed. */
async function changedMonths(
  book: Book,
  grids: Grid[],
  { role, layout }: MonthTable,
  units: Units,
  month: CalendarMonth,
): Promise<Finding[]> {
  const closes = closesOf(book);
  const wanted = (row: TableRow): boolean =>
    monthOf(row) !== month && closeWith(closes, role, monthOf(row)) !== undefined && !isUnfilled(row, layout);
  const typed = attempt([], () => readFilled(grids, { ...layout, cover: undefined, wanted }, units, []));
  const differing: TableRow[] = [];
  for (const [each, rows] of groupBy(typed?.rows ?? [], monthOf)) {
    const close = closeWith(closes, role, each);
    if (close && contentOf((await closedRows({ book, units }, close, role, layout)).rows) !== contentOf(rows))
      differing.push(...rows);
  }
  if (!differing[0]) return [];
  const message = `${layout.title}: the figures for ${monthsInWords(differing.map(monthOf))} differ from those that were closed`;
  return [
    warning("closed-month", differing[0].place, message, "The closed figures stand until you post an adjustment."),
  ];
}

/**
 * The month's rows of each table. A table is known by the name of its file or worksheet, or else by its headings.
 * Rows of other months are passed over. An adjustment may leave tables out.
 */
export async function readMonth(
  book: Book,
  month: CalendarMonth,
  tables: readonly MonthTable[],
  files: readonly Attachment[],
  { adjusting, findings }: { adjusting: boolean; findings: Finding[] },
): Promise<Map<MonthTable, Table>> {
  const units = unitsFor(book);
  const grids = (await Promise.all(files.map(({ name, bytes }) => readGrids(bytes, name)))).flat();
  let unnamed = grids.filter((grid) => !tables.some((table) => isCalled(grid, table)));
  const read = new Map<MonthTable, Table>();
  const faults: Finding[] = [];
  for (const table of tables) {
    const { layout, optional, stem, name } = table;
    const cover = optional || !layout.cover ? undefined : "exactly";
    const wanted = (row: TableRow): boolean => monthOf(row) === month && !(optional && isUnfilled(row, layout));
    const rowsIn = (own: Grid[], into: Finding[]): Table =>
      readFilled(own, { ...layout, months: [month], cover, wanted }, units, into);
    const headed = (grid: Grid): boolean =>
      attempt([], () => readFilled([grid], { ...layout, cover: undefined, wanted: () => false }, units, [])) !==
      undefined;
    const called = grids.filter((grid) => isCalled(grid, table));
    const own = called.length > 0 ? called : unnamed.filter(headed);
    // Two ledgers have the same headings, so only their names can tell them apart.
    const twins = tables.filter(
      (other) => other.role.startsWith("ledger-") && !grids.some((grid) => isCalled(grid, other)),
    );
    const sources = [...new Set(own.map(({ file }) => file))];
    if (sources.length > 1 || (called.length === 0 && own.length > 1)) {
      const places = own.map(({ file, worksheet }) => (worksheet ? `${file}!${worksheet}` : file));
      faults.push(
        error(
          "duplicate",
          name.place,
          `The table "${stem}" could be ${listInWords(places, "or")}`,
          `Give one of them alone, or call it ${stem}.`,
        ),
      );
    } else if (own.length > 0 && !(called.length === 0 && twins.length > 1 && twins.includes(table))) {
      unnamed = unnamed.filter((grid) => !own.includes(grid));
      const rows = attempt(faults, () => rowsIn(own, findings));
      if (rows && (rows.rows.length > 0 || !optional)) read.set(table, rows);
      findings.push(...(await changedMonths(book, own, table, units, month)));
    } else if (!optional && !adjusting) {
      const columns = layout.columns.filter((column) => !column.optional).map((column) => column.name);
      const message = `${formatMonth(month)} also needs the table "${stem}": ${layout.title}`;
      faults.push(
        error(
          "no-workpapers",
          name.place,
          message,
          `Give a file or worksheet of that name, with the columns ${listInWords(columns)}.`,
        ),
      );
    }
  }
  if (faults.length > 0) throw new Refusal(faults);
  const first = tables.find(({ optional }) => !optional);
  if (read.size === 0 && grids[0] && first)
    readFilled([grids[0]], { ...first.layout, months: [month], cover: "exactly" }, units, []);
  const taken = tables.length > 0 ? `It takes ${listInWords(tables.map(({ stem }) => stem))}.` : "It takes no table.";
  for (const [file, own] of groupBy(grids, (grid) => grid.file))
    if (own.every((grid) => unnamed.includes(grid)))
      findings.push(warning("unused-input", startOf(file), `The close reads nothing from ${file}`, taken));
  return read;
}

export function noLedger({ filed }: Keepers, month: CalendarMonth): never {
  const { filing, terms, start } = filed[0] as WorkpaperPlan;
  const hint =
    month >= start
      ? `${filing.advice} is still a draft, and its rates are not in force. Mark it as filed first.`
      : "The books start with the first month of the earliest workpapers.";
  return refuse("closed-month", terms.place, `No account is kept for ${formatMonth(month)}`, hint);
}

export async function changesRows(
  book: Book,
  month: CalendarMonth,
  read: ReadonlyMap<MonthTable, Table>,
): Promise<boolean> {
  for (const [{ role, layout }, { rows }] of read) {
    const close = closeWith(closesOf(book), role, month);
    const old = close && (await closedRows({ book, units: unitsFor(book) }, close, role, layout));
    if (!old || contentOf(old.rows) !== contentOf(rows)) return true;
  }
  return false;
}
