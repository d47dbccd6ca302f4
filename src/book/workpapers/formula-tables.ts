import { tryFigure } from "../../core/figure.ts";
import { attempt, type Finding, keepRefusal, type Place, refuse } from "../../core/finding.ts";
import { type Expression, type Formula, referencesIn } from "../../core/formula.ts";
import { remember } from "../../core/memo.ts";
import { chooseTable } from "../../files/table/choice.ts";
import { IGNORED, namer, REMARKS } from "../../files/table/columns.ts";
import { type Cell, type Grid, isFilled } from "../../files/table/grid.ts";
import { ownHeadings } from "../../files/table/header.ts";
import { claimsIn } from "../tables/claims.ts";
import { columnsOf } from "../tables/read.ts";
import { callsIn, columnNamed, readsRows } from "./formulas.ts";
import { layoutsOf, type TableName } from "./layouts.ts";
import type { WorkpaperPlan } from "./plan.ts";
import { type Sources, stemOf } from "./sources.ts";
import { type Column, columnKey, type Layout, type Table, termsOf, type Units } from "./table.ts";
import { readFilled } from "./unfilled.ts";

/** A table that only formulas read. Its columns are those that they name. */
interface Wanted {
  name: TableName;
  title: string;
  columns: Set<string>;
  /** Something is summed or looked up in it, so it is no misspelt result. */
  certain: boolean;
}

/** Every formula under `formulas` and `rates`. */
export function formulasIn({ terms, targets }: WorkpaperPlan): Formula[] {
  return [
    ...[...(terms.formulas?.figures.values() ?? [])].map(({ value }) => value),
    ...targets.map(({ formula }) => formula),
  ];
}

/** Whether a formula's name for a table, such as `expected_releases`, means this one. */
export function goesBy({ terms }: WorkpaperPlan, table: TableName, name: string): boolean {
  return columnKey(stemOf(table.value)) === columnKey(stemOf(terms.formulas?.tables.get(name)?.value ?? name));
}

/** Results such as `deferred.demand` are written as a column is. */
const RESULT_GROUPS = ["deferred", "decoupling"];

function wantedBy(plan: WorkpaperPlan): Wanted[] {
  const { formulas } = plan.terms;
  const ofSections = [...layoutsOf(plan).keys()];
  const wanted = new Map<string, Wanted>();
  const want = (expression: Expression, place: Place, certain: boolean): void => {
    for (const { schedule, name } of referencesIn(expression)) {
      const [table, column] = (schedule === undefined && !formulas?.figures.has(name) && columnNamed(name)) || [];
      if (!table || !column || ofSections.some((each) => goesBy(plan, each, table))) continue;
      const alias = formulas?.tables.get(table);
      const own = remember(wanted, columnKey(table), () => ({
        name: alias ?? { value: table, place },
        title: columnKey(table).replace(/^./u, (letter) => letter.toUpperCase()),
        columns: new Set<string>(),
        certain: alias !== undefined,
      }));
      own.columns.add(columnKey(column));
      own.certain ||= certain && !RESULT_GROUPS.includes(table);
    }
  };
  for (const { expression, place } of formulasIn(plan)) {
    want(expression, place, false);
    for (const { args } of callsIn(expression).filter(readsRows)) if (args[0]) want(args[0], place, true);
  }
  return [...wanted.values()];
}

function blankLayout({ title, columns }: Wanted): Layout {
  const figures = [...columns].map((name): Column => ({ name, kind: "figure" }));
  return { title, columns: [{ name: "item", kind: "text" }, ...figures], key: ["item"] };
}

/** The least that each table of the formulas must hold, for writing a blank one. */
export function formulaLayouts(plan: WorkpaperPlan): Map<TableName, Layout> {
  const tables = wantedBy(plan).filter(({ certain }) => certain);
  return new Map(tables.map((each) => [each.name, blankLayout(each)]));
}

/** A heading with a unit makes a volume or a price, which is restated in the book's unit as in any other table. */
function kindUnder({ text }: Cell): Column["kind"] {
  const { claims } = claimsIn(text, false);
  const kind = (["price", "volume", "money"] as const).find((each) =>
    claims.some(({ of, cents }) => of === each && !(cents && claims.length > 1)),
  );
  return kind ?? (text.includes("%") ? "share" : "figure");
}

/** The columns of words at the left name a row. Other columns that no formula reads are passed over. */
function layoutIn(grids: readonly Grid[], wanted: Wanted, units: Units): Layout {
  const figures = blankLayout(wanted).columns.slice(1);
  const find = (columns: Column[]) =>
    chooseTable(grids, columnsOf({ ...termsOf({ columns }), others: "ignore" }, units));
  const found = attempt([], () => find([{ name: "month", kind: "month" }, ...figures]));
  // A table whose months run across has no other way to name its rows.
  const { header, body } = found?.turned ? found : find(figures);
  const plainly = namer({ required: [] });
  const columns: Column[] = [];
  const key: string[] = [];
  for (const [at, { cell, name: read }] of ownHeadings(header).entries()) {
    const name = columnKey(cell.text);
    const passed = [IGNORED, REMARKS].includes(plainly(cell.text)?.name ?? "");
    const first = body.entries[0]?.cells[header.left + at]?.text ?? "";
    const names = key.length === columns.length && (key.length === 0 || !tryFigure(first));
    if (wanted.columns.has(read)) columns.push({ name: read, kind: kindUnder(cell) });
    else if (name === "" || passed || !names) continue;
    else {
      columns.push(name === "month" ? { name, kind: "month" } : { name, kind: "text", sparse: key.length > 0 });
      key.push(name);
    }
  }
  if (key.length > 0) return { title: wanted.title, columns, key, others: "ignore" };
  const { place, text } = ownHeadings(header)
    .map(({ cell }) => cell)
    .find(isFilled) as Cell;
  const hint = 'Put a column such as "month" or "item" before it.';
  return refuse("bad-table", place, `The first column must name the rows, and "${text}" holds figures`, hint);
}

/** Reads the tables that formulas name and no section does. Errors go to `faults`, and warnings to `findings`. */
export async function readFormulaTables(
  plan: WorkpaperPlan,
  sources: Sources,
  units: Units,
  { faults, findings }: Record<"faults" | "findings", Finding[]>,
): Promise<Map<TableName, Table>> {
  const tables = new Map<TableName, Table>();
  for (const wanted of wantedBy(plan)) {
    try {
      const grids = await (wanted.certain ? sources.gridsOf(wanted.name) : sources.find(wanted.name));
      if (!grids) continue;
      const table = readFilled(grids, layoutIn(grids, wanted, units), units, findings);
      const hint = "Fill it in. Where there is nothing to list, give it one row of zeros.";
      if (table.rows.length === 0) refuse("bad-table", table.place, `${table.title}: the table has no rows`, hint);
      tables.set(wanted.name, table);
    } catch (thrown) {
      keepRefusal(faults, thrown);
    }
  }
  return tables;
}
