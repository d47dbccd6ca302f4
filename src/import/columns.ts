import { isFigure } from "../files/source/amounts.ts";
import { type Cell, filledCells, type Line, type SourceWord, spelled } from "../files/source/lines.ts";

export type Span = [left: number, right: number];

/** A cell in its table, with the first and last column that it covers. */
export interface PlacedCell {
  words: SourceWord[];
  from: number;
  to: number;
}

export const overlap = (a: Span, b: Span): number => Math.min(a[1], b[1]) - Math.max(a[0], b[0]);
export const spanOf = (cell: Cell): Span => cell.room ?? cell.span ?? [0, 0];
export const holdsFigure = ({ words }: Pick<Cell, "words">): boolean => isFigure(spelled(words));
export const isPositioned = (line: Line): boolean => line.row !== "grid" && filledCells(line).every(({ span }) => span);

const middleOf = ([left, right]: Span): number => (left + right) / 2;
const widthOf = ([left, right]: Span): number => right - left;

interface Column {
  span: Span;
  figures: boolean;
  /** The cell that each line has in it. */
  cells: Map<Line, Cell>;
}

/** Figures found the columns, and then the other cells from the narrowest up, so that no wide cell makes one of two. */
function columnsOf(lines: readonly Line[]): Column[] {
  const entries = lines
    .flatMap((line) => filledCells(line).map((cell) => ({ line, cell, span: spanOf(cell), figure: holdsFigure(cell) })))
    .filter(({ line, figure }) => figure || filledCells(line).length > 1)
    .sort((a, b) => Number(b.figure) - Number(a.figure) || widthOf(a.span) - widthOf(b.span));
  const columns: Column[] = [];
  for (const { line, cell, span, figure } of entries) {
    const under = columns.filter((column) => overlap(column.span, span) > 0.5);
    const others = filledCells(line).filter((other) => other !== cell);
    const free = under.filter(
      (column) =>
        !column.cells.has(line) &&
        others.every((other) => overlap(column.span, spanOf(other)) <= overlap(column.span, span)),
    );
    for (const column of free) column.cells.set(line, cell);
    const [home] = free;
    if (!home) columns.push({ span, figures: figure, cells: new Map([[line, cell]]) });
    else if (under.length === 1 && figure === home.figures)
      home.span = [Math.min(home.span[0], span[0]), Math.max(home.span[1], span[1])];
  }
  return columns.sort((a, b) => middleOf(a.span) - middleOf(b.span));
}

/** Neighbours that no row tells apart are one column: labels with different indents, or a heading beside its figures. */
function withoutFalseColumns(columns: Column[]): Column[] {
  const isOne = (a: Column, b: Column): boolean =>
    !(a.figures && b.figures) && [...a.cells].every(([line, cell]) => (b.cells.get(line) ?? cell) === cell);
  for (;;) {
    const pairs = columns.slice(1).map((b, at) => ({ a: columns[at] as Column, b, at }));
    const [pair] = pairs
      .filter(({ a, b }) => isOne(a, b))
      .sort((x, y) => overlap(y.a.span, y.b.span) - overlap(x.a.span, x.b.span));
    if (!pair) return columns;
    const { a, b, at } = pair;
    const span: Span = a.figures ? a.span : b.figures ? b.span : [a.span[0], b.span[1]];
    columns.splice(at, 2, { span, figures: a.figures || b.figures, cells: new Map([...a.cells, ...b.cells]) });
  }
}

/** A heading in the middle of several columns belongs to them all, though its words may reach over only one. */
function widenHeadings(rows: readonly PlacedCell[][], lines: readonly Line[], columns: readonly Column[]): void {
  const headings = rows.slice(
    0,
    Math.max(
      rows.findIndex((cells) => cells.some(holdsFigure)),
      0,
    ),
  );
  for (const [at, cells] of headings.entries()) {
    const below = headings.slice(at + 1).flat();
    for (const [index, cell] of cells.entries()) {
      const middle = middleOf(spanOf(filledCells(lines[at] as Line)[index] as Cell));
      const off = (from: number, to: number): number =>
        Math.abs(middle - middleOf([columns[from]?.span[0] ?? 0, columns[to]?.span[1] ?? 0]));
      const isFree = (column: number): boolean =>
        column > 0 &&
        below.some(({ from }) => from === column) &&
        !cells.some((other) => other.from <= column && column <= other.to);
      const { from, to } = cell;
      for (const [left, right] of [
        [from - 1, to],
        [from, to + 1],
      ] as const)
        if (from > 0 && isFree(left < from ? left : right) && off(left, right) < Math.min(off(from, to) - 12, 10))
          Object.assign(cell, { from: left, to: right });
    }
  }
}

