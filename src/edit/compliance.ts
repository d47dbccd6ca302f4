import { type Book, filingNamed } from "../book/book.ts";
import { type HeldChange, heldChanges } from "../book/compliance.ts";
import { textDigest } from "../book/copied-text.ts";
import { exceptedIn, markedForRefund } from "../book/events.ts";
import type { Filing } from "../book/filing.ts";
import { chainOf } from "../book/order.ts";
import { faultsUnder, tariffAt, tariffBefore } from "../book/tariff.ts";
import { answerTo, replacementOf } from "../book/timeline.ts";
import { placeOfKey } from "../check/filing-text.ts";
import { complianceConflicts } from "../check/rules/compliance-conflicts.ts";
import { formatDate } from "../core/date.ts";
import { errorsIn, type Finding, type Hint, refuse, refuseOnErrors } from "../core/finding.ts";
import { groupBy } from "../core/memo.ts";
import { withFiles } from "./change-book.ts";
import { type Drafted, type NewDraft, startDraft } from "./draft.ts";
import { editedFiling, editedSchedule, type Setting, sheetMarks } from "./filing-files.ts";
import { carryLinks } from "./links.ts";
import { valueOfNode } from "./yaml-splice.ts";

export interface ComplianceDrafted extends Drafted {
  /** Each conflict with what took effect meanwhile, and any fault that the changes have in today's tariff. */
  findings: Finding[];
}

/** The filing whose case is to be ended: the one named, or its latest amendment. */
function openCase(book: Book, advice: string, { effective }: NewDraft): Filing {
  const named = filingNamed(book, advice);
  const held = replacementOf(book.filings, named) ?? named;
  const { status, terms } = held;
  const fail = (problem: string, hint: Hint): never =>
    refuse("bad-status", placeOfKey(held, "status"), `${held.advice} ${problem}`, hint);
  const answer = answerTo(book.filings, held);
  if (answer) fail(`has been answered by ${answer.advice}`, [{ step: "amend", advice: answer.advice }]);
  const open = markedForRefund(terms) || exceptedIn(terms).length > 0;
  if (status === "filed" && !open)
    fail(`counts as in force from ${formatDate(held.effective)}`, [
      "First record that it was held back: ",
      { step: "record", advice: held.advice, status: "suspended" },
    ]);
  if (status === "draft" || status === "withdrawn" || (status === "approved" && !open))
    fail(`is ${status}, so it has no case to end`, [{ step: "draft" }]);
  if (effective < held.effective && effective < held.issued)
    refuse(
      "bad-date",
      placeOfKey(held, "issued"),
      `${formatDate(effective)} is before ${held.advice} was issued`,
      "Check the date, and its year.",
    );
  return held;
}

function settingsFor({ path, proposed, present }: HeldChange, held: Filing, schedule: string): Setting[] {
  if (!proposed) return [path.length === 0 ? [["discontinued"], "true"] : [path, "discontinued"]];
  const own: Setting = [path, valueOfNode(proposed)];
  const [group, sheet = "", key] = path;
  if (group !== "sheets" || key !== "text") return [own];
  const marks = held.layers.find((layer) => layer.schedule === schedule)?.notes.get(sheet)?.marks ?? [];
  const based: Setting[] = present?.kind === "text" ? [[[group, sheet, "based_on"], textDigest(present.text)]] : [];
  return [...based, own, sheetMarks(sheet, marks)];
}

/** What the case says of itself, and which holds for the filing that ends it. */
const CARRIED_TERMS = ["subject", "docket", "tariff", "utility", "dba"] as const;

/**
 * Starts the filing that ends a suspended one. It takes only what that filing changed, so whatever took effect meanwhile
 * stays. Where both changed one thing, it keeps what is in force and says so.
 */
export async function startCompliance(book: Book, terms: NewDraft, advice: string): Promise<ComplianceDrafted> {
  const { advice: number } = openCase(book, advice, terms);
  const { book: started, filing: draft } = await startDraft(book, terms);
  const held = filingNamed(started, number);
  refuseOnErrors(chainOf(held).flatMap(({ findings }) => findings));

  const carried = CARRIED_TERMS.flatMap((key): Setting[] => {
    const value = chainOf(held).findLast((each) => each.terms[key])?.terms[key];
    const applies = held.status === "suspended" || held.status === "rejected" || key === "subject" || key === "docket";
    return value && applies && !draft.terms[key] ? [[[key], value]] : [];
  });
  const counted = chainOf(held).findLast((each) => each.determinants);
  if (counted?.terms.determinants) carried.push([["determinants"], counted.terms.determinants.value]);
  const files = new Map([editedFiling(started, draft, [[["complies_with"], held.advice], ...carried])]);
  const changes = heldChanges(started, held, tariffBefore(started, draft)).filter(({ conflict }) => !conflict);
  for (const [schedule, own] of groupBy(changes, (change) => change.schedule))
    files.set(
      ...editedSchedule(
        started,
        draft,
        schedule,
        own.flatMap((change) => settingsFor(change, held, schedule)),
      ),
    );
  const determinants = counted?.terms.determinants ? undefined : counted?.determinants?.[0]?.place.file;
  const table = determinants && started.files.bytes(determinants);
  if (table) files.set(`${draft.folder}/${determinants.replace(/^.*\//, "")}`, table);

  const { book: changed } = await carryLinks(await withFiles(started, files), draft.advice, held.advice);
  const filing = filingNamed(changed, draft.advice);
  const tariff = tariffAt(changed, filing);
  const faults = errorsIn(faultsUnder(tariff)).map((fault): Finding => ({ ...fault, severity: "warning" }));
  return { book: changed, filing, findings: [...complianceConflicts({ tariff, filing }), ...faults] };
}
