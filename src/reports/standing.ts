import type { Book } from "../book/book.ts";
import type { Filing } from "../book/filing.ts";
import { tariffInForce } from "../book/tariff.ts";
import { stateOn } from "../book/timeline.ts";
import type { CalendarDate } from "../core/date.ts";
import { refuseOnErrors } from "../core/finding.ts";
import { issuerAt } from "../sheets/as-filed.ts";

/** The tariff on one day. Each list has advice numbers, in filing order. */
export interface StandingReport {
  on: CalendarDate;
  utility: string;
  tariff: string;
  inForce: string[];
  /** Those in force that are not yet marked approved. */
  unapproved: string[];
  subjectToRefund: string[];
  /** Issued by that day, but suspended or not yet effective. */
  pending: string[];
}

export function standingReport(book: Book, on: CalendarDate): StandingReport {
  refuseOnErrors(book.findings);
  const { inForce, pending, subjectToRefund } = stateOn(book.filings, on);
  const { utility, tariff } = issuerAt(tariffInForce(book, on));
  const advices = (filings: Filing[]): string[] => filings.map(({ advice }) => advice);
  return {
    on,
    utility,
    tariff,
    inForce: advices(inForce),
    unapproved: advices(inForce.filter(({ status }) => status === "filed")),
    subjectToRefund: advices(subjectToRefund),
    pending: advices(pending),
  };
}
