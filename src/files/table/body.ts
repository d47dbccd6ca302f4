import { tryDate, tryMonth } from "../../core/date.ts";
import { type Columns, holdsFigures, IGNORED, isRead, kindIn, plainHeading, REMARKS } from "./columns.ts";
import { type Cell, isFilled } from "./grid.ts";
import type { Header } from "./header.ts";
import { isNote, looksLikeFigure, unmarked } from "./marks.ts";

/** A row of data or of totals. */
export interface BodyRow {
  /** The grid's whole row. */
  cells: readonly Cell[];
  /** Its first cell that says anything. */
  first: Cell;
  /** The heading of the section that it stands in. */
  section?: Cell;
  /** A blank row or a section heading stands above it. */
  apart: boolean;
}

/** What stands under a header, up to the next table. */
export interface Body {
  entries: BodyRow[];
  /** Rows between the header and the data: units, or the lower part of each heading. */
  lower: (readonly Cell[])[];
  notes: Cell[];
  /** Section headings that nothing but their place tells from rows whose figures were forgotten. */
  unsure: Cell[];
  /** The index of the first row that is not this table's. */
  end: number;
}

/** A row with words alone, and whether a blank row stands above it. */
interface Line {
  cells: readonly Cell[];
  first: Cell;
  /** The words of all its cells. */
  cell: Cell;
  column: number;
  apart: boolean;
}

export const COLUMN_LETTER = /^(\(?[a-z]\)?|\[[a-z\d]\d?\]|\(\d\d?\)|col\.? ?\w\w?)( ?=.*)?$|^\(?[a-z]\)? ?[-+*/x×=]/i;
/** A line drawn with the keyboard. */
const RULE = /^[-=_]{3,}$/;
/** The first heading of some other table. */
const KEY_HEADING =
  /^(months?|years?|date|period|items?|description|(rate )?schedule|class|customer|deal|contract|line( no\.?)?|basin)$/;
const FIGURE_HEADING =
  /\b(amounts?|costs?|revenues?|volumes?|therms|dth|rates?|prices?|total|days|share|percent|balance|value|sales|use|usage|customers|count|factor|present|proposed|actual|sch)\b|[$%]/i;

export function isPeriod(text: string, kind: string): boolean {
  if (kind === "year") return /^\d{4}([-/–](\d\d){1,2})?$/.test(text);
  return (kind === "date" ? tryDate(text) : tryMonth(text)) !== undefined;
}

/** `(a) (b) (c)`, or `(1) (2) (3)`, which Excel stores as -1, -2 and -3. */
function isLetters(cells: readonly Cell[]): boolean {
  const numbers = cells.map(({ text }) => Math.abs(Number(text)));
  const counted = cells.length > 2 && numbers.every((number, at) => number === at + 1);
  return cells.length > 1 && (counted || cells.every(({ text }) => COLUMN_LETTER.test(text)));
}

