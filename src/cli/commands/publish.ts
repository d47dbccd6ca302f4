import { adviceName } from "../../book/series.ts";
import { type CalendarDate, formatDate, today } from "../../core/date.ts";
import { countOf } from "../../core/wording.ts";
import { writeOutput } from "../../files/transaction/index.ts";
import { formatOf } from "../../render/formats.ts";
import { publish } from "../../reports/publish.ts";
import { dateArgument, documentArgument, example } from "../arguments.ts";
import type { CommandDefinition } from "../context.ts";

export const publishCommand: CommandDefinition = (program, context) => {
  program
    .command("publish")
    .description("write the whole tariff in force on a date")
    .option("--on <date>", "the day (default: today)", dateArgument)
    .requiredOption("--out <file>", "the file to write: .pdf, .md or .docx", documentArgument)
    .option("--typeset", "set every sheet from its text, to proof what import understood")
    .addHelpText("after", example("publish --on 2025-01-01 --out tariff.pdf"))
    .action(async ({ on = today(), out, typeset }: { on?: CalendarDate; out: string; typeset?: boolean }) => {
      const { bytes, advice, sheets, pending } = await publish(
        await context.book(),
        on,
        formatOf(out) ?? "pdf",
        context.progress,
        typeset,
      );
      await writeOutput(out, bytes);
      context.answer({ file: out, on, advice, pending, sheets }, () => [
        `Wrote ${out}: ${countOf(sheets.length, "sheet")} in force on ${formatDate(on)}, through ${adviceName(advice)}.`,
        pending.length > 0 && `It includes what is filed but not yet marked approved: ${pending.join(", ")}.`,
      ]);
    });
};
