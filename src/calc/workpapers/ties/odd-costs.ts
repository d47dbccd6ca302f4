import { wordIn } from "../../../book/workpapers/table.ts";
import { formatMonth } from "../../../core/date.ts";
import { dollars, formatFigure } from "../../../core/figure.ts";
import { type Finding, warning } from "../../../core/finding.ts";
import type { Balances } from "../balances.ts";
import { tableOf } from "../work.ts";

/** A cold snap can treble a month's cost. Dekatherms taken for therms, or a slipped digit, go further than this. */
const MOST_TIMES = 7;

/** Months whose commodity cost is out of all proportion to their sales. */
export function oddCosts({ work, deferrals }: Balances, months = work.papers.ownMonths): Finding[] {
  const name = work.papers.terms.deferrals?.table;
  if (!name || !deferrals) return [];
  return months.flatMap((month) => {
    const deferral = deferrals.commodity.get(month);
    const row = tableOf(work, name).rows.find((each) => wordIn(each, "month") === month);
    if (!deferral || !row) return [];
    const [cost, collected] = [deferral.actual.figure.value, deferral.embedded.figure.value];
    if (!cost.gt(0) || !collected.gt(0)) return [];
    if (cost.lte(collected.times(MOST_TIMES)) && collected.lte(cost.times(MOST_TIMES))) return [];
    const message = `Gas cost ${formatFigure(dollars(cost))} in ${formatMonth(month)}, and rates collected ${formatFigure(dollars(collected))} for it`;
    return [warning("odd-cost", row.place, message, "Check that month's sales and costs, and their units.")];
  });
}
