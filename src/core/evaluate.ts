import { add, commonUnit, divide, magnitude, multiply, negate, subtract } from "./arithmetic.ts";
import { type Figure, formatFigure, inUnit, isMoney, roundFigure, type Unit } from "./figure.ts";
import { type Place, refuse } from "./finding.ts";
import type { Expression, Reference } from "./formula.ts";
import { LIMITS } from "./limits.ts";
import { suggest } from "./wording.ts";

/** A function gets its arguments unevaluated, so that it can take a schedule's number as a name. */
export type FormulaFunction = (args: readonly Expression[], scope: Scope, place: Place) => Figure;

/** What a formula can see. */
export interface Scope {
  figure(reference: Reference, place: Place): Figure;
  functions?: ReadonlyMap<string, FormulaFunction>;
}

const OPERATIONS = { "+": add, "-": subtract, "*": multiply, "/": divide };

/** Counted across the formulas that read one another, since they share one stack. */
let nesting = 0;

export function evaluate(expression: Expression, scope: Scope, place: Place): Figure {
  if (nesting >= LIMITS.formulaChainDepth) {
    const message = `Formulas that depend on one another may nest ${LIMITS.formulaChainDepth} deep in all`;
    refuse("limit", place, message, "Shorten the chain.");
  }
  nesting++;
  try {
    return figureOf(expression, scope, place);
  } finally {
    nesting--;
  }
}

/** A long sum leans to the left, and is worked through in a loop. */
function operate(expression: Expression, scope: Scope, place: Place): Figure {
  const steps: Extract<Expression, { kind: "operation" }>[] = [];
  let first = expression;
  for (; first.kind === "operation"; first = first.left) steps.push(first);
  let result = evaluate(first, scope, place);
  for (const { operator, right } of steps.reverse())
    result = OPERATIONS[operator](result, evaluate(right, scope, place), place);
  return result;
}

function figureOf(expression: Expression, scope: Scope, place: Place): Figure {
  switch (expression.kind) {
    case "figure":
      return expression.figure;
    case "reference":
      return scope.figure(expression, place);
    case "label":
      return refuse(
        "bad-formula",
        place,
        `"${expression.text}" is not a figure`,
        "Read a schedule's figure as 150!total.",
      );
    case "negation":
      return negate(evaluate(expression.operand, scope, place));
    case "operation":
      return operate(expression, scope, place);
    case "call": {
      const { name, args } = expression;
      const call = BUILT_IN.get(name) ?? scope.functions?.get(name);
      if (call) return call(args, scope, place);
      const known = [...BUILT_IN.keys(), ...(scope.functions?.keys() ?? [])];
      return refuse("unknown-name", place, `There is no function "${name}" here`, suggest(name, known));
    }
  }
}

export function wrongArguments(example: string, place: Place): never {
  return refuse("bad-formula", place, "This function was given the wrong arguments", `Write it like ${example}.`);
}

/** An argument that names a schedule or a part. */
export function labelOf(argument: Expression | undefined): string | undefined {
  if (argument?.kind === "figure" || argument?.kind === "label") return argument.text;
  return argument?.kind === "reference" && argument.schedule === undefined ? argument.name : undefined;
}

export function placesOf(figure: Figure, place: Place): number {
  if (figure.unit === "number" && figure.value.isInteger() && figure.value.abs().lte(LIMITS.figureDigits)) {
    return Number(figure.value.toFixed());
  }
  return refuse("bad-formula", place, `${formatFigure(figure)} is not a number of places`, "Use a small whole number.");
}

function ofOne(example: string, work: (figure: Figure, place: Place) => Figure): FormulaFunction {
  return ([only, extra], scope, place) =>
    only && !extra ? work(evaluate(only, scope, place), place) : wrongArguments(example, place);
}

function ofMany(example: string, combine: (a: Figure, b: Figure, place: Place) => Figure): FormulaFunction {
  return (args, scope, place) =>
    args.length === 0
      ? wrongArguments(example, place)
      : args.map((argument) => evaluate(argument, scope, place)).reduce((a, b) => combine(a, b, place));
}

function extreme(sign: 1 | -1): (a: Figure, b: Figure, place: Place) => Figure {
  return (a, b, place) => {
    const unit = commonUnit(a, b, place);
    const [chosen, other] = b.value.comparedTo(a.value) === sign ? [b, a] : [a, b];
    if (chosen.unit !== "number" || unit === "number") return chosen;
    // The 0 of max(balance, 0) prints as $0.00.
    const { places } = inUnit(chosen, unit);
    return {
      ...other,
      value: chosen.value,
      places: places === undefined ? places : Math.max(places, other.places ?? 0),
    };
  };
}

/** Restates a figure in a unit of its own kind. A plain number is taken as dollars, or as a fraction. */
export function convert(figure: Figure, unit: Unit, place: Place): Figure {
  if (figure.unit === "number" || isMoney(figure) === isMoney({ unit })) return inUnit(figure, unit);
  return refuse("mixed-units", place, `${formatFigure(figure)} cannot be stated in ${unit}`, "Check the name.");
}

const BUILT_IN: ReadonlyMap<string, FormulaFunction> = new Map<string, FormulaFunction>([
  [
    "round",
    ([figure, places, extra], scope, place) =>
      figure && places && !extra
        ? roundFigure(evaluate(figure, scope, place), placesOf(evaluate(places, scope, place), place))
        : wrongArguments("round(wacog * factor, 5)", place),
  ],
  ["abs", ofOne("abs(credit)", magnitude)],
  ["sum", ofMany("sum(commodity, demand)", add)],
  ["min", ofMany("min(losses, 2%)", extreme(-1))],
  ["max", ofMany("max(balance, 0)", extreme(1))],
  ...(["dollars", "cents", "percent"] as const).map((unit): [string, FormulaFunction] => [
    unit,
    ofOne(`${unit}(rate)`, (figure, place) => convert(figure, unit, place)),
  ]),
]);
