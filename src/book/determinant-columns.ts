import { formatFigure, tryFigure } from "../core/figure.ts";
import { refuse } from "../core/finding.ts";
import { excerpt } from "../core/wording.ts";
import type { UsageUnit } from "./settings.ts";
import type { Holding } from "./tables/headings.ts";
import type { MeasuredCell, TableSettings, TableTerms } from "./tables/read.ts";
import { unitsIn } from "./workpapers/units.ts";

export const DETERMINANT_COLUMNS = {
  required: ["schedule", "customers", "typical use", "annual use"],
  pattern: /^(.+ )?block \d\d?$|^.+ quantity$|^typical .|^present schedule$/,
};

const USE = /^(typical use|annual use|(present )?block \d+|typical contract demand)$/;
/** A charge's own quantity is in that charge's unit, which need not be the book's. */
const QUANTITY = / (quantity|block \d+)$/;

function holds(name: string): Holding {
  if (name === "customers") return "count";
  return USE.test(name) || QUANTITY.test(name) ? "volume" : "text";
}

function inBookUnit(name: string, cell: MeasuredCell, usual: UsageUnit): MeasuredCell {
  const { measure, place } = cell;
  if (!measure) return cell;
  const { unit = usual, afar } = measure;
  // A title's `thousands` is meant for a year's use, but hardly for one customer's month.
  const doubt = name.startsWith("typical ") || !USE.test(name) ? afar.scale : undefined;
  if (doubt) {
    const hint = `State the unit in the heading of each column that it is for, as in "annual use (000 therms)", and none in the title.`;
    refuse(
      "mixed-units",
      doubt.place,
      `"${excerpt(doubt.text)}" may or may not be meant for the column "${name}"`,
      hint,
    );
  }
  if (unit !== usual && !USE.test(name)) {
    const message = `"${excerpt(measure.source?.text ?? "")}" states ${unit}, and "${name}" must be in the unit that its charge is billed by`;
    const hint = `Name ${unit} only in the headings of the columns of use, and give this column no unit.`;
    refuse("mixed-units", measure.source?.place ?? place, message, hint);
  }
  const figure = tryFigure(cell.text);
  if (unit === usual || !figure) return cell;
  const value = figure.value.times(unitsIn(unit, usual, measure.source?.place ?? place));
  return { ...cell, text: formatFigure({ ...figure, value, places: value.decimalPlaces() }) };
}

/** The table of determinants, with every volume restated in the book's unit. */
export function determinantTerms({ unit = "therm" }: TableSettings): TableTerms {
  return {
    ...DETERMINANT_COLUMNS,
    holds,
    period: (name) => (name.startsWith("typical ") ? "month" : holds(name) === "volume" ? "year" : undefined),
    summed: true,
    restate({ cells }) {
      for (const [name, cell] of cells) cells.set(name, inBookUnit(name, cell, unit));
    },
  };
}
