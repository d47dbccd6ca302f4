import { type Book, bookPlace } from "../../book/book.ts";
import { scheduleNumber } from "../../book/tables/headings.ts";
import { readMeasured, tableSettings } from "../../book/tables/read.ts";
import { billCustomer, type PricedBill, type UsageRow } from "../../calc/billing/customers.ts";
import { FIELDS, inputWords, type Periods, readService, type TypedService } from "../../calc/billing/read-service.ts";
import { folded, type Service } from "../../calc/billing/service.ts";
import { type Statement, statementLine, statementOf } from "../../calc/billing/statement.ts";
import { ZERO } from "../../core/exact.ts";
import { decimalOf, dollars } from "../../core/figure.ts";
import { attempt, type Finding, refuse, sortFindings, startOf } from "../../core/finding.ts";
import { groupBy } from "../../core/memo.ts";
import { type Cell, refuseFaults } from "../../files/table/grid.ts";
import { type Columns, cellIn, optionalCell, type Row, readGrids } from "../../files/table/table.ts";
import { type BillRequest, dayOf, knownWhenKeys, ratesFor, typedRequest } from "./calculator.ts";
import { holdingOf, withUnit } from "./measures.ts";

/** Which row of the table a bill is for. */
export interface BilledRow {
  row: number;
  customer?: string;
  usage: string;
  unit: string;
}

export interface BilledTable<Kept> {
  bills: Kept[];
  /** The sum of the bills, each to the cent. */
  total: string;
}

/** What to keep of each bill. */
export type Keeper<Kept> = (row: BilledRow, bill: PricedBill, service: Service, source: Row) => Kept;

/** Keeps all of it, as plain JSON. */
export const inFull: Keeper<BilledRow & Statement> = (row, bill, service) =>
  Object.assign(row, statementOf(bill, service, statementLine));

const COLUMNS = ["customer", "schedule", "allocation", "taken", ...FIELDS.map(inputWords)];
const FIELD_COLUMNS = FIELDS.map((name) => [name, inputWords(name)] as const);
const FURTHER_DAYS = /^(allocation|taken) \d\d?$/;
/** Where the table has one of these, a blank in it would be a guess. */
const NEVER_BLANK = ["customer", "usage"];
const DATES = ["month", "from", "to"];

/** The cells of `taken`, `taken 2` and so on, each with the allocation of the same number, or else the plain one. */
function takesIn(row: Row, columns: readonly string[]): Pick<TypedService, "allocation" | "taken"> {
  const days = columns.filter((column) => optionalCell(row, column));
  const allocationFor = (column: string): Cell =>
    optionalCell(row, column.replace("taken", "allocation")) ??
    cellIn(row, row.cells.has("allocation") ? "allocation" : column.replace("taken", "allocation"));
  return { allocation: days.map(allocationFor), taken: days.map((column) => cellIn(row, column)) };
}

/** Makes a reader for the rows under one header. What the request gives fills the cells that are blank or absent. */
function rowReader(header: Row, request: BillRequest, keys: string[], book: Book): (row: Row) => UsageRow {
  const [usual, on] = [typedRequest(request, bookPlace(book)), dayOf(book, request)];
  const columns = [...header.cells.keys()];
  const takes = columns.filter((column) => /^taken\b/.test(column));
  const attributes = columns.filter((column) => keys.some((key) => folded(key) === folded(column)));
  const dates = DATES.filter((column) => columns.includes(column));
  const filled = [...NEVER_BLANK, ...(usual.fields.unit ? [] : ["unit"])].filter((column) => columns.includes(column));
  // The unit may come from a title or a number format, where the table has no column for it.
  const fields = FIELD_COLUMNS.filter(([, column]) => columns.includes(column) || column === "unit");
  const periods: Periods = new Map();
  return (row) => {
    for (const column of filled) cellIn(row, column);
    const date = dates.map((column) => optionalCell(row, column)).find(Boolean) ?? (dates[0] && cellIn(row, dates[0]));
    const typed: TypedService = {
      fields: { ...usual.fields },
      ...takesIn(row, takes),
      when: [...usual.when],
      place: row.place,
    };
    for (const [name, column] of fields) typed.fields[name] = optionalCell(row, column) ?? usual.fields[name];
    for (const column of attributes) {
      const cell = optionalCell(row, column);
      if (cell) typed.when.push([column, cell.text]);
    }
    const schedule = optionalCell(row, "schedule")?.text ?? request.schedule ?? cellIn(row, "schedule").text;
    return {
      customer: optionalCell(row, "customer")?.text,
      schedule: scheduleNumber(schedule),
      service: Object.assign(readService(typed, periods), { on, place: row.place }),
      place: date ? date.place : row.place,
    };
  };
}

/** A bill for each row of a CSV file or workbook. With a fault in any row there are no bills, and all faults are told. `more` are columns that only `keep` reads. */
export async function billTable<Kept extends BilledRow>(
  book: Book,
  bytes: Uint8Array,
  file: string,
  request: BillRequest,
  keep: Keeper<Kept>,
  more: Columns = { required: [] },
): Promise<BilledTable<Kept>> {
  const keys = knownWhenKeys(book, request);
  const clash = keys.find((key) => COLUMNS.some((column) => folded(column) === folded(key)));
  if (clash)
    refuse("bad-charge", bookPlace(book), `A table cannot tell its "${clash}" from that under when`, "Rename the key.");
  const required = request.schedule === undefined ? ["schedule", "usage"] : ["usage"];
  const further = keys.map((key) => key.toLowerCase().replace(/[\s_-]+/g, " "));
  const terms = {
    required: [...required, ...more.required],
    optional: [...COLUMNS.filter((column) => !required.includes(column)), ...further, ...(more.optional ?? [])],
    pattern: FURTHER_DAYS,
    holds: holdingOf,
  };
  const { rows } = readMeasured(await readGrids(bytes, file), terms, tableSettings(book.settings));
  const [first] = rows;
  if (!first) refuse("bad-table", startOf(file), "The table has no rows to bill", "Add a row under the header.");

  const findings: Finding[] = [];
  const [read, rates] = [rowReader(first, request, keys, book), ratesFor(book, request)];
  const linked = DATES.some((column) => first.cells.has(column)) || first.cells.has("customer");
  const bills: Kept[] = [];
  let total = ZERO;
  // One customer at a time, so that only the results of a large table stay in memory.
  const customers = groupBy(rows, (row) => (linked ? optionalCell(row, "customer")?.text.toLowerCase() : row));
  for (const own of customers.values()) {
    const readings = own.flatMap(
      (row) => attempt(findings, () => read(withUnit(row, request.unit, book.settings.unit))) ?? [],
    );
    const sources = new Map(own.map((row) => [row.place, row]));
    const faults: Finding[] = [];
    for (const [{ customer, service, place }, bill] of billCustomer(rates, readings, faults)) {
      const [usage, unit] = [service.usage.toFixed(), service.unit ?? book.settings.unit];
      bills.push(
        keep({ row: place.line, customer, usage, unit }, bill, service, sources.get(service.place ?? place) as Row),
      );
      total = total.plus(bill.total.value);
    }
    // A row that could not be read would pass for a missing month.
    for (const fault of faults) if (readings.length === own.length || fault.code !== "bad-period") findings.push(fault);
  }
  refuseFaults(sortFindings(findings));
  bills.sort((a, b) => a.row - b.row);
  return { bills, total: decimalOf(dollars(total)) };
}
