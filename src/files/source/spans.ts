import type { Style } from "../../document/model.ts";
import { cleanText } from "../text.ts";
import type { Cell, SourceWord } from "./lines.ts";
import type { Piece } from "./pdf/page.ts";

/** A stretch of text of one look. A tab in it parts cells, and a line feed is a line break. */
export interface Span {
  text: string;
  style?: Style;
  /** Margin symbols that are anchored to the word before. */
  symbols?: string[];
  piece?: Piece;
}

/** Stands for a character that means something only in a font of symbols, or that was damaged. */
export const UNKNOWN_CHARACTER = "□";

/** Dots that lead the eye to a figure. Directly before a digit they stay, since the last may be its decimal point. */
const LEADER = /(?<!\.)\.{5,}(?![\d.])|(?: \.){5,}(?!\d)|…{2,}/g;
const NOTE_LABEL = /^(\d{1,3}|[a-z]|[*†‡]{1,3})$/;

function readable(text: string): string {
  return cleanText(text)
    .replace(/[‐‑]/g, "-")
    .replace(LEADER, " ")
    .replace(/[\uFB00-\uFB06]/g, (ligature) => ligature.normalize("NFKC"))
    .replace(/[\uF0B7\uF0A7]/g, "•")
    .replace(/[\p{Co}\p{Cs}\uFFFC-\uFFFF]/gu, UNKNOWN_CHARACTER)
    .replace(/\p{Cf}/gu, "")
    .replace(/[^\P{Cc}\n\t]|\p{Zs}/gu, " ");
}

/** A word has one look, that of its first letter. Only a raised mark stays apart, so that it never joins a figure. */
export function cellsOf(spans: readonly Span[]): Cell[] {
  const cells: Cell[] = [{ words: [] }];
  let join: SourceWord["join"];
  for (const { text, style, symbols, piece: drawn } of spans) {
    const anchor = symbols && cells.flatMap(({ words }) => words).at(-1);
    if (anchor) anchor.symbols = [...(anchor.symbols ?? []), ...symbols];
    for (const piece of readable(text).match(/[^ \t\n]+|[ \t\n]/g) ?? []) {
      const { words } = cells.at(-1) as Cell;
      const last = words.at(-1);
      if (piece === "\t") cells.push({ words: [] });
      if (piece.trim() === "") {
        join = piece === "\n" || join === "break" ? "break" : undefined;
        continue;
      }
      const raised = Boolean(style?.superscript && (NOTE_LABEL.test(piece) || /^\d/.test(piece)));
      const { superscript: _, ...look } = style ?? {};
      if (last && join === "none" && raised === Boolean(last.style?.superscript)) {
        if (!raised && !/[\p{L}\d]/u.test(last.text)) last.style = look;
        last.text += piece;
      } else words.push({ text: piece, style: raised ? { superscript: true } : look, join: last && join });
      const word = words.at(-1);
      if (word && drawn) word.pieces = [...(word.pieces ?? []), drawn];
      join = "none";
    }
  }
  return cells;
}
