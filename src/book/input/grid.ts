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

/** `A`, `B`, … `AA`, for columns counted from 1. */
export function columnLetters(column: number): string {
  const letter = String.fromCharCode(65 + ((column - 1) % 26));
  return column > 26 ? columnLetters(Math.floor((column - 1) / 26)) + letter : letter;
}
