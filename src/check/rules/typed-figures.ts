import { isMoney } from "../../core/figure.ts";
import type { Finding } from "../../core/finding.ts";
import { memoize, remember } from "../../core/memo.ts";
import type { Block } from "../../document/model.ts";
import { wordsIn } from "../../document/words.ts";
import type { Composed } from "../../filing/compose.ts";
import { type Known, type Lookup, lookupOf, scheduleFigures, supersededIn } from "../../filing/known-figures.ts";
import type { PrintedText } from "../../sheets/printed-text.ts";
import { isExactly, isNamed, isTelling } from "../agreement.ts";
import { filedPrints, otherPrints, ownPrints, pinpoint, sheetQuotes } from "../filing-text.ts";
import type { Rule } from "../rule.ts";
import { inOtherMeasure, nearMissFinding, significantDigits, staleFinding } from "../slips.ts";

/**
 * A figure typed on a sheet that is out of date, or just misses one that the book knows. One that was so as filed is
 * left alone, unless this filing is what puts it out of date.
 */
export const typedFigures: Rule = (composed) => {
  const { book, tariff, filing } = composed;
  if (filing.terms.opening) return [];
  const changed = [...tariff.touched].flatMap((number) =>
    supersededIn(tariff.before?.schedules.get(number), tariff.schedules.get(number)),
  );
  const anywhere = lookupOf(changed.flatMap((known) => [known, known.now ?? known]));
  const lookups = new Map<string, Lookup>();

  const look = (print: PrintedText, filed: readonly PrintedText[]): Finding[] => {
    const asFiled = new Set(filed.flatMap(sheetQuotes).map(({ text }) => text));
    return sheetQuotes(print).flatMap((quote) => {
      const { typed } = quote;
      const schedule = tariff.schedules.get(print.schedule);
      if (!typed || !quote.place || !schedule || inOtherMeasure(quote, book.settings.unit)) return [];
      const elsewhere = anywhere(typed).filter((known) => isExactly(typed, known));
      if (asFiled.has(quote.text) && anywhere(typed).length === 0) return [];
      const lookup = remember(lookups, schedule.number, () => scheduleFigures(tariff, schedule));
      const [here, telling, place] = [lookup(typed), isTelling(typed), pinpoint(book, quote.place, quote.text)];
      if (here.length + elsewhere.length === 0)
        return asFiled.has(quote.text) ? [] : (nearMissFinding(quote, typed, place, lookup) ?? []);
      // A sheet speaks of its own rates as the present ones, and its "shall" and "approved" date nothing.
      const history = /\b(?:previous(?:ly)?|former(?:ly)?|prior to|was|were)\b/i.test(quote.lead);
      if ([...here, ...elsewhere].some(({ now }) => !now) || history) return [];
      const old =
        here.find(
          (known) => telling || (isExactly(typed, known) && (isMoney(typed.figure) || isNamed(quote, known))),
        ) ?? elsewhere.find(() => significantDigits(typed) >= 3 && typed.places > 2);
      return (old && staleFinding(quote, old, place, `Sheet ${print.sheet}`)) ?? [];
    });
  };
  return [
    ...ownPrints(composed).flatMap((print) => look(print, filedPrints(composed, print))),
    ...printsWith(changed, composed).flatMap((print) => look(print, [print])),
  ];
};

function digitsOf(text: string): string {
  return text.replace(/\D/g, "").replace(/^0+|(?<!0)0+$/g, "");
}

const typedDigits = memoize((body: Block[]) =>
  wordsIn(body).flatMap(({ text, figure }) => (figure ? [] : (text.match(/\d[\d,.]*/g)?.map(digitsOf) ?? []))),
);

/** The sheets outside the filing that have the digits of one of these figures. The rest need not be read. */
function printsWith(figures: readonly Known[], composed: Composed): PrintedText[] {
  const wanted = new Set(figures.map(({ figure }) => digitsOf(figure.value.toFixed())));
  const hasOne = ({ body }: PrintedText): boolean => typedDigits(body).some((digits) => wanted.has(digits));
  return wanted.size === 0 ? [] : otherPrints(composed).filter(hasOne);
}
