import { formulasIn } from "../../book/workpapers/formula-tables.ts";
import { type Call, columnNamed, type NamedFormula, readsRows } from "../../book/workpapers/formulas.ts";
import { placesOf, wrongArguments } from "../../core/evaluate.ts";
import { shiftOf } from "../../core/figure.ts";
import { attempt, error, type Finding, type Place, refuse, refuseOnErrors, warning } from "../../core/finding.ts";
import { referencesIn } from "../../core/formula.ts";
import { remember } from "../../core/memo.ts";
import { suggest } from "../../core/wording.ts";
import { columnIn, downRows, fromRows, type TableColumn } from "./columns.ts";
import { type Exhibit, inBrief, tabled } from "./exhibit.ts";
import { priorResult } from "./prior.ts";
import { constant, input, operate, type Quantity, rounded, withLabel } from "./quantity.ts";
import { type Names, type TypedFigures, traced } from "./traced.ts";
import type { Work } from "./work.ts";

/** What a formula under `formulas` or `rates` can see. */
export interface FormulaNames extends Names {
  /** The rows that were worked out one by one, so far. */
  exhibits: Exhibit[];
}

/** `gas_cost_rate` becomes `Gas cost rate`. */
export function labelFor(name: string, formula: NamedFormula | undefined): string {
  return formula?.label ?? name.replace(/[_.]/g, " ").replace(/^./u, (letter) => letter.toUpperCase());
}

const LONGEST_CHAIN = 100;

/** The functions that a tariff's own formulas lack, and that need no table. */
function further({ name, args }: Call, names: Names, place: Place): Quantity | undefined {
  if (name !== "average" && name !== "if_above" && name !== "rounddown") return undefined;
  const all = args.map((each) => traced(each, names, place));
  const [a, b, then, otherwise] = all;
  if (name === "average") return a ? operate(name, all, place) : wrongArguments("average(prices.index)", place);
  if (name === "if_above") {
    if (!a || !b || !then || !otherwise || all.length > 4) wrongArguments("if_above(balance, limit, rate, 0)", place);
    // The unit and places are those of both branches together, so that they do not turn on the test.
    const both = operate("+", [then, otherwise], place).figure;
    // Rounding keeps a spreadsheet's binary noise from breaking a tie.
    const chosen = operate("if", [rounded(operate("-", [a, b], place), 8), then, otherwise]);
    return { ...chosen, figure: { ...both, value: chosen.figure.value } };
  }
  if (!a || !b || then) wrongArguments("rounddown(cost / sales, 4)", place);
  return operate(name, [rounded(a, 12), constant(placesOf(b.figure, place) + shiftOf(a.figure.unit))]);
}

