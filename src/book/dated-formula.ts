import type { CalendarDate } from "../core/date.ts";
import { ZERO } from "../core/exact.ts";
import { type Figure, formatFigure, isMoney } from "../core/figure.ts";
import type { Place } from "../core/finding.ts";
import type { Expression } from "../core/formula.ts";
import { BILLING_TOTALS, billingTotal, type Totalling } from "./billing-rate.ts";
import { lastEvent } from "./events.ts";
import type { Filing } from "./filing.ts";
import { hasEnded } from "./in-force.ts";
import type { Schedule } from "./resolved-schedule.ts";

/** The day for which a tariff's formulas and text are worked out. */
export interface Dating {
  /** The effective date as it was filed, so that a later order changes no figure. */
  day: CalendarDate;
  /** Whether a rider that has ended by that day reads as nothing. */
  dropsEnded: boolean;
}

/** An opening filing, or one with no record of its filing, tells what was printed, and that may have kept an ended rider. */
export function datingOf({ status, terms }: Filing): Dating {
  const dropsEnded = !terms.opening && (status === "draft" || lastEvent(terms, "filed") !== undefined);
  return { day: terms.effective, dropsEnded };
}

/** A schedule of values alone, such as a gas cost provision, is no rider: rates that were set from it outlast it. */
export function isBilled({ terms }: Schedule): boolean {
  return Boolean(terms.charges?.size);
}

/** Zero in a figure's own form, if it is an amount of a rider that has ended. */
export function endedAmount(owner: Schedule, name: string, figure: Figure, dating: Dating): Figure | undefined {
  const ended = dating.dropsEnded && isMoney(figure) && isBilled(owner) && hasEnded(owner, name, dating.day);
  return ended ? { ...figure, value: ZERO } : undefined;
}

/**
 * The formula of the figure `name` as it stands on a day: a billing total is written out, and a rider that has ended is
 * zero. What has ended itself stays as it last was. `onTotal` hears of each billing total.
 */
export function datedFormula(
  expression: Expression,
  { home, name, place }: { home: Schedule; name: string; place: Place },
  tariff: Totalling & Dating,
  onTotal: () => void,
): Expression {
  const isValue = home.terms.values?.has(name);
  const dated = (each: Expression): Expression => {
    switch (each.kind) {
      case "reference": {
        const owner = each.schedule === undefined ? home : tariff.schedule(each.schedule);
        const counts = (owner !== home || isValue) && hasEnded(owner, each.name, tariff.day);
        const zero =
          counts && !hasEnded(home, name, tariff.day) && endedAmount(owner, each.name, tariff.figure(each), tariff);
        return zero ? { kind: "figure", figure: zero, text: formatFigure(zero) } : each;
      }
      case "negation":
        return { ...each, operand: dated(each.operand) };
      case "operation":
        return { ...each, left: dated(each.left), right: dated(each.right) };
      case "call":
        if (!BILLING_TOTALS.has(each.name)) return { ...each, args: each.args.map(dated) };
        onTotal();
        return billingTotal(each, tariff, place);
      default:
        return each;
    }
  };
  return dated(expression);
}
