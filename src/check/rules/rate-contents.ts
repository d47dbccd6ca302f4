import { changedFigures, hasExpired, presentFigure } from "../../calc/rate-changes.ts";
import { warning } from "../../core/finding.ts";
import { fullName } from "../../core/formula.ts";
import { listInWords } from "../../core/wording.ts";
import { commissionRule } from "../commission-rule.ts";
import { paperBlocks } from "../filing-text.ts";
import { omissionsIn } from "../omissions.ts";

/** What must be said of each rate that changes, in the letter or the summary that goes with it. */
export const rateContents = commissionRule("rate-change-omits", (composed, rule) => {
  const { tariff, facts } = composed;
  const omitted = omissionsIn(paperBlocks(composed, "advice-letter", "rate-summary"), facts, rule);
  return changedFigures(tariff.before, tariff)
    .filter((row) => !hasExpired(row, tariff) && presentFigure(row))
    .flatMap(({ role, present, proposed, schedule, name, label }) => {
      // No percent can be taken of a rate that was nothing or a credit, or that changed its unit.
      if (role !== "rate" || !proposed || !present?.figure.value.gt(0) || present.figure.unit !== proposed.figure.unit)
        return [];
      const lacking = omitted(fullName(schedule.number, name));
      if (lacking.length === 0) return [];
      const message = `For ${label} in ${schedule.name}, the filing does not give ${listInWords(lacking, "or")}`;
      const hint = "Keep rate-summary among the profile's documents, with its table of present and proposed rates.";
      return [warning("rate-change-omits", proposed.formula.place, message, hint)];
    });
});
