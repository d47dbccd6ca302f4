import { changeBook } from "../../edit/change-book.ts";
import { remarksOnSetting } from "../../edit/proposals.ts";
import { setFigures } from "../../edit/set.ts";
import { example } from "../arguments.ts";
import type { CommandDefinition } from "../context.ts";
import { figureData, figureLines } from "../figure-rows.ts";

export const setCommand: CommandDefinition = (program, context) => {
  program
    .command("set")
    .description("change one figure in a draft")
    .argument("<advice>", "the draft's advice number")
    .argument("<schedule>", "the schedule's number")
    .argument("<name>", "a value or charge, or such as gas.demand, delivery.block2 or delivery.block2.size")
    .argument("<figure>", "as it is to print, or a formula; in single quotes if it has a $")
    .option("--new", "add a value of this name, such as a price that formulas are to read")
    // Otherwise -$0.012 would be taken for an option.
    .allowUnknownOption()
    .addHelpText("after", example("set 25-02-G 150 commodity '$0.41030'"))
    .action(async (advice: string, schedule: string, name: string, figure: string, options: { new?: boolean }) => {
      const { filing, changed, findings } = await changeBook(context.folder(), async (book) => {
        const result = await setFigures(book, advice, [{ schedule, name, figure, isNew: options.new }]);
        return { ...result, findings: remarksOnSetting(book, result) };
      });
      context.report(findings);
      context.answer({ advice: filing.advice, figures: changed.map(figureData), findings }, () =>
        changed.length > 0
          ? figureLines(changed, "Was", "Now")
          : [`${name} is set in ${filing.advice}. No amount changes.`],
      );
    });
};
