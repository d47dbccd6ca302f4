import { percentChange } from "../core/arithmetic.ts";
import { Exact, round } from "../core/exact.ts";
import { type Figure, isMoney, roundFigure, shiftOf } from "../core/figure.ts";
import type { Quote, Typed } from "../filing/quotes.ts";
import {
  ABOUT,
  areAlike,
  CHANGE,
  type Figured,
  isFigured,
  isStep,
  MEASURE,
  measureOf,
  signedValue,
} from "./phrasing.ts";

/** A present and a proposed figure that a sentence or a row sets side by side. */
export interface Pair {
  from: Typed;
  to: Typed;
}

/** The size of a change, in money or in percent, as it should read and as near as rounding could bring it. */
export interface ExpectedChange {
  expected: Figure;
  exact: boolean;
  withinRounding: boolean;
}

function halfUnit({ places }: Typed): Exact {
  return new Exact(`5e${-places - 1}`);
}

/** Whatever its sign, which the words may carry. Nothing is a percent of zero. */
export function differenceOf({ from, to }: Pair, stated: Typed): ExpectedChange | undefined {
  const [start, end] = [from.figure.value, to.figure.value];
  const inPercent = stated.figure.unit === "percent" && from.figure.unit !== "percent";
  const value = inPercent ? percentChange(start, end)?.value : end.minus(start);
  if (!value) return undefined;
  const slack = halfUnit(from)
    .plus(halfUnit(to))
    .div(inPercent ? start.abs() : 1)
    .plus(halfUnit(stated));
  const size = stated.figure.value.abs();
  const places = Math.max(stated.places - shiftOf(stated.figure.unit), Math.min(stated.places, 0));
  return {
    expected: roundFigure({ ...stated.figure, value: value.abs() }, places),
    exact: round(value.abs(), stated.places).eq(size),
    withinRounding: value.abs().minus(size).abs().lte(slack),
  };
}

const AFTER_ONE = String.raw`^\)?${MEASURE}*`;
const pattern = (source: string): RegExp => new RegExp(source, "i");
const [FROM, TO] = ["from", "to"].map((word) =>
  pattern(String.raw`\b${word} (?:(?:the|its|a) (?:\w+ ){0,3})?${ABOUT}`),
) as [RegExp, RegExp];
const THEN_TO = pattern(`${AFTER_ONE}(?: today| now)? (?:up |down )?to (?:(?:the|a) (?:\\w+ ){0,3})?${ABOUT}`);
const THEN_OLD = pattern(
  String.raw`${AFTER_ONE},? (?:(?:up |down )?from|(?:as )?compared (?:to|with)|instead of|in place of|rather than|versus|against) (?:(?:the|its|a) (?:\w+ ){0,4})?${ABOUT}`,
);
const THEN_NEW = pattern(
  `${AFTER_ONE}(?: (?:under|at) (?:present|current|existing) rates,? and|,? (?:and )?(?:will|would) (?:pay|be|become|(?:${CHANGE}|go) to)| (?:becomes|(?:${CHANGE}|goes) to)) ${ABOUT}`,
);

/** The earlier and the later of two figures in a row, if the words between them say which is which. */
function orderOf(first: Figured, second: Figured): [Figured, Figured] | undefined {
  if (!second.inSameSentence || !areAlike(first, second) || first.shown.figure.unit === "number") return undefined;
  const [one, other] = [measureOf(first), measureOf(second)];
  if (isStep(first) || (one && other && one !== other)) return undefined;
  if ((FROM.test(first.lead) && THEN_TO.test(second.lead)) || THEN_NEW.test(second.lead)) return [first, second];
  return THEN_OLD.test(second.lead) && (TO.test(first.lead) || !FROM.test(first.lead)) ? [second, first] : undefined;
}

