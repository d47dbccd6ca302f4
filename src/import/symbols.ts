import { excerpt } from "../core/wording.ts";
import { plainText } from "../document/words.ts";
import { filledCells, type Line, type SourceWord, wordsOfLine } from "../files/source/lines.ts";
import { isMarginText, lettersIn, SYMBOL, symbolsIn } from "../files/source/margin-text.ts";
import { type ReviewItem, toReview } from "../files/source/review.ts";

const AFTER_FIGURE = new RegExp(String.raw`^(.*\d[)¢%]?)?((?:${SYMBOL})+)(\**)$`);
/** After these a symbol cannot be part of the sentence, as it can in "see paragraph (C)". */
const CLOSES = /[.:;]["”)]*$|[$.]\d+\)?$|[¢%]\)?$|^(therms?|month|day|bill|Dth|[CM]cf|kWh)$/i;

/**
 * Takes the old margin symbols out of a line and notes them on its first word. Gives the letters that stand beside no
 * text, whose line is therefore unknown.
 */
export function liftSymbols(line: Line, review: ReviewItem[]): string[] {
  const found: string[] = [];
  const filled = filledCells(line);
  for (const cell of filled.toReversed()) {
    const { words } = cell;
    const last = cell === filled.findLast((each) => each.words.length > 0);
    // In the first of several cells, (C) is a list label. A lone bar is a change bar only at the edge of the page.
    const whole =
      last && line.row !== "grid" ? symbolsIn(words) : cell !== filled[0] || last ? ownSymbols(words) : undefined;
    if (whole) {
      found.unshift(...whole);
      cell.words = [];
    } else found.unshift(...liftTrailing(words, last ? line : undefined, review));
  }
  const [first] = wordsOfLine(line);
  if (!first) return found;
  if (found.length > 0) first.symbols = [...(first.symbols ?? []), ...found];
  return [];
}

function ownSymbols(words: readonly SourceWord[]): string[] | undefined {
  const letters = symbolsIn(words);
  return letters?.length ? letters : undefined;
}

function liftTrailing(words: SourceWord[], line: Line | undefined, review: ReviewItem[]): string[] {
  const end = words.findLastIndex(({ text }) => !/^\(.\)/.test(text) || !AFTER_FIGURE.test(text));
  const before = words[end];
  if (!before) return [];
  const [, figure, glued = "", , stars = ""] = (before.text.length < 60 && AFTER_FIGURE.exec(before.text)) || [];
  const trailing = words
    .slice(end + 1)
    .map(({ text }) => text)
    .join("");
  if (!trailing && !(figure && CLOSES.test(figure))) return [];
  if (!CLOSES.test(figure ?? before.text)) {
    const message = `"${excerpt(plainText(words.slice(-5)))}" may end in a margin symbol, and was kept as text`;
    if (line && !before.pieces) review.push(toReview("import-text", line.place, message, "Delete it if it is one."));
    return [];
  }
  const lifted = words.splice(end + 1);
  const stays = ({ text }: { text: string }): boolean => !isMarginText(text);
  // Asterisks after a symbol stay with the figure.
  const starred = lifted.filter(({ text }) => text.endsWith("*")).flatMap(({ fragments }) => fragments ?? []);
  before.pieces &&= before.pieces.filter(stays);
  before.fragments &&= [...before.fragments.filter(stays), ...starred];
  before.text = (figure ? figure + stars : before.text) + trailing.replace(/[^*]/g, "");
  return lettersIn(glued + trailing);
}
