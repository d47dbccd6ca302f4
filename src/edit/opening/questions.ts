import { type Book, bookPlace } from "../../book/book.ts";
import { kindOf, QUESTIONS_FILE, type Question, questionsOf } from "../../book/sources/questions.ts";
import { readSourceRecord } from "../../book/sources/record.ts";
import { sha256 } from "../../core/digest.ts";
import { refuse } from "../../core/finding.ts";
import { groupBy } from "../../core/memo.ts";
import type { SourceFile } from "../../files/source/lines.ts";
import type { ReviewItem } from "../../files/source/review.ts";
import { type Changed, withFiles } from "../change-book.ts";
import { yamlOf } from "../yaml-splice.ts";

function fileOf(questions: readonly Question[]): [string, Uint8Array] {
  const entries = questions.map(
    (question) => new Map(Object.entries(question).flatMap(([key, value]) => (value ? [[key, String(value)]] : []))),
  );
  return [QUESTIONS_FILE, Buffer.from(`# What import was unsure of. The workbench asks these.\n${yamlOf(entries)}`)];
}

/**
 * Adds an import's points to the book's questions. With `again`, its files were read anew, so their earlier questions
 * give way. One that comes back keeps its answer.
 */
export function questionsFile(
  book: Book,
  points: readonly ReviewItem[],
  kept: readonly { name: string; path: string }[],
  again: boolean,
): [string, Uint8Array] {
  const known = new Map(questionsOf(book).map((question) => [question.id, question]));
  const asked = points.map(({ code, message, hint, sheet, page, file }): Question => {
    const source = kept.find(({ name }) => name === file)?.path;
    const id = sha256([code, message, sheet, source, page].join("\n")).slice(0, 10);
    return known.get(id) ?? { id, code, message, hint, sheet, source, page };
  });
  const standing = [...known.values()].filter(({ source }) => !again || !kept.some(({ path }) => path === source));
  const all = new Map([...standing, ...asked].map((question) => [question.id, question]));
  // Reading a file again can settle any other question, so those that may call for it come first.
  const rank = ({ code }: Question): number => (code === "import-designation" ? 0 : code === "import-dates" ? 1 : 2);
  const ordered = [...all.values()].sort((a, b) => rank(a) - rank(b));
  return fileOf([...groupBy(ordered, kindOf).values()].flat());
}

export function refuseUnasked(book: Book): never {
  return refuse(
    "unknown-name",
    bookPlace(book),
    "That question is no longer asked",
    "Look at those that are open now.",
  );
}

/** Records that these questions have been looked at, or with `answered` false asks them again. */
export async function answerQuestions(book: Book, ids: readonly string[], answered = true): Promise<Changed> {
  const questions = questionsOf(book);
  if (ids.some((id) => !questions.some((question) => question.id === id))) refuseUnasked(book);
  const file = fileOf(questions.map((question) => (ids.includes(question.id) ? { ...question, answered } : question)));
  return { book: await withFiles(book, new Map([file])) };
}

/** A file that the book was imported from. */
export function keptSource(book: Book, path: string): SourceFile {
  const bytes = readSourceRecord(book.files, []).has(path) ? book.files.bytes(path) : undefined;
  if (bytes) return { name: path.replace(/^.*\//, ""), bytes };
  return refuse("unreadable-file", bookPlace(book), "The book does not keep that file", "Import it again.");
}

/** One sheet's designation as it prints, and the words of it that are its number and its revision. */
export interface DesignationSample {
  printed: string;
  sheet: string;
  revision?: string;
}

/** `Folio {sheet} Issue {revision}`, from `Folio 12 Issue 3`. */
export function patternOf(book: Book, sample: DesignationSample): string {
  const fail = (message: string, hint: string): never => refuse("bad-value", bookPlace(book), message, hint);
  if (/[[\]{}|]/.test(sample.printed))
    fail("A designation cannot have brackets or bars", "Type only its words and numbers.");
  return (["sheet", "revision"] as const).reduce((pattern, part) => {
    const words = sample[part]?.trim();
    if (!words) return pattern;
    const escaped = words.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
    const alone = new RegExp(String.raw`(?<![\p{L}\d{]|\d\.)${escaped}(?![\p{L}\d}]|\.\d)`, "giu");
    const count = pattern.match(alone)?.length ?? 0;
    if (count === 0) fail(`"${sample.printed}" does not have "${words}"`, "Type each part just as it stands there.");
    if (count > 1)
      fail(`"${words}" stands twice in "${sample.printed}"`, "Take a sheet whose number and revision differ.");
    return pattern.replace(alone, `{${part}}`);
  }, sample.printed);
}
