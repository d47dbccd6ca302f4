import { GIVEN_FIELDS } from "../../book/forms.ts";
import { dateIn } from "../../core/date-format.ts";
import { ordinalNumber } from "../../core/numbering.ts";
import { BLANK } from "../../document/filed/layout.ts";
import { givenIn, ordinalLike } from "../fields.ts";
import { shownOf } from "../revision.ts";
import type { Cited } from "./view.ts";

/** What one sheet can cite of another. */
export const CITABLE: readonly string[] = [
  ...["designation", "serial", "edition", "ordinal", "revision", "advice", "issued", "effective"],
  ...GIVEN_FIELDS,
];

/** Parts a citation that the filed page spreads over several lines. */
export const LINE_END = "/";

/** `Fifth Revised` of `Fifth Revised Sheet No. 3`. */
export function editionOf({ fields, designation }: Cited): string {
  return fields?.edition || designation.replace(/ (Cal\. P\.U\.C\. )?(Sheet|Page|Leaf)\b.*/i, "");
}

function editionLike(revision: Cited, filed: string | undefined): string {
  const [inDigits] = /^\d+(st|nd|rd|th)\b/i.exec(filed ?? "") ?? [];
  if (revision.number > 0 && inDigits) return ordinalNumber(revision.number) + filed?.slice(inDigits.length);
  // A contents sheet that gives no edition for an Original sheet goes on so.
  return revision.number === 0 && filed === "" ? "" : editionOf(revision);
}

/** A revision's field, in the manner of `filed`. It is undefined where the sheet has none. */
export function citedText(revision: Cited, field: string, filed?: string, format?: string): string | undefined {
  const { designation, number, fields, stamp, print, filing } = revision;
  switch (field) {
    case "designation":
      return designation;
    case "serial":
      return (/^\d+$/.test(filed ?? "") ? fields?.serial?.replace(/\D.*/, "") : fields?.serial) || undefined;
    case "edition":
      return editionLike(revision, filed);
    case "ordinal":
      return number === 0
        ? "Original"
        : ordinalLike(
            /^\d/.test(filed ?? "") ? "121st" : (print.origin?.form.ordinals ?? "One Hundred Twenty-First"),
            number,
          );
    case "revision":
      return String(number);
    case "advice":
      return shownOf(stamp).advice;
    case "issued":
    case "effective": {
      const date = shownOf(stamp)[field];
      return date && dateIn(format, date);
    }
    default: {
      const given: Record<string, string | undefined> = { ...stamp.authority, ...givenIn(filing), ...fields };
      return given[field] || BLANK;
    }
  }
}

/** The words for one line of several. The last lines keep as many as they were filed with, and the first takes the rest. */
export function lineOf(text: string, filed: string, line: number): string {
  const words = text.split(" ");
  const lines = filed.split(LINE_END);
  for (let at = lines.length - 1; at > 0; at--) {
    const count = Math.max(Math.min(lines[at]?.split(" ").length ?? 0, words.length - at), 1);
    const own = words.splice(-count);
    if (at === line - 1) return own.join(" ");
  }
  return words.join(" ");
}

function essence(text: string): string {
  const words = text
    .toLowerCase()
    .replace(/\band\b/g, "")
    .replace(/hundredth/, "hundred")
    .replace(/\brev(ised|ision)?\b/, "");
  return words.replace(/[^\p{L}\d]/gu, "");
}

/** Whether a citation names this very revision, however it is spelled. */
export function cites(text: string, revision: Cited, field: string): boolean {
  const now = citedText(revision, field, text);
  if (now === undefined || essence(now) === essence(text)) return true;
  return field === "edition" && essence(text) !== "" && essence(revision.designation).startsWith(essence(text));
}
