import { isBilled } from "../../book/dated-formula.ts";
import { chargesOn } from "../../book/tariff.ts";
import { type CalendarDate, formatDate } from "../../core/date.ts";
import { type Finding, type Place, warning } from "../../core/finding.ts";
import { ownPrints, placeOfKey } from "../filing-text.ts";
import { rateMoves } from "../rate-moves.ts";
import type { Rule } from "../rule.ts";

/** A pilot or rider that has run out by the effective date, although the filing revises it, reads it, or changes bills that it is on. */
export const expiredSchedules: Rule = (composed) => {
  const { tariff, filing, impact } = composed;
  if (filing.terms.opening) return [];
  const lapsed = (what: string, terms: { expires?: CalendarDate; places: { expires?: Place } }): Finding[] => {
    if (!terms.expires || terms.expires >= filing.effective) return [];
    const message = `${what} expires on ${formatDate(terms.expires)}, before this filing takes effect`;
    const hint = "Give it a later date under expires, or discontinue it.";
    return [{ ...warning("expired", placeOfKey(filing, "effective"), message, hint), related: terms.places.expires }];
  };
  const revised = new Set(ownPrints(composed).map(({ schedule }) => schedule));
  const billed = [...impact.schedules, ...rateMoves(tariff)].flatMap(({ schedule }) => chargesOn(tariff, schedule));
  // An ended rider reads as nothing, but the values of an ended provision would go on printing.
  const read = [...revised]
    .flatMap((number) => [...(tariff.schedules.get(number)?.reads ?? [])])
    .flatMap((number) => tariff.schedules.get(number) ?? [])
    .flatMap((source) => (isBilled(source) ? [] : [source.number]));
  return [...new Set([...revised, ...billed.map(({ schedule }) => schedule), ...read])].flatMap((number) => {
    const schedule = tariff.schedules.get(number);
    if (!schedule) return [];
    const charges = revised.has(number) ? schedule.charges : [];
    return [
      ...lapsed(schedule.name, schedule.terms),
      ...charges.flatMap(({ label, terms }) => lapsed(`${label} in ${schedule.name}`, terms)),
    ];
  });
};
