import { type Figure, parseFigure } from "../../core/figure.ts";
import { error, type Finding, type Place, Refusal, refuse, startOf } from "../../core/finding.ts";
import { LIMITS } from "../../core/limits.ts";
import { listInWords, suggest } from "../../core/wording.ts";
import { readCsv } from "./csv.ts";
import type { Cell, Grid } from "./grid.ts";
import { textOf } from "./text.ts";

/** Column names in lower case, with single spaces. The header may have them in any case, order or spacing. */
export interface Columns {
  required: readonly string[];
  optional?: readonly string[];
  /** Further columns that mean something, such as `block 1`. */
  pattern?: RegExp;
}

export interface Row {
  place: Place;
  /** By column name. Every column of the header has a cell, blank or not. */
  cells: Map<string, Cell>;
}

/** The one way in for tables: CSV with commas, semicolons or tabs, or each worksheet of a workbook. */
export async function readGrids(bytes: Uint8Array, file: string): Promise<Grid[]> {
  const zipped = bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3;
  if (!zipped && !/\.xls[xm]?$/i.test(file)) return [readCsv(textOf(bytes, file), file)];
  return (await import("./xlsx.ts")).readXlsx(bytes, file);
}

export async function readTable(bytes: Uint8Array, file: string, columns: Columns): Promise<Row[]> {
  return tableIn(await readGrids(bytes, file), columns);
}

function columnName(heading: string, columns: Columns): string {
  const name = heading
    .toLowerCase()
    .replace(/[\s_-]+/g, " ")
    .replace(/(?<=[a-z])(?=\d)/, " ")
    .trim();
  const known = [...columns.required, ...(columns.optional ?? [])];
  return known.find((each) => each.replace(/ /g, "") === name.replace(/ /g, "")) ?? name;
}

/** The rows under the header that names the required columns. Title, blank and total rows are passed over. */
export function tableIn(grids: readonly Grid[], columns: Columns): Row[] {
  const headers = grids.flatMap((grid) =>
    grid.rows.slice(0, 50).map((row, at) => {
      const names = row.map((cell) => columnName(cell.text, columns));
      return { grid, at, row, names, lacking: columns.required.filter((name) => !names.includes(name)) };
    }),
  );
  const [header] = headers.sort((a, b) => a.lacking.length - b.lacking.length);
  if (!header || header.lacking.length > 0) {
    const lacking = (header?.lacking ?? columns.required).map((name) => `"${name}"`);
    const place = header?.row[0]?.place ?? startOf(grids[0]?.file ?? "");
    refuse("bad-table", place, `The header lacks ${listInWords(lacking)}`, `It needs: ${columns.required.join(", ")}.`);
  }
  const { grid, names, row: headings } = header;
  if (grid.rows.length > LIMITS.tableRows) {
    refuse("limit", startOf(grid.file), `A table may have ${LIMITS.tableRows} rows`, "Split it into several files.");
  }

  const findings: Finding[] = [];
  const known = [...columns.required, ...(columns.optional ?? [])];
  headings.forEach(({ text, place }, at) => {
    const name = names[at] ?? "";
    if (name === "" || /^(notes?|comments?)$/.test(name)) return;
    if (!known.includes(name) && !columns.pattern?.test(name)) {
      findings.push(error("bad-table", place, `The column "${text}" is not known`, suggest(name, [...known, "notes"])));
    } else if (names.indexOf(name) < at) {
      findings.push(error("duplicate", place, `The column "${text}" is there twice`, "Keep one of them."));
    }
  });

  const rows: Row[] = [];
  for (const row of grid.rows.slice(header.at + 1)) {
    const first = row.find((cell) => cell.text !== "");
    if (!first || /^(grand |sub-?)?totals?:?$/i.test(first.text)) continue;
    const stray = row.find((cell, at) => cell.text !== "" && !names[at]);
    if (stray) {
      const hint = 'If a figure has a comma, put it in double quotes: "1,500". Otherwise name the column.';
      findings.push(error("bad-table", stray.place, `"${stray.text}" stands in a column with no heading`, hint));
    }
    const blankAt = (at: number): Cell => ({ text: "", place: { ...first.place, column: at + 1 } });
    rows.push({ place: first.place, cells: new Map(names.map((name, at) => [name, row[at] ?? blankAt(at)])) });
  }
  if (findings.length > 0) throw new Refusal(findings);
  return rows;
}

/** A cell that may be blank or absent. */
export function optionalCell(row: Row, column: string): Cell | undefined {
  const cell = row.cells.get(column);
  return cell?.text ? cell : undefined;
}

export function cellIn(row: Row, column: string): Cell {
  const place = row.cells.get(column)?.place ?? row.place;
  const hint = "Fill it in. A blank is never taken for zero.";
  return optionalCell(row, column) ?? refuse("bad-table", place, `Row ${place.line} has no "${column}"`, hint);
}

export function figureIn(row: Row, column: string): Figure {
  const { text, place } = cellIn(row, column);
  return parseFigure(text, place);
}
