import { readBook } from "../book/book.ts";
import { type FilingListing, listingOf } from "../book/listing.ts";
import { parseDate } from "../core/date.ts";
import { refuseOnErrors, startOf } from "../core/finding.ts";
import { type CombinedReport, combinedReport } from "../reports/combined-impact.ts";
import { type StandingReport, standingReport } from "../reports/standing.ts";

export type { CombinedReport, FilingListing, StandingReport };

/** Every filing with its status and dates, in filing order. */
export async function listFilings(folder: string): Promise<FilingListing[]> {
  const book = await readBook(folder);
  refuseOnErrors(book.findings);
  return book.filings.map((filing) => listingOf(book, filing));
}

/** What is in force on a date, what is pending, and what is subject to refund. */
export async function filingsOn(folder: string, date: string): Promise<StandingReport> {
  return standingReport(await readBook(folder), parseDate(date, startOf("date")));
}

/** Bills and revenue under several filings together, and each one's share. By default, the newest and those of its day. */
export async function impactOfFilings(folder: string, advices: readonly string[] = []): Promise<CombinedReport> {
  return combinedReport(await readBook(folder), [advices].flat());
}
