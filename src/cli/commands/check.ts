import { join, relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { InvalidArgumentError } from "commander";
import { filingNamed } from "../../book/book.ts";
import { leadDays, listingOf } from "../../book/listing.ts";
import { adviceName } from "../../book/series.ts";
import { check } from "../../check/index.ts";
import { sarifOf } from "../../check/sarif.ts";
import { formatDate, WEEKDAYS, weekdayOf } from "../../core/date.ts";
import { isInside } from "../../core/file-name.ts";
import { Refusal, sortFindings, startOf } from "../../core/finding.ts";
import { INSTALLATION } from "../../core/installation.ts";
import { keepNewLinks } from "../../edit/link-records.ts";
import { writeOutput } from "../../files/transaction/index.ts";
import { compose } from "../../filing/compose.ts";
import { isShipped } from "../../filing/quotes.ts";
import { example } from "../arguments.ts";
import type { CommandDefinition, Context } from "../context.ts";
import { showFindings, tally } from "../findings.ts";

function sarifArgument(path: string): string {
  if (!/\.(sarif|json)$/i.test(path)) throw new InvalidArgumentError("Name a file that ends in .sarif or .json.");
  return path;
}

/** Viewers resolve a path from the root of the repository, which is where a pipeline runs the command. */
function uriOf(folder: string, file: string): string {
  const path = isShipped(startOf(file)) ? join(INSTALLATION, file.replace(/^\S+ /, "")) : resolve(folder, file);
  if (!isInside(process.cwd(), path)) return pathToFileURL(path).href;
  return relative(process.cwd(), path).split(sep).map(encodeURIComponent).join("/");
}

async function checkFiling(context: Context, advice: string | undefined) {
  const book = await context.book();
  const filing = filingNamed(book, advice);
  await keepNewLinks(book);
  return { book, filing, findings: await check(await compose(book, filing)) };
}

export const checkCommand: CommandDefinition = (program, context) => {
  program
    .command("check")
    .description("report every fault in a filing and in what it rests on")
    .argument("[advice]", "the advice number (default: the newest filing)")
    .option("--strict", "also fail on a warning that is not accepted")
    .option("--sarif <file>", "also write the findings as SARIF 2.1.0", sarifArgument)
    .addHelpText("after", example("check 25-02-G", "check --strict --sarif findings.sarif"))
    .action(async (advice: string | undefined, { strict, sarif }: { strict?: boolean; sarif?: string }) => {
      const { book, filing, findings } = await checkFiling(context, advice).catch(async (thrown) => {
        if (!(thrown instanceof Refusal) || sarif === undefined) throw thrown;
        // A book that cannot be read is logged too, or a pipeline would go on showing the last run's findings.
        return { book: undefined, filing: undefined, findings: sortFindings(thrown.findings) };
      });
      if (sarif !== undefined) {
        const log = sarifOf(findings, program.version() ?? "", (file) => uriOf(context.folder(), file));
        await writeOutput(sarif, Buffer.from(`${JSON.stringify(log, null, 2)}\n`));
      }

      const has = (wanted: string): boolean => findings.some(({ severity }) => severity === wanted);
      if (!filing || has("error") || (strict && has("warning"))) context.exitCode = 1;
      const lastDayToFile = filing ? listingOf(book, filing).lastDayToFile : null;
      context.answer({ advice: filing?.advice, lastDayToFile, findings }, () => [
        findings.length > 0 && `${showFindings(findings, context.folder())}\n`,
        filing ? `${adviceName(filing.advice)}: ${tally(findings)}.` : `Stopped by ${tally(findings)}.`,
        filing &&
          has("warning") &&
          `To let a warning stand, run: tariffwright accept "${filing.advice}" ID --reason "why it stands"`,
        strict && !has("error") && has("warning") && "With --strict, each warning must be mended or accepted.",
        filing &&
          lastDayToFile !== null &&
          leadDays(book, filing) > 0 &&
          `Last day to file: ${WEEKDAYS[weekdayOf(lastDayToFile)]}, ${formatDate(lastDayToFile)}, for ${leadDays(book, filing)} days' notice of ${formatDate(filing.effective)}.`,
      ]);
    });
};
