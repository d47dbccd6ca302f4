import type { Rule } from "./rule.ts";
import { amortizationLimit } from "./rules/amortization-limit.ts";
import { amortizationPeriod } from "./rules/amortization-period.ts";
import { blockOrder } from "./rules/block-order.ts";
import { carriedDates } from "./rules/carried-dates.ts";
import { exactNotice } from "./rules/exact-notice.ts";
import { expiredSchedules } from "./rules/expired-schedules.ts";
import { falseComparisons } from "./rules/false-comparisons.ts";
import { followingSheets } from "./rules/following-sheets.ts";
import { gasCostInterval } from "./rules/gas-cost-interval.ts";
import { increaseContents } from "./rules/increase-contents.ts";
import { largeChanges } from "./rules/large-changes.ts";
import { lastFiling } from "./rules/last-filing.ts";
import { figuresLeftBehind, typedOverValues } from "./rules/left-behind.ts";
import { letterContents } from "./rules/letter-contents.ts";
import { letterFigureFaults } from "./rules/letter-figures.ts";
import { listNumbering } from "./rules/list-numbering.ts";
import { missingDetails } from "./rules/missing-details.ts";
import { missingDeterminants } from "./rules/missing-determinants.ts";
import { missingDocuments } from "./rules/missing-documents.ts";
import { missingReason } from "./rules/missing-reason.ts";
import { movedTogether } from "./rules/moved-together.ts";
import { notice } from "./rules/notice.ts";
import { noticeContents } from "./rules/notice-contents.ts";
import { oddDates } from "./rules/odd-dates.ts";
import { oddDeterminants } from "./rules/odd-determinants.ts";
import { profileRules } from "./rules/profile-rules.ts";
import { rateContents } from "./rules/rate-contents.ts";
import { reusedSheets } from "./rules/reused-sheets.ts";
import { riderTargets } from "./rules/rider-targets.ts";
import { roundedRows } from "./rules/rounded-rows.ts";
import { sampleNames } from "./rules/sample-names.ts";
import { scheduleLead } from "./rules/schedule-lead.ts";
import { staleIndex } from "./rules/stale-index.ts";
import { tableTotals } from "./rules/table-totals.ts";
import { tierRules } from "./rules/tiers.ts";
import { typedBlocks } from "./rules/typed-blocks.ts";
import { typedDates } from "./rules/typed-dates.ts";
import { typedFigures } from "./rules/typed-figures.ts";
import { undefinedAcronyms } from "./rules/undefined-acronyms.ts";
import { unknownReferences } from "./rules/unknown-references.ts";
import { unmentionedRiders } from "./rules/unmentioned-riders.ts";
import { unprintedCharges } from "./rules/unprinted-charges.ts";
import { winterIncrease } from "./rules/winter-increase.ts";
import { wrongDirection } from "./rules/wrong-direction.ts";

/** What commission staff look for. */
export const REVIEW_RULES: readonly Rule[] = [
  profileRules,
  // Figures
  letterFigureFaults,
  falseComparisons,
  typedFigures,
  typedDates,
  carriedDates,
  figuresLeftBehind,
  typedOverValues,
  wrongDirection,
  tableTotals,
  movedTogether,
  typedBlocks,
  roundedRows,
  blockOrder,
  largeChanges,
  oddDeterminants,
  // Sheets
  reusedSheets,
  listNumbering,
  unknownReferences,
  riderTargets,
  unmentionedRiders,
  unprintedCharges,
  staleIndex,
  ...followingSheets,
  // Dates
  notice,
  exactNotice,
  scheduleLead,
  oddDates,
  ...tierRules,
  expiredSchedules,
  winterIncrease,
  gasCostInterval,
  // Contents
  missingDeterminants,
  missingReason,
  letterContents,
  rateContents,
  increaseContents,
  noticeContents,
  missingDocuments,
  ...missingDetails,
  sampleNames,
  undefinedAcronyms,
  amortizationLimit,
  amortizationPeriod,
  lastFiling,
];
