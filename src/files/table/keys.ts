import { monthNumber } from "../../core/date.ts";
import { isPeriod } from "./body.ts";
import { type Columns, holdsFigures, IGNORED, kindIn, plainHeading } from "./columns.ts";
import { type Cell, isFilled } from "./grid.ts";
import type { Header, Heading } from "./header.ts";
import { looksLikeFigure } from "./marks.ts";

/** So many rows under a header show what its columns hold. */
const SAMPLED = 6;

/** The same header, where the column that names the rows has no heading, or one such as a pivot table's `Row Labels`. */
export function withKeyFound(header: Header, columns: Columns): Header | undefined {
  const { grid, at, headings, left, lacks } = header;
  const [key = ""] = columns.required;
  const start = headings.findIndex(({ name }, column) => column >= left && holdsFigures(columns, name));
  if (lacks.join() !== key || start < 0) return undefined;
  const rows = grid.rows
    .slice(at + 1, at + 1 + 2 * SAMPLED)
    .filter((cells) => isFilled(cells[start]) && looksLikeFigure(cells[start]));
  const kind = kindIn(columns, key);
  const isKey = ({ name, cell }: Heading, column: number): boolean => {
    const cells = rows
      .slice(0, SAMPLED)
      .map((each) => each[column])
      .filter(isFilled);
    if (name !== "" || column < left || column >= start || cells.length === 0) return false;
    if (kind !== "text") return cells.filter(({ text }) => isPeriod(text, kind)).length * 2 > cells.length;
    return /^(row labels)?$/.test(plainHeading(cell.text)) && (key === "schedule" || !cells.some(looksLikeFigure));
  };
  const column = headings.findLastIndex(isKey);
  const heading = headings[column];
  if (!heading) return undefined;
  const right = headings.findIndex(
    ({ cell }, each) => each > start && !isFilled(cell) && !isFilled(headings[each + 1]?.cell),
  );
  return {
    ...header,
    headings: headings.with(column, { ...heading, name: key }),
    right: right < 0 ? header.right : Math.min(right - 1, header.right),
    lacks: [],
  };
}

type Rows = readonly Cell[][];

/** `202511`, or `Nov` or `11` beside a column of years, as long as the months of a year go forward. */
function withWholeMonths(rows: Rows, from: number, month: number, year: number): Rows {
  let [current, last] = ["", 0];
  return rows.map((cells, at) => {
    const cell = cells[month];
    if (at < from || !isFilled(cell)) return cells;
    if (/^(19|20)\d\d(0[1-9]|1[0-2])$/.test(cell.text))
      return cells.with(month, { ...cell, text: cell.text.replace(/^\d{4}/, "$&-") });
    const given = (cells[year]?.merged ?? cells[year])?.text || current;
    if (given !== current) [current, last] = [given, 0];
    const number = monthNumber(cell.text) ?? (/^(0?[1-9]|1[0-2])$/.test(cell.text) ? Number(cell.text) : 0);
    if (number === 0 || !/^(19|20)\d\d$/.test(current)) return cells;
    // January after December under one year means a fiscal year, whose months would land in the wrong one.
    if (number < last) last = Number.POSITIVE_INFINITY;
    if (number < last) return cells;
    last = number;
    return cells.with(month, { ...cell, text: `${current}-${number}` });
  });
}

/** Items that are set in from their section's heading by a column of their own. */
function withIndentedItems(rows: Rows, from: number, key: number): Rows {
  return rows.map((cells, at) => {
    const [own, next] = [cells[key], cells[key + 1]];
    if (at < from || !own || isFilled(own) || !isFilled(next) || looksLikeFigure(next) || next.text.length < 3)
      return cells;
    const indent = (next.style?.indent ?? 0) + 1;
    return cells
      .with(key, { ...next, style: { ...next.style, indent } })
      .with(key + 1, { text: "", place: next.place });
  });
}

/** The same table, with what names each row gathered into one cell. */
export function withWholeKeys(header: Header, columns: Columns): Header {
  const { grid, at, left, right } = header;
  const find = (wanted: (heading: Heading) => boolean): number =>
    header.headings.findIndex((heading, column) => column >= left && column <= right && wanted(heading));
  const month = find(({ name }) => name === "month" && kindIn(columns, name) === "month");
  const year =
    month < 0 ? -1 : find(({ name, cell }) => name === "" && /^(calendar )?year$/.test(plainHeading(cell.text)));
  const key = find(({ name }) => name === columns.required[0] && kindIn(columns, name) === "text");
  const beside = key >= 0 && key < right && grid.separator === undefined ? header.headings[key + 1] : undefined;
  let rows: Rows = month < 0 ? grid.rows : withWholeMonths(grid.rows, at + 1, month, year);
  if (beside && !isFilled(beside.cell)) rows = withIndentedItems(rows, at + 1, key);
  const headings = header.headings.map((heading, column) =>
    column === year ? { ...heading, name: IGNORED } : heading,
  );
  return { ...header, grid: { ...grid, rows: [...rows] }, headings };
}
