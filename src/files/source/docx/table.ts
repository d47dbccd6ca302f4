import { type Cell, type Line, type SourceWord, textOfLine, wordsOfLine } from "../lines.ts";
import { symbolsIn } from "../margin-text.ts";
import { hasMoney, isCapitals } from "../phrases.ts";
import { type Item, linesIn, type Reading } from "./reading.ts";
import { child, descendants, type Element, isOn, valueAt } from "./xml.ts";

interface TableCell {
  items: Item[];
  lines: Line[];
  columns: number;
  /** It holds only margin symbols. */
  margin: boolean;
}

function count(value: string | undefined, otherwise: number): number {
  return /^\d\d?$/.test(value ?? "") ? Number(value) : otherwise;
}

function cellsOfRow(row: Element, reading: Reading): TableCell[] {
  const skipped = { items: [], lines: [], columns: count(valueAt(row, "trPr", "gridBefore"), 0), margin: false };
  const cells = descendants(row, "tc").map((cell, at, all): TableCell => {
    const items = reading.blocks(cell);
    const lines = linesIn(items);
    const margin = at > 0 && at === all.length - 1 && lines.every((line) => symbolsIn(wordsOfLine(line)));
    return { items, lines, columns: count(valueAt(cell, "tcPr", "gridSpan"), 1), margin };
  });
  return skipped.columns > 0 ? [skipped, ...cells] : cells;
}

const withContent = (cells: readonly TableCell[]): TableCell[] =>
  cells.filter(({ lines, margin }) => lines.length > 0 && !margin);

/** Tables also make the ruled box of a sheet, its column of symbols, and headings beside their text. */
function isLayout(cells: readonly TableCell[], widest: number): boolean {
  const [first, second, ...more] = withContent(cells);
  if (!first || widest < 2 || cells.some(({ lines }) => lines.some(({ row }) => row === "grid"))) return true;
  if (!second) return first.lines.length > 1 || wordsOfLine(first.lines[0] as Line).length > 15;
  const prose = second.lines.some((line) => wordsOfLine(line).length > 12 || textOfLine(line).endsWith("."));
  return more.length === 0 && prose && first.lines.length === 1 && isCapitals(textOfLine(first.lines[0] as Line));
}

function joined(lines: readonly Line[]): SourceWord[] {
  return lines.flatMap((line, at) => {
    const words = wordsOfLine(line);
    if (words[0] && at > 0) words[0].join = "break";
    return words;
  });
}

/** A row whose cells hold lists of equal length, labels beside rates, is that many rows. */
function rowsOf(cells: readonly TableCell[], look: Pick<Line, "heading" | "ruled">): Line[] {
  const content = withContent(cells);
  const { lines } = content[0] as TableCell;
  const listed =
    content.length > 1 &&
    content.every((cell) => cell.lines.length === lines.length) &&
    content.some((cell) => cell.lines.every((line) => hasMoney(textOfLine(line))));
  return (listed ? lines : lines.slice(0, 1)).map(({ place, exported }, at) => {
    const own = ({ lines, margin }: TableCell): Line[] => (margin ? [] : listed ? lines.slice(at, at + 1) : lines);
    const cellOf = (cell: TableCell): Cell[] => {
      const [first] = own(cell);
      const align = first?.centered ? "center" : first?.flushRight ? "right" : undefined;
      const covered = Array.from({ length: cell.columns - 1 }, () => ({ words: [] }));
      return [{ words: joined(own(cell)), columns: cell.columns || 1, align }, ...covered];
    };
    const fragments = cells.flatMap(own).flatMap((line) => line.fragments ?? []);
    return { place, exported, indent: 0, row: "grid", ...look, cells: cells.flatMap(cellOf), fragments };
  });
}

/** Notes on each fragment the cell that holds it, unless that is one of a table within the cell. */
function noteCells(cells: readonly TableCell[], table: Element, row: number): void {
  let column = 0;
  for (const { lines, columns } of cells) {
    for (const fragment of lines.flatMap((line) => line.fragments ?? [])) fragment.cell ??= { table, row, column };
    column += columns;
  }
}

/** Lines stand between its columns. */
function isRuled(table: Element, { styles }: Reading): boolean {
  const owners = [table, ...styles(valueAt(table, "tblPr", "tblStyle"))];
  const inside = owners.map((each) => child(each, "tblPr", "tblBorders", "insideV")).find(Boolean);
  const cells = descendants(table, "tc");
  const isDrawn = (border: Element | undefined): boolean => isOn(border) && valueAt(border) !== "nil";
  return (
    isDrawn(inside) ||
    cells.filter((cell) => isDrawn(child(cell, "tcPr", "tcBorders", "left"))).length * 2 > cells.length
  );
}

export function readTable(table: Element, reading: Reading): Item[] {
  const rows = descendants(table, "tr").map((row) => ({ row, cells: cellsOfRow(row, reading) }));
  const widest = rows.reduce((most, { cells }) => Math.max(most, withContent(cells).length), 0);
  const ruled = isRuled(table, reading);
  return rows.flatMap(({ row, cells }, at) => {
    const layout = reading.exported ? withContent(cells).length === 0 : isLayout(cells, widest);
    if (!layout) noteCells(cells, table, at);
    const heading = isOn(child(row, "trPr", "tblHeader"));
    const all = cells.flatMap(({ items }) => items);
    const others = all.filter(({ kind }) => kind !== "line");
    const content: Item[] = layout
      ? cells.flatMap(({ items, margin }) => (margin ? [] : items))
      : [
          ...others.filter(({ kind }) => kind === "page").slice(0, 1),
          ...rowsOf(cells, { heading, ruled }).map((line): Item => ({ kind: "line", line })),
          ...others.filter(({ kind }) => kind !== "page"),
        ];
    // Beside several paragraphs, a symbol's height was set with empty lines, so its line is not certain.
    const beside = cells.flatMap(({ lines, margin }) => (margin ? lines : []));
    const [only, second] = linesIn(content);
    const first = only && !second ? wordsOfLine(only)[0] : undefined;
    if (!first) return [...content, ...beside.map((line): Item => ({ kind: "line", line }))];
    first.symbols = [...(first.symbols ?? []), ...beside.flatMap((line) => symbolsIn(wordsOfLine(line)) ?? [])];
    return content;
  });
}
