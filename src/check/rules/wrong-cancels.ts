import { startOfTariff } from "../../book/issuer.ts";
import { chainOf, sameChain } from "../../book/order.ts";
import { type Tariff, tariffAt } from "../../book/tariff.ts";
import { isLive, takesEffect } from "../../book/timeline.ts";
import { type Finding, warning } from "../../core/finding.ts";
import { sheetsOf } from "../../sheets/filing-sheets.ts";
import { baseDigest } from "../../sheets/lock/digests.ts";
import { placeOfKey } from "../filing-text.ts";
import type { Rule } from "../rule.ts";

/** A filed sheet can keep its number and its words while the sheet that it cancels gives way to another. */
export function wrongCancelsIn(tariff: Tariff): Finding[] {
  const { filing, lock, revisions, planned, outdated } = sheetsOf(tariff);
  if (!lock || !takesEffect(filing) || lock.base === baseDigest(tariff)) return [];
  return revisions.flatMap(({ sheet, number, designation, cancels = "no sheet" }) => {
    const now = planned.find((each) => each.sheet === sheet);
    if (!outdated.has(sheet) || now?.number !== number || !now.cancels) return [];
    const message = `${designation} of ${filing.advice} cancels ${cancels}, but the sheet before it is now ${now.cancels}`;
    return [
      warning("wrong-cancel", placeOfKey(filing, "advice"), message, [{ step: "substitute", advice: filing.advice }]),
    ];
  });
}

/** New filings cannot come to share a designation, but a book may hold two that did. */
const sharedDesignations: Rule = ({ book, filing }) => {
  const own = chainOf(filing).filter(isLive);
  const rivals = book.filings.filter(
    (other) =>
      own.length > 0 &&
      isLive(other) &&
      !other.terms.opening &&
      !sameChain(other, filing) &&
      startOfTariff(book, other) === startOfTariff(book, filing),
  );
  const filed = new Map(
    rivals
      .flatMap((other) => sheetsOf(tariffAt(book, other)).revisions)
      .map((each) => [`${each.sheet} ${each.designation}`, each]),
  );
  return own
    .flatMap((each) => sheetsOf(tariffAt(book, each)).revisions)
    .flatMap(({ sheet, designation, number, cancels, filing: owner }) => {
      const twin = filed.get(`${sheet} ${designation}`);
      // Some tariffs do not number their revisions at all.
      if (!twin || (number > 0 && !cancels)) return [];
      const message = `${owner.advice} and ${twin.filing.advice} both filed a ${designation}`;
      const hint = "Name the advice number with it wherever you cite it, and tell the commission's staff.";
      return [warning("wrong-cancel", placeOfKey(owner, "advice"), message, hint)];
    });
};

export const wrongCancels: readonly Rule[] = [({ tariff }) => wrongCancelsIn(tariff), sharedDesignations];
