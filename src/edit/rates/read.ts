import type { Holding } from "../../book/tables/headings.ts";
import { type MeasuredCell, type MeasuredRow, readMeasured, tableSettings } from "../../book/tables/read.ts";
import type { Tariff } from "../../book/tariff.ts";
import { formatFigure, inUnit, isMoney, tryFigure } from "../../core/figure.ts";
import { attempt, type Finding, refuse, refuseOnErrors } from "../../core/finding.ts";
import { excerpt } from "../../core/wording.ts";
import { type Row, readGrids } from "../../files/table/table.ts";
import { scheduleOf } from "./plan.ts";

const FIGURE_COLUMNS = ["present", "proposed"];

/** The figure that a row is for, and its charge. A row that names none is refused when it is planned. */
function subjectOf(tariff: Tariff, row: Row) {
  const schedule = attempt([], () => scheduleOf(tariff, row));
  const name = row.cells.get("name")?.text ?? "";
  const charge = schedule?.charges.find((each) => each.name === name.split(".")[0]);
  return { named: schedule?.figures.get(name), charge };
}

/** A title's `cents per therm` is not about a monthly charge, a percent or the size of a block. */
function holdingOf(tariff: Tariff, row: Row): Holding {
  const { named, charge } = subjectOf(tariff, row);
  if (named?.role === "size") return "volume";
  if (!named || !isMoney(named.figure)) return "share";
  return charge && charge.basis !== "unit" ? "money" : "price";
}

/** A rate that a title gives in cents, in the unit of the figure that it replaces. */
function restated(tariff: Tariff, row: Row, cell: MeasuredCell): MeasuredCell {
  const { named, charge } = subjectOf(tariff, row);
  const [{ unit, cents, source } = {}, figure] = [cell.measure, tryFigure(cell.text)];
  if (!named || !figure || !source) return cell;
  const [words, usual] = [excerpt(source.text), charge?.unit ?? tariff.book.settings.unit];
  if (unit && unit !== usual) {
    const message = `"${words}" states figures by the ${unit}, and ${named.name} is by the ${usual}`;
    refuse("mixed-units", cell.place, message, `Restate the table by the ${usual}.`);
  }
  if (!cents) return cell;
  if (!charge && named.figure.unit === "dollars" && (named.figure.places ?? 0) <= 2) {
    const message = `"${words}" may or may not be meant for ${named.name}, which is ${formatFigure(named.figure)}`;
    refuse("mixed-units", cell.place, message, "Give each figure its own $ or ¢ sign, and none in the title.");
  }
  const stated = inUnit(figure, named.figure.unit);
  return { ...cell, text: formatFigure({ ...stated, places: Math.max(stated.places ?? 0, named.figure.places ?? 0) }) };
}

/** The rows of a table of rates, with the units that its titles, headings and notes state put into its figures. */
export async function readRates(
  tariff: Tariff,
  bytes: Uint8Array,
  file: string,
  warnings: Finding[],
): Promise<MeasuredRow[]> {
  const terms = {
    required: ["schedule", "name", "proposed"],
    optional: ["label", "present", "formula", "exported"],
    holds: (name: string, row?: Row): Holding =>
      !FIGURE_COLUMNS.includes(name) ? "text" : row ? holdingOf(tariff, row) : "figure",
  };
  const { rows } = readMeasured(await readGrids(bytes, file), terms, tableSettings(tariff.book.settings), warnings);
  const faults: Finding[] = [];
  for (const row of rows)
    for (const [name, cell] of row.cells)
      if (cell.measure) attempt(faults, () => row.cells.set(name, restated(tariff, row, cell)));
  refuseOnErrors(faults);
  return rows;
}
