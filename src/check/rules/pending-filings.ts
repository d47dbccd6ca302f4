import { sameChain } from "../../book/order.ts";
import { suspendedThrough } from "../../book/suspension.ts";
import { tierOf } from "../../book/tiers.ts";
import { compliedWith, stateOn, unapprovedBefore } from "../../book/timeline.ts";
import { formatDate } from "../../core/date.ts";
import { type Hint, warning } from "../../core/finding.ts";
import { placeOfKey } from "../filing-text.ts";
import type { Rule } from "../rule.ts";

/** A filed filing counts from its date, and the book cannot know that the commission has held it back, unless its tier needs no approval first. */
const unapprovedBase: Rule = ({ book, filing }) =>
  (filing.status === "draft" ? unapprovedBefore(book.filings, filing) : [])
    .filter((other) => !tierOf(book.profile, other)?.effectivePending)
    .map(({ advice, effective, terms }) => {
      const due = effective < filing.issued;
      const message = `This filing builds on ${advice}, which ${due ? "was" : "is"} to take effect on ${formatDate(effective)} and is not yet approved`;
      const hint: Hint = due
        ? [
            "Its rates count as present rates. If they took effect: ",
            { step: "record", advice, status: "approved" },
            ". If they were held back: ",
            { step: "record", advice, status: "suspended" },
          ]
        : "The letter says so. If the commission suspends or changes that filing, this one may need a substitute.";
      return {
        ...warning("unapproved-base", placeOfKey(filing, "effective"), message, hint),
        related: terms.places.status,
      };
    });

/** When a suspension runs out, the rates may take effect with no order. */
const endingSuspensions: Rule = ({ book, filing }) =>
  (filing.status === "draft" ? stateOn(book.filings, filing.effective).pending : []).flatMap((other) => {
    const through = suspendedThrough(book.profile, other);
    const own = [filing, compliedWith(filing)].some((each) => each && sameChain(each, other));
    if (!through || through >= filing.effective || own) return [];
    const message = `The suspension of ${other.advice} ends on ${formatDate(through)}, before this filing takes effect, and this filing leaves it out`;
    const hint: Hint = [
      "Record the order or the suspension's new last day, or ",
      { step: "comply", advice: other.advice },
    ];
    return [
      {
        ...warning("suspension-ends", placeOfKey(filing, "effective"), message, hint),
        related: other.terms.places.status,
      },
    ];
  });

export const pendingFilings: readonly Rule[] = [unapprovedBase, endingSuspensions];
