import type { Table, TableRow } from "../../book/workpapers/table.ts";
import { add, commonUnit, divide, magnitude, multiply, negate, subtract } from "../../core/arithmetic.ts";
import { Exact, ONE, ZERO } from "../../core/exact.ts";
import { type Figure, inUnit, quantity, roundFigure, shiftOf, type Unit } from "../../core/figure.ts";
import { type Place, startOf } from "../../core/finding.ts";

/**
 * A figure that remembers how it was worked out. A calculation is one graph of these, and its result, its explanation
 * and the workbook's formulas are all read from that graph, so they cannot disagree.
 * One with a place and no operator is an input; one with neither is a constant.
 */
export interface Quantity {
  figure: Figure;
  operator?: Operator;
  operands: readonly Quantity[];
  /** Where it, or its formula, was typed. */
  place?: Place;
  label?: string;
  /** For an input that stands in a table. */
  cell?: { table: Table; row: TableRow; heading: string };
  /** For an input that an earlier filing's public workpapers withheld. */
  confidential?: true;
  /** For an input that is carried from an earlier filing: the figures there that it was taken from. */
  behind?: readonly Quantity[];
}

type Work = (a: Figure, b: Figure, all: Figure[], place: Place) => Figure;

const total: Work = (_a, _b, all, place) => all.reduce((a, b) => add(a, b, place));

/** The one at this rank by size, in the unit that they have in common. */
function ranked(rank: number): Work {
  return (a, _b, all, place) => {
    const { unit } = all.reduce((lead, each) => inUnit(lead, commonUnit(lead, each, place)), a);
    return inUnit(all.toSorted((x, y) => x.value.comparedTo(y.value)).at(rank) ?? a, unit);
  };
}

/** The places of `round` and `rounddown` count in dollars or as a fraction, as a spreadsheet holds the figure. */
const WORK = {
  "+": (a, b, _, place) => add(a, b, place),
  "-": (a, b, _, place) => subtract(a, b, place),
  "*": (a, b, _, place) => multiply(a, b, place),
  "/": (a, b, _, place) => divide(a, b, place),
  /** A quotient that is zero when there is nothing to divide by. */
  ratio: (a, b, _, place) =>
    b.value.isZero() ? divide({ ...a, value: ZERO }, { ...b, value: ONE }, place) : divide(a, b, place),
  negate,
  abs: magnitude,
  round: (a, b) => roundFigure(a, b.value.toNumber() - shiftOf(a.unit)),
  rounddown: (a, b) => {
    const value = a.value.toDecimalPlaces(b.value.toNumber(), Exact.ROUND_DOWN);
    return roundFigure({ ...a, value }, b.value.toNumber() - shiftOf(a.unit));
  },
  sum: total,
  average: (a, b, all, place) => divide(total(a, b, all, place), quantity(new Exact(all.length)), place),
  min: ranked(0),
  max: ranked(-1),
  /** Of three. */
  median: ranked(1),
  /** The second if the first is above zero, and otherwise the third. */
  if: (a, b, all) => (a.value.gt(0) ? b : (all[2] ?? b)),
} satisfies Record<string, Work>;

/** `same` only renames a quantity, or restates it in another unit. */
export type Operator = keyof typeof WORK | "same";

/** What quotients leave of a true zero is below ten to this power. */
const NOISE = -18;
const NOWHERE = startOf("");

/** `place` is for the message when a typed formula mixes units. Without one, a fault is laid to the first input. */
export function operate(operator: keyof typeof WORK, operands: readonly Quantity[], place: Place = NOWHERE): Quantity {
  const figures = operands.map(({ figure }) => figure);
  const [a = NOTHING.figure, b = a] = figures;
  try {
    const figure = (WORK[operator] as Work)(a, b, figures, place);
    const noise = figure.places === undefined && figure.value.e < NOISE;
    return { figure: { ...figure, value: noise ? ZERO : figure.value, notation: {} }, operator, operands };
  } catch (thrown) {
    const source = place === NOWHERE && [...quantitiesUnder(operands)].find(isInput)?.place;
    if (source) return operate(operator, operands, source);
    throw thrown;
  }
}

export function constant(value: Exact | number | Figure): Quantity {
  const figure = typeof value === "number" || !("unit" in value) ? quantity(new Exact(value)) : value;
  return { figure, operands: [] };
}

export const NOTHING: Quantity = constant(0);
export const WHOLE: Quantity = constant(1);
export const NO_MONEY: Quantity = constant({ value: ZERO, unit: "dollars", places: 2, notation: {} });

export function input(figure: Figure, label: string, place: Place): Quantity {
  return { figure, operands: [], label, place };
}

export function isInput({ operator, place }: Quantity): boolean {
  return operator === undefined && place !== undefined;
}

const isNothing = (each: Quantity | undefined): boolean => !each || each === NOTHING || each === NO_MONEY;

/** Leaves out what is absent, so that formulas show only what a filing has. */
export function sumOf(terms: readonly (Quantity | undefined)[], none: Quantity = NO_MONEY): Quantity {
  const given = terms.filter((each): each is Quantity => !isNothing(each));
  if (given.length < 2) return given[0] ?? none;
  return operate(given.length === 2 ? "+" : "sum", given);
}

export const plus = (...terms: (Quantity | undefined)[]): Quantity => sumOf(terms);
export const minus = (a: Quantity, ...others: (Quantity | undefined)[]): Quantity =>
  others.reduce<Quantity>((left, right) => (right && !isNothing(right) ? operate("-", [left, right]) : left), a);
export const times = (a: Quantity, b: Quantity | undefined): Quantity => (b ? operate("*", [a, b]) : a);
export const over = (a: Quantity, b: Quantity | undefined): Quantity => (b ? operate("/", [a, b]) : a);
export const ratio = (a: Quantity, b: Quantity): Quantity => operate("ratio", [a, b]);
export const negated = (a: Quantity): Quantity => (isNothing(a) ? a : operate("negate", [a]));
export const least = (...all: Quantity[]): Quantity => operate("min", all);
export const greatest = (...all: Quantity[]): Quantity => operate("max", all);
export const rounded = (a: Quantity, places: number): Quantity => operate("round", [a, constant(places)]);

/** Rounds only what may have more places. */
export function toCents(a: Quantity): Quantity {
  return a.figure.places !== undefined && a.figure.places + shiftOf(a.figure.unit) <= 2 ? a : rounded(a, 2);
}

/** The same value, shown in another unit. */
export function restated(a: Quantity, unit: Unit): Quantity {
  return a.figure.unit === unit ? a : { figure: inUnit(a.figure, unit), operator: "same", operands: [a] };
}

/** Gives a step of the calculation a name of its own in explanations. */
export function withLabel(label: string, a: Quantity, place?: Place): Quantity {
  return { figure: a.figure, operator: "same", operands: [a], label, place };
}

/** Every quantity under these, each once, in the order in which they are met. */
export function quantitiesUnder(roots: Iterable<Quantity>): Set<Quantity> {
  const seen = new Set<Quantity>();
  const waiting = [...roots].reverse();
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    if (seen.has(next)) continue;
    seen.add(next);
    for (const operand of next.operands.toReversed()) waiting.push(operand);
  }
  return seen;
}
