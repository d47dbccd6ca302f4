import { groupBy } from "../../../core/memo.ts";
import type { Piece } from "./page.ts";

/** The pieces that stand on one baseline, from left to right. */
export interface Row {
  y: number;
  /** Of its largest piece. */
  size: number;
  pieces: Piece[];
  /** The marks that stand above the baseline. */
  raised: Set<Piece>;
}

/** In ems of the larger piece: how far a mark may stand above, below, after and before the word that it belongs to. */
const MARK = { above: 0.8, below: 0.3, after: 0.6, before: 2.5, letters: 6 };

/** A raised mark may be nearer to the line above than to its own, so it goes by the word beside it. */
function wordBeside(mark: Piece, near: readonly Piece[]): Piece | undefined {
  const distance = ({ left, right, size, y }: Piece): number => {
    const rise = (y - mark.y) / size;
    if (mark.size > size * 0.9 || rise > MARK.above || rise < -MARK.below) return Infinity;
    const [after, before] = [(mark.left - right) / size, (left - mark.right) / size];
    if (after > -0.25 && after < MARK.after) return Math.abs(after);
    return before > -0.25 && before < MARK.before && rise > 0.15 ? MARK.after + before : Infinity;
  };
  let best: Piece | undefined;
  for (const piece of near) if (distance(piece) < (best ? distance(best) : Infinity)) best = piece;
  return best;
}

function marksIn(pieces: readonly Piece[]): Map<Piece, Piece> {
  const bandOf = ({ y }: Piece): number => Math.floor(y / 12);
  const bands = groupBy(pieces, bandOf);
  const marks = new Map<Piece, Piece>();
  for (const [band, own] of bands) {
    const near = [-1, 0, 1].flatMap((step) => bands.get(band + step) ?? []);
    const largest = near.reduce((most, { size }) => Math.max(most, size), 0);
    for (const piece of own.filter(({ text, size }) => text.length <= MARK.letters && size <= largest * 0.9)) {
      const inSmallLine = near.some(
        (other) =>
          other.text.length > 3 &&
          other !== piece &&
          Math.abs(other.y - piece.y) + Math.abs(other.size - piece.size) < 0.3 &&
          Math.max(other.left - piece.right, piece.left - other.right) < piece.size,
      );
      const word = inSmallLine ? undefined : wordBeside(piece, near);
      if (word) marks.set(piece, word);
    }
  }
  return marks;
}

const collides = (row: Row, piece: Piece): boolean =>
  row.pieces.some(({ left, right }) => Math.min(right, piece.right) - Math.max(left, piece.left) > piece.size * 0.4);

/** From the top down. */
export function rowsOf(pieces: readonly Piece[]): Row[] {
  const marks = marksIn(pieces);
  const rows: Row[] = [];
  const homes = new Map<Piece, Row>();
  // The fullest baselines first, so that a word that is a little off joins a line and does not found one.
  const baselines = groupBy(
    pieces.filter((piece) => !marks.has(piece)),
    ({ y }) => Math.round(y * 2),
  );
  for (const piece of [...baselines.values()].sort((a, b) => b.length - a.length).flat()) {
    const distance = ({ y }: Row): number => Math.abs(y - piece.y);
    const [found] = rows
      .filter(
        (each) =>
          distance(each) < 0.6 || (distance(each) < Math.min(each.size, piece.size) * 0.52 && !collides(each, piece)),
      )
      .sort((a, b) => distance(a) - distance(b));
    const row = found ?? { y: piece.y, size: piece.size, pieces: [], raised: new Set<Piece>() };
    if (!found) rows.push(row);
    row.pieces.push(piece);
    row.size = Math.max(row.size, piece.size);
    homes.set(piece, row);
  }
  for (const [mark, word] of [...marks].sort(([a], [b]) => b.size - a.size)) {
    const row = homes.get(word) as Row;
    row.pieces.push(mark);
    homes.set(mark, row);
    if (word.y - mark.y > word.size * 0.15 || row.raised.has(word)) row.raised.add(mark);
  }
  for (const row of rows) {
    row.pieces.sort((a, b) => a.left - b.left);
    // The rest of a mark of several pieces, such as "1, 2".
    for (const [at, piece] of row.pieces.entries()) {
      const before = row.pieces[at - 1];
      const level = before && row.raised.has(before) && Math.abs(before.y - piece.y) < 0.3;
      if (level && piece.left - before.right < piece.size && piece.text.length < 4) row.raised.add(piece);
    }
  }
  return rows.sort((a, b) => a.y - b.y);
}
