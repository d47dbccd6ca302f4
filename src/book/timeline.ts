import type { CalendarDate } from "../core/date.ts";
import type { Filing } from "./filing.ts";
import { chainOf, sameChain } from "./order.ts";

/** The tariff's filings on one day. Each list is in filing order, and leaves out what an amendment has replaced. */
export interface State {
  inForce: Filing[];
  /** Issued by that day, but suspended or not yet effective. */
  pending: Filing[];
}

/** It was sent to the commission and is not dead, so the revision numbers of its sheets are taken. */
export function isLive({ status }: Filing): boolean {
  return status === "filed" || status === "suspended" || status === "approved";
}

/** It takes effect on its date, so later filings build on it. */
export function stands({ status }: Filing): boolean {
  return status === "filed" || status === "approved";
}

function unreplaced(filings: readonly Filing[]): Filing[] {
  const live = filings.filter(isLive);
  const replaced = new Set(live.flatMap((filing) => chainOf(filing).slice(0, -1)));
  return live.filter((filing) => !replaced.has(filing));
}

/** The filings that make up the tariff, whenever each takes effect. */
export function standingFilings(filings: readonly Filing[]): Filing[] {
  return unreplaced(filings).filter(stands);
}

/** The one answer to what is in force on a day. Bills, present rates, cancel lines and ledgers all ask it. */
export function stateOn(filings: readonly Filing[], day: CalendarDate): State {
  const state: State = { inForce: [], pending: [] };
  for (const filing of unreplaced(filings)) {
    if (stands(filing) && filing.effective <= day) state.inForce.push(filing);
    else if (filing.issued <= day) state.pending.push(filing);
  }
  return state;
}

/** What a filing builds on. */
export function filingsBefore(filings: readonly Filing[], filing: Filing): Filing[] {
  const earlier = new Set(filings.slice(0, filings.indexOf(filing)));
  return standingFilings(filings).filter((other) => earlier.has(other) && !sameChain(other, filing));
}
