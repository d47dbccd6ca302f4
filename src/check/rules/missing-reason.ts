import { type Hint, warning } from "../../core/finding.ts";
import { wordsIn } from "../../document/words.ts";
import { commissionRule } from "../commission-rule.ts";
import { letterPlace } from "../filing-text.ts";

/** The tables say what changes. Only the author can say why. */
export const missingReason = commissionRule("missing-reason", ({ narrative, filing }) => {
  if (wordsIn(narrative.filter(({ kind }) => kind !== "heading")).length > 0) return [];
  const hint: Hint = ["Say what changes and why in ", { step: "letter" }, "."];
  return [warning("missing-reason", letterPlace(filing), "The letter gives no reason for the filing", hint)];
});
