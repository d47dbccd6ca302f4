import { type Book, filingNamed } from "../book/book.ts";
import { tariffAt } from "../book/tariff.ts";
import { billsByUse, changeIn, impactOf, rowLabel, type Shift } from "../calc/impact.ts";
import { faultsInFigures } from "../check/index.ts";
import { percentChange } from "../core/arithmetic.ts";
import type { Exact } from "../core/exact.ts";
import { dollars, formatFigure, quantity, roundFigure } from "../core/figure.ts";
import { errorsBlocking, refuseOnErrors } from "../core/finding.ts";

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

export interface ImpactReport {
  schedules: {
    number: string;
    service: string;
    customers: string;
    use: string;
    bill: ShiftView;
    revenue: ShiftView;
    bills: (ShiftView & { usage: string; usageValue: string })[];
  }[];
  customers: string;
  revenue: ShiftView;
}

/** A filing's effect on bills and revenue, at the same levels of use as its rate summary. */
export function impactReport(book: Book, advice: string): ImpactReport {
  const tariff = tariffAt(book, filingNamed(book, advice));
  refuseOnErrors(errorsBlocking("figures", faultsInFigures(tariff)));
  const impact = impactOf(tariff);
  refuseOnErrors(impact.findings);
  const count = (value: Exact): string => formatFigure(quantity(value));
  const schedules = impact.schedules.map((each) => ({
    number: rowLabel(each),
    service: each.schedule.service,
    customers: count(each.determinant.customers),
    use: count(each.determinant.typicalUse),
    bill: shiftView(each.bill, 2),
    revenue: shiftView(each.revenue, 0),
    bills: billsByUse(each).map(([usage, shift]) => ({
      usage: count(usage),
      usageValue: usage.toFixed(),
      ...shiftView(shift, 2),
    })),
  }));
  return { schedules, customers: count(impact.customers), revenue: shiftView(impact.revenue, 0) };
}
