import fc from "fast-check";
import { expect, test } from "vitest";
import { direction, percentChange } from "../../src/core/arithmetic.ts";
import { Exact, round, sum } from "../../src/core/exact.ts";
import { decimalOf, dollars, formatFigure, inUnit, parseFigure, percent, tryFigure } from "../../src/core/figure.ts";
import { PLACE, refusal } from "./refusals.js";

/** `units` of the last of `places`, written out with no help from the code under test. */
function written(units, places) {
  const digits = (units < 0n ? -units : units).toString().padStart(places + 1, "0");
  return `${units < 0n ? "-" : ""}${digits.slice(0, digits.length - places)}${places ? `.${digits.slice(-places)}` : ""}`;
}

const units = fc.bigInt(-(10n ** 20n), 10n ** 20n);

test.each([
  ["$0.41250", "0.41250"],
  ["$.94761", "0.94761"],
  ["9.221¢", "0.09221"],
  ["2.2825%", "0.022825"],
  ["10,000", "10000"],
  ["10000", "10000"],
  ["$1,234.50", "1234.50"],
  ["($0.01200)", "-0.01200"],
  ["$(0.01200)", "-0.01200"],
  ["(0.012)", "-0.012"],
  ["-$0.012", "-0.012"],
  ["$-0.012", "-0.012"],
  ["(1.5%)", "-0.015"],
  ["123456789012345678901234567.890", "123456789012345678901234567.890"],
])("%s is %s, and prints as it was typed", (typed, value) => {
  expect(decimalOf(tryFigure(typed))).toBe(value);
  expect(formatFigure(tryFigure(typed))).toBe(typed);
});

test.each([
  ["−$0.012", "-$0.012"],
  ["– 0.012", "-0.012"],
  [" $ 1,234.50 ", "$1,234.50"],
  ["$\u00A00.41", "$0.41"],
  ["9.221 cents", "9.221¢"],
  ["(2.5)%", "(2.5%)"],
  ["+5", "5"],
  ["($0.000)", "$0.000"],
])("%j prints as %s", (typed, shown) => {
  expect(formatFigure(tryFigure(typed))).toBe(shown);
});

test.each([
  ["", /never taken for zero/],
  ["0,412", /point for decimals/],
  ["12,34", /point for decimals/],
  ["1.234,50", /point for decimals/],
  ["10 000", /thousands with a comma/],
  ["1.5E-05", /Scientific/],
  ["$ -", /dash could mean zero/],
  ["12.50-", /sign first/],
  ["12.50 CR", /sign first/],
  ["commodity + demand", /starts with =/],
  ["1".repeat(31), /at most 30 digits/],
  ...["$5¢", "(-5)", "(5", "5)", "--5", "$", "1.2.3", "5."].map((typed) => [typed, /Type it as it prints/]),
])("%j is refused with its cause", (typed, hint) => {
  expect(refusal(() => parseFigure(typed, PLACE)).hint).toMatch(hint);
});

test("a figure keeps every digit, in dollars and in cents", () => {
  fc.assert(
    fc.property(units, fc.integer({ min: 2, max: 9 }), (amount, places) => {
      const figure = tryFigure(`$${written(amount, places)}`);
      expect(decimalOf(figure)).toBe(written(amount, places));
      expect(formatFigure(inUnit(figure, "cents")).replaceAll(",", "")).toBe(`${written(amount, places - 2)}¢`);
    }),
    { seed: 1 },
  );
});

test("rounding takes halves away from zero, as whole-number arithmetic does", () => {
  const halves = units.map((amount) => amount * 10n + 5n);
  fc.assert(
    fc.property(fc.oneof(units, halves), fc.nat(6), fc.integer({ min: 1, max: 3 }), (amount, places, dropped) => {
      const step = 10n ** BigInt(dropped);
      const expected = (amount + (amount < 0n ? -step : step) / 2n) / step;
      expect(round(new Exact(written(amount, places + dropped)), places).toFixed(places)).toBe(
        written(expected, places),
      );
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("amounts that binary floats get wrong", () => {
  expect(formatFigure(dollars(new Exact("11190.215")))).toBe("$11,190.22");
  expect(formatFigure(dollars(new Exact("-1.005")))).toBe("-$1.01");
  expect(formatFigure(dollars(new Exact("-0.004")))).toBe("$0.00");
  expect(formatFigure(dollars(new Exact("-2230969.84"), -3))).toBe("-$2,231,000");
  expect(sum(Array(10).fill(new Exact("0.1"))).toFixed()).toBe("1");
});

test("a growing credit is a reduction, and nothing grows from zero by a percent", () => {
  const way = (before, after) => direction(tryFigure(before), tryFigure(after));
  expect([way("($0.012)", "($0.0235)"), way("($0.012)", "$0"), way("$5.00", "$5.000")]).toEqual([
    "reduction",
    "increase",
    undefined,
  ]);
  expect(formatFigure(percent(percentChange(new Exact("-2"), new Exact("-3")).value))).toBe("-50.00%");
  expect(percentChange(new Exact(0), new Exact(1))).toBeUndefined();
});