/** A name is a formula, a result of a section, or a table's column. `tariff` gives those with a schedule's number. */
export function formulaNames(
  work: Work,
  typed: TypedFigures,
  results: ReadonlyMap<string, Quantity>,
  tariff: Names,
): FormulaNames {
  const { papers } = work;
  const formulas = papers.terms.formulas?.figures ?? new Map<string, NamedFormula>();
  const known = new Map<string, Quantity>();
  const path: string[] = [];
  const exhibits: Exhibit[] = [];

  function workedOut(name: string, formula: NamedFormula): Quantity {
    const [{ expression, place }, label] = [formula.value, labelFor(name, formula)];
    if (expression.kind === "figure")
      return remember(typed, `formulas ${name}`, () => input(expression.figure, label, expression.link ?? place));
    if (path.includes(name)) {
      const circle = [...path.slice(path.indexOf(name)), name].join(" → ");
      const hint = `For the last filing's figure, write prior(${name}).`;
      refuse("cycle", place, `These figures depend on one another: ${circle}`, hint);
    }
    if (path.length >= LONGEST_CHAIN)
      refuse("limit", place, `At most ${LONGEST_CHAIN} formulas may read one another in a row`, "Shorten the chain.");
    path.push(name);
    try {
      return withLabel(label, traced(expression, names, place), place);
    } finally {
      path.pop();
    }
  }

  const columnOf = (name: string, place: Place): TableColumn | undefined =>
    formulas.has(name) || results.has(name) ? undefined : columnIn(papers, name, place, results.keys());

  function unknown(name: string, place: Place): never {
    if (columnOf(name, place)) {
      const hint = `Write sum(${name}), or use average, min, max, first, last or lookup.`;
      refuse("bad-formula", place, `${name} is a column, where one figure belongs`, hint);
    }
    const [table] = columnNamed(name) ?? [];
    const message = `These workpapers have no result "${name}"${table ? `, and no table "${table}"` : ""}`;
    return refuse("unknown-name", place, message, suggest(name, new Set([...formulas.keys(), ...results.keys()])));
  }

  function overRows(call: Call, place: Place): Quantity | undefined {
    const [expression] = call.args;
    if (!expression) return undefined;
    const rows = downRows(
      expression,
      (name) => columnOf(name, place),
      (cells) => traced(expression, namesWith(cells), place),
    );
    if (!rows) {
      // A name that is unknown says so first.
      traced(expression, names, place);
      if (["sum", "average", "min", "max"].includes(call.name)) return undefined;
      refuse("bad-formula", place, `${call.name} needs a table's column`, "Name one like purchases.volume.");
    }
    if (expression.kind !== "reference") {
      const owner = path.at(-1);
      const title = `${owner ? labelFor(owner, formulas.get(owner)) : "For a rate"}, row by row`;
      exhibits.push(
        tabled("Formulas", title, rows, [
          ["Row", ({ label }) => label],
          ["Figure", ({ figure }) => figure],
        ]),
      );
    }
    return fromRows(call, rows, place);
  }

  const wholes = new Map<Call, Quantity | undefined>();
  function namesWith(cells?: ReadonlyMap<string, Quantity>): Names {
    const own: Names = {
      present: tariff.present,
      quantity(reference, place) {
        if (reference.schedule !== undefined) return tariff.quantity(reference, place);
        const { name } = reference;
        const formula = formulas.get(name);
        if (formula) return remember(known, name, () => workedOut(name, formula));
        return results.get(name) ?? cells?.get(name) ?? unknown(name, place);
      },
      call(call, place) {
        if (call.name === "prior") {
          const isKnown = (name: string): boolean => formulas.has(name) || results.has(name);
          return remember(wholes, call, () => priorResult(work, call, { typed, names, isKnown }, place));
        }
        const whole = readsRows(call) ? remember(wholes, call, () => overRows(call, place)) : undefined;
        return whole ?? further(call, own, place);
      },
    };
    return own;
  }
  const names = namesWith();
  return { ...names, exhibits };
}

/** The letter and `explain` have these names for themselves. */
const TAKEN = ["large_customers", "revenue.change", "revenue.present", "revenue.proposed", "revenue.percent"];

function clashes({ papers, results }: Work): Finding[] {
  const formulas = [...(papers.terms.formulas?.figures ?? [])];
  const within = (a: string, b: string): boolean => a.startsWith(`${b}.`);
  return formulas.flatMap(([name, { value }]) => {
    const other =
      [...results.keys()].find((each) => each === name || within(each, name) || within(name, each)) ??
      TAKEN.find((each) => each === name || within(name, each)) ??
      formulas.find(([each]) => within(name, each))?.[0];
    const message = `The name ${name} is taken${other === name ? "" : `, since there is a result ${other}`}`;
    return other ? [error("duplicate", value.place, message, "Give this figure another name.")] : [];
  });
}

/** A typed figure that nothing reads is most likely a term that a formula has lost. */
function unread({ papers }: Work): Finding[] {
  const read = new Set(
    formulasIn(papers).flatMap(({ expression }) => referencesIn(expression).map(({ name }) => name)),
  );
  const letter = papers.filing.letter?.text ?? papers.filing.replaces?.letter?.text ?? "";
  return [...(papers.terms.formulas?.figures ?? [])]
    .filter(([name, { value }]) => value.expression.kind === "figure" && !read.has(name))
    .filter(([name]) => !letter.includes(`workpapers.${name}`))
    .map(([name, { value }]) =>
      warning("unused-input", value.place, `No formula or rate reads ${name}`, "Use it, or remove the line."),
    );
}

/** Works out every formula, and adds it to the results and the exhibits. */
export function addFormulas(work: Work, names: FormulaNames): void {
  const faults = clashes(work);
  refuseOnErrors(faults);
  const rows = [...(work.papers.terms.formulas?.figures ?? [])].flatMap(([name, formula]) => {
    const figure = attempt(faults, () => names.quantity({ name }, formula.value.place));
    return figure ? [{ name, label: labelFor(name, formula), figure }] : [];
  });
  refuseOnErrors(faults);
  if (rows.length === 0) return;
  for (const { name, figure } of rows) work.results.set(name, figure);
  work.findings.push(...unread(work));
  work.exhibits.push(
    inBrief({ section: "Formulas", title: "Formulas", rows: rows.map(({ label, figure }) => [label, figure]) }),
  );
}