export function bodyOf(header: Header, columns: Columns): Body {
  const { grid, headings, left, right } = header;
  const span = Array.from({ length: right - left + 1 }, (_, at) => left + at);
  const nameAt = (column: number): string => headings[column]?.name ?? "";
  const said = span.filter((column) => nameAt(column) !== IGNORED);
  const figures = span.filter((column) => holdsFigures(columns, nameAt(column)));
  // Titles and notes often start in a column to the left of the table.
  const margin = headings.slice(0, left).some(({ cell }) => isFilled(cell)) ? left : 0;
  const body: Body = { entries: [], lower: [], notes: [], unsure: [], end: grid.rows.length };
  const runs: Line[][] = [];
  const rows: Omit<BodyRow, "section">[] = [];
  let [lines, apart] = [[] as Line[], false];

  const isWords = (cell: Cell): boolean => !looksLikeFigure(cell) && !(cell.fault && cell.text.startsWith("#"));
  const lineOf = (cells: readonly Cell[], filled: number[]): Line | undefined => {
    const [column = -1, ...more] = filled;
    const first = cells[column] as Cell;
    const noted = (isNote(first.text) && !first.fault) || /^\(\d\)$/.test(first.text);
    const kind = kindIn(columns, nameAt(column));
    if (!noted && (!isWords(first) || (kind !== "text" && isPeriod(unmarked(first).text, kind)))) return undefined;
    const rest = more.map((each) => cells[each] as Cell);
    const remarks = more.every((each) => nameAt(each) === REMARKS);
    if (rest.length > 0 && !(rest.every(isWords) && ((noted && rest.length === 1) || remarks))) return undefined;
    if (rest.length === 0 && looksLikeFigure(first) && first.fault) return undefined;
    const cell = rest.length === 0 ? first : { ...first, text: [first, ...rest].map(({ text }) => text).join(" ") };
    return { cells, first, cell, column, apart };
  };
  const isHeaderAgain = (cells: readonly Cell[], filled: number[]): boolean => {
    const agree = (plain: (text: string) => string | undefined): boolean =>
      filled.every((column) => plain(cells[column]?.text ?? "") === plain(headings[column]?.cell.text ?? ""));
    // First letters are quick to compare, and rule out nearly every row.
    return (
      filled.length >= Math.min(columns.required.length, 2) &&
      agree((text) => text[0]?.toLowerCase()) &&
      agree(plainHeading)
    );
  };

  const last = Math.min(grid.area?.bottom ?? grid.rows.length, grid.rows.length - 1);
  let followed = false;
  for (let at = header.at + 1; at < grid.rows.length; at++) {
    const cells = grid.rows[at] as Cell[];
    let filled = said.filter((column) => isFilled(cells[column]));
    if (filled.length > 0 && filled.every((column) => RULE.test(cells[column]?.text ?? ""))) continue;
    if (filled.length === 0) {
      // Words in the column of line numbers, or in the margin.
      const aside = cells.findIndex(
        (cell, column) => column >= margin && column <= right && isFilled(cell) && isWords(cell),
      );
      const beyond = grid.separator ? cells.findIndex((cell, column) => column > right && isFilled(cell)) : -1;
      filled = [aside, headings.length > right + 1 ? -1 : beyond].filter((column) => column >= 0).slice(0, 1);
    }
    if (filled.length === 0) {
      apart = true;
      continue;
    }
    const first = cells[filled[0] as number] as Cell;
    const line = filled.length <= 2 || rows.length === 0 ? lineOf(cells, filled) : undefined;
    const next = (apart || lines.length > 0 || KEY_HEADING.test(first.text.toLowerCase())) && isNextTable(cells);
    const atTop = rows.length === 0 && lines.length === 0;
    if (atTop && isLetters(filled.map((column) => cells[column] as Cell))) continue;
    if (atTop && !apart && isLower(cells, filled)) body.lower.push(cells);
    else if (at <= last && isHeaderAgain(cells, filled) && lines.every(({ cell }) => isPageFurniture(cell))) {
      body.notes.push(...lines.map(({ cell }) => cell));
      lines = [];
    } else if (line && !next) lines.push(line);
    else if (at > last || isHeaderAgain(cells, filled) || next) {
      [body.end, followed] = [at, true];
      break;
    } else {
      rows.push({ cells, first, apart: apart || lines.length > 0 });
      runs.push(lines);
      if (lines.length > 0) lines = [];
      else runs[runs.length - 1] = NO_LINES;
    }
    apart = false;
  }

  function isLower(cells: readonly Cell[], filled: number[]): boolean {
    const over = figures.map((column) => cells[column]).filter(isFilled);
    const key = span.find((column) => nameAt(column) === columns.required[0]) ?? left;
    const unkeyed = !filled.includes(key) || /^\(.*\)$|^units?:?$/i.test(cells[key]?.text ?? "");
    return unkeyed && over.length > 0 && over.every(isWords);
  }
  /** Ending a table too soon would lose rows in silence, so a row must show that it is a row of headings. */
  function isNextTable(cells: readonly Cell[]): boolean {
    const [first, ...rest] = cells.slice(margin, right + 2).filter(isFilled);
    if (!first || rest.length === 0 || rows.length === 0 || isNote(first.text)) return false;
    const over = figures.map((column) => cells[column]).filter(isFilled);
    const keyed = [first, rest[0]].some((cell) => KEY_HEADING.test(plainHeading(cell?.text ?? "")));
    if (
      keyed &&
      over.every((cell) => isWords(cell) || (/^\d{1,4}$/.test(cell.text) && !/^(contract|deal)/i.test(first.text)))
    )
      return true;
    const kind = kindIn(columns, nameAt(cells.indexOf(first)));
    if (!(apart || lines.length > 0) || over.length === 0 || !over.every(isWords)) return false;
    if (kind !== "text" && isPeriod(first.text, kind)) return false;
    return over.every(({ text, style }) => style?.bold || FIGURE_HEADING.test(text) || tryMonth(text));
  }

  // The lines that stand right above the next table are its titles.
  if (followed && !apart && body.end <= last) {
    const start = lines.findLastIndex((line) => line.apart || isNote(line.cell.text));
    lines = lines.slice(0, start < 0 ? 0 : isNote(lines[start]?.cell.text ?? "") ? start + 1 : start);
  }
  const ending = lines.filter((line) => grid.rows.indexOf(line.cells as Cell[], header.at) <= last);
  const isLabel = ({ column }: Line): boolean => isRead(nameAt(column)) && kindIn(columns, nameAt(column)) === "text";
  const isRemark = ({ cell }: Line): boolean => isNote(cell.text) || columns.meaning?.(cell.text) === "ignore";
  const sections = runs.flat().filter((line) => !isRemark(line));
  const patterned = sections.length > 1 && runs[0]?.length === 1 && runs.every((run) => run.length < 2);

  let section: Cell | undefined;
  rows.forEach((row, at) => {
    for (const line of runs[at] ?? NO_LINES) {
      const sure = !isLabel(line) || looksLikeSection(line, row, rows);
      if (isNote(line.cell.text)) body.notes.push(line.cell);
      else if (isRemark(line) || sure || patterned || line.apart) {
        if (!sure && !isRemark(line)) body.unsure.push(line.cell);
        section = line.cell;
      } else body.entries.push({ cells: line.cells, first: line.first, section, apart: false });
    }
    body.entries.push(section ? { ...row, section } : row);
  });
  // A label that follows the last row directly is a row whose figures are missing.
  let adjoining = !/\btotal\b/i.test(rows.at(-1)?.first.text ?? "");
  for (const line of lines) {
    adjoining &&= !line.apart && isLabel(line) && !isRemark(line) && !isSentence(line.cell) && ending.includes(line);
    if (adjoining) body.entries.push({ cells: line.cells, first: line.first, section, apart: false });
    else body.notes.push(line.cell);
  }
  return body;
}

