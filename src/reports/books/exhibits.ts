import { MOVEMENTS } from "../../book/workpapers/closes.ts";
import { type ColumnOf, type Exhibit, listed, tabled } from "../../calc/workpapers/exhibit.ts";
import { constant, type Quantity, sumOf } from "../../calc/workpapers/quantity.ts";
import { formatMonth } from "../../core/date.ts";
import { formatFigure } from "../../core/figure.ts";
import { monthsInWords } from "../../core/months.ts";
import { adjustmentLines, type JournalLine, journalOf } from "./journal.ts";
import { nameOf } from "./lines.ts";
import type { Adjusted, BookedMonth, MonthEndBooks, OutOfCycle } from "./statement.ts";

/** The parts of a balance report, in order. Each is a worksheet, and starts a page. */
export type Report = Record<"Balances" | "Journal entry" | "Deferrals" | "Ledgers", Exhibit[]>;

const FLOWS = ["adjustment", ...MOVEMENTS] as const;
type Roll = Pick<BookedMonth, (typeof FLOWS)[number] | "opening" | "closing">;
const HEADINGS = {
  adjustment: "Adjustments",
  deferral: "Deferral",
  other: "Refunds and other",
  amortization: "Amortization",
  interest: "Interest",
};

/** Without the two columns that most books never use, where they hold nothing. */
function rollColumns<Row extends Roll>(rows: readonly Row[], balances: true | undefined): ColumnOf<Row>[] {
  const used = FLOWS.filter(
    (name) => !["adjustment", "other"].includes(name) || rows.some((row) => !row[name].figure.value.isZero()),
  );
  return [
    ["Opening", (row) => row.opening, balances],
    ...used.map((name): ColumnOf<Row> => [HEADINGS[name], (row) => row[name], true]),
    ["Closing", (row) => row.closing, balances],
  ];
}

function balances(title: string, { ledgers }: MonthEndBooks, pick: (months: BookedMonth[]) => BookedMonth[]): Exhibit {
  const rows = ledgers.flatMap((ledger) => {
    const months = pick(ledger.months);
    const flows = Object.fromEntries(FLOWS.map((name) => [name, sumOf(months.map((each) => each[name]))])) as Roll;
    const [first, last] = [months[0], months.at(-1)];
    return first && last ? [{ ...flows, name: nameOf(ledger), opening: first.opening, closing: last.closing }] : [];
  });
  return tabled("Ledgers", title, rows, [["Account", ({ name }) => name], ...rollColumns(rows, true)]);
}

function outOfCycleWords({ change, threshold, room, reached }: OutOfCycle): string {
  const size = formatFigure({ ...change.figure, value: change.figure.value.abs() });
  const running = `Gas costs are running ${size} ${change.figure.value.isNegative() ? "below" : "above"} what rates collect`;
  const limit = `the ${formatFigure(threshold.figure)} that allows an out-of-cycle filing`;
  return reached
    ? `${running}, which reaches ${limit}.`
    : `${running}, ${formatFigure(room.figure).replace("%", "")} points short of ${limit}.`;
}

function outOfCycle({ outOfCycle: test }: MonthEndBooks): Exhibit[] {
  if (!test) return [];
  const exhibit = listed("Ledgers", "Test for an out-of-cycle filing", [
    ["A year's gas costs in present rates", test.present],
    [`A year's gas costs, as they have run since ${formatMonth(test.since)}`, test.projected],
    ["Change", test.change],
    ["Threshold", test.threshold],
  ]);
  return [{ ...exhibit, note: outOfCycleWords(test) }];
}

export function adjustmentExhibits(rows: readonly Adjusted[]): Exhibit[] {
  const some =
    (name: "opening" | "other") =>
    (row: Adjusted): Quantity | undefined =>
      rows.some((each) => !each[name].figure.value.isZero()) ? row[name] : undefined;
  const closes = [...new Set(rows.map(({ close }) => close))];
  return closes.map((close) => ({
    ...tabled(
      "Ledgers",
      `Adjustment ${close.adjustment}, of ${formatMonth(close.month)}, posted in ${formatMonth(close.posted)}`,
      rows.filter((row) => row.close === close),
      [
        ["Account", ({ entry }) => nameOf(entry)],
        ["Earlier balance", some("opening"), true],
        ["Deferral", (row) => row.deferral, true],
        ["Refunds and other", some("other"), true],
        ["Amortization", (row) => row.amortization, true],
        ["Interest", (row) => row.interest, true],
        ["In all", (row) => row.total, true],
      ],
    ),
    note: close.reason,
  }));
}

function journal(title: string, lines: readonly JournalLine[]): Exhibit[] {
  const columns: ColumnOf<JournalLine>[] = [
    ["Account", ({ account }) => account],
    ["Description", ({ description }) => description],
    ["Debit", ({ debit }) => debit, true],
    ["Credit", ({ credit }) => credit, true],
  ];
  return lines.length > 0 ? [tabled("Ledgers", title, lines, columns)] : [];
}

export function deferralExhibits({ costs }: MonthEndBooks, only?: string): Exhibit[] {
  return (
    [
      ["commodity", "Commodity deferral"],
      ["demand", "Non-commodity deferral"],
    ] as const
  ).flatMap(([component, title]) => {
    const rows = costs[component].filter(({ month }) => month === (only ?? month));
    const total = rows.length > 1 || undefined;
    if (rows.length === 0) return [];
    return tabled("Deferrals", title, rows, [
      ["Month", ({ month }) => formatMonth(month)],
      ["Sales", (row) => row.sales, total],
      ["Embedded cost", (row) => row.embedded, total],
      ["Actual cost", (row) => row.actual, total],
      ["Difference", (row) => row.difference, total],
      ["Share", (row) => row.share],
      ["Entry", (row) => row.entry, total],
    ]);
  });
}

export function reportOf(statement: MonthEndBooks): Report {
  const { month, ledgers, pending } = statement;
  const all = ledgers.flatMap(({ months }) => months);
  const span = monthsInWords(all.map((each) => each.month));
  const note = "A positive balance is owed by customers.";
  return {
    Balances: [
      { ...balances(formatMonth(month), statement, (months) => months.filter((each) => each.month === month)), note },
      ...(span === formatMonth(month) ? [] : [balances(span, statement, (months) => months)]),
      ...outOfCycle(statement),
    ],
    "Journal entry": [
      ...journal(`Journal entry for ${formatMonth(month)}`, journalOf(statement)),
      ...journal("To be posted with the next month", adjustmentLines(statement, pending)),
    ],
    Deferrals: deferralExhibits(statement),
    Ledgers: [
      ...ledgers.map((ledger) =>
        tabled("Ledgers", nameOf(ledger), ledger.months, [
          ["Month", (row) => formatMonth(row.month)],
          ...rollColumns(ledger.months, undefined),
          ["Annual rate", ({ entry }) => entry?.annual_rate && constant(entry.annual_rate.value)],
        ]),
      ),
      ...adjustmentExhibits([...all.flatMap((each) => each.adjustments), ...pending]),
    ],
  };
}
