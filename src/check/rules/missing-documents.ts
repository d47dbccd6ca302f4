import { warning } from "../../core/finding.ts";
import { commissionRule, termsOf } from "../commission-rule.ts";
import { rateMoves } from "../rate-moves.ts";

/** A book's own list of documents replaces the jurisdiction's, and may drop one that the commission wants. */
export const missingDocuments = commissionRule("missing-document", ({ book: { profile }, tariff }, rule) =>
  [...termsOf(rule, "always"), ...(rateMoves(tariff).length > 0 ? termsOf(rule, "with new rates") : [])]
    .filter((name) => !profile.documents.some((each) => each === name))
    .map((name) =>
      warning(
        "missing-document",
        profile.places.documents ?? profile.place,
        `The package has no ${name.replace("-", " ")}`,
        `Add ${name} to this list.`,
      ),
    ),
);
