import { addDays, type CalendarDate, dateOf, daysIn, MONTHS, WEEKDAYS, weekdayOf } from "../core/date.ts";
import { type Profile, WEEKS } from "./profile.ts";

/** The holidays of a year by the day on which offices close. */
function holidaysOf(profile: Profile, year: number): [CalendarDate, string][] {
  return [...(profile.holidays ?? [])].flatMap(([name, rule]): [CalendarDate, string][] => {
    const first = dateOf(year, MONTHS.indexOf(rule.month) + 1, rule.day ?? 1);
    if (first === undefined || year < (rule.from ?? 0)) return [];
    if (rule.weekday === undefined) {
      const shift = profile.weekend_holidays_move ? [1, 0, 0, 0, 0, 0, -1][weekdayOf(first)] : 0;
      return [[addDays(first, shift ?? 0), name]];
    }
    const offset = (WEEKDAYS.indexOf(rule.weekday) - weekdayOf(first) + 7) % 7;
    const lastWeek = Math.floor((daysIn(first.slice(0, 7)) - 1 - offset) / 7);
    const week = rule.week === "last" ? lastWeek : WEEKS.indexOf(rule.week ?? "first");
    return [[addDays(first, offset + 7 * week + (rule.days_after ?? 0)), name]];
  });
}

/** Why the commission is closed on a day: the holiday's name, `Saturday` or `Sunday`. */
export function closedFor(profile: Profile, date: CalendarDate): string | undefined {
  if (weekdayOf(date) % 6 === 0) return WEEKDAYS[weekdayOf(date)];
  const year = Number(date.slice(0, 4));
  // New Year's Day on a Saturday is kept in the year before.
  return [...holidaysOf(profile, year), ...holidaysOf(profile, year + 1)].find(([day]) => day === date)?.[1];
}

function openDay(profile: Profile, date: CalendarDate, step: 1 | -1): CalendarDate {
  let day = date;
  for (let tries = 0; tries < 366 && closedFor(profile, day); tries++) day = addDays(day, step);
  return day;
}

/** A filing sent while the commission is closed is received on the next business day. */
export function receivedOn(profile: Profile, issued: CalendarDate): CalendarDate {
  return openDay(profile, issued, 1);
}

/** The first effective date that gives full notice. */
export function fullNoticeDate(profile: Profile, issued: CalendarDate): CalendarDate {
  return addDays(receivedOn(profile, issued), profile.notice.days);
}

export function lastDayToFile(profile: Profile, effective: CalendarDate, days = profile.notice.days): CalendarDate {
  return openDay(profile, addDays(effective, -days), -1);
}
