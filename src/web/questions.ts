import type { Book } from "../book/book.ts";
import { kindOf, type Question, questionsOf } from "../book/sources/questions.ts";
import { looseDateOf } from "../edit/opening/loose-dates.ts";

export interface AskedQuestion extends Question {
  /** The same for all that one answer can serve. */
  kind: number;
  title: string;
  /** An example of a designation could settle it. */
  unread: boolean;
  /** A date of the sheet's header or footer whose meaning could settle it. */
  date?: string;
}

const COMPARE = "Compare the two pages.";

/** For each code: what its questions are about, and what to do where import's own hint is for the command line. */
const TOPICS = new Map<string, [title: string, advice: string]>([
  ["import-designation", ["Sheet numbers and revisions", "If the sheets have a designation, say how it is written."]],
  ["import-dates", ["Dates", "Look at the header and footer of the filed page."]],
  ["import-differs", ["Text that differs", COMPARE]],
  ["import-text", ["Text to read over", COMPARE]],
  ["import-rate", ["Rates that are not billed", "To bill them, confirm the charges against a bill that you know."]],
  ["import-symbol", ["Old symbols and stamps", "A revision gets new symbols of its own."]],
  ["import-fit", ["Sheets made to fit", "Look the page over."]],
  ["import-set-aside", ["Pages left out", "Check that no sheet in force is among them."]],
  ["import-settings", ["Names and symbols", "Check it under Settings."]],
  ["import-following", ["Pages kept up to date", "You need not change it in a filing."]],
  ["stale-contents", ["Slips in the contents", "It is corrected when a filing revises the cited sheet."]],
  ["no-text-layer", ["Scanned pages", "They print as they were filed."]],
  ["tracked-changes", ["Struck-out text", COMPARE]],
]);

/** A command, a flag, a file, a key, markup, or "there" for a line of a file. */
const FOR_COMMANDS = /(^|\s)--\w|\.ya?ml\b|\{\{|\w_\w|\w: \w|\b(tariffwright|run|template|cite)\b| there\.$/;

/** The book's questions, in the workbench's words. */
export function askedIn(book: Book): AskedQuestion[] {
  const questions = questionsOf(book);
  const kinds = [...new Set(questions.map(kindOf))];
  return questions.map((question) => {
    const [title, advice] = TOPICS.get(question.code) ?? ["Other points", COMPARE];
    const hint = FOR_COMMANDS.test(question.hint) ? advice : question.hint;
    return {
      ...question,
      kind: kinds.indexOf(kindOf(question)),
      title,
      hint,
      unread: question.hint.includes("--designation"),
      date: question.source && looseDateOf(book, question)?.text,
    };
  });
}
