import { type Book, bookPlace } from "../book/book.ts";
import { textDigest } from "../book/copied-text.ts";
import type { Filing } from "../book/filing.ts";
import type { Schedule } from "../book/resolved-schedule.ts";
import { type Tariff, tariffAt } from "../book/tariff.ts";
import { refuse } from "../core/finding.ts";
import { suggest } from "../core/wording.ts";
import { entryNamed } from "../files/book-files.ts";
import { draftNamed, editedFile } from "./change-book.ts";
import type { Drafted } from "./draft.ts";
import { editedSchedule, type Setting, sheetText, textUnder } from "./filing-files.ts";
import { revise } from "./revise.ts";

/** The schedule that has a sheet. */
export function scheduleWith(tariff: Tariff, sheet: string): Schedule {
  const schedules = [...tariff.schedules.values()];
  const numbers = (): string[] => schedules.flatMap(({ sheets }) => [...sheets.keys()]);
  return (
    schedules.find(({ sheets }) => sheets.has(sheet)) ??
    refuse("unknown-sheet", bookPlace(tariff.book), `There is no Sheet ${sheet}`, suggest(sheet, numbers()))
  );
}

/** Changes one sheet's entry in a draft. */
export function editSheet(
  book: Book,
  advice: string,
  sheet: string,
  settingsFor: (draft: Filing, schedule: string) => Setting[],
): Promise<Drafted> {
  const draft = draftNamed(book, advice);
  const { number } = scheduleWith(tariffAt(book, draft), sheet);
  return revise(book, draft, new Map([editedSchedule(book, draft, number, settingsFor(draft, number))]));
}

/** The path and new bytes of the draft's file that gives a sheet this text. */
export function sheetFile(book: Book, draft: Filing, sheet: string, text: string): [string, Uint8Array] {
  const { number } = scheduleWith(tariffAt(book, draft), sheet);
  if (text.trim() === "")
    refuse("bad-value", draft.terms.place, `Sheet ${sheet} has no text`, "Type its text, or discontinue the sheet.");
  return editedSchedule(book, draft, number, sheetText(book, draft, number, sheet, text));
}

/** Text with a fault in its names or markup is saved all the same: `check` reports it. */
export function setSheetText(book: Book, advice: string, sheet: string, text: string): Promise<Drafted> {
  const draft = draftNamed(book, advice);
  return revise(book, draft, new Map([sheetFile(book, draft, sheet, text)]));
}

/** Records that the draft's text keeps what another filing has changed on the sheet since it was copied. */
export function confirmCopy(book: Book, advice: string, sheet: string): Promise<Drafted> {
  return editSheet(book, advice, sheet, (draft, schedule) => {
    const under = textUnder(book, draft, schedule, sheet);
    return [[["sheets", sheet, "based_on"], under && textDigest(under)]];
  });
}

export function setLetter(book: Book, advice: string, text: string): Promise<Drafted> {
  const draft = draftNamed(book, advice);
  const path = entryNamed(draft.entries, "letter.md")?.path ?? `${draft.folder}/letter.md`;
  const bytes = editedFile(book, path, (old) =>
    `${text.trimEnd()}\n`.replace(/\r\n?|\n/g, /\r\n|\r|\n/.exec(old)?.[0] ?? "\n"),
  );
  return revise(book, draft, new Map([[path, bytes]]));
}
