import type { Box, Color, Face, Paper, PathInk, PictureInk, TextInk } from "../../../document/ink.ts";
import type { Style } from "../../../document/model.ts";
import { boxAround } from "./geometry.ts";

/** Letters of one look with no space between them, as a PDF places them: in points from the top left, `y` being the baseline. */
export interface Piece {
  text: string;
  left: number;
  right: number;
  y: number;
  size: number;
  style: Style;
  face: Face;
  /** Black, unless given. */
  color?: Color;
  /** The file has a space directly before it, however narrow. */
  spaced: boolean;
  /** A table that was pasted as a drawing and then widened has uneven gaps within its words. */
  widened?: boolean;
}

/** A rule, an outline or a picture, with the room that it takes. */
export interface Art {
  ink: PathInk | PictureInk;
  box: Box;
}

/** All that shows on one page of a PDF. Text that does not show is left out. */
export interface PdfPage {
  /** From 1. */
  number: number;
  paper: Paper;
  pieces: Piece[];
  art: Art[];
  /** What was put on the page afterwards or stands at an angle, as stamps and watermarks do. */
  overlay: (TextInk | PathInk | PictureInk)[];
  /** It is a picture, and its words are those that text recognition laid behind it. */
  scanned: boolean;
  /** Text that is white, covered, or cut off. */
  hidden: string[];
  /** The first words with a line through them. */
  struck?: string;
}

export function boxOfPiece({ left, right, y, size }: Piece): Box {
  return [left, y - size * 0.75, right, y + size * 0.2];
}

export function boxOfPieces(pieces: readonly Piece[]): Box {
  const corners: [number, number][] = [];
  for (const [left, top, right, bottom] of pieces.map(boxOfPiece)) corners.push([left, top], [right, bottom]);
  return boxAround(corners);
}

export function overlaps(a: Box, b: Box): boolean {
  return a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
}

export function contains(box: Box, x: number, y: number): boolean {
  return box[0] <= x && x <= box[2] && box[1] <= y && y <= box[3];
}
