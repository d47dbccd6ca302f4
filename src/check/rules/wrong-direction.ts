import type { Tariff } from "../../book/tariff.ts";
import { Exact } from "../../core/exact.ts";
import { isMoney } from "../../core/figure.ts";
import { type Finding, type Place, warning } from "../../core/finding.ts";
import type { Composed } from "../../filing/compose.ts";
import { isChange, letterFigures } from "../../filing/known-figures.ts";
import type { Quote } from "../../filing/quotes.ts";
import { splitName } from "../../sheets/figures.ts";
import { pairsIn, statedChanges } from "../differences.ts";
import { authorsQuotes, filedPrints, ownPrints, pinpoint, sheetQuotes } from "../filing-text.ts";
import { ABOUT, DOWN, isFigured, MEASURE, signedValue, UP } from "../phrasing.ts";
import type { Rule } from "../rule.ts";
import { significantDigits } from "../slips.ts";
import { tenseOf } from "../tense.ts";

const WORD = new RegExp(String.raw`\b(?:${UP}|${DOWN})\b`, "gi");
const IS_UP = new RegExp(`^(?:${UP})$`, "i");
/** "an increase of", "increases revenue by", "the increase is", "rises". */
const BY = new RegExp(`^(?: |(?: [^,;:]{0,90})? (?:of|by|is|be) )${ABOUT}`, "i");
const TO = new RegExp(`^(?: [^,;:]{0,90})? to ${ABOUT}`, "i");
/** "a 1.2 cent per therm increase". */
const FOLLOWING = new RegExp(
  String.raw`^\)?(?: (?:per|a) \w+| (?:proposed|annual|monthly|net|overall|rate|revenue|bill))* (${UP}|${DOWN})\b(?<!up|down|more|less)`,
  "i",
);

/** The word of direction that governs a figure, and whether the figure is the step or the level reached. */
function wordingOf({ lead, before, after }: Quote): { word: string; level: boolean } | undefined {
  const following = FOLLOWING.exec(after)?.[1];
  if (following) return { word: following, level: false };
  // In "rises from $1 to $2" the word stands before the other figure.
  const text = /^\)?(?: (?:per|a) \w+)* to \(?$/.test(lead) ? before : lead;
  const last = [...text.matchAll(WORD)].at(-1);
  if (!last || /\b(?:or|and|not|no|than) $|\/$/i.test(text.slice(0, last.index))) return undefined;
  const rest = text.slice(last.index + last[0].length);
  if (/^(?:up|more|less|down)$/i.test(last[0]) && !/^ (?:by )?$/.test(rest)) return undefined;
  if (/\b(?:offset|and|but|while|which|that)\b/i.test(rest.replace(/\d and \d/g, ""))) return undefined;
  return BY.test(rest) || TO.test(rest) ? { word: last[0], level: !BY.test(rest) } : undefined;
}

/** Which way a tariff's figure went in this filing. */
function movementOf(tariff: Tariff, full: string): number {
  const [number = "", name] = splitName(full);
  const [was, is] = [tariff.before, tariff].map((each) => each?.schedules.get(number)?.figures.get(name)?.figure.value);
  // Of a credit, "increases to" may as well speak of its size.
  return was && is && !was.isNegative() && !is.isNegative() ? is.comparedTo(was) : 0;
}

interface Meaning {
  name: string;
  value: Exact;
  place?: Place;
}

function meaningsOf(quote: Quote, composed: Composed): Meaning[] {
  const { tag, typed } = quote;
  if (tag) return tag.kind === "date" ? [] : [{ name: tag.name, value: new Exact(tag.value), place: tag.source }];
  if (!typed || significantDigits(typed) < 2 || tenseOf(quote, composed.filing.issued.slice(0, 4)) === "past")
    return [];
  const equal = letterFigures(composed)(typed);
  // A superseded figure is reported as that. Among the percents of all the rates, two digits meet by chance.
  return (equal.some(({ now }) => now) ? [] : equal)
    .filter(({ name }) => significantDigits(typed) > 2 || !name.startsWith("percent change of"))
    .map(({ name, figure, place }) => ({ name, value: figure.value, place }));
}

/** Which way the sentence's own two figures go, for the later of them and for each change beside them. */
function movementsInText(quotes: readonly Quote[]): Map<Quote, Meaning> {
  const ends = [
    ...[...pairsIn(quotes).values()].map((pair) => [pair[1], pair] as const),
    ...[...statedChanges(quotes).values()].flatMap(({ step, ends, plain }) => (plain ? [[step, ends] as const] : [])),
  ];
  return new Map(
    ends.flatMap(([quote, [from, to]]): [Quote, Meaning][] => {
      const [start, end] = [signedValue(from), signedValue(to)];
      // Of a credit, "increases" may speak of its size or of the bill.
      if (start.isNegative() || end.isNegative() || /\b(?:credit|rebate|refund|discount)/i.test(from.before)) return [];
      return [[quote, { name: `${from.text} to ${to.text}`, value: end.minus(start) }]];
    }),
  );
}

const KINDS = "surcharge|credit|rebate|refund";
const KIND_BEFORE = new RegExp(
  String.raw`\b(${KINDS})(?: rate)?(?: (?:of|on|under|in) Schedule \w+)? (?:of|is|will be|would be|becomes|(?:goes|is set|${UP}|${DOWN}) (?:from \S+${MEASURE}* )?(?:to|at)) ${ABOUT}`,
);
const KIND_AFTER = new RegExp(String.raw`^\)?${MEASURE}* (${KINDS})\b`);

