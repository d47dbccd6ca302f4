import { termOf, within } from "../../book/in-force.ts";
import type { Schedule } from "../../book/resolved-schedule.ts";
import type { Tariff } from "../../book/tariff.ts";
import { takesEffect } from "../../book/timeline.ts";
import { formatDate } from "../../core/date.ts";
import { type Finding, type Hint, warning } from "../../core/finding.ts";
import { placeOfKey } from "../filing-text.ts";

/**
 * A sheet's formulas are worked out for the date that was filed. If an extension or an order moves that date past a
 * rider's first or last day, a total on the sheet is not what bills will charge.
 */
export function overtakenRidersIn({ filing, schedules, touched }: Tariff): Finding[] {
  if (!filing || !takesEffect(filing) || filing.effective === filing.terms.effective) return [];
  const [asked, granted] = [filing.terms.effective, filing.effective];
  const readers = [...touched].flatMap((number) => schedules.get(number) ?? []);
  const reads = (reader: Schedule, owner: Schedule): boolean => reader.addsRiders || reader.reads.has(owner.number);
  return [...schedules.values()].flatMap((owner) =>
    owner.charges.flatMap(({ name, label, terms }) => {
      const term = termOf(owner, name);
      const reader = readers.find((each) => each !== owner && reads(each, owner));
      if (!reader || within(term, asked) === within(term, granted)) return [];
      const state = within(term, granted) ? "is in force" : "is not in force";
      const message = `${reader.name} was worked out for ${formatDate(asked)}, but on ${formatDate(granted)} ${label} in ${owner.name} ${state}`;
      const hint: Hint = [
        "A total on its sheet may differ from the bills. ",
        { step: "substitute", advice: filing.advice },
      ];
      return [{ ...warning("overtaken-rider", placeOfKey(filing, "effective"), message, hint), related: terms.place }];
    }),
  );
}
