import { type Finding, hinted, type Place, Refusal, refuse } from "../../core/finding.ts";
import { LIMITS } from "../../core/limits.ts";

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
}

/** A CSV file, or one worksheet of a workbook. */
export interface Grid {
  file: string;
  worksheet?: string;
  hidden?: boolean;
  /** What stands between the cells of a CSV file. */
  separator?: string;
  rows: Cell[][];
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
