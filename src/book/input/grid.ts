import type { Place } from "../../core/finding.ts";

/** One cell's text, trimmed. A blank cell has its place too. */
export interface Cell {
  text: string;
  place: Place;
}

/** A CSV file, or one worksheet of a workbook. */
export interface Grid {
  file: string;
  worksheet?: string;
  rows: Cell[][];
}
