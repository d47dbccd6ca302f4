import { groupBy } from "../../core/memo.ts";
import { isAmount, isFigure } from "../../files/source/amounts.ts";
import type { Piece } from "../../files/source/pdf/page.ts";
import type { Difference, Run, Spot } from "./spots.ts";

/** These checks look only at where pieces stand and where they print. They share nothing with the finding of lines and columns. */

/** A piece, where it prints, and the baseline of the word that it belongs to. */
interface Seen extends Piece, Spot {
  base: number;
}

/** A printed cell or paragraph with the room that its words take on the page. */
interface Area {
  run: Run;
  pieces: Seen[];
  text: string;
  left: number;
  right: number;
  top: number;
  bottom: number;
}

const emOf = (a: Piece, b: Piece): number => Math.max(a.size, b.size);
const gapOf = (a: Piece, b: Piece): number => (b.left - a.right) / emOf(a, b);
const dropOf = (a: Seen, b: Seen): number => (b.base - a.base) / emOf(a, b);
const shared = (a: Pick<Area, "left" | "right">, b: Pick<Area, "left" | "right">): number =>
  Math.min(a.right, b.right) - Math.max(a.left, b.left);
const between = (kind: Difference["kind"], ...parts: { text: string }[]): Difference => ({
  kind,
  text: parts.map(({ text }) => text).join(" "),
});

/** In ems: words whose baselines are nearer than `must` are on one line, and those further than `may` are not. */
const LINE = { must: 0.25, may: 0.56 };

function seenOf(spots: ReadonlyMap<Piece, Spot>): Seen[] {
  const all = [...spots].map(([piece, spot]): Seen => ({ ...piece, ...spot, base: piece.y }));
  const largest = all.reduce((most, { size }) => Math.max(most, size), 0);
  const marks = all.filter(({ size, text }) => size <= largest * 0.9 && text.length < 7);
  for (const mark of marks) {
    const isHost = (word: Seen): boolean => {
      const rise = (word.y - mark.y) / word.size;
      const near =
        Math.abs(gapOf(word, mark)) < 0.6 || (gapOf(mark, word) > -0.3 && gapOf(mark, word) < 2.5 && rise > 0.15);
      return mark.size <= word.size * 0.9 && rise > -0.3 && rise < 0.8 && near;
    };
    mark.base = (all.find((word) => isHost(word) && word.left < mark.left) ?? all.find(isHost))?.y ?? mark.y;
  }
  return all;
}

/** Neighbours on a line print one after the other, in one paragraph or row. */
function alongLines(all: readonly Seen[]): Difference[] {
  const bands = groupBy(all.entries(), ([, { base }]) => Math.round(base / 6));
  return all.flatMap((piece, at) => {
    const near = [-1, 0, 1].flatMap((step) => bands.get(Math.round(piece.base / 6) + step) ?? []);
    const [found] = near
      .filter(
        ([, other]) =>
          other.left > piece.left && Math.abs(other.base - piece.base) < LINE.must * Math.min(other.size, piece.size),
      )
      .sort(([, a], [, b]) => a.left - b.left);
    if (!found) return [];
    const [index, next] = found;
    if (next.run.row !== piece.run.row) return between("row", piece, next);
    return (
      next.run === piece.run
        ? index > at
        : next.run.from > piece.run.to || (next.run.heading && next.run.from > piece.run.from)
    )
      ? []
      : between("order", piece, next);
  });
}

