import { warning } from "../../core/finding.ts";
import { namedList } from "../../core/wording.ts";
import { commissionRule, termsOf } from "../commission-rule.ts";
import { ownPrints } from "../filing-text.ts";

/** `publish` makes its own index. This is for a book that holds the index as sheets. */
export const staleIndex = commissionRule("stale-index", (composed, rule) => {
  const { schedules, touched, before } = composed.tariff;
  const titles = termsOf(rule, "titles").map((title) => title.toLowerCase());
  const index = [...schedules.values()].find(({ title }) => titles.includes(title.toLowerCase()));
  if (!index || ownPrints(composed).some(({ schedule }) => schedule === index.number)) return [];
  const listed = [...touched].filter((number) => schedules.get(number)?.title !== before?.schedules.get(number)?.title);
  if (listed.length === 0) return [];
  const message = `The filing adds, renames or discontinues ${namedList("Schedule", listed)}, but does not revise the index`;
  const place = index.terms.title?.place ?? index.source.place;
  return [warning("stale-index", place, message, "Revise the index sheet in this filing.")];
});
