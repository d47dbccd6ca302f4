import { columnLetters, parseAddress } from "../../core/cell-address.ts";
import { type Finding, hinted, type Place, Refusal, refuse } from "../../core/finding.ts";
import { LIMITS } from "../../core/limits.ts";
import { groupBy } from "../../core/memo.ts";

/** Why a cell cannot be taken as it stands. */
export interface CellFault {
  message: string;
  hint: string;
}

/** One cell's text, trimmed. A blank cell has its place too. */
export interface Cell {
  text: string;
  place: Place;
  /** It matters only where the cell is used: `tableIn` refuses it in a column that is read. */
  fault?: CellFault;
  style?: CellStyle;
  /** Footnote marks that were set as superscripts, and so are no part of its text. */
  marks?: string[];
  /** A formula that does nothing but add up cells of its worksheet: their ranges, as in `B2:B4,-B6`. */
  adds?: string;
  /** Of any other formula, the ranges of its worksheet that it reads. */
  reads?: string;
  /** The first cell of the merged block that covers this one. */
  merged?: Cell;
}

/** What a workbook's formatting says of a cell. The cells of one style share it. */
export interface CellStyle {
  /** The words that its number format shows, such as the `Dth` of `#,##0" Dth"`. */
  words?: string;
  /** The power of ten by which its format shrinks the number: 3 for `#,##0,`. */
  shrinks?: number;
  /** The decimal places that its format shows. General has none of its own. */
  places?: number;
  bold?: boolean;
  struck?: boolean;
  indent?: number;
}

/** A block of a grid, by indexes from 0, with both ends counted. */
export interface Area {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

/** A CSV file, or one worksheet of a workbook. */
export interface Grid {
  file: string;
  worksheet?: string;
  hidden?: boolean;
  /** What stands between the cells of a CSV file. */
  separator?: string;
  rows: Cell[][];
  /** The part that was asked for. Titles and notes outside it still speak of it. */
  area?: Area;
}

export function isFilled(cell: Cell | undefined): cell is Cell {
  return cell !== undefined && cell.text !== "";
}

/** The cell at these indexes, which is a blank one past the end of its row. */
export function cellAt({ file, worksheet, rows }: Grid, row: number, column: number): Cell {
  const line = rows[row]?.[0]?.place.line ?? row + 1;
  const address = worksheet === undefined ? {} : { cell: `${worksheet}!${columnLetters(column + 1)}${line}` };
  return rows[row]?.[column] ?? { text: "", place: { file, line, column: column + 1, ...address } };
}

/** `B4`, or `A4:M9`. */
export function addressOf({ top, left, bottom, right }: Area): string {
  const [first, last] = [`${columnLetters(left + 1)}${top + 1}`, `${columnLetters(right + 1)}${bottom + 1}`];
  return first === last ? first : `${first}:${last}`;
}

/** Reads `B4`, `$A$4:$M$9`, and the whole columns `A:M`. */
export function areaOf(address: string): Area | undefined {
  const ends = address.toUpperCase().split(":");
  const whole = ends.length === 2 && ends.every((end) => /^\$?[A-Z]{1,3}$/.test(end));
  const [first, last] = [ends[0], ends.at(-1)].map((end = "", at) =>
    parseAddress(whole ? `${end}${at === 0 ? 1 : LIMITS.tableRows}` : end),
  );
  if (!first || !last || ends.length > 2) return undefined;
  return {
    top: Math.min(first.line, last.line) - 1,
    left: Math.min(first.column, last.column) - 1,
    bottom: Math.max(first.line, last.line) - 1,
    right: Math.max(first.column, last.column) - 1,
  };
}

/** Counts the cells of one file as they are made, and refuses before they can fill the memory. */
export function cellCounter(): (place: Place) => void {
  let cells = 0;
  return (place) => {
    if (place.line > LIMITS.tableRows) tooMany(place, `${LIMITS.tableRows} rows`);
    if (place.column > LIMITS.tableColumns) tooMany(place, `${LIMITS.tableColumns} columns`);
    if (++cells > LIMITS.tableCells) tooMany(place, `${LIMITS.tableCells} cells`);
  };
}

export function tooMany(place: Place, most: string): never {
  return refuse(
    "limit",
    place,
    `A table may have ${most}`,
    "Delete what is not needed, or split it into several files.",
  );
}

const FAULTS_SHOWN = 100;

/** A fault that runs down a whole column is not listed a hundred thousand times. */
export function refuseFaults(findings: readonly Finding[]): void {
  const next = findings[FAULTS_SHOWN];
  const message = `From here on the table has ${findings.length - FAULTS_SHOWN} more faults`;
  const rest = next ? [{ ...next, message, ...hinted(["Mend those above, and ", { step: "retry" }, "."]) }] : [];
  if (findings.length > 0) throw new Refusal([...findings.slice(0, FAULTS_SHOWN), ...rest]);
}

/** From this many on, faults of one kind have one cause. */
const ALIKE = 4;

/** Tells a fault that runs down a column or along a row once, with how far it goes. */
export function summarized(findings: readonly Finding[]): Finding[] {
  return [...groupBy(findings, ({ code, hint }) => `${code} ${hint}`).values()].flatMap((alike) => {
    const [first, last] = [alike[0] as Finding, alike.at(-1) as Finding];
    if (alike.length < ALIKE) return alike;
    const more = `The same goes for ${alike.length - 1} more cells, up to ${last.cell ?? `row ${last.line}`}`;
    return [{ ...first, message: `${first.message}. ${more}` }];
  });
}
