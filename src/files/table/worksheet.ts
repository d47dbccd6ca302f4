import { columnLetters, parseAddress } from "../../core/cell-address.ts";
import type { Place } from "../../core/finding.ts";
import { LIMITS } from "../../core/limits.ts";
import { excerpt } from "../../core/wording.ts";
import { type Attributes, attribute, isSet, scanXml } from "../xml.ts";
import { damaged } from "../zip.ts";
import { type Cell, type CellFault, tooMany } from "./grid.ts";
import { showNumber } from "./number-format.ts";
import { addedBy, readBy } from "./references.ts";
import { type Content, cellText, richText } from "./strings.ts";
import { PLAIN, type Style } from "./styles.ts";

/** What the worksheets of one file share. */
export interface Shared {
  file: string;
  string(index: number): Content | undefined;
  /** By the number of a cell's style. */
  styles: Style[];
  from1904: boolean;
  count(place: Place): void;
  /** In all the cells read so far. */
  characters: number;
  /** The formula cells whose stored result is 0, and whether any has another. */
  results: { zero: Cell[]; other: boolean };
}

const HIDDEN: CellFault = {
  message: "This row is hidden or filtered out, so it may or may not be meant to count",
  hint: "Show the row if it counts, and delete it if not.",
};
const MERGED: CellFault = {
  message: "This cell is merged with another, whose value could be meant for each of them or for all together",
  hint: "Unmerge the cells, and fill in each one.",
};

export function withoutResult(): Content {
  const hint = "Open the workbook in Excel, enable editing, and save it.";
  return { text: "#N/A", fault: { message: "The formula in this cell has not been calculated", hint } };
}

function contentOf(attributes: Attributes, stored: string, { format }: Style, workbook: Shared): Content {
  switch (attribute(attributes, "t") ?? "n") {
    case "s":
      return workbook.string(Number(stored)) ?? damaged(workbook.file);
    case "b":
      return { text: stored === "0" || stored === "false" ? "FALSE" : "TRUE" };
    case "e": {
      const hint = "Mend the formula, or type the value in its place.";
      return { text: stored.replace(/^#?/, "#"), fault: { message: `This cell holds ${excerpt(stored)}`, hint } };
    }
    case "d":
      return { text: stored.replace(/T00:00:00(\.0+)?Z?$/, "") };
    case "n":
      return showNumber(stored.trim(), format, workbook.from1904);
    default:
      return { text: cellText(stored) };
  }
}

/** Rows by their number, each up to its last filled cell. Cells that are only formatted cost nothing. */
export function readWorksheet(xml: Uint8Array, name: string, workbook: Shared): Cell[][] {
  const { file, count, results } = workbook;
  const rows: Cell[][] = [];
  const prefixes: string[] = [];
  let widest = 0;

  const cellAt = (line: number, column: number): Cell => {
    while (rows.length < line) {
      count({ file, line: rows.length + 1, column: 1 });
      rows.push([]);
    }
    const row = rows[line - 1] ?? damaged(file);
    while (row.length < column) {
      prefixes[row.length] ??= `${name}!${columnLetters(row.length + 1)}`;
      const place = { file, line, column: row.length + 1, cell: `${prefixes[row.length]}${line}` };
      count(place);
      row.push({ text: "", place });
    }
    widest = Math.max(widest, column);
    return row[column - 1] ?? damaged(file);
  };

  const merge = (range: string): void => {
    const [first, last = first] = range.split(":").map(parseAddress);
    if (!first || !last) damaged(file);
    const merged = rows[first.line - 1]?.[first.column - 1];
    if (!merged?.text) return;
    for (let line = first.line; line <= Math.min(last.line, rows.length); line++) {
      for (let column = first.column; column <= Math.min(last.column, widest); column++) {
        if (line === first.line && column === first.column) continue;
        const cell = cellAt(line, column);
        count(cell.place);
        // LibreOffice keeps what was in a cell before it was covered.
        Object.assign(cell, { text: "", fault: MERGED, merged });
      }
    }
  };

  let [line, column] = [0, 0];
  let hidden = false;
  let cell: Attributes | undefined;
  let stored: string | undefined;
  let formula: Attributes | undefined;
  let worked: Pick<Cell, "adds" | "reads"> | undefined;
  let inline: Content | undefined;
  const runs = richText();
  /** Excel stores a formula that was filled down or across only in its first cell. */
  const filled = new Map<string, { text: string; line: number; column: number }>();

  const rangesIn = (text: string, group: string | undefined): typeof worked => {
    if (group !== undefined && text !== "") filled.set(group, { text, line, column });
    const first = (group === undefined ? undefined : filled.get(group)) ?? { text, line, column };
    const moved = [first.text, line - first.line, column - first.column] as const;
    const adds = addedBy(...moved);
    const reads = adds ? undefined : readBy(...moved);
    return adds ? { adds } : reads ? { reads } : undefined;
  };

  const finish = (attributes: Attributes): void => {
    const style = workbook.styles[Number(attribute(attributes, "s") ?? 0)] ?? PLAIN;
    const type = attribute(attributes, "t") ?? "n";
    const lacking = formula && !inline && (stored === undefined || (stored === "" && type !== "str"));
    const content = lacking ? withoutResult() : (inline ?? (stored && contentOf(attributes, stored, style, workbook)));
    // A heading that is centred across a selection looks merged, and means the same.
    const left = style.centred && !content ? rows[line - 1]?.[column - 2] : undefined;
    if (left?.merged || left?.text) cellAt(line, column).merged = left.merged ?? left;
    if (content === "" || !content?.text) return;
    const made = cellAt(line, column);
    // One long shared text can stand in every cell.
    workbook.characters += content.text.length;
    if (workbook.characters > LIMITS.fileBytes) tooMany(made.place, `${LIMITS.fileBytes / 2 ** 20} MiB of text`);
    Object.assign(made, content);
    const look = type === "n" ? style.ofNumber : style.ofText;
    if (look) made.style = content.style ? { ...look, ...content.style } : look;
    if (worked) Object.assign(made, worked);
    if (hidden) made.fault = HIDDEN;
    if (formula && stored === "0") results.zero.push(made);
    else if (formula && !lacking) results.other = true;
  };

  scanXml(xml, file, {
    open(tag, attributes) {
      if (tag === "c") {
        const address = attribute(attributes, "r");
        const next = address === undefined ? column + 1 : (parseAddress(address)?.column ?? 0);
        column = next > column ? next : damaged(file);
        cell = attributes;
        stored = formula = worked = inline = undefined;
      } else if (tag === "row") {
        const next = Number(attribute(attributes, "r") ?? line + 1);
        line = next > line ? next : damaged(file);
        [column, hidden] = [0, isSet(attributes, "hidden")];
      } else if (tag === "f") formula = attributes;
      else if (tag === "mergeCell") merge(attribute(attributes, "ref") ?? "");
      else if (cell && tag !== "v") runs.open(tag, attributes);
    },
    close(tag, text) {
      if (cell === undefined) return;
      if (tag === "v") stored = text;
      else if (tag === "f" && formula) worked = rangesIn(text, attribute(formula, "si"));
      else if (tag === "is") inline = runs.take();
      else if (tag === "c") {
        finish(cell);
        cell = undefined;
      } else runs.close(tag, text);
    },
  });
  return rows;
}
