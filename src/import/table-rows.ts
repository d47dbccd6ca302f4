import { groupBy } from "../core/memo.ts";
import {
  filledCells,
  type Line,
  type SourcePlace,
  type SourceWord,
  spelled,
  wordsOfLine,
} from "../files/source/lines.ts";
import { hasMoney } from "../files/source/phrases.ts";
import { gridOf, holdsFigure, isPositioned, type PlacedCell } from "./columns.ts";
import { wrappedOn } from "./lines.ts";

export interface SourceRow {
  /** One for each column. */
  cells: SourceWord[][];
  /** How many columns each cell covers, where one covers several. Those that it covers are empty. */
  spans?: number[];
  place: SourcePlace;
}

export interface SourceTable {
  kind: "table";
  /** The rows of headings above `header`, from the top down, whose cells span columns. */
  upper?: SourceRow[];
  header?: SourceRow;
  rows: SourceRow[];
  /** It has rules between its columns. */
  ruled?: boolean;
}

interface GridRow {
  line: Line;
  cells: PlacedCell[];
}

const MOST_HEADINGS = { lines: 9, rows: 6 };

export function isMarked(line: Line): boolean {
  return (
    Boolean(line.heading) ||
    wordsOfLine(line).every(({ style }) => style?.bold || style?.underline || style?.superscript)
  );
}

/** A year, or any whole number in a heading's type, may be the name of a column. */
export function hasFigure(line: Line): boolean {
  return filledCells(line).some((cell) => {
    const text = spelled(cell.words);
    const name = /^((19|20)\d\d|\(\d\d?\))$/.test(text) || (/^\d+$/.test(text) && isMarked(line));
    return (holdsFigure(cell) && !name) || (hasMoney(text) && !isMarked(line));
  });
}

/** How many of the first rows are headings. */
function headingCount(rows: readonly GridRow[]): number {
  const leading = (test: (line: Line) => boolean): number => {
    const end = rows.findIndex(({ line }) => !test(line));
    return (
      rows
        .slice(0, Math.max(end, 0))
        .findLastIndex(({ cells }) => cells.some(({ to }) => to > 0) && (cells.length > 1 || cells[0]?.from !== 0)) + 1
    );
  };
  const declared = leading((line) => line.row === "grid" && Boolean(line.heading));
  const isEntry = (line: Line): boolean =>
    Boolean(line.leader) ||
    (!isMarked(line) && filledCells(line).length === 2 && spelled(line.cells[0]?.words ?? []).endsWith(":"));
  const plain = leading((line) => !hasFigure(line) && !isEntry(line));
  const marked = leading((line) => isMarked(line) && !(plain > 0 && hasFigure(line)));
  const figures = rows.some(({ line }) => hasFigure(line));
  const most = rows[0]?.line.row === "grid" ? 3 : MOST_HEADINGS.lines;
  const typed =
    rows.slice(0, marked).some(({ cells }) => cells.length > 1) &&
    rows.slice(marked, plain).some(({ cells }) => cells[0]?.from === 0);
  const priced = rows
    .slice(0, marked)
    .some(({ cells }) => cells.length < 3 && cells.some(({ words }) => hasMoney(spelled(words))));
  const count = declared || (figures && plain > 0 && plain <= most && !typed ? plain : priced ? 0 : marked);
  const prose = !declared && rows.slice(0, count).some(({ cells }) => cells.some(({ words }) => words.length > 11));
  return count <= MOST_HEADINGS.lines && !prose ? count : 0;
}

/** The lines of a heading become one cell. A heading over several others gets a row above theirs. */
function stackedHeadings(rows: readonly GridRow[]): GridRow[] {
  const stacked: (PlacedCell & { level: number })[] = [];
  for (const { cells } of rows.toReversed()) {
    for (const cell of cells) {
      const under = stacked.filter(({ from, to }) => from <= cell.to && to >= cell.from);
      const level = Math.max(...under.map((each) => each.level), -1);
      const same = under.find((each) => each.level === level && each.from === cell.from && each.to === cell.to);
      if (same) same.words = wrappedOn(cell.words, same.words);
      else stacked.push({ ...cell, level: level + 1 });
    }
  }
  const levels = [...groupBy(stacked, ({ level }) => level)].sort(([a], [b]) => b - a);
  return levels.map(([, cells]) => ({ line: (rows[0] as GridRow).line, cells }));
}

