import type { Cell } from "../cells.ts";
import { type Family, type Ink, moved, type Tag } from "../ink.ts";
import type { Align, Row, Word } from "../model.ts";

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
  /** On the first line of a table's row. */
  row?: SetRow;
}

export interface SetCell extends Cell {
  align: Align;
  /** The room for its text. */
  left: number;
  right: number;
}

/** How a row of a table was set, for Word to do the same. */
export interface SetRow {
  source: Row;
  cells: SetCell[];
  /** The table's edges, and where its columns meet. */
  bounds: number[];
  size: number;
  /** Above and below its text. */
  padding: number;
  /** Under the row, or around each cell of a grid. */
  rule?: { width: number; gray: number };
  shade?: number;
}

export interface PlacedLine {
  line: Line;
  y: number;
}

/** In points. */
export const TYPE_SIZES = { least: 6, most: 14 } as const;

/** How blocks are to be set. */
export interface Setting {
  width: number;
  size: number;
  family?: Family;
  /** Tables of a sheet keep their size of type and their natural width. */
  medium: "sheet" | "flow";
  tag?: Tag;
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
