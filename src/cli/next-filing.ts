import { inherited } from "../book/order.ts";
import { planEntry } from "../book/workpapers/plan.ts";
import { formatDate } from "../core/date.ts";
import { listInWords, namedList } from "../core/wording.ts";
import { changeBook } from "../edit/change-book.ts";
import { copyText } from "../edit/draft.ts";
import { type NextDraft, startNextFiling, summaryOf } from "../edit/next-filing/index.ts";
import type { Context } from "./context.ts";

const MOST_FIGURES = 12;

/** `draft --from`. */
export async function answerNextFiling(context: Context, terms: NextDraft, edit: readonly string[]): Promise<void> {
  const started = await changeBook(context.folder(), async (book) => {
    const next = await startNextFiling(book, terms);
    return { ...next, ...(await copyText(next.book, next.filing.advice, edit)) };
  });
  const { filing, files } = started;
  const summary = summaryOf(started);
  const { advice, folder, issued, effective, lastDayToFile, follows, figures, toFill, renewals, findings } = summary;
  const named = figures.length > MOST_FIGURES ? [...figures.slice(0, MOST_FIGURES), "others"] : figures;
  context.report(findings);
  context.answer({ ...summary, files }, () => [
    `Started ${advice} in ${folder}, from ${follows}, to be issued on ${formatDate(issued)} and effective on ${formatDate(effective)}.`,
    lastDayToFile !== null && `For full notice, file it by ${formatDate(lastDayToFile)}.`,
    ...renewals.map(
      ({ schedule, charge, was, expires, sheets }) =>
        `Schedule ${schedule}${charge ? `, ${charge},` : ""} now runs to ${formatDate(expires)} in place of ${formatDate(was)}.${sheets.length > 0 ? ` Check the new dates on ${namedList("Sheet", sheets)}.` : ""}`,
    ),
    inherited(filing, "determinants") && `The determinants are those of ${follows} until you change or confirm them.`,
    ...toFill.map((file) => `Fill in ${file}`),
    ...files.map((file) => `Change the text in ${file}`),
    figures.length > 0 && `${planEntry(filing) ? "Then pga sets" : "Set"} ${listInWords(named)}.`,
  ]);
}
