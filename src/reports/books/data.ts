import { MOVEMENTS } from "../../book/workpapers/closes.ts";
import { type Quantity, sumOf } from "../../calc/workpapers/quantity.ts";
import { decimalOf, dollars } from "../../core/figure.ts";
import { adjustmentLines, type JournalLine, journalOf } from "./journal.ts";
import type { Adjusted, BookedMonth, MonthEndBooks } from "./statement.ts";

const cents = (amount: Quantity): string => decimalOf(dollars(amount.figure.value));

function amountsOf<Name extends string>(row: Record<Name, Quantity>, names: readonly Name[]): Record<string, string> {
  return Object.fromEntries(names.map((name) => [name, cents(row[name])]));
}

const monthData = (row: BookedMonth): object => ({
  month: row.month,
  ...amountsOf(row, ["opening", "adjustment", ...MOVEMENTS, "closing"]),
});

function adjustmentData(row: Adjusted): object {
  const { close, entry } = row;
  const { adjustment: number, month, posted, reason } = close;
  return {
    number,
    month,
    posted,
    reason,
    account: entry.key,
    sub_account: entry.sub_account ?? null,
    ...amountsOf(row, ["opening", ...MOVEMENTS, "total"]),
  };
}

function journalData({ account, description, debit, credit }: JournalLine): object {
  return { account, description, debit: debit ? cents(debit) : null, credit: credit ? cents(credit) : null };
}

/** A statement as JSON, with figures as decimal strings. */
export function statementData(statement: MonthEndBooks): Record<string, unknown> {
  const { month, ledgers, costs, outOfCycle: test, pending } = statement;
  const closing = (months: BookedMonth[]): Quantity => (months.at(-1) as BookedMonth).closing;
  const deferral = (rows: MonthEndBooks["costs"]["demand"]): object | null => {
    const row = rows.find((each) => each.month === month);
    return row
      ? {
          sales: decimalOf(row.sales.figure),
          share: decimalOf(row.share.figure),
          ...amountsOf(row, ["embedded", "actual", "entry"]),
        }
      : null;
  };
  return {
    month,
    balance: cents(sumOf(ledgers.map(({ months }) => closing(months)))),
    accounts: ledgers.map(({ key, title, sub_account, months }) => ({
      account: key,
      title,
      sub_account: sub_account ?? null,
      balance: cents(closing(months)),
      months: months.map(monthData),
    })),
    deferrals: { commodity: deferral(costs.commodity), demand: deferral(costs.demand) },
    journal: journalOf(statement).map(journalData),
    adjustments: [...ledgers.flatMap(({ months }) => months.flatMap((each) => each.adjustments)), ...pending].map(
      adjustmentData,
    ),
    next_journal: adjustmentLines(statement, pending).map(journalData),
    out_of_cycle: test
      ? {
          since: test.since,
          change: decimalOf(test.change.figure),
          threshold: decimalOf(test.threshold.figure),
          reached: test.reached,
        }
      : null,
  };
}
