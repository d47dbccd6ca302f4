import { chargesOn } from "../../book/tariff.ts";
import { formatDate } from "../../core/date.ts";
import { warning } from "../../core/finding.ts";
import { ownPrints, placeOfKey } from "../filing-text.ts";
import { rateMoves } from "../rate-moves.ts";
import type { Rule } from "../rule.ts";

/** A pilot or rider that has run out by the effective date, although the filing revises it or changes bills that it is on. */
export const expiredSchedules: Rule = (composed) => {
  const { tariff, filing, impact } = composed;
  if (filing.terms.opening) return [];
  const billed = [...impact.schedules, ...rateMoves(tariff)].flatMap(({ schedule }) => chargesOn(tariff, schedule));
  return [...new Set([...ownPrints(composed), ...billed].map(({ schedule }) => schedule))].flatMap((number) => {
    const schedule = tariff.schedules.get(number);
    const expires = schedule?.terms.expires;
    if (!expires || expires >= filing.effective) return [];
    const message = `${schedule.name} expires on ${formatDate(expires)}, before this filing takes effect`;
    const hint = "Give it a later date under expires, or end it with discontinued: true.";
    const related = schedule.terms.places.expires;
    return [{ ...warning("expired", placeOfKey(filing, "effective"), message, hint), related }];
  });
};
