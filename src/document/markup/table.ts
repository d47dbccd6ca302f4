import { error, type Finding } from "../../core/finding.ts";
import { LIMITS } from "../../core/limits.ts";
import type { Align, Row, Table, Word } from "../model.ts";
import type { DraftLine } from "./draft.ts";
import { parseInline } from "./inline.ts";

function cellsOf(line: string): string[] {
  return line
    .trim()
    .replace(/^\||(?<!\\)\|$/g, "")
    .split(/(?<!\\)\|/);
}

/** The line of dashes under a table's header. */
export function isDelimiterRow(line: string): boolean {
  return line.includes("|") && cellsOf(line).every((cell) => /^:?-+:?$/.test(cell.trim()));
}

/** `lines` are the header, the delimiter and the rows. A header of empty cells makes a table without header or lines. */
export function parseTable(
  lines: readonly DraftLine[],
  depth: number,
  inserts: readonly Word[][],
  findings: Finding[],
): Table {
  const align = cellsOf(lines[1]?.text ?? "").map((cell): Align => {
    const dashes = cell.trim();
    return !dashes.endsWith(":") ? "left" : dashes.startsWith(":") ? "center" : "right";
  });
  if (align.length > LIMITS.textColumns || align.length * lines.length > LIMITS.textCells) {
    const message = `A table in a text may have ${LIMITS.textColumns} columns and ${LIMITS.textCells} cells`;
    findings.push(error("limit", (lines[0] as DraftLine).place, message, "Split the table."));
    return { kind: "table", look: "open", align: ["left"], rows: [], depth };
  }
  const [header, ...rows] = lines.toSpliced(1, 1).map(({ text, place }): Row => {
    const cells = cellsOf(text).map((cell) => parseInline([{ text: cell, place }], inserts));
    if (cells.slice(align.length).some((cell) => cell.length > 0)) {
      const message = `This row has ${cells.length} cells, but the table has ${align.length} columns`;
      findings.push(error("bad-markup", place, message, String.raw`Add a column, or write \| to print a bar.`));
    }
    return { cells: align.map((_, at) => cells[at] ?? []) };
  });
  const headed = header?.cells.some((cell) => cell.length > 0);
  return { kind: "table", look: headed ? "ruled" : "open", align, header: headed ? header : undefined, rows, depth };
}
