import type { Rule } from "./rule.ts";
import { complianceConflicts } from "./rules/compliance-conflicts.ts";
import { movedCustomersIn } from "./rules/moved-customers.ts";
import { overtakenRidersIn } from "./rules/overtaken-riders.ts";
import { pendingFilings } from "./rules/pending-filings.ts";
import { renamedTariff, unplacedNames } from "./rules/renamed-tariff.ts";
import { sameDayFilings } from "./rules/same-day-filings.ts";
import { unprintedDates } from "./rules/unprinted-dates.ts";
import { wrongCancels } from "./rules/wrong-cancels.ts";

/** What other filings, the commission and the passing of time do to a filing. */
export const TIMELINE_RULES: readonly Rule[] = [
  ...pendingFilings,
  ...wrongCancels,
  complianceConflicts,
  sameDayFilings,
  renamedTariff,
  unplacedNames,
  ({ tariff }) => movedCustomersIn(tariff),
  ({ tariff }) => overtakenRidersIn(tariff),
  unprintedDates,
];
