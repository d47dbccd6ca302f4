import type { Align, Word } from "../../document/model.ts";
import { plainText } from "../../document/words.ts";
import type { Piece } from "./pdf/page.ts";

/** A file to import. `name` is what messages call it. */
export interface SourceFile {
  name: string;
  bytes: Uint8Array;
}

/** In a file with pages, the line is counted from the top of its page. */
export interface SourcePlace {
  file: string;
  page?: number;
  line: number;
}

/** Letters with no space between them, as a Word or text file holds them before anything is made of them. */
export interface Fragment {
  text: string;
  /** What parts it from the fragment before. The first of a paragraph follows a `break`. */
  after: "none" | "space" | "tab" | "break";
  raised: boolean;
  /** Where the tab before it stops, in points, if its paragraph sets that stop. */
  stop?: number;
  /** The room that its cell takes on a line of a text file whose columns are made with spaces. */
  span?: [left: number, right: number];
  /** How far below the top of its cell it stands, in points. */
  top?: number;
  /** The cell of the table that holds it. `table` tells one table from another. */
  cell?: { table: object; row: number; column: number };
}

export interface SourceWord extends Word {
  /** The same as `pieces`, for a Word or text file. */
  fragments?: Fragment[];
  /** Where its letters stand on a page of a PDF. A word that is made of others keeps the pieces of them all. */
  pieces?: Piece[];
  /** The old margin symbols that stood level with it. */
  symbols?: string[];
  /** The figure in it, and the name that will print that figure. */
  field?: { typed: string; name: string };
}

export interface Cell {
  words: SourceWord[];
  /** Its left and right edge in points, where columns are known only by their position. */
  span?: [left: number, right: number];
  /** The edges that rules give it, which may be far wider than its words. */
  room?: [left: number, right: number];
  /** In a `grid` row: how many columns it covers. The cells that it covers follow it, empty. */
  columns?: number;
  /** Where it stands across the page, in a Word file's running header or footer. */
  align?: Align;
}

/** A line, paragraph or table row as its file has it. Every reader gives these. */
export interface Line {
  place: SourcePlace;
  cells: Cell[];
  /** In points. */
  indent: number;
  /** A `grid` row knows its columns. The others were lined up with tabs, or by position. */
  row?: "grid" | "tabs" | "position";
  /** The file itself calls it a heading, or a table's header. */
  heading?: boolean;
  centered?: boolean;
  /** It stands against the right margin. */
  flushRight?: boolean;
  /** In smaller type than the rest, as notes are. */
  small?: boolean;
  /** It goes on from the line above, which only ended because it was full. */
  runsOn?: boolean;
  /** It stands directly under the line above, with no space between them. */
  close?: boolean;
  /** Dots lead from one of its cells to the next. */
  leader?: boolean;
  /** In a ruled table of a PDF. The lines between the same two rules have the same band. */
  band?: number;
  /** It is a row of a Word table that has borders. */
  ruled?: boolean;
  /** All that a Word or text file holds for it, which the finished sheet is compared with. */
  fragments?: Fragment[];
  /** It is of a Word file that we wrote, so its paragraphs, tables and emphasis are the book's own. */
  exported?: boolean;
  /** The file itself keeps it in a running header or footer. */
  zone?: "header" | "footer";
  /** It is the text of the footnote with this label, which is also its first fragment. */
  footnote?: string;
}

export function wordsOfLine({ cells }: Line): SourceWord[] {
  return ([] as SourceWord[]).concat(...cells.map(({ words }) => words));
}

/** Adds the letters of one word to another, with the record of where they came from. */
export function joinedWord(first: SourceWord, second: SourceWord): SourceWord {
  const pieces = (first.pieces ?? second.pieces) && [...(first.pieces ?? []), ...(second.pieces ?? [])];
  const fragments = (first.fragments ?? second.fragments) && [...(first.fragments ?? []), ...(second.fragments ?? [])];
  return { ...first, text: first.text + second.text, pieces, fragments };
}

export function filledCells({ cells }: Line): Cell[] {
  return cells.filter(({ words }) => words.length > 0);
}

/** With tabs between its cells. */
export function textOfLine({ cells }: Line): string {
  return cells
    .map(({ words }) => spelled(words))
    .filter(Boolean)
    .join("\t");
}

export function isEmpty(line: Line): boolean {
  return line.cells.every(({ words }) => words.length === 0);
}

export function showSource({ file, page, line }: SourcePlace): string {
  return page === undefined ? `${file}, line ${line}` : `${file}, page ${page}`;
}

/** A raised mark in characters of its own, so that it can never be read as a digit of the figure before it. */
export function raised(text: string): string {
  return text.replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(Number(digit)));
}

export function spelled(words: readonly Word[]): string {
  return plainText(
    words.map((word) => (word.style?.superscript || word.style?.raised ? { ...word, text: raised(word.text) } : word)),
  );
}
