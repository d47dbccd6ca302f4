import { error } from "../../core/finding.ts";
import { commissionRule } from "../commission-rule.ts";
import { ownPrints } from "../filing-text.ts";

/** A reserved sheet was never discontinued: it stays in the book with text that says so. */
export const reusedSheets = commissionRule("reused-sheet", (composed) =>
  ownPrints(composed).flatMap(({ sheet, place }) => {
    const last = composed.sheets.before.get(sheet);
    if (!last?.discontinued) return [];
    const message = `${last.filing.advice} discontinued Sheet ${sheet}, and its number may not be used again`;
    const hint = "Give the sheet another number. To keep a number for later, file the sheet with the text Reserved.";
    return [{ ...error("reused-sheet", place, message, hint), related: last.filing.terms.places.advice }];
  }),
);
