import type { PlacedPicture, Style } from "../../document/model.ts";
import { cleanText } from "../text.ts";
import { type Cell, type Fragment, joinedWord, type SourceWord } from "./lines.ts";
import type { Piece } from "./pdf/page.ts";

/** A stretch of text of one look. A tab in it parts cells, and a line feed is a line break. */
export interface Span {
  text: string;
  style?: Style;
  /** Margin symbols that are anchored to the word before. */
  symbols?: string[];
  piece?: Piece;
  fragment?: Fragment;
  picture?: PlacedPicture;
}

/** Stands for a character that means something only in a font of symbols, or that was damaged. */
export const UNKNOWN_CHARACTER = "□";

/** Dots that lead the eye to a figure. Directly before a digit they stay, since the last may be its decimal point. */
export const LEADER = /(?<!\.)\.{5,}(?![\d.])|(?: \.){5,}(?!\d)|…{2,}\.*(?!\d)/g;

/** These mean the same on the line as above it, and are part of their word. */
const NO_MARK = /^(st|nd|rd|th|[®™*,.)]+)$/i;

/** Each character as the book writes it. */
export function readable(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  return cleanText(text)
    .replace(/[‐‑]/g, "-")
    .replace(/[\uFB00-\uFB06]/g, (ligature) => ligature.normalize("NFKC"))
    .replace(/[\uF0B7\uF0A7]/g, "•")
    .replace(/[\p{Co}\p{Cs}\uFFFC-\uFFFF]/gu, UNKNOWN_CHARACTER)
    .replace(/\p{Cf}/gu, "")
    .replace(/[^\P{Cc}\n\t]|\p{Zs}/gu, " ");
}

const PARTS = /[^ \t\n]+|[ \t\n]/g;

/** A span for each space and for each stretch between spaces, the latter with the record of what the file holds. */
export function withFragments<Own extends Span>(spans: readonly Own[], cell?: Fragment["cell"]): Own[] {
  let after: Fragment["after"] = "break";
  return spans.flatMap((span) => {
    if (span.text === "" || span.picture) return [span];
    return (readable(span.text).replace(LEADER, "\t").match(PARTS) ?? []).map((text) => {
      if (text.trim() === "") {
        if (after !== "break") after = text === "\n" ? "break" : text === "\t" || after === "tab" ? "tab" : "space";
        return { ...span, text };
      }
      const fragment = { text, after, raised: Boolean(span.style?.superscript), cell };
      after = "none";
      return { ...span, text, fragment };
    });
  });
}

export function fragmentsIn(spans: readonly Span[]): Fragment[] {
  return spans.flatMap(({ fragment }) => fragment ?? []);
}

/** A word has one look, that of its first letter. Only a raised or lowered mark stays apart, so that it never joins a figure. */
export function cellsOf(spans: readonly Span[]): Cell[] {
  const cells: Cell[] = [{ words: [] }];
  let join: SourceWord["join"];
  for (const { text, style, symbols, piece, fragment, picture } of spans) {
    const anchor = symbols && cells.flatMap(({ words }) => words).at(-1);
    if (anchor) anchor.symbols = [...(anchor.symbols ?? []), ...symbols];
    for (const part of readable(text).match(PARTS) ?? []) {
      const { words } = cells.at(-1) as Cell;
      const last = words.at(-1);
      if (part === "\t") cells.push({ words: [] });
      if (part.trim() === "") {
        join = part === "\n" || join === "break" ? "break" : undefined;
        continue;
      }
      const goesOn = last && join === "none" && !picture && !last.picture;
      const raised = Boolean(style?.superscript && ((goesOn && last.style?.superscript) || !NO_MARK.test(part)));
      const { superscript: _, ...look } = style ?? {};
      const word: SourceWord = { text: part, style: raised ? { superscript: true } : look, join: last && join };
      if (piece) word.pieces = [piece];
      if (fragment) word.fragments = [fragment];
      if (picture) word.picture = picture;
      if (goesOn && raised === Boolean(last.style?.superscript) && !style?.lowered === !last.style?.lowered) {
        const lettered = /[\p{L}\d]/u.test(last.text);
        words[words.length - 1] = { ...joinedWord(last, word), style: lettered ? last.style : word.style };
      } else words.push(word);
      join = "none";
    }
  }
  return cells;
}
