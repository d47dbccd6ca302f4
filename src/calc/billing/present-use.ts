import type { Charge } from "../../book/charge.ts";
import type { Determinant } from "../../book/determinants.ts";
import { ONE } from "../../core/exact.ts";
import { refuse } from "../../core/finding.ts";
import { groupBy } from "../../core/memo.ts";
import { suggest } from "../../core/wording.ts";
import { columnOf, hasOwnQuantities } from "../revenue.ts";
import { keyOf } from "./plan.ts";
import { folded } from "./service.ts";

const PRESENT = /^present /;

/** A charge's block sizes, in the book's unit where they can be. */
function sizesOf({ tiers, perBookUnit = ONE }: Charge): string {
  return tiers.map(({ size }) => size?.figure.value.div(perBookUnit).toFixed()).join();
}

/** All that decides what a charge's rate is multiplied by. */
function measureOf(charge: Charge): string {
  const { basis, unit, season, terms } = charge;
  return JSON.stringify([basis, unit, season, terms.each ?? "month", [...(terms.when ?? [])], sizesOf(charge)]);
}

/** Whether two sets of charges take the same columns of the determinants. */
export function measuredAlike(one: readonly Charge[], other: readonly Charge[]): boolean {
  const measures = (charges: readonly Charge[]): string =>
    [...new Set(charges.filter((charge) => charge.tiers.length > 1 || hasOwnQuantities(charge)).map(measureOf))]
      .sort()
      .join();
  return measures(one) === measures(other);
}

/** A quantity that no charge takes is most likely misnamed, or meant to count a charge that revenue leaves out. */
export function refuseStrayQuantities({ quantities, schedule }: Determinant, charges: readonly Charge[]): void {
  const columns = [...new Set(charges.filter(hasOwnQuantities).map(columnOf))];
  for (const [name, { place }] of quantities) {
    if (columns.some((column) => folded(column) === folded(name.replace(PRESENT, "")))) continue;
    const hint = columns.length > 0 ? suggest(name, columns) : "Clear the cell.";
    refuse(
      "bad-determinants",
      place,
      `No charge in Schedule ${schedule}'s revenue takes a quantity for "${name}"`,
      hint,
    );
  }
}

/** Use split by one set of blocks, or one season, says nothing about another, so each needs its own columns. */
export function presentDeterminant(
  determinant: Determinant,
  present: readonly Charge[],
  proposed: readonly Charge[],
): Determinant {
  const splitsOf = (charges: readonly Charge[]): string[] =>
    charges.filter((charge) => charge.tiers.length > 1 && !hasOwnQuantities(charge)).map(sizesOf);
  const { schedule, place, presentBlocks, blocks } = determinant;
  const groups = presentBlocks.length > 0 ? [present, proposed] : [[...present, ...proposed]];
  if (groups.some((charges) => new Set(splitsOf(charges)).size > 1)) {
    const hint =
      "Where a filing changes block sizes, add the columns present block 1, present block 2 and so on. Charges in force together must share their sizes.";
    refuse(
      "bad-determinants",
      place,
      `Schedule ${schedule}'s use is split one way, but its blocks have different sizes`,
      hint,
    );
  }
  const quantities = presentQuantities(determinant, present, proposed);
  return { ...determinant, blocks: presentBlocks.length > 0 ? presentBlocks : blocks, quantities };
}

function presentQuantities(
  { quantities, place }: Determinant,
  present: readonly Charge[],
  proposed: readonly Charge[],
): Determinant["quantities"] {
  const earlier = [...quantities].flatMap(([name, given]) =>
    PRESENT.test(name) ? [[name.replace(PRESENT, ""), given] as const] : [],
  );
  for (const [column, alike] of groupBy([...present, ...proposed].filter(hasOwnQuantities), columnOf)) {
    const together = [present, proposed].map((charges) => alike.filter((charge) => charges.includes(charge)));
    const clash = together.find((own) => new Set(own.map(keyOf)).size > 1 && new Set(own.map(measureOf)).size > 1);
    if (clash)
      refuse("bad-determinants", place, `Two charges would share the columns of "${column}"`, "Rename one of them.");
    if (new Set(alike.map(measureOf)).size === 1 || earlier.some(([name]) => folded(name) === folded(column))) continue;
    const hint = `Add its quantities under the present rates, in columns that start with "present ${column}".`;
    refuse("bad-determinants", place, `This filing changes what "${column}" is billed on`, hint);
  }
  const kept = [...quantities].filter(([name]) => !earlier.some(([other]) => folded(other) === folded(name)));
  return new Map([...kept, ...earlier]);
}
