import { COLUMN_LETTER } from "../../files/table/body.ts";
import { type Area, type Cell, type Grid, isFilled } from "../../files/table/grid.ts";
import { looksLikeFigure } from "../../files/table/marks.ts";

/** The words by which a reader would find a cell or a range. */
export interface Labels {
  /** Of a cell, the words to its left. Of a range, those of its first row. */
  row: string;
  /** Of a cell, the heading above it. Of a range, the words of its last column. */
  column: string;
  /** Of a cell whose row and column are not enough to find it, the heading of its section. */
  section?: string;
  /** Of a range, the words of its last row, and of the row below it. */
  last?: string;
  below?: string;
}

const MOST_LABELS = 4;

function isWords(cell: Cell | undefined): cell is Cell {
  return isFilled(cell) && !looksLikeFigure(cell);
}

/** A schedule's number or a year, as opposed to a figure that may change. */
function isNumberOf(cell: Cell | undefined): cell is Cell {
  return isFilled(cell) && /^\d{1,4}$/.test(cell.text) && !cell.adds && cell.style?.places === undefined;
}

function isLineNumber({ rows }: Grid, row: number, column: number): boolean {
  const steps = [-2, -1, 1, 2].map((by) => Number(rows[row + by]?.[column]?.text) - Number(rows[row]?.[column]?.text));
  return Number(rows[row]?.[column]?.text) < 100 && steps.some((step) => Math.abs(step) === 1);
}

export function rowLabels(grid: Grid, row: number, column: number): Cell[] {
  const cells = (grid.rows[row] ?? [])
    .slice(0, column)
    .map((cell) => (cell.merged?.place.line === row + 1 ? cell : (cell.merged ?? cell)));
  const first = cells.findIndex((cell, at) => isFilled(cell) && !isLineNumber(grid, row, at));
  return cells.filter((cell, at) => isWords(cell) || (at === first && isNumberOf(cell))).slice(-MOST_LABELS);
}

export function columnLabels({ rows }: Grid, row: number, column: number): Cell[] {
  const shown = (at: number): Cell | undefined => rows[at]?.[column]?.merged ?? rows[at]?.[column];
  for (let at = row - 1; at >= 0; at--) {
    // The letters of a row of (a) (b) (c) are typed again when a column is inserted, and so mark no place.
    if (COLUMN_LETTER.test(shown(at)?.text ?? "")) continue;
    const [cell, above] = [shown(at), shown(at - 1)];
    const numbered =
      isNumberOf(cell) &&
      rows[at]?.filter(isNumberOf).length !== 1 &&
      (!isFilled(above) || above !== rows[at - 1]?.[column] || Boolean(rows[at - 1]?.[column + 1]?.merged));
    if (isWords(cell) || numbered) return isWords(above) && above !== cell ? [above, cell as Cell] : [cell as Cell];
  }
  return [];
}

/** The nearest row above that has words and no figures, and starts to the left of the cell. */
export function sectionOf({ rows }: Grid, row: number, column: number): Cell | undefined {
  for (let at = row - 1; at >= 0; at--) {
    const filled = rows[at]?.filter(isFilled) ?? [];
    if (filled.length === 1 && isWords(filled[0]) && filled[0].place.column <= column) return filled[0];
  }
  return undefined;
}

function joined(cells: readonly (Cell | undefined)[]): string {
  return cells.flatMap((cell) => (isFilled(cell) ? cell.text.replace(/\s+/g, " ") : [])).join(" / ");
}

function cellLabels(grid: Grid, row: number, column: number): Labels {
  return { row: joined(rowLabels(grid, row, column)), column: joined(columnLabels(grid, row, column).slice(-1)) };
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

export function labelsOf(grid: Grid, area: Area): Labels {
  if (!isOneCell(area)) return rangeLabels(grid, area);
  const labels = cellLabels(grid, area.top, area.left);
  const section = placesOf(grid, area, labels).length > 1 ? sectionOf(grid, area.top, area.left) : undefined;
  return section ? { ...labels, section: joined([section]) } : labels;
}

/** Whether a cell or range still has the labels that it had. What follows a range matters only if it is a new row of it. */
export function hasLabels(grid: Grid, area: Area, labels: Labels): boolean {
  if (!isOneCell(area)) {
    const now = rangeLabels(grid, area);
    const grown =
      now.below !== labels.below &&
      (grid.rows[area.bottom + 1] ?? [])
        .slice(area.left, area.right + 1)
        .some((cell) => isFilled(cell) && looksLikeFigure(cell));
    return now.row === labels.row && now.column === labels.column && now.last === labels.last && !grown;
  }
  const { row, column } = cellLabels(grid, area.top, area.left);
  const section = labels.section === undefined ? undefined : joined([sectionOf(grid, area.top, area.left)]);
  return row === labels.row && column === labels.column && section === labels.section;
}

/** Cells and ranges are looked for this many columns to either side. */
const SIDEWAYS = 12;

/** Where in a worksheet these labels stand now. A range may have grown or shrunk. */
export function placesOf(grid: Grid, was: Area, labels: Labels): Area[] {
  if (labels.row === "" && labels.column === "") return [];
  const shifts = Array.from({ length: 2 * SIDEWAYS + 1 }, (_, at) => at - SIDEWAYS).filter((by) => was.left + by >= 0);
  const rowsWith = (label = ""): number[] =>
    grid.rows.flatMap((cells, at) =>
      cells.some((cell) => isFilled(cell) && (label === "" || label.endsWith(joined([cell.merged ?? cell])))) ? at : [],
    );
  const areas = rowsWith(labels.row)
    .slice(0, 200)
    .flatMap((top) =>
      isOneCell(was)
        ? shifts.flatMap((by) =>
            isFilled(grid.rows[top]?.[was.left + by])
              ? { top, bottom: top, left: was.left + by, right: was.left + by }
              : [],
          )
        : shifts.flatMap((by) =>
            by === 0 || isFilled(grid.rows[top]?.[was.left + by])
              ? { ...was, top, left: was.left + by, right: was.right + by }
              : [],
          ),
    );
  if (isOneCell(was))
    return areas.filter((area) => hasLabels(grid, area, labels) && !isWords(grid.rows[area.top]?.[area.left]));
  const lasts = rowsWith(labels.last);
  return areas.flatMap((area) => {
    const ends = lasts.filter((bottom) => bottom > area.top || was.top === was.bottom).slice(0, 50);
    return ends.map((bottom) => ({ ...area, bottom })).find((each) => hasLabels(grid, each, labels)) ?? [];
  });
}

/** `"Commodity" under "Proposed"`, or `from "Month" to "Jun-26"`. */
export function labelWords({ row, column, section, last }: Labels): string {
  const quote = (text: string): string => (text === "" ? "no label" : `"${text}"`);
  if (last !== undefined) return `${quote(row)} to ${quote(last)}${column ? `, across to ${quote(column)}` : ""}`;
  return `${quote(row)}${column ? ` under ${quote(column)}` : ""}${section ? ` in ${quote(section)}` : ""}`;
}
