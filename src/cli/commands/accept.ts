import { type Command, Option } from "commander";
import { type Accepted, acceptWarnings, confirmFigures, removeAccepted } from "../../edit/accept.ts";
import { changeBook } from "../../edit/change-book.ts";
import { example } from "../arguments.ts";
import type { CommandDefinition, Context } from "../context.ts";

function answer(context: Context, verb: string, { filing, entries }: Accepted): void {
  context.answer({ advice: filing.advice, entries }, () =>
    entries.map(({ id, warning }) => `${verb} ${id}, ${warning}`),
  );
}

export const acceptCommand: CommandDefinition = (program, context) => {
  program
    .command("accept")
    .description("let a warning stand, for as long as its figures stay the same")
    .argument("<advice>", "the advice number")
    .argument("<warning...>", "the id that check shows, or the code of the only such warning")
    .option("--reason <text>", "why it stands")
    .addOption(new Option("--remove", "take the acceptance back").conflicts("reason"))
    .addHelpText(
      "after",
      example('accept 25-02-G 3fa9c1d2 --reason "The order sets this fee."', "accept 25-02-G 3fa9c1d2 --remove"),
    )
    .action(
      async (advice: string, names: string[], options: { reason?: string; remove?: boolean }, command: Command) => {
        const { reason = "", remove } = options;
        if (options.reason === undefined && !remove) command.error("error: say why it stands with --reason");
        const result = await changeBook(context.folder(), (book) =>
          remove ? removeAccepted(book, advice, names) : acceptWarnings(book, advice, names, reason),
        );
        answer(context, remove ? "Removed" : "Accepted", result);
      },
    );
};

export const confirmCommand: CommandDefinition = (program, context) => {
  program
    .command("confirm")
    .description("say where figures come from that the letter has and the book does not")
    .argument("<advice>", "the advice number")
    .argument("<figure...>", "as the letter has it; the dollar sign may be left off")
    .requiredOption("--source <text>", "where they come from")
    .addHelpText("after", example('confirm 25-02-G 8.05 81% --source "Gas Supply\'s hedge report for September"'))
    .action(async (advice: string, figures: string[], { source }: { source: string }) => {
      answer(
        context,
        "Confirmed",
        await changeBook(context.folder(), (book) => confirmFigures(book, advice, figures, source)),
      );
    });
};
