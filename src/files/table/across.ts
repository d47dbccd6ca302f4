import { monthNumber, tryMonth } from "../../core/date.ts";
import { type Body, bodyOf, isPeriod } from "./body.ts";
import { type Caption, notesUnder, titlesOver } from "./captions.ts";
import { type Columns, holdsFigures, IGNORED, isRead, kindIn } from "./columns.ts";
import { type Cell, cellAt, type Grid, isFilled } from "./grid.ts";
import { type Header, type Heading, headersAt, type Namer, searchedRows, upperCells } from "./header.ts";
import { looksLikeFigure, unmarked } from "./marks.ts";

/** A table that runs across, turned so that it runs down. Its cells keep their own places. */
export interface Turned {
  header: Header;
  /** The titles and notes that stood around it. */
  captions: Caption[];
  /** Where it stood. */
  source: Header;
  end: number;
}

/** The cells of a row, with the year from the row above put to each bare `Jan`, as long as the months go forward. */
function withYears(grid: Grid, at: number): Cell[] {
  let [year, last] = ["", 0];
  return (grid.rows[at] ?? []).map((cell, column) => {
    const above = upperCells(grid, at, column).find(({ text }) => /^(19|20)\d\d$/.test(text))?.text ?? year;
    const month = monthNumber(cell.text);
    if (above !== year) [year, last] = [above, 0];
    if (!month || !year || month <= last) return cell;
    last = month;
    return { ...cell, text: `${year}-${month}` };
  });
}

/** The tables of a grid whose months, years or schedules stand side by side. */
export function turnedIn(grid: Grid, columns: Columns, nameOf: Namer): Turned[] {
  const key =
    columns.required.find((name) => /^(month|year)$/.test(kindIn(columns, name))) ?? columns.required[0] ?? "";
  const kind = kindIn(columns, key);
  const [from, to] = [grid.area?.left ?? 0, grid.area?.right ?? Number.POSITIVE_INFINITY];
  const turned: Turned[] = [];
  for (const at of searchedRows(grid)) {
    if (at < (turned.at(-1)?.end ?? 0)) continue;
    const cells = kind === "month" ? withYears(grid, at) : (grid.rows[at] ?? []);
    const isKey = (cell: Cell, column: number): boolean => {
      if (column < from || column > to || !isFilled(cell)) return false;
      if (kind !== "text") return isPeriod(unmarked(cell).text, kind) || /its year$/.test(cell.fault?.message ?? "");
      const corner = cells.findIndex(({ text }) => nameOf(text)?.name === key);
      return corner >= 0
        ? column > corner && !nameOf(cell.text)
        : cell.text.toLowerCase().startsWith(key.slice(0, 3)) ||
            (key === "schedule" && !isFilled(cells[0]) && /^\d{1,3}[A-Z]?$/.test(cell.text));
    };
    const start = cells.findIndex(isKey);
    if (start < 1 || (kind !== "text" && cells.filter(isKey).length < 2)) continue;
    let right = start;
    const goesOn = (column: number): boolean =>
      column <= to && (isFilled(cells[column]) || /^total/i.test(upperCells(grid, at, column)[0]?.text ?? ""));
    const resumes = (column: number): boolean =>
      column <= to && isFilled(cells[column]) && (isKey(cells[column], column) || /^total/i.test(cells[column].text));
    while (goesOn(right + 1) || resumes(right + 2)) right++;
    const table = turn({ grid, at, cells, start, right, key }, columns, nameOf);
    if (table) turned.push(table);
  }
  return turned;
}

interface Across {
  grid: Grid;
  at: number;
  cells: Cell[];
  /** The first and last of the columns that hold figures. */
  start: number;
  right: number;
  key: string;
}

/** Labels stand in no more columns than this. */
const LABEL_COLUMNS = 6;
/** A column of labels, such as one of units, may be blank for the first so many rows. */
const LABELLED_ROWS = 200;

