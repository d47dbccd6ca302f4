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

/** Pairs the finished sheet with its source, letter by letter. `source` is in the order in which its markup was written. */
export function boundTokens(blocks: readonly Block[], source: readonly SourceWord[]): BoundToken[] {
  const tokens = tokensIn(blocks).map((token): BoundToken => ({ ...token, pieces: [] }));
  const lettered = <Owner extends { text: string }>(owners: readonly Owner[]): [string, Owner][] =>
    owners.flatMap((owner) => [...lettersOf(owner.text)].map((letter): [string, Owner] => [letter, owner]));
  const [printed, read] = [lettered(tokens), lettered(source)];
  const letters = (owned: [string, unknown][]): string[] => owned.map(([letter]) => letter);
  const changes = diffArrays(letters(printed), letters(read), { maxEditLength: MOST_EDITS }) ?? [];
  let [from, to] = [0, 0];
  for (const { added, removed, count } of changes) {
    for (let at = 0; at < count && !added && !removed; at++) {
      const pieces = printed[from + at]?.[1].pieces ?? [];
      for (const piece of read[to + at]?.[1].pieces ?? []) if (!pieces.includes(piece)) pieces.push(piece);
    }
    if (!added) from += count;
    if (!removed) to += count;
  }
  return tokens;
}
