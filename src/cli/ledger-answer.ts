import { readLedgerTable } from "../book/workpapers/ledger-table.ts";
import type { InterestMethod } from "../book/workpapers/shape.ts";
import { closingOf, type Ledger, type LedgerMonth, ledgerExhibits } from "../calc/workpapers/ledger.ts";
import { sumOf } from "../calc/workpapers/quantity.ts";
import { refundsIn } from "../calc/workpapers/ties/refund-signs.ts";
import { typedLedgers } from "../calc/workpapers/typed-ledger.ts";
import { decimalOf, dollars, formatFigure } from "../core/figure.ts";
import { groupBy } from "../core/memo.ts";
import { readInput } from "../files/book-files.ts";
import type { Context } from "./context.ts";
import { exhibitLines } from "./exhibits.ts";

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

export async function answerLedger(
  context: Context,
  file: string,
  method: InterestMethod,
  oldestFirst: boolean,
): Promise<void> {
  const table = await readLedgerTable(readInput(file), file);
  const [ledgers, findings] = [typedLedgers(table, method, oldestFirst), refundsIn(table.rows)];
  const closing = dollars(closingOf(ledgers).figure.value);
  const side = closing.value.isZero() ? "" : closing.value.gt(0) ? ", owed by customers" : ", owed to customers";
  context.report(findings);
  context.answer({ ...ledgersData(ledgers), findings }, () => [
    ...exhibitLines(ledgerExhibits("Ledgers", "Ledger", ledgers)),
    `Closing balance: ${formatFigure(closing)}${side}`,
  ]);
}