function turn({ grid, at, cells, start, right, key }: Across, columns: Columns, nameOf: Namer): Turned | undefined {
  const below = grid.rows.slice(at + 1, at + LABELLED_ROWS).filter((row, count) => count < 3 || isFilled(row[start]));
  let left = start - 1;
  const isUsed = (column: number): boolean => isFilled(cells[column]) || below.some((row) => isFilled(row[column]));
  while (left > (grid.area?.left ?? 0) && start - left < LABEL_COLUMNS && (isUsed(left - 1) || !isUsed(left))) left--;
  const headings = Array.from({ length: Math.max(cells.length, right + 1) }, (_, column): Heading => {
    const upper = upperCells(grid, at, column);
    const cell = cells[column] ?? cellAt(grid, at, column);
    const name =
      column >= start ? `figure ${column}` : nameOf(cell.text)?.name === IGNORED ? IGNORED : `label ${column}`;
    return { cell: isFilled(cell) || column < start ? cell : (upper[0] ?? cell), upper, name };
  });
  const source: Header = { grid, at, headings, left, right, lacks: [] };
  const body = bodyOf(source, {
    required: [`label ${start - 1}`, `figure ${start}`],
    kindOf: (name) => (name.startsWith("figure") ? "figure" : "date"),
  });
  const range = (first: number, last: number): number[] =>
    Array.from({ length: last - first + 1 }, (_, n) => first + n);
  const labels = range(left, start - 1).filter((column) => headings[column]?.name !== IGNORED);
  const figures = range(start, right);
  const corner = { ...cellAt(grid, at, left), text: key };
  const parts = { source, body, labels, figures, corner };
  const rows = listed(parts, columns, nameOf) ?? transposed(parts, nameOf);
  const { file, worksheet, hidden } = grid;
  const [header] = headersAt({ file, worksheet, hidden, rows: rows.cells }, rows.at, columns, nameOf);
  if (!header || header.lacks.length >= columns.required.length - 1) return undefined;

  const near = [...labels.map((column) => cellAt(grid, at, column)), ...body.lower.flat().filter(isFilled)];
  const captions = [
    ...titlesOver(source, new Set()),
    ...near.map((cell): Caption => ({ cell, role: "title" })),
    ...notesUnder(source, body),
  ];
  return { header, captions, source, end: body.end };
}

interface Parts {
  source: Header;
  body: Body;
  labels: number[];
  figures: number[];
  corner: Cell;
}

interface Rows {
  cells: Cell[][];
  /** The index of the header. */
  at: number;
}

function cellOf(cells: readonly Cell[], column: number, { source: { grid } }: Parts): Cell {
  return cells[column] ?? cellAt(grid, grid.rows.indexOf(cells as Cell[]), column);
}

/** A row for each column. Section headings, and labels other than the one that names a row, become upper headings. */
function transposed(parts: Parts, nameOf: Namer): Rows {
  const { source, body, labels, figures, corner } = parts;
  const named = (column: number): number =>
    body.entries.filter(({ cells }) => isRead(nameOf(cells[column]?.text ?? "")?.name ?? "")).length;
  const [label = 0, ...others] = labels.toSorted((a, b) => named(b) - named(a));
  const blank = { ...corner, text: "" };
  const over = (cell: Cell | undefined): Cell => (isFilled(cell) ? { ...cell, text: "", merged: cell } : blank);
  const aside = body.entries.map(({ cells }) => {
    const words = others
      .map((column) => cells[column])
      .filter((cell) => isFilled(cell) && !looksLikeFigure(cell)) as Cell[];
    return words[0] && { ...words[0], text: words.map(({ text }) => text).join(", ") };
  });
  const upper = [body.entries.map(({ section }) => section), aside].filter((row) => row.some(isFilled));
  const cells = [
    ...upper.map((row) => [{ ...corner, text: "…" }, ...row.map(over)]),
    [
      corner,
      ...body.entries.map(({ cells, first }) =>
        isFilled(cells[label]) ? cells[label] : { ...first, text: looksLikeFigure(first) ? "" : first.text },
      ),
    ],
    ...figures.map((column) => [
      source.headings[column]?.cell ?? blank,
      ...body.entries.map(({ cells }) => cellOf(cells, column, parts)),
    ]),
  ];
  return { cells, at: upper.length };
}

/** A row for each cell, where the columns at the left name all that a row needs but its month and one figure. */
function listed(parts: Parts, columns: Columns, nameOf: Namer): Rows | undefined {
  const { source, body, labels, figures, corner } = parts;
  const headings = labels.map((column) => source.headings[column]?.cell as Cell);
  const names = headings.map(({ text }) => nameOf(text)?.name ?? "");
  const [missing, more] = columns.required.filter((name) => name !== corner.text && !names.includes(name));
  const told = names.some((name) => isRead(name) && name !== corner.text && !holdsFigures(columns, name));
  const months = figures.filter((column) => tryMonth(unmarked(source.headings[column]?.cell as Cell).text));
  const others = figures
    .filter((column) => !months.includes(column))
    .map((column) => source.headings[column]?.cell.text);
  if (
    !missing ||
    more ||
    !told ||
    !holdsFigures(columns, missing) ||
    others.some((text) => text && !/total/i.test(text))
  )
    return undefined;
  if (body.entries.some(({ cells }) => labels.some((column) => nameOf(cells[column]?.text ?? "")?.name === missing)))
    return undefined;
  const rows = months.flatMap((column) =>
    body.entries
      .filter(({ cells }) => isFilled(cells[column]))
      .map(({ cells }) => [
        source.headings[column]?.cell as Cell,
        ...[...labels, column].map((each) => cellOf(cells, each, parts)),
      ]),
  );
  return { cells: [[corner, ...headings, { ...corner, text: missing }], ...rows], at: 0 };
}
