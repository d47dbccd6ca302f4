import { type Book, filingNamed } from "../book/book.ts";
import { type LinkState, linkStates } from "../book/links/report.ts";
import { linkNameOf, workbookAt, workbookNamed, workbooksIn } from "../book/links/workbooks.ts";
import { columnLetters } from "../core/cell-address.ts";
import { formatFigure, roundFigure, tryFigure } from "../core/figure.ts";
import type { Finding } from "../core/finding.ts";
import { linkText } from "../core/link.ts";
import type { Cell } from "../files/table/grid.ts";
import { locate } from "../files/table/locate.ts";
import { looksLikeFigure } from "../files/table/marks.ts";

/** One link of a filing, as plain data. */
export interface LinkData extends Omit<LinkState, "use" | "faults"> {
  /** As it was typed. */
  link: string;
  findings: Finding[];
}

/** What a filing reads from workbooks, and what has changed or moved there. */
export function linksOf(book: Book, advice?: string): { advice: string; links: LinkData[] } {
  const filing = filingNamed(book, advice);
  const links = linkStates(filing).map(({ use, faults, ...rest }) => ({
    ...rest,
    link: use.link.text,
    findings: faults,
  }));
  return { advice: filing.advice, links };
}

/** The workbooks that a filing can link to. `file` is what a link calls each. */
export function workbooksFor(book: Book, advice?: string): { file: string; path: string }[] {
  const filing = filingNamed(book, advice);
  return workbooksIn(book.files).map(({ path }) => ({ file: linkNameOf(book.files, filing, path), path }));
}

export interface WorkbookContents {
  /** Each with the link that names it as a table. */
  worksheets: { name: string; link: string }[];
  /** Its defined names and Excel tables. */
  names: { name: string; link: string }[];
}

/** It reads no worksheet, so it is quick for a workbook of any size. */
export function workbookContents(book: Book, advice: string | undefined, file: string): WorkbookContents {
  const filing = filingNamed(book, advice);
  const workbook = workbookAt(book.files, workbookNamed(book.files, filing, file, filing.terms.place).path);
  const defined = workbook.names.filter(({ name, formula }) => !name.startsWith("_xl") && !formula.includes("#REF!"));
  return {
    worksheets: workbook.worksheets.map((name) => ({ name, link: linkText(file, [name]) })),
    names: [
      ...defined.map(({ name, scope }) => ({ name, link: linkText(file, scope ? [scope, name] : [name]) })),
      ...workbook.tables().map(({ name }) => ({ name, link: linkText(file, [name]) })),
    ],
  };
}

export interface CellView {
  address: string;
  /** At the places that its format shows. */
  text: string;
  bold?: boolean;
  /** Of a cell that holds a figure: the formula that reads it. */
  link?: string;
}

export interface WorksheetView {
  /** Before a `!` and an address, this names a range. */
  link: string;
  /** The letters of its columns. */
  columns: string[];
  rows: { number: number; cells: CellView[] }[];
  /** The number of its last row, which may lie beyond those given. */
  lastRow: number;
}

const ROWS_AT_ONCE = 200;

function shownIn({ text, style }: Cell): string {
  const figure = style?.places === undefined || style.shrinks ? undefined : tryFigure(text);
  return [figure ? formatFigure(roundFigure(figure, style?.places ?? 0)) : text, style?.words]
    .filter(Boolean)
    .join(" ");
}

/** The cells of one worksheet, 200 rows from `firstRow` on, for choosing one to link to. */
export function worksheetCells(
  book: Book,
  advice: string | undefined,
  file: string,
  worksheet: string,
  firstRow = 1,
): WorksheetView {
  const filing = filingNamed(book, advice);
  const { place } = filing.terms;
  const workbook = workbookAt(book.files, workbookNamed(book.files, filing, file, place).path);
  const { grid } = locate(workbook, [worksheet], "worksheet", place);
  const [name, start] = [grid.worksheet ?? worksheet, Math.max(firstRow, 1)];
  const shown = grid.rows.slice(start - 1, start - 1 + ROWS_AT_ONCE);
  const columns = Array.from({ length: Math.max(0, ...shown.map(({ length }) => length)) }, (_, at) =>
    columnLetters(at + 1),
  );
  const viewOf = (cell: Cell | undefined, address: string): CellView => ({
    address,
    text: cell?.text ? shownIn(cell) : "",
    ...(cell?.style?.bold && { bold: true }),
    ...(cell && looksLikeFigure(cell) && { link: `=${linkText(file, [name, address])}` }),
  });
  const rows = shown.map((cells, at) => ({
    number: start + at,
    cells: columns.map((letters, column) => viewOf(cells[column], `${letters}${start + at}`)),
  }));
  return { link: linkText(file, [name]), columns, rows, lastRow: grid.rows.length };
}
