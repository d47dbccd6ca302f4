import type { AdjustmentOptions } from "../adjustment.ts";
import { example } from "../arguments.ts";
import type { CommandDefinition } from "../context.ts";

export const decouplingCommand: CommandDefinition = (program, context) => {
  program
    .command("decoupling")
    .description("work out the decoupling deferral from workpapers, and write its rate into a draft")
    .argument("<advice>", "the draft's advice number")
    .option("--show", "show the deferral and the rate, and write nothing")
    .addHelpText("after", example("decoupling 25-02-G --show"))
    .action(async (advice: string, options: AdjustmentOptions) => {
      await (await import("../adjustment.ts")).adjust(context, advice, "decoupling", options);
    });
};
