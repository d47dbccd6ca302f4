import { changeIn } from "../../calc/impact.ts";
import { figureRows } from "../../calc/rate-changes.ts";
import { dollars, type Figure, formatFigure, isMoney } from "../../core/figure.ts";
import { type Finding, warning } from "../../core/finding.ts";
import { commissionRule } from "../commission-rule.ts";

/** A slipped decimal point multiplies by ten, so half of that is already suspect. */
const TIMES = 5;

/** Whether a figure is several times another, or has its digits with another point or sign. */
function isSuspect(was: Figure, is: Figure, isRider: boolean): boolean {
  if (was.value.isZero() || is.value.isZero() || (was.unit !== is.unit && !(isMoney(was) && isMoney(is)))) return false;
  const ratio = is.value.div(was.value);
  const sameDigits = !ratio.eq(1) && /^-?1e/.test(ratio.toExponential());
  // A rider dwindles as its balance is paid off.
  const dwindles = isRider || was.value.isNegative() || is.value.isNegative();
  return sameDigits || ratio.abs().gte(TIMES) || (!dwindles && ratio.abs().times(TIMES).lte(1));
}

/** A typed figure that is several times its old size or has only lost its sign, and a bill that moves past the limit. */
export const largeChanges = commissionRule("large-change", ({ tariff, impact }, { limit }) => {
  const figures = [...tariff.touched]
    .flatMap((number) => figureRows(tariff.before, tariff, number))
    .flatMap(({ present, proposed, schedule, label, charge, restructured }): Finding[] => {
      if (!present || proposed?.formula.expression.kind !== "figure") return [];
      const [paid, is] = [restructured?.paid ?? [present.figure], proposed.figure];
      const [was] = paid;
      if (!was || !paid.every((each) => isSuspect(each, is, charge?.terms.applies_to !== undefined))) return [];
      const message = `${label} in ${schedule.name} goes from ${formatFigure(was)} to ${formatFigure(is)}`;
      const hint = is.value.neg().eq(was.value)
        ? "See that its sign is right."
        : "See that its decimal point and its unit are right.";
      return [{ ...warning("large-change", proposed.formula.place, message, hint), related: present.formula.place }];
    });
  if (!limit) return figures;
  const bills = impact.schedules.flatMap(({ schedule, bill, determinant }) => {
    if (bill.present.lte(0) || changeIn(bill).abs().lte(bill.present.times(limit.value))) return [];
    const [from, to] = [bill.present, bill.proposed].map((amount) => formatFigure(dollars(amount)));
    const message = `The typical bill on ${schedule.name} goes from ${from} to ${to}, by more than ${formatFigure(limit)}`;
    return [warning("large-change", determinant.place, message, "Compare the new rates with your workbook.")];
  });
  return [...figures, ...bills];
});
