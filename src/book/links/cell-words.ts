import { memoize, remember } from "../../core/memo.ts";
import { COLUMN_LETTER } from "../../files/table/body.ts";
import { type Cell, type Grid, isFilled } from "../../files/table/grid.ts";
import { looksLikeFigure } from "../../files/table/marks.ts";

const MOST_LABELS = 4;

export function isWords(cell: Cell | undefined): cell is Cell {
  return isFilled(cell) && !looksLikeFigure(cell);
}

export function isFigure(cell: Cell | undefined): cell is Cell {
  return isFilled(cell) && looksLikeFigure(cell);
}

/** A schedule's number or a year, as opposed to a figure that may change. */
export function isNumberOf(cell: Cell | undefined): boolean {
  return isFilled(cell) && /^\d{1,4}$/.test(cell.text) && !cell.adds && cell.style?.places === undefined;
}

/** Lines are numbered again when one is inserted, so their numbers mark no place. */
export function isLineNumber(grid: Grid, row: number, column: number): boolean {
  const numberAt = (by: number): number => Number(grid.rows[row + by]?.[column]?.text || Number.NaN);
  if (!(numberAt(0) < 100) || ![-2, -1, 1, 2].some((by) => Math.abs(numberAt(by) - numberAt(0)) === 1)) return false;
  return !/sch|rate|block|tier|class/i.test(columnLabels(grid, row, column).at(-1)?.text ?? "");
}

/** The words to the left of a cell, but not those of a table that stands beside its own. */
export function rowLabels(grid: Grid, row: number, column: number): Cell[] {
  const cells = (grid.rows[row] ?? [])
    .slice(0, column)
    .map((cell) => (cell.merged?.place.line === row + 1 ? cell : (cell.merged ?? cell)));
  const start = Math.max(
    0,
    cells.findLastIndex(
      (cell, at) =>
        isWords(cell) && at > 2 && !isFilled(cells[at - 1]) && isFigure(cells.slice(1, at).findLast(isFilled)),
    ),
  );
  const first = cells.findIndex((cell, at) => at >= start && isFilled(cell) && !isLineNumber(grid, row, at));
  return cells
    .filter((cell, at) => at >= start && (isWords(cell) || (at === first && isNumberOf(cell))))
    .slice(-MOST_LABELS);
}

function headingAt({ rows }: Grid, row: number, column: number): Cell[] | undefined {
  const shown = (at: number): Cell | undefined => rows[at]?.[column]?.merged ?? rows[at]?.[column];
  const [cell, above] = [shown(row), shown(row - 1)];
  // The letters of a row of (a) (b) (c) are typed again when a column is inserted, and `n/a` stands for a figure.
  if (!isFilled(cell) || COLUMN_LETTER.test(cell.text) || /^(n\/?a|tbd|none)$/i.test(cell.text)) return undefined;
  const isTop = !isFilled(above) || above !== rows[row - 1]?.[column] || Boolean(rows[row - 1]?.[column + 1]?.merged);
  const numbered = isNumberOf(cell) && isTop && rows[row]?.filter(isNumberOf).length !== 1;
  if (!isWords(cell) && !numbered) return undefined;
  const upper = isWords(above) ? [shown(row - 2), above] : [];
  return [...new Set([...upper.filter(isWords), cell])];
}

const headingsIn = memoize((_: Grid["rows"]) => new Map<number, Cell[][]>());

/** The nearest heading above a cell, after those that stand right over it. */
export function columnLabels(grid: Grid, row: number, column: number): Cell[] {
  const over = remember(headingsIn(grid.rows), column, () => [[]]);
  for (let at = over.length; at <= Math.min(row, grid.rows.length); at++)
    over.push(headingAt(grid, at - 1, column) ?? over[at - 1] ?? []);
  return over[Math.min(row, grid.rows.length)] ?? [];
}

/** A section or group is looked for no further up. */
const REACH = 200;

/** The nearest row above that has words and no figures, and starts to the left of the cell. */
export function sectionOf({ rows }: Grid, row: number, column: number): Cell | undefined {
  for (let at = row - 1; at >= Math.max(row - REACH, 0); at--) {
    const filled = rows[at]?.filter(isFilled) ?? [];
    if (filled.length === 1 && isWords(filled[0]) && filled[0].place.column <= column) return filled[0];
  }
  return undefined;
}

/** What a row leaves blank before its label because a row above has said it, such as the schedule of a second block. */
export function groupOf(grid: Grid, row: number, column: number): Cell | undefined {
  const before = (rowLabels(grid, row, column)[0]?.place.column ?? 0) - 2;
  if (before < 0 || isFilled(grid.rows[row]?.[before])) return undefined;
  return grid.rows
    .slice(Math.max(row - REACH, 0), row)
    .map((cells) => cells[before])
    .findLast(isFilled);
}
