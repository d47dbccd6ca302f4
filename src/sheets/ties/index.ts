import { scopeOf, type Tariff } from "../../book/tariff.ts";
import { evaluate } from "../../core/evaluate.ts";
import type { Figure } from "../../core/figure.ts";
import { attempt } from "../../core/finding.ts";
import { parseFormula } from "../../core/formula.ts";
import { memoize } from "../../core/memo.ts";
import { extendedRates, restatedRates, statedProducts, statedSums, sumsOnSheets, taxedRates } from "./arithmetic.ts";
import { composedRates, gasCostsFromRiders, itemizedRates } from "./composed.ts";
import { readingOf } from "./reading.ts";
import { type Follower, type Tie, webOf } from "./tie.ts";
import { minimumBills, twinsIn } from "./twins.ts";

/** The typed figures of a tariff that seem to follow from others. No figure is in two ties, and all can hold at once. */
export const tiesIn: (tariff: Tariff) => Tie[] = memoize((tariff) => {
  const [reading, web] = [readingOf(tariff), webOf(tariff)];
  return [
    sumsOnSheets,
    statedSums,
    composedRates,
    itemizedRates,
    statedProducts,
    taxedRates,
    extendedRates,
    restatedRates,
    twinsIn,
    gasCostsFromRiders,
    minimumBills,
  ].flatMap((find) => find(reading, web));
});

/** What a follower is in a later tariff, and what its formula would give there. Nothing if it is no longer typed. */
export function standingOf({ printed, formula }: Follower, later: Tariff): { is: Figure; due: Figure } | undefined {
  const { schedule, name } = printed.named;
  const named = later.schedules.get(schedule)?.figures.get(name);
  if (named?.formula.expression.kind !== "figure") return undefined;
  const { place } = named.formula;
  const due = attempt([], () => evaluate(parseFormula(formula, place).expression, scopeOf(later, schedule), place));
  return due && { is: named.figure, due };
}
