import { columnLetters, parseAddress } from "../../core/cell-address.ts";
import type { Place } from "../../core/finding.ts";
import { LIMITS } from "../../core/limits.ts";
import { excerpt } from "../../core/wording.ts";
import { cleanText } from "../text.ts";
import { type Attributes, attribute, isSet, scanXml } from "../xml.ts";
import { damaged } from "../zip.ts";
import { type Cell, type CellFault, tooMany } from "./grid.ts";
import { type NumberFormat, numberFormatOf, showNumber } from "./number-format.ts";

/** What the worksheets of one file share. */
export interface Workbook {
  file: string;
  strings: string[];
  /** By the number of a cell's style. */
  formats: NumberFormat[];
  from1904: boolean;
  count(place: Place): void;
  /** In all the cells read so far. */
  characters: number;
  /** The formula cells whose stored result is 0, and whether any has another. */
  results: { zero: Cell[]; other: boolean };
}

const GENERAL = numberFormatOf("General");
const HIDDEN: CellFault = {
  message: "This row is hidden or filtered out, so it may or may not be meant to count",
  hint: "Show the row if it counts, and delete it if not.",
};
const MERGED: CellFault = {
  message: "This cell is merged with another, whose value could be meant for each of them or for all together",
  hint: "Unmerge the cells, and fill in each one.",
};

export function withoutResult(): Omit<Cell, "place"> {
  const hint = "Open the workbook in Excel, enable editing, and save it.";
  return { text: "#N/A", fault: { message: "The formula in this cell has not been calculated", hint } };
}

/** A workbook writes a character that XML lacks as `_x000D_`. */
export function cellText(stored: string): string {
  const text = stored.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
  return cleanText(text).trim();
}

function contentOf(attributes: Attributes, stored: string, workbook: Workbook): Omit<Cell, "place"> {
  switch (attribute(attributes, "t") ?? "n") {
    case "s":
      return { text: workbook.strings[Number(stored)] ?? damaged(workbook.file) };
    case "b":
      return { text: stored === "0" || stored === "false" ? "FALSE" : "TRUE" };
    case "e": {
      const hint = "Mend the formula, or type the value in its place.";
      return { text: stored.replace(/^#?/, "#"), fault: { message: `This cell holds ${excerpt(stored)}`, hint } };
    }
    case "d":
      return { text: stored.replace(/T00:00:00(\.0+)?Z?$/, "") };
    case "n": {
      const format = workbook.formats[Number(attribute(attributes, "s") ?? 0)] ?? GENERAL;
      return showNumber(stored.trim(), format, workbook.from1904);
    }
    default:
      return { text: cellText(stored) };
  }
}

/** Rows by their number, each up to its last filled cell. Cells that are only formatted cost nothing. */
export function readWorksheet(xml: Uint8Array, name: string, workbook: Workbook): Cell[][] {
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
    if (!rows[first.line - 1]?.[first.column - 1]?.text) return;
    for (let line = first.line; line <= Math.min(last.line, rows.length); line++) {
      for (let column = first.column; column <= Math.min(last.column, widest); column++) {
        if (line === first.line && column === first.column) continue;
        const cell = cellAt(line, column);
        count(cell.place);
        // LibreOffice keeps what was in a cell before it was covered.
        Object.assign(cell, { text: "", fault: MERGED });
      }
    }
  };

  let [line, column] = [0, 0];
  let [hidden, formula, phonetic] = [false, false, false];
  let cell: Attributes | undefined;
  let stored: string | undefined;

  const finish = (attributes: Attributes): void => {
    const lacking = formula && (stored === undefined || (stored === "" && attribute(attributes, "t") !== "str"));
    const content = lacking ? withoutResult() : stored ? contentOf(attributes, stored, workbook) : undefined;
    if (!content?.text) return;
    const made = cellAt(line, column);
    // One long shared text can stand in every cell.
    workbook.characters += content.text.length;
    if (workbook.characters > LIMITS.fileBytes) tooMany(made.place, `${LIMITS.fileBytes / 2 ** 20} MiB of text`);
    made.text = content.text;
    if (hidden || content.fault) made.fault = hidden ? HIDDEN : content.fault;
    if (formula && stored === "0") results.zero.push(made);
    else if (formula && !lacking) results.other = true;
  };

  scanXml(xml, file, {
    open(tag, attributes) {
      if (tag === "c") {
        const address = attribute(attributes, "r");
        const next = address === undefined ? column + 1 : (parseAddress(address)?.column ?? 0);
        column = next > column ? next : damaged(file);
        [cell, stored, formula] = [attributes, undefined, false];
      } else if (tag === "row") {
        const next = Number(attribute(attributes, "r") ?? line + 1);
        line = next > line ? next : damaged(file);
        [column, hidden] = [0, isSet(attributes, "hidden")];
      } else if (tag === "f") formula = true;
      else if (tag === "rPh") phonetic = true;
      else if (tag === "mergeCell") merge(attribute(attributes, "ref") ?? "");
    },
    close(tag, text) {
      if (cell === undefined) return;
      if (tag === "v" || (tag === "t" && !phonetic)) stored = (stored ?? "") + text;
      else if (tag === "rPh") phonetic = false;
      else if (tag === "c") {
        finish(cell);
        cell = undefined;
      }
    },
  });
  return rows;
}
