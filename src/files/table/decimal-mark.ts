import { error, type Finding } from "../../core/finding.ts";
import { type Cell, refuseFaults } from "./grid.ts";

/** Digits with a mark among them, between the signs that a figure may have. */
const MARKED = /^([-−+($ ]{0,4})(\d[\d., ]{0,60}\d|[.,]\d{1,30})([)%¢ ]{0,4})$/;
const WITH_POINT = /^(\d*|[1-9]\d{0,2}(,\d{3})+)(\.\d+)?$/;
const WITH_COMMA = /^(\d*|[1-9]\d{0,2}([. ]\d{3})+)(,\d+)?$/;

/**
 * Excel separates cells with semicolons where the comma marks decimals, so in such a file `1,500` may be one and a
 * half. The other figures in the file decide, and the cells are rewritten with a point. If they do not, it is refused.
 */
export function settleDecimalMark(rows: readonly Cell[][]): void {
  const [points, commas, either, spaced]: [Cell[], Cell[], Cell[], Cell[]] = [[], [], [], []];
  for (const row of rows) {
    for (const cell of row) {
      const digits = MARKED.exec(cell.text)?.[2];
      if (digits === undefined || !/[., ]/.test(digits)) continue;
      const [point, comma] = [WITH_POINT.test(digits), WITH_COMMA.test(digits)];
      if (point) (comma ? either : points).push(cell);
      else if (comma) (/[.,]/.test(digits) ? commas : spaced).push(cell);
    }
  }
  const [point] = points;
  if (point) refuseFaults(commas.map((cell) => mixed(cell, point)));
  else if (commas.length === 0) refuseFaults(either.map(undecided));
  else for (const cell of commas.concat(either, spaced)) cell.text = cell.text.replace(/[. ]/g, "").replace(",", ".");
}

function mixed({ text, place }: Cell, point: Cell): Finding {
  const message = `"${text}" marks decimals with a comma, but "${point.text}" in row ${point.place.line} is written the other way`;
  return error("bad-figure", place, message, "Write every figure in the file like 1,234.50.");
}

function undecided({ text, place }: Cell): Finding {
  const message = `In a file with semicolons, the ${text.includes(",") ? "comma" : "point"} of "${text}" could mark thousands or decimals`;
  return error("bad-figure", place, message, "Save the table as .xlsx, or with commas between the cells.");
}
