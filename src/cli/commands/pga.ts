import { InvalidArgumentError, Option } from "commander";
import type { BlankFormat } from "../../edit/blank-workpapers.ts";
import { changeBook } from "../../edit/change-book.ts";
import type { Try } from "../../edit/trials.ts";
import type { AdjustmentOptions } from "../adjustment.ts";
import { example } from "../arguments.ts";
import type { CommandDefinition, Context } from "../context.ts";

async function writeBlanks(context: Context, advice: string, format: BlankFormat): Promise<void> {
  const { blankWorkpapers } = await import("../../edit/blank-workpapers.ts");
  const { written } = await changeBook(context.folder(), (book) => blankWorkpapers(book, advice, format));
  context.answer({ written }, () =>
    written.length > 0
      ? [...written.map((path) => `Wrote ${path}`), "Fill them in, then run pga."]
      : ["Every table that workpapers.yaml names is there already."],
  );
}

/** The Windows command prompt leaves single quotes in place. */
function tryArgument(typed: string, earlier: Try[] = []): Try[] {
  const unquoted = (text: string): string => text.trim().replace(/^'([^']*)'$/, "$1");
  const [, key = "", value = ""] = /^([^=]+)=(.*)$/s.exec(unquoted(typed)) ?? [];
  if (key.trim() === "" || unquoted(value) === "")
    throw new InvalidArgumentError("Write it like cost_of_gas.transport='$0.01300', with the single quotes.");
  return [...earlier, { key: key.trim(), value: unquoted(value) }];
}

export const pgaCommand: CommandDefinition = (program, context) => {
  program
    .command("pga")
    .description("work out the gas cost adjustment from workpapers, and write the rates into a draft")
    .argument("<advice>", "the draft's advice number")
    .option("--show", "show the rates, and write nothing")
    .option("--details", "show every step: prices, deferrals, ledgers and run-offs")
    .option(
      "--try <setting=value>",
      "try another value, and write nothing; repeat a setting to compare values",
      tryArgument,
    )
    .addOption(
      new Option("--blank [format]", "write the workpapers that the draft lacks, blank")
        .choices(["csv", "xlsx"])
        .preset("csv")
        .conflicts(["show", "details", "try"]),
    )
    .addHelpText(
      "after",
      example("pga 25-02-G --blank xlsx", "pga 25-02-G --show", "pga 25-02-G --try cost_of_gas.fuel=2%", "pga 25-02-G"),
    )
    .action(async (advice: string, options: AdjustmentOptions & { blank?: BlankFormat; try?: Try[] }) => {
      if (options.blank) await writeBlanks(context, advice, options.blank);
      else if (options.try)
        await (await import("../trials.ts")).answerTrials(context, advice, options.try, options.details);
      else await (await import("../adjustment.ts")).adjust(context, advice, "all", options);
    });
};
