import { tryMonth } from "../../core/date.ts";
import { type Columns, IGNORED, isRead, type Naming, spelt } from "./columns.ts";
import { type Cell, cellAt, type Grid, isFilled } from "./grid.ts";
import { looksLikeFigure } from "./marks.ts";

/** What stands over one column. */
export interface Heading {
  /** The lowest of its cells. */
  cell: Cell;
  /** Those on the rows above, nearest first. Of a merged block, its first cell. */
  upper: Cell[];
  /** The column that it stands for. Empty where there is no heading, or one that is not known. */
  name: string;
}

/** A row of headings, which may share its grid with other tables above, below and beside it. */
export interface Header {
  grid: Grid;
  /** Its index among the grid's rows. */
  at: number;
  /** By the grid's columns, for all the tables on this row. */
  headings: Heading[];
  /** The first and last of this table's columns. */
  left: number;
  right: number;
  /** The required columns that it does not have. */
  lacks: string[];
}

export type Namer = (heading: string) => Naming | undefined;

const UPPER_ROWS = 2;
/** A header is looked for this far down, and among no more than so many cells. */
const SEARCHED = { rows: 5_000, cells: 100_000 };

export function upperCells(grid: Grid, at: number, column: number): Cell[] {
  const cells = new Set<Cell>();
  for (let row = at - 1; row >= at - UPPER_ROWS && grid.rows[row]?.some(isFilled); row--) {
    const cell = grid.rows[row]?.[column];
    const shown = cell?.merged ?? cell;
    if (isFilled(shown)) cells.add(shown);
  }
  return [...cells];
}

type Found = Heading & Partial<Naming>;

function headingAt(grid: Grid, at: number, column: number, columns: Columns, nameOf: Namer): Found {
  const own = cellAt(grid, at, column);
  const above = upperCells(grid, at, column);
  if (above.some(({ text }) => columns.meaning?.(text) === "ignore") && above.every(({ place }) => place.column > 1))
    return { cell: own, upper: [], name: IGNORED };
  // A heading may stand on the upper row alone, merged down or not.
  const top = own.text === "" && above[0]?.place.column === own.place.column ? nameOf(above[0].text) : undefined;
  const raised = top && (!top.guessed || own.merged || (grid.rows[at - 1]?.filter(isFilled).length ?? 0) > 1);
  const [cell = own, ...upper] = raised ? above : [own, ...above];
  if (!isFilled(cell)) return { cell, upper, name: "" };
  const alone = nameOf(cell.text);
  // `Injection` over `Cost` is one heading. A title, which starts in the first column, is no part of `Block 1`.
  const joined = upper
    .map((_, count) => [cell, ...upper.slice(0, count + 1)].reverse())
    .map((cells) => ({ cells, naming: nameOf(cells.map(({ text }) => text).join(" ")) }))
    .findLast(({ cells, naming }) => {
      if (!naming || !isRead(naming.name) || naming.name === alone?.name) return false;
      const first = grid.rows[at]?.find(isFilled)?.place.column ?? 0;
      return spelt(naming.name, columns)
        ? !alone || alone.guessed || !naming.guessed
        : (cells[0]?.place.column ?? 0) > first;
    });
  return { cell, upper, name: "", ...(joined?.naming ?? alone) };
}

/** The runs of headings between the columns that have none. */
function groupsOf(headings: readonly Heading[], from: number, to: number): [number, number][] {
  const groups: [number, number][] = [];
  for (let at = from; at <= to; at++) {
    const [heading, last] = [headings[at], groups.at(-1)];
    if (!heading?.cell.text && !heading?.cell.merged) continue;
    if (last?.[1] === at - 1) last[1] = at;
    else groups.push([at, at]);
  }
  return groups;
}

