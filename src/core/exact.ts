import { Decimal } from "decimal.js";

/** A private clone, so that no other user of decimal.js can change our precision or rounding. */
export const Exact: Decimal.Constructor = Decimal.clone({
  precision: 100,
  rounding: Decimal.ROUND_HALF_UP,
  toExpNeg: -200,
  toExpPos: 200,
});
export type Exact = Decimal;

export const ZERO: Exact = new Exact(0);
export const ONE: Exact = new Exact(1);

/** Dropping the last digits of a quotient first makes 1/3 * 1.5 a true half. */
const TRUSTED_DIGITS = 80;

/** Rounds halves away from zero, as Excel does. Negative places round to tens, hundreds and so on. */
export function round(value: Exact, places: number): Exact {
  const settled = value.precision() > TRUSTED_DIGITS ? value.toSignificantDigits(TRUSTED_DIGITS) : value;
  const rounded = places >= 0 ? settled.toDecimalPlaces(places) : settled.toNearest(`1e${-places}`);
  return rounded.isZero() ? ZERO : rounded;
}

export function sum(values: Iterable<Exact>): Exact {
  let total = ZERO;
  for (const value of values) total = total.plus(value);
  return total;
}
