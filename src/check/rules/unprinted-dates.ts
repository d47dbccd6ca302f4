import type { Schedule } from "../../book/resolved-schedule.ts";
import { type CalendarDate, formatDate } from "../../core/date.ts";
import { type Place, warning } from "../../core/finding.ts";
import { fullName } from "../../core/formula.ts";
import { textOfBlocks } from "../../document/words.ts";
import { printedTariff } from "../../sheets/print.ts";
import type { Rule } from "../rule.ts";

interface Bound {
  date: CalendarDate;
  place: Place;
  what: string;
}

/** The days on which bills change by themselves, by the names under which a text prints them. */
function boundsOf(schedule: Schedule | undefined): Map<string, Bound> {
  const bounds = new Map<string, Bound>();
  if (!schedule) return bounds;
  const { name, terms } = schedule;
  if (terms.expires)
    bounds.set("expires", { date: terms.expires, place: terms.places.expires ?? terms.place, what: `${name} ends` });
  for (const [charge, own] of terms.charges ?? []) {
    for (const [key, verb] of [
      ["starts", "starts"],
      ["expires", "ends"],
    ] as const) {
      const date = own?.[key];
      if (date)
        bounds.set(`${charge}.${key}`, {
          date,
          place: own.places[key] ?? own.place,
          what: `${own.label} in ${name} ${verb}`,
        });
    }
  }
  return bounds;
}

/** Bills drop a rider on its last day, so the tariff must say when that is. */
export const unprintedDates: Rule = ({ tariff, filing }) =>
  [...(filing.terms.opening ? [] : tariff.touched)].flatMap((number) => {
    const earlier = boundsOf(tariff.before?.schedules.get(number));
    const changed = [...boundsOf(tariff.schedules.get(number))].filter(
      ([name, { date }]) => earlier.get(name)?.date !== date,
    );
    const prints = changed.length > 0 ? [...printedTariff(tariff).schedules] : [];
    const own = prints.flatMap(([each, { sheets }]) => (each === number ? sheets : []));
    const text = own
      .map(({ body }) => textOfBlocks(body))
      .join(" ")
      .replace(/\s+/g, " ")
      .toLowerCase();
    return changed.flatMap(([name, { date, place, what }]) => {
      const [year = "", month, day] = date.split("-");
      const forms = [
        formatDate(date).toLowerCase(),
        date,
        `${Number(month)}/${Number(day)}/${year}`,
        `${month}/${day}/${year}`,
      ];
      const printed =
        prints.some(([, { asked }]) => asked.has(fullName(number, name))) || forms.some((form) => text.includes(form));
      if (printed || (name.endsWith("starts") && date <= filing.effective)) return [];
      const message = `${what} on ${formatDate(date)}, and bills follow that date, but no sheet prints it`;
      return [warning("unprinted-date", place, message, `Print it in the schedule's text with {{${name}}}.`)];
    });
  });
