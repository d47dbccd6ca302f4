import type { Charge } from "../../book/charge.ts";
import { formatFigure } from "../../core/figure.ts";
import { warning } from "../../core/finding.ts";
import type { Rule } from "../rule.ts";

/** For each block after the first, whether its rate is above or below the one before. */
function steps({ tiers }: Charge): number[] {
  return tiers.slice(1).map(({ rate }, at) => rate.figure.value.comparedTo(tiers[at]?.rate.figure.value ?? 0));
}

/** Rates that fell from block to block seldom start to rise, unless two were typed in each other's place. */
export const blockOrder: Rule = ({ tariff }) =>
  [...tariff.touched].flatMap((number) =>
    (tariff.schedules.get(number)?.charges ?? []).flatMap((charge) => {
      const earlier = tariff.before?.schedules.get(number)?.charges.find(({ name }) => name === charge.name);
      const [usual, other] = new Set(earlier && !charge.terms.applies_to ? steps(earlier) : []);
      const at = usual && other === undefined ? steps(charge).indexOf(-usual) : -1;
      const [above, below] = [charge.tiers[at]?.rate, charge.tiers[at + 1]?.rate];
      if (!above || !below) return [];
      const message = `${charge.label} used to ${usual === 1 ? "rise" : "fall"} from block to block, but now goes from ${formatFigure(above.figure)} to ${formatFigure(below.figure)}`;
      const hint = "See that each rate is in its own block.";
      return [{ ...warning("block-order", below.formula.place, message, hint), related: above.formula.place }];
    }),
  );
