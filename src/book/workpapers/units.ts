import { type Exact, ONE } from "../../core/exact.ts";
import { type Place, refuse } from "../../core/finding.ts";
import type { UsageUnit } from "../settings.ts";
import { restated, unitNamed } from "../units.ts";

/** Takes the unit off the end of a heading or cell: `price per Dth`, `AECO ($/MMBtu)`, `1,000 therms`. */
export function splitUnit(text: string): { rest: string; unit?: UsageUnit } {
  const word = /([a-z]{3,11})\)?$/i.exec(text.slice(-13));
  const unit = word && unitNamed(word[1] ?? "");
  if (!word || !unit || text.length > 200) return { rest: text };
  const rest = text.slice(0, -word[0].length).replace(/[\s,_]*\(?(\$ ?)?(\/|(?<![a-z])(per|in))?[\s_]*$/i, "");
  return rest === "" ? { rest: text } : { rest, unit };
}

/** How many of the unit `to` make one of `from`. */
export function unitsIn(from: UsageUnit, to: UsageUnit, place: Place): Exact {
  const hint = `That would take the gas's heat content. Restate the column by the ${to}.`;
  return (
    restated(ONE, from, to) ??
    refuse("mixed-units", place, `${from} cannot be turned into the book's unit, the ${to}`, hint)
  );
}
