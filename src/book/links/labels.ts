import { memoize, remember } from "../../core/memo.ts";
import { type Area, type Cell, type Grid, isFilled } from "../../files/table/grid.ts";
import {
  columnLabels,
  groupOf,
  isFigure,
  isLineNumber,
  isNumberOf,
  isWords,
  rowLabels,
  sectionOf,
} from "./cell-words.ts";

/** The words by which a reader would find a cell or a range. */
export interface Labels {
  /** Of a cell, the words to its left. Of a range, those of its first row. */
  row: string;
  /** Of a cell, the heading above it. Of a range, the words of its last column. */
  column: string;
  /** Of a cell, its section, group and upper headings. They count only where other cells have the same row and column. */
  section?: string;
  /** Where others have: which it is, from 1, of how many in that section. */
  among?: [nth: number, of: number];
  /** Of a range, the words of its last row, and of the row below it. */
  last?: string;
  below?: string;
}

function joined(cells: readonly (Cell | undefined)[]): string {
  return cells.flatMap((cell) => (isFilled(cell) ? cell.text.replace(/\s+/g, " ") : [])).join(" / ");
}

function cellLabels(grid: Grid, row: number, column: number): Labels {
  const left = rowLabels(grid, row, column);
  const words = left.length > 0 ? left : [grid.rows[row]?.slice(column + 1).find(isWords)];
  return { row: joined(words), column: joined(columnLabels(grid, row, column).slice(-1)) };
}

function sectionWords(grid: Grid, { top, left }: Area): string {
  return joined([sectionOf(grid, top, left), groupOf(grid, top, left), ...columnLabels(grid, top, left).slice(0, -1)]);
}

function rangeLabels(grid: Grid, { top, left, bottom, right }: Area): Labels {
  const labelAt = (row: number): string => {
    const cells = (grid.rows[row] ?? [])
      .slice(0, right + 1)
      .map((cell, at) => (isLineNumber(grid, row, at) ? undefined : cell));
    const own = cells.slice(left).find((cell, at) => isWords(cell) || (at === 0 && right > left && isNumberOf(cell)));
    return joined(own ? [own] : rowLabels(grid, row, left));
  };
  const corner = grid.rows[top]?.[right];
  const column = joined(
    isWords(corner) || (isNumberOf(corner) && right > left) ? [corner] : columnLabels(grid, top, right).slice(-1),
  );
  return { row: labelAt(top), column, last: labelAt(bottom), below: labelAt(bottom + 1) };
}

export function isOneCell({ top, left, bottom, right }: Area): boolean {
  return top === bottom && left === right;
}

/** Cells and ranges are looked for this many columns to either side. */
const SIDEWAYS = 12;

function columnsNear({ left }: Area): number[] {
  return Array.from({ length: 2 * SIDEWAYS + 1 }, (_, at) => left + at - SIDEWAYS).filter((column) => column >= 0);
}

const rowsByWords = memoize((rows: Grid["rows"]) => {
  const index = new Map<string, number[]>();
  for (const [at, cells] of rows.entries()) {
    for (const cell of cells) {
      const shown = cell.merged ?? cell;
      if (!isFilled(shown) || /^[-$(\d,]*\.\d+\)?$/.test(shown.text)) continue;
      const found = remember(index, joined([shown]), () => []);
      if (found.at(-1) !== at) found.push(at);
    }
  }
  return index;
});

/** The rows that hold the last of a label's cells. */
function rowsWith({ rows }: Grid, label: string): number[] {
  if (label === "") return [...rows.keys()];
  const parts = label.split(" / ");
  const found = parts.flatMap((_, at) => rowsByWords(rows).get(parts.slice(at).join(" / ")) ?? []);
  return [...new Set(found)].sort((a, b) => a - b);
}

/** Among more cells than this with the same labels, no link can be told from its neighbours. */
const MOST_NAMESAKES = 500;
const knownNamesakes = memoize((_: Grid["rows"]) => new Map<string, Area[]>());

