import { columnLetters } from "../../core/cell-address.ts";
import { type Figure, parseFigure } from "../../core/figure.ts";
import { error, type Finding, type Hint, note, type Place, refuse, startOf, warning } from "../../core/finding.ts";
import { LIMITS } from "../../core/limits.ts";
import { excerpt } from "../../core/wording.ts";
import { textOf } from "../text.ts";
import { isOfficeFile } from "../zip.ts";
import type { BodyRow } from "./body.ts";
import { type Caption, footnotes, headingCaptions, notesUnder, rowCaptions, straysAround } from "./captions.ts";
import { chooseTable } from "./choice.ts";
import { type Columns, holdsFigures, isRead, kindIn, REMARKS } from "./columns.ts";
import { readCsv } from "./csv.ts";
import { type Cell, type Grid, isFilled, refuseFaults, summarized, tooMany } from "./grid.ts";
import type { Header } from "./header.ts";
import { looksLikeFigure, unmarked } from "./marks.ts";
import { withoutTotals } from "./totals.ts";
import { readXlsx } from "./xlsx.ts";

export type { Columns };

export interface Row {
  place: Place;
  /** By column name. Every column of the header has a cell, blank or not. */
  cells: Map<string, Cell>;
  /** What speaks of this row alone. */
  captions?: Caption[];
}

export interface Table {
  /** Of its header. */
  place: Place;
  rows: Row[];
  /** The words on and around it, whose units and scales are the caller's to honour. */
  captions: Caption[];
}

/** The one way in for tables: CSV with commas, semicolons or tabs, or each worksheet of a workbook. */
export async function readGrids(bytes: Uint8Array, file: string): Promise<Grid[]> {
  if (isOfficeFile(bytes) || /\.(xls[xmb]|ods)$/i.test(file)) return readXlsx(bytes, file);
  const text = textOf(bytes, file);
  if (/^\s*<(\?xml|!doctype|html|table)/i.test(text)) {
    const hint = "Open it in Excel, and use Save As to make an .xlsx or CSV file.";
    refuse("bad-table", startOf(file), `${file} is a web page or an XML file, whatever its name`, hint);
  }
  return [readCsv(text, file)];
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
    if (odd || zeros || names[at] === REMARKS)
      return error("bad-table", before.place, `${before.text},${text} could be one figure or two cells`, QUOTE_FIGURES);
  }
  return undefined;
}

function unheaded({ text, place }: Cell): Finding {
  const hint = place.cell ? 'Head the column "notes", or clear it.' : `${QUOTE_FIGURES} Otherwise name the column.`;
  return error("bad-table", place, `"${excerpt(text)}" stands in a column with no heading`, hint);
}

function blankIn({ file, line, cell }: Place, column: number): Cell {
  const address = cell?.replace(/[A-Z]+(?=\d+$)/, columnLetters(column));
  return { text: "", place: address ? { file, line, column, cell: address } : { file, line, column } };
}

/** A row that is struck through from end to end is left out, where there is a way to say so. */
function withoutStruck(entries: readonly BodyRow[], read: readonly number[], warnings?: Finding[]): BodyRow[] {
  return entries.filter(({ cells, first }) => {
    const struck = read.find((column) => cells[column]?.style?.struck);
    if (struck === undefined) return true;
    const { place, text } = cells[struck] as Cell;
    if (!warnings || read.some((column) => isFilled(cells[column]) && !cells[column].style?.struck)) {
      const hint = "Delete the row if it does not count, and clear the strikethrough if it does.";
      refuse(
        "bad-table",
        place,
        `"${excerpt(text)}" is struck through, so its row may or may not be meant to count`,
        hint,
      );
    }
    const message = `Row ${place.line}, "${excerpt(first.text)}", is struck through, and is left out`;
    warnings.push(warning("left-out", place, message, "If it counts, clear the strikethrough."));
    return false;
  });
}

/** A heading such as `Expired` or `Less:` changes what the rows under it mean. */
const SET_APART =
  /^less\b|\b(exclu\w+|not (included|counted|used)|expired|cancell?ed|superseded|prior year|last year|memo\w*|deduct\w*|information only)\b/i;

