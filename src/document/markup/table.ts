import { error, type Finding } from "../../core/finding.ts";
import { LIMITS } from "../../core/limits.ts";
import type { Align, Join, Row, Table, Word } from "../model.ts";
import type { DraftLine } from "./draft.ts";
import { parseInline } from "./inline.ts";

export function cellsOf(line: string): string[] {
  return line
    .trim()
    .replace(/^\||(?<!\\)\|$/g, "")
    .split(/(?<!\\)\|/);
}

/** The line of dashes under a table's header. */
export function isDelimiterRow(line: string): boolean {
  return line.includes("|") && cellsOf(line).every((cell) => /^:?-+:?$/.test(cell.trim()));
}

const MOST_HEADING_ROWS = 6;

/** How many rows stand above the dashes of a table that starts on this line, or 0. Within a paragraph only one can. */
export function headingRowsAt(lineBelow: (count: number) => string | undefined, inParagraph: boolean): number {
  if (!lineBelow(0)?.includes("|")) return 0;
  for (let count = 1; count <= (inParagraph ? 1 : MOST_HEADING_ROWS); count++) {
    if (isDelimiterRow(lineBelow(count) ?? "")) return count;
    if (![count - 1, count].every((at) => /^\s*\|.*\|\s*$/.test(lineBelow(at) ?? ""))) break;
  }
  return 0;
}

/** `<<` joins a cell to the one on its left, and `^^` to the one above. With no such neighbour they are text. */
function joinsOf(cells: readonly string[], above: readonly Join[] | undefined): Join[] {
  return cells.map((cell, at) => {
    if (cell.trim() === "<<" && at > 0) return "left";
    if (cell.trim() !== "^^" || !above) return "none";
    return above[at] === "left" && /^(\^\^|<<)$/.test(cells[at - 1]?.trim() ?? "") ? "left" : "above";
  });
}

/** `lines` are the rows of the header, the delimiter and the rows. A header of empty cells makes a table without header or lines. */
export function parseTable(
  lines: readonly DraftLine[],
  headings: number,
  depth: number,
  inserts: readonly Word[][],
  findings: Finding[],
): Table {
  const align = cellsOf(lines[headings]?.text ?? "").map((cell): Align => {
    const dashes = cell.trim();
    return !dashes.endsWith(":") ? "left" : dashes.startsWith(":") ? "center" : "right";
  });
  if (align.length > LIMITS.textColumns || align.length * lines.length > LIMITS.textCells) {
    const message = `A table in a text may have ${LIMITS.textColumns} columns and ${LIMITS.textCells} cells`;
    findings.push(error("limit", (lines[0] as DraftLine).place, message, "Split the table."));
    return { kind: "table", look: "open", align: ["left"], rows: [], depth };
  }
  let above: Join[] | undefined;
  const [header, ...rows] = lines.toSpliced(headings, 1).map(({ text, place }, number): Row => {
    const typed = cellsOf(text);
    const joins = joinsOf(typed, number === headings ? undefined : above);
    above = joins;
    const cells = typed.map((cell, at) => (joins[at] === "none" ? parseInline([{ text: cell, place }], inserts) : []));
    if (cells.slice(align.length).some((cell) => cell.length > 0)) {
      const message = `This row has ${cells.length} cells, but the table has ${align.length} columns`;
      findings.push(error("bad-markup", place, message, String.raw`Add a column, or write \| to print a bar.`));
    }
    return {
      cells: align.map((_, at) => cells[at] ?? []),
      ...(joins.some((join) => join !== "none") && { joins: align.map((_, at) => joins[at] ?? "none") }),
      ...(number > 0 && number < headings && { heading: true }),
    };
  });
  const headed = headings > 1 || header?.cells.some((cell) => cell.length > 0);
  return { kind: "table", look: headed ? "ruled" : "open", align, header: headed ? header : undefined, rows, depth };
}
