import { addMonths, type CalendarMonth, formatMonth } from "./date.ts";
import { listInWords } from "./wording.ts";

/** Skips the first month and counts the last. */
export function monthsBetween(from: CalendarMonth, to: CalendarMonth): number {
  const count = (month: CalendarMonth): number => Number(month.slice(0, 4)) * 12 + Number(month.slice(5, 7));
  return count(to) - count(from);
}

/** `April 2008 to October 2008 and December 2008`. */
export function monthsInWords(months: readonly CalendarMonth[]): string {
  const runs: [first: CalendarMonth, last: CalendarMonth][] = [];
  for (const month of [...new Set(months)].sort()) {
    const run = runs.at(-1);
    if (run && addMonths(run[1], 1) === month) run[1] = month;
    else runs.push([month, month]);
  }
  return listInWords(runs.map((run) => [...new Set(run)].map(formatMonth).join(" to ")));
}
