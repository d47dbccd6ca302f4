import { type CalendarDate, MONTHS, tryDate } from "../../core/date.ts";
import { dateIn } from "../../core/date-format.ts";

const MONTH = `(?:${MONTHS.map((month) => `${month.slice(0, 3)}(?:${month.slice(3)})?`).join("|")}|Sept)`;

/** A date as headers and footers have it, with the slips that they are filed with. */
export const DATE = String.raw`(?:\b${MONTH}[.,]? ?\d\d?(?:st|nd|rd|th)?(?: ?[,.][ ,]{0,3}| )\d{3,4}\b|(?<![\w/-])\d\d?[/-]\d\d?[/-](?:\d{4}|\d\d)(?![\w/]|-\w)|\b\d{4}-\d\d-\d\d\b|\b\d\d?[- ]${MONTH}[- ](?:\d{4}|\d\d)\b)`;

export const MONTH_AND_YEAR = String.raw`\b${MONTH},? \d{4}\b`;

const FORMATS = [
  ...["mmm d, yyyy", "mmm. d, yyyy", "mmmm dd, yyyy", "mmm dd, yyyy", "mmmm d yyyy", "mmm d yyyy", "yyyy-mm-dd"],
  ...["mm/dd/yyyy", "m/d/yyyy", "mm/dd/yy", "m/d/yy", "mm-dd-yyyy", "m-d-yyyy", "mm-dd-yy", "m-d-yy"],
  ...["d mmmm yyyy", "d-mmm-yyyy", "d-mmm-yy", "mmmm yyyy", "mmmm, yyyy", "mmm yyyy", "mm/yyyy", "m/yyyy"],
];

export function dateWritten(text: string): CalendarDate | undefined {
  const whole = text
    .replace(/^([a-z]+),? (?=\d{4}$)/i, "$1 1, ")
    .replace(/^(\d\d?)\/(?=\d{4}$)/, "$1/1/")
    .replace(/(?<=^\d\d?[/-]\d\d?[/-])\d\d$/, (year) => `${year < "70" ? 20 : 19}${year}`);
  return tryDate(whole.replace(/^([a-z]+)[.,]? ?(\d\d?)\D+/i, "$1 $2, "));
}

/** The formats that would write a date so. The usual `June 1, 2024` is the empty one. May is both short and long. */
export function formatsOf(text: string): string[] {
  const date = dateWritten(text);
  const named = /[a-z]/i.test(text);
  const cased = FORMATS.filter((format) => format.includes("mmm") === named).flatMap((format) =>
    named ? [format, format.toUpperCase()] : format,
  );
  return date
    ? ["", "MMMM D, YYYY", ...cased].filter((format) => dateIn(format, date) === text.replace(/^(sep)t\b/i, "$1"))
    : [];
}
