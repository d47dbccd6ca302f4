import type { Book } from "../book/book.ts";
import { type Column, headingOf, type Layout, type TableRow, wordIn } from "../book/workpapers/table.ts";
import { type Figure, formatFigure, tryFigure } from "../core/figure.ts";
import { renderCsv } from "../render/csv.ts";
import { renderXlsx } from "../render/xlsx.ts";

/** A row to write, by the names of its columns. A column that it lacks is left blank. */
export type RowToWrite = ReadonlyMap<string, string | Figure>;
export type Cells = (string | Figure)[][];

export function cellsOfRow({ words, figures }: TableRow): RowToWrite {
  return new Map<string, string | Figure>([
    ...[...words].map(([name, { text }]) => [name, text] as const),
    ...[...figures].map(([name, { figure }]) => [name, figure] as const),
  ]);
}

/** Its words alone, and another month if one is given. */
export function blankOfRow(row: TableRow, month = wordIn(row, "month")): RowToWrite {
  return new Map([...[...row.words].map(([name, { text }]) => [name, text] as const), ["month", month]]);
}

/** Headings and rows. The columns and their units are those of `like`, where there are such rows. */
export function tableCells(
  book: Book,
  layout: Layout,
  rows: readonly RowToWrite[],
  like: readonly TableRow[] = [],
  prices?: Book["settings"]["unit"],
): Cells {
  const { unit } = book.settings;
  const isUsed = ({ name, sparse }: Column): boolean =>
    like.length > 0 ? like.some(({ words, figures }) => words.has(name) || figures.has(name)) : Boolean(sparse);
  const columns = layout.columns.filter((column) => !column.optional || isUsed(column));
  const heading = (column: Column): string =>
    like.find(({ figures }) => figures.has(column.name))?.figures.get(column.name)?.heading ??
    headingOf(column, column.kind === "price" ? (prices ?? (unit === "therm" ? "Dth" : unit)) : unit);
  return [columns.map(heading), ...rows.map((row) => columns.map(({ name }) => row.get(name) ?? ""))];
}

export function csvOf(cells: Cells): Uint8Array {
  const shown = (cell: string | Figure): string | Figure =>
    typeof cell !== "string" && cell.unit === "percent" && !cell.value.isNegative() ? formatFigure(cell) : cell;
  return renderCsv(cells.map((row) => row.map(shown)));
}

/** One worksheet for each table. */
export function workbookOfTables(tables: ReadonlyMap<string, Cells>): Uint8Array {
  return renderXlsx(
    [...tables].map(([name, [headings = [], ...rows]]) => ({
      name,
      frozenRows: 1,
      widths: headings.map((heading) => Math.max(String(heading).length + 2, 14)),
      rows: [
        headings.map((value) => ({ value, look: "heading" as const })),
        ...rows.map((row) => row.map((value) => (value === "" ? undefined : { value }))),
      ],
    })),
  );
}

export function textsOf(cells: Cells): string[][] {
  return cells.map((row) => row.map((cell) => (typeof cell === "string" ? cell : formatFigure(cell))));
}

/**
 * A grid as it was typed or pasted. Each figure keeps its own signs, so it is read as a file of hers would be. Words
 * that a spreadsheet would run get an apostrophe.
 */
export function csvAsTyped(cells: readonly (readonly string[])[]): Uint8Array {
  const field = (text: string): string => {
    const guarded = /^[-=+@]./.test(text) && !tryFigure(text) ? `'${text}` : text;
    return /[",;|]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
  };
  const width = cells.reduce((most, row) => Math.max(most, row.findLastIndex(Boolean) + 1), 0);
  const lines = cells.map((row) => row.slice(0, width).map(field));
  return Buffer.from(`\uFEFF${lines.map((row) => `${row.join(",")}\r\n`).join("")}`);
}
