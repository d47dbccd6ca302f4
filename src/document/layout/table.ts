import { cellsOf, isHeadingRow } from "../cells.ts";
import { type Ink, moved, stroke, type Tag } from "../ink.ts";
import type { Table } from "../model.ts";
import { rowsOf } from "../words.ts";
import { type Columns, hasRules, insetsOf, largest, measure, type RowOfCells, total } from "./columns.ts";
import { heightOf, inkOf, type Line, type SetCell, type SetRow, type Setting, stack, TYPE_SIZES } from "./line.ts";
import { emptyLine, setText } from "./text.ts";

/** A table of so few rows stays on one page. */
const SHORT_TABLE = 8;

/** What all rows of a table share. */
interface Grid extends Columns {
  table: Table;
  /** Where the text of each column starts. */
  starts: number[];
  bounds: number[];
  /** A letter's ruled table has a shaded header and a faint line under each row. */
  shaded: boolean;
}

function gridOf(table: Table, rows: readonly RowOfCells[], indent: number, setting: Setting): Grid {
  const flowing = setting.medium === "flow";
  const shaded = flowing && table.look === "ruled";
  const room = setting.width - indent;
  const stretch = table.position ? table.position === "full" : shaded || table.look === "columns";
  const inSize = (size: number): Columns => measure(table, rows, room, { size, family: setting.family }, stretch);
  let columns = inSize(table.size ?? (shaded ? Math.min(setting.size, 9) : setting.size));
  while (flowing && !columns.fits && columns.size > TYPE_SIZES.least) columns = inSize(columns.size - 0.5);

  const { gap, widths } = columns;
  const edge = hasRules(table) ? gap / 2 : 0;
  const width = total(widths) + gap * (widths.length - 1) + 2 * edge;
  const left = indent + (table.position === "center" ? Math.max(room - width, 0) / 2 : 0);
  const starts = widths.map((_, at) => left + edge + total(widths.slice(0, at)) + gap * at);
  const bounds = [left, ...starts.slice(1).map((start) => start - gap / 2), left + width];
  return { ...columns, table, starts, bounds, shaded };
}

export function setTable(table: Table, indent: number, setting: Setting): Line[] {
  const cells = cellsOf(table);
  const rows = rowsOf(table).map((row, at): RowOfCells => ({ row, cells: cells[at] ?? [] }));
  const grid = gridOf(table, rows, indent, setting);
  const tag: Tag | undefined = setting.tag && { role: table.look === "columns" ? "Div" : "Table", parent: setting.tag };
  const headings = [...rows, undefined].findIndex((each) => !each || !isHeadingRow(table, each.row));
  const set = (from: number, to: number, parent: Tag | undefined): Line[][] =>
    rows.slice(from, to).map((each, at) => setRow(each, grid, from + at === 0, from + at === headings - 1, parent));

  const lines = set(0, headings, tag).flat();
  const repeat = headings > 0 ? set(0, headings, undefined).flat() : undefined;
  set(headings, rows.length, tag).forEach((own, at, { length }) => {
    const short = grid.shaded && length <= SHORT_TABLE;
    const keep = (short || at === 0 || at === length - 2) && at < length - 1;
    for (const line of own) lines.push({ ...line, repeat, keep: line.keep || keep });
  });
  if (lines[0] && !grid.fits) lines[0].tooWide = true;
  return lines;
}

function formOf({ row, cells }: RowOfCells, grid: Grid, endsHeader: boolean): SetRow {
  const { table, size, starts, widths, bounds, shaded } = grid;
  const heading = isHeadingRow(table, row);
  const padding = { grid: 0.2, ruled: shaded ? 0.3 : 0.12, open: 0.05, columns: 0 }[table.look];
  const rules = {
    grid: { width: 0.5, gray: 0 },
    ruled: endsHeader ? { width: 0.6, gray: 0 } : shaded && !heading ? { width: 0.3, gray: 0.55 } : undefined,
    open: undefined,
    columns: undefined,
  };
  return {
    source: row,
    bounds,
    size,
    padding: size * padding,
    rule: rules[table.look],
    shade: heading && shaded ? 0.92 : undefined,
    cells: cells.map((cell): SetCell => {
      const last = cell.column + cell.columns - 1;
      const [indent, pad] = insetsOf(cell, row, grid);
      return {
        ...cell,
        align: heading && cell.columns > 1 ? "center" : (table.align[cell.column] ?? "left"),
        left: (starts[cell.column] ?? 0) + indent,
        right: (starts[last] ?? 0) + (widths[last] ?? 0) - (heading ? 0 : pad),
      };
    }),
  };
}

