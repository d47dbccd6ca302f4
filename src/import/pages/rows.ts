import type { Cell, Line, SourcePlace, SourceWord } from "../../files/source/lines.ts";
import type { Piece } from "../../files/source/pdf/page.ts";

/** In ems: the least gap that is a space, and the least that parts two cells. */
const GAP = { word: 0.14, cell: 1.1 };

/** The pieces of a page by line, from the top down and from the left. */
export function rowsOf(pieces: readonly Piece[]): Piece[][] {
  const rows: { y: number; size: number; pieces: Piece[] }[] = [];
  // The largest first, so that a raised mark joins a line and does not found one.
  for (const piece of pieces.toSorted((a, b) => Math.round(b.size - a.size) || b.text.length - a.text.length)) {
    const isFree = (row: (typeof rows)[number]): boolean =>
      row.pieces.every(
        ({ left, right }) => Math.min(right, piece.right) - Math.max(left, piece.left) < piece.size * 0.4,
      );
    const row = rows
      .filter(({ y, size }) => Math.abs(y - piece.y) < Math.min(size, piece.size * 1.5) * 0.52)
      .sort((a, b) => Math.abs(a.y - piece.y) - Math.abs(b.y - piece.y))
      .find(isFree);
    if (row) row.pieces.push(piece);
    else rows.push({ y: piece.y, size: piece.size, pieces: [piece] });
  }
  return rows.sort((a, b) => a.y - b.y).map((row) => row.pieces.sort((a, b) => a.left - b.left));
}

/** A row's pieces, parted wherever a gap is wider than a space or `apart` says so. */
export function cellsIn(row: readonly Piece[], apart: (piece: Piece) => boolean = () => false): Piece[][] {
  const cells: Piece[][] = [];
  for (const piece of row) {
    const last = cells.at(-1)?.at(-1);
    if (last && piece.left - last.right < Math.max(piece.size, last.size) * GAP.cell && !apart(piece) && !apart(last))
      cells.at(-1)?.push(piece);
    else cells.push([piece]);
  }
  return cells;
}

export function wordsOf(pieces: readonly Piece[]): SourceWord[] {
  const words: SourceWord[] = [];
  pieces.forEach((piece, at) => {
    const [last, word] = [pieces[at - 1], words.at(-1)];
    const gap = last ? (piece.left - last.right) / Math.max(piece.size, last.size) : Infinity;
    if (!word || gap > GAP.word || (piece.spaced && gap > 0.02))
      words.push({ text: piece.text, style: piece.style, pieces: [piece] });
    else Object.assign(word, { text: word.text + piece.text, pieces: [...(word.pieces ?? []), piece] });
  });
  return words;
}

export function piecesOf({ cells }: Pick<Line, "cells">): Piece[] {
  const all: Piece[] = [];
  for (const { words } of cells) for (const { pieces = [] } of words) all.push(...pieces);
  return all;
}

/** A page's lines just as they stand, with nothing made of them. `middle` is that of the page. */
export function plainLines(pieces: readonly Piece[], middle: number, place: SourcePlace): Line[] {
  return rowsOf(pieces).map((row, at): Line => {
    const cells = cellsIn(row).map(
      (own): Cell => ({ words: wordsOf(own), span: [own[0]?.left ?? 0, own.at(-1)?.right ?? 0] }),
    );
    const [left = 0, right = 0] = cells[0]?.span ?? [];
    const centered = Math.abs((left + right) / 2 - middle) < 28 && left > middle * 0.33;
    return {
      place: { ...place, line: at + 1 },
      cells,
      indent: left,
      centered,
      row: cells.length > 1 ? "position" : undefined,
    };
  });
}

export const baselineOf = (line: Pick<Line, "cells">): number => piecesOf(line)[0]?.y ?? 0;