const NO_LINES: Line[] = [];

function isPageFurniture({ text }: Cell): boolean {
  return isNote(text) || /^page \d|\bcontinued\b/i.test(text);
}

function isSentence({ text }: Cell): boolean {
  return text.split(" ").length > 6 || /^\(|\.$|\b(in|are|is|per)\b/i.test(text);
}

/** By its type, its place or its total, and not only by having no figures. */
function looksLikeSection(
  { first, cells, column }: Line,
  next: Pick<BodyRow, "cells">,
  rows: readonly Omit<BodyRow, "section">[],
): boolean {
  const { text, style } = first;
  const below = next.cells[column];
  const labels = rows.slice(0, 200).map((row) => row.cells[column]?.text ?? "");
  const isCapitals = (words: string): boolean => /\p{Lu}{4}/u.test(words) && !/\p{Ll}/u.test(words);
  return (
    text.endsWith(":") ||
    cells[column + 1]?.merged === first ||
    (Boolean(style?.bold) && !below?.style?.bold) ||
    (below?.style?.indent ?? 0) > (style?.indent ?? 0) ||
    (isCapitals(text) && !labels.some((label) => isCapitals(label) && !/total/i.test(label))) ||
    (!/\d/.test(text) && labels.every((label) => /^(sch\w*\.? )?\d|total/i.test(label))) ||
    labels.some((label) => /total/i.test(label) && label.toLowerCase().includes(text.toLowerCase()))
  );
}