/** "A surcharge of" a figure below zero, or "a rebate of" a rate above it. With a capital, the word is only a name. */
function wrongKind(quote: Quote, composed: Composed): Finding[] {
  const word = KIND_BEFORE.exec(quote.before)?.[1] ?? KIND_AFTER.exec(quote.after)?.[1];
  if (!word || !quote.place || !isFigured(quote) || !isMoney(quote.shown.figure)) return [];
  const isBilled = ({ name }: Meaning): boolean => {
    const [number = "", own] = splitName(name);
    return composed.tariff.schedules.get(number)?.figures.get(own)?.role === "rate";
  };
  const meanings = meaningsOf(quote, composed).filter(({ name }) => quote.tag || !isChange(name));
  const allAre = (test: (meaning: Meaning) => boolean): boolean => meanings.length > 0 && meanings.every(test);
  const isWrong =
    word === "surcharge"
      ? signedValue(quote).lt(0) || allAre(({ value }) => value.lt(0))
      : allAre((meaning) => isBilled(meaning) && meaning.value.gt(0));
  if (!isWrong) return [];
  const message = `"${word}" stands beside ${quote.text}, which is ${word === "surcharge" ? "a credit" : "a charge"} to customers`;
  const hint =
    'Correct the word. {{direction NAME up="surcharge" down="credit"}} chooses it, and {{abs NAME}} drops the sign.';
  const place = pinpoint(composed.book, quote.place, quote.text);
  return [{ ...warning("wrong-direction", place, message, hint), related: meanings[0]?.place }];
}

const UNDER = String.raw`under-?(?:collect|recover)\w+|customers owe`;
const OVER = String.raw`over-?(?:collect|recover)\w+|owes? (?:its )?customers|(?:owed|due) to customers`;
const SIDE = `(?<words>(?<under>${UNDER})|${OVER})`;
const SIDE_BEFORE = new RegExp(
  String.raw`(?<!\b(?:or|and) |/)\b${SIDE}(?: the \w+| balance| by| of| is)* ${ABOUT}`,
  "i",
);
const SIDE_AFTER = new RegExp(String.raw`^\)?(?: is| was)? ${SIDE}\b(?! or |/)`, "i");

/** An account's balance is above zero when customers owe it. */
function wrongSide(quote: Quote, composed: Composed): Finding[] {
  const { words, under } = (SIDE_BEFORE.exec(quote.lead) ?? SIDE_AFTER.exec(quote.after))?.groups ?? {};
  const meanings = words ? meaningsOf(quote, composed) : [];
  const isWrong = ({ name, value }: Meaning): boolean =>
    /workpapers\.(?:account\..+|decoupling)\.balance/.test(name) && (under ? value.lt(0) : value.gt(0));
  if (!quote.place || meanings.length === 0 || !meanings.every(isWrong)) return [];
  const message = `"${words}" stands beside ${quote.text}, which is owed ${under ? "to" : "by"} customers`;
  const hint = 'Correct the words. {{direction NAME up="undercollection" down="overcollection"}} chooses by the sign.';
  const place = pinpoint(composed.book, quote.place, quote.text);
  return [{ ...warning("wrong-direction", place, message, hint), related: meanings[0]?.place }];
}

/** "Increase" beside a figure that fell, "surcharge" beside a credit, and the reverse. */
export const wrongDirection: Rule = (composed) => {
  const { book, tariff } = composed;
  // What a sheet said of a figure when it was filed is not this filing's doing.
  const inserted = (composed.filing.terms.opening ? [] : ownPrints(composed)).flatMap((print) => {
    const keyOf = ({ lead, tag }: Quote): string => `${lead} ${tag?.value}`;
    const asFiled = new Set(filedPrints(composed, print).flatMap(sheetQuotes).map(keyOf));
    return sheetQuotes(print).filter((quote) => quote.tag && !asFiled.has(keyOf(quote)));
  });
  const quotes = [...authorsQuotes(composed), ...inserted];
  const inText = movementsInText(authorsQuotes(composed));
  const directions = quotes.flatMap((quote): Finding[] => {
    const wording = wordingOf(quote);
    if (!wording || !quote.place) return [];
    const said = IS_UP.test(wording.word) ? 1 : -1;
    const signOf = ({ name, value }: Meaning): number => {
      if (wording.level) return movementOf(tariff, name);
      if (isChange(name)) return value.comparedTo(0);
      // A credit that is printed without its sign lowers a rate. A positive rider may be worded either way.
      return value.isNegative() && quote.tag && !/[-(]/.test(quote.text) ? -1 : 0;
    };
    const meanings = meaningsOf(quote, composed);
    if (meanings.some((meaning) => signOf(meaning) === said)) return [];
    const own = inText.get(quote);
    const against =
      meanings.find((meaning) => signOf(meaning) === -said) ?? (own?.value.comparedTo(0) === -said ? own : undefined);
    if (!against) return [];
    const message = `"${wording.word}" stands beside ${quote.text}, but ${against.name} is ${said > 0 ? "a decrease" : "an increase"}`;
    const hint = "Correct the word. {{direction NAME}} prints increase or decrease by the sign of a change.";
    return [
      {
        ...warning("wrong-direction", pinpoint(book, quote.place, wording.word), message, hint),
        related: against.place,
      },
    ];
  });
  return [...directions, ...quotes.flatMap((quote) => [...wrongKind(quote, composed), ...wrongSide(quote, composed)])];
};
