import { type Family, moved, stroke, type Tag } from "../ink.ts";
import type { Row, Table, Word } from "../model.ts";
import { plainText, rowsOf } from "../words.ts";
import { faceOf, widthOf } from "./fonts.ts";
import type { Line, Setting } from "./line.ts";
import { emptyLine, extentOf, setText, type Type } from "./text.ts";

const ROW_INDENT = 14;
/** A table of so few rows stays on one page. */
const SHORT_TABLE = 8;
const SMALLEST_TYPE = 6.5;

interface Columns {
  size: number;
  family?: Family;
  gap: number;
  widths: number[];
  /** For each column, the widest part of a figure from its decimal point on. */
  tails: number[];
  fits: boolean;
}

/** The width of a figure from its decimal point on; nothing for a cell that is not one figure. */
function tailOf(cell: readonly Word[], size: number, family?: Family): number | undefined {
  const tail = /^[-−+($]*(?=\.?\d)[\d,]*((?:\.\d+)?[)%¢*]*)$/.exec(plainText(cell))?.[1];
  return tail === undefined ? undefined : widthOf(tail, faceOf(cell[0]?.style, false, family), size);
}

function total(numbers: readonly number[]): number {
  return numbers.reduce((a, b) => a + b, 0);
}

function largest(numbers: readonly number[]): number {
  return numbers.reduce((a, b) => Math.max(a, b), 0);
}

function measure(table: Table, room: number, size: number, stretch: boolean, family?: Family): Columns {
  const gap = size * (table.align.length > 5 ? 0.8 : stretch ? 1.2 : 1.8);
  const tails = table.align.map((align, at) =>
    align === "right" && table.look !== "columns"
      ? largest(table.rows.map(({ cells }) => tailOf(cells[at] ?? [], size, family) ?? 0))
      : 0,
  );
  /** Each column's width in these rows, with every word on a line of its own or with no line wrapped. */
  const widthsOf = (rows: readonly Row[], extent: "least" | "most"): number[] =>
    tails.map((tail, at) =>
      rows.reduce((widest, row) => {
        const cell = row.cells[at] ?? [];
        const pad =
          (at === 0 ? (row.indent ?? 0) * ROW_INDENT : 0) +
          (tail > 0 ? tail - (tailOf(cell, size, family) ?? tail) : 0);
        return Math.max(
          widest,
          Math.max(pad, 0) + extentOf(cell, { size, family, bold: row === table.header }, extent),
        );
      }, 0),
    );
  const inner = room - gap * (table.look === "ruled" ? tails.length : tails.length - 1);
  const rowsMost = widthsOf(table.rows, "most");
  const most = widthsOf(table.header ? [table.header] : [], "most").map((width, at) =>
    Math.max(width, rowsMost[at] ?? 0),
  );
  if (total(most) <= inner) {
    const extra = stretch ? (inner - total(most)) / most.length : 0;
    return { size, family, gap, tails, fits: true, widths: most.map((width) => width + extra) };
  }
  // Headings wrap before the rows do.
  const least = widthsOf(rowsOf(table), "least");
  const rowsWhole = rowsMost.map((width, at) => Math.max(width, least[at] ?? 0));
  const [from, to] = total(rowsWhole) <= inner ? [rowsWhole, most] : [least, rowsWhole];
  return { size, family, gap, tails, fits: total(least) <= inner, widths: sharedOut(inner, from, to) };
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

export function setTable(table: Table, left: number, setting: Setting): Line[] {
  const flowing = setting.medium === "flow" && table.look === "ruled";
  const room = setting.width - left;
  const stretch = flowing || table.look === "columns";
  let columns = measure(table, room, flowing ? Math.min(setting.size, 9) : setting.size, stretch, setting.family);
  while (flowing && !columns.fits && columns.size > SMALLEST_TYPE)
    columns = measure(table, room, columns.size - 0.5, stretch, setting.family);

  const tag: Tag | undefined = setting.tag && { role: table.look === "columns" ? "Div" : "Table", parent: setting.tag };
  const header = table.header ? setRow(table, table.header, columns, left, flowing, tag) : [];
  const repeat = table.header ? setRow(table, table.header, columns, left, flowing, undefined) : undefined;
  const lines = [...header];
  for (const [at, row] of table.rows.entries()) {
    const short = flowing && table.rows.length <= SHORT_TABLE;
    const keep = (short || at === 0 || at === table.rows.length - 2) && at < table.rows.length - 1;
    for (const line of setRow(table, row, columns, left, flowing, tag))
      lines.push({ ...line, repeat, keep: line.keep || keep });
  }
  if (lines[0] && !columns.fits) lines[0].tooWide = true;
  return lines;
}

function setRow(
  table: Table,
  row: Row,
  columns: Columns,
  left: number,
  flowing: boolean,
  parent: Tag | undefined,
): Line[] {
  const { size, family, gap, widths, tails } = columns;
  const isHeader = row === table.header;
  const ruled = table.look === "ruled";
  const rowTag = parent && (table.look === "columns" ? parent : { role: "TR", parent });
  let x = left + (ruled ? gap / 2 : 0);
  const cells = widths.map((width, at) => {
    const cell = row.cells[at] ?? [];
    const role = table.look === "columns" ? "P" : isHeader ? "TH" : "TD";
    const type: Type = { size, family, bold: isHeader, tag: rowTag && { role, parent: rowTag } };
    const indent = at === 0 ? (row.indent ?? 0) * ROW_INDENT : 0;
    const tail = tails[at] ?? 0;
    const pad = tail > 0 && !isHeader ? tail - (tailOf(cell, size, family) ?? tail) : 0;
    const lines = setText(cell, x + indent, width - indent - pad, table.align[at] ?? "left", type);
    x += width + gap;
    // An empty cell still takes its place in the row for a screen reader.
    const blank: Line = {
      ...emptyLine(size),
      ink: [{ kind: "text", x: x - gap, y: size, text: "", face: "regular", size, tag: type.tag }],
    };
    return lines.length > 0 ? lines : [blank];
  });

  const count = largest(cells.map((lines) => lines.length));
  const padding = ruled ? size * (flowing ? 0.3 : 0.12) : table.look === "open" ? size * 0.05 : 0;
  const span = x - gap / 2 - left;
  return Array.from({ length: count }, (_, at): Line => {
    const line = emptyLine(size);
    const [top, bottom] = [at === 0 ? padding : 0, at === count - 1 ? padding : 0];
    line.baseline += top;
    line.height += top + bottom;
    if (isHeader && flowing)
      line.ink.push({ kind: "fill", x: left, y: -0.1, dx: span, dy: line.height + 0.2, gray: 0.92 });
    for (const lines of cells) {
      const part = lines[isHeader ? at - (count - lines.length) : at];
      line.ink.push(...(part?.ink ?? []).map((ink) => moved(ink, 0, top)));
      line.words.push(...(part?.words ?? []));
      line.tag = part?.tag ?? line.tag;
    }
    if (ruled && at === count - 1 && (isHeader || flowing)) {
      line.ink.push(stroke(left, line.height, span, 0, isHeader ? 0.6 : 0.3, isHeader ? 0 : 0.55));
    }
    line.keep = isHeader || at < count - 1;
    return line;
  });
}
