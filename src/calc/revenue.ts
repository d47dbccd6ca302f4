import type { Charge } from "../book/charge.ts";
import type { Determinant } from "../book/determinants.ts";
import { type Exact, sum, ZERO } from "../core/exact.ts";
import { formatFigure, quantity } from "../core/figure.ts";
import { refuse } from "../core/finding.ts";
import { countOf } from "../core/wording.ts";
import { isPercent } from "./bill.ts";

/** The year's use at each of a charge's rates. */
export function usageAtRates(charge: Charge, { annualUse, blocks, place, schedule }: Determinant): Exact[] {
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
  if (charge.basis === "unit") return usageAtRates(charge, determinant);
  return [determinant.customers.times(charge.basis === "day" ? 365 : 12)];
}

/** A year's revenue in dollars, unrounded. */
export function revenueOf(charges: readonly Charge[], determinant: Determinant): Exact {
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
