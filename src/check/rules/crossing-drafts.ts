import { chainOf } from "../../book/order.ts";
import { tariffAt } from "../../book/tariff.ts";
import { warning } from "../../core/finding.ts";
import { namedList } from "../../core/wording.ts";
import { sheetsOf } from "../../sheets/filing-sheets.ts";
import { placeOfKey } from "../filing-text.ts";
import type { Rule } from "../rule.ts";

/** Neither of two drafts sees the other, so both claim the same revision number. */
export const crossingDrafts: Rule = ({ book, filing, sheets }) => {
  if (filing.status !== "draft") return [];
  const others = book.filings.filter(
    (other) => other.status === "draft" && !chainOf(other).includes(filing) && !chainOf(filing).includes(other),
  );
  return others.flatMap((other) => {
    const shared = sheetsOf(tariffAt(book, other)).revisions.flatMap(({ sheet }) =>
      sheets.proposed.has(sheet) ? [sheet] : [],
    );
    if (shared.length === 0) return [];
    const message = `The draft ${other.advice} also revises ${namedList("Sheet", shared)}`;
    const hint =
      "File the one that takes effect first, then check the other: it takes up the changes and the next revision number.";
    return [
      {
        ...warning("crossing-filings", placeOfKey(filing, "advice"), message, hint),
        related: other.terms.places.advice,
      },
    ];
  });
};
