import { type Exact, round } from "../core/exact.ts";
import { isMoney } from "../core/figure.ts";
import { isTelling } from "./agreement.ts";
import { areAlike, type Figured, measureOf } from "./phrasing.ts";
import { significantDigits } from "./slips.ts";

/** How many of the first measure make one of the second. */
const CONVERSIONS: [string, string, number][] = [
  ["therm", "dth", 10],
  ["ccf", "mcf", 10],
  ["month", "year", 12],
];

/** Words of adding, or a figure whose parts follow a colon. */
const SAYS_SUM =
  /\b(?:totals?|totaling|together|combined?|sum|in all|net|plus|minus|less|adds?|bring\w*|leav\w+|remain\w*|rest|offset\w*|compris\w+|made up|consist\w*|of which|points?)\b|\d[^:]*:/i;
const MOST_TERMS = 5;

/** The same amount in cents, or for another measure: "$8.05 per dekatherm ($0.805 per therm)". */
function restatements(quote: Figured, operand: Figured): Exact[] {
  if (!isMoney(quote.shown.figure) || !areAlike(quote, operand)) return [];
  const [from, to, { value, unit }] = [measureOf(operand), measureOf(quote), operand.shown.figure];
  const converted = CONVERSIONS.flatMap(([small, large, times]) => {
    if (to === large && (from ?? small) === small) return [value.times(times)];
    return to === small && from === large ? [value.div(times)] : [];
  });
  return unit !== quote.shown.figure.unit && (from ?? to) === (to ?? from) ? [value] : converted;
}

/** Every run of two or more neighbours, each added or taken away. */
function sums(operands: readonly Figured[]): Exact[] {
  return operands.flatMap((first, at) => {
    let totals = [first.shown.figure.value];
    return operands.slice(at + 1, at + MOST_TERMS).flatMap(({ shown: { figure } }) => {
      totals = totals.flatMap((total) => [total.plus(figure.value), total.minus(figure.value)]);
      return totals;
    });
  });
}

/** A share of two amounts, or an amount that is a rate times a quantity or a share, or one amount over a quantity. */
function productsAndShares({ shown: { figure } }: Figured, operands: readonly Figured[]): Exact[] {
  return operands.flatMap((a) =>
    operands.flatMap((b): Exact[] => {
      const [one, other] = [a.shown.figure, b.shown.figure];
      if (a === b || other.value.isZero() || one.unit === "percent") return [];
      const ratio = one.value.div(other.value);
      if (figure.unit === "percent") return areAlike(a, b) ? [ratio, ratio.minus(1)] : [];
      if (!isMoney(one) || isMoney(other)) return [];
      return other.unit === "percent" ? [one.value.times(other.value)] : [one.value.times(other.value), ratio];
    }),
  );
}

/**
 * Whether a figure is worked out from others in its sentence, or else from those in the sentence before. The fewer its
 * digits, the more its words must say that it is.
 */
export function follows(quote: Figured, sentence: readonly Figured[], earlier: readonly Figured[]): boolean {
  const { shown } = quote;
  const saysSum = SAYS_SUM.test(quote.before);
  const candidates = [
    ...sentence.flatMap((operand) => restatements(quote, operand)),
    ...[sentence, [...earlier, ...sentence]].flatMap((operands) => [
      ...(saysSum || isTelling(shown) ? sums(operands.filter((each) => areAlike(quote, each))) : []),
      ...(significantDigits(shown) > 1 ? productsAndShares(quote, operands) : []),
    ]),
  ];
  // A round figure such as $600,000 is what too many results round to.
  const places = significantDigits(shown) > 1 ? shown.places : Math.max(shown.places, 2);
  return candidates.some((value) => round(value.abs(), places).eq(shown.figure.value.abs()));
}
