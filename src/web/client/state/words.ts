export { countOf } from "../../../core/wording.ts";

const SHORT_DATE = new Intl.DateTimeFormat("en-US", { dateStyle: "medium", timeZone: "UTC" });

/** `Nov 1, 2025`. */
export function shortDate(date: string): string {
  return SHORT_DATE.format(new Date(date));
}

export function capital(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** The class names that are given. */
export function classes(...names: (string | false | undefined)[]): string {
  return names.filter(Boolean).join(" ");
}

const LONG_MONTH = new Intl.DateTimeFormat("en-US", { month: "long", year: "numeric", timeZone: "UTC" });

/** `November 2025`. */
export function longMonth(month: string): string {
  return LONG_MONTH.format(new Date(`${month}-01`));
}

export function commissionOptions(jurisdictions: readonly string[]): (readonly [string, string])[] {
  return jurisdictions
    .map((each) => [each, each === "general" ? "Any other state" : capital(each)] as const)
    .toSorted(([a], [b]) => Number(a === "general") - Number(b === "general"));
}
