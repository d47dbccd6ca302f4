import type { Book } from "../book/book.ts";
import { sortFindings } from "../core/finding.ts";
import { trialsData } from "../edit/adjustment-data.ts";
import { trialRows } from "../edit/trial-table.ts";
import { type Trial, type Try, trialsOf } from "../edit/trials.ts";
import { columns } from "./columns.ts";
import type { Context } from "./context.ts";
import { exhibitLines } from "./exhibits.ts";

function sideBySide(book: Book, all: readonly Trial[], headings: string[]): string[] {
  const keys = [...new Set(all.flatMap(({ tried }) => tried.map(({ key }) => key)))];
  return columns("l".padEnd(all.length + 2, "r"), [
    ["", "Present", ...headings],
    ...keys.map((key) => [key, "", ...all.map(({ tried }) => tried.find((each) => each.key === key)?.value)]),
    [],
    ...trialRows(book, all),
  ]);
}

export async function answerTrials(context: Context, advice: string, tries: Try[], details?: boolean): Promise<void> {
  const book = await context.book();
  const { base, trials } = await trialsOf(book, advice, tries);
  const names = trials.map((_, at) => (trials.length > 1 ? `Trial ${at + 1}` : "Trial"));
  const named = trials.flatMap(({ findings }, at) =>
    findings.map((each) => ({ ...each, message: `${names[at]}: ${each.message}` })),
  );
  context.report(sortFindings(named));
  context.answer(trialsData(book, { base, trials }, details), () => [
    ...(details ? trials : []).flatMap(({ calculation }, at) => [
      `${names[at]}\n`,
      ...exhibitLines(calculation.exhibits.filter(({ section }) => section !== "Trials")),
    ]),
    ...sideBySide(book, base ? [base, ...trials] : trials, base ? ["Workpapers", ...names] : names),
    "",
    trials[0]?.impact.schedules.length === 0 && "The filing has no determinants, so there are no bills or revenue.",
    "Nothing was written.",
  ]);
}
