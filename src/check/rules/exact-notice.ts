import { fullNoticeDate, lastDayToFile } from "../../book/business-days.ts";
import { formatDate } from "../../core/date.ts";
import { warning } from "../../core/finding.ts";
import { commissionRule } from "../commission-rule.ts";
import { placeOfKey } from "../filing-text.ts";

/** Whether the bare number of days always suffices depends on how a commission counts them. */
export const exactNotice = commissionRule("exact-notice", ({ book: { profile }, filing }) => {
  const { effective, authority, less_than_statutory_notice: application } = filing.terms;
  if (authority || application || fullNoticeDate(profile, filing.issued) !== effective) return [];
  const { days } = profile.notice;
  const hint = `File by ${formatDate(lastDayToFile(profile, effective, days + 1))}, in case the commission wants a day more.`;
  return [
    warning("exact-notice", placeOfKey(filing, "issued"), `The filing gives exactly ${days} days of notice`, hint),
  ];
});
