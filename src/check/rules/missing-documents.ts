import { type Hint, warning } from "../../core/finding.ts";
import { isPublicNotice } from "../../filing/papers.ts";
import { commissionRule, termsOf } from "../commission-rule.ts";
import { placeOfKey } from "../filing-text.ts";
import { rateMoves } from "../rate-moves.ts";

/** A book's own list of documents may drop one that the commission wants, and a notice is not made without determinants. */
export const missingDocuments = commissionRule("missing-document", ({ book, tariff, filing, facts }, rule) => {
  const { documents, places, place } = book.profile;
  const moves = rateMoves(tariff);
  const wanted = new Set([
    ...termsOf(rule, "always"),
    ...(moves.length > 0 ? termsOf(rule, "with new rates") : []),
    ...(moves.some(({ rises }) => rises) ? termsOf(rule, "with an increase") : []),
  ]);
  return [...wanted].flatMap((name) => {
    const message = `The package has no ${name.replace("-", " ")}`;
    if (!documents.some((each) => each === name))
      return [warning("missing-document", places.documents ?? place, message, `Add ${name} to this list.`)];
    if (!isPublicNotice(name) || facts.revenue !== undefined) return [];
    const hint: Hint = [{ step: "add-determinants" }, ", since its figures come from them."];
    return [warning("missing-document", placeOfKey(filing, "advice"), message, hint)];
  });
});
