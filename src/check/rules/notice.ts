import { closedFor, fullNoticeDate, lastDayToFile, receivedOn } from "../../book/business-days.ts";
import { chainOf } from "../../book/order.ts";
import { daysBetween, formatDate } from "../../core/date.ts";
import { error, type Hint, warning } from "../../core/finding.ts";
import { countOf } from "../../core/wording.ts";
import { saysAny } from "../commission-rule.ts";
import { placeOfKey } from "../filing-text.ts";
import type { Rule } from "../rule.ts";

/** Statutory notice runs from the day on which the commission receives the filing to the date asked for. */
export const notice: Rule = ({ book: { profile }, filing, tariff }) => {
  const { terms, issued } = filing;
  const { effective, authority, less_than_statutory_notice: application } = terms;
  if (terms.opening) return [];
  const [place, related] = [placeOfKey(filing, "effective"), placeOfKey(filing, "issued")];
  if (effective < issued) {
    const message = `The filing would take effect on ${formatDate(effective)}, before it is issued on ${formatDate(issued)}`;
    const kept = effective === filing.replaces?.effective;
    const hint = kept
      ? "It keeps the date of the filing that it amends. Ask the commission's staff whether that needs an order."
      : authority
        ? "If the order reaches back to that day, accept this warning. Otherwise correct one of the dates."
        : "Correct one of the dates.";
    return [{ ...(authority || kept ? warning : error)("effective-before-issued", place, message, hint), related }];
  }
  if (authority) return [];

  const { days, citation, confirmed_for: titles } = profile.notice;
  const given = daysBetween(receivedOn(profile, issued), effective);
  if (application) {
    if (given <= days) return [];
    const message = `The filing applies for less than statutory notice, but gives ${given} days`;
    const hint = "Remove this line, or correct the dates.";
    return [warning("needless-application", placeOfKey(filing, "less_than_statutory_notice"), message, hint)];
  }
  if (Math.max(given, 0) >= days) return [];

  const closed = closedFor(profile, issued);
  const received = closed
    ? `, since the commission is closed for ${closed} and receives it on ${formatDate(receivedOn(profile, issued))}`
    : "";
  const message = `The filing gives ${countOf(Math.max(given, 0), "day")} of notice where ${days} are required${received}`;
  const hint = [
    `File by ${formatDate(lastDayToFile(profile, effective))}, ask for ${formatDate(fullNoticeDate(profile, issued))} or later, or give `,
    { step: "short-notice" },
    ".",
  ] satisfies Hint;
  const [first = filing] = chainOf(filing);
  if (!profile.amendment.needs_own_notice && fullNoticeDate(profile, first.issued) <= effective) {
    const doubt = `${first.advice} gave full notice. Whether that serves for its amendment is unconfirmed: ask the commission's staff.`;
    return [
      {
        ...warning(
          "short-notice",
          place,
          `The amendment itself gives ${countOf(Math.max(given, 0), "day")} of notice`,
          doubt,
        ),
        related,
      },
    ];
  }
  const covered = (number: string): boolean => saysAny(tariff.schedules.get(number)?.title ?? "", titles ?? []);
  if (titles && ![...tariff.touched].some(covered))
    return [
      {
        ...warning("short-notice", place, message, [
          ...hint,
          " For this kind of filing the requirement is unconfirmed.",
        ]),
        related,
      },
    ];
  return [{ ...error("short-notice", place, message, hint), related, citation }];
};
