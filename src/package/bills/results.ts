import { Exact } from "../../core/exact.ts";
import type { Figure, Unit } from "../../core/figure.ts";
import { remember } from "../../core/memo.ts";
import { type CsvCell, renderCsv } from "../../render/csv.ts";
import { renderXlsx, type WorkbookCell } from "../../render/xlsx.ts";
import type { BilledTable, TableBill } from "./table.ts";

const HEADINGS = { customer: "Customer", from: "From", to: "To" };
const ROWS_AT_ONCE = 500;
const BYTE_ORDER_MARK = 3;

/** The keys that tell a table's bills apart, with their headings. */
export function identifiers(bills: readonly TableBill[]): [key: keyof typeof HEADINGS, heading: string][] {
  const keys = (["customer", "from", "to"] as const).filter((key) => bills.some((bill) => bill[key] !== undefined));
  return keys.map((key) => [key, HEADINGS[key]]);
}

function figureOf(value: Exact, unit: Unit): Figure {
  return { value, unit, places: Math.max(value.decimalPlaces(), unit === "dollars" ? 2 : 0), notation: {} };
}

/** There is a column for each label, so a row's amounts add up to its total. */
function layoutOf(bills: readonly TableBill[]): { headings: string[]; rowOf(bill: TableBill): CsvCell[] } {
  const columns = new Map<string, number>();
  for (const { lines } of bills) for (const { label } of lines) remember(columns, label, () => columns.size);
  const given = identifiers(bills);
  const rowOf = (bill: TableBill): CsvCell[] => {
    const amounts = new Array<Figure | undefined>(columns.size).fill(undefined);
    for (const { label, amount } of bill.lines) {
      const at = columns.get(label) ?? 0;
      amounts[at] = figureOf(amounts[at]?.value.plus(amount) ?? new Exact(amount), "dollars");
    }
    const row: CsvCell[] = given.map(([key]) => bill[key]);
    row.push(bill.schedule, bill.advices.join("; "), figureOf(new Exact(bill.usage), "number"), bill.unit, ...amounts);
    row.push(figureOf(new Exact(bill.total), "dollars"));
    row.push(bill.left_out.map(({ message }) => message).join(" ") || undefined, bill.notes.join(" ") || undefined);
    return row;
  };
  const front = [...given.map(([, heading]) => heading), "Schedule", "Advice", "Usage", "Unit"];
  return { headings: [...front, ...columns.keys(), "Total", "Left out", "Notes"], rowOf };
}

/** The bills as a workbook or, for any other name, as CSV. */
export function renderBills({ bills }: BilledTable, file: string): Uint8Array {
  const { headings, rowOf } = layoutOf(bills);
  if (/\.xlsx$/i.test(file)) {
    const rows = bills.map((bill) => rowOf(bill).map((value) => (typeof value === "object" ? { value } : value)));
    const header = headings.map((value): WorkbookCell => ({ value, look: "heading" }));
    return renderXlsx([{ name: "Bills", rows: [header, ...rows], frozenRows: 1 }]);
  }
  // In batches, because holding the figures of every row at once doubles the time of a large table.
  const batches = [renderCsv([headings])];
  for (let at = 0; at < bills.length; at += ROWS_AT_ONCE)
    batches.push(renderCsv(bills.slice(at, at + ROWS_AT_ONCE).map(rowOf)).subarray(BYTE_ORDER_MARK));
  return Buffer.concat(batches);
}
