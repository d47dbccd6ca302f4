import type { Book } from "../../book/book.ts";
import type { Filing } from "../../book/filing.ts";
import { standingFilings } from "../../book/timeline.ts";
import { actualTables } from "../../book/workpapers/actuals.ts";
import { closedMonths, closesOf } from "../../book/workpapers/closes.ts";
import { balancesIn } from "../../book/workpapers/earlier.ts";
import { planEntry, type WorkpaperPlan } from "../../book/workpapers/plan.ts";
import { soundPlan } from "../../book/workpapers/read.ts";
import { addMonths, type CalendarMonth } from "../../core/date.ts";

/**
 * The month after the last one closed, or else the first for which the last filing had no actual figures. There is
 * none while no filing has an account to keep.
 */
export function monthToClose(book: Book): CalendarMonth | undefined {
  const last = closedMonths(closesOf(book)).at(-1);
  if (last) return addMonths(last.month, 1);
  const withAccounts = (filings: readonly Filing[]): WorkpaperPlan[] =>
    filings
      .flatMap((filing) => (planEntry(filing) && soundPlan(book, filing)) || [])
      .filter(({ terms }) => balancesIn(terms).length > 0);
  const drafts = book.filings.filter(({ status }) => status === "draft");
  const plan = withAccounts(standingFilings(book.filings)).at(-1) ?? withAccounts(drafts)[0];
  if (!plan) return undefined;
  const ends = actualTables(plan).flatMap(({ months }) => months.slice(-1).map((month) => addMonths(month, 1)));
  return ends.length > 0 ? [plan.filing.issued.slice(0, 7), ...ends].sort()[0] : plan.start;
}
