import { memoize, remember } from "../core/memo.ts";
import type { Book } from "./book.ts";
import type { Filing } from "./filing.ts";
import { chainOf } from "./order.ts";
import { filingsBefore } from "./timeline.ts";

/** Whose tariff it is, and its number. book.yaml gives the first of each, and a filing may change them. */
export interface Issuer {
  utility: string;
  dba?: string;
  tariff: string;
  cancels_tariff?: string;
}

/** Whether a filing issues a whole new tariff, in which every sheet is Original. */
export function startsTariff(filing: Filing): boolean {
  return chainOf(filing).some(({ terms }) => terms.tariff !== undefined && !terms.opening);
}

export function reissuesAll(filing: Filing): boolean {
  return startsTariff(filing) || chainOf(filing).some(({ terms }) => terms.reissue);
}

/** The filing that began the tariff to which a filing belongs. There is none for the book's first tariff. */
export function startOfTariff(book: Book, filing: Filing): Filing | undefined {
  const start = [...filingsBefore(book.filings, filing), filing].findLast(startsTariff);
  return start && chainOf(start)[0];
}

function issuerAfter(issuer: Issuer, { terms: { utility, dba, tariff } }: Filing): Issuer {
  return {
    utility: utility ?? issuer.utility,
    dba: dba?.toLowerCase() === "none" ? undefined : (dba ?? issuer.dba),
    tariff: tariff ?? issuer.tariff,
    cancels_tariff: tariff && tariff !== issuer.tariff ? issuer.tariff : issuer.cancels_tariff,
  };
}

const issuers = memoize((_: Book) => new WeakMap<Filing, Issuer>());

/** The names and number under which a filing is issued. */
export function issuerOf(book: Book, filing: Filing): Issuer {
  const { utility, dba, tariff, cancels_tariff } = book.settings;
  return remember(issuers(book), filing, () =>
    [...filingsBefore(book.filings, filing), filing]
      .flatMap(chainOf)
      .reduce(issuerAfter, { utility, dba, tariff, cancels_tariff }),
  );
}

/** Whether this filing or one before it has given the tariff or the utility another name, whatever book.yaml says now. */
export function isRenamed(book: Book, filing: Filing, name: "utility" | "dba" | "tariff"): boolean {
  return [...filingsBefore(book.filings, filing), filing]
    .flatMap(chainOf)
    .some(({ terms }) => terms[name] !== undefined && !terms.opening);
}
