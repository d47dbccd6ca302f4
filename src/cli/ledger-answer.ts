import { readLedgerTable } from "../book/workpapers/ledger-table.ts";
import type { InterestMethod } from "../book/workpapers/shape.ts";
import { closingOf, ledgerExhibits } from "../calc/workpapers/ledger.ts";
import { refundsIn } from "../calc/workpapers/ties/refund-signs.ts";
import { typedLedgers } from "../calc/workpapers/typed-ledger.ts";
import { dollars, formatFigure } from "../core/figure.ts";
import { readInput } from "../files/book-files.ts";
import { ledgersData } from "../reports/workpaper-data.ts";
import type { Context } from "./context.ts";
import { exhibitLines } from "./exhibits.ts";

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
