import { hasLock } from "../book/filing.ts";
import { faultsUnder, lineageOf, type Tariff } from "../book/tariff.ts";
import { takesEffect } from "../book/timeline.ts";
import { errorsBlocking, errorsIn, type Finding, keepRefusal, sortFindings } from "../core/finding.ts";
import type { Composed } from "../filing/compose.ts";
import { sheetsOf } from "../sheets/filing-sheets.ts";
import { applyAccept } from "./accept.ts";
import { REVIEW_RULES } from "./review-rules.ts";
import type { Rule } from "./rule.ts";
import { amendedFiling } from "./rules/amended-filing.ts";
import { confidentialMaterial } from "./rules/confidential-material.ts";
import { crossingDrafts } from "./rules/crossing-drafts.ts";
import { droppedRiders } from "./rules/dropped-rider.ts";
import { expectedFigures } from "./rules/expected-figures.ts";
import { guessedSymbols } from "./rules/guessed-symbols.ts";
import { changedSources, importedSheets } from "./rules/imported-sheets.ts";
import { laterFilings } from "./rules/later-filings.ts";
import { leftOver } from "./rules/left-over.ts";
import { linkedFigures } from "./rules/linked-figures.ts";
import { lockFaults, locks } from "./rules/locks.ts";
import { pageFit } from "./rules/page-fit.ts";
import { renumberedReferences } from "./rules/renumbered-references.ts";
import { someSheet } from "./rules/some-sheet.ts";
import { staleContinued } from "./rules/stale-continued.ts";
import { staleCopies } from "./rules/stale-copies.ts";
import { unitChanges } from "./rules/unit-changes.ts";
import { unusedNames } from "./rules/unused-names.ts";
import { TIMELINE_RULES } from "./timeline-rules.ts";

/** These hold up even in a book that has other faults, so they always run. */
const FIRST_RULES: readonly Rule[] = [
  unusedNames,
  expectedFigures,
  linkedFigures,
  changedSources,
  pageFit,
  amendedFiling,
  confidentialMaterial,
];

/** A figure that could not be read would make these cry wolf, so they wait until all can be. */
const RULES: readonly Rule[] = [
  locks,
  laterFilings,
  crossingDrafts,
  ...TIMELINE_RULES,
  staleCopies,
  staleContinued,
  someSheet,
  unitChanges,
  droppedRiders,
  renumberedReferences,
  guessedSymbols,
  ...importedSheets,
  ...leftOver,
  ...REVIEW_RULES,
];

function sourceFaults(tariff: Tariff): Finding[] {
  return [...faultsUnder(tariff), ...lineageOf(tariff).flatMap((each) => sheetsOf(each).findings)];
}

/** Every finding on a filing and on what it rests on, gravest first. */
export async function check(composed: Composed): Promise<Finding[]> {
  const { tariff, filing, impact, workpapers } = composed;
  const findings = sourceFaults(tariff);
  const sound = errorsBlocking("sheets", findings).length === 0;
  findings.push(...impact.findings, ...impact.notes, ...workpapers.findings, ...composed.findings);
  for (const rule of sound ? [...FIRST_RULES, ...RULES] : FIRST_RULES) {
    try {
      for (const finding of await rule(composed)) findings.push(finding);
    } catch (thrown) {
      keepRefusal(findings, thrown);
    }
  }
  return sortFindings(applyAccept(findings, composed.book, filing));
}

/** The errors that make a tariff's figures unfit to bill from. They include a filed figure that was edited. */
export function faultsInFigures(tariff: Tariff): Finding[] {
  const errors = errorsIn([...faultsUnder(tariff), ...unusedNames({ tariff })]);
  const locked = lineageOf(tariff).filter(({ filing }) => filing && takesEffect(filing) && hasLock(filing));
  return sortFindings(errors.length > 0 ? errors : errorsIn(locked.flatMap(lockFaults)));
}

/** Those, and the errors in its sheets, which make it unfit to compare or publish. */
export function faultsInTariff(tariff: Tariff): Finding[] {
  return sortFindings([...errorsIn(sourceFaults(tariff)), ...faultsInFigures(tariff)]);
}
