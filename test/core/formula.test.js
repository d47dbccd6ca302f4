import fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate } from "../../src/core/evaluate.ts";
import { decimalOf, formatFigure, tryFigure } from "../../src/core/figure.ts";
import { fullName, parseFormula, referencesIn } from "../../src/core/formula.ts";
import { PLACE, refusal } from "./refusals.js";

const FIGURES = new Map([
  ["wacog", "$0.76414"],
  ["factor", "1.02887"],
  ["credit", "($0.01200)"],
  ["gas.demand", "$0.12440"],
  ["150!commodity", "$0.41030"],
  ["'G-1'!rate", "9.221¢"],
  ["__proto__", "2"],
]);
const scope = { figure: ({ schedule, name }) => tryFigure(FIGURES.get(schedule ? fullName(schedule, name) : name)) };
const figureOf = (text) => evaluate(parseFormula(text, PLACE).expression, scope, PLACE);

test.each([
  ["=round(wacog * factor, 5)", "$0.78620"],
  ["=150!commodity + gas.demand", "$0.53470"],
  ["=‘G-1’!rate − 0.2¢", "9.021¢"],
  ["='G-1'!rate + $0.1", "$0.19221"],
  ["=$0.005 + credit", "($0.00700)"],
  ["=ROUND('G-1'!rate × 3, 2)", "27.66¢"],
  ["=round(25000 * dollars(11.285¢), 2)", "$2,821.25"],
  ["=round($30,387.00 * (1 + 2.2825%), 2)", "$31,080.58"],
  ["=round($2,900,000 / 83000400, 5)", "$0.03494"],
  ["=round(-$2,230,969.84, -3)", "-$2,231,000"],
  ["=round(percent($1.09 / $78.91), 2)", "1.38%"],
  ["=round(1 / 3 * 1.5, 0)", "1"],
  ["=round(-2.5, 0)", "-3"],
  ["=10 - 4 - 3", "3"],
  ["=round(2 + 3 * 4 / 8, 1)", "3.5"],
  ["=min(2.4%, 2%)", "2%"],
  ["=max(credit, 0)", "$0.00000"],
  ["=max(-1.50¢, 0)", "0.00¢"],
  ["=sum($1, $0.25, abs(credit))", "$1.26200"],
  ["=__proto__ + 1", "3"],
])("%s is %s", (text, shown) => {
  expect(formatFigure(figureOf(text))).toBe(shown);
});

test("a product has no places until it is rounded, nor has a sum with one", () => {
  expect(["=wacog * 2", "=wacog / 2 + $1"].map((text) => figureOf(text).places)).toEqual([undefined, undefined]);
});

test.each([
  ["=wacog + ($0.012)", /could mean a credit/],
  ["=wacog + (0.012)", /could mean a credit/],
  ["=wacog + (1.2¢)", /could mean a credit/],
  ["=max(10,000, factor)", /thousands or arguments/],
  ["=min(factor,10,000)", /thousands or arguments/],
  ["=wacog / 0", /divides by zero/],
  ["=wacog * wacog", /cannot be multiplied/],
  ["=2 / wacog", /cannot be divided/],
  ["=wacog + 2%", /cannot be added/],
  ["=9.221¢ + 1", /cannot be added/],
  ["=cents(2%)", /cannot be stated in cents/],
  ["=round(wacog)", /wrong arguments/],
  ["=round(wacog, 1.5)", /not a number of places/],
  ["=constructor(1)", /no function "constructor"/],
  ["=(wacog", /closing parenthesis/],
  ["=wacog factor", /lacks an operator/],
  ["=wacog ^ 2", /cannot be read from "\^ 2"/],
  ["=", /ends too early/],
])("%s is refused", (text, message) => {
  expect(refusal(() => figureOf(text)).message).toMatch(message);
});

test("the names that a formula reads are found in order", () => {
  const { expression } = parseFormula("=round(-a * 'G-1'!b, 2) + 150!c.d", PLACE);
  expect(referencesIn(expression).map(({ schedule = "", name }) => `${schedule} ${name}`)).toEqual([
    " a",
    "G-1 b",
    "150 c.d",
  ]);
});

test("any formula, rounded, equals the same sum in exact fractions", () => {
  const WORK = {
    "+": ([a, b], [c, d]) => [a * d + c * b, b * d],
    "-": ([a, b], [c, d]) => [a * d - c * b, b * d],
    "*": ([a, b], [c, d]) => [a * c, b * d],
    "/": ([a, b], [c, d]) => [a * d, b * c],
  };
  const leaf = fc.integer({ min: 1, max: 400 }).map((n) => ({
    text: `${Math.floor(n / 10)}.${n % 10}`,
    value: [BigInt(n), 10n],
  }));
  const joined = (left, right, signs) =>
    fc.tuple(left, fc.constantFrom(...signs), right).map(([a, sign, b]) => ({
      text: `(${a.text} ${sign} ${b.text})`,
      value: WORK[sign](a.value, b.value),
    }));
  const term = joined(joined(leaf, leaf, "+-*/"), leaf, "+-*/");
  fc.assert(
    fc.property(joined(term, term, "+-*"), fc.nat(5), ({ text, value: [above, below] }, places) => {
      const size = ((above < 0n ? -above : above) * 10n ** BigInt(places) * 2n + below) / (below * 2n);
      const got = decimalOf(figureOf(`=round(${text}, ${places})`)).replace(".", "");
      expect(BigInt(got)).toBe(above < 0n ? -size : size);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test("what is left of a third taken three times counts as nothing", () => {
  expect(formatFigure(figureOf("=round((1 / 3 * 3 - 1) * 5, 2)"))).toBe("0.00");
  expect(refusal(() => figureOf("=5 / (1 / 3 * 3 - 1)")).message).toMatch(/divides by zero/);
});
