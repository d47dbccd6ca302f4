import { formatFigure } from "../../core/figure.ts";
import { type Finding, type Place, warning } from "../../core/finding.ts";
import type { Composed } from "../../filing/compose.ts";
import { letterFigures } from "../../filing/known-figures.ts";
import type { Quote } from "../../filing/quotes.ts";
import { accountsOf, isAmount, type Justification } from "../accounting.ts";
import { pinpoint } from "../filing-text.ts";
import type { Rule } from "../rule.ts";
import { inOtherMeasure, nearMissFinding, staleFinding } from "../slips.ts";
import { tenseOf } from "../tense.ts";

/** Each amount or percent in the authors' text is inserted, agrees with the filing, or follows from those beside it. */
export const letterFigureFaults: Rule = (composed) =>
  [...accountsOf(composed)].flatMap(([quote, account]) => {
    const finding = quote.place && faultOf(quote, account, pinpoint(composed.book, quote.place, quote.text), composed);
    if (!finding) return [];
    return account.basis === "contradicted" ? [finding] : [{ ...finding, typed: quote.text }];
  });

function faultOf(quote: Quote, account: Justification, place: Place, composed: Composed): Finding | undefined {
  const { book, filing } = composed;
  if (account.basis === "superseded") return staleFinding(quote, account.known, place, "The letter");
  if (account.basis === "contradicted") {
    const [from, to] = account.stated.ends;
    const message = `The letter gives the change as ${quote.text}, but from ${from.text} to ${to.text} is ${formatFigure(account.difference.expected)}`;
    const hint = "Correct whichever of the three is wrong, or insert them by name.";
    return warning("wrong-difference", place, message, hint);
  }
  if (account.basis !== "none") return undefined;
  const { typed } = quote;
  const mayBeSlip =
    typed && !inOtherMeasure(quote, book.settings.unit) && tenseOf(quote, filing.issued.slice(0, 4)) !== "past";
  const slip =
    mayBeSlip &&
    letterFigures(composed)(typed).length === 0 &&
    nearMissFinding(quote, typed, place, letterFigures(composed));
  // An opening filing's letter was sent long before the book began.
  if (slip || !isAmount(quote) || filing.terms.opening) return slip || undefined;
  return warning(
    "unaccounted-figure",
    place,
    `Nothing in the filing accounts for ${quote.text} in "${phraseOf(quote)}"`,
    [
      "Correct it, or insert it by name. If it comes from outside the book, ",
      { step: "confirm-figure", advice: filing.advice, figure: quote.text },
    ],
  );
}

/** The nearest words, short of any other figure. They tell it from the same figure elsewhere, and a confirmation rests on them. */
function phraseOf({ lead, text, tail }: Quote): string {
  const [start = ""] = /(?:[^\s,;:]+ ){0,4}\(?$/.exec(lead) ?? [];
  const [end = ""] = /^\)?(?: ?[^\s,;:(]+){0,3}/.exec(tail) ?? [];
  return `${start}${text}${end}`.replace(/\.$/, "").trim();
}
