import { decimalOf, type Figure } from "../core/figure.ts";

/** A figure is written as a plain number, in dollars or as a fraction, with all its places. */
export type CsvCell = string | Figure | undefined;

/** A spreadsheet would run such text. An apostrophe in front keeps it text, and is itself guarded so that it can be taken off again. */
const LIKE_A_FORMULA = /^'*\s*[-=+@]/;

function field(cell: CsvCell): string {
  if (cell === undefined) return "";
  if (typeof cell !== "string") return decimalOf(cell);
  const text = LIKE_A_FORMULA.test(cell) ? `'${cell}` : cell;
  // Where lists are split at semicolons or tabs, an unquoted one would start a new cell.
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replace(/"/g, '""')}"` : text;
}

/** UTF-8 with a byte-order mark, without which Excel shows ¢ as Â¢. */
export function renderCsv(rows: readonly (readonly CsvCell[])[]): Uint8Array {
  return Buffer.from(`\uFEFF${rows.map((row) => `${row.map(field).join(",")}\r\n`).join("")}`);
}