/** Under a header, the first cell of a row is that row's heading. */
function cellTag(table: Table, { column, columns, rows, words }: SetCell, heading: boolean, parent: Tag): Tag {
  if (table.look === "columns") return { role: "P", parent };
  const leads = column === 0 && words.length > 0 && columns < table.align.length;
  const scope = heading ? "Column" : leads ? "Row" : undefined;
  return { role: scope ? "TH" : "TD", parent, cell: { scope, columns, rows } };
}

/** The rules beside one line of a row, and those above its first line and under its last. */
function rulesOf({ cells, bounds, rule }: SetRow, table: Table, height: number, top: boolean, bottom: boolean): Ink[] {
  if (!rule) return [];
  const across = (from: number, to: number, y: number): Ink =>
    stroke(bounds[from] ?? 0, y, (bounds[to] ?? 0) - (bounds[from] ?? 0), 0, rule.width, rule.gray);
  const last = bounds.length - 1;
  const under = cells.some(({ goesOn }) => goesOn)
    ? cells.flatMap(({ column, columns, goesOn }) => (goesOn ? [] : [across(column, column + columns, height)]))
    : [across(0, last, height)];
  if (table.look !== "grid") return bottom ? under : [];
  const upright = [...cells.map(({ column }) => column), last].map((at) =>
    stroke(bounds[at] ?? 0, 0, 0, height, rule.width),
  );
  return [...upright, ...(top ? [across(0, last, 0)] : []), ...(bottom ? under : [])];
}

/** Lines of unlike heights cannot stand side by side, so in a row with a picture each cell is one line. */
function asOneLine(lines: readonly Line[], size: number): Line {
  const words = lines.flatMap((line) => line.words);
  return { ...emptyLine(size), ink: inkOf(stack(lines, 0), 0), height: heightOf(lines), words, tag: lines[0]?.tag };
}

function setRow(given: RowOfCells, grid: Grid, opens: boolean, endsHeader: boolean, parent: Tag | undefined): Line[] {
  const { table, size, family, bounds } = grid;
  const form = formOf(given, grid, endsHeader);
  const heading = isHeadingRow(table, given.row);
  const rowTag = parent && (table.look === "columns" ? parent : { role: "TR", parent });
  const pictured = form.cells.some(({ words }) => words.some(({ picture }) => picture));
  const cells = form.cells.map((cell) => {
    const tag = rowTag && cell.rows > 0 ? cellTag(table, cell, heading, rowTag) : undefined;
    const lines = setText(cell.words, cell.left, cell.right - cell.left, cell.align, {
      size,
      family,
      bold: heading,
      tag,
    });
    return { tag, x: cell.right, lines: pictured ? [asOneLine(lines, size)] : lines };
  });

  const count = Math.max(largest(cells.map(({ lines }) => lines.length)), 1);
  return Array.from({ length: count }, (_, at): Line => {
    const line = emptyLine(size);
    const [first, last] = [at === 0, at === count - 1];
    const parts = cells.map(({ lines }) => lines[heading ? at - (count - lines.length) : at]);
    const top = first ? form.padding : 0;
    line.baseline += top;
    line.height = Math.max(line.height, ...parts.map((part) => part?.height ?? 0)) + top + (last ? form.padding : 0);
    const [left = 0, right = 0] = [bounds[0], bounds.at(-1)];
    if (form.shade)
      line.ink.push({ kind: "fill", x: left, y: -0.1, dx: right - left, dy: line.height + 0.2, gray: form.shade });
    cells.forEach(({ tag, x }, column) => {
      const part = parts[column];
      // A cell with nothing on the first line still takes its place in the row for a screen reader.
      if (first && !part?.ink.length)
        line.ink.push({ kind: "text", x, y: size + top, text: "", face: "regular", size, tag });
      line.ink.push(...(part?.ink ?? []).map((ink) => moved(ink, 0, top)));
      line.words.push(...(part?.words ?? []));
      line.tag = part?.tag ?? line.tag;
    });
    line.ink.push(...rulesOf(form, table, line.height, first && opens, last));
    line.keep = heading || !last || form.cells.some(({ goesOn }) => goesOn);
    if (first) line.row = form;
    return line;
  });
}
