/** What is drawn on a page, whether we set it or a utility filed it. Locks store ink, so it may be added to but never changed. */

/** With the widths of Arial, Times, Calibri and Courier. */
export const FAMILIES = ["sans", "serif", "humanist", "mono"] as const;
export type Family = (typeof FAMILIES)[number];

export const WEIGHTS = ["regular", "bold", "italic", "bold-italic"] as const;
export type Weight = (typeof WEIGHTS)[number];

/** A weight alone is of the sans family. `signs` has the check boxes and mathematical signs that the others lack. */
export type Face = Weight | `${Exclude<Family, "sans">}-${Weight}` | "signs";

/** `#1f5f8b`. */
export type Color = string;

/** What a piece of text is, for screen readers. Text without one is page furniture. */
export interface Tag {
  role: string;
  parent?: Tag;
  description?: string;
  /** Of a table's cell: what it is the heading of, and how many columns and rows it takes. */
  cell?: { scope?: "Column" | "Row"; columns: number; rows: number };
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
  color?: Color;
  /** Degrees anticlockwise. */
  angle?: number;
  /** Its width, as a multiple of the font's own. */
  stretch?: number;
  /** The named figures in it, each with its distance from `x` and its width. */
  figures?: { name: string; text: string; from: number; dx: number }[];
}

/** Where a named figure stands, from its top left corner. */
export interface FigureBox {
  name: string;
  text: string;
  x: number;
  y: number;
  dx: number;
  dy: number;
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

/** Left, top, right and bottom. */
export type Box = [number, number, number, number];

/** Any outline, such as a logo's. */
export interface PathInk {
  kind: "path";
  x: number;
  y: number;
  /** From `x` and `y`, in SVG's capital commands M, L, C and Z, with a space between all parts. */
  path: string;
  fill?: Color;
  evenOdd?: boolean;
  stroke?: Color;
  width?: number;
  dashed?: boolean;
  /** Nothing shows outside it. */
  clip?: Box;
}

/** A PNG or JPEG file of the book. */
export interface Picture {
  file: string;
  bytes: Uint8Array;
}

/** `x` and `y` are its top left corner. */
export interface PictureInk {
  kind: "picture";
  x: number;
  y: number;
  dx: number;
  dy: number;
  picture: Picture;
  tag?: Tag;
  clip?: Box;
}

export type Ink = TextInk | StrokeInk | FillInk | PathInk | PictureInk;

export interface Paper {
  width: number;
  height: number;
}

/** A finished page. The PDF and the workbench's preview both draw these. */
export interface Page {
  ink: Ink[];
  /** Upright letter, unless given. */
  paper?: Paper;
  /** Of a filed layout, whose ink does not name them. */
  figures?: FigureBox[];
}

export const PAGE_WIDTH = 612;
export const PAGE_HEIGHT = 792;
export const LETTER: Paper = { width: PAGE_WIDTH, height: PAGE_HEIGHT };
/** Nothing is printed closer to the edge than half an inch. */
export const PAGE_MARGIN = 36;

export function stroke(x: number, y: number, dx: number, dy: number, width = 0.5, gray = 0): StrokeInk {
  return { kind: "stroke", x, y, dx, dy, width, gray };
}

export function moved(ink: Ink, x: number, y: number): Ink {
  return { ...ink, x: ink.x + x, y: ink.y + y };
}
