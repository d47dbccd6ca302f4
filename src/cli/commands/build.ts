import { join, relative, resolve } from "node:path";
import { InvalidArgumentError } from "commander";
import { filingNamed } from "../../book/book.ts";
import { adviceName } from "../../book/series.ts";
import { build } from "../../build.ts";
import { isInside } from "../../core/file-name.ts";
import { errorsIn } from "../../core/finding.ts";
import { countOf } from "../../core/wording.ts";
import { keepNewLinks } from "../../edit/link-records.ts";
import { defaultFolder, writePackage } from "../../package/folder.ts";
import { PACKAGE_FORMATS, type PackageFormat } from "../../render/formats.ts";
import { example } from "../arguments.ts";
import { columns } from "../columns.ts";
import type { CommandDefinition } from "../context.ts";

/** Tariffwright writes longer paths, but Word, Excel and some PDF viewers do not open them. */
const LONGEST_WINDOWS_PATH = 259;

function formatsArgument(typed: string): PackageFormat[] {
  return typed
    .toLowerCase()
    .split(/[\s,]+/)
    .map((name) => {
      const format = PACKAGE_FORMATS.find((each) => each === name);
      if (!format) throw new InvalidArgumentError(`Choose from ${PACKAGE_FORMATS.join(", ")}, with commas between.`);
      return format;
    });
}

export const buildCommand: CommandDefinition = (program, context) => {
  program
    .command("build")
    .description("check a filing, then write its package")
    .argument("[advice]", "the advice number (default: the newest filing)")
    .option("--out <folder>", "where to write it (default: out/<book>/<filing>)")
    .option("--format <list>", "any of pdf, md, docx and xlsx; docx includes xlsx (default: pdf,md)", formatsArgument)
    .option("--proof", "go on past errors, with a watermark on every page")
    .addHelpText("after", example('build 25-02-G --format "pdf,docx"'))
    .action(
      async (advice: string | undefined, options: { out?: string; format?: PackageFormat[]; proof?: boolean }) => {
        const book = await context.book();
        const filing = filingNamed(book, advice);
        await keepNewLinks(book);
        const { files, manifest, findings } = await build(book, filing, {
          formats: options.format,
          proof: options.proof,
          progress: context.progress,
        });
        const folder = resolve(options.out ?? defaultFolder(book, filing));
        await writePackage(book, folder, files, options.out === undefined);

        const guesses = findings.filter(({ code }) => code === "symbol-guessed").length;
        context.report(findings.filter(({ severity }) => severity !== "note"));
        context.answer({ folder, ...manifest, findings }, () => [
          `${adviceName(filing.advice)}: ${countOf(manifest.sheets.length, "sheet")}`,
          ...columns(
            "ll",
            manifest.sheets.map(({ designation, symbols }) => [
              `  ${designation}`,
              symbols.map((symbol) => `(${symbol})`).join(""),
            ]),
          ),
          guesses > 0 && `${countOf(guesses, "symbol")} to review: run check, or see the end of the redline.`,
          manifest.confidential && "The folder confidential is not public. File it apart from the rest.",
          process.platform === "win32" &&
            [...files.keys()].some((file) => join(folder, file).length > LONGEST_WINDOWS_PATH) &&
            `Some paths are over ${LONGEST_WINDOWS_PATH} characters, which Word and Excel cannot open. Give --out a shorter one.`,
          options.proof && `This is a proof${errorsIn(findings).length > 0 ? ", with errors" : ""}. Do not file it.`,
          `Wrote ${countOf(files.size, "file")} to ${(isInside(process.cwd(), folder) && relative(process.cwd(), folder)) || folder}`,
        ]);
      },
    );
};
