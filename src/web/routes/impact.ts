import { filingNamed } from "../../book/book.ts";
import { tariffAt } from "../../book/tariff.ts";
import { billShift, changeIn, impactOf, type Shift } from "../../calc/impact.ts";
import { faultsInTariff } from "../../check/index.ts";
import { percentChange } from "../../core/arithmetic.ts";
import { type Exact, round } from "../../core/exact.ts";
import { dollars, formatFigure, quantity, roundFigure } from "../../core/figure.ts";
import { attempt, refuseOnErrors } from "../../core/finding.ts";
import { filled } from "../request.ts";
import { view } from "../route.ts";

/** An amount before and after, as it prints. */
export interface ShiftView {
  present: string;
  proposed: string;
  change: string;
  percent?: string;
  /** The change as a decimal string, for a chart to place its ink by. */
  value: string;
}

function shiftView(shift: Shift, places: number): ShiftView {
  const money = (value: Exact): string => formatFigure(dollars(value, places));
  const share = percentChange(shift.present, shift.proposed);
  return {
    present: money(shift.present),
    proposed: money(shift.proposed),
    change: money(changeIn(shift)),
    percent: share && formatFigure(roundFigure(share, 2)),
    value: changeIn(shift).toFixed(),
  };
}

/** Of a typical month's use. */
const SHARES = ["0", "0.25", "0.5", "0.75", "1", "1.25", "1.5", "2"];

export const IMPACT_ROUTES = {
  impact: view({ advice: filled }, async (desk, { advice }) => {
    const book = await desk.book();
    const tariff = tariffAt(book, filingNamed(book, advice));
    // Rates that could not all be read would give a wrong bill. A fault in a sheet's words would not.
    refuseOnErrors(faultsInTariff(tariff).filter(({ code }) => !/^(mark-|template-|bad-markup|needs-sub)/.test(code)));
    const impact = impactOf(tariff);
    refuseOnErrors(impact.findings);
    const count = (value: Exact): string => formatFigure(quantity(value));
    const schedules = impact.schedules.map(({ schedule, determinant: { customers, typicalUse }, bill, revenue }) => {
      const usages = SHARES.map((share) => (share === "1" ? typicalUse : round(typicalUse.times(share), 0)));
      const bills = [...new Map(usages.map((usage) => [usage.toFixed(), usage]))].flatMap(([value, usage]) => {
        const shift = attempt([], () => billShift(tariff, schedule, usage));
        return shift ? [{ usage: count(usage), usageValue: value, ...shiftView(shift, 2) }] : [];
      });
      return {
        number: schedule.number,
        service: schedule.service,
        customers: count(customers),
        use: count(typicalUse),
        bill: shiftView(bill, 2),
        revenue: shiftView(revenue, 0),
        bills,
      };
    });
    return { schedules, customers: count(impact.customers), revenue: shiftView(impact.revenue, 0) };
  }),
};
