import { type Entry, type Exhibit, shownIn } from "../calc/workpapers/exhibit.ts";
import { closingOf, type Ledger, type LedgerMonth } from "../calc/workpapers/ledger.ts";
import { sumOf } from "../calc/workpapers/quantity.ts";
import { decimalOf, dollars, type Figure } from "../core/figure.ts";
import { groupBy } from "../core/memo.ts";

const AMOUNTS = ["opening", "deferral", "other", "amortization", "interest", "closing"] as const;

function monthsData(lines: readonly LedgerMonth[]): Record<string, string>[] {
  return [...groupBy(lines, ({ month }) => month)].map(([month, own]) => ({
    month,
    ...Object.fromEntries(
      AMOUNTS.map((key) => [key, decimalOf(dollars(sumOf(own.map((line) => line[key])).figure.value))]),
    ),
  }));
}

/** An account's months, its closing balance, and the months of each sub-account that has a name. */
export function ledgersData(ledgers: readonly Ledger[]): Record<string, unknown> {
  return {
    months: monthsData(ledgers.flatMap(({ months }) => months)),
    closing: decimalOf(dollars(closingOf(ledgers).figure.value)),
    sub_accounts: ledgers
      .filter(({ account }) => account.name)
      .map(({ account, months }) => ({ name: account.name, months: monthsData(months) })),
  };
}

/** An exhibit as JSON, with its figures as decimal strings at the places shown. */
export function exhibitData(exhibit: Exhibit): Record<string, unknown> {
  const { section, title, headings = null, rows } = exhibit;
  const figures = shownIn(exhibit);
  const cell = (entry: Entry, figure: Figure | undefined): string | null =>
    figure ? decimalOf(figure) : typeof entry === "string" ? entry : null;
  return {
    section,
    title,
    headings,
    rows: rows.map((row, line) => row.map((entry, at) => cell(entry, figures[line]?.[at]))),
  };
}