/** The figures near a cell that have these words to their left and above them. */
function namesakes(grid: Grid, near: Area, labels: Labels): Area[] {
  return remember(knownNamesakes(grid.rows), JSON.stringify([near.left, labels.row, labels.column]), () => {
    const [columns, found] = [columnsNear(near), [] as Area[]];
    for (const top of rowsWith(grid, labels.row)) {
      for (const left of columns) {
        if (!isFigure(grid.rows[top]?.[left]) || joined(columnLabels(grid, top, left).slice(-1)) !== labels.column)
          continue;
        if (cellLabels(grid, top, left).row === labels.row) found.push({ top, bottom: top, left, right: left });
      }
      if (found.length > MOST_NAMESAKES) break;
    }
    return found;
  });
}

/** Whether a cell has so many namesakes that an inserted row could not be noticed. */
export function isLostAmongOthers(grid: Grid, area: Area): boolean {
  return isOneCell(area) && namesakes(grid, area, cellLabels(grid, area.top, area.left)).length > MOST_NAMESAKES;
}

export function labelsOf(grid: Grid, area: Area): Labels {
  if (!isOneCell(area)) return rangeLabels(grid, area);
  const labels = { ...cellLabels(grid, area.top, area.left), section: sectionWords(grid, area) || undefined };
  const all = namesakes(grid, area, labels);
  if (all.length < 2) return labels;
  const alike = all.filter((each) => sectionWords(grid, each) === (labels.section ?? ""));
  return {
    ...labels,
    among: [alike.findIndex(({ top, left }) => top === area.top && left === area.left) + 1, alike.length],
  };
}

/** Where several cells have the same labels, it can be told only while they are as many as they were. */
function cellWith(grid: Grid, near: Area, labels: Labels): Area | undefined {
  const all = namesakes(grid, near, labels);
  if (all.length === 1 && !labels.among) return all[0];
  const [nth, count] = labels.among ?? [1, 1];
  const alike = all.filter((each) => sectionWords(grid, each) === (labels.section ?? ""));
  return alike.length === count ? alike[nth - 1] : undefined;
}

/** Whether a cell or range still has the labels that it had. What follows a range matters only if it is a new row of it. */
export function hasLabels(grid: Grid, area: Area, labels: Labels): boolean {
  if (isOneCell(area)) {
    const [now, found] = [cellLabels(grid, area.top, area.left), cellWith(grid, area, labels)];
    if (found) return found.top === area.top && found.left === area.left;
    // A cell that has lost its figure, and nothing else, is told as that.
    return !isFigure(grid.rows[area.top]?.[area.left]) && now.row === labels.row && now.column === labels.column;
  }
  const now = rangeLabels(grid, area);
  const grown =
    now.below !== labels.below && (grid.rows[area.bottom + 1] ?? []).slice(area.left, area.right + 1).some(isFigure);
  return now.row === labels.row && now.column === labels.column && now.last === labels.last && !grown;
}

const MOST_CORNERS = 200;

/** Where in a worksheet these labels stand now, if that is one place. A range may have grown or shrunk. */
export function placeWith(grid: Grid, was: Area, labels: Labels): Area | undefined {
  if (isOneCell(was)) return cellWith(grid, was, labels);
  if (labels.row === "" && labels.column === "") return undefined;
  const lasts = rowsWith(grid, labels.last ?? "");
  const [found, other] = rowsWith(grid, labels.row)
    .slice(0, MOST_CORNERS)
    .flatMap((top) =>
      columnsNear(was).flatMap((left) => {
        if (left !== was.left && !isFilled(grid.rows[top]?.[left])) return [];
        const ends = lasts.filter((bottom) => bottom > top || was.top === was.bottom).slice(0, 50);
        const areas = ends.map((bottom) => ({ top, bottom, left, right: left + was.right - was.left }));
        return areas.find((each) => hasLabels(grid, each, labels)) ?? [];
      }),
    );
  return other ? undefined : found;
}

/** `"Commodity" under "Proposed"`, or `"Month" to "Jun-26"`. */
export function labelWords({ row, column, section, among, last }: Labels): string {
  const quote = (text: string): string => (text === "" ? "a figure with no label" : `"${text}"`);
  if (last !== undefined) return `${quote(row)} to ${quote(last)}${column ? `, across to ${quote(column)}` : ""}`;
  const within = among && section ? ` in ${quote(section)}` : "";
  return `${quote(row)}${column ? ` under ${quote(column)}` : ""}${within}${among && among[1] > 1 ? `, ${among[0]} of ${among[1]} such` : ""}`;
}
