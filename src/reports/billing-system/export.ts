import { type Book, bookPlace } from "../../book/book.ts";
import { stateOn } from "../../book/timeline.ts";
import { type CalendarDate, formatDate } from "../../core/date.ts";
import { decimalOf, type Figure, inUnit, tryFigure } from "../../core/figure.ts";
import { refuse } from "../../core/finding.ts";
import { type CsvCell, renderCsv } from "../../render/csv.ts";
import { renderXlsx, type Worksheet } from "../../render/xlsx.ts";
import { issuerAt } from "../../sheets/as-filed.ts";
import { billingTariff, type RateInForce, ratesInForce } from "./rates.ts";
import { type TestBill, testBills } from "./test-bills.ts";

/** What a billing system is loaded and tested with. */
export interface BillingExport {
  utility: string;
  on: CalendarDate;
  unit: string;
  rates: RateInForce[];
  bills: TestBill[];
  /** Filings that were issued by that day and are not in these rates. */
  pending: string[];
}

export function billingExport(book: Book, on: CalendarDate): BillingExport {
  const tariff = billingTariff(book, on);
  const [{ utility }, { unit }] = [issuerAt(tariff), book.settings];
  const pending = stateOn(book.filings, on).pending.map(({ advice }) => advice);
  const rates = ratesInForce(tariff, on);
  if (rates.length === 0)
    refuse("unknown-schedule", bookPlace(book), `No schedule has charges to bill on ${formatDate(on)}`, [
      "An imported schedule has none until you confirm them. They are listed by ",
      { step: "list-proposals" },
      ".",
    ]);
  return { utility, on, unit, rates, bills: testBills(tariff, on), pending };
}

const RATE_KEYS = [
  "schedule",
  "kind",
  "name",
  "label",
  "line",
  "per",
  "over",
  "through",
  "rate",
  "conditions",
  "expires",
  "advice",
] as const;

/** As plain JSON. Figures are decimal strings, in dollars or as a fraction, and what a rate lacks is null. */
export function billingData({ rates, bills, ...rest }: BillingExport): Record<string, unknown> {
  const plain = (value: string | Figure | undefined): string | null =>
    typeof value === "object" ? decimalOf(value) : (value ?? null);
  return {
    ...rest,
    rates: rates.map((rate) => Object.fromEntries(RATE_KEYS.map((key) => [key, plain(rate[key])]))),
    test_bills: bills,
  };
}

type Table = [headings: string[], ...rows: CsvCell[][]];

const number = (digits: string | undefined): CsvCell => (digits && tryFigure(digits)) || digits;
const money = (digits: string): CsvCell => {
  const figure = tryFigure(digits);
  return figure && inUnit(figure, "dollars");
};

function rateTable({ rates }: BillingExport): Table {
  return [[...RATE_KEYS], ...rates.map((rate) => RATE_KEYS.map((key) => rate[key]))];
}

/** A table of bills, so that it can be checked as it stands once `billed` is filled in. */
function billTable({ bills }: BillingExport): Table {
  const inputs = [...new Set(bills.flatMap((bill) => Object.keys(bill.inputs)))];
  const isAmount = (column: string): boolean => /^(heat factor|contract demand|allocation|taken)$/.test(column);
  return [
    ["customer", "schedule", "usage", ...inputs, "expected", "billed", "notes"],
    ...bills.map(({ customer, schedule, usage, inputs: own, total, notes }) => [
      customer,
      schedule,
      number(usage),
      ...inputs.map((column) => (isAmount(column) ? number(own[column]) : own[column])),
      money(total),
      undefined,
      notes.join(" ") || undefined,
    ]),
  ];
}

function lineTable({ bills }: BillingExport): Table {
  return [
    ["customer", "line", "quantity", "rate", "amount"],
    ...bills.flatMap(({ customer, lines }) =>
      lines.map(({ label, quantity, rate, amount }) => [
        customer,
        label,
        number(quantity),
        number(rate),
        money(amount),
      ]),
    ),
  ];
}

function worksheetOf(name: string, title: string, [headings, ...rows]: Table): Worksheet {
  return {
    name,
    frozenRows: 2,
    rows: [
      [{ value: title, look: "title" }],
      headings.map((value) => ({ value, look: "heading" })),
      ...rows.map((row) => row.map((value) => (value === undefined ? undefined : { value }))),
    ],
  };
}

/** The files to write, by path. CSV holds one table, so there the test bills go to a second file. */
export function billingFiles(exported: BillingExport, path: string): Map<string, Uint8Array> {
  if (/\.json$/i.test(path))
    return new Map([[path, Buffer.from(`${JSON.stringify(billingData(exported), null, 2)}\n`)]]);
  if (/\.csv$/i.test(path))
    return new Map([
      [path, renderCsv(rateTable(exported))],
      [path.replace(/\.csv$/i, "-test-bills$&"), renderCsv(billTable(exported))],
    ]);
  const title = (what: string): string => `${exported.utility}: ${what} on ${formatDate(exported.on)}`;
  const worksheets = [
    worksheetOf("Rates", title("rates in force"), rateTable(exported)),
    worksheetOf("Test bills", title("test bills at the rates in force"), billTable(exported)),
    worksheetOf("Lines of the test bills", title("lines of the test bills"), lineTable(exported)),
  ];
  return new Map([[path, renderXlsx(worksheets)]]);
}
