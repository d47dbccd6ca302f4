import type { Schedule } from "../../book/resolved-schedule.ts";
import { type CalendarDate, formatDate } from "../../core/date.ts";
import { type Finding, type Place, warning } from "../../core/finding.ts";
import type { Composed } from "../../filing/compose.ts";
import { dateOnSheets } from "../../sheets/page.ts";
import { printedTariff } from "../../sheets/print.ts";
import { authorsQuotes, pinpoint, placeOfKey, sheetQuotes } from "../filing-text.ts";
import type { Rule } from "../rule.ts";
import { tenseOf } from "../tense.ts";

/** A typed date that was right for an earlier filing, or that just misses this one's. */
export const typedDates: Rule = (composed) =>
  composed.filing.terms.opening ? [] : [...effectiveDates(composed), ...scheduleDates(composed)];

const TAKES_EFFECT = /\b(?:effective|effect|beginning|begins?|starting|starts?|commencing)(?: \w+){0,5} $/i;
const OF_THIS_FILING =
  /\b(?:this filing|these (?:sheets|rates|changes)|the new rates)\b(?!.*\b(?:next|until|pipeline))/i;

function isSlipFor(typed: CalendarDate, meant: CalendarDate): boolean {
  const sorted = (date: string): string => [...date].sort().join("");
  const [year, rest] = [typed.slice(0, 4), typed.slice(5)];
  if (year === meant.slice(0, 4)) return rest === `${meant.slice(8)}-${meant.slice(5, 7)}`;
  return rest === meant.slice(5) && (Number(year) + 1 === Number(meant.slice(0, 4)) || sorted(typed) === sorted(meant));
}

function effectiveDates(composed: Composed): Finding[] {
  const { book, filing, tariff } = composed;
  const { effective } = filing.terms;
  const sound = [effective, filing.effective, dateOnSheets(book, filing)];
  const earlier = [filing.replaces, tariff.before?.filing];
  return authorsQuotes(composed).flatMap((quote) => {
    const { date, place, text, before } = quote;
    if (!date || !place || sound.includes(date) || !TAKES_EFFECT.test(before)) return [];
    if (tenseOf(quote, filing.issued.slice(0, 4)) !== "proposed") return [];
    const old = earlier.find((other) => other?.terms.effective === date);
    if (!old && !isSlipFor(date, effective) && !(date >= filing.issued && OF_THIS_FILING.test(before))) return [];
    const message = `The letter says ${text}${old ? `, the date of ${old.advice}` : ""}, but this filing takes effect on ${formatDate(effective)}`;
    const hint = "Write {{effective}} in its place, if that is the date meant.";
    const finding = warning(old ? "stale-figure" : "near-miss", pinpoint(book, place, text), message, hint);
    return [{ ...finding, related: placeOfKey(filing, "effective") }];
  });
}

function datesOf(schedule: Schedule | undefined): Map<string, { value: CalendarDate; place?: Place }> {
  const { expires, places } = schedule?.terms ?? {};
  const expiry = expires ? [["expires", { value: expires, place: places?.expires }] as const] : [];
  return new Map([...expiry, ...(schedule?.dates ?? [])]);
}

const SETS_A_TERM = /\b(?:expires?|ends?|until|through|runs?|effective|in effect|no later than|by $)/i;

/** A pilot is extended, and a sheet or the letter still gives its old last day. */
function scheduleDates(composed: Composed): Finding[] {
  const { book, filing, tariff } = composed;
  return [...tariff.touched].flatMap((number) => {
    const dates = datesOf(tariff.schedules.get(number));
    const current = new Set([filing.effective, ...[...dates.values()].map(({ value }) => value)]);
    const replaced = [...datesOf(tariff.before?.schedules.get(number))].filter(([, { value }]) => !current.has(value));
    if (replaced.length === 0) return [];
    const sheets = printedTariff(tariff).schedules.get(number)?.sheets ?? [];
    const quotes = sheets.flatMap(sheetQuotes);
    const printed = new Set(quotes.map(({ date, tag }) => date ?? tag?.value));
    return [...quotes, ...authorsQuotes(composed)].flatMap((quote) => {
      const [name = ""] = replaced.find(([, { value }]) => value === quote.date) ?? [];
      const now = dates.get(name);
      if (!now || !quote.place || tenseOf(quote, filing.issued.slice(0, 4)) !== "proposed") return [];
      // Once the sheets give the new date, the old one is history unless a sentence still offers it as a term.
      if (printed.has(now.value) && !SETS_A_TERM.test(quote.before)) return [];
      const message = `${quote.text} is superseded: ${number}!${name} is now ${formatDate(now.value)}`;
      const hint = `Write {{${number}!${name}}} in its place. If the old date is meant, call it the previous one.`;
      return [
        { ...warning("stale-figure", pinpoint(book, quote.place, quote.text), message, hint), related: now.place },
      ];
    });
  });
}