function byPosition(lines: readonly Line[]): PlacedCell[][] {
  const columns = withoutFalseColumns(columnsOf(lines));
  const numbers = columns.map((_, at) => at);
  const rows = lines.map((line) => {
    let last = -1;
    return filledCells(line).map((cell): PlacedCell => {
      const shared = (at: number): number => overlap((columns[at] as Column).span, spanOf(cell));
      const own = numbers.filter((at) => columns[at]?.cells.get(line) === cell);
      const under = own.length > 0 ? own : numbers.filter((at) => shared(at) > 0.5);
      const nearest = numbers.toSorted((a, b) => shared(b) - shared(a))[0] ?? 0;
      const from = Math.max(under[0] ?? nearest, last + 1);
      last = Math.max(under.at(-1) ?? from, from);
      return { words: cell.words, from, to: last };
    });
  });
  widenHeadings(rows, lines, columns);
  return rows;
}

/** People press Tab until a figure lines up, so empty cells count only where they leave every row as long. */
function emptyCellsCount(lines: readonly Line[]): boolean {
  const rows = lines.filter((line) => filledCells(line).length > 1);
  const alike = (count: (line: Line) => number): boolean => new Set(rows.map(count)).size < 2;
  return (
    rows.every(({ row }) => row === "grid") ||
    (alike(({ cells }) => cells.length) && !alike((line) => filledCells(line).length))
  );
}

/** A row of a text file's table that has fewer figures than others, and does not show which it lacks. */
export function doubtfulRow(lines: readonly Line[]): Line | undefined {
  const figures = (line: Line): number => filledCells(line).slice(1).filter(holdsFigure).length;
  const most = lines.reduce((count, line) => Math.max(count, figures(line)), 0);
  return emptyCellsCount(lines) || lines.every(isPositioned)
    ? undefined
    : lines.find((line) => line.row === "tabs" && figures(line) > 0 && figures(line) < most);
}

function byCount(lines: readonly Line[]): PlacedCell[][] {
  const rows = lines.filter((line) => filledCells(line).length > 1);
  const even = emptyCellsCount(lines);
  const widest = lines.reduce((most, line) => Math.max(most, filledCells(line).length), 0);
  return lines.map((line) => {
    const cells = even ? line.cells : filledCells(line);
    const heads = !even && line.cells[0]?.words.length === 0 && rows.some(({ cells }) => cells[0]?.words.length);
    const first = heads ? widest - cells.length : 0;
    return cells.flatMap(({ words, columns = 1 }, at) =>
      words.length > 0 ? { words, from: first + at, to: first + at + columns - 1 } : [],
    );
  });
}

/** With Word's own tab stops, a longer label pushes its figure further out, and yet it is in the same column. */
function isRagged(lines: readonly Line[]): boolean {
  const rows = lines.filter((line) => filledCells(line).length > 1);
  const forms = rows.map((line) => filledCells(line).map(holdsFigure).join());
  return rows.every(({ row }) => row === "tabs") && new Set(forms).size === 1;
}

/** The cells of each line in their columns. A column in which no cell starts is left out. */
export function gridOf(lines: readonly Line[]): PlacedCell[][] {
  const positioned = lines.every(isPositioned);
  const rows = !positioned
    ? byCount(lines)
    : isRagged(lines)
      ? lines.map((line) => filledCells(line).map(({ words }, at) => ({ words, from: at, to: at })))
      : byPosition(lines);
  const used = [...new Set(rows.flat().map(({ from }) => from))].sort((a, b) => a - b);
  return rows.map((cells) =>
    cells.map(({ words, from, to }) => ({ words, from: used.indexOf(from), to: used.findLastIndex((at) => at <= to) })),
  );
}
