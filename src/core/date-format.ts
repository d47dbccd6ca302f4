import { type CalendarDate, formatDate, MONTHS } from "./date.ts";

/** A date in one of Excel's formats, such as `mm/dd/yyyy` or `mmm d, yyyy`. Capitals give the month in capitals. */
export function dateIn(format: string | undefined, date: CalendarDate): string {
  if (!format) return formatDate(date);
  const [year = "", month = "", day = ""] = date.split("-");
  const name = MONTHS[Number(month) - 1] ?? "";
  const parts: Record<string, string> = {
    ...{ yyyy: year, yy: year.slice(2), dd: day, d: String(Number(day)) },
    ...{ mmmm: name, mmm: name.slice(0, 3), mm: month, m: String(Number(month)) },
  };
  const text = format.replace(/yyyy|yy|m{1,4}|dd?/gi, (code) => parts[code.toLowerCase()] ?? code);
  // May is not shortened, so it takes no point.
  return (format.includes("M") ? text.toUpperCase() : text).replace(/^(may)\./i, "$1");
}
