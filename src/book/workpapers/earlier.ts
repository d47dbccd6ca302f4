import { addMonths, type CalendarMonth } from "../../core/date.ts";
import type { Book } from "../book.ts";
import type { Filing } from "../filing.ts";
import { compliedWith, filingsBefore } from "../timeline.ts";
import { planEntry } from "./plan.ts";
import type { AccountTerms, WorkpaperTerms } from "./shape.ts";

/** The filing whose workpapers stand behind this one: itself, or the suspended one that it ends without any of its own. */
export function workedOutIn(filing: Filing): Filing | undefined {
  if (planEntry(filing)) return filing;
  const held = compliedWith(filing);
  return held?.status === "suspended" && planEntry(held) ? held : undefined;
}

/** Those whose workpapers stand behind any of these filings, the earliest first. */
export function workedOutAmong(book: Book, filings: readonly Filing[]): Filing[] {
  const behind = new Set(filings.map(workedOutIn));
  return book.filings.filter((filing) => behind.has(filing));
}

/** The filings with workpapers that a filing builds on, the latest first. */
export function earlierFilings(book: Book, filing: Filing): Filing[] {
  return workedOutAmong(book, filingsBefore(book.filings, filing)).reverse();
}

export const CUSTOMERS = "large_customers";
export const STORAGE = "storage";

export interface NamedAccount {
  /** What the names of its results start with. */
  key: string;
  name: string;
  /** Its keys in workpapers.yaml. */
  path: string[];
  terms: AccountTerms;
}

/** Decoupling is among them where it keeps a balance. */
export function accountsIn({ accounts = new Map(), decoupling }: WorkpaperTerms): NamedAccount[] {
  const kept =
    decoupling && (decoupling.amortize ?? decoupling.opening ?? decoupling.sub_accounts ?? decoupling.ledger);
  return [
    ...[...accounts].map(([name, terms]) => ({ key: `account.${name}`, name, path: ["accounts", name], terms })),
    ...(kept ? [{ key: "decoupling", name: "decoupling", path: ["decoupling"], terms: decoupling }] : []),
  ];
}

/** The keys of the balances that run on from one filing to the next. */
export function balancesIn(terms: WorkpaperTerms): string[] {
  return [...accountsIn(terms).map(({ key }) => key), ...(terms.large_customers ? [CUSTOMERS] : [])];
}

/** Whether any balance opens where an earlier filing closed it. */
export function carries(terms: WorkpaperTerms): boolean {
  return accountsIn(terms).some(({ terms: { opening, sub_accounts: vintages } }) =>
    [opening, ...[...(vintages?.values() ?? [])].map((each) => each.opening)].some((each) => each?.carried),
  );
}

/** The latest year whose figures are in hand for rates that start in a month. Reporting takes half a year. */
export function latestYearDue(start: CalendarMonth): number {
  return Number(addMonths(start, -6).slice(0, 4)) - 1;
}
