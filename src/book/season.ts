import { addDays, addMonths, type CalendarDate, dateOf, daysIn, MONTHS, monthNumber } from "../core/date.ts";
import { type Place, refuse } from "../core/finding.ts";
import { excerpt } from "../core/wording.ts";
import { type Shape, scalar } from "../files/yaml/shape.ts";

/** The same days of every year, such as `11-01` to `03-31`. Both ends count. */
export interface Season {
  first: string;
  last: string;
}

/** Seasons are laid out on a leap year, so that February 29 belongs to one. */
const LEAP_YEAR = 2000;

function edgeOf(typed: string, end: keyof Season): string | undefined {
  const [, name = "", day] = /^([a-z]+\.?)(?: (\d\d?)(?:st|nd|rd|th)?)?$/i.exec(typed) ?? [];
  const month = monthNumber(name);
  const start = dateOf(LEAP_YEAR, month, 1);
  if (!start) return undefined;
  const toMonthEnd = end === "last" && (day === undefined || (month === 2 && day === "28"));
  return dateOf(LEAP_YEAR, month, toMonthEnd ? daysIn(start.slice(0, 7)) : Number(day ?? 1))?.slice(5);
}

export function parseSeason(typed: string, place: Place): Season {
  const [from = "", to = from, extra] = typed.replace(/\s+/g, " ").split(/ (?:to|through|thru) | ?[-–—] ?/i);
  const [first, last] = [edgeOf(from, "first"), edgeOf(to, "last")];
  if (first && last && extra === undefined) return { first, last };
  const hint = "Write it like November to March, or March 15 to November 30, with no year.";
  return refuse("bad-date", place, `"${excerpt(typed)}" is not a season`, hint);
}

export const seasonShape: Shape<Season> = scalar("a season", parseSeason, { type: "string" });

/** The twelve months that end with the one named. */
export const yearShape: Shape<Season> = scalar(
  "a month",
  (typed, place) => {
    const last = /\d/.test(typed) ? undefined : edgeOf(typed, "last");
    if (!last) refuse("bad-date", place, `"${excerpt(typed)}" is not a month`, "Write its name alone, like August.");
    return { first: `${addMonths(`${LEAP_YEAR}-${last.slice(0, 2)}`, 1).slice(5)}-01`, last };
  },
  { type: "string" },
);

export function inSeason({ first, last }: Season, date: CalendarDate): boolean {
  const day = date.slice(5);
  return first <= last ? first <= day && day <= last : first <= day || day <= last;
}

export function opensSeason({ first }: Season, date: CalendarDate): boolean {
  return date.slice(5) === first || (first === "02-29" && addDays(date, -1).slice(5) === "02-28");
}

export function closesSeason({ last }: Season, date: CalendarDate): boolean {
  return date.slice(5) === last || (last === "02-29" && addDays(date, 1).slice(5) === "03-01");
}

/** The name of the month in which a season ends. */
export function lastMonthOf({ last }: Season): string {
  return MONTHS[Number(last.slice(0, 2)) - 1] ?? "";
}

/** `November 1 through March 31`. */
export function formatSeason({ first, last }: Season): string {
  const words = (day: string): string => `${MONTHS[Number(day.slice(0, 2)) - 1]} ${Number(day.slice(3))}`;
  return `${words(first)} through ${last === "02-29" ? "the end of February" : words(last)}`;
}
