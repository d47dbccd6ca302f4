import { figureRows } from "../../calc/rate-changes.ts";
import { formatFigure, isMoney } from "../../core/figure.ts";
import { warning } from "../../core/finding.ts";
import type { Rule } from "../rule.ts";

/** `0.41` typed for `$0.41`, or `2` for `2%`, would print without its sign. */
export const unitChanges: Rule = ({ tariff }) =>
  [...tariff.touched]
    .flatMap((number) => figureRows(tariff.before, tariff, number))
    .flatMap(({ present, proposed, name, schedule }) => {
      if (!present || proposed?.formula.expression.kind !== "figure") return [];
      const [was, is] = [present.figure, proposed.figure];
      if (was.unit === is.unit || (isMoney(was) && isMoney(is))) return [];
      const message = `"${name}" in ${schedule.name} was ${formatFigure(was)} and is now ${formatFigure(is)}, in another unit`;
      return [
        {
          ...warning("mixed-units", proposed.formula.place, message, "Type it with its $, ¢ or % sign."),
          related: present.formula.place,
        },
      ];
    });
