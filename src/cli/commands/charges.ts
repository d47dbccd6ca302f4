import { type Command, InvalidArgumentError, Option } from "commander";
import { bookPlace } from "../../book/book.ts";
import { refuse } from "../../core/finding.ts";
import { changeBook } from "../../edit/change-book.ts";
import type { RateToBill } from "../../reports/proposals/billable.ts";
import type { KnownBill } from "../../reports/proposals/known-bill.ts";
import { example } from "../arguments.ts";
import { showBill } from "../bill-lines.ts";
import { columns } from "../columns.ts";
import type { CommandDefinition, Context } from "../context.ts";

interface Options extends Partial<Omit<KnownBill, "schedule">> {
  advice?: string;
  rates?: string[];
  confirm?: number;
}

function numberArgument(typed: string): number {
  if (!/^[1-9]$/.test(typed)) throw new InvalidArgumentError("Give the number of a choice, such as 1.");
  return Number(typed);
}

function rateLines(rates: readonly RateToBill[]): string[] {
  const rows = rates.map(({ id, name, rider, sheet, text }) => [rider ? id : name, sheet, text]);
  return columns("lll", [["Name", "Sheet", "Rate"], ...rows]);
}

async function answer(schedule: string, options: Options, command: Command, context: Context): Promise<void> {
  const { advice, rates, confirm, usage, total, ...period } = options;
  const { tariffToLink } = await import("../../reports/proposals/index.ts");
  if (usage === undefined && total === undefined && !rates && !confirm) {
    const { ratesToBill } = await import("../../reports/proposals/billable.ts");
    const offered = ratesToBill(tariffToLink(await context.book(), advice), schedule);
    return context.answer({ rates: offered }, () =>
      offered.length > 0
        ? [...rateLines(offered), "", "To find those of a bill that you know, add --usage and --total."]
        : ["No sheet prints a rate that this schedule could add to its bill."],
    );
  }
  if (usage === undefined || total === undefined) command.error("error: give the known bill's --usage and --total");
  const known: KnownBill = { schedule, usage, total, ...period };
  const { waysToBill } = await import("../../reports/proposals/known-bill.ts");
  if (!rates && !confirm) {
    const choices = waysToBill(tariffToLink(await context.book(), advice), known);
    return context.answer({ choices }, () => [
      ...choices.flatMap((choice, at) => [`Choice ${at + 1}`, ...rateLines(choice), ""]),
      choices.length > 0
        ? "Rates can meet a total by chance. If a choice has the lines of your bill, repeat the command with --confirm and its number."
        : "No choice of rates was found that gives this total. Add --month if rates are seasonal, or name the rates with --rates.",
    ]);
  }
  const { confirmCharges } = await import("../../edit/known-bill.ts");
  const { filing, bill } = await changeBook(context.folder(), (book) => {
    const names =
      rates ??
      waysToBill(tariffToLink(book, advice), known)[(confirm ?? 0) - 1]?.map(({ id }) => id) ??
      refuse(
        "unknown-name",
        bookPlace(book),
        `There is no choice ${confirm}`,
        "Leave out --confirm to see the choices.",
      );
    return confirmCharges(book, known, names, advice);
  });
  context.answer({ advice: filing.advice, schedule: bill.schedule, total: bill.total }, () => [
    ...showBill(bill),
    "",
    `The charges are confirmed in ${filing.advice}. Every sheet prints as before.`,
  ]);
}

export const chargesCommand: CommandDefinition = (program, context) => {
  program
    .command("charges")
    .description("make an imported schedule's rates its charges, against a bill that you know")
    .argument("<schedule>", "the schedule's number")
    .option("--usage <number>", "the known bill's use")
    .option("--total <dollars>", "the known bill's total")
    .option("--unit <unit>", "of the use (default: the book's)")
    .option("--month <month>", "the month billed, for seasonal rates")
    .option("--days <number>", "the days billed, for daily rates (default: 30)")
    .option("--confirm <choice>", "take this one of the choices that give the bill", numberArgument)
    .addOption(new Option("--rates <name...>", "take these rates, if they give the bill").conflicts("confirm"))
    .option("--advice <advice>", "the draft to confirm them in (default: the opening filing, until it is locked)")
    .addHelpText(
      "after",
      example("charges 23", "charges 23 --usage 68 --total 75.29", "charges 23 --usage 68 --total 75.29 --confirm 1"),
    )
    .action((schedule: string, options: Options, command: Command) => answer(schedule, options, command, context));
};
