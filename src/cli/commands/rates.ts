import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import type { Book } from "../../book/book.ts";
import { refuse, startOf } from "../../core/finding.ts";
import { countOf } from "../../core/wording.ts";
import { changeBook } from "../../edit/change-book.ts";
import type { RatesTaken } from "../../edit/rates-table.ts";
import { readInput } from "../../files/book-files.ts";
import { writeOutput } from "../../files/transaction/index.ts";
import { dateArgument, example } from "../arguments.ts";
import { columns } from "../columns.ts";
import type { CommandDefinition, Context } from "../context.ts";
import { figureData, figureLines } from "../figure-rows.ts";

interface Options {
  out?: string;
  force?: boolean;
  from?: string;
  dryRun?: boolean;
  on?: string;
  check?: string;
}

function tableArgument(path: string): string {
  if (!/\.(xlsx|csv|json)$/i.test(path))
    throw new InvalidArgumentError("End its name with .xlsx or .csv, or with --on, .json.");
  return path;
}

async function exportTo(out: string, advice: string | undefined, force: boolean, context: Context): Promise<void> {
  const { exportRates } = await import("../../edit/rates-table.ts");
  const table = exportRates(await context.book(), advice, /\.csv$/i.test(out) ? "csv" : "xlsx");
  if (!force && existsSync(out) && !Buffer.from(table.bytes).equals(readInput(out))) {
    const hint = "Name another file, or add --force to replace it.";
    refuse("cannot-write", startOf(out), `${out} is there already, and may hold edits`, hint);
  }
  await writeOutput(out, table.bytes, { force });
  context.answer({ advice: table.advice, file: out, rows: table.figures }, () => [
    `Wrote ${out}: ${countOf(table.figures, "figure")} of Advice No. ${table.advice}.`,
    `Edit the Proposed column, then run: tariffwright rates "${table.advice}" --from "${out}"`,
  ]);
}

async function takeFrom(from: string, advice: string | undefined, dryRun: boolean, context: Context): Promise<void> {
  const { importRates } = await import("../../edit/rates-table.ts");
  const take = (book: Book): Promise<RatesTaken> => importRates(book, advice, readInput(from), from);
  const { filing, changed, findings, book } = await (dryRun
    ? take(await context.book())
    : changeBook(context.folder(), take));
  const edited = book.files.unsaved.size > 0;
  context.report(findings);
  context.answer(
    { advice: filing.advice, written: edited && !dryRun, figures: changed.map(figureData), findings },
    () => [
      ...figureLines(changed, "Was", "Now"),
      changed.length === 0 &&
        (edited ? "A formula changes, but no amount." : `The table changes nothing in ${filing.advice}.`),
      dryRun && "This was a dry run. Nothing was written.",
    ],
  );
}

async function list(advice: string | undefined, context: Context): Promise<void> {
  const { figureList } = await import("../../reports/figures.ts");
  const listed = figureList(await context.book(), advice);
  context.answer(listed, () =>
    columns("llrrll", [
      ["Schedule", "Name", "Present", "Proposed", "Sheets", "Label"],
      ...listed.figures.map(({ schedule, name, label, sheets, printed: { present, proposed }, formula }) => [
        schedule,
        name,
        present ?? "",
        proposed === present ? "" : (proposed ?? "none"),
        sheets.join(", "),
        formula ? `${label} (worked out)` : label,
      ]),
    ]),
  );
}

async function forBilling(
  advice: string | undefined,
  options: Options,
  command: Command,
  context: Context,
): Promise<void> {
  const { on, check, out } = options;
  if (advice !== undefined) command.error("error: the date chooses the rates, so give no advice number");
  if (check && out && resolve(check).toLowerCase() === resolve(out).toLowerCase())
    command.error("error: --out would overwrite the bills. Give it another name.");
  const { answerBillCheck, answerRatesOn } = await import("../billing-system.ts");
  if (check !== undefined) await answerBillCheck(context, check, on, options);
  else if (on !== undefined) await answerRatesOn(context, on, options);
}

export const ratesCommand: CommandDefinition = (program, context) => {
  program
    .command("rates")
    .description("list a filing's figures, export them and take them back, or export a day's rates for billing")
    .argument("[advice]", "the draft's advice number (default: the newest filing)")
    .addOption(
      new Option("--out <file>", "the table to write: .xlsx or .csv, or with --on, .json")
        .argParser(tableArgument)
        .conflicts("from"),
    )
    .addOption(new Option("--force", "with --out: replace the file if it is there").conflicts("from"))
    .option("--from <file>", "the edited table to take back")
    .addOption(new Option("--dry-run", "with --from: show the changes, and write nothing").conflicts("out"))
    .addOption(
      new Option("--on <date>", "every rate in force on this day, with test bills")
        .argParser(dateArgument)
        .conflicts(["from", "dryRun"]),
    )
    .addOption(
      new Option("--check <file>", "list the bills in this table that differ from the tariff").conflicts([
        "from",
        "dryRun",
      ]),
    )
    .addHelpText(
      "after",
      example(
        "rates 25-02-G",
        "rates 25-02-G --out rates.xlsx",
        "rates 25-02-G --from rates.xlsx",
        "rates --on 2025-11-01 --out billing.xlsx",
        "rates --check bills.csv",
      ),
    )
    .action(async (advice: string | undefined, options: Options, command: Command) => {
      const { out, from, force, dryRun, on, check } = options;
      if (on !== undefined || check !== undefined) return forBilling(advice, options, command, context);
      if (/\.json$/i.test(out ?? "")) command.error("error: a draft's table is written as .xlsx or .csv");
      if (out !== undefined) await exportTo(out, advice, Boolean(force), context);
      else if (from !== undefined) await takeFrom(from, advice, Boolean(dryRun), context);
      else await list(advice, context);
    });
};
