import { columnLetters } from "../../core/cell-address.ts";
import { type Figure, parseFigure } from "../../core/figure.ts";
import { error, type Finding, type Place, refuse, startOf } from "../../core/finding.ts";
import { LIMITS } from "../../core/limits.ts";
import { excerpt } from "../../core/wording.ts";
import { textOf } from "../text.ts";
import { isOfficeFile } from "../zip.ts";
import { readCsv } from "./csv.ts";
import { type Cell, type Grid, refuseFaults, tooMany } from "./grid.ts";
import { type Columns, columnName, type Header, headerFaults, headerIn, isRemarks } from "./header.ts";

export type { Columns };

export interface Row {
  place: Place;
  /** By column name. Every column of the header has a cell, blank or not. */
  cells: Map<string, Cell>;
}

/** The one way in for tables: CSV with commas, semicolons or tabs, or each worksheet of a workbook. */
export async function readGrids(bytes: Uint8Array, file: string): Promise<Grid[]> {
  if (isOfficeFile(bytes) || /\.xls[xmb]$/i.test(file)) return (await import("./xlsx.ts")).readXlsx(bytes, file);
  const text = textOf(bytes, file);
  if (/^\s*<(\?xml|!doctype|html|table)/i.test(text)) {
    const hint = "Open it in Excel, and use Save As to make an .xlsx or CSV file.";
    refuse("bad-table", startOf(file), `${file} is a web page or an XML file, whatever its name`, hint);
  }
  return [readCsv(text, file)];
}

export async function readTable(bytes: Uint8Array, file: string, columns: Columns): Promise<Row[]> {
  return tableIn(await readGrids(bytes, file), columns);
}

/** No more than this, for an account may well be named Total Wine. */
const TOTAL = /^(grand |sub[- ]?|\d\S* )?totals?(,? \(?(of |for )?all( \w+)?\)?)?:?$/i;
const REMARK = /^([#*]|(notes?|sources?)\b|(prepared|printed|generated|exported) (by|on|at)\b)/i;

/** A row of totals, a lone remark, or the header over again. */
function isNoData(row: readonly Cell[], first: Cell, key: number, { names }: Header, columns: Columns): boolean {
  const label = row[key]?.text ?? "";
  // In a column of names, `total` is a figure's name like any other.
  const says = (words: RegExp, at: number): boolean => names[at] !== "name" && words.test(row[at]?.text ?? "");
  if (says(TOTAL, key) || says(label === "" ? /^(grand |sub-?)?totals?\b/i : TOTAL, row.indexOf(first))) return true;
  if (REMARK.test(first.text) && !first.fault && row.every((cell) => cell === first || cell.text === "")) return true;
  return !/\d/.test(label) && row.every(({ text }, at) => columnName(text, columns) === (names[at] ?? ""));
}

const QUOTE_FIGURES = 'If a figure has a comma, put it in double quotes: "1,500".';

/**
 * Where `1,500` was typed without quotes. The cells after it then stand one column too far right, which only shows by
 * itself when the last column is filled. `odd` says that the row has more cells than the rest of the file explains.
 */
function splitFigure(row: readonly Cell[], odd: boolean, names: readonly string[]): Finding | undefined {
  for (let at = 1; at < row.length; at++) {
    const [before, { text }] = [row[at - 1] as Cell, row[at] as Cell];
    if (!/^\d{3}(\.\d+)?\)?$/.test(text) || !/^[-−($]{0,2}[1-9]\d{0,2}$/.test(before.text)) continue;
    const zeros = text.startsWith(row.length === names.length ? "000" : "0");
    if (odd || zeros || isRemarks(names[at] ?? ""))
      return error("bad-table", before.place, `${before.text},${text} could be one figure or two cells`, QUOTE_FIGURES);
  }
  return undefined;
}

function cellFault(cell: Cell, name: string): Finding | undefined {
  if (name === "" && cell.text !== "") {
    const message = `"${excerpt(cell.text)}" stands in a column with no heading`;
    const hint = cell.place.cell
      ? 'Head the column "notes", or clear it.'
      : `${QUOTE_FIGURES} Otherwise name the column.`;
    return error("bad-table", cell.place, message, hint);
  }
  if (!cell.fault || name === "" || isRemarks(name)) return undefined;
  return error("bad-table", cell.place, cell.fault.message, cell.fault.hint);
}

function blankIn({ file, line, cell }: Place, column: number): Cell {
  const address = cell?.replace(/[A-Z]+(?=\d+$)/, columnLetters(column));
  return { text: "", place: address ? { file, line, column, cell: address } : { file, line, column } };
}

/** The rows under the header that names the required columns. Title, blank and total rows are passed over. */
export function tableIn(grids: readonly Grid[], columns: Columns): Row[] {
  const header = headerIn(grids, columns);
  const { grid, names } = header;
  const findings = headerFaults(header, columns);
  const key = names.indexOf(columns.required[0] ?? "");
  const body = grid.rows.slice(header.at + 1).filter((row) => {
    const first = row.find(({ text }) => text !== "");
    return first && !isNoData(row, first, key, header, columns);
  });
  if (body.length * names.length > LIMITS.tableCells) tooMany(startOf(grid.file), `${LIMITS.tableCells} cells`);
  const alike = body.length > 1 && body.every((row) => row.length === body[0]?.length);

  const rows = body.map((row): Row => {
    const { place } = row.find(({ text }) => text !== "") as Cell;
    let fault: Finding | undefined;
    for (let at = 0; at < row.length; at++) {
      const next = cellFault(row[at] as Cell, names[at] ?? "");
      if (!next || next.message === fault?.message) continue;
      findings.push(next);
      fault = next;
    }
    const split = !fault && grid.separator === "," && splitFigure(row, row.length > names.length && !alike, names);
    if (split) findings.push(split);
    const cells = new Map<string, Cell>();
    names.forEach((name, at) => {
      if (name !== "") cells.set(name, row[at] ?? blankIn(place, at + 1));
    });
    return { place, cells };
  });
  refuseFaults(findings);
  return rows;
}

/** A cell that may be blank or absent. */
export function optionalCell(row: Row, column: string): Cell | undefined {
  const cell = row.cells.get(column);
  return cell?.text ? cell : undefined;
}

export function cellIn(row: Row, column: string): Cell {
  const cell = row.cells.get(column);
  if (cell?.text) return cell;
  const place = cell?.place ?? row.place;
  const hint = "Fill it in. A blank is never taken for zero.";
  return refuse("bad-table", place, `Row ${place.line} has no "${column}"`, hint);
}

export function figureIn(row: Row, column: string): Figure {
  const { text, place } = cellIn(row, column);
  return parseFigure(text, place);
}
