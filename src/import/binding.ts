import { diffArrays } from "diff/lib/diff/array.js";
import { lettersOf, type PrintedToken, tokensIn } from "../document/filed/tokens.ts";
import type { Block } from "../document/model.ts";
import type { SourceWord } from "../files/source/lines.ts";
import type { Piece } from "../files/source/pdf/page.ts";

/** A token that the book prints, and where it stood on the filed page. It has no pieces if it was not found there. */
export interface BoundToken extends PrintedToken {
  pieces: Piece[];
}

/** Past this many differences the two texts are not the same sheet. */
const MOST_EDITS = 2_000;

/** All the letters of some words, and the word that each belongs to. */
function lettered<Owner extends { text: string }>(words: readonly Owner[]): { letters: string; owners: Owner[] } {
  const owners: Owner[] = [];
  let letters = "";
  for (const word of words) {
    letters += lettersOf(word.text);
    while (owners.length < letters.length) owners.push(word);
  }
  return { letters, owners };
}

/** Pairs the finished sheet with its source, letter by letter. `source` is in the order in which its markup was written. */
export function boundTokens(blocks: readonly Block[], source: readonly SourceWord[]): BoundToken[] {
  const tokens = tokensIn(blocks).map((token): BoundToken => ({ ...token, pieces: [] }));
  const [printed, read] = [lettered(tokens), lettered(source)];
  const changes =
    printed.letters === read.letters
      ? [{ added: false, removed: false, count: read.letters.length }]
      : (diffArrays(printed.letters.split(""), read.letters.split(""), { maxEditLength: MOST_EDITS }) ?? []);
  let [from, to] = [0, 0];
  for (const { added, removed, count } of changes) {
    for (let at = 0; at < count && !added && !removed; at++) {
      const pieces = printed.owners[from + at]?.pieces ?? [];
      for (const piece of read.owners[to + at]?.pieces ?? []) if (!pieces.includes(piece)) pieces.push(piece);
    }
    if (!added) from += count;
    if (!removed) to += count;
  }
  return tokens;
}
