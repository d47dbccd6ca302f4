import { changeBook } from "../../edit/change-book.ts";
import { setHeading } from "../../edit/headings.ts";
import { example } from "../arguments.ts";
import type { CommandDefinition } from "../context.ts";

export const headingCommand: CommandDefinition = (program, context) => {
  program
    .command("heading")
    .description("say once what a heading or label of your own tables means")
    .argument("[heading]", "as it stands in the table; without it, all that the book remembers are listed")
    .argument("[meaning]", "a column's name, with its unit if the heading has none; or ignore, total or item")
    .option("--forget", "remove what was said of the heading")
    .addHelpText(
      "after",
      example('heading "Firm Res" 101', 'heading "Prior year" ignore', 'heading "Qty" "volume (Dth)"'),
    )
    .action(
      async (heading: string | undefined, meaning: string | undefined, { forget }: { forget?: boolean }, command) => {
        if (heading !== undefined && (meaning === undefined) !== Boolean(forget))
          command.error("error: give either a meaning or --forget");
        const book =
          heading === undefined
            ? await context.book()
            : (await changeBook(context.folder(), (read) => setHeading(read, heading, meaning))).book;
        const headings = [...(book.settings.headings ?? [])];
        context.answer({ headings: headings.map(([text, meant]) => ({ heading: text, meaning: meant })) }, () =>
          headings.length > 0
            ? headings.map(([text, meant]) => `"${text}" means ${meant}.`)
            : ["The book remembers no headings."],
        );
      },
    );
};
