import { formatDate } from "../../core/date.ts";
import { warning } from "../../core/finding.ts";
import { shownOf } from "../../sheets/revision.ts";
import { placeOfKey } from "../filing-text.ts";
import type { Rule } from "../rule.ts";

/** No sheet can cancel one that did not yet exist. The usual cause is last year's number in a date. */
export const oddDates: Rule = ({ sheets: { revisions, before }, filing }) => {
  for (const { sheet, designation, cancels, stamp } of revisions) {
    const canceled = before.get(sheet);
    const [own, earlier] = [shownOf(stamp).issued, canceled && shownOf(canceled.stamp).issued];
    if (!canceled || !own || !earlier || own >= earlier || !cancels?.startsWith(canceled.designation)) continue;
    const message = `${designation} is issued on ${formatDate(own)}, but cancels ${canceled.designation}, which was issued later, on ${formatDate(earlier)}`;
    const finding = warning("odd-date", placeOfKey(filing, "issued"), message, "Check both dates, and their years.");
    return [{ ...finding, related: placeOfKey(canceled.filing, "issued") }];
  }
  return [];
};
