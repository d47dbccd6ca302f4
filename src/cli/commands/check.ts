import { filingNamed } from "../../book/book.ts";
import { check } from "../../check/index.ts";
import { errorsIn } from "../../core/finding.ts";
import { compose } from "../../filing/compose.ts";
import { example } from "../arguments.ts";
import type { CommandDefinition } from "../context.ts";
import { showFindings, tally } from "../findings.ts";

export const checkCommand: CommandDefinition = (program, context) => {
  program
    .command("check")
    .description("report every fault in a filing and in what it rests on")
    .argument("[advice]", "the advice number (default: the newest filing)")
    .addHelpText("after", example("check 25-02-G"))
    .action(async (advice: string | undefined) => {
      const book = await context.book();
      const filing = filingNamed(book, advice);
      const findings = await check(await compose(book, filing));
      if (errorsIn(findings).length > 0) context.exitCode = 1;
      context.answer({ advice: filing.advice, findings }, () => [
        findings.length > 0 && `${showFindings(findings, context.folder())}\n`,
        `Advice No. ${filing.advice}: ${tally(findings)}.`,
      ]);
    });
};
