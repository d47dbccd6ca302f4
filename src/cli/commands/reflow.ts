import { changeBook } from "../../edit/change-book.ts";
import { reflow } from "../../edit/reflow.ts";
import { example } from "../arguments.ts";
import type { CommandDefinition } from "../context.ts";

export const reflowCommand: CommandDefinition = (program, context) => {
  program
    .command("reflow")
    .description("move text that overflows a draft's sheet on to the next")
    .argument("[advice]", "the draft's advice number (default: the newest filing)")
    .addHelpText("after", example("reflow 25-02-G"))
    .action(async (advice: string | undefined) => {
      const { moves } = await changeBook(context.folder(), (book) => reflow(book, advice));
      context.answer({ moves }, () =>
        moves.length > 0
          ? moves.map(({ from, to, added }) => `Moved the end of Sheet ${from} to ${added ? "a new " : ""}Sheet ${to}.`)
          : ["Every sheet fits. Nothing was changed."],
      );
    });
};
