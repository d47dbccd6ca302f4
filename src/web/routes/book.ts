import { type FilingListing, listingOf } from "../../book/listing.ts";
import { unitsOf } from "../../book/settings.ts";
import { type CalendarDate, today } from "../../core/date.ts";
import { type Finding, refuse, startOf } from "../../core/finding.ts";
import { bookFiles } from "../../files/book-files.ts";
import { filled } from "../request.ts";
import { view } from "../route.ts";

export interface BookView {
  utility: string;
  tariff: string;
  state: string;
  unit: string;
  units: string;
  today: CalendarDate;
  legend: { symbol: string; meaning: string }[];
  filings: (FilingListing & { opening: boolean })[];
  findings: Finding[];
}

export const BOOK_ROUTES = {
  stamp: view({}, async (bookFolder) => ({ stamp: bookFolder.fingerprint(), folder: bookFolder.folder })),

  book: view({}, async (bookFolder): Promise<BookView> => {
    const book = await bookFolder.book();
    const { settings, profile, findings } = book;
    return {
      utility: settings.dba ?? settings.utility,
      tariff: settings.tariff,
      state: profile.name,
      unit: settings.unit,
      units: unitsOf(settings.unit),
      today: today(),
      legend: [...profile.legend].map(([symbol, meaning]) => ({ symbol, meaning })),
      filings: book.filings.map((filing) => ({ ...listingOf(book, filing), opening: Boolean(filing.terms.opening) })),
      findings,
    };
  }),

  /** For a finding in a file that has no screen of its own. It works while the book cannot be read. */
  source: view({ file: filled }, async (bookFolder, { file }) => {
    const ours = /^(book\.ya?ml$|(filings|templates)\/)/i.test(file) && !/(^|[\\/])\./.test(file);
    const text = ours ? bookFiles(bookFolder.folder).text(file) : undefined;
    if (text === undefined)
      refuse("outside-book", startOf(file), `${file} is not a file of the book`, "Check its name.");
    return { text };
  }),
};
