import type { Node } from "prosemirror-model";
import { TableMap } from "prosemirror-tables";
import type { Finding } from "../../../../core/finding.ts";
import { cellsOf, parseTable } from "../../../../document/markup/table.ts";
import { masked, readInline, unmasked, writeInline } from "./inline.ts";
import { type Source, schema } from "./schema.ts";

const MOST_HEADING_ROWS = 6;
const DASHES: Record<string, string> = { left: "---", right: "--:", center: ":-:" };

function rowOf(cells: readonly string[]): string {
  return `|${cells.map((cell) => (cell ? ` ${cell} ` : " ")).join("|")}|`;
}

export function headingRowsOf({ children }: Node): number {
  const body = children.findIndex((row) => row.children.some(({ type }) => type.name !== "table_header"));
  return Math.min(body < 0 ? children.length : body, MOST_HEADING_ROWS);
}

function cellText(cell: Node, heading: boolean): string {
  const text = cell.children.map(writeInline).filter(Boolean).join("<br>");
  return /^(<<|\^\^)$/.test(text) || (heading && /^:?-+:?$/.test(text)) ? `\\${text}` : text;
}

/** Of each column: that of the first cell in it that has one. */
export function alignmentsOf(table: Node): string[] {
  const { map, width } = TableMap.get(table);
  return Array.from({ length: width }, (_, column) => {
    const own = map.filter((cell, at) => at % width === column && (column === 0 || cell !== map[at - 1]));
    const cells = own.flatMap((cell) => table.nodeAt(cell)?.attrs ?? []).filter(({ align }) => align);
    return (cells.find(({ colspan }) => colspan === 1) ?? cells[0])?.align ?? "left";
  });
}

/** The markup of each cell, and the lines that are no row: the dashes, and above them a blank header if there is none. */
function gridOf(table: Node): { rows: string[][]; headings: number; frame: string } {
  const [{ map, width }, headings] = [TableMap.get(table), headingRowsOf(table)];
  const columns = Array.from({ length: width }, (_, column) => column);
  const rows = table.children.map((_, row) =>
    columns.map((column) => {
      const at = row * width + column;
      const cell = map[at] ? table.nodeAt(map[at]) : null;
      if (column > 0 && map[at] === map[at - 1]) return "<<";
      if (map[at] === map[at - width]) return row === headings ? "" : "^^";
      return cell ? cellText(cell, row < headings) : "";
    }),
  );
  const dashes = alignmentsOf(table).map((align) => DASHES[align]);
  const blank = headings === 0 ? `${rowOf(columns.map(() => ""))}\n` : "";
  return { rows, headings, frame: `${blank}|${dashes.join("|")}|` };
}

/** Nothing for a table that the editor cannot hold, such as one whose joined cells make no rectangle. */
export function readTable(lines: readonly string[], headings: number, codes: readonly string[]): Node | undefined {
  const faults: Finding[] = [];
  const drafted = lines.map((text) => ({ text, place: { file: "", line: 1, column: 1 } }));
  const {
    align,
    header,
    rows: below,
  } = parseTable(
    drafted,
    headings,
    0,
    codes.map((text) => [{ text }]),
    faults,
  );
  const rows = header ? [header, ...below] : below;
  if (faults.length > 0 || rows.length === 0) return undefined;
  const typed = header ? lines.toSpliced(headings, 1) : lines.slice(2);
  const join = (row: number, column: number): string => rows[row]?.joins?.[column] ?? "none";
  const made = rows.map((_, row) => {
    const cells = align.flatMap((side, column) => {
      let [colspan, rowspan] = [1, 1];
      while (join(row, column + colspan) === "left") colspan++;
      while (join(row + rowspan, column) === "above") rowspan++;
      const line = schema.node("line", null, readInline(cellsOf(typed[row] ?? "")[column] ?? "", codes));
      const kind = header && row < headings ? "table_header" : "table_cell";
      return join(row, column) === "none" ? [schema.node(kind, { align: side, colspan, rowspan }, line)] : [];
    });
    return schema.node("table_row", null, cells);
  });
  const bare = schema.node("table", null, made);
  if (TableMap.get(bare).problems || TableMap.get(bare).width !== align.length) return undefined;
  const grid = gridOf(bare);
  const kinds = new Map([
    ["<<", "left"],
    ["^^", "above"],
  ]);
  if (grid.rows.some((cells, row) => cells.some((cell, at) => (kinds.get(cell) ?? "none") !== join(row, at))))
    return undefined;
  const sourced = made.map((row, at) => {
    const source = { body: unmasked(typed[at] ?? "", codes), written: (grid.rows[at] ?? []).join("\n") };
    return schema.node("table_row", { source }, row.content);
  });
  const source = { body: lines.slice(header ? headings : 0, headings + 1).join("\n"), written: grid.frame };
  return schema.node("table", { source }, sourced);
}

/** A row in which each cell that has stayed keeps its bytes. */
function keptRow(cells: readonly string[], old: Source | null): string {
  if (old?.written === cells.join("\n")) return old.body;
  const [was, { text, codes }] = [old?.written.split("\n") ?? [], masked(old?.body ?? "")];
  const typed = cellsOf(text);
  if (!old || was.length !== cells.length || typed.length !== cells.length) return rowOf(cells);
  const kept = cells.map((cell, at) => (cell === was[at] ? unmasked(typed[at] ?? "", codes) : ` ${cell} `));
  return `${/^\s*/.exec(old.body)?.[0]}|${kept.join("|")}|`;
}

/** Its lines, the first without its indentation. */
export function writeTable(table: Node): string[] {
  const { rows, headings, frame } = gridOf(table);
  const old: Source | null = table.attrs.source;
  const lines = rows.map((cells, at) => {
    const kept = keptRow(cells, table.child(at).attrs.source);
    return headings > 1 && at < headings && !/^\s*\|.*\|\s*$/.test(kept) ? rowOf(cells) : kept;
  });
  const all = lines.toSpliced(headings, 0, ...(old?.written === frame ? old.body : frame).split("\n"));
  return all.with(0, all[0]?.trimStart() ?? "");
}
