import type { Profile } from "../book/profile.ts";
import { type SourceWord, spelled } from "../files/source/lines.ts";
import { uncompared } from "../sheets/compare/index.ts";
import { textOfTokens } from "../sheets/compare/passages.ts";
import { findPhrase, laterTokens } from "../sheets/marks.ts";
import type { PrintedText } from "../sheets/printed-text.ts";
import type { Passage } from "./passages.ts";
import { rowsIn } from "./table-rows.ts";

export interface OldMark {
  symbol: string;
  at: string;
}

const [FEWEST_WORDS, MOST_WORDS] = [3, 9];

/** More than a page has lines. */
const MOST_MARKS = 80;

function runsIn(passage: Passage): SourceWord[][] {
  if (passage.kind !== "table") return [passage.words];
  return rowsIn(passage).map(({ cells }) => cells.flat());
}

/**
 * The old symbols as marks, by sheet. A symbol is left out where the legend lacks it or no few words name its line.
 * `prints` are the sheet and any that its overflow went on to.
 */
export function marksOf(
  passages: readonly Passage[],
  prints: readonly PrintedText[],
  profile: Profile,
): { marks: Map<string, OldMark[]>; left: string[] } {
  const marks = new Map(prints.map(({ sheet }): [string, OldMark[]] => [sheet, []]));
  const left: string[] = [];
  const runs = passages.flatMap(runsIn).filter((run) => run.some(({ symbols }) => symbols?.length));
  const texts =
    runs.length > 0 ? prints.map((print) => ({ sheet: print.sheet, tokens: laterTokens(uncompared(print)) })) : [];
  let searches = 0;
  const locate = (words: readonly SourceWord[]): [sheet: string, at: string] | undefined => {
    if (++searches > MOST_MARKS) return undefined;
    for (let count = Math.min(FEWEST_WORDS, words.length); count <= Math.min(MOST_WORDS, words.length); count++) {
      const phrase = spelled(words.slice(0, count));
      const [found, other] = texts.flatMap(({ sheet, tokens }) =>
        findPhrase(phrase, tokens).map((range) => ({ sheet, range })),
      );
      if (found && !other) return [found.sheet, textOfTokens(found.range)];
    }
    return undefined;
  };
  for (const run of runs) {
    for (const [index, { symbols = [], text }] of run.entries()) {
      const [sheet, at] =
        (symbols.length > 0 && locate(run.slice(text === "•" ? index + 1 : index, index + MOST_WORDS))) || [];
      for (const symbol of new Set(symbols)) {
        if (sheet && at && profile.legend.has(symbol)) marks.get(sheet)?.push({ symbol, at });
        else left.push(symbol);
      }
    }
  }
  return { marks, left };
}
