import { readLedgerTable } from "../book/workpapers/ledger-table.ts";
import type { InterestMethod } from "../book/workpapers/shape.ts";
import { closingOf, type LedgerMonth, ledgerExhibits } from "../calc/workpapers/ledger.ts";
import { sumOf } from "../calc/workpapers/quantity.ts";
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

export async function answerLedger(
  context: Context,
  file: string,
  method: InterestMethod,
  oldestFirst: boolean,
): Promise<void> {
  const ledgers = typedLedgers(await readLedgerTable(readInput(file), file), method, oldestFirst);
  const closing = dollars(closingOf(ledgers).figure.value);
  const data = {
    months: monthsData(ledgers.flatMap(({ months }) => months)),
    closing: decimalOf(closing),
    sub_accounts: ledgers
      .filter(({ account }) => account.name)
      .map(({ account, months }) => ({ name: account.name, months: monthsData(months) })),
  };
  const side = closing.value.isZero() ? "" : closing.value.gt(0) ? ", owed by customers" : ", owed to customers";
  context.answer(data, () => [
    ...exhibitLines(ledgerExhibits("Ledgers", "Ledger", ledgers)),
    `Closing balance: ${formatFigure(closing)}${side}`,
  ]);
}
