import { InvalidArgumentError } from "commander";
import { countOf, excerpt } from "../../core/wording.ts";
import { writeOutput } from "../../files/transaction/index.ts";
import { formatOf } from "../../render/formats.ts";
import { comparisonReport, type TariffComparison } from "../../reports/comparison.ts";
import { compare, renderComparison } from "../../reports/publish.ts";
import { type Token, textOfTokens } from "../../sheets/compare/passages.ts";
import type { MarkedChange } from "../../sheets/marks.ts";
import { example } from "../arguments.ts";
import type { CommandDefinition } from "../context.ts";
import { figureLines } from "../figure-rows.ts";

const AROUND = 4;

/** A few unchanged words on either side, as far as the passage goes. */
function around({ after, before }: MarkedChange): [lead: string, trail: string] {
  const own = after.length > 0 ? after : before;
  const tokens = own[0]?.piece.passage.tokens ?? [];
  const [start, end] = [tokens.indexOf(own[0] as Token), tokens.indexOf(own.at(-1) as Token) + 1];
  const lead =
    start > 0 ? `${start > AROUND ? "… " : ""}${textOfTokens(tokens.slice(Math.max(start - AROUND, 0), start))} ` : "";
  return [
    lead,
    end < tokens.length
      ? ` ${textOfTokens(tokens.slice(end, end + AROUND))}${end + AROUND < tokens.length ? " …" : ""}`
      : "",
  ];
}

function changeLine(change: MarkedChange): string {
  const { symbol, kind, before, after, otherSheet, byAuthor, figure } = change;
  const margin = `  ${(symbol ? `(${symbol})` : "").padEnd(4)}`;
  const [was, is] = [figure && before.length === 0 ? figure.before.text : textOfTokens(before), textOfTokens(after)];
  if (otherSheet)
    return `${margin}moved ${kind === "moved_in" ? "here from" : "to"} Sheet ${otherSheet}: ${excerpt(is || was, 80)}`;
  if (byAuthor) return `${margin}marked by the author: ${excerpt(is, 80)}`;
  if (was === is) return `${margin}restyled or reordered: ${excerpt(is, 80)}`;
  const [lead, trail] = kind === "new" || kind === "discontinued" ? ["", ""] : around(change);
  return `${margin}${lead}${[was && `[-${was}-]`, is && `{+${is}+}`].filter(Boolean).join(" ")}${trail}`;
}

function comparisonLines({ from, to, figures, sheets }: TariffComparison): string[] {
  return [
    `${from.name} to ${to.name}: ${countOf(sheets.length, "sheet")} and ${countOf(figures.length, "figure")} differ.`,
    ...(figures.length > 0 ? ["", ...figureLines(figures)] : []),
    ...sheets.flatMap(({ sheet, status, from, to, changes }) => [
      "",
      `Sheet ${sheet}, ${status}: ${[from?.designation, to?.designation].filter(Boolean).join(" to ")}`,
      ...changes.map(changeLine),
    ]),
  ];
}

function outArgument(path: string): string {
  if (!formatOf(path) && !/\.json$/i.test(path))
    throw new InvalidArgumentError("End its name with .pdf, .md, .docx or .json.");
  return path;
}

export const diffCommand: CommandDefinition = (program, context) => {
  program
    .command("diff")
    .description("compare the tariff at two advice numbers or dates")
    .argument("<from>", "an advice number or a date")
    .argument("<to>", "another")
    .option("--out <file>", "write it as .pdf, .md, .docx or .json", outArgument)
    .addHelpText("after", example("diff 24-01-G 25-02-G", "diff 2024-11-01 25-02-G --out changes.pdf"))
    .action(async (from: string, to: string, { out }: { out?: string }) => {
      const comparison = compare(await context.book(), from, to);
      const report = comparisonReport(comparison);
      const format = out && formatOf(out);
      if (out)
        await writeOutput(
          out,
          format ? await renderComparison(comparison, format) : Buffer.from(`${JSON.stringify(report, null, 2)}\n`),
        );
      context.answer(report, () =>
        out ? [comparisonLines(comparison)[0], `Wrote ${out}`] : comparisonLines(comparison),
      );
    });
};
