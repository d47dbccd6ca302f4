import type { Command } from "commander";
import { filingNamed } from "../../book/book.ts";
import { listingOf } from "../../book/listing.ts";
import { type CalendarDate, formatDate } from "../../core/date.ts";
import { changeBook } from "../../edit/change-book.ts";
import { copyText, startDraft } from "../../edit/draft.ts";
import { dateArgument, example } from "../arguments.ts";
import type { CommandDefinition } from "../context.ts";

interface Options {
  issued?: CalendarDate;
  effective?: CalendarDate;
  subject?: string;
  replaces?: string;
  onlyChangedSheets?: boolean;
  edit?: string[];
}

export const draftCommand: CommandDefinition = (program, context) => {
  program
    .command("draft")
    .description("start a filing, or copy sheets' text into a draft")
    .argument("<advice>", "its advice number")
    .option("--issued <date>", "the day it will be sent", dateArgument)
    .option(
      "--effective <date>",
      "the day it is to take effect (an amendment keeps the date of what it amends)",
      dateArgument,
    )
    .option("--subject <text>", "one line for the letter's heading")
    .option("--replaces <advice>", "the pending filing that it amends")
    .option("--only-changed-sheets", "leave the sheets that the amendment does not change as they were filed")
    .option("--edit <schedule...>", "copy in the text of these schedules or sheets, to be changed")
    .addHelpText(
      "after",
      example("draft 26-01-G --issued 2026-09-15 --effective 2026-11-01", "draft 26-01-G --edit 101"),
    )
    .action(async (advice: string, { edit = [], ...terms }: Options, command: Command) => {
      const starting = Object.keys(terms).length > 0 || edit.length === 0;
      const { issued, replaces } = terms;
      if (starting && (!issued || !(terms.effective || replaces)))
        command.error("error: a new draft needs --issued and --effective");
      const { book, filing, files } = await changeBook(context.folder(), async (book) => {
        if (!issued) return copyText(book, advice, edit);
        const effective = terms.effective ?? filingNamed(book, replaces).terms.effective;
        const started = await startDraft(book, { ...terms, advice, issued, effective });
        return copyText(started.book, started.filing.advice, edit);
      });
      const lastDay = listingOf(book, filing).lastDayToFile;
      context.answer({ advice: filing.advice, folder: filing.folder, files, lastDayToFile: lastDay }, () => [
        starting &&
          lastDay !== null &&
          `Started ${filing.advice} in ${filing.folder}. For full notice, file it by ${formatDate(lastDay)}.`,
        ...files.map((file) => `Change the text in ${file}`),
      ]);
    });
};
