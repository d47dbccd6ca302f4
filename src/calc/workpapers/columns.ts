import { goesBy } from "../../book/workpapers/formula-tables.ts";
import { type Call, columnNamed, operandsOf, readsRows } from "../../book/workpapers/formulas.ts";
import type { Workpapers } from "../../book/workpapers/read.ts";
import { folded, type Table, type TableRow } from "../../book/workpapers/table.ts";
import { formatMonth, tryMonth } from "../../core/date.ts";
import { labelOf, wrongArguments } from "../../core/evaluate.ts";
import { type Place, refuse } from "../../core/finding.ts";
import type { Expression } from "../../core/formula.ts";
import { suggest } from "../../core/wording.ts";
import { inMonthOrder, inputIn } from "./inputs.ts";
import { constant, NOTHING, operate, type Quantity } from "./quantity.ts";

export interface TableColumn {
  table: Table;
  column: string;
}

/** Nothing for a name that does not start with a table's. */
export function columnIn(
  papers: Workpapers,
  name: string,
  place: Place,
  results: Iterable<string> = [],
): TableColumn | undefined {
  const [head, tail] = columnNamed(name) ?? [];
  const table = head && [...papers.tables].find(([each]) => goesBy(papers, each, head))?.[1];
  if (!table || !tail) return undefined;
  const known = [...new Set(table.rows.flatMap(({ figures, blanks }) => [...figures.keys(), ...blanks.keys()]))];
  const column = known.find((each) => folded(each) === folded(tail));
  if (column || table.rows.length === 0) return { table, column: column ?? tail };
  const names = known.map((each) => `${head}.${each.replaceAll(" ", "_")}`);
  const message = `${table.title}: there is no column of figures "${tail}", and no result "${name}"`;
  return refuse("unknown-name", place, message, suggest(name, [...names, ...results]));
}

/** The names that stand for one cell in each row, which leaves out those under an inner sum of rows. */
function namesAcross(expression: Expression): string[] {
  if (expression.kind === "reference") return expression.schedule === undefined ? [expression.name] : [];
  if (expression.kind === "call" && (readsRows(expression) || expression.name === "prior")) return [];
  return operandsOf(expression).flatMap(namesAcross);
}

export interface RowFigure {
  label: string;
  figure: Quantity;
}

/** Works out an expression for one row, given the cell that each of its column names stands for there. */
export type InRow = (cells: ReadonlyMap<string, Quantity>) => Quantity;

const keyOf = ({ label }: TableRow): string => label.toLowerCase();

/** Two tables in one expression are matched by the names of their rows, and must have the same ones. */
export function downRows(
  expression: Expression,
  columnOf: (name: string) => TableColumn | undefined,
  inRow: InRow,
): RowFigure[] | undefined {
  const columns = namesAcross(expression).flatMap((name) => {
    const found = columnOf(name);
    return found ? [{ name, ...found, rows: new Map(found.table.rows.map((row) => [keyOf(row), row])) }] : [];
  });
  const [lead] = columns;
  if (!lead) return undefined;
  for (const { table } of columns) {
    for (const other of columns) {
      const stray = table.rows.find((row) => !other.rows.has(keyOf(row)));
      const hint = "A formula that reads two tables row by row needs the same rows in both.";
      if (stray) refuse("bad-table", stray.place, `${other.table.title}: there is no row for ${stray.label}`, hint);
    }
  }
  return inMonthOrder(lead.table.rows).map((row) => ({
    label: row.label,
    figure: inRow(
      new Map(
        columns.map(({ name, table, column, rows }) => [name, inputIn(table, rows.get(keyOf(row)) ?? row, column)]),
      ),
    ),
  }));
}

/** What a function makes of a table's rows. */
export function fromRows({ name, args }: Call, rows: readonly RowFigure[], place: Place): Quantity {
  const figures = rows.map(({ figure }) => figure);
  if (name === "count") return constant(rows.length);
  if (name === "lookup") {
    const typed = (args.length === 2 && labelOf(args[1])) || wrongArguments('lookup(prices.index, "North")', place);
    const month = tryMonth(typed);
    const labels = [typed, month && formatMonth(month)].map((each) => each?.toLowerCase());
    const hint = suggest(
      typed,
      rows.map(({ label }) => label),
    );
    const row = rows.find(({ label }) => labels.includes(label.toLowerCase()));
    return row?.figure ?? refuse("unknown-name", place, `The table has no row "${typed}"`, hint);
  }
  const [first] = figures;
  if (!first)
    return name === "sum"
      ? NOTHING
      : refuse("bad-table", place, `There are no rows to take the ${name} of`, "Add one.");
  if (name === "sum" || name === "average" || name === "min" || name === "max") return operate(name, figures, place);
  return name === "first" ? first : (figures.at(-1) ?? first);
}
