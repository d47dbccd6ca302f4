import { unitsOf } from "../../book/settings.ts";
import { type Exact, round } from "../../core/exact.ts";
import { formatFigure, quantity } from "../../core/figure.ts";
import { warning } from "../../core/finding.ts";
import type { Rule } from "../rule.ts";

/** A typical customer is not the average one, but a factor near ten is dekatherms for therms, or a month for a year. */
const TIMES = 8;

export const oddDeterminants: Rule = ({ book, impact }) =>
  impact.schedules.flatMap(({ schedule, determinant: { customers, typicalUse, annualUse, place } }) => {
    if ([customers, typicalUse, annualUse].some((each) => each.isZero())) return [];
    const average = annualUse.div(customers).div(12);
    if (average.lt(typicalUse.times(TIMES)) && typicalUse.lt(average.times(TIMES))) return [];
    const shown = (value: Exact): string => formatFigure(quantity(round(value, 1)));
    const message = `${schedule.name}'s typical use is ${shown(typicalUse)} a month, but its annual use comes to ${shown(average)} a month for each customer`;
    const hint = `Give the annual use of the whole schedule, in ${unitsOf(book.settings.unit)}.`;
    return [warning("odd-determinants", place, message, hint)];
  });
