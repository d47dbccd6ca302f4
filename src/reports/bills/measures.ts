import type { UsageUnit } from "../../book/settings.ts";
import type { Holding } from "../../book/tables/headings.ts";
import type { MeasuredRow } from "../../book/tables/read.ts";
import { unitNamed } from "../../book/units.ts";
import { refuse } from "../../core/finding.ts";
import { excerpt } from "../../core/wording.ts";

const VOLUMES = /^(usage|contract demand|prior usage|(allocation|taken)( \d+)?)$/;

/** What each column of a table of usage holds. */
export function holdingOf(column: string): Holding {
  if (VOLUMES.test(column)) return "volume";
  return column === "month" ? "month" : column === "prior charges" ? "money" : "text";
}

/** Gives a row the unit that is stated around its usage, as if it stood under `unit`. `asked` is that of the request. */
export function withUnit(row: MeasuredRow, asked: string | undefined, usual: UsageUnit): MeasuredRow {
  const { unit, source } = row.cells.get("usage")?.measure ?? {};
  const given = row.cells.get("unit")?.text || asked;
  for (const [column, { measure, place }] of row.cells) {
    const billed = given === undefined ? (unit ?? usual) : unitNamed(given);
    if (!measure?.unit || !billed || measure.unit === billed) continue;
    const message = `"${excerpt(measure.source?.text ?? "")}" gives the ${column} in ${measure.unit}, but this row is billed in ${billed}`;
    refuse("mixed-units", place, message, "Give all the volumes of a row in one unit.");
  }
  if (unit && source && !row.cells.get("unit")?.text) row.cells.set("unit", { text: unit, place: source.place });
  return row;
}
