import { InvalidArgumentError } from "commander";
import { filingNamed } from "../../book/book.ts";
import { type Explanation, sourceWords } from "../../calc/workpapers/explain.ts";
import { example } from "../arguments.ts";
import type { CommandDefinition } from "../context.ts";

function depthArgument(typed: string): number {
  if (!/^\d{1,4}$/.test(typed)) throw new InvalidArgumentError("Give a whole number of levels, such as 3.");
  return Number(typed);
}

function cutAt(node: Explanation, depth: number): Explanation {
  return { ...node, from: depth > 0 ? node.from.map((each) => cutAt(each, depth - 1)) : [] };
}

function linesOf({ label, text, working, source, repeated, from }: Explanation, indent = ""): string[] {
  const notes = [
    working && working !== text && `= ${working}`,
    source && `(${sourceWords(source)})`,
    repeated && "(traced elsewhere)",
  ];
  return [
    [`${indent}${label}: ${text}`, ...notes.filter(Boolean)].join(" "),
    ...from.flatMap((each) => linesOf(each, `${indent}  `)),
  ];
}

export const explainCommand: CommandDefinition = (program, context) => {
  program
    .command("explain")
    .description("trace a figure down to the file and line, or worksheet and cell, of each input")
    .argument("<figure>", "such as 150!commodity, account.gas.rate or schedule.101.bill.proposed; in single quotes")
    .option("--advice <advice>", "in this filing (default: the newest)")
    .option("--depth <levels>", "stop this many levels down (default: go to the inputs)", depthArgument)
    .addHelpText("after", example("explain '101!gas'", "explain revenue.change --depth 2"))
    .action(async (name: string, { advice, depth }: { advice?: string; depth?: number }) => {
      const { explainFigure } = await import("../../reports/explanation.ts");
      const book = await context.book();
      const whole = await explainFigure(book, filingNamed(book, advice), name);
      const tree = depth === undefined ? whole : cutAt(whole, depth);
      context.answer(tree, () => linesOf(tree));
    });
};
