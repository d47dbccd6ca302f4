import { lastDayToFile, receivedOn } from "../../book/business-days.ts";
import { chainOf } from "../../book/order.ts";
import { daysBetween, formatDate } from "../../core/date.ts";
import { warning } from "../../core/finding.ts";
import { countOf } from "../../core/wording.ts";
import { placeOfKey } from "../filing-text.ts";
import type { Rule } from "../rule.ts";

/** A schedule may ask for a longer lead than the statute does. An amendment has the lead of what it amends. */
export const scheduleLead: Rule = ({ book: { profile }, filing, tariff }) => {
  const { opening, authority, effective, less_than_statutory_notice: application } = filing.terms;
  if (opening || authority || application) return [];
  const [first = filing] = chainOf(filing);
  const given = Math.max(daysBetween(receivedOn(profile, first.issued), effective), 0);
  return [...tariff.touched].flatMap((number) => {
    const schedule = tariff.schedules.get(number);
    const days = schedule?.terms.lead_days ?? 0;
    if (!schedule || given >= days || days <= profile.notice.days) return [];
    const message = `${schedule.name} asks for a filing ${days} days ahead, and this one is ${countOf(given, "day")} ahead`;
    const hint = `File by ${formatDate(lastDayToFile(profile, effective, days))}, or ask the commission to waive the lead.`;
    return [
      {
        ...warning("short-lead", placeOfKey(filing, "issued"), message, hint),
        related: schedule.terms.places.lead_days,
      },
    ];
  });
};
