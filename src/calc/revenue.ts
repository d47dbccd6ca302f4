import type { Charge } from "../book/charge.ts";
import type { Determinant } from "../book/determinants.ts";
import { type Exact, ONE, sum, ZERO } from "../core/exact.ts";
import { formatFigure, quantity } from "../core/figure.ts";
import { refuse } from "../core/finding.ts";
import { countOf } from "../core/wording.ts";
import { isPercent, salesSchedulesOf } from "./bill.ts";
import { folded } from "./billing/service.ts";
import { chargeLabel } from "./billing/wording.ts";

/** Whether a charge needs columns of its own, because customers and the year's use do not say how much of it is billed. */
export function hasOwnQuantities(charge: Charge): boolean {
  const { basis, season, terms, perBookUnit } = charge;
  const partial = season || terms.when || salesSchedulesOf(charge).length > 0;
  return Boolean(partial || basis === "demand" || (basis === "unit" && !perBookUnit));
}

/** How the names of a charge's own columns start: `winter`, or with `rate_from`, `commodity 424`. */
export function columnOf(charge: Charge): string {
  return [charge.name.replace(/_/g, " "), ...(salesSchedulesOf(charge).length > 0 ? [charge.source] : [])].join(" ");
}

function ownQuantities(charge: Charge, { quantities, annualUse, place, schedule }: Determinant): Exact[] {
  const [column, count] = [columnOf(charge), charge.tiers.length];
  const given = [...quantities].find(([name]) => folded(name) === folded(column))?.[1];
  if (given?.value.length !== count) {
    const columns =
      count > 1 ? `columns "${column} block 1" to "${column} block ${count}"` : `column "${column} quantity"`;
    const message = `The row for Schedule ${schedule} does not say how much of ${chargeLabel(charge)} is billed`;
    refuse(
      "bad-determinants",
      given?.place ?? place,
      message,
      `Fill in the ${columns} with what the rate is multiplied by in a year.`,
    );
  }
  if (charge.basis === "unit" && charge.perBookUnit && sum(given.value).gt(annualUse.times(charge.perBookUnit))) {
    const message = `${chargeLabel(charge)} is billed on more than Schedule ${schedule}'s annual use`;
    refuse("bad-determinants", given.place, message, "Correct one of them.");
  }
  return given.value;
}

/** The year's use at each of a charge's rates, in the charge's unit. */
export function usageAtRates(charge: Charge, determinant: Determinant): Exact[] {
  if (hasOwnQuantities(charge)) return ownQuantities(charge, determinant);
  return useByBlock(charge, determinant).map((use) => use.times(charge.perBookUnit ?? ONE));
}

function useByBlock(charge: Charge, { annualUse, blocks, place, schedule }: Determinant): Exact[] {
  if (charge.tiers.length === 1) return [annualUse];
  if (blocks.length !== charge.tiers.length) {
    const message = `${charge.label} has ${charge.tiers.length} blocks, but the row for Schedule ${schedule} gives ${countOf(blocks.length, "block")}`;
    refuse("bad-determinants", place, message, `Fill in the columns block 1 to block ${charge.tiers.length}.`);
  }
  if (!sum(blocks).eq(annualUse)) {
    const [inBlocks, stated] = [sum(blocks), annualUse].map((value) => formatFigure(quantity(value)));
    refuse(
      "bad-determinants",
      place,
      `Schedule ${schedule}'s blocks add up to ${inBlocks}, but its annual use is ${stated}`,
      "Correct one of them.",
    );
  }
  return blocks;
}

/** What each of a charge's rates is multiplied by in a year. A percent has no such quantity. */
export function annualQuantities(charge: Charge, determinant: Determinant): Exact[] {
  if (charge.basis === "unit" || hasOwnQuantities(charge)) return usageAtRates(charge, determinant);
  return [determinant.customers.times(charge.basis === "day" ? 365 : 12)];
}

/** A year's revenue in dollars, unrounded. */
export function revenueOf(charges: readonly Charge[], determinant: Determinant): Exact {
  const partial = charges.find((charge) => isPercent(charge) && hasOwnQuantities(charge));
  if (partial) {
    const message = `${partial.label} is a percent of only some bills, so Schedule ${determinant.schedule}'s revenue cannot be worked out`;
    refuse(
      "bad-determinants",
      determinant.place,
      message,
      "Remove this row, and state its revenue in the letter's text.",
    );
  }
  const base = sum(
    charges
      .filter((charge) => !isPercent(charge))
      .flatMap((charge) =>
        annualQuantities(charge, determinant).map((count, at) =>
          count.times(charge.tiers[at]?.rate.figure.value ?? ZERO),
        ),
      ),
  );
  const share = sum(charges.filter(isPercent).flatMap(({ tiers }) => tiers.map(({ rate }) => rate.figure.value)));
  return base.plus(base.times(share));
}
