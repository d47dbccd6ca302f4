import type { CalendarDate } from "../core/date.ts";
import type { Charge } from "./charge.ts";
import type { Schedule } from "./resolved-schedule.ts";

/** The first and last day of a charge or of one of its figures. Either may be open. */
export interface Lifetime {
  starts?: CalendarDate;
  expires?: CalendarDate;
}

export function within({ starts, expires }: Lifetime, day: CalendarDate): boolean {
  return (!starts || starts <= day) && (!expires || day <= expires);
}

/** A figure lasts as long as its charge, if it has one, and no longer than its schedule. */
export function termOf({ terms }: Schedule, name: string): Lifetime {
  const charge = terms.charges?.get(name.replace(/\..*/, ""));
  return { starts: charge?.starts, expires: [charge?.expires, terms.expires].sort()[0] };
}

export function hasEnded(schedule: Schedule, name: string, day: CalendarDate): boolean {
  return !within({ expires: termOf(schedule, name).expires }, day);
}

export function inForce({ terms: { starts }, expires }: Charge, day: CalendarDate): boolean {
  return within({ starts, expires }, day);
}

/** The days on which a schedule or one of its charges ends. */
export function lastDaysIn({ terms }: Schedule): CalendarDate[] {
  return [terms, ...(terms.charges?.values() ?? [])].flatMap((each) => each?.expires ?? []);
}
