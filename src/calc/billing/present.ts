import { lineageOf, type Tariff } from "../../book/tariff.ts";
import { stateOn } from "../../book/timeline.ts";
import type { CalendarDate } from "../../core/date.ts";
import { effectiveDate } from "./plan.ts";
import { dayBeforeEffective } from "./typical.ts";

/** A tariff, and the day that decides which of its charges have started or ended. */
export interface RatesOn {
  tariff: Tariff;
  day: CalendarDate;
}

/** What customers pay on the day before a filing takes effect. An opening filing counts whatever its date. */
export function presentRates(tariff: Tariff): RatesOn {
  const day = dayBeforeEffective(tariff);
  const under = lineageOf(tariff).slice(0, -1);
  const { inForce } = stateOn(
    under.flatMap(({ filing }) => filing ?? []),
    day,
  );
  const present = under.findLast(({ filing }) => filing && (filing.terms.opening || inForce.includes(filing)));
  return { tariff: present ?? (under[0] ?? tariff).before ?? tariff, day };
}

/** The rates that a filing changes. They are the present ones, unless another filing of its day comes before it. */
export function ratesUnder(tariff: Tariff): RatesOn {
  const { before = tariff } = tariff;
  const sameDay = effectiveDate(before) === effectiveDate(tariff) && !before.filing?.terms.opening;
  return { tariff: before, day: sameDay ? effectiveDate(tariff) : dayBeforeEffective(tariff) };
}

export function proposedRates(tariff: Tariff): RatesOn {
  return { tariff, day: effectiveDate(tariff) };
}
