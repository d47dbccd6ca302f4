import { figureNamed, scheduleIn } from "../../book/resolve.ts";
import type { Tariff } from "../../book/tariff.ts";
import { convert, evaluate, placesOf, wrongArguments } from "../../core/evaluate.ts";
import { shiftOf } from "../../core/figure.ts";
import { type Place, refuse } from "../../core/finding.ts";
import { type Expression, fullName, type Reference } from "../../core/formula.ts";
import { remember } from "../../core/memo.ts";
import { constant, input, operate, type Quantity, restated, rounded, withLabel } from "./quantity.ts";

/** What the names of a formula stand for. */
export interface Names {
  quantity(reference: Reference, place: Place): Quantity;
  /** For `present(…)`. */
  present?: Names;
  /** Functions beyond those of a tariff's formulas. It gives nothing for any other. */
  call?(call: Extract<Expression, { kind: "call" }>, place: Place): Quantity | undefined;
}

/** A formula as a graph. It comes to the figure that `evaluate` gives. */
export function traced(expression: Expression, names: Names, place: Place): Quantity {
  const inner = (each: Expression): Quantity => traced(each, names, place);
  if (expression.kind === "figure")
    return expression.link ? input(expression.figure, expression.text, expression.link) : constant(expression.figure);
  if (expression.kind === "reference") return names.quantity(expression, place);
  if (expression.kind === "negation") return operate("negate", [inner(expression.operand)]);
  if (expression.kind === "operation")
    return operate(expression.operator, [inner(expression.left), inner(expression.right)], place);
  if (expression.kind === "call") {
    const { name, args } = expression;
    const [first, second, third] = args;
    const own = names.call?.(expression, place);
    if (own) return own;
    if (name === "present" && names.present)
      return first && !second ? traced(first, names.present, place) : wrongArguments("present(101!gas)", place);
    if (first && (name === "sum" || name === "min" || name === "max")) return operate(name, args.map(inner), place);
    if (first && !second && name === "abs") return operate(name, [inner(first)]);
    if (first && !second && (name === "dollars" || name === "cents" || name === "percent")) {
      const operand = inner(first);
      return restated(operand, convert(operand.figure, name, place).unit);
    }
    if (first && second && !third && name === "round") {
      const operand = inner(first);
      return rounded(operand, placesOf(inner(second).figure, place) + shiftOf(operand.figure.unit));
    }
  }
  // What is left is a wrong call, which `evaluate` refuses in its own words.
  return constant(evaluate(expression, { figure: (to, at) => names.quantity(to, at).figure }, place));
}

/** The typed figures of a book, so that each is one input however many tariffs hold it. */
export type TypedFigures = Map<string, Quantity>;

/** Gives the quantity that stands in for a figure of the tariff, by its full name. */
export type Substitute = (name: string, place: Place) => Quantity | undefined;

/** A tariff's figures, each traced through its formula down to what was typed. */
export function tariffNames(tariff: Tariff, typed: TypedFigures, substitute?: Substitute): Names {
  const known = new Map<string, Quantity>();
  const names: Names = {
    quantity({ schedule: number, name }, place) {
      if (number === undefined)
        refuse("unknown-name", place, `"${name}" does not say which schedule it is in`, `Write it like 150!${name}.`);
      const schedule = scheduleIn(tariff.schedules, number, place);
      const { formula, figure } = figureNamed(schedule, name, place);
      const full = fullName(schedule.number, name);
      return remember(known, full, () => {
        const given = substitute?.(full, place);
        if (given) return given;
        if (formula.expression.kind === "figure" && !formula.expression.link) {
          const { file, line, column } = formula.place;
          return remember(typed, [full, file, line, column].join(), () => input(figure, full, formula.place));
        }
        const local: Names = {
          quantity: (to, at) => names.quantity({ ...to, schedule: to.schedule ?? schedule.number }, at),
        };
        return withLabel(full, traced(formula.expression, local, formula.place), formula.place);
      });
    },
  };
  return names;
}
