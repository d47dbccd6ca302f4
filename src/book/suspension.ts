import { addDays, addMonths, type CalendarDate, daysIn } from "../core/date.ts";
import { lastEvent } from "./events.ts";
import type { Filing } from "./filing.ts";
import { chainOf } from "./order.ts";
import type { Profile } from "./profile.ts";

/** The last day to which the law lets a filing be suspended, counted from the date that the suspension held back. */
export function longestSuspension({ suspension }: Profile, filing: Filing): CalendarDate | undefined {
  if (!suspension) return undefined;
  const { effective } = chainOf(filing).find(({ terms }) => lastEvent(terms, "suspended")) ?? filing;
  const month = addMonths(effective.slice(0, 7), suspension.months);
  const day = Math.min(Number(effective.slice(8)), daysIn(month) + 1);
  return addDays(`${month}-01`, day - 1 + (suspension.days ?? 0) - 1);
}

/** The last day of a filing's suspension: the one recorded, or else the longest that the law allows. */
export function suspendedThrough(profile: Profile, filing: Filing): CalendarDate | undefined {
  if (filing.status !== "suspended") return undefined;
  const events = chainOf(filing).flatMap(({ terms }) => terms.events ?? []);
  return events.findLast(({ through }) => through)?.through ?? longestSuspension(profile, filing);
}
