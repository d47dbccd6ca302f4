import { hasLock } from "../book/filing.ts";
import { listingOf } from "../book/listing.ts";
import { chainOf, inherited } from "../book/order.ts";
import { questionsOf } from "../book/sources/questions.ts";
import { readSourceRecord } from "../book/sources/record.ts";
import { planEntry } from "../book/workpapers/plan.ts";
import { soundPlan } from "../book/workpapers/read.ts";
import { attempt, errorsIn, type Finding } from "../core/finding.ts";
import { hasStep } from "../core/remedy.ts";
import { countOf, listInWords } from "../core/wording.ts";
import type { Composed } from "../filing/compose.ts";
import { guessesIn } from "../sheets/guesses.ts";
import { isRider } from "../sheets/ties/reading.ts";
import { chosenParts, figuresToSet } from "./gas-cost-figures.ts";
import { headerFieldsOf } from "./header-fields.ts";

export type StepName =
  | ("import" | "questions" | "gas-cost" | "charges" | "links" | "lock")
  | ("workpapers" | "apply" | "figures" | "changes" | "determinants" | "fields" | "letter" | "review")
  | ("package" | "file" | "commission" | "comply" | "next");

export interface FilingStep {
  name: StepName;
  /** The next thing to do is the first that is open. Nothing waits for an optional one. */
  state: "done" | "open" | "optional";
  /** How it stands, where its state does not say enough. */
  detail?: string;
}

function step(name: StepName, done: boolean, otherwise: "open" | "optional" = "open", detail?: string): FilingStep {
  return { name, state: done ? "done" : otherwise, detail };
}

function counted(counts: Record<string, number>): string | undefined {
  const some = Object.entries(counts).flatMap(([noun, count]) => (count > 0 ? countOf(count, noun) : []));
  return some.length > 0 ? `${listInWords(some)} open.` : undefined;
}

const sentence = (finding: Finding | undefined): string | undefined => finding && `${finding.message}.`;

export function openQuestions({ book, filing }: Pick<Composed, "book" | "filing">): number {
  const asked = filing.terms.opening && !hasLock(filing) ? attempt([], () => questionsOf(book)) : [];
  return (asked ?? []).filter(({ answered }) => !answered).length;
}

function openingSteps(composed: Composed, findings: readonly Finding[]): FilingStep[] {
  const { book, filing, tariff } = composed;
  const imported = readSourceRecord(book.files, []).size > 0;
  if (hasLock(filing)) return [step("lock", true), step("next", book.filings.length > 1)];
  const [open, errors, parts] = [openQuestions(composed), errorsIn(findings).length, chosenParts(book)];
  const billed = [...tariff.schedules.values()].filter((each) => each.charges.length > 0 && !isRider(each));
  const bills = billed.length > 0 ? `Bills can be worked out for ${countOf(billed.length, "schedule")}.` : undefined;
  return [
    step("import", imported, book.filings.length > 1 ? "optional" : "open"),
    ...(imported
      ? [
          step("questions", open === 0, "open", counted({ question: open })),
          step("gas-cost", parts !== undefined, "open", parts && `It has ${countOf(parts.length, "part")}.`),
          step("charges", billed.length > 0, "optional", bills ?? "No schedule can be billed yet."),
          step("links", false, "optional"),
        ]
      : []),
    ...(errors > 0 ? [step("review", false, "open", counted({ error: errors }))] : []),
    step("lock", false),
    step("next", book.filings.length > 1),
  ];
}

/** A table of the workpapers that is missing, or that has blank or faulty cells. */
export function isUnfinishedTable({ code, severity, remedy, file }: Finding): boolean {
  const inTable = code === "bad-table" && !/\/determinants\.\w+$/i.test(file);
  return severity === "error" && (inTable || hasStep(remedy, "add-table"));
}

export function unfinishedTables(findings: readonly Finding[]): number {
  const tableOf = ({ code, file, cell, message }: Finding): string =>
    code === "bad-table" ? `${file} ${cell?.replace(/![^!]*$/, "")}` : message;
  return new Set(findings.filter(isUnfinishedTable).map(tableOf)).size;
}

/** More figures than this are easier to type in the grid of rates. */
const MOST_FIGURES = 24;

