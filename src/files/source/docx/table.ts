import { type Cell, type Line, type SourceWord, textOfLine, wordsOfLine } from "../lines.ts";
import { symbolsIn } from "../margin-text.ts";
import { hasMoney, isCapitals } from "../phrases.ts";
import { linesByLevel, rowsByLevel, stacked } from "./levels.ts";
import { type Item, linesIn, type PartReader } from "./reading.ts";
import { child, childrenNamed, descendants, type Element, isOn, valueAt } from "./xml.ts";

interface TableCell {
  items: Item[];
  lines: Line[];
  columns: number;
  /** It holds only margin symbols. */
  margin: boolean;
  height: number;
  bottom: boolean;
  /** Its edges, in points from the table's own. */
  span?: [left: number, right: number];
}

function count(value: string | undefined, otherwise: number): number {
  return /^\d\d?$/.test(value ?? "") ? Number(value) : otherwise;
}

function cellsOfRow(row: Element, table: Element, reading: PartReader): TableCell[] {
  const grid = childrenNamed(child(table, "tblGrid"), "gridCol").map((each) => Number(each.attribute("w")) || 0);
  const padding = ["left", "right"].map((side) =>
    Number(child(table, "tblPr", "tblCellMar", side)?.attribute("w") ?? 108),
  );
  let column = count(valueAt(row, "trPr", "gridBefore"), 0);
  const skipped = { items: [], lines: [], columns: column, margin: false, height: 0, bottom: false };
  const cells = descendants(row, "tc").map((cell, at, all): TableCell => {
    const columns = count(valueAt(cell, "tcPr", "gridSpan"), 1) || 1;
    const twips = [...grid.slice(column, column + columns), ...padding.map((each) => -each)].reduce((a, b) => a + b);
    const edge = (to: number): number => grid.slice(0, to).reduce((a, b) => a + b, 0) / 20;
    const span: TableCell["span"] = twips > 0 ? [edge(column), edge(column + columns)] : undefined;
    column += columns;
    const read = reading.blocks(cell, { kind: "cell", width: twips > 0 ? twips / 20 : Infinity });
    const [items, lines] = [read.filter(({ kind }) => kind !== "height"), linesIn(read)];
    const margin = at > 0 && at === all.length - 1 && lines.every((line) => symbolsIn(wordsOfLine(line)));
    return {
      items,
      lines,
      columns,
      margin,
      span,
      height: stacked(read),
      bottom: valueAt(cell, "tcPr", "vAlign") === "bottom",
    };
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
    lines.length > 1 &&
    content.every((cell) => cell.lines.length === lines.length) &&
    content.some((cell) => cell.lines.every((line) => hasMoney(textOfLine(line))));
  const [{ place, exported }] = lines as [Line];
  const wordsOf = ({ lines, margin }: TableCell, at?: number): SourceWord[] =>
    margin ? [] : joined(at === undefined ? lines : lines.slice(at, at + 1));
  const rows = listed
    ? lines.map((_, at) => cells.map((cell) => wordsOf(cell, at)))
    : exported || look.heading
      ? [cells.map((cell) => wordsOf(cell))]
      : rowsByLevel(cells.map((cell) => ({ ...cell, words: wordsOf(cell) })));
  // The record of the row is the file's, in the file's order, however many rows it shows.
  const fragments = content.flatMap((cell) => cell.lines.flatMap((line) => line.fragments ?? []));
  return rows.map((row) => {
    const cellOf = ({ lines: [first], columns }: TableCell, at: number): Cell[] => {
      const align = first?.centered ? "center" : first?.flushRight ? "right" : undefined;
      return [{ words: row[at] ?? [], columns, align }, ...Array.from({ length: columns - 1 }, () => ({ words: [] }))];
    };
    return { place, exported, indent: 0, row: "grid", ...look, cells: cells.flatMap(cellOf), fragments };
  });
}

/** A row of a running header or footer, as the lines that the page shows. */
function frameLinesOf(cells: readonly TableCell[]): Line[] {
  const content = withContent(cells);
  const width = cells.at(-1)?.span?.[1];
  const sideOf = ({ span, lines: [first] }: TableCell): Cell["align"] => {
    if (!span || !width) return first?.centered ? "center" : first?.flushRight ? "right" : undefined;
    const middle = (span[0] + span[1]) / 2 / width;
    return span[0] === 0 || middle < 0.35 ? "left" : middle < 0.62 ? "center" : "right";
  };
  const [{ place }] = (content[0] as TableCell).lines as [Line];
  return linesByLevel(content.map((cell) => ({ ...cell, words: joined(cell.lines) }))).map((row): Line => {
    const own = content.flatMap((cell, at): Cell[] =>
      row[at]?.length ? [{ words: row[at], span: cell.span, align: sideOf(cell) }] : [],
    );
    const fragments = row.flat().flatMap((word) => word.fragments ?? []);
    return { place, indent: 0, row: own.length > 1 ? "tabs" : undefined, cells: own, fragments };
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
function isRuled(table: Element, { styles }: PartReader): boolean {
  const owners = [table, ...styles(valueAt(table, "tblPr", "tblStyle"))];
  const inside = owners.map((each) => child(each, "tblPr", "tblBorders", "insideV")).find(Boolean);
  const cells = descendants(table, "tc");
  const isDrawn = (border: Element | undefined): boolean => isOn(border) && valueAt(border) !== "nil";
  return (
    isDrawn(inside) ||
    cells.filter((cell) => isDrawn(child(cell, "tcPr", "tcBorders", "left"))).length * 2 > cells.length
  );
}

export function readTable(table: Element, reading: PartReader): Item[] {
  const rows = descendants(table, "tr").map((row) => ({ row, cells: cellsOfRow(row, table, reading) }));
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
          ...(reading.running && !reading.exported ? frameLinesOf(cells) : rowsOf(cells, { heading, ruled })).map(
            (line): Item => ({ kind: "line", line }),
          ),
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
