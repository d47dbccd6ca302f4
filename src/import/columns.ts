import { type Cell, filledCells, type Line, type SourceWord, textOfLine } from "../files/source/lines.ts";

type Span = [left: number, right: number];

const overlap = (a: Span, b: Span): number => Math.min(a[1], b[1]) - Math.max(a[0], b[0]);

/** The fullest rows found the columns. Each other cell joins the column that it stands over, or starts a new one. */
function byPosition(lines: readonly Line[]): SourceWord[][][] {
  const columns: Span[] = [];
  const homes = new Map<Cell, Span>();
  const figures = (line: Line): number => Number(/\d/.test(textOfLine(line)));
  for (const line of lines.toSorted(
    (a, b) => filledCells(b).length - filledCells(a).length || figures(b) - figures(a),
  )) {
    let edge = -Infinity;
    for (const [at, cell] of filledCells(line).entries()) {
      const span = cell.span ?? [line.indent, line.indent + 1];
      const free = columns.filter((column) => column[0] > edge).sort((a, b) => a[0] - b[0]);
      // A row's label is in the first column however it is indented.
      const label =
        at === 0 &&
        free[0] &&
        span[1] <= (free[1]?.[0] ?? Infinity) &&
        span[0] < free[0][1] &&
        /\p{L}/u.test(cell.words[0]?.text ?? "");
      const [best] = label
        ? free
        : free.filter((column) => overlap(column, span) > 0).sort((a, b) => overlap(b, span) - overlap(a, span));
      const home: Span = best ?? [Math.max(span[0], edge + 0.01), span[1]];
      if (!best) columns.push(home);
      homes.set(cell, home);
      edge = home[0];
    }
  }
  columns.sort((a, b) => a[0] - b[0]);
  return lines.map((line) =>
    columns.map((column) => filledCells(line).find((cell) => homes.get(cell) === column)?.words ?? []),
  );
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

/** A row of a table made with tabs that has fewer figures than others, and does not show which it lacks. */
export function doubtfulRow(lines: readonly Line[]): Line | undefined {
  const figures = (line: Line): number =>
    filledCells(line).filter(({ words }, at) => at > 0 && /^[-−($]*\.?\d/.test(words[0]?.text ?? "")).length;
  const most = lines.reduce((count, line) => Math.max(count, figures(line)), 0);
  return emptyCellsCount(lines)
    ? undefined
    : lines.find((line) => line.row === "tabs" && figures(line) > 0 && figures(line) < most);
}

function byCount(lines: readonly Line[]): SourceWord[][][] {
  const rows = lines.filter((line) => filledCells(line).length > 1);
  const even = emptyCellsCount(lines);
  const widest = lines.reduce((most, line) => Math.max(most, filledCells(line).length), 0);
  return lines.map((line) => {
    const cells = (even ? line.cells : filledCells(line)).map(({ words }) => words);
    const heads = !even && line.cells[0]?.words.length === 0 && rows.some(({ cells }) => cells[0]?.words.length);
    return heads ? [...Array.from({ length: widest - cells.length }, () => []), ...cells] : cells;
  });
}

/** The rows of a table as a full grid, with no empty column. */
export function gridOf(lines: readonly Line[]): SourceWord[][][] {
  const rows =
    lines.some(({ row }) => row === "position") && lines.every(({ row }) => !row || row === "position")
      ? byPosition(lines)
      : byCount(lines);
  const width = rows.reduce((most, cells) => Math.max(most, cells.length), 0);
  const used = Array.from({ length: width }, (_, at) => at).filter((at) => rows.some((cells) => cells[at]?.length));
  return rows.map((cells) => used.map((at) => cells[at] ?? []));
}
