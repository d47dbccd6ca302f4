import { InvalidArgumentError, Option } from "commander";
import type { CalendarMonth } from "../../core/date.ts";
import { example, monthArgument } from "../arguments.ts";
import type { CloseCall } from "../close-answer.ts";
import type { CommandDefinition } from "../context.ts";

function reportArgument(path: string, earlier: string[] = []): string[] {
  if (!/\.(pdf|xlsx)$/i.test(path)) throw new InvalidArgumentError("End its name with .pdf or .xlsx.");
  return [...earlier, path];
}

function blankArgument(path: string): string {
  if (!/\.xlsx$/i.test(path)) throw new InvalidArgumentError("End its name with .xlsx.");
  return path;
}

const outOption = (): Option =>
  new Option("--out <file>", "write the balance report: .pdf or .xlsx; give it twice for both").argParser(
    reportArgument,
  );

export const closeCommand: CommandDefinition = (program, context) => {
  program
    .command("close")
    .description("book a month's actual costs and sales: deferrals, amortization, interest and the journal entry")
    .argument("<month>", "the month, such as 2025-11", monthArgument)
    .argument("[files...]", "its tables, as CSV files, workbooks or a folder of them")
    .option(
      "--interest <rate>",
      "a new annual rate from this month on: 7.55%, or ACCOUNT=7.55%",
      (rate, earlier: string[] = []) => [...earlier, rate],
    )
    .option("--adjust <reason>", "correct a closed month, and post the difference in the first open one")
    .option("--show", "show the entries, and book nothing")
    .addOption(outOption().conflicts("show"))
    .addOption(
      new Option("--blank [file]", "write a workbook to fill in for the month")
        .argParser(blankArgument)
        .conflicts(["interest", "adjust", "show", "out"]),
    )
    .addHelpText(
      "after",
      example(
        "close 2025-11 --blank november.xlsx",
        "close 2025-11 november.xlsx --out balances.pdf",
        'close 2025-11 corrected.xlsx --adjust "Pipeline rebilled"',
      ),
    )
    .action(async (month: CalendarMonth, files: string[], options: CloseCall) =>
      (await import("../close-answer.ts")).answerClose(context, month, files, options),
    );
};

export const balancesCommand: CommandDefinition = (program, context) => {
  program
    .command("balances")
    .description("show the deferred accounts as of a closed month, or write them as a report")
    .argument("[month]", "the month (default: the last one closed)", monthArgument)
    .addOption(outOption())
    .addHelpText("after", example("balances", "balances 2026-03 --out balances.pdf --out balances.xlsx"))
    .action(async (month: CalendarMonth | undefined, { out = [] }: { out?: string[] }) =>
      (await import("../close-answer.ts")).answerBalances(context, month, out),
    );
};
