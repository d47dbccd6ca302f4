import type { BillInput } from "../calc/billing/inputs.ts";
import { formatDate } from "../core/date.ts";
import { Exact } from "../core/exact.ts";
import { dollars, formatFigure, quantity } from "../core/figure.ts";
import { remember } from "../core/memo.ts";
import { countOf, listInWords } from "../core/wording.ts";
import type { CalculatedBill } from "../reports/bills/calculator.ts";
import { identifiers, type Result } from "../reports/bills/results.ts";
import type { BilledTable } from "../reports/bills/table.ts";
import { columns } from "./columns.ts";

const LEFT_OUT = "Left out for want of an input:";

function section(heading: string, items: readonly string[]): string[] {
  return items.length > 0 ? ["", heading, ...items.map((item) => `  ${item}`)] : [];
}

export function showBill(bill: CalculatedBill): string[] {
  const { from, to } = bill;
  const messages = (omitted: CalculatedBill["left_out"]): string[] => omitted.map(({ message }) => message);
  return [
    bill.heading,
    ...(from && to ? [`${formatDate(from)} through ${formatDate(to)}`] : []),
    ...columns("lrlrrl", [
      ["", "Quantity", "", "Rate", "Amount"],
      ...bill.lines.map(({ label, unit, printed, detail }) => [
        label,
        printed.quantity,
        unit,
        printed.rate,
        printed.amount,
        detail,
      ]),
      ["Total", "", "", "", bill.printed_total],
    ]),
    ...section(LEFT_OUT, messages(bill.left_out)),
    ...section("Not charged:", messages(bill.not_charged)),
    ...section("Notes:", bill.notes),
  ];
}

export function showInputs(inputs: readonly BillInput[]): string[] {
  return columns(
    "lll",
    inputs.map(({ name, label, choices, charges }) => [
      name.startsWith("when.") ? `--when ${name.slice("when.".length)}=…` : `--${name.replaceAll("_", "-")}`,
      choices.length > 0 ? `${label}: ${listInWords(choices, "or")}` : label,
      charges.length > 0 ? `for ${listInWords(charges)}` : "",
    ]),
  );
}

/** Each remark once, with the rows that it is made of. */
function remarks(bills: readonly Result[], of: (bill: Result) => string[]): string[] {
  const made = new Map<string, number[]>();
  for (const bill of bills) for (const text of of(bill)) remember(made, text, () => []).push(bill.row);
  return [...made].map(([text, own]) => {
    const rows = own.slice(0, 5).map(String);
    if (own.length > rows.length) rows.push(`${own.length - rows.length} more`);
    return `${text} (${own.length > 1 ? "rows" : "row"} ${listInWords(rows)})`;
  });
}

function billRows(bills: readonly Result[], money: (amount: string) => string): string[] {
  const keys = identifiers(bills);
  return columns(`r${"l".repeat(keys.length)}lrlr`, [
    ["Row", ...keys.map(([, heading]) => heading), "Schedule", "Usage", "", "Total"],
    ...bills.map((bill) => [
      String(bill.row),
      ...keys.map(([key]) => bill[key]),
      ...[bill.form.schedule, formatFigure(quantity(new Exact(bill.usage))), bill.unit, money(bill.total)],
    ]),
  ]);
}

/** The bills themselves are shown only where they do not go to a file. */
export function showTable({ bills, total }: BilledTable<Result>, file: string | undefined): string[] {
  const money = (amount: string): string => formatFigure(dollars(new Exact(amount)));
  const advices = [...new Set([...new Set(bills.map(({ form }) => form))].flatMap(({ advices }) => advices))].map(
    (advice) => `Advice No. ${advice}`,
  );
  return [
    ...(file ? [`Wrote ${file}.`] : billRows(bills, money)),
    `${countOf(bills.length, "bill")} at the rates of ${listInWords(advices)}: ${money(total)} in all.`,
    ...section(
      LEFT_OUT,
      remarks(bills, (bill) => bill.form.leftOut),
    ),
    ...section(
      "Notes:",
      remarks(bills, (bill) => bill.form.notes),
    ),
  ];
}
