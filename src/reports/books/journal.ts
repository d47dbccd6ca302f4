import { type BookedEntry, MOVEMENTS, type Movement } from "../../book/workpapers/closes.ts";
import { negated, type Quantity } from "../../calc/workpapers/quantity.ts";
import { formatMonth } from "../../core/date.ts";
import { nameOf } from "./lines.ts";
import type { Adjusted, MonthEndBooks } from "./statement.ts";

export interface JournalLine {
  account: string;
  description: string;
  debit?: Quantity;
  credit?: Quantity;
}

const WORDS: Record<Movement | "opening", string> = {
  opening: "earlier balance",
  deferral: "deferral",
  other: "refunds and other",
  amortization: "amortization",
  interest: "interest",
};

/** A debit and its credit. `owed` says that customers owe the balance, so that its interest is income. */
function pair(
  entry: BookedEntry,
  part: Movement | "opening",
  amount: Quantity,
  owed: boolean,
  prefix = "",
): JournalLine[] {
  const { value } = amount.figure;
  if (value.isZero()) return [];
  const side = part === "interest" ? `interest_${owed ? "income" : "expense"}` : part === "opening" ? "deferral" : part;
  const accounts = ["account", side].map((name) => entry.journal.get(name) ?? name);
  const [debited = "", credited = ""] = value.gt(0) ? accounts : accounts.reverse();
  const [size, description] = [value.gt(0) ? amount : negated(amount), `${nameOf(entry)}: ${prefix}${WORDS[part]}`];
  return [
    { account: debited, description, debit: size },
    { account: credited, description, credit: size },
  ];
}

export function adjustmentLines({ ledgers }: MonthEndBooks, adjustments: readonly Adjusted[]): JournalLine[] {
  return adjustments.flatMap((adjusted) => {
    const { entry, close } = adjusted;
    // A correction of interest goes where that month's interest went.
    const months = ledgers.find((ledger) => nameOf(ledger) === nameOf(entry))?.months;
    const interest = (months?.find(({ month }) => month >= close.month) ?? adjusted).interest;
    const prefix = `adjustment of ${formatMonth(close.month)}, `;
    return (["opening", ...MOVEMENTS] as const).flatMap((part) =>
      pair(entry, part, adjusted[part], !interest.figure.value.isNegative(), prefix),
    );
  });
}

/** The month's journal entry, with the adjustments that are posted in it. */
export function journalOf(statement: MonthEndBooks): JournalLine[] {
  const lines = statement.ledgers.flatMap(({ months }) => months.filter(({ month }) => month === statement.month));
  return [
    ...lines.flatMap((line) =>
      MOVEMENTS.flatMap((part) =>
        line.entry ? pair(line.entry, part, line[part], line.interest.figure.value.gt(0)) : [],
      ),
    ),
    ...adjustmentLines(
      statement,
      lines.flatMap(({ adjustments }) => adjustments),
    ),
  ];
}
