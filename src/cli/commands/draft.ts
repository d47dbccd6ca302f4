import { type Command, InvalidArgumentError, Option } from "commander";
import type { Book } from "../../book/book.ts";
import { filingNamed } from "../../book/book.ts";
import { leadDays, listingOf } from "../../book/listing.ts";
import { type CalendarDate, formatDate } from "../../core/date.ts";
import type { Finding } from "../../core/finding.ts";
import { changeBook } from "../../edit/change-book.ts";
import { startCompliance } from "../../edit/compliance.ts";
import { copyText, type Drafted, type NewDraft, startDraft } from "../../edit/draft.ts";
import { giveFields } from "../../edit/fields.ts";
import { nextAdvice } from "../../edit/next-advice.ts";
import { dateArgument, example, fieldArgument } from "../arguments.ts";
import type { CommandDefinition } from "../context.ts";

interface Options extends Pick<NewDraft, "tariff" | "utility" | "dba" | "reissue"> {
  issued?: CalendarDate;
  effective?: CalendarDate;
  subject?: string;
  from?: string;
  replaces?: string;
  compliesWith?: string;
  order?: string;
  docket?: string;
  field?: Record<string, string>;
  keepOrders?: boolean;
  serial?: number;
  tier?: string;
  onlyChangedSheets?: boolean;
  edit?: string[];
}

function serialArgument(text: string): number {
  const [, digits] = /^([1-9]\d{0,6})(?:-\w+)?$/.exec(text.trim().replace(/^0+/, "")) ?? [];
  if (!digits) throw new InvalidArgumentError("Give a serial number, such as 25222 or 25222-G.");
  return Number(digits);
}

export const draftCommand: CommandDefinition = (program, context) => {
  program
    .command("draft")
    .description("start a filing, or copy sheets' text into a draft")
    .argument("[advice]", "its advice number (default: the next, where they run in a series)")
    .option("--issued <date>", "the day it will be sent", dateArgument)
    .option(
      "--effective <date>",
      "the day it is to take effect (an amendment keeps the date of what it amends)",
      dateArgument,
    )
    .option("--subject <text>", "one line for the letter's heading")
    .addOption(
      new Option(
        "--from <advice>",
        "the last gas cost filing, to carry on from; the dates may then be left out",
      ).conflicts([
        "replaces",
        "compliesWith",
        "order",
        "docket",
        "field",
        "keepOrders",
        "onlyChangedSheets",
        "tariff",
        "utility",
        "dba",
        "reissue",
      ]),
    )
    .option("--replaces <advice>", "the pending filing that it amends")
    .addOption(new Option("--complies-with <advice>", "the suspended filing that it ends").conflicts("replaces"))
    .option("--order <number>", "the order that sets the effective date, which may then be past")
    .option("--docket <number>", "the filing's docket, or that order's")
    .option("--field <name=text>", "fill a place in imported headers and footers, such as order_date", fieldArgument)
    .option("--keep-orders", "let imported sheets go on citing the orders and dockets that they cite now")
    .option("--serial <number>", "the first serial that it takes, if the book does not hold the latest", serialArgument)
    .option("--tier <tier>", "its tier, where the commission has them")
    .option("--tariff <number>", "start a whole new tariff of this number, with every sheet Original")
    .option("--utility <name>", "the utility's new legal name, from this filing on")
    .option("--dba <name>", "the new name that it does business under, or none")
    .option("--reissue", "issue every sheet again, as after a change of name")
    .option("--only-changed-sheets", "leave the sheets that the amendment does not change as they were filed")
    .option("--edit <schedule...>", "copy in the text of these schedules or sheets, to be changed")
    .addHelpText(
      "after",
      example(
        "draft 26-01-G --issued 2026-09-15 --effective 2026-11-01",
        "draft 26-01-G --from 25-02-G",
        "draft 26-01-G --edit 101",
      ),
    )
    .action(
      async (
        typed: string | undefined,
        { edit = [], from, field: fields, keepOrders, ...terms }: Options,
        command: Command,
      ) => {
        if (typed === undefined && !terms.issued && from === undefined)
          command.error("error: name the draft, or start the next one with --issued and --effective");
        const advice = typed ?? nextAdvice(await context.book(), terms.replaces);
        if (from !== undefined)
          return (await import("../next-filing.ts")).answerNextFiling(context, { ...terms, advice, from }, edit);
        const { issued, replaces, compliesWith, order, docket } = terms;
        const given = { docket: order ? undefined : docket, fields, keepOrders };
        const giving = Object.values(given).some((each) => each !== undefined);
        const starting = Object.keys(terms).some((key) => key !== "docket") || (edit.length === 0 && !giving);
        const finished = async (book: Book, name: string): ReturnType<typeof copyText> =>
          copyText(giving ? (await giveFields(book, name, given)).book : book, name, edit);
        if (starting && (!issued || !(terms.effective || replaces)))
          command.error("error: a new draft needs --issued and --effective");
        if (order && !docket) command.error("error: give both --order and --docket");
        const authority = order && docket ? { order, docket } : undefined;
        const findings: Finding[] = [];
        const { book, filing, files } = await changeBook(context.folder(), async (book) => {
          if (!issued) return finished(book, advice);
          const effective = terms.effective ?? filingNamed(book, replaces).effective;
          const draft = { ...terms, advice, issued, effective, authority };
          const started: Drafted & { findings?: Finding[] } =
            compliesWith === undefined
              ? await startDraft(book, draft)
              : await startCompliance(book, draft, compliesWith);
          findings.push(...(started.findings ?? []));
          return finished(started.book, started.filing.advice);
        });
        const lastDay = listingOf(book, filing).lastDayToFile;
        const notice =
          lastDay === null || authority || leadDays(book, filing) === 0
            ? ""
            : ` For full notice, file it by ${formatDate(lastDay)}.`;
        context.report(findings);
        context.answer(
          { advice: filing.advice, folder: filing.folder, files, lastDayToFile: lastDay, findings },
          () => [
            starting && `Started ${filing.advice} in ${filing.folder}.${notice}`,
            !starting && giving && `Changed ${filing.terms.place.file}.`,
            ...files.map((file) => `Change the text in ${file}`),
          ],
        );
      },
    );
};
