import { existsSync, statSync } from "node:fs";
import { type Command, InvalidArgumentError, Option } from "commander";
import { FIELDS, readService } from "../../calc/billing/read-service.ts";
import { folded } from "../../calc/billing/service.ts";
import { Refusal, startOf } from "../../core/finding.ts";
import { readInput } from "../../files/book-files.ts";
import { writeOutput } from "../../files/transaction/index.ts";
import { type BillRequest, billInputs, calculateBill, typedRequest } from "../../reports/bills/calculator.ts";
import { billTable, inFull } from "../../reports/bills/table.ts";
import { dateArgument, example } from "../arguments.ts";
import { showBill, showInputs, showTable } from "../bill-lines.ts";
import type { CommandDefinition, Context } from "../context.ts";

type Options = Pick<BillRequest, "advice" | "on" | "when" | "allocation" | "taken"> & {
  table?: string;
  out?: string;
  inputs?: boolean;
};

function repeated(typed: string, earlier: string[] = []): string[] {
  return [...earlier, typed];
}

function whenArgument(typed: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, key, value] = /^\s*([^=]+?)\s*=\s*(\S.*)$/.exec(typed) ?? [];
  if (!key || !value) throw new InvalidArgumentError("Write it like city=Glendale.");
  if (Object.keys(earlier).some((other) => folded(other) === folded(key)))
    throw new InvalidArgumentError(`Give the ${key} once.`);
  return { ...earlier, [key]: value };
}

function resultsArgument(path: string): string {
  if (!/\.(csv|xlsx)$/i.test(path)) throw new InvalidArgumentError("End its name with .csv or .xlsx.");
  return path;
}

/** An option that describes one bill, so a table gives it row by row. */
function ofOneBill(flags: string, description: string): Option {
  return new Option(flags, description).conflicts("table");
}

/** An option that cannot be read is a wrong call, not a fault in the book. */
function requestOf(schedule: string | undefined, command: Command): BillRequest {
  const { advice, on, when, allocation, taken, table, inputs, out } = command.opts<Options>();
  const fields = FIELDS.map((name) => [
    name,
    command.getOptionValue(name.replace(/_(.)/g, (_, next) => next.toUpperCase())),
  ]);
  const request: BillRequest = { schedule, advice, on, when, allocation, taken, ...Object.fromEntries(fields) };
  if (table === undefined && schedule === undefined) command.error("error: missing required argument 'schedule'");
  if (table === undefined && out !== undefined) command.error("error: --out writes the bills of a --table");
  if (table === undefined && !inputs && request.usage === undefined) command.error("error: give --usage or --table");
  try {
    readService(typedRequest({ ...request, usage: request.usage ?? "0" }, startOf("")));
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    command.error(thrown.findings.map(({ message, hint }) => `error: ${message}. ${hint}`).join("\n"));
  }
  return request;
}

function sameFile(a: string, b: string): boolean {
  const [one, other] = [a, b].map((path) => (existsSync(path) ? statSync(path, { bigint: true }) : undefined));
  return one !== undefined && one.ino === other?.ino && one.dev === other.dev;
}

async function answerTable(
  table: string,
  out: string | undefined,
  request: BillRequest,
  context: Context,
): Promise<void> {
  const { renderBills, resultKeeper } = await import("../../reports/bills/results.ts");
  const [book, bytes] = [await context.book(), readInput(table)];
  if (out !== undefined || !context.json) {
    const results = await billTable(book, bytes, table, request, resultKeeper());
    if (out !== undefined) await writeOutput(out, renderBills(results.bills, out));
    if (!context.json) return context.answer(undefined, () => showTable(results, out));
  }
  context.answer({ ...(await billTable(book, bytes, table, request, inFull)), file: out }, () => []);
}

export const billCommand: CommandDefinition = (program, context) => {
  program
    .command("bill")
    .description("work out a bill line by line, or a table of bills")
    .argument("[schedule]", "the customer's schedule; a table may have a column for it")
    .addOption(ofOneBill("--usage <number>", "the month's use"))
    .addOption(new Option("--advice <advice>", "at the rates of this filing (default: the newest)").conflicts("on"))
    .option("--on <date>", "at the rates in force on this day", dateArgument)
    .option("--month <month>", "the calendar month billed; by default at the rates then in force")
    .option("--from <date>", "the first day billed; by default at the rates in force on each day")
    .option("--to <date>", "the last day billed")
    .option("--days <number>", "the days billed, where there are no dates (default: 30)")
    .addOption(
      ofOneBill("--prorate", "an opening or closing bill: monthly charges and blocks go by its days").preset("yes"),
    )
    .option("--unit <unit>", "of the quantities given: therm, Dth, Ccf or Mcf (default: the book's)")
    .option("--heat-factor <number>", "therms per Ccf, to go between volume and heat")
    .option("--when <key=value>", "a fact about the customer, such as city=Glendale; repeat for more", whenArgument)
    .option("--contract-demand <number>", "the most that the customer may take in a day")
    .option("--sales-schedule <schedule>", "the schedule that prices a standby customer's gas")
    .addOption(ofOneBill("--interrupted-days <number>", "days on which service was not available"))
    .addOption(
      ofOneBill("--allocation <number>", "the gas allowed in a day; once, or once for each day").argParser(repeated),
    )
    .addOption(ofOneBill("--taken <number>", "the gas taken on such a day; repeat for more days").argParser(repeated))
    .addOption(ofOneBill("--prior-usage <number>", "the use earlier in a minimum's year or season"))
    .addOption(ofOneBill("--prior-charges <dollars>", "what was billed toward the minimum in that time"))
    .addOption(ofOneBill("--prior-months <number>", "the number of those earlier bills"))
    .option("--table <file>", "bill each row of a CSV or XLSX file")
    .option("--out <file>", "write the table's bills to a .csv or .xlsx file", resultsArgument)
    .addOption(ofOneBill("--inputs", "list what the schedule's bill depends on"))
    .addHelpText(
      "after",
      example(
        "bill 101 --usage 64",
        "bill 101 --usage 62 --unit Ccf --heat-factor 1.035 --from 2025-10-17 --to 2025-11-15",
        "bill 101 --table usage.xlsx --out bills.xlsx",
      ),
    )
    .action(async (schedule: string | undefined, { table, out, inputs }: Options, command: Command) => {
      const request = requestOf(schedule, command);
      if (table !== undefined) {
        if (out && sameFile(table, out)) command.error("error: --out would overwrite the table. Give it another name.");
        return answerTable(table, out, request, context);
      }
      const book = await context.book();
      if (inputs && schedule) {
        const needed = billInputs(book, { ...request, schedule });
        return context.answer({ inputs: needed }, () => showInputs(needed));
      }
      const bill = calculateBill(book, request);
      const { heading, printed_total, ...data } = bill;
      context.answer({ ...data, lines: bill.lines.map(({ printed, ...line }) => line) }, () => showBill(bill));
    });
};
