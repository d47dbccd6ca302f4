import { type Hint, warning } from "../../core/finding.ts";
import { listInWords } from "../../core/wording.ts";
import { commissionRule } from "../commission-rule.ts";
import { letterPlace, paperBlocks } from "../filing-text.ts";
import { omissionsIn } from "../omissions.ts";
import { rateMoves } from "../rate-moves.ts";

/** What must be said of each schedule whose rates rise, in the letter or the summary that goes with it. */
export const increaseContents = commissionRule("increase-omits", (composed, rule) => {
  const omitted = omissionsIn(paperBlocks(composed, "advice-letter", "rate-summary"), composed.facts, rule);
  return rateMoves(composed.tariff).flatMap(({ schedule, rises, impact }) => {
    const lacking = rises ? omitted(schedule.number) : [];
    if (lacking.length === 0) return [];
    const message = `Rates rise on ${schedule.name}, but the filing does not give its ${listInWords(lacking, "or")}`;
    const hint: Hint = impact
      ? "Put {{> effect-table}} in the letter."
      : ["Give the schedule a row in ", { step: "determinants" }, "."];
    return [warning("increase-omits", letterPlace(composed.filing), message, hint)];
  });
});
