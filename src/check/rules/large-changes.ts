import { changeIn } from "../../calc/impact.ts";
import { figureRows, presentFigure } from "../../calc/rate-changes.ts";
import { dollars, formatFigure, isMoney } from "../../core/figure.ts";
import { type Finding, warning } from "../../core/finding.ts";
import { commissionRule } from "../commission-rule.ts";

/** A slipped decimal point multiplies by ten, so half of that is already suspect. */
const TIMES = 5;

/** A typed figure that is several times its old size or has only lost its sign, or else a bill that moves past the limit. */
export const largeChanges = commissionRule("large-change", ({ tariff, impact }, { limit }) => {
  const figures = [...tariff.touched]
    .flatMap((number) => figureRows(tariff.before, tariff, number))
    .flatMap((row): Finding[] => {
      const { present, proposed, schedule, label, charge } = row;
      const was = presentFigure(row);
      if (!present || !was || proposed?.formula.expression.kind !== "figure") return [];
      const is = proposed.figure;
      if (was.value.isZero() || is.value.isZero() || (was.unit !== is.unit && !(isMoney(was) && isMoney(is))))
        return [];
      const ratio = is.value.div(was.value);
      const sameDigits = !ratio.eq(1) && /^-?1e/.test(ratio.toExponential());
      // A rider dwindles as its balance is paid off.
      const dwindles = charge?.terms.applies_to !== undefined || was.value.isNegative() || is.value.isNegative();
      if (!sameDigits && ratio.abs().lt(TIMES) && (dwindles || ratio.abs().times(TIMES).gt(1))) return [];
      const message = `${label} in ${schedule.name} goes from ${formatFigure(was)} to ${formatFigure(is)}`;
      const hint = ratio.eq(-1) ? "See that its sign is right." : "See that its decimal point and its unit are right.";
      return [{ ...warning("large-change", proposed.formula.place, message, hint), related: present.formula.place }];
    });
  if (figures.length > 0 || !limit) return figures;
  return impact.schedules.flatMap(({ schedule, bill, determinant }) => {
    if (bill.present.lte(0) || changeIn(bill).abs().lte(bill.present.times(limit.value))) return [];
    const [from, to] = [bill.present, bill.proposed].map((amount) => formatFigure(dollars(amount)));
    const message = `The typical bill on ${schedule.name} goes from ${from} to ${to}, by more than ${formatFigure(limit)}`;
    return [warning("large-change", determinant.place, message, "Compare the new rates with your workbook.")];
  });
});