function refuseSetApart({ section, first, cells }: BodyRow, amounts: readonly number[], columns: Columns): void {
  const cell = section && SET_APART.test(section.text) ? section : /^less\b/i.test(first.text) ? first : undefined;
  if (!cell || amounts.length === 0 || columns.meaning?.(cell.text)) return;
  if (/^less|deduct/i.test(cell.text) && amounts.every((column) => /^\$? ?[-−(]/.test(cells[column]?.text ?? "")))
    return;
  const hint: Hint = [
    "Give what is taken away its minus sign, and leave out of the range what does not count. If all counts as it stands: ",
    { step: "heading", heading: cell.text, meanings: ["item"] },
  ];
  refuse(
    "bad-table",
    cell.place,
    `"${excerpt(cell.text)}" may change how row ${first.place.line} is to be counted`,
    hint,
  );
}

/** The columns without a heading in which a cell is a fault. In a worksheet, work may go on beyond a blank column. */
function lastColumn({ grid, headings, right }: Header, cells: readonly Cell[]): number {
  if (grid.area) return right;
  const alone = grid.separator !== undefined && !headings.slice(right + 1).some(({ cell }) => isFilled(cell));
  return Math.min(alone ? cells.length : right + 1, cells.length - 1);
}

/**
 * The data of the one table that has the required columns, whether it runs down or across. Titles, notes, section
 * headings, totals and other tables are passed over. Without `warnings`, what would be a warning of a row left out is refused.
 */
export function tableIn(grids: readonly Grid[], columns: Columns, warnings?: Finding[]): Table {
  const found = chooseTable(grids, columns);
  const { header, body } = found;
  const { grid, left, right } = header;
  const names = header.headings.map(({ name }, at) => (at < left || at > right ? "" : name));
  const read = names.flatMap((name, at) => (isRead(name) ? at : []));
  const amounts = read.filter((at) => kindIn(columns, names[at] ?? "") === "amount");
  const figures = names.map((name) => holdsFigures(columns, name));
  if (body.entries.length * read.length > LIMITS.tableCells) tooMany(startOf(grid.file), `${LIMITS.tableCells} cells`);
  for (const { text, place } of body.unsure) {
    const hint = "If it is a row of the table, fill it in. If not, make it bold or end it with a colon.";
    if (!warnings) refuse("bad-table", place, `"${excerpt(text)}" has no figures`, hint);
    warnings.push(note("left-out", place, `"${excerpt(text)}" has no figures, and is taken for a heading`, hint));
  }
  const standing = columns.literal ? body.entries : withoutStruck(body.entries, read, warnings);
  const { entries, captions: totals } = withoutTotals(standing, header, columns, warnings ?? []);

  const near = [...found.captions, ...headingCaptions(header, body, columns), ...totals, ...notesUnder(header, body)];
  const around = [...near, ...straysAround(found.source, found.end, near)];
  const isFoot = ({ role }: Caption): boolean => role === "note" || role === "distant";
  const notes = footnotes(around.filter(isFoot));
  const captions = around
    .filter((each) => !isFoot(each))
    .flatMap((each) => [each, ...notes.of(each.cell, each.columns)]);
  const alike = entries.length > 1 && entries.every(({ cells }) => cells.length === entries[0]?.cells.length);
  const findings: Finding[] = [];

  const rows = entries.map((entry): Row => {
    const { cells: all, first } = entry;
    if (!columns.literal) refuseSetApart(entry, amounts, columns);
    const own = rowCaptions(entry, header);
    for (const { cell } of [...own])
      own.push(...notes.of(cell.text.length < 4 ? { ...cell, marks: [cell.text] } : cell));
    const known = findings.length;
    const cells = new Map<string, Cell>();
    for (const at of read) {
      const name = names[at] as string;
      let cell = all[at] ?? blankIn(first.place, at + 1);
      // A month or a name that is merged over several rows is meant for each.
      if (cell.merged?.place.column === cell.place.column && columns.kindOf && !figures[at])
        cell = { ...cell.merged, place: cell.place };
      const bare = unmarked(cell);
      if (bare.marks) own.push(...notes.of(cell, figures[at] ? [name] : undefined));
      const isLabel = kindIn(columns, name) === "text" && !looksLikeFigure(bare);
      cells.set(name, isLabel && !bare.marks?.every(notes.has) ? cell : bare);
      if (cell.fault && cell.fault.message !== findings[known]?.message)
        findings.push(error("bad-table", cell.place, cell.fault.message, cell.fault.hint));
    }
    for (let [at, last] = [grid.separator ? 0 : left, lastColumn(header, all)]; at <= last; at++) {
      const cell = all[at];
      if (!isFilled(cell) || names[at] || isFilled(header.headings[at]?.cell)) continue;
      if (
        at < left &&
        (header.headings.slice(0, left).some((each) => isFilled(each.cell)) || /^\d{1,3}$/.test(cell.text))
      )
        continue;
      if (at > right && cell.place.cell && !looksLikeFigure(cell))
        own.push({ cell, role: "label" }, ...notes.of({ ...cell, marks: [cell.text] }));
      else findings.push(unheaded(cell));
    }
    const odd = all.length > names.length && !alike;
    const split = findings.length === known && grid.separator === "," && splitFigure(all, odd, names);
    if (split) findings.push(split);
    return own.length > 0 ? { place: first.place, cells, captions: own } : { place: first.place, cells };
  });
  refuseFaults(summarized(findings));
  const place = header.headings[read[0] ?? 0]?.cell.place ?? startOf(grid.file);
  return { place, rows, captions: [...captions, ...notes.rest()] };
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
