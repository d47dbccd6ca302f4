import { type Book, bookPlace } from "../book/book.ts";
import { tariffAt } from "../book/tariff.ts";
import { isLive, replacementOf } from "../book/timeline.ts";
import { refuse } from "../core/finding.ts";
import { memoize } from "../core/memo.ts";
import { suggest } from "../core/wording.ts";
import { type FilingSheets, sheetsOf } from "./filing-sheets.ts";
import { type Revision, shownOf } from "./revision.ts";

export interface HistoryEntry {
  revision: Revision;
  /** A filed amendment has taken its place. */
  replaced: boolean;
}

export const sheetsOfEveryFiling: (book: Book) => FilingSheets[] = memoize((book) =>
  book.filings.map((filing) => sheetsOf(tariffAt(book, filing))),
);

/** Every revision of a sheet in filing order, drafts and withdrawn ones among them. */
export function historyOf(book: Book, sheet: string): HistoryEntry[] {
  const all = sheetsOfEveryFiling(book);
  const wanted = sheet.toLowerCase().replace(/^sheet\s+/, "");
  const revisions = all
    .flatMap((sheets) => sheets.revisions)
    .filter((revision) => revision.sheet.toLowerCase() === wanted);
  if (revisions.length === 0) {
    const known = new Set(all.flatMap((sheets) => sheets.revisions.map((revision) => revision.sheet)));
    refuse("unknown-sheet", bookPlace(book), `The book has no Sheet ${sheet}`, suggest(sheet, known));
  }
  const current = book.filings.filter((filing) => isLive(filing) && !replacementOf(book.filings, filing));
  const counting = new Set(
    all
      .filter(({ filing }) => current.includes(filing))
      .flatMap(({ proposed }) => [...proposed.values()].map(({ filing, sheet }) => `${filing.advice}\n${sheet}`)),
  );
  return revisions.map((revision) => {
    const { filing, sheet } = revision;
    return { revision, replaced: isLive(filing) && !counting.has(`${filing.advice}\n${sheet}`) };
  });
}

export interface HistoryReport {
  sheet: string;
  revisions: {
    designation: string;
    cancels: string | null;
    /** Empty, like each date, where an imported sheet shows none. */
    advice: string;
    /** The filing's status, or `replaced`. */
    status: string;
    issued: string;
    effective: string;
    symbols: string[];
    discontinued: boolean;
  }[];
}

export function historyReport(history: readonly HistoryEntry[]): HistoryReport {
  return {
    sheet: history[0]?.revision.sheet ?? "",
    revisions: history.map(
      ({ revision: { designation, cancels, stamp, filing, symbols, discontinued }, replaced }) => ({
        designation,
        cancels: cancels ?? null,
        advice: shownOf(stamp).advice ?? "",
        status: replaced ? "replaced" : filing.status,
        issued: shownOf(stamp).issued ?? "",
        effective: shownOf(stamp).effective ?? "",
        symbols,
        discontinued,
      }),
    ),
  };
}
