import { isMoney } from "../core/figure.ts";
import { memoize } from "../core/memo.ts";
import type { Composed } from "../filing/compose.ts";
import type { Known } from "../filing/known-figures.ts";
import type { Quote } from "../filing/quotes.ts";
import { agreeing } from "./agreement.ts";
import { follows } from "./derivation.ts";
import { differenceOf, type ExpectedChange, type Stated, statedChanges } from "./differences.ts";
import { authorsQuotes } from "./filing-text.ts";
import { isFigured } from "./phrasing.ts";
import { workedCells } from "./table-sums.ts";
import { tenseOf } from "./tense.ts";

/** Why a figure in the authors' text is right, or that nothing says so. */
export type Justification =
  | { basis: "inserted" | "follows" | "none" }
  | { basis: "agrees" | "superseded"; known: Known }
  | { basis: "contradicted"; stated: Stated; difference: ExpectedChange };

/** An amount or a percent. A bare decimal is one only as a rate, in a cell or before "per": statutes have them too. */
export function isAmount({ typed, text, tail, date, tag }: Quote): boolean {
  if (!typed) return !date && !tag && text.includes("$");
  if (isMoney(typed.figure) || typed.figure.unit === "percent") return true;
  return (
    typed.places >= 4 && /^\)?(?:$| ?(?:per |\/))/.test(tail) && /^-?0?\./.test(text.replace(/^−|^-?\d(?=\.)/, ""))
  );
}

function byAgreement(quote: Quote, composed: Composed): Justification | undefined {
  if (quote.tag) return { basis: "inserted" };
  const equal = agreeing(quote, composed);
  const isOffered = tenseOf(quote, composed.filing.issued.slice(0, 4)) === "proposed";
  const known = equal.find(({ now }) => !now) ?? equal[0];
  return known && { basis: known.now && isOffered ? "superseded" : "agrees", known };
}

/** Printed figures are rounded, so the filing's own change may differ from theirs by as much. */
function byDifference(stated: Stated, agreed: Justification | undefined): Justification | undefined {
  const difference = differenceOf(stated, stated.step.shown);
  if (!difference) return undefined;
  const isKnown = agreed?.basis === "inserted" || agreed?.basis === "agrees";
  if (isKnown && (difference.withinRounding || !stated.plain)) return agreed;
  if (difference.exact) return { basis: "follows" };
  return stated.plain ? { basis: "contradicted", stated, difference } : undefined;
}

function sentencesOf(quotes: readonly Quote[]): Quote[][] {
  const sentences: Quote[][] = [];
  for (const quote of quotes) {
    if (quote.inSameSentence && sentences.length > 0) sentences.at(-1)?.push(quote);
    else sentences.push([quote]);
  }
  return sentences;
}

/** No figure rests on more than these on either side of it. */
const REACH = 6;

/** The account of each figure that the authors typed or inserted. */
export const accountsOf: (composed: Composed) => Map<Quote, Justification> = memoize((composed) => {
  const quotes = authorsQuotes(composed);
  const stated = statedChanges(quotes);
  const accounts = new Map<Quote, Justification>();
  for (const quote of quotes) {
    const [agreed, change] = [byAgreement(quote, composed), stated.get(quote)];
    accounts.set(quote, (change && byDifference(change, agreed)) ?? agreed ?? { basis: "none" });
  }

  const tables = composed.narrative.filter((block) => block.kind === "table");
  const worked = new Set(
    tables.flatMap((table) => workedCells(table).flatMap(({ entry, expected }) => (expected ? [] : entry.words))),
  );
  const isGrounded = (quote: Quote): boolean => ["inserted", "agrees"].includes(accounts.get(quote)?.basis ?? "");
  sentencesOf(quotes).forEach((sentence, index, all) => {
    const above = sentence[0]?.previous ? (all[index - 1] ?? []) : [];
    sentence.forEach((quote, at) => {
      if (accounts.get(quote)?.basis !== "none" || !isFigured(quote)) return;
      // A figure rests on those that the book knows and on those before it, so that no two vouch for each other.
      const usable = (some: Quote[]) => some.filter((each) => isGrounded(each) || !stated.has(each)).filter(isFigured);
      const beside = usable([
        ...sentence.slice(0, at).slice(-REACH),
        ...sentence.slice(at + 1, at + REACH).filter(isGrounded),
      ]);
      if ((quote.word && worked.has(quote.word)) || follows(quote, beside, usable(above.slice(-REACH))))
        accounts.set(quote, { basis: "follows" });
    });
  });
  return accounts;
});
