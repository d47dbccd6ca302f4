import { shippedJurisdictions } from "../../book/templates.ts";
import { listInWords } from "../../core/wording.ts";
import { initBook, type NewBook } from "../../edit/init.ts";
import { example } from "../arguments.ts";
import type { CommandDefinition } from "../context.ts";

export const initCommand: CommandDefinition = (program, context) => {
  const jurisdictions = shippedJurisdictions();
  program
    .command("init")
    .description("start a book, with two sample schedules")
    .argument("<folder>", "where the book is to be")
    .requiredOption("--jurisdiction <name>", listInWords(jurisdictions, "or"))
    .option("--utility <name>", "the utility's legal name (default: taken from the first sheets imported)")
    .option("--tariff <number>", "the tariff's number (default: taken from the first sheets imported)")
    .addHelpText("after", example(`init gas-tariff --jurisdiction ${jurisdictions[0]} --utility "Sample Gas Company"`))
    .action(async (folder: string, terms: NewBook) => {
      const { book, files } = await initBook(folder, terms);
      context.answer({ folder, jurisdiction: book.settings.jurisdiction, files }, () => [
        `Started a book for ${book.profile.name} in ${folder}, with two sample schedules. In that folder:`,
        "  tariffwright import FILE...       brings your own sheets in, in place of the samples",
        "  tariffwright bill 101 --usage 50  works out a sample bill",
        "  tariffwright serve                opens the workbench",
      ]);
    });
};
