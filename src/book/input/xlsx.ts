import readExcelFile from "read-excel-file/node";
import { columnLetters } from "../../core/cell-address.ts";
import { Exact } from "../../core/exact.ts";
import { refuse, startOf } from "../../core/finding.ts";
import type { Grid } from "./grid.ts";

/** Excel shows 15 digits; what it stores beyond them is binary noise. */
const EXCEL_DIGITS = 15;

export async function readXlsx(bytes: Uint8Array, file: string): Promise<Grid[]> {
  const parseNumber = (stored: string): string => new Exact(stored).toSignificantDigits(EXCEL_DIGITS).toFixed();
  const worksheets = await readExcelFile(Buffer.from(bytes), { parseNumber }).catch(() =>
    refuse(
      "bad-table",
      startOf(file),
      "This is not an Excel workbook",
      "Save it from Excel as .xlsx, with no password.",
    ),
  );
  return worksheets.map(({ sheet, data }) => ({
    file,
    worksheet: sheet,
    rows: data.map((row, r) =>
      row.map((value, c) => ({
        text: value instanceof Date ? value.toISOString().slice(0, 10) : String(value ?? "").trim(),
        place: { file, line: r + 1, column: c + 1, cell: `${sheet}!${columnLetters(c + 1)}${r + 1}` },
      })),
    ),
  }));
}
