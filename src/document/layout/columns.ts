import { type Cell, isHeadingRow } from "../cells.ts";
import type { Family } from "../ink.ts";
import type { Row, Table, Word } from "../model.ts";
import { BESIDE } from "../symbols.ts";
import { plainText } from "../words.ts";
import { faceOf, widthOf } from "./fonts.ts";
import { extentOf, runWidth, type Type } from "./text.ts";

const ROW_INDENT = 14;

/** The widths of a table's columns in one size of type. */
export interface Columns {
  size: number;
  family?: Family;
  gap: number;
  widths: number[];
  /** For each column, the widest part of a figure from its decimal point on. */
  tails: number[];
  fits: boolean;
}

export interface RowOfCells {
  row: Row;
  cells: Cell[];
}

/** The width of a figure from its decimal point on, with any symbol or raised mark; nothing for a cell that is not one figure. */
function tailOf(cell: readonly Word[], type: Type): number | undefined {
  const marks = cell.length > 1 && cell.at(-1)?.style?.raised ? cell.slice(-1) : [];
  const text = plainText(cell.slice(0, cell.length - marks.length));
  const symbols = cell[0]?.figure && cell[0].text.includes(BESIDE) ? text.slice(text.indexOf(BESIDE)) : "";
  const tail = /^[-−+($]*(?=\.?\d)[\d,]*((?:\.\d+)?[)%¢*]*)$/.exec(text.slice(0, text.length - symbols.length))?.[1];
  if (tail === undefined) return undefined;
  return widthOf(tail + symbols, faceOf(cell[0]?.style, false, type.family), type.size) + runWidth(marks, type);
}

/** The room left of a cell's text for its indent, and right of it to bring its decimal point into line. */
export function insetsOf(
  cell: Cell,
  row: Row,
  { tails, ...type }: Pick<Columns, "size" | "family" | "tails">,
): [number, number] {
  const tail = cell.columns === 1 ? (tails[cell.column] ?? 0) : 0;
  return [
    cell.column === 0 ? (row.indent ?? 0) * ROW_INDENT : 0,
    tail > 0 ? tail - (tailOf(cell.words, type) ?? tail) : 0,
  ];
}

export function total(numbers: readonly number[]): number {
  return numbers.reduce((a, b) => a + b, 0);
}

export function largest(numbers: readonly number[]): number {
  return numbers.reduce((a, b) => Math.max(a, b), 0);
}

export function hasRules({ look }: Table): boolean {
  return look === "ruled" || look === "grid";
}

export function measure(
  table: Table,
  rows: readonly RowOfCells[],
  room: number,
  type: Type,
  stretch: boolean,
): Columns {
  const { size, family } = type;
  const gap = size * (table.align.length > 5 ? 0.8 : stretch || table.look === "grid" ? 1.2 : 1.8);
  const body = rows.filter(({ row }) => !isHeadingRow(table, row));
  const tails = table.align.map(() => 0);
  for (const { words, column, columns } of table.look === "columns" ? [] : body.flatMap(({ cells }) => cells)) {
    if (columns === 1 && table.align[column] === "right")
      tails[column] = Math.max(tails[column] ?? 0, tailOf(words, type) ?? 0);
  }
  /** At least `floor`, and enough for these rows with every word on a line of its own or with no line wrapped. */
  const widthsOf = (
    some: readonly RowOfCells[],
    extent: "least" | "most",
    floor: readonly number[],
    spans = true,
  ): number[] => {
    const widths = [...floor];
    const needs = some.flatMap(({ row, cells }) =>
      cells.map((cell) => {
        const pad = Math.max(total(insetsOf(cell, row, { size, family, tails })), 0);
        return { cell, need: pad + extentOf(cell.words, { size, family, bold: isHeadingRow(table, row) }, extent) };
      }),
    );
    // A cell of several columns widens them alike, and only by what their own cells leave it short of.
    for (const {
      cell: { column, columns },
      need,
    } of needs.sort((a, b) => a.cell.columns - b.cell.columns)) {
      const short = need - total(widths.slice(column, column + columns)) - gap * (columns - 1);
      if (short > 0 && columns === 1) widths[column] = need;
      else if (short > 0 && spans)
        for (let at = column; at < column + columns; at++) widths[at] = (widths[at] ?? 0) + short / columns;
    }
    return widths;
  };
  const inner = room - gap * (hasRules(table) ? tails.length : tails.length - 1);
  const none = tails.map(() => 0);
  const columns = { size, family, gap, tails };
  const whole = widthsOf(rows, "most", none);
  if (total(whole) <= inner) {
    const extra = stretch ? (inner - total(whole)) / whole.length : 0;
    return { ...columns, fits: true, widths: whole.map((width) => width + extra) };
  }
  // Headings and cells of several columns wrap before the other cells do.
  const least = widthsOf(rows, "least", none);
  const rowsWhole = widthsOf(body, "most", least, false);
  const [from, to] = total(rowsWhole) <= inner ? [rowsWhole, whole] : [least, rowsWhole];
  return { ...columns, fits: total(least) <= inner, widths: sharedOut(inner, from, to) };
}

/** Widths between the least and the most that fill the room. By the root of its need, so that a long column starves no other. */
function sharedOut(room: number, least: readonly number[], most: readonly number[]): number[] {
  const scaled = (factor: number): number[] =>
    most.map((need, at) => Math.max(least[at] ?? 0, Math.min(need, factor * Math.sqrt(need))));
  let [low, high] = [0, Math.sqrt(largest(most))];
  for (let step = 0; step < 24; step++) {
    const middle = (low + high) / 2;
    if (total(scaled(middle)) <= room) low = middle;
    else high = middle;
  }
  return scaled(low);
}
