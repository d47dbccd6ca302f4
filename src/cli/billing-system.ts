import { existsSync } from "node:fs";
import { type CalendarDate, formatDate } from "../core/date.ts";
import { Exact } from "../core/exact.ts";
import { dollars, formatFigure } from "../core/figure.ts";
import { refuse, startOf } from "../core/finding.ts";
import { countOf, listInWords } from "../core/wording.ts";
import { readInput } from "../files/book-files.ts";
import { writeOutput } from "../files/transaction/index.ts";
import { renderCsv } from "../render/csv.ts";
import { renderXlsx } from "../render/xlsx.ts";
import { type BillCheck, checkBills } from "../reports/billing-system/bill-check.ts";
import { billingData, billingExport, billingFiles } from "../reports/billing-system/export.ts";
import { columns } from "./columns.ts";
import type { Context } from "./context.ts";

export interface BillingOptions {
  out?: string;
  force?: boolean;
}

/** The test bills are there to be filled in, so a file that differs is never replaced unasked. */
async function writeAll(files: ReadonlyMap<string, Uint8Array>, force: boolean | undefined): Promise<void> {
  for (const [path, bytes] of force ? [] : files) {
    if (!existsSync(path) || Buffer.from(bytes).equals(readInput(path))) continue;
    const hint = "Name another file, or add --force to replace it.";
    refuse("cannot-write", startOf(path), `${path} is there already, and may hold edits`, hint);
  }
  for (const [path, bytes] of files) await writeOutput(path, bytes, { force: true });
}

export async function answerRatesOn(context: Context, on: CalendarDate, { out, force }: BillingOptions): Promise<void> {
  const exported = billingExport(await context.book(), on);
  const { rates, bills, pending } = exported;
  const files = out === undefined ? new Map<string, Uint8Array>() : billingFiles(exported, out);
  await writeAll(files, force);
  const paths = [...files.keys()];
  const listing = (): string[] =>
    columns("lllrrr", [
      ["Schedule", "Charge", "", "Over", "Through", "Rate"],
      ...rates.map(({ schedule, label, per, kind, over, through, rate }) => [
        schedule,
        label,
        kind === "total" ? "" : per,
        ...[over, through, rate].map((figure) => figure && formatFigure(figure)),
      ]),
    ]);
  context.answer({ ...billingData(exported), ...(out && { file: out, files: paths }) }, () => [
    ...(out === undefined
      ? listing()
      : [
          `Wrote ${listInWords(paths)}: ${countOf(rates.length, "rate")} and ${countOf(bills.length, "test bill")} for ${formatDate(on)}.`,
          !/\.json$/i.test(out) &&
            `Fill in the column "billed", then run: tariffwright rates --on ${on} --check "${paths.at(-1)}"`,
        ]),
    pending.length > 0 && `Pending on that day, and not in these rates: ${listInWords(pending)}.`,
  ]);
}

const amountOf = (digits: string): ReturnType<typeof dollars> =>
  dollars(new Exact(digits), Math.max(new Exact(digits).decimalPlaces(), 2));
const money = (digits: string): string => formatFigure(amountOf(digits));

const HEADINGS = ["Row", "Customer", "Schedule", "Usage", "Billed", "Expected", "Difference"];
const SHOWN_IN_FULL = 5;

function differenceFile(check: BillCheck, path: string): Uint8Array {
  if (/\.json$/i.test(path)) return Buffer.from(`${JSON.stringify(check, null, 2)}\n`);
  const headings = [...HEADINGS, "Advice", "Lines of the expected bill", "Left out"];
  const rows = check.differences.map((each) => [
    ...[`${each.row}`, each.customer ?? "", each.schedule, each.usage],
    ...[each.billed, each.expected, each.difference].map(amountOf),
    each.advices.join("; "),
    each.lines.map(({ label, amount }) => `${label} ${amount}`).join("; "),
    each.left_out.join(" "),
  ]);
  if (/\.csv$/i.test(path)) return renderCsv([headings, ...rows]);
  const head = headings.map((value) => ({ value, look: "heading" as const }));
  const body = rows.map((row) => row.map((value) => ({ value })));
  return renderXlsx([{ name: "Differences", frozenRows: 1, rows: [head, ...body] }]);
}

function checkLines({ checked, differences, overbilled, underbilled }: BillCheck): string[] {
  if (differences.length === 0) return [`${countOf(checked, "bill")} checked. None differs from the tariff.`];
  const inFull = differences.slice(0, SHOWN_IN_FULL).flatMap(({ row, advices, lines, left_out: leftOut }) => [
    `Row ${row}, at the rates of ${listInWords(advices)}:`,
    ...columns(
      "lrrr",
      lines.map(({ label, quantity, rate, amount }) => [`  ${label}`, quantity, rate, amount]),
    ),
    ...leftOut.map((message) => `  Left out: ${message}`),
    "",
  ]);
  return [
    ...inFull,
    ...columns("rllrrrr", [
      HEADINGS,
      ...differences.map(({ row, customer, schedule, usage, billed, expected, difference }) => [
        ...[`${row}`, customer, schedule, usage],
        ...[billed, expected, difference].map(money),
      ]),
    ]),
    "",
    `${countOf(checked, "bill")} checked, with ${countOf(differences.length, "difference")}: ${money(overbilled)} too much and ${money(underbilled)} too little.`,
  ];
}

export async function answerBillCheck(
  context: Context,
  file: string,
  on: CalendarDate | undefined,
  { out, force }: BillingOptions,
): Promise<void> {
  const check = await checkBills(await context.book(), readInput(file), file, on);
  if (out !== undefined) await writeAll(new Map([[out, differenceFile(check, out)]]), force);
  if (check.differences.length > 0) context.exitCode = 1;
  context.answer({ ...check, file: out }, () => [...checkLines(check), out && `Wrote ${out}.`]);
}