/** ", an increase of", ", or", " (": words that join a change to the figure before it and bring no new subject. */
const LINK_WORDS = `${CHANGE}|or|an?|of|by|which|that|this|is|for|represents?|representing|amounts?|to|net|about|approximately|roughly|nearly|some`;
const LINK = pattern(
  String.raw`${AFTER_ONE}(?: (?:under|at) (?:proposed|new|present|current) rates)?(?:[\s,;:()—–]|\b(?:${LINK_WORDS})\b)*$`,
);
const LINK_TO_PAIR = pattern(
  String.raw`${AFTER_ONE}(?: (?:more|less|higher|lower|increase|decrease))?[,:]? \(?(?:from|to) ${ABOUT}`,
);
const RESTATES = /^\)?(?:(?: (?:per|an?|each) \w+)*),? (?:\(?or |\()(?:about |approximately |roughly )?\(?$/i;
/** "2% of revenue" and "$2.40 on the typical bill" are changes in something else. */
const OF_ANOTHER = pattern(String.raw`${AFTER_ONE}(?: (?:${CHANGE}))? (?:of|on|in|for|to|overall|at)\b`);

/** A figure that is given as the change between two others. */
export interface Stated extends Pair {
  step: Figured;
  ends: [from: Figured, to: Figured];
  /** No words after it say that it is a change in anything else. */
  plain: boolean;
}

function signed(quote: Figured): Typed {
  return { ...quote.shown, figure: { ...quote.shown.figure, value: signedValue(quote) } };
}

/** The changes that stand right after a pair, even in the next sentence, and right before it. */
function stepsAround(quotes: readonly Quote[], at: number): Figured[] {
  const isOne = (quote: Quote | undefined): quote is Figured =>
    isFigured(quote) && (isStep(quote) || (quote.inSameSentence && RESTATES.test(quote.lead)));
  const steps: Figured[] = [];
  for (let next = at + 2; ; next++) {
    const quote = quotes[next];
    if (!isOne(quote) || quote.previous !== quotes[next - 1] || !LINK.test(quote.lead)) break;
    if (
      !quote.inSameSentence &&
      !(/^(?:this|that) /i.test(quote.lead) && /^[^.]{0,30}\.?$/.test(quote.previous?.tail ?? ""))
    )
      break;
    // "$4.935 (or $49.35 per dekatherm)" restates the level, and a level in cents does so too.
    if (steps.length === 0 && !isStep(quote) && quote.shown.figure.unit !== "percent") break;
    steps.push(quote);
  }
  for (let later = quotes[at], link = LINK_TO_PAIR; later?.inSameSentence && link.test(later.lead); link = LINK) {
    if (!isOne(later.previous)) break;
    steps.push(later.previous);
    later = later.previous;
  }
  return steps;
}

/** The present and proposed figures that sentences set side by side, by the place of the first among the quotes. */
export function pairsIn(quotes: readonly Quote[]): Map<number, [from: Figured, to: Figured]> {
  const pairs = new Map<number, [Figured, Figured]>();
  quotes.forEach((first, at) => {
    const second = quotes[at + 1];
    const ends = isFigured(first) && isFigured(second) && second.previous === first && orderOf(first, second);
    if (ends) pairs.set(at, ends);
  });
  return pairs;
}

/** Every change that is stated beside its two ends: "from $4.714 to $4.935, an increase of $0.221, or 4.69%". */
export function statedChanges(quotes: readonly Quote[]): Map<Quote, Stated> {
  const stated = new Map<Quote, Stated>();
  for (const [at, ends] of pairsIn(quotes)) {
    const [from, to] = ends;
    const measure = measureOf(to) ?? measureOf(from);
    for (const step of stepsAround(quotes, at)) {
      const own = measureOf(step);
      // Between two percents, a percent may be their difference or their ratio.
      const fits =
        isMoney(from.shown.figure) && step.shown.figure.unit !== "number" && (!own || !measure || own === measure);
      const plain = !OF_ANOTHER.test(step.tail) && (own === undefined || own === measure);
      if (fits) stated.set(step, { step, ends, from: signed(from), to: signed(to), plain });
    }
  }
  return stated;
}
