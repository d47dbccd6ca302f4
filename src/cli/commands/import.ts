import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { type Command, Option } from "commander";
import type { Book } from "../../book/book.ts";
import { today } from "../../core/date.ts";
import { attempt, type Finding, refuseOnErrors } from "../../core/finding.ts";
import { countOf } from "../../core/wording.ts";
import { changeBook } from "../../edit/change-book.ts";
import type { ImportOptions } from "../../edit/import.ts";
import { comparisonLine, type ImportReport, reviewLines } from "../../edit/opening/report.ts";
import type { RevisedOptions } from "../../edit/revised/index.ts";
import { bookFiles, readInput } from "../../files/book-files.ts";
import type { SourceFile } from "../../files/source/lines.ts";
import { dateArgument, example, pagesArgument } from "../arguments.ts";
import { columns } from "../columns.ts";
import type { CommandDefinition } from "../context.ts";
import { revisedLines } from "../revised-answer.ts";
import { linkLines } from "./proposals.ts";

type Options = ImportOptions & RevisedOptions & { into?: string; dryRun?: boolean };

const SHOWN_OF_A_KIND = 5;
const OPENING_ONLY = ["advice", "issued", "effective", "designation", "link"];

function idList(typed: string, earlier: string[] = []): string[] {
  return [
    ...earlier,
    ...typed
      .toLowerCase()
      .split(/[\s,]+/)
      .filter(Boolean),
  ];
}

/** A Windows terminal does not expand *.docx, so a folder stands for the documents in it. */
function filesAt(path: string): SourceFile[] {
  const isFolder = existsSync(path) && statSync(path).isDirectory();
  const entries = isFolder ? bookFiles(path).list("") : [];
  const names = entries.flatMap(({ name, folder }) =>
    !folder && /\.(docx?|rtf|pdf|txt|md)$/i.test(name) ? [join(path, name)] : [],
  );
  return (isFolder ? names : [path]).map((name) => ({ name, bytes: readInput(name) }));
}

function reportLines(report: ImportReport): (string | false)[] {
  const { advice, effective, sheets, schedules, review, findings, removed, reviewFile } = report;
  const rows = schedules.map(({ schedule, charges, values }) => [
    schedule,
    sheets.flatMap((each) => (each.schedule === schedule ? [each.sheet] : [])).join(", "),
    String(values.length),
    charges.join(", ") || "none",
  ]);
  return [
    ...reviewLines(review, SHOWN_OF_A_KIND),
    ...columns("llrl", [["Schedule", "Sheets", "Values", "Charges"], ...rows]),
    "",
    `Imported ${countOf(sheets.length, "sheet")} in ${countOf(schedules.length, "schedule")}${removed.length > 0 ? ", in place of the samples" : ""}.`,
    comparisonLine(report),
    `${countOf(review.length, "point")} to review, all listed in ${reviewFile}.`,
    ...linkLines(report.links),
    findings.length > 0 && `Mend the ${countOf(findings.length, "error")} above before you publish.`,
    `To see the sheets: tariffwright publish${effective > today() ? ` --on ${effective}` : ""} --out tariff.pdf`,
    `When they are right and all are in, lock them: tariffwright status "${advice}" approved`,
  ];
}

export const importCommand: CommandDefinition = (program, context) => {
  program
    .command("import")
    .description("bring existing sheets into the book, or a later version of them into a draft")
    .argument("<files...>", "Word (.docx), PDF with a text layer, text or Markdown; or a folder of them")
    .option("--advice <number>", "the advice number of sheets that give none")
    .option("--issued <date>", "the issue date of sheets that give none", dateArgument)
    .option("--effective <date>", "the effective date of sheets that give none", dateArgument)
    .option("--pages <range>", "only these pages of a PDF, such as 23 or 3-7; may be repeated", pagesArgument)
    .option("--designation <pattern>", 'how the sheets write theirs, such as "Folio {sheet} Issue {revision}"')
    .option("--link", "confirm the likely links, so that a figure on many sheets is typed once")
    .addOption(
      new Option("--into <advice>", "make a later version of some sheets this draft's changes").conflicts(OPENING_ONLY),
    )
    .option("--dry-run", "with --into: list the changes, and write nothing")
    .option("--reject <ids>", "with --into: leave out these changes, such as 3fa91c,07be2d", idList)
    .option(
      "--as-filed",
      "with --into: take the file's advice number, dates and designations, and start the draft if need be",
    )
    .addHelpText(
      "after",
      example(
        "import rates.docx rules.pdf",
        "import tariff.pdf --link",
        "import counsel.docx --into 25-02-G --dry-run",
      ),
    )
    .action(async (names: string[], { into, dryRun, ...options }: Options, command: Command) => {
      if (into === undefined && (dryRun || options.asFiled || options.reject))
        command.error("error: --dry-run, --reject and --as-filed go with --into");
      const faults: Finding[] = [];
      const files = names.flatMap((name) => attempt(faults, () => filesAt(name)) ?? []);
      refuseOnErrors(faults);
      if (into !== undefined) {
        const { importRevised } = await import("../../edit/revised/index.ts");
        const revise = (book: Book): ReturnType<typeof importRevised> =>
          importRevised(book, into, files, { ...options, progress: context.progress });
        const { book: _, ...report } = await (dryRun
          ? revise(await context.book())
          : changeBook(context.folder(), revise));
        context.report(report.findings);
        return context.answer({ ...report, written: !dryRun }, () => revisedLines(report, !dryRun));
      }
      const { importFiles } = await import("../../edit/import.ts");
      const { book: _, ...report } = await changeBook(context.folder(), (book) =>
        importFiles(book, files, { ...options, progress: context.progress }),
      );
      context.report(report.findings);
      context.answer(report, () => reportLines(report));
    });
};