/** Within a paragraph or cell, each word follows the one before it, with a space where the page shows one. */
function withinRun({ pieces }: Area, page: readonly Piece[], edge: number): Difference[] {
  return pieces.slice(1).flatMap((next, at) => {
    const piece = pieces[at] as Seen;
    const [gap, drop] = [gapOf(piece, next), dropOf(piece, next)];
    const glued = next.after === "none";
    if (drop < -LINE.may || (drop < LINE.must && next.left < piece.left)) return between("order", piece, next);
    if (drop > LINE.may || next.left < piece.left) {
      if (glued && !piece.text.endsWith("-")) return between("space", piece, next);
      // A line that ends early with a figure is a row, and the next line is no part of it.
      const early = piece.right + (next.right - next.left) + piece.size * 14 < edge;
      const row =
        isAmount(piece.text) && early && next.after !== "break" && !/^\(?\p{Ll}/u.test(next.text) && !piece.run.table;
      return row ? between("row", piece, next) : [];
    }
    if (piece.label) return [];
    const sign = /^[(-]?\$$/.test(piece.text);
    if (
      glued
        ? !sign && (gap > (next.widened ? 0.45 : 0.2) || (next.spaced && gap > 0.03))
        : Math.abs(gap) < 0.06 && !next.spaced
    )
      return between("space", piece, next);
    const mark = next.size < piece.size * 0.9 && piece.y - next.y > piece.size * 0.2 && /^\d/.test(next.text);
    if (glued && mark && !next.raised && /\d$/.test(piece.text)) return between("space", piece, next);
    if (gap < 2 || sign) return [];
    const led = page.some(
      ({ text, y, left }) =>
        /^[.…]+$/.test(text) && Math.abs(y - next.y) < 2 && left > piece.right - 1 && left < next.left,
    );
    const apart = gap > 3.5 && (isAmount(next.text) || next.text === "$") && at > 0;
    return led || apart ? between("column", piece, next) : [];
  });
}

/** Paragraphs and rows print from the top down, and none has the lines of another between its own. */
function downThePage(areas: readonly Area[]): Difference[] {
  const rows = [...groupBy(areas, ({ run }) => run.row).values()];
  return rows.slice(1).flatMap((row, at) => {
    const [lowest] = (rows[at] as Area[]).toSorted((a, b) => b.bottom - a.bottom) as [Area];
    const [highest] = row.toSorted((a, b) => a.top - b.top) as [Area];
    const [last, first] = [lowest.pieces.at(-1), highest.pieces[0]] as [Seen, Seen];
    return highest.top < lowest.bottom - emOf(last, first) * LINE.may ? between("order", last, first) : [];
  });
}

/** The one cell of a row that stands directly over or under a figure, if no other cell of the figure's own row shares it. */
function facing(figure: Area, own: readonly Area[], row: readonly Area[]): Area | undefined {
  const over = row.filter((each) => shared(each, figure) > 1);
  // Of headings that stand one over another, the lowest names the column.
  const isUpper = ({ run }: Area): boolean =>
    over.some(
      (each) =>
        run.heading &&
        each.run.from >= run.from &&
        each.run.to <= run.to &&
        each.run.to - each.run.from < run.to - run.from,
    );
  const [cell, other] = over.filter((each) => !isUpper(each));
  const mostly = cell && shared(cell, figure) > Math.min(cell.right - cell.left, figure.right - figure.left) / 2;
  return mostly && !other && own.every((each) => each === figure || shared(each, cell) <= 0) ? cell : undefined;
}

/** A cell that starts with a figure has another one directly under that. */
function holdsTwoRows({ run, pieces }: Area): boolean {
  // Its dollar sign may be drawn apart.
  const first = pieces.slice(0, 2).find(({ text }) => isAmount(text));
  if (!first || !run.table || run.heading) return false;
  return pieces.some((piece) => isAmount(piece.text) && dropOf(first, piece) > LINE.may && shared(first, piece) > 0);
}

/** The figures of a line of text that stand apart, in line with those of a table's row next to it. */
function leftItsTable({ run, pieces, top, bottom }: Area, neighbours: (readonly Area[] | undefined)[]): Seen[] {
  if (run.table || bottom - top > 2) return [];
  const cells = neighbours
    .flatMap((row) => row ?? [])
    .filter((area) => area.run.table && area.run.from > 0 && isFigure(area.text));
  return pieces.filter((piece, at) => {
    const before = pieces[at - 1];
    const apart = before && !before.label && gapOf(before, piece) > 0.8 && isAmount(piece.text);
    return (
      apart &&
      cells.some(
        (cell) => shared(cell, piece) * 2 > piece.right - piece.left && Math.abs(cell.top - top) < piece.size * 3,
      )
    );
  });
}

/** A figure prints in the column of the heading and the figures that it is in line with. */
function inColumns(areas: readonly Area[]): Difference[] {
  const rows = [...groupBy(areas, ({ run }) => run.row).values()];
  return rows.flatMap((own, at) => {
    const figures = own.filter(
      (area) => area.run.table && !area.run.heading && isFigure(area.text) && standsIn(area, own),
    );
    const above = rows.slice(0, at);
    const inTable = above.filter(([first]) => first?.run.table === own[0]?.run.table);
    const merged = own.filter(holdsTwoRows);
    if (merged.length > 0) return merged.map((area) => between("row", area));
    const strayed = own.flatMap((area) => leftItsTable(area, [rows[at - 1], rows[at + 1]]));
    if (strayed.length > 0) return strayed.map((piece) => between("column", piece));
    const moved = figures.filter((figure) => {
      return inTable.some((row) => {
        const cell = facing(figure, own, row);
        const witness = cell && (cell.run.heading ? cell.run.from > 0 : isFigure(cell.text) && standsIn(cell, row));
        return witness && (cell.run.to < figure.run.from || cell.run.from > figure.run.to);
      });
    });
    if (moved.length > 0) return moved.map((figure) => between("column", figure));
    // Rows that have been parted from their headings.
    const before = above.slice(-4).findLast(([first]) => first?.run.table)?.[0]?.run.table;
    const headings = above.find(([first]) => first?.run.table === before && first?.run.heading);
    const parted =
      inTable.length === 0 &&
      figures.length > 1 &&
      headings &&
      figures.every((figure) => facing(figure, own, headings));
    return parted ? between("column", ...figures) : [];
  });
}

/** It has a place of its own in its row, and does not just follow the words before it. */
function standsIn(area: Area, row: readonly Area[]): boolean {
  return area.left - (row[row.indexOf(area) - 1]?.right ?? -Infinity) > (area.pieces[0]?.size ?? 0) * 0.6;
}

export function differencesInPlace(spots: ReadonlyMap<Piece, Spot>, page: readonly Piece[]): Difference[] {
  const all = seenOf(spots);
  const areas = [...groupBy(all, ({ run }) => run)].map(
    ([run, pieces]): Area => ({
      run,
      pieces,
      text: pieces
        .map(({ text, after, raised }) => (raised ? "" : after === "none" ? text : ` ${text}`))
        .join("")
        .trim(),
      left: Math.min(...pieces.map(({ left }) => left)),
      right: Math.max(...pieces.map(({ right }) => right)),
      top: Math.min(...pieces.map(({ base }) => base)),
      bottom: Math.max(...pieces.map(({ base }) => base)),
    }),
  );
  const edge = Math.max(...areas.map(({ right }) => right));
  return [
    ...alongLines(all),
    ...areas.flatMap((area) => withinRun(area, page, edge)),
    ...downThePage(areas),
    ...inColumns(areas),
  ];
}
