import type { Book } from "../../book/book.ts";
import { formatFigure, isMoney } from "../../core/figure.ts";
import { type Finding, warning } from "../../core/finding.ts";
import { remember } from "../../core/memo.ts";
import type { Word } from "../../document/model.ts";
import { wordsIn } from "../../document/words.ts";
import type { Composed } from "../../filing/compose.ts";
import {
  type Known,
  type Lookup,
  letterFigures,
  lookupOf,
  scheduleFigures,
  supersededIn,
} from "../../filing/known-figures.ts";
import type { Quote, Typed } from "../../filing/quotes.ts";
import type { Print } from "../../sheets/print.ts";
import { authorsQuotes, otherPrints, ownPrints, pinpoint, sheetQuotes } from "../filing-text.ts";
import type { Rule } from "../rule.ts";
import { inOtherMeasure, nearMiss, significantDigits } from "../slips.ts";
import { tenseOf } from "../tense.ts";

/** A typed figure that is out of date, or just misses one that the book knows. */
export const typedFigures: Rule = (composed) => [...inPapers(composed), ...onSheets(composed)];

function inPapers(composed: Composed): Finding[] {
  const { book, filing } = composed;
  return authorsQuotes(composed).flatMap((quote) => {
    const { typed } = quote;
    if (!typed || inOtherMeasure(quote, book.settings.unit)) return [];
    const tense = tenseOf(quote, filing.issued.slice(0, 4));
    if (tense === "past") return [];
    const lookup = letterFigures(composed);
    const equal = lookup(typed);
    if (equal.length === 0) return missed(book, quote, typed, lookup);
    if (tense === "present" || equal.some(({ now }) => !now)) return [];
    const old = equal.find((known) => isTelling(typed) || (isExactly(typed, known) && names(quote, known)));
    return stale(book, quote, old, "The letter");
  });
}

function onSheets(composed: Composed): Finding[] {
  const { book, tariff } = composed;
  const changed = [...tariff.touched].flatMap((number) =>
    supersededIn(tariff.before?.schedules.get(number), tariff.schedules.get(number)),
  );
  const anywhere = lookupOf(changed.flatMap((known) => [known, known.now ?? known]));
  const lookups = new Map<string, Lookup>();

  const look = (print: Print, own: boolean): Finding[] =>
    sheetQuotes(print).flatMap((quote) => {
      const { typed } = quote;
      const schedule = tariff.schedules.get(print.schedule);
      if (!typed || !schedule || inOtherMeasure(quote, book.settings.unit)) return [];
      const elsewhere = anywhere(typed).filter((known) => isExactly(typed, known));
      if (!own && elsewhere.length === 0) return [];
      const lookup = remember(lookups, schedule.number, () => scheduleFigures(tariff, schedule));
      const [here, telling] = [lookup(typed), isTelling(typed)];
      if (here.length + elsewhere.length === 0) return missed(book, quote, typed, lookup);
      // A sheet speaks of its own rates as the present ones, and its "shall" and "approved" date nothing.
      const history = /\b(?:previous(?:ly)?|former(?:ly)?|prior to|was|were)\b/i.test(quote.lead);
      if ([...here, ...elsewhere].some(({ now }) => !now) || history) return [];
      const old =
        here.find((known) => telling || (isExactly(typed, known) && (isMoney(typed.figure) || names(quote, known)))) ??
        elsewhere.find(() => significantDigits(typed) >= 3 && typed.places > 2);
      return stale(book, quote, old, `Sheet ${print.sheet}`);
    });
  return [
    ...ownPrints(composed).flatMap((print) => look(print, true)),
    ...printsWith(changed, composed).flatMap((print) => look(print, false)),
  ];
}

function digitsOf(text: string): string {
  return text.replace(/\D/g, "").replace(/^0+|(?<!0)0+$/g, "");
}

/** The sheets outside the filing that have the digits of one of these figures. The rest need not be read. */
function printsWith(figures: readonly Known[], composed: Composed): Print[] {
  const wanted = new Set(figures.map(({ figure }) => digitsOf(figure.value.toFixed())));
  const hasOne = ({ text, figure }: Word): boolean =>
    !figure && (text.match(/\d[\d,.]*/g)?.some((number) => wanted.has(digitsOf(number))) ?? false);
  return wanted.size === 0 ? [] : otherPrints(composed).filter(({ body }) => wordsIn(body).some(hasOne));
}

/** Three digits are unlikely to meet by chance, and so are two in a rate such as $0.022. */
function isTelling(typed: Typed): boolean {
  return significantDigits(typed) >= (isMoney(typed.figure) && typed.places > 2 ? 2 : 3);
}

function isExactly({ figure }: Typed, known: Known): boolean {
  return figure.value.abs().eq(known.figure.value.abs());
}

const COMMON_WORDS = new Set(["present", "proposed", "charge", "change", "schedule", "rate", "percent"]);

/** A round figure such as $25.00 could be anything, unless its sentence has a word of the known one's name. */
function names({ before, after }: Quote, { name, label = "" }: Known): boolean {
  const sentence = `${before} ${after}`.toLowerCase();
  return `${name} ${label}`
    .toLowerCase()
    .split(/[^a-z]+/)
    .some((word) => word.length > 3 && !COMMON_WORDS.has(word) && sentence.includes(word));
}

function insertHint(name: string): string {
  if (name.includes(" ")) return "Correct it";
  return `Write ${name.includes("(") ? `{{calc "${name}"}}` : `{{${name}}}`} in its place`;
}

function stale(book: Book, { text, place }: Quote, old: Known | undefined, where: string): Finding[] {
  if (!old?.now || !place) return [];
  const { name, figure } = old.now;
  const message = `${where} says ${text}, which is superseded: ${name} is now ${formatFigure(figure)}`;
  const hint = `${insertHint(name)}. If the old figure is meant, call it the present or the previous one.`;
  return [{ ...warning("stale-figure", pinpoint(book, place, text), message, hint), related: old.now.place }];
}

function missed(book: Book, quote: Quote, typed: Typed, lookup: Lookup): Finding[] {
  const [known, how] = nearMiss(typed, quote, lookup) ?? [];
  if (!known || !quote.place) return [];
  const message = `${quote.text} is typed, but ${known.name} is ${formatFigure(known.figure)}: ${how}`;
  const hint = `${insertHint(known.name)}, if that is the figure meant.`;
  return [{ ...warning("near-miss", pinpoint(book, quote.place, quote.text), message, hint), related: known.place }];
}
