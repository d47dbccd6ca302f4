import { type Exact, ONE } from "../../core/exact.ts";
import { type Place, refuse } from "../../core/finding.ts";
import type { UsageUnit } from "../settings.ts";
import { restated } from "../units.ts";

/** How many of the unit `to` make one of `from`. */
export function unitsIn(from: UsageUnit, to: UsageUnit, place: Place): Exact {
  const hint = `That would take the gas's heat content. Restate the column by the ${to}.`;
  return (
    restated(ONE, from, to) ??
    refuse("mixed-units", place, `${from} cannot be turned into the book's unit, the ${to}`, hint)
  );
}
