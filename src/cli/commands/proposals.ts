import { InvalidArgumentError, Option } from "commander";
import { countOf } from "../../core/wording.ts";
import { changeBook } from "../../edit/change-book.ts";
import {
  type Answered,
  type Choice,
  confirmProposals,
  type LinkCounts,
  rejectProposals,
} from "../../edit/proposals.ts";
import { type NumberedProposal, proposalsOf } from "../../reports/proposals/index.ts";
import { example } from "../arguments.ts";
import type { CommandDefinition, Context } from "../context.ts";
import { figureData, figureLines } from "../figure-rows.ts";

interface Options {
  confirm?: Choice;
  reject?: number[];
}

function numbersArgument(typed: string, earlier: Choice = []): number[] {
  const numbers = typed.split(/[\s,]+/).filter(Boolean);
  if (earlier === "all" || numbers.length === 0 || !numbers.every((each) => /^\d{1,6}$/.test(each)))
    throw new InvalidArgumentError(
      "Give the numbers of proposals, as in 1 4 5. A draft's number goes before the option.",
    );
  return [...earlier, ...numbers.map(Number)];
}

function choiceArgument(typed: string, earlier?: Choice): Choice {
  return typed.toLowerCase() === "all" && !earlier ? "all" : numbersArgument(typed, earlier);
}

function proposalData({ number, kind, likely, text, sheets, amendments }: NumberedProposal): object {
  const figures = amendments.flatMap((each) =>
    "formula" in each ? [{ schedule: each.schedule, name: each.figure, formula: each.formula }] : [],
  );
  return { number, kind, likely, text, sheets, figures };
}

function listed(heading: string, proposals: readonly NumberedProposal[]): string[] {
  return proposals.length > 0
    ? [heading, ...proposals.map(({ number, text }) => `${String(number).padStart(4)}. ${text}`), ""]
    : [];
}

/** What an import says of its proposals. */
export function linkLines({ confirmed, likely, doubtful }: LinkCounts): (string | false)[] {
  return [
    confirmed > 0 && `Confirmed ${countOf(confirmed, "link")}. Every sheet prints as before.`,
    likely + doubtful > 0 &&
      `Proposed, for figures typed once and for bills: ${likely} likely and ${doubtful} in doubt. To see them: tariffwright proposals`,
  ];
}

async function list(advice: string | undefined, context: Context): Promise<void> {
  const { filing, proposals } = proposalsOf(await context.book(), advice);
  const call = `tariffwright proposals${filing.terms.opening ? "" : ` "${filing.status === "draft" ? filing.advice : "DRAFT"}"`}`;
  context.answer({ advice: filing.advice, proposals: proposals.map(proposalData) }, () => [
    ...listed(
      "Likely, and confirmed by --confirm all:",
      proposals.filter(({ likely }) => likely),
    ),
    ...listed(
      "In doubt, and confirmed only by number:",
      proposals.filter(({ likely }) => !likely),
    ),
    proposals.length > 0
      ? `Answer with: ${call} --confirm all, or --confirm or --reject and some numbers.`
      : "No link is proposed.",
  ]);
}

function tell(answer: "confirmed" | "rejected", { filing, proposals, followed }: Answered, context: Context): void {
  const moved = followed.map(({ advice, changed }) => ({ advice, figures: changed.map(figureData) }));
  const count = countOf(proposals.length, "proposal");
  context.answer({ advice: filing.advice, [answer]: proposals.map(proposalData), followed: moved }, () => [
    ...listed(answer === "confirmed" ? `Confirmed ${count} in ${filing.advice}:` : `Rejected ${count}:`, proposals),
    proposals.length === 0 && "No likely link is proposed. Nothing was written.",
    proposals.length > 0 && followed.length === 0 && "Every sheet prints as before.",
    ...followed.flatMap(({ advice, changed }) => [
      `The draft ${advice} had changed a figure already. Its sheets now follow that change.`,
      ...figureLines(changed, "Was", "Now"),
    ]),
  ]);
}

export const proposalsCommand: CommandDefinition = (program, context) => {
  program
    .command("proposals")
    .description(
      "list the figures that could be typed once, and the charges and riders to bill; confirm or reject them",
    )
    .argument("[advice]", "the draft to confirm them in (default: the opening filing, until it is locked)")
    .addOption(
      new Option("--confirm <number...>", "the proposals to confirm, or all for the likely ones").argParser(
        choiceArgument,
      ),
    )
    .addOption(
      new Option("--reject <number...>", "the proposals not to make again")
        .argParser(numbersArgument)
        .conflicts("confirm"),
    )
    .addHelpText(
      "after",
      example("proposals", "proposals --confirm all", "proposals --reject 4", "proposals 25-02-G --confirm 1 3"),
    )
    .action(async (advice: string | undefined, { confirm, reject }: Options) => {
      if (confirm)
        tell(
          "confirmed",
          await changeBook(context.folder(), (book) => confirmProposals(book, confirm, advice)),
          context,
        );
      else if (reject)
        tell("rejected", await changeBook(context.folder(), (book) => rejectProposals(book, reject, advice)), context);
      else await list(advice, context);
    });
};