function rateSteps({ book, filing, tariff, sheets }: Composed, open: readonly Finding[]): FilingStep[] {
  const plan = planEntry(filing);
  if (plan) {
    const stale = open.filter(({ code }) => code === "stale-rate");
    const tables = unfinishedTables(open);
    const inPapers = ({ file }: Finding): boolean => file === plan.path || /\/workpapers\//i.test(file);
    const faults = errorsIn(open).filter((each) => !stale.includes(each) && !isUnfinishedTable(each) && inPapers(each));
    const idle = soundPlan(book, filing)?.targets.length === 0 && sheets.revisions.length === 0;
    const copied = open.find((each) => ["stale-input", "prior-result"].includes(each.code) && inPapers(each));
    const ready = tables + faults.length === 0 && !idle && !copied;
    const unfinished = tables > 0 ? `${countOf(tables, "table")} to fill in.` : counted({ error: faults.length });
    const detail = unfinished ?? (idle ? "No rate takes their results yet." : sentence(copied));
    const differ = stale.length > 0 ? `They would change ${countOf(stale.length, "rate")}.` : undefined;
    return [step("workpapers", ready, "open", detail), step("apply", ready && stale.length === 0, "open", differ)];
  }
  const figures = figuresToSet(tariff, filing);
  const revised = sheets.revisions.length;
  const detail = revised > 0 ? `The filing has ${countOf(revised, "sheet")}.` : undefined;
  // A rider that has run out revises the sheets that add it in, before she has changed anything.
  const own = chainOf(filing).some(({ layers, terms }) => layers.length > 0 || terms.reissue || terms.tariff);
  const anyChanged = figures.some(({ changed }) => changed);
  if (figures.length > 0 && figures.length <= MOST_FIGURES) return [step("figures", anyChanged, "open", detail)];
  return [step("changes", figures.length > 0 ? anyChanged : revised > 0 && own, "open", detail)];
}

function draftSteps(composed: Composed, findings: readonly Finding[]): FilingStep[] {
  const { filing, tariff, sheets } = composed;
  const open = findings.filter(({ severity }) => severity !== "note");
  const counts = open.filter(({ code }) => code === "missing-determinants" || code === "last-determinants");
  const blanks = open.filter(({ remedy }) => hasStep(remedy, "fields"));
  const others = open.filter(
    (each) => ![...counts, ...blanks].includes(each) && !isUnfinishedTable(each) && each.code !== "symbol-guessed",
  );
  const toReview = {
    error: errorsIn(others).length,
    warning: others.length - errorsIn(others).length,
    symbol: sheets.derived.flatMap((revision) => guessesIn(revision)).length,
  };
  const narrative = inherited(filing, "letter")?.text.replace(/\{\{![\s\S]*?\}\}/g, "") ?? "";
  return [
    ...rateSteps(composed, open),
    counts.length > 0
      ? step("determinants", false, "open", sentence(counts[0]))
      : step("determinants", inherited(filing, "determinants") !== undefined, "optional"),
    ...(headerFieldsOf(tariff).fields.length > 0
      ? [step("fields", blanks.length === 0, "open", sentence(blanks[0]))]
      : []),
    step("letter", narrative.trim() !== "", "optional"),
    step("review", !counted(toReview) && sheets.revisions.length > 0, "open", counted(toReview)),
    step("package", false),
    step("file", false),
  ];
}

/** What a filing needs, in the order in which it is done. `findings` are those of its check. */
export function stepsOf(composed: Composed, findings: readonly Finding[]): FilingStep[] {
  const { book, filing } = composed;
  if (filing.terms.opening) return openingSteps(composed, findings);
  if (filing.status === "draft") return draftSteps(composed, findings);
  const { status, replacedBy, answeredBy, subjectToRefund, except } = listingOf(book, filing);
  const ended = status === "withdrawn" || status === "rejected";
  const caseOpen = status === "suspended" || subjectToRefund || except.length > 0;
  const sent = hasLock(filing) || !ended ? [step("file", true)] : [];
  if (ended || replacedBy) return sent;
  return [
    ...sent,
    step("commission", status === "approved" || answeredBy !== null, status === "filed" ? "open" : "optional"),
    ...(caseOpen || answeredBy
      ? [step("comply", answeredBy !== null, status === "suspended" ? "open" : "optional")]
      : []),
  ];
}