/** A blank column may part two tables, or only space out the columns of one. */
function tablesAmong(headings: readonly Found[], from: number, to: number, columns: Columns): [number, number][] {
  const groups = groupsOf(headings, from, to);
  const within = (first: number, last: number): Found[] =>
    headings.slice(groups[first]?.[0], (groups[last]?.[1] ?? 0) + 1);
  const isWhole = (first: number, last: number): boolean =>
    columns.required.every((name) => within(first, last).some((heading) => heading.name === name));
  const belongs = (at: number): boolean => {
    const own = groups[at] ? within(at, at) : [];
    if (own.length === 0 || own.some(({ name }) => columns.required.includes(name))) return false;
    return own.length === 1 || own.some(({ name, guessed }) => isRead(name) && !guessed);
  };
  const tables: [number, number][] = [];
  if (!isWhole(0, groups.length - 1)) return tables;
  for (let [first, last] = [0, 0]; last < groups.length; last++) {
    if (!isWhole(first, last)) continue;
    const free = first;
    while (first < last && isWhole(first + 1, last)) first++;
    while (first > free && belongs(first - 1)) first--;
    while (belongs(last + 1)) last++;
    tables.push([groups[first]?.[0] ?? 0, groups[last]?.[1] ?? 0]);
    first = last + 1;
  }
  return tables;
}

/** `Description` is the item only in a table that has no column `Item`. */
function withoutNeedlessGuesses(headings: readonly Found[], left: number, right: number): Heading[] {
  const spelt = new Set(headings.slice(left, right + 1).flatMap(({ name, guessed }) => (guessed ? [] : name)));
  return headings.map(({ cell, upper, name, guessed }) => ({
    cell,
    upper,
    name: guessed && spelt.has(name) ? "" : name,
  }));
}

export function headersAt(grid: Grid, at: number, columns: Columns, nameOf: Namer): Header[] {
  const { rows, area } = grid;
  const width = Math.max(rows[at]?.length ?? 0, rows[at - 1]?.length ?? 0);
  const found = Array.from({ length: width }, (_, column) => headingAt(grid, at, column, columns, nameOf));
  const [from, to] = [area?.left ?? 0, Math.min(area?.right ?? width, width - 1)];
  const spans = tablesAmong(found, from, to, columns);
  return (spans.length > 0 ? spans : [[from, to] as const]).map(([left, right]) => {
    const headings = withoutNeedlessGuesses(found, left, right);
    const names = headings.slice(left, right + 1).map(({ name }) => name);
    return { grid, at, headings, left, right, lacks: columns.required.filter((name) => !names.includes(name)) };
  });
}

/** The rows in which a header may stand. A defined name often covers a table's figures without their headings. */
export function searchedRows({ rows, area }: Grid): number[] {
  const searched: number[] = [];
  const last = Math.min(area?.bottom ?? rows.length, rows.length - 1);
  for (let [at, cells] = [Math.max((area?.top ?? 0) - 1, 0), 0]; at <= last && cells < SEARCHED.cells; at++) {
    cells += rows[at]?.length ?? 0;
    if (rows[at]?.some(isFilled) && searched.push(at) === SEARCHED.rows) break;
  }
  return searched;
}

export function ownHeadings({ headings, left, right }: Header): Heading[] {
  return headings.slice(left, right + 1);
}

/** Every row of the grid that names some of the columns, and holds no data. */
export function headersIn(grid: Grid, columns: Columns, nameOf: Namer): Header[] {
  const isData = (cell: Cell): boolean => !nameOf(cell.text) && (looksLikeFigure(cell) || Boolean(tryMonth(cell.text)));
  const mayName = ({ text }: Cell): boolean => !/^[-$(\d.,]{7,}$/.test(text) && isRead(nameOf(text)?.name ?? "");
  const rows = searchedRows(grid);
  const headers: Header[] = [];
  for (const [index, at] of rows.entries()) {
    // Neither half of a heading on two rows need be a name by itself.
    const near = index < 10 || !grid.rows[at - 2]?.some(isFilled) || !grid.rows[at - 3]?.some(isFilled);
    if (!near && !grid.rows[at]?.some(mayName)) continue;
    for (const header of headersAt(grid, at, columns, nameOf)) {
      const own = ownHeadings(header).filter(({ cell }) => cell.place.line === cellAt(grid, at, 0).place.line);
      if (!own.some(({ name }) => isRead(name))) continue;
      const earlier = headers.some((each) => each.lacks.length === 0 && each.at < at);
      if (!earlier || !own.some(({ cell, name }) => name === "" && isData(cell))) headers.push(header);
    }
    if (headers.length > SEARCHED.rows / 10) break;
  }
  return headers;
}
