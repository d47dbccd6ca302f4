import type { Word } from "../model.ts";
import type { Face } from "./fonts.ts";

/** What a piece of text is, for screen readers. Text without one is page furniture. */
export interface Tag {
  role: string;
  parent?: Tag;
  description?: string;
}

/** Points from the top left corner; `y` is the baseline. `gray` runs from 0, black, to 1. */
export interface TextInk {
  kind: "text";
  x: number;
  y: number;
  text: string;
  face: Face;
  size: number;
  tag?: Tag;
  gray?: number;
  /** Degrees anticlockwise. */
  angle?: number;
}

export interface StrokeInk {
  kind: "stroke";
  x: number;
  y: number;
  /** Where it goes from there. */
  dx: number;
  dy: number;
  width: number;
  gray?: number;
  dashed?: boolean;
}

export interface FillInk {
  kind: "fill";
  x: number;
  y: number;
  dx: number;
  dy: number;
  gray: number;
}

export type Ink = TextInk | StrokeInk | FillInk;

/** A finished page. The PDF and the workbench's preview both draw these. */
export interface Page {
  ink: Ink[];
}

export const PAGE_WIDTH = 612;
export const PAGE_HEIGHT = 792;
/** Nothing is printed closer to the edge than half an inch. */
export const PAGE_MARGIN = 36;

/** One line of a block, with its ink placed from the line's own top left corner. */
export interface Line {
  ink: Ink[];
  height: number;
  baseline: number;
  words: Word[];
  /** Room above it, which the top of a page swallows. */
  space: number;
  /** Stays on one page with the next line. */
  keep?: boolean;
  /** The table header to repeat when this line starts a page. */
  repeat?: Line[];
  pageBreak?: boolean;
  /** It needs more width than there is. */
  tooWide?: boolean;
  tag?: Tag;
}

export interface PlacedLine {
  line: Line;
  y: number;
}

/** How blocks are to be set. */
export interface Setting {
  width: number;
  size: number;
  /** Tables of a sheet keep their size of type and their natural width. */
  medium: "sheet" | "flow";
  tag?: Tag;
}

export function stroke(x: number, y: number, dx: number, dy: number, width = 0.5, gray = 0): StrokeInk {
  return { kind: "stroke", x, y, dx, dy, width, gray };
}

export function moved(ink: Ink, x: number, y: number): Ink {
  return { ...ink, x: ink.x + x, y: ink.y + y };
}

/** Sets lines one below another, from `top`. */
export function stack(lines: readonly Line[], top: number): PlacedLine[] {
  let y = top;
  return lines.map((line, at) => {
    const placed = { line, y: at === 0 ? y : y + line.space };
    y = placed.y + line.height;
    return placed;
  });
}

export function heightOf(lines: readonly Line[]): number {
  return lines.reduce((height, line, at) => height + line.height + (at === 0 ? 0 : line.space), 0);
}

export function inkOf(placed: readonly PlacedLine[], left: number): Ink[] {
  const all: Ink[] = [];
  for (const { line, y } of placed) for (const ink of line.ink) all.push(moved(ink, left, y));
  return all;
}
