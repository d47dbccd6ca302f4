import { type Place, refuse } from "./finding.ts";
import { excerpt } from "./wording.ts";

/** `2007-11-01`: no time and no zone. Two of them compare as text. */
export type CalendarDate = string;
/** `2007-11`. */
export type CalendarMonth = string;

export const MONTHS: readonly string[] =
  "January February March April May June July August September October November December".split(" ");
/** A month's name, whole or cut short, as alternatives for a regular expression. */
export const MONTH_PATTERN = MONTHS.map((month) => `${month}|${month.slice(0, 3)}\\.?`).join("|");

export const WEEKDAYS: readonly string[] = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

const DAY_MS = 86_400_000;

/** 1 to 12, from a month's name or its first three or more letters. */
export function monthNumber(name: string): number | undefined {
  const start = name.toLowerCase().replace(/\.$/, "");
  return (start.length >= 3 && MONTHS.findIndex((month) => month.toLowerCase().startsWith(start)) + 1) || undefined;
}

export function dateOf(year: number, month: number | undefined, day: number): CalendarDate | undefined {
  if (month === undefined || year < 1900 || year > 2999) return undefined;
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.toISOString().slice(0, 10) : undefined;
}

const DATE_FORMS = [
  /^(?<year>\d{4})[-/](?<month>\d\d?)[-/](?<day>\d\d?)$/,
  /^(?<month>\d\d?)[-/](?<day>\d\d?)[-/](?<year>\d{4})$/,
  /^(?:(?<weekday>[a-z]+day),? )?(?<month>[a-z]+\.?)[- ](?<day>\d\d?)(?:st|nd|rd|th)?(?:, ?|[- ])(?<year>\d{4})$/i,
  /^(?<day>\d\d?)[- ](?<month>[a-z]+\.?)[- ](?<year>\d{4}|\d\d)$/i,
];
const MONTH_FORMS = [
  /^(?<year>\d{4})[-/](?<month>\d\d?)$/,
  /^(?<month>\d\d?)[-/](?<year>\d{4})$/,
  /^(?<month>[a-z]+\.?)(?:[-/]|,? ['’]?)(?<year>\d{4}|\d\d)$/i,
];

function readForms(typed: string, forms: readonly RegExp[]): CalendarDate | undefined {
  const text = typed
    .replace(/\s+/g, " ")
    .replace(/[−–‐‑]/g, "-")
    .trim()
    .replace(/[T ](0?0:00(:00(\.0+)?)?Z?|12:00(:00)? AM)$/, "");
  for (const form of forms) {
    const { year, month = "", day = "1", weekday } = form.exec(text)?.groups ?? {};
    if (year === undefined) continue;
    const century = year.length === 4 ? 0 : Number(year) < 70 ? 2000 : 1900;
    const date = dateOf(century + Number(year), /^\d/.test(month) ? Number(month) : monthNumber(month), Number(day));
    return date && weekday && WEEKDAYS[weekdayOf(date)]?.toLowerCase() !== weekday.toLowerCase() ? undefined : date;
  }
  return undefined;
}

/** Reads `2007-11-01`, `November 1, 2007`, `1-Nov-07` and, month first as in the United States, `11/1/2007`. */
export function tryDate(typed: string): CalendarDate | undefined {
  return readForms(typed, DATE_FORMS);
}

/** Where a month is meant, `01/11/2007` is as likely the first of November as the eleventh of January. */
const FIRST_OR_JANUARY = /^0?1[-/](0?[2-9]|1[0-2])[-/]\d{4}\b/;

/** Reads `2007-11`, `Nov-07`, `November 2007`, or any date in the month. */
export function tryMonth(typed: string): CalendarMonth | undefined {
  if (FIRST_OR_JANUARY.test(typed.trim())) return undefined;
  return (readForms(typed, MONTH_FORMS) ?? tryDate(typed))?.slice(0, 7);
}

const DOUBTS: [form: RegExp, cause: string][] = [
  [/^\d\d?[-/.]\d\d?[-/.]\d\d$/, "With a year of two digits it could mean several days."],
  [/^(1[3-9]|[23]\d)[-/]\d\d?[-/]\d{4}$|^\d\d?\.\d\d?\.\d{4}$/, "The day may stand first here, or the month."],
  [FIRST_OR_JANUARY, "It could be a day in January, or the first of another month."],
  [/^[2-6]\d{4}$/, "This may be Excel's number for a day, which differs between workbooks. Format the cell as a date."],
  [/^\d\d?[- ][a-z]{3,9}$/i, "It has no year. Excel shows Nov-07 like this when it takes the 07 for a day."],
  [/^[a-z]+day\b/i, "Check that the date falls on that day of the week."],
];

function notADate(typed: string, what: string, example: string, place: Place): never {
  const cause = DOUBTS.find(([form]) => form.test(typed.trim()))?.[1];
  return refuse("bad-date", place, `"${excerpt(typed)}" is not a ${what}`, cause ? `${cause} ${example}` : example);
}

export function parseDate(typed: string, place: Place): CalendarDate {
  const example = "Write a day of the calendar, like 2025-11-01, 11/1/2025 or November 1, 2025.";
  return tryDate(typed) ?? notADate(typed, "date", example, place);
}

export function parseMonth(typed: string, place: Place): CalendarMonth {
  return tryMonth(typed) ?? notADate(typed, "month", "Write it like 2025-11, Nov-25 or November 2025.", place);
}

/** `November 1, 2007`. */
export function formatDate(date: CalendarDate): string {
  return `${MONTHS[Number(date.slice(5, 7)) - 1]} ${Number(date.slice(8))}, ${date.slice(0, 4)}`;
}

/** `November 2007`. */
export function formatMonth(month: CalendarMonth): string {
  return `${MONTHS[Number(month.slice(5, 7)) - 1]} ${month.slice(0, 4)}`;
}

export function addDays(date: CalendarDate, days: number): CalendarDate {
  return new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, 10);
}

export function addMonths(month: CalendarMonth, count: number): CalendarMonth {
  return new Date(Date.UTC(Number(month.slice(0, 4)), Number(month.slice(5, 7)) - 1 + count)).toISOString().slice(0, 7);
}

/** Skips the first day and counts the last. */
export function daysBetween(from: CalendarDate, to: CalendarDate): number {
  return (Date.parse(to) - Date.parse(from)) / DAY_MS;
}

export function daysIn(month: CalendarMonth): number {
  return daysBetween(`${month}-01`, `${addMonths(month, 1)}-01`);
}

/** 0 is Sunday. */
export function weekdayOf(date: CalendarDate): number {
  return new Date(date).getUTCDay();
}

/** The date on the user's own calendar. */
export function today(): CalendarDate {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}
