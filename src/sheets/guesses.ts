import type { Place } from "../core/finding.ts";
import { type Token, textOfTokens } from "./compare/passages.ts";
import { findPhrase, laterTokens, type MarkedChange } from "./marks.ts";
import type { DerivedRevision } from "./revision.ts";

/** A choice between C and T that the author has not confirmed. */
export interface Guess {
  change: MarkedChange;
  /** Words for a mark's `at` that name this place and no other. */
  at?: string;
  place: Place;
}

const LONGEST_PHRASE = 30;

function phraseAt(token: Token, tokens: readonly Token[]): string | undefined {
  const start = tokens.indexOf(token);
  const within = (each: Token): boolean => each.piece === token.piece;
  for (let length = 3; length <= LONGEST_PHRASE; length++) {
    const forward = tokens.slice(start, start + length).filter(within);
    const backward = tokens.slice(Math.max(start - (length - forward.length), 0), start).filter(within);
    const phrase = textOfTokens([...backward, ...forward]);
    if (findPhrase(phrase, tokens).length === 1) return phrase;
  }
  return undefined;
}

export function guessesIn({ comparison, changes, print }: DerivedRevision): Guess[] {
  const guessed = changes.filter((change) => change.guessed && change.symbol);
  const tokens = comparison && guessed.length > 0 ? laterTokens(comparison) : [];
  return guessed.map((change) => {
    const token = change.after[0] ?? change.beside;
    return { change, at: token && phraseAt(token, tokens), place: token?.words[0]?.place ?? print.place };
  });
}
