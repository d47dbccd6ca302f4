import { CODES, type Code } from "../../core/codes/index.ts";
import { type Finding, refuseOnErrors } from "../../core/finding.ts";
import { memoize } from "../../core/memo.ts";
import { flag, listOf, record, required, type ShapeOf, text, whole } from "../../files/yaml/shape.ts";
import { parseYaml } from "../../files/yaml/yaml.ts";
import type { Book } from "../book.ts";
import { SOURCES_FOLDER } from "./pages.ts";

export const QUESTIONS_FILE = `${SOURCES_FOLDER}/questions.yaml`;

const questionShape = record("a question", {
  id: required(text),
  code: required(text),
  message: required(text),
  hint: required(text),
  sheet: text,
  source: text,
  page: whole(1, 99_999),
  answered: flag,
});

/** Something that an import was unsure of. `source` is the file that the book keeps. */
export type Question = Omit<ShapeOf<typeof questionShape>, "place" | "places">;

/** In the order in which they are asked. */
export const questionsOf: (book: Book) => Question[] = memoize(({ files }) => {
  const typed = files.text(QUESTIONS_FILE);
  const findings: Finding[] = [];
  const read = typed === undefined ? [] : listOf(questionShape).read(parseYaml(typed, QUESTIONS_FILE), findings);
  refuseOnErrors(findings);
  return read.map(({ place: _, places: __, ...question }) => question);
});

/** Questions of one kind have one remedy, so one answer can serve them all. Notes of one code ask for none. */
export function kindOf({ code, hint }: Pick<Question, "code" | "hint">): string {
  return CODES.get(code as Code)?.[0] === "note" ? code : `${code} ${hint}`;
}
