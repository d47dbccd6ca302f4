import { CsvError, parse } from "csv-parse/sync";
import { refuse, startOf } from "../../core/finding.ts";
import type { Cell, Grid } from "./grid.ts";

function delimiterOf(text: string): string {
  const sample = text.slice(0, 20_000).replace(/"[^"]*"/g, "");
  const linesWith = (mark: string): number => sample.split("\n").filter((line) => line.includes(mark)).length;
  return ["\t", ";", ","].reduce((best, mark) => (linesWith(mark) > linesWith(best) ? mark : best));
}

/** A cell's column is its number in the row, as a spreadsheet counts. */
export function readCsv(text: string, file: string): Grid {
  const rows: Cell[][] = [];
  try {
    parse(text, {
      delimiter: delimiterOf(text),
      relax_column_count: true,
      trim: true,
      on_record: (fields: string[], { lines }) => {
        rows.push(fields.map((field, at) => ({ text: field.trim(), place: { file, line: lines, column: at + 1 } })));
        return null;
      },
    });
  } catch (fault) {
    if (!(fault instanceof CsvError)) throw fault;
    const place = { ...startOf(file), line: Number(fault.lines ?? 1) };
    refuse("bad-table", place, "The quotes in this row do not pair up", "Open the file in Excel and save it again.");
  }
  return { file, rows };
}
