import { type Exact, ZERO } from "./exact.ts";
import { type Figure, formatFigure, inUnit, isMoney, type Notation, type Unit, unrounded } from "./figure.ts";
import { type Place, refuse } from "./finding.ts";
import { LIMITS } from "./limits.ts";

function mismatch(verb: string, a: Figure, b: Figure, place: Place): never {
  const message = `${formatFigure(a)} and ${formatFigure(b)} cannot be ${verb}: their units do not fit`;
  return refuse("mixed-units", place, message, "Give each figure its $, ¢ or % sign, or check the formula.");
}

/** The unit in which two figures can be added or compared. A plain number beside cents could mean either unit. */
export function commonUnit(a: Figure, b: Figure, place: Place): Unit {
  if (a.unit === b.unit) return a.unit;
  if (isMoney(a) && isMoney(b)) return "dollars";
  const [plain, other] = a.unit === "number" ? [a, b] : [b, a];
  if (plain.unit === "number" && (plain.value.isZero() || other.unit === "dollars")) return other.unit;
  if (plain.unit === "number" && other.unit === "percent") return "number";
  return mismatch("added or compared", a, b, place);
}

function commonNotation(a: Figure, b: Figure): Notation {
  const negative = a.notation.negative ?? b.notation.negative;
  return negative === a.notation.negative ? a.notation : { ...a.notation, negative };
}

/** Anything smaller is what a quotient's last digit leaves behind, as in 1/3 * 3 - 1. */
const RESIDUE_DIGITS = 2 * LIMITS.figureDigits;

/** A sum keeps its operands' unit and their most places, and is written like the first of them. */
export function add(a: Figure, b: Figure, place: Place): Figure {
  const unit = commonUnit(a, b, place);
  const [left, right] = [inUnit(a, unit).places, inUnit(b, unit).places];
  const places = left === undefined || right === undefined ? undefined : Math.max(left, right);
  const value = a.value.plus(b.value);
  const total = { value: value.e < -RESIDUE_DIGITS ? ZERO : value, unit, places, notation: commonNotation(a, b) };
  return value.e > 0 ? bounded(total, place) : total;
}

export function negate(figure: Figure): Figure {
  return figure.value.isZero() ? figure : { ...figure, value: figure.value.neg() };
}

export function magnitude(figure: Figure): Figure {
  return { ...figure, value: figure.value.abs() };
}

export function subtract(a: Figure, b: Figure, place: Place): Figure {
  return add(a, negate(b), place);
}

function bounded(figure: Figure, place: Place): Figure {
  if (Math.abs(figure.value.e) < LIMITS.figureDigits) return figure;
  return refuse("limit", place, `This result has more than ${LIMITS.figureDigits} digits`, "Check the formula.");
}

export function multiply(a: Figure, b: Figure, place: Place): Figure {
  if (isMoney(a) && isMoney(b)) mismatch("multiplied", a, b, place);
  const lead = isMoney(b) || (!isMoney(a) && b.unit === "number") ? b : a;
  return bounded({ ...lead, value: a.value.times(b.value), places: undefined }, place);
}

export function divide(a: Figure, b: Figure, place: Place): Figure {
  if (b.value.isZero()) refuse("bad-formula", place, "This formula divides by zero", "Check the figure after the /.");
  if (isMoney(b) && !isMoney(a)) mismatch("divided", a, b, place);
  const unit = isMoney(b) || (a.unit === "percent" && b.unit === "percent") ? "number" : a.unit;
  return bounded({ ...a, unit, value: a.value.div(b.value), places: undefined }, place);
}

/** A change as a share of the size of what it changed. Nothing grows from zero by a percent. */
export function percentChange(before: Exact, after: Exact): Figure | undefined {
  if (before.isZero()) return undefined;
  return unrounded(after.minus(before).div(before.abs()), "percent");
}

/** Judged on the signed value, so a credit that grows is a reduction. */
export function direction(
  before: Pick<Figure, "value">,
  after: Pick<Figure, "value">,
): "increase" | "reduction" | undefined {
  if (after.value.eq(before.value)) return undefined;
  return after.value.gt(before.value) ? "increase" : "reduction";
}