const startsSmall = (cell: PlacedCell | undefined): boolean => /^\(?\p{Ll}/u.test(cell?.words[0]?.text ?? "");

/** A row of a key or a glossary: a term under a term, each a code or with a meaning that starts alike. */
function isNextTerm({ cells: [term, meaning] }: GridRow, { cells: [termAbove, meaningAbove] }: GridRow): boolean {
  if (term?.from !== 0 || termAbove?.from !== 0 || !meaning || startsSmall(term)) return false;
  const coded = [term, termAbove].every(({ words }) => /^\(?[A-Z]{1,5}\)?$/.test(spelled(words)));
  return coded || meaning.words[0]?.text === meaningAbove?.words[0]?.text;
}

/** Whether a line only holds the rest of the cells above it. A row never gains a second line of figures. */
function isWrapped(row: GridRow, above: GridRow, next: GridRow | undefined): boolean {
  const { line, cells } = row;
  const over = cells.map((cell) => above.cells.find(({ from }) => from === cell.from));
  if (line.close === false || line.leader || above.line.band !== line.band || isNextTerm(row, above)) return false;
  const open = (cell: PlacedCell | undefined): boolean => cell !== undefined && !/[.:;]$/.test(spelled(cell.words));
  if (hasFigure(line)) {
    // One of several rows that start in small letters stands under a caption, and is not the rest of it.
    const label = startsSmall(cells[0]) && !startsSmall(next?.cells[0]) && (over[0]?.words.length ?? 0) > 3;
    return label && open(over[0]) && above.cells.length === 1 && !hasMoney(spelled(over[0]?.words ?? []));
  }
  const prose = cells[0]?.from !== 0 && over.every((cell) => (cell?.words.length ?? 0) > 4);
  return (
    over.every(Boolean) && (prose || cells.some((cell, at) => (startsSmall(cell) && open(over[at])) || line.runsOn))
  );
}

/** The bands of a ruled table in which each cell's lines are one text. */
function wholeBands(rows: readonly GridRow[]): Set<number | undefined> {
  const bands = [...groupBy(rows, ({ line }) => line.band)].filter(([band]) => band !== undefined);
  const isWhole = (own: GridRow[]): boolean =>
    own.filter(({ line }) => hasFigure(line)).length < 2 &&
    (own.length < 5 || own.some(({ cells }) => cells.some(startsSmall)));
  return new Set(bands.length > 1 ? bands.flatMap(([band, own]) => (isWhole(own) ? [band] : [])) : []);
}

function withWrappedCells(rows: readonly GridRow[]): GridRow[] {
  const whole = wholeBands(rows);
  const result: GridRow[] = [];
  for (const [at, row] of rows.entries()) {
    const above = result.at(-1);
    const clashes = (cell: PlacedCell): boolean =>
      Boolean(above?.cells.some(({ from, to }) => from !== cell.from && from <= cell.to && to >= cell.from));
    const banded = whole.has(row.line.band) && above?.line.band === row.line.band;
    if (
      !above ||
      row.line.row === "tabs" ||
      row.cells.some(clashes) ||
      !(banded || isWrapped(row, above, rows[at + 1]))
    ) {
      result.push(row);
      continue;
    }
    for (const cell of row.cells) {
      const home = above.cells.find(({ from }) => from === cell.from);
      if (home) Object.assign(home, { words: wrappedOn(home.words, cell.words), to: Math.max(home.to, cell.to) });
      else above.cells.push(cell);
    }
  }
  return result;
}

function rowOf({ line, cells }: GridRow, width: number): SourceRow {
  const homes = Array.from({ length: width }, (_, at) => cells.find(({ from }) => from === at));
  const spans = homes.map((cell) => (cell ? cell.to - cell.from + 1 : 1));
  return {
    cells: homes.map((cell) => cell?.words ?? []),
    place: line.place,
    ...(spans.some((span) => span > 1) && { spans }),
  };
}

/** A `literal` table has a row for each line. */
export function tableOf(lines: readonly Line[], literal: boolean): SourceTable {
  const grid = gridOf(lines).map((cells, at): GridRow => ({ line: lines[at] as Line, cells }));
  const width = grid.reduce((most, { cells }) => Math.max(most, (cells.at(-1)?.to ?? 0) + 1), 0);
  const joins = !literal && lines.every(isPositioned);
  const count = headingCount(grid);
  const stacked = joins ? stackedHeadings(grid.slice(0, count)) : grid.slice(0, count);
  const headings = stacked.length <= MOST_HEADINGS.rows ? stacked : [];
  const rest = grid.slice(headings.length > 0 ? count : 0);
  const upper = headings.map((row) => rowOf(row, width));
  const header = upper.pop();
  return {
    kind: "table",
    ...(upper.length > 0 && { upper }),
    header,
    rows: (joins ? withWrappedCells(rest) : rest).map((row) => rowOf(row, width)),
    ruled: lines.filter(({ band, ruled }) => ruled || band !== undefined).length * 2 > lines.length,
  };
}

/** All the rows, in the order in which they print. */
export function rowsIn({ upper = [], header, rows }: SourceTable): SourceRow[] {
  return [...upper, ...(header ? [header] : []), ...rows];
}

/** The headings that stand over a column, from the top down. */
export function headingsOver({ upper = [], header }: SourceTable, column: number): SourceWord[][] {
  return [...upper, ...(header ? [header] : [])].flatMap(({ cells, spans }) =>
    cells.filter((words, at) => words.length > 0 && at <= column && column < at + (spans?.[at] ?? 1)),
  );
}
