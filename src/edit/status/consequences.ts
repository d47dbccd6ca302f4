import type { Book } from "../../book/book.ts";
import { exceptedIn, type Move } from "../../book/events.ts";
import type { Filing } from "../../book/filing.ts";
import { sameChain } from "../../book/order.ts";
import { longestSuspension } from "../../book/suspension.ts";
import { lineageOf, type Tariff, tariffOf } from "../../book/tariff.ts";
import { isLive, replacementOf, standingFilings } from "../../book/timeline.ts";
import { placeOfKey } from "../../check/filing-text.ts";
import { lockFaults } from "../../check/rules/locks.ts";
import { overtakenRidersIn } from "../../check/rules/overtaken-riders.ts";
import { wrongCancelsIn } from "../../check/rules/wrong-cancels.ts";
import { formatDate } from "../../core/date.ts";
import { error, errorsIn, type Finding, type Hint, hinted, Refusal, warning } from "../../core/finding.ts";
import { sheetsOf } from "../../sheets/filing-sheets.ts";
import type { Particulars } from "./moves.ts";

interface Faults {
  filing: Filing;
  /** Each keeps bills and the published tariff from being made, from the filing's date on. */
  errors: Finding[];
  warnings: Finding[];
}

function doubtsOn(tariff: Tariff): Finding[] {
  return [...wrongCancelsIn(tariff), ...overtakenRidersIn(tariff)];
}

/** By advice number, for every filing that makes up the tariff. */
function faultsByFiling(book: Book): Map<string, Faults> {
  return new Map(
    lineageOf(tariffOf(book, standingFilings(book.filings))).map((tariff) => {
      const { filing, textFindings } = sheetsOf(tariff);
      const own = errorsIn([...tariff.findings, ...textFindings]);
      const errors = own.length > 0 ? own : errorsIn(lockFaults(tariff));
      return [filing.advice, { filing, errors, warnings: errors.length > 0 ? [] : doubtsOn(tariff) }];
    }),
  );
}

function wayOut(was: Filing, now: Filing, move: Move): Hint {
  const { advice } = was;
  if (
    move === "extended" ||
    (now.effective === was.effective && was.status === "filed" && exceptedIn(now.terms).length === 0)
  )
    return ["Its sheets must be filed again. ", { step: "substitute", advice }];
  if (was.status === "approved") return "Check the date. To change what is in force, start a new filing.";
  const suspend: Hint =
    was.status === "filed"
      ? ["Record that it was held back (", { step: "record", advice, status: "suspended" }, "), then "]
      : ["Instead, "];
  return [...suspend, { step: "comply", advice }];
}

/**
 * What a move does to the filed sheets. One that is still pending can be given a substitute afterwards, so it is a
 * warning. The move is refused if its own sheets would be wrong, or an approved filing's with no substitute started.
 */
export function faultsOfMove(before: Book, after: Book, was: Filing, move: Move): Finding[] {
  const known = faultsByFiling(before);
  const refusals: Finding[] = [];
  const warnings: Finding[] = [];
  for (const [advice, { filing, errors, warnings: doubts }] of faultsByFiling(after)) {
    const own = advice === was.advice;
    const earlier = known.get(advice);
    const fresh = ({ message }: Finding): boolean => !earlier?.warnings.some((each) => each.message === message);
    warnings.push(...doubts.filter(fresh));
    if (errors.length === 0) continue;
    const already = Boolean(earlier?.errors.length);
    const started = after.filings.some((other) => other.status === "draft" && sameChain(other, filing));
    const refused = own
      ? !already || (move === "approved" && was.status !== move)
      : !already && filing.status === "approved" && !started;
    if (!refused) {
      if (!already || own) warnings.push(...errors.map((fault): Finding => ({ ...fault, severity: "warning" })));
      continue;
    }
    if (own && errors.every(({ code }) => code === "lock-mismatch" || code === "lock-damaged"))
      throw new Refusal(errors);
    const hint: Hint = own
      ? wayOut(was, filing, move)
      : [
          `${advice} is approved, so its sheets must be put right. `,
          { step: "substitute", advice },
          " Then record this again.",
        ];
    const message = `${was.advice} cannot be ${move} as the book stands: no bill or tariff could be made from ${formatDate(filing.effective)} on`;
    refusals.push(
      error("bad-status", placeOfKey(was, "status"), message, hint),
      ...errors.map((fault) => (fault.code === "needs-substitute" ? { ...fault, ...hinted(hint) } : fault)),
    );
  }
  if (refusals.length > 0) throw new Refusal(refusals);
  return warnings;
}

/** What the author may not expect of a move that has been made. */
export function remarksOn(book: Book, was: Filing, now: Filing, move: Move, particulars: Particulars): Finding[] {
  const { advice, replaces, effective, issued } = now;
  const { on, through, original } = particulars;
  const place = placeOfKey(now, "status");
  const remarks: Finding[] = [];
  if (
    replaces &&
    isLive(was) &&
    !isLive(now) &&
    isLive(replaces) &&
    !replacementOf(book.filings, replaces) &&
    !original
  ) {
    const again =
      replaces.status === "suspended"
        ? "is suspended again"
        : `is pending again, to take effect on ${formatDate(replaces.effective)}`;
    const hint: Hint = [
      `Is ${replaces.advice} ${move} too? Then record that as well: `,
      { step: "record", advice: replaces.advice, status: move },
    ];
    if (replaces.status !== "approved")
      remarks.push(warning("pending-again", place, `${replaces.advice}, which ${advice} replaced, ${again}`, hint));
  }
  const limit = longestSuspension(book.profile, now);
  if (through && limit && through > limit) {
    const message = `The suspension runs past ${formatDate(limit)}, the last day that the law allows without more`;
    const hint = "Check the date, unless an agreement or a further order extends it.";
    remarks.push({ ...warning("suspension-ends", place, message, hint), citation: book.profile.suspension?.citation });
  }
  const undated = was.status === "suspended" && !particulars.effective;
  if (move === "approved" && !now.terms.opening && (undated || (particulars.effective && effective < (on ?? issued)))) {
    const message = `${advice} now counts as in force from ${formatDate(effective)}, and bills since then follow it`;
    const hint: Hint = ["If the order sets another date, record that ", { step: "approval" }];
    remarks.push(warning("past-date", place, message, hint));
  }
  return remarks;
}
