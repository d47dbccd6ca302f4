import type { Book } from "../../book/book.ts";
import { advicesOf, omissionOf, printedLine } from "../../calc/billing/statement.ts";
import { subtract } from "../../core/arithmetic.ts";
import type { CalendarDate } from "../../core/date.ts";
import { Exact, sum } from "../../core/exact.ts";
import { decimalOf, dollars } from "../../core/figure.ts";
import { attempt, error, type Finding, refuse } from "../../core/finding.ts";
import { refuseFaults } from "../../files/table/grid.ts";
import { cellIn, figureIn } from "../../files/table/table.ts";
import { type BilledRow, billTable } from "../bills/table.ts";

/** A bill on which the billing system and the tariff disagree. Amounts are decimal strings. */
export interface BillDifference extends BilledRow {
  schedule: string;
  advices: string[];
  billed: string;
  expected: string;
  /** Positive where the customer was billed too much. */
  difference: string;
  /** Ours, as a bill prints them. */
  lines: Record<"label" | "quantity" | "rate" | "amount", string>[];
  /** Charges that the table gives no input for, which may be the cause. */
  left_out: string[];
}

export interface BillCheck {
  checked: number;
  differences: BillDifference[];
  overbilled: string;
  underbilled: string;
}

/** Bills each row of a billing system's table again, and compares the total with its column `billed`, to the cent. */
export async function checkBills(book: Book, bytes: Uint8Array, file: string, on?: CalendarDate): Promise<BillCheck> {
  const faults: Finding[] = [];
  const differences: BillDifference[] = [];
  const columns = { required: ["billed"], optional: ["expected"] };
  const { bills } = await billTable(
    book,
    bytes,
    file,
    { on },
    (row, bill, { period }, source) => {
      // Otherwise the newest filing would price it, which may be a draft.
      if (!on && !period) {
        const hint = 'Give the table a column "month", or "from" and "to", or name the day of the rates.';
        refuse("bad-bill", source.place, "These bills have no dates to choose their rates by", hint);
      }
      const billed = attempt(faults, () => figureIn(source, "billed"));
      if (billed && billed.unit !== "dollars" && billed.unit !== "number") {
        const { text, place } = cellIn(source, "billed");
        faults.push(error("mixed-units", place, `"${text}" cannot be a bill's total`, "Give it in dollars."));
      } else if (billed && !billed.value.eq(bill.total.value))
        differences.push({
          ...row,
          schedule: bill.schedule.number,
          advices: advicesOf(bill.tariffs),
          billed: decimalOf(dollars(billed.value, Math.max(billed.value.decimalPlaces(), 2))),
          expected: decimalOf(bill.total),
          difference: decimalOf(subtract(billed, bill.total, source.place)),
          lines: bill.lines.map((line) => ({ label: line.label, ...printedLine(line) })),
          left_out: bill.omitted.filter(({ needs }) => needs.length > 0).map((each) => omissionOf(each).message),
        });
      return row;
    },
    columns,
  );
  refuseFaults(faults);
  const total = (sign: 1 | -1): string =>
    decimalOf(dollars(sum(differences.map(({ difference }) => Exact.max(new Exact(difference).times(sign), 0)))));
  differences.sort((a, b) => a.row - b.row);
  return { checked: bills.length, differences, overbilled: total(1), underbilled: total(-1) };
}
