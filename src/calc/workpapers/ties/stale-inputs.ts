import { latestYearDue } from "../../../book/workpapers/earlier.ts";
import type { Workpapers } from "../../../book/workpapers/read.ts";
import { type Table, wordIn } from "../../../book/workpapers/table.ts";
import { addMonths, daysBetween, formatDate, formatMonth } from "../../../core/date.ts";
import { type Finding, warning } from "../../../core/finding.ts";
import type { Balances } from "../balances.ts";

/** Quotes older than this when a filing is issued are no longer the market's. */
const OLDEST_QUOTE_DAYS = 120;

function latest(table: Table | undefined, column: string): { text: string; row: Table["rows"][number] } | undefined {
  return table?.rows.map((row) => ({ text: wordIn(row, column), row })).sort((a, b) => (a.text < b.text ? 1 : -1))[0];
}

function oldSales({ terms, tables, start }: Workpapers): Finding[] {
  const last = latest(terms.sales && tables.get(terms.sales), "month");
  if (!last || addMonths(last.text, 12) >= start) return [];
  const message = `Normalized sales end in ${formatMonth(last.text)}, more than a year before the new rates start`;
  return [
    warning("stale-input", last.row.place, message, "Put in the latest twelve months, or those of the year ahead."),
  ];
}

function oldLosses({ terms, tables, start }: Workpapers): Finding[] {
  const name = terms.cost_of_gas?.unaccounted.table;
  const last = latest(name && tables.get(name), "year");
  const due = latestYearDue(start);
  if (!last || Number(last.text) >= due) return [];
  const message = `Unaccounted-for gas ends with ${last.text}, and the new rates start in ${formatMonth(start)}`;
  return [warning("stale-input", last.row.place, message, `Add the years through ${due}.`)];
}

function oldQuotes({ terms, filing }: Workpapers): Finding[] {
  const window = terms.cost_of_gas?.forwards?.window;
  if (!window || daysBetween(window.through, filing.issued) <= OLDEST_QUOTE_DAYS) return [];
  const message = `The forward prices are those through ${formatDate(window.through)}, and the filing is issued on ${formatDate(filing.issued)}`;
  return [
    warning("stale-input", window.places.through ?? window.place, message, "Move the window, and put in its quotes."),
  ];
}

/** Tables whose own dates show that they belong to an earlier filing. */
export function staleInputs({ work: { papers } }: Balances): Finding[] {
  return [oldSales, oldLosses, oldQuotes].flatMap((tie) => tie(papers));
}
