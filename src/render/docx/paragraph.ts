import type { Word } from "../../document/model.ts";
import type { Media } from "./pictures.ts";
import { piecesOf, type RunType, runsXml } from "./runs.ts";
import { type Format, lineOf, type StyleId, type Styles, sizeXml } from "./styles.ts";
import type { TrackedChange, Tracker } from "./tracking.ts";
import { properties, twips, w } from "./xml.ts";

/** What all parts of one file share, and the font of the part in hand. */
export interface Writer {
  styles: Styles;
  tracker: Tracker;
  media: Media;
  /** As XML, where it is not the font of the styles. */
  font: string;
  /** Drawings and tracked changes each need a number of their own. */
  nextId(): number;
}

/** A paragraph's look, in points. Only what differs from its style is written. */
export interface Look extends Partial<Format> {
  style: StyleId;
  after?: number;
  left?: number;
  right?: number;
  hanging?: number;
  /** Its lines stay on one page. */
  together?: boolean;
  newPage?: boolean;
  /** Its lines grow to hold a picture. */
  grows?: boolean;
  /** As XML. */
  frame?: string;
  border?: string;
  tabs?: string;
  section?: string;
}

export function typeIn(look: Look, { styles, font }: Writer): RunType {
  return { font, size: look.size === undefined || look.size === styles[look.style].size ? "" : sizeXml(look.size) };
}

export function paragraphXml(look: Look, content: string, writer: Writer, change?: TrackedChange): string {
  const style = writer.styles[look.style];
  const before = twips(look.before ?? style.before ?? 0);
  const line = lineOf(look.size === undefined ? { ...style, ...look } : { size: look.size, line: look.line });
  const spacing = {
    before: before === twips(style.before ?? 0) ? undefined : before,
    after: look.after ? twips(look.after) : undefined,
    ...((look.grows || line !== lineOf(style)) && { line, lineRule: look.grows ? "atLeast" : "exact" }),
  };
  const indent = Object.fromEntries(
    (["left", "right", "hanging"] as const).flatMap((side) => (look[side] ? [[side, twips(look[side])]] : [])),
  );
  const format = properties(
    "pPr",
    w("pStyle", { val: look.style }),
    look.keep && !style.keep && w("keepNext"),
    look.together && w("keepLines"),
    look.newPage && w("pageBreakBefore"),
    look.frame,
    look.border && w("pBdr", {}, look.border),
    look.tabs && w("tabs", {}, look.tabs),
    Object.values(spacing).some((value) => value !== undefined) && w("spacing", spacing),
    Object.keys(indent).length > 0 && w("ind", indent),
    look.align && look.align !== (style.align ?? "left") && w("jc", { val: look.align }),
    properties("rPr", change && writer.tracker.tracked(change), writer.font, typeIn(look, writer).size),
    look.section,
  );
  return `<w:p>${format}${content}</w:p>`;
}

/** The words of a paragraph or a cell. */
export interface Passage {
  label?: Word;
  words: readonly Word[];
  /** Set where the paragraph itself comes or goes. */
  whole?: TrackedChange;
  anchoredAt(word: Word): string | undefined;
}

export function passageXml(look: Look, { label, words, whole, anchoredAt }: Passage, writer: Writer): string {
  const { tracker } = writer;
  const pieces = piecesOf(label, words, writer, anchoredAt).map((piece) =>
    look.bold && !writer.styles[look.style].bold ? { ...piece, style: { ...piece.style, bold: true } } : piece,
  );
  const [start, end] = whole ? tracker.range(whole) : ["", ""];
  const grows = words.some(({ picture }) => picture);
  return (
    paragraphXml({ ...look, grows }, start + runsXml(pieces, typeIn(look, writer), tracker, whole), writer, whole) + end
  );
}

/** A rule along a paragraph or a cell. */
export function borderXml(width: number, gray = 0, side: "top" | "left" | "bottom" | "right" = "bottom"): string {
  return w(side, { val: "single", sz: Math.max(Math.round(width * 8), 2), space: 0, color: colourOf(gray) });
}

export function colourOf(gray: number): string {
  return Math.round(gray * 255)
    .toString(16)
    .padStart(2, "0")
    .repeat(3)
    .toUpperCase();
}
