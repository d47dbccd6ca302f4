import { tryMonth } from "../../core/date.ts";
import { tryFigure } from "../../core/figure.ts";
import type { Cell } from "./grid.ts";

const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹";
/** Later letters may be scales, as in `1,250 (k)`. */
const MARK = String.raw`\((?:[a-h]|[1-9])\)|\[(?:[a-h]|\d\d?)\]|\*{1,3}|[†‡]|⁽?[${RAISED}]⁾?|[ᵃᵇᶜᵈ]`;
const LAST_MARK = new RegExp(String.raw`(?<=[^\s$*(-]) ?(${MARK}|(?<= )\d/)$`, "i");
const FIRST_MARK = new RegExp(String.raw`^(${MARK}|\(\w\)|(?:\d|[a-h])[/).](?= ))(?= ?\p{L}| ?\$|$)`, "iu");
const LONGEST_MARKED = 200;

/** `(a)`, `a)` and a raised `a` are one mark. */
export function markOf(typed: string): string {
  return typed
    .normalize("NFKC")
    .replace(/[()[\]/.]/g, "")
    .toLowerCase();
}

/** The cell with the footnote marks at the end of its text taken off it: `307,200 (a)`, `$30¹`, `Storage *`. */
export function unmarked(cell: Cell): Cell {
  let { text } = cell;
  if (text.length > LONGEST_MARKED || !/[^\w.%¢]$/.test(text)) return cell;
  const marks: string[] = [];
  for (let found = LAST_MARK.exec(text); found && !/\b(m|ft)³$/.test(text); found = LAST_MARK.exec(text)) {
    marks.push(found[1] ?? "");
    text = text.slice(0, found.index).trimEnd();
  }
  // Two raised digits may be the cents of a price.
  if (marks.length === 0 || new RegExp(`[${RAISED}]{2}`).test(cell.text)) return cell;
  return { ...cell, text, marks: [...(cell.marks ?? []), ...marks] };
}

/** The mark with which a note starts. */
export function leadingMark(text: string): string | undefined {
  return FIRST_MARK.exec(text)?.[1];
}

const REMARK = /^([#*]|(notes?|sources?|footnotes?)\b|(prepared|printed|generated|exported) (by|on|at)\b)/i;

/** Text that says of itself that it is a note. */
export function isNote(text: string): boolean {
  return REMARK.test(text) || leadingMark(text) !== undefined;
}

/** A figure, or what stands in for one: a dash, an error, or a figure with a unit or a mark after it. */
export function looksLikeFigure({ text }: Cell): boolean {
  if (/^\(?\$? ?'?000(?![.\d])/.test(text)) return false;
  if (/^\d+$|^#|^\$? ?[-–—]$/.test(text) || tryFigure(text)) return true;
  return /^[-−($ ]{0,4}[\d.][\d,.]*[%¢)]{0,2}( ?[^\d]{1,20}| \(?\d[)/])?$/.test(text) && !tryMonth(text);
}
