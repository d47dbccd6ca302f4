import { advicesOf, omissionOf, shownLines } from "../../calc/billing/statement.ts";
import { amountDigits } from "../../calc/billing/wording.ts";
import type { CalendarDate } from "../../core/date.ts";
import { Exact } from "../../core/exact.ts";
import type { Unit } from "../../core/figure.ts";
import { remember } from "../../core/memo.ts";
import { renderCsv } from "../../render/csv.ts";
import { renderXlsx, type WorkbookCell } from "../../render/xlsx.ts";
import type { BilledRow, Keeper } from "./table.ts";

/** All the words of a bill. A large table has few forms, and its bills share them. */
export interface Form {
  schedule: string;
  advices: string[];
  labels: string[];
  leftOut: string[];
  notes: string[];
}

/** A bill as the terminal and the results file need it, small enough to hold by the hundred thousand. */
export interface Result extends BilledRow {
  from?: CalendarDate;
  to?: CalendarDate;
  form: Form;
  /** One for each of the form's labels, with spaces between. */
  amounts: string;
  total: string;
}

export function resultKeeper(): Keeper<Result> {
  const forms = new Map<string, Form>();
  return ({ row, customer, usage, unit }, bill, { period }) => {
    const byLabel = new Map<string, Exact>();
    for (const { label, amount } of shownLines(bill)) byLabel.set(label, byLabel.get(label)?.plus(amount) ?? amount);
    const [labels, advices, { notes }] = [[...byLabel.keys()], advicesOf(bill.tariffs), bill];
    const leftOut = bill.omitted.filter(({ needs }) => needs.length > 0).map((each) => omissionOf(each).message);
    const schedule = bill.schedule.number;
    const key = [schedule, ...advices, "", ...labels, "", ...leftOut, "", ...notes].join("\n");
    const form = remember(forms, key, () => ({ schedule, advices, labels, leftOut, notes }));
    const [amounts, total] = [[...byLabel.values()].map(amountDigits).join(" "), amountDigits(bill.total.value)];
    return { row, customer, usage, unit, from: period?.from, to: period?.to, form, amounts, total };
  };
}

const HEADINGS = { customer: "Customer", from: "From", to: "To" };

/** The keys that tell a table's bills apart, with their headings. */
export function identifiers(bills: readonly Result[]): [key: keyof typeof HEADINGS, heading: string][] {
  const keys = (["customer", "from", "to"] as const).filter((key) => bills.some((bill) => bill[key] !== undefined));
  return keys.map((key) => [key, HEADINGS[key]]);
}

/** How one kind of file holds text and decimal strings, and a row of those. */
interface Writer<Cell, Row> {
  text(text: string): Cell;
  figure(digits: string, unit: Unit): Cell;
  row(cells: (Cell | undefined)[]): Row;
}

/** The heading, then the bills. There is a column for each label, so a row's amounts add up to its total. */
function* rowsOf<Cell, Row>(bills: readonly Result[], { text, figure, row }: Writer<Cell, Row>): Generator<Row, void> {
  const forms = [...new Set(bills.map(({ form }) => form))];
  const labels = [...new Set(forms.flatMap((form) => form.labels))];
  const given = identifiers(bills);
  const words = (texts: string[], between: string): Cell | undefined =>
    texts.length > 0 ? text(texts.join(between)) : undefined;
  const shared = new Map<Form, Record<"front" | "back", (Cell | undefined)[]> & { places: number[] }>();
  const rowOf = (bill: Result): Row => {
    const { form } = bill;
    const { front, places, back } = remember(shared, form, () => ({
      front: [text(form.schedule), words(form.advices, "; ")],
      places: labels.map((label) => form.labels.indexOf(label)),
      back: [words(form.leftOut, " "), words(form.notes, " ")],
    }));
    const amounts = bill.amounts.split(" ");
    const cells: (Cell | undefined)[] = given.map(([key]) => text(bill[key] ?? ""));
    cells.push(...front, figure(bill.usage, "number"), text(bill.unit));
    for (const at of places) cells.push(at < 0 ? undefined : figure(amounts[at] ?? "", "dollars"));
    cells.push(figure(bill.total, "dollars"), ...back);
    return row(cells);
  };
  const front = [...given.map(([, heading]) => heading), "Schedule", "Advice", "Usage", "Unit"];
  yield row([...front, ...labels, "Total", "Left out", "Notes"].map(text));
  for (const bill of bills) yield rowOf(bill);
}

/** Only text goes through `renderCsv`. Making a figure of every amount, to get its digits back, is most of the time. */
function asCsv(bills: readonly Result[]): Uint8Array {
  const [fields, decoder] = [new Map<string, string>(), new TextDecoder()];
  const lines = rowsOf<string, string>(bills, {
    text: (text) => remember(fields, text, () => decoder.decode(renderCsv([[text]])).trimEnd()),
    figure: (digits) => digits,
    row: (cells) => cells.join(","),
  });
  return Buffer.from(`\uFEFF${[...lines].join("\r\n")}\r\n`);
}

function asWorkbook(bills: readonly Result[]): Uint8Array {
  const rows = rowsOf<WorkbookCell, (WorkbookCell | undefined)[]>(bills, {
    text: (value) => ({ value }),
    figure: (digits, unit) => ({
      value: { value: new Exact(digits), unit, places: digits.split(".")[1]?.length ?? 0, notation: {} },
    }),
    row: (cells) => cells,
  });
  // A heading is aligned by the cell below it.
  const [headings, first] = [rows.next().value ?? [], rows.next().value ?? []];
  const header = headings.map((cell): WorkbookCell | undefined => cell && { ...cell, look: "heading" });
  return renderXlsx([{ name: "Bills", rows: [header, first], furtherRows: rows, frozenRows: 1 }]);
}

/** The bills as a workbook or, for any other name, as CSV. */
export function renderBills(bills: readonly Result[], file: string): Uint8Array {
  return /\.xlsx$/i.test(file) ? asWorkbook(bills) : asCsv(bills);
}
