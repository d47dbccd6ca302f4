import type { Book } from "../book/book.ts";
import { hasEnded } from "../book/in-force.ts";
import { tariffAt, tariffBefore } from "../book/tariff.ts";
import { CUSTOMERS } from "../book/workpapers/earlier.ts";
import { dayBeforeEffective } from "../calc/billing/typical.ts";
import { changeIn, type Shift } from "../calc/impact.ts";
import { differenceOf } from "../calc/rate-changes.ts";
import type { Calculation } from "../calc/workpapers/index.ts";
import type { Quantity } from "../calc/workpapers/quantity.ts";
import { percentChange } from "../core/arithmetic.ts";
import { decimalOf, dollars, type Figure, roundFigure } from "../core/figure.ts";
import { exhibitData, ledgersData } from "../reports/workpaper-data.ts";
import type { Adjustment, Mechanism } from "./pga.ts";
import type { Trial } from "./trials.ts";

const decimal = (each: Quantity | undefined): string | null => (each ? decimalOf(each.figure) : null);

/** A charge that expired before the filing has no present rate. */
export function comparedRates(
  book: Book,
  { filing, rates }: Adjustment,
): { name: string; figures: (Figure | undefined)[] }[] {
  const before = tariffBefore(book, filing);
  const eve = dayBeforeEffective(tariffAt(book, filing));
  return rates.map(({ key, schedule, name, computed: { figure } }) => {
    const was = before.schedules.get(schedule);
    const isCharge = was?.charges.some((charge) => charge.name === name.replace(/\..*/, ""));
    const present = was && !(isCharge && hasEnded(was, name, eve)) ? was.figures.get(name)?.figure : undefined;
    const { change, percent } = differenceOf(present, figure);
    return { name: key, figures: [present, figure, change, percent] };
  });
}

function detailsData({ accounts, settlements, exhibits }: Calculation): Record<string, unknown> {
  return {
    ledgers: [
      ...accounts.map(({ key, title, ledgers }) => ({ account: key, title, ...ledgersData(ledgers) })),
      ...settlements.map(({ customer, ledgers }) => ({ account: CUSTOMERS, title: customer, ...ledgersData(ledgers) })),
    ],
    exhibits: exhibits.filter(({ section }) => section !== "Trials").map(exhibitData),
  };
}

/** An adjustment as JSON, with nothing written. */
export function adjustmentData(
  book: Book,
  adjustment: Adjustment,
  mechanism: Mechanism,
  details?: boolean,
): Record<string, unknown> {
  const { filing, calculation, findings } = adjustment;
  const results = [...calculation.results].filter(([name]) => mechanism === "all" || name.startsWith("decoupling."));
  return {
    advice: filing.advice,
    written: false,
    rates: comparedRates(book, adjustment).map(({ name, figures }) => {
      const [present = null, proposed = null, change = null, percent = null] = figures.map(
        (figure) => figure && decimalOf(figure),
      );
      return { name, present, proposed, change, percent };
    }),
    changed: [],
    results: Object.fromEntries(results.map(([name, result]) => [name, decimal(result)])),
    ...(mechanism === "all"
      ? {
          large_customers: calculation.settlements.map(({ customer, balance, lumpSum, rate }) => ({
            customer,
            balance: decimal(balance),
            lump_sum: decimal(lumpSum),
            rate: decimal(rate),
          })),
        }
      : {
          months: calculation.decoupling.map(({ month, adjusted, base, deferred, recoverable }) => ({
            month,
            adjusted: decimal(adjusted),
            base: decimal(base),
            deferred: decimal(deferred),
            recoverable: decimal(recoverable),
          })),
        }),
    ...(details && detailsData(calculation)),
    findings,
  };
}

export function shiftFigures(
  shift: Shift,
  places: number,
): Record<"present" | "proposed" | "change", Figure> & { percent?: Figure } {
  const share = percentChange(shift.present, shift.proposed);
  return {
    present: dollars(shift.present, places),
    proposed: dollars(shift.proposed, places),
    change: dollars(changeIn(shift), places),
    percent: share && roundFigure(share, 2),
  };
}

function shiftData(shift: Shift): Record<string, string | null> {
  return Object.fromEntries(
    Object.entries(shiftFigures(shift, 2)).map(([key, figure]) => [key, figure ? decimalOf(figure) : null]),
  );
}

function trialData(book: Book, trial: Trial, details: boolean | undefined): Record<string, unknown> {
  const { schedules, revenue } = trial.impact;
  return {
    tried: Object.fromEntries(trial.tried.map(({ key, value }) => [key, value])),
    ...adjustmentData(book, trial, "all", details),
    schedules: schedules.map(({ schedule, determinant, bill, revenue: own }) => ({
      schedule: schedule.number,
      typical_use: determinant.typicalUse.toFixed(),
      bill: shiftData(bill),
      revenue: shiftData(own),
    })),
    revenue: schedules.length > 0 ? shiftData(revenue) : null,
  };
}

/** The first trial answers as the adjustment alone would, and `trials` has them all. */
export function trialsData(
  book: Book,
  { base, trials }: { base?: Trial; trials: readonly Trial[] },
  details?: boolean,
): Record<string, unknown> {
  const data = trials.map((trial) => trialData(book, trial, details));
  return { ...data[0], base: base ? trialData(book, base, details) : null, trials: data };
}
