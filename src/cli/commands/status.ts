import { Argument, type Command } from "commander";
import { filingNamed } from "../../book/book.ts";
import { STATUSES, type Status } from "../../book/events.ts";
import { type FilingListing, listingOf } from "../../book/listing.ts";
import type { CalendarDate } from "../../core/date.ts";
import { errorsIn } from "../../core/finding.ts";
import { changeBook } from "../../edit/change-book.ts";
import { changeStatus } from "../../edit/status.ts";
import { dateArgument, example } from "../arguments.ts";
import { columns } from "../columns.ts";
import type { CommandDefinition } from "../context.ts";

function listingLines(filings: readonly FilingListing[]): string[] {
  const remark = ({ replacedBy, lastDayToFile, status, locked }: FilingListing): string => {
    if (replacedBy) return `replaced by ${replacedBy}`;
    if (lastDayToFile) return `file by ${lastDayToFile}`;
    return (status === "filed" || status === "approved") && !locked ? "no lock" : "";
  };
  const rows = filings.map((each) => [
    each.advice,
    each.status,
    each.issued,
    each.effective,
    remark(each),
    each.subject ?? "",
  ]);
  return rows.length > 0
    ? columns("llllll", [["Advice", "Status", "Issued", "Effective", "", "Subject"], ...rows])
    : ["The book has no filing yet."];
}

export const statusCommand: CommandDefinition = (program, context) => {
  program
    .command("status")
    .description("list the filings, or move one on")
    .argument("[advice]", "the advice number")
    .addArgument(new Argument("[status]", "its new status").choices(STATUSES))
    .option("--effective <date>", "on approval: the date granted, if it differs", dateArgument)
    .option("--order <number>", "on approval: the order that sets the date")
    .option("--docket <number>", "on approval: that order's docket")
    .addHelpText(
      "after",
      example("status", "status 25-02-G filed", "status 25-02-G approved --order 01 --docket UG-250001"),
    )
    .action(
      async (
        advice: string | undefined,
        status: Status | undefined,
        options: { effective?: CalendarDate; order?: string; docket?: string },
        command: Command,
      ) => {
        const { effective, order, docket } = options;
        if (status !== "approved" && Object.keys(options).length > 0)
          command.error("error: --effective, --order and --docket go with the status approved");
        if (!order !== !docket) command.error("error: give both --order and --docket");
        if (advice === undefined || status === undefined) {
          const book = await context.book();
          const filings = (advice === undefined ? book.filings : [filingNamed(book, advice)]).map((filing) =>
            listingOf(book, filing),
          );
          if (errorsIn(book.findings).length > 0) context.exitCode = 1;
          context.report(book.findings);
          context.answer({ filings, findings: book.findings }, () => listingLines(filings));
          return;
        }
        const approval = { effective, authority: order && docket ? { order, docket } : undefined };
        const { book, filing, findings } = await changeBook(context.folder(), (book) =>
          changeStatus(book, advice, status, approval),
        );
        const listing = listingOf(book, filing);
        context.report(findings);
        context.answer({ ...listing, findings }, () => [
          `${filing.advice} is ${status}${listing.locked && (status === "filed" || status === "approved") ? ", and its sheets are locked" : ""}.`,
        ]);
      },
    );
};
