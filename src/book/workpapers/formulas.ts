import { error, type Finding } from "../../core/finding.ts";
import type { Expression, Formula } from "../../core/formula.ts";
import { nodeAt } from "../../files/yaml/node.ts";
import { about, type Located, located, mapOf, record, required, type Shape, text } from "../../files/yaml/shape.ts";
import { figureOrName } from "./term.ts";

export interface NamedFormula {
  value: Formula;
  label?: string;
}

/** What stands under `formulas`: figures and formulas, and short names for tables. */
export interface Formulas {
  figures: Map<string, NamedFormula>;
  tables: Map<string, Located<string>>;
}

const labelled = record("a formula", {
  label: about("What the workbook calls it.", text),
  value: required(figureOrName),
});
const tableAlias = record("a table's name", {
  table: about("The table that formulas read by this name.", required(located(text))),
});

const NAME = /^[\p{L}_][\p{L}\d_]*(\.[\p{L}\d_]+)*$/u;

const entry: Shape<NamedFormula | { table: Located<string> }> = {
  schema: { anyOf: [figureOrName.schema, labelled.schema, tableAlias.schema] },
  read(node, findings) {
    if (node.kind !== "map") return { value: figureOrName.read(node, findings) };
    return nodeAt(node, "table") ? tableAlias.read(node, findings) : labelled.read(node, findings);
  },
};

export const formulasShape: Shape<Formulas> = {
  schema: mapOf(entry).schema,
  read(node, findings: Finding[]) {
    const formulas: Formulas = { figures: new Map(), tables: new Map() };
    for (const [name, read] of mapOf(entry).read(node, findings)) {
      if (!NAME.test(name) || ("table" in read && name.includes("."))) {
        const place = (node.kind === "map" && node.entries.get(name)?.key) || node.place;
        const hint = "Start with a letter, and use letters, digits and _, as in gas_cost_rate.";
        findings.push(error("bad-value", place, `"${name}" cannot be a name`, hint));
      } else if ("table" in read) formulas.tables.set(name, read.table);
      else formulas.figures.set(name, read);
    }
    return formulas;
  },
};

export type Call = Extract<Expression, { kind: "call" }>;

export function operandsOf(expression: Expression): readonly Expression[] {
  if (expression.kind === "negation") return [expression.operand];
  if (expression.kind === "operation") return [expression.left, expression.right];
  return expression.kind === "call" ? expression.args : [];
}

export function callsIn(expression: Expression): Call[] {
  return [...(expression.kind === "call" ? [expression] : []), ...operandsOf(expression).flatMap(callsIn)];
}

const OVER_ROWS = ["sum", "average", "min", "max", "count", "first", "last"];

/** Its first argument is read down the rows of a table. With several arguments, `sum` and its like are the usual ones. */
export function readsRows({ name, args }: Call): boolean {
  return name === "lookup" || (args.length === 1 && OVER_ROWS.includes(name));
}

/** `purchases.volume` as a table and a column. */
export function columnNamed(name: string): [table: string, column: string] | undefined {
  const [table, column, deeper] = name.split(".");
  return table && column && !deeper ? [table, column] : undefined;
}
