import type { Schedule } from "../../book/resolved-schedule.ts";
import { formatDate, MONTHS } from "../../core/date.ts";
import { warning } from "../../core/finding.ts";
import { commissionRule, termsOf } from "../commission-rule.ts";
import { placeOfKey } from "../filing-text.ts";
import { rateMoves } from "../rate-moves.ts";

function isResidential({ terms, title, service }: Schedule): boolean {
  return terms.class ? terms.class === "residential" : /(?<!non-?)\bresidential/i.test(`${title} ${service}`);
}

/** A warning, because a decrease filed for the same day may be netted against the increase. */
export const winterIncrease = commissionRule("winter-increase", ({ tariff, filing }, rule) => {
  const months = termsOf(rule, "months");
  if (!months.includes(MONTHS[Number(filing.effective.slice(5, 7)) - 1] ?? "")) return [];
  const place = placeOfKey(filing, filing.terms.approved_effective ? "approved_effective" : "effective");
  return rateMoves(tariff)
    .filter(({ schedule, rises }) => rises && isResidential(schedule))
    .map(({ schedule }) =>
      warning(
        "winter-increase",
        place,
        `Residential rates on ${schedule.name} would rise on ${formatDate(filing.effective)}, and no increase may take effect from ${months[0]} through ${months.at(-1)}`,
        "Choose a date outside those months. Whether a decrease filed for the same day offsets it is unconfirmed.",
      ),
    );
});
