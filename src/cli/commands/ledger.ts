import { InvalidArgumentError, Option } from "commander";
import type { InterestMethod } from "../../book/workpapers/shape.ts";
import { example } from "../arguments.ts";
import type { CommandDefinition } from "../context.ts";

interface LedgerOptions extends Omit<InterestMethod, "monthly_rate"> {
  monthlyRate: InterestMethod["monthly_rate"];
  oldestFirst?: boolean;
}

function decimalsArgument(typed: string): number {
  if (!/^([2-9]|10)$/.test(typed)) throw new InvalidArgumentError("Give a whole number from 2 to 10.");
  return Number(typed);
}

export const ledgerCommand: CommandDefinition = (program, context) => {
  program
    .command("ledger")
    .description("roll a balancing account forward, with interest; it needs no book")
    .argument("<file>", "CSV or XLSX with the columns month, opening (first row), deferral, amortization, annual rate")
    .addOption(
      new Option("--monthly-rate <way>", "a twelfth of the annual rate, or the month's days over 365")
        .choices(["twelfth", "days"])
        .default("twelfth"),
    )
    .option("--decimals <places>", "round the monthly rate, as a fraction, to this many places", decimalsArgument)
    .addOption(
      new Option("--compounding <when>", "when interest starts to earn interest")
        .choices(["monthly", "quarterly"])
        .default("monthly"),
    )
    .option("--oldest-first", "apply each month's amortization to the oldest sub-account first")
    .addHelpText(
      "after",
      example(
        "ledger account-191.csv",
        "ledger account-191.xlsx --monthly-rate days --decimals 4 --compounding quarterly",
      ),
    )
    .action(async (file: string, { monthlyRate, decimals, compounding, oldestFirst = false }: LedgerOptions) => {
      const { answerLedger } = await import("../ledger-answer.ts");
      await answerLedger(context, file, { monthly_rate: monthlyRate, decimals, compounding }, oldestFirst);
    });
};
