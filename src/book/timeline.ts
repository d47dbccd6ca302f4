import type { CalendarDate } from "../core/date.ts";
import { markedForRefund } from "./events.ts";
import type { Filing } from "./filing.ts";
import { chainOf, sameChain } from "./order.ts";

/** The tariff's filings on one day. Each list is in filing order, and leaves out what an amendment has replaced. */
export interface State {
  inForce: Filing[];
  /** Issued by that day, but not yet effective, or suspended and not yet answered by a compliance filing. */
  pending: Filing[];
  /** Those in force whose rates may yet have to be paid back. */
  subjectToRefund: Filing[];
}

/** It was sent to the commission and is not dead, so the revision numbers of its sheets are taken. */
export function isLive({ status }: Filing): boolean {
  return status === "filed" || status === "suspended" || status === "approved";
}

/** It takes effect on its date, so later filings build on it. */
export function takesEffect({ status }: Filing): boolean {
  return status === "filed" || status === "approved";
}

/** The latest amendment that has taken a filing's place. */
export function replacementOf(filings: readonly Filing[], filing: Filing): Filing | undefined {
  return filings.findLast((other) => other !== filing && isLive(other) && chainOf(other).includes(filing));
}

function unreplaced(filings: readonly Filing[]): Filing[] {
  const live = filings.filter(isLive);
  const replaced = new Set(live.flatMap((filing) => chainOf(filing).slice(0, -1)));
  return live.filter((filing) => !replaced.has(filing));
}

/** The filing whose case a compliance filing, or an amendment of one, ends. */
export function compliedWith(filing: Filing): Filing | undefined {
  return chainOf(filing).findLast((each) => each.compliesWith)?.compliesWith;
}

/** The compliance filing that has ended a filing's case. */
export function answerTo(filings: readonly Filing[], filing: Filing): Filing | undefined {
  return unreplaced(filings.filter(compliedWith)).findLast((other) => sameChain(compliedWith(other) ?? other, filing));
}

/** The filings that make up the tariff, whenever each takes effect. */
export function standingFilings(filings: readonly Filing[]): Filing[] {
  return unreplaced(filings).filter(takesEffect);
}

/** The one answer to what is in force on a day. Bills, present rates, cancel lines and ledgers all ask it. */
export function stateOn(filings: readonly Filing[], day: CalendarDate): State {
  const state: State = { inForce: [], pending: [], subjectToRefund: [] };
  const answered = (filing: Filing, key: "issued" | "effective"): boolean => {
    const answer = answerTo(filings, filing);
    return answer !== undefined && answer[key] <= day;
  };
  for (const filing of unreplaced(filings)) {
    if (takesEffect(filing) && filing.effective <= day) state.inForce.push(filing);
    else if (filing.issued <= day && (takesEffect(filing) || !answered(filing, "issued"))) state.pending.push(filing);
  }
  state.subjectToRefund = state.inForce.filter(
    (filing) => markedForRefund(filing.terms) && !answered(filing, "effective"),
  );
  return state;
}

/** What a filing builds on. */
export function filingsBefore(filings: readonly Filing[], filing: Filing): Filing[] {
  const place = filings.findIndex(({ folder }) => folder === filing.folder);
  const earlier = new Set(filings.slice(0, place));
  return standingFilings(filings).filter((other) => earlier.has(other) && !sameChain(other, filing));
}

/** What a filing builds on although the commission has not approved it. */
export function unapprovedBefore(filings: readonly Filing[], filing: Filing): Filing[] {
  return filingsBefore(filings, filing).filter(({ status, terms }) => status === "filed" && !terms.opening);
}

/**
 * The other filings that take effect on a filing's day, as far as its author can know of them: those that it builds on,
 * and those issued no later than it, drafts among them.
 */
export function sameDayAs(filings: readonly Filing[], filing: Filing): Filing[] {
  const under = filingsBefore(filings, filing);
  const known = [...standingFilings(filings), ...filings.filter(({ status }) => status === "draft")].filter(
    (other) =>
      other.effective === filing.effective &&
      !other.terms.opening &&
      !sameChain(other, filing) &&
      other.folder !== filing.folder &&
      (under.includes(other) || other.issued <= filing.issued),
  );
  const replaced = new Set(known.flatMap((other) => chainOf(other).slice(0, -1)));
  return filings.filter((other) => known.includes(other) && !replaced.has(other));
}
