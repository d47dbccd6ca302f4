import { Option } from "commander";
import { countOf } from "../../core/wording.ts";
import { changeBook } from "../../edit/change-book.ts";
import { keepNewLinks } from "../../edit/link-records.ts";
import { acceptLinks, followLinks } from "../../edit/links.ts";
import { type LinkData, linksOf } from "../../reports/workbooks.ts";
import { example } from "../arguments.ts";
import type { CommandDefinition } from "../context.ts";

function linesOf({ name, link, figure, labels, change, findings, state }: LinkData): string[] {
  const about = [figure, labels && `(${labels})`, state === "filed" && "as filed"].filter(Boolean).join(" ");
  const remarks = [change && `It ${change}.`, ...findings.map(({ message, hint }) => `${message}. ${hint}`)];
  return [
    `${name}: ${link}${about ? `, ${about}` : ""}`,
    ...remarks.flatMap((remark) => (remark ? `  ${remark}` : [])),
  ];
}

export const linksCommand: CommandDefinition = (program, context) => {
  program
    .command("links")
    .description("list what a filing reads from workbooks, and what has changed or moved there")
    .argument("[advice]", "the advice number (default: the newest filing)")
    .option("--follow", "point each link at the cell where its labels now stand")
    .addOption(new Option("--accept", "take the labels and figures as they are now").conflicts("follow"))
    .addHelpText("after", example("links 25-02-G", "links 25-02-G --follow"))
    .action(async (advice: string | undefined, { follow, accept }: { follow?: boolean; accept?: boolean }) => {
      const change = follow ? followLinks : accept ? acceptLinks : undefined;
      const done = change && (await changeBook(context.folder(), (book) => change(book, advice)));
      const book = done?.book ?? (await context.book());
      if (!done) await keepNewLinks(book);
      const { advice: number, links } = linksOf(book, advice);
      if (links.some(({ findings }) => findings.length > 0)) context.exitCode = 1;
      context.answer({ advice: number, links }, () => [
        ...links.flatMap(linesOf),
        links.length === 0 && `${number} has no links to workbooks.`,
        done !== undefined && `${follow ? "Followed" : "Accepted"} ${countOf(done.links.length, "link")}.`,
      ]);
    });
};
