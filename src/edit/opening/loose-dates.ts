import { type Book, bookPlace } from "../../book/book.ts";
import type { DateKind } from "../../book/designations.ts";
import { cellsOf } from "../../book/forms.ts";
import type { Question } from "../../book/sources/questions.ts";
import { refuse } from "../../core/finding.ts";
import { DATE, MONTH_AND_YEAR } from "../../import/sheets/dates.ts";
import { sheetsOf } from "../../sheets/filing-sheets.ts";
import { openingOf, openingTariff } from "./open.ts";

/** A date of a header or footer that import could not place, and the words that lead up to it. */
interface LooseDate {
  text: string;
  lead: string;
}

/** The date that a question about dates may be settled by. */
export function looseDateOf(book: Book, { code, sheet }: Question): LooseDate | undefined {
  if (code !== "import-dates" || sheet === undefined || !openingOf(book)) return undefined;
  const form = sheetsOf(openingTariff(book)).inForce.get(sheet)?.print.origin?.form;
  const [found] = cellsOf(form ?? {}).flatMap((cell) => [
    ...cell.matchAll(new RegExp(`${DATE}|${MONTH_AND_YEAR}`, "gi")),
  ]);
  if (!found) return undefined;
  const lead = /(?:\b[a-z]+[\s:,.]+){0,3}$/i.exec(found.input.slice(0, found.index))?.[0] ?? "";
  return { text: found[0], lead };
}

/** `Bills from {effective}`, which says so of every date that stands after the same words. */
export function datePatternOf(book: Book, question: Question, kind: DateKind): string {
  const { lead } =
    looseDateOf(book, question) ??
    refuse("unknown-name", bookPlace(book), "That question has no date to place", "Look at those that are open now.");
  return `${lead}{${kind}}`;
}
