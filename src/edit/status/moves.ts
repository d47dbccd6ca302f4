import type { Book } from "../../book/book.ts";
import type { Move, Status } from "../../book/events.ts";
import type { Filing } from "../../book/filing.ts";
import { chainOf } from "../../book/order.ts";
import { answerTo, replacementOf } from "../../book/timeline.ts";
import { placeOfKey } from "../../check/filing-text.ts";
import { type CalendarDate, formatDate } from "../../core/date.ts";
import { type Hint, refuse } from "../../core/finding.ts";
import { listInWords, suggest } from "../../core/wording.ts";

/** Asking again for `filed` or `approved` writes a missing lock or records an order, and for `suspended` a new last day. */
const NEXT_MOVES: Record<Status, readonly Move[]> = {
  draft: ["filed", "withdrawn"],
  filed: ["filed", "extended", "suspended", "approved", "withdrawn", "rejected"],
  suspended: ["suspended", "extended", "approved", "withdrawn", "rejected"],
  approved: ["approved"],
  withdrawn: [],
  rejected: [],
};

/** What may be recorded with a move. */
export interface Particulars {
  /** The day on which it happened. */
  on?: CalendarDate;
  /** The date granted, or the one extended to. */
  effective?: CalendarDate;
  /** The last day of a suspension. */
  through?: CalendarDate;
  authority?: { order: string; docket: string };
  /** The schedules that an approval leaves out. */
  except?: readonly string[];
  subjectToRefund?: boolean;
  /** When an amendment is withdrawn or rejected: what becomes of the filing that it replaced. */
  original?: "pending" | "withdrawn" | "rejected";
}

function movesOpenTo(book: Book, filing: Filing): readonly Move[] {
  if (filing.terms.opening && filing.status === "draft") return ["filed", "approved"];
  const answered = filing.status === "suspended" && answerTo(book.filings, filing);
  return answered ? ["withdrawn", "rejected"] : NEXT_MOVES[filing.status];
}

/** The steps to offer. An opening filing records what was in force already, so it goes straight to approved. */
export function nextStatuses(book: Book, filing: Filing): Status[] {
  if (replacementOf(book.filings, filing)) return [];
  if (filing.terms.opening && filing.status === "draft") return ["approved"];
  return movesOpenTo(book, filing).flatMap((move) => (move === "extended" || move === filing.status ? [] : [move]));
}

export function guardMove(book: Book, filing: Filing, move: Move): void {
  const { advice, status, replaces, terms } = filing;
  const fail = (message: string, hint: string): never =>
    refuse("bad-status", placeOfKey(filing, "status"), message, hint);
  const allowed = movesOpenTo(book, filing);
  const answer = status === "suspended" && answerTo(book.filings, filing);
  if (!allowed.includes(move)) {
    if (answer) fail(`${answer.advice} has answered ${advice}`, `Change the status of ${answer.advice}.`);
    const others = allowed.filter((each) => each !== status);
    fail(
      `${advice} is ${status}, so it cannot become ${move}`,
      others.length > 0 ? `It can become ${listInWords(others, "or")}.` : "Start a new filing.",
    );
  }
  if (terms.opening && (move === "suspended" || move === "extended"))
    fail(`${advice} records the tariff as it stood, so it cannot be ${move}`, "Name a later filing.");
  const amendment = replacementOf(book.filings, filing);
  if (amendment && move !== status)
    fail(`${amendment.advice} has replaced ${advice}`, `Change the status of ${amendment.advice}.`);
  if (move === "filed" && replaces?.status === "draft")
    fail(`${advice} amends ${replaces.advice}, which is still a draft`, "File that one first.");
}

export function guardParticulars(filing: Filing, move: Move, particulars: Particulars): void {
  const { on, effective, through, authority, except, original } = particulars;
  const { advice, issued, terms } = filing;
  const early = (day: CalendarDate, key: "issued" | "effective", what: string, hint: Hint): never =>
    refuse("bad-date", placeOfKey(filing, key), `${formatDate(day)} is before ${advice} ${what}`, hint);
  const year = "Check the date, and its year.";
  if (on && on < issued) early(on, "issued", "was issued", year);
  if (through && through < filing.effective) early(through, "effective", "would have taken effect", year);
  if (move === "extended") {
    if (!effective) refuse("missing-key", terms.place, "An extension needs a date", "Give the new effective date.");
    const hint = "An extension puts the date off. An earlier date is recorded with the approval.";
    if (effective < terms.effective) early(effective, "effective", "was filed to take effect", hint);
  } else if (effective && effective < issued && effective !== filing.effective && !authority && !terms.authority)
    early(effective, "issued", "was issued", [
      `${year} If an order reaches back, name it with `,
      { step: "authority" },
      ".",
    ]);

  if (original && !filing.replaces)
    refuse("bad-status", terms.place, `${advice} amends no filing`, "Leave out what becomes of the original.");
  const changed = new Set(chainOf(filing).flatMap(({ layers }) => layers.map(({ schedule }) => schedule)));
  for (const number of except ?? []) {
    if (changed.has(number)) continue;
    refuse("unknown-schedule", terms.place, `${advice} has no file for Schedule ${number}`, suggest(number, changed));
  }
  if (except && [...changed].every((number) => except.includes(number)))
    refuse("bad-status", terms.place, `That would leave nothing of ${advice}`, "Record it as rejected or suspended.");
}
