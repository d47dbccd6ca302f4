import type { Book } from "../../book/book.ts";
import type { Filing } from "../../book/filing.ts";
import { sha256 } from "../../core/digest.ts";
import { groupBy } from "../../core/memo.ts";
import type { SourcePlace } from "../../files/source/lines.ts";
import { type Splice, spliced } from "../../import/revised/spans.ts";
import { withFiles } from "../change-book.ts";
import { editedFiling, editedSchedule, type Setting, sheetText } from "../filing-files.ts";
import { revise } from "../revise.ts";
import { type NewFigure, withFigures } from "../set.ts";

/** One thing that a later file would change in a draft. Plain JSON. */
export interface FileChange {
  /** It is the same whenever the same file makes the same change. */
  id: string;
  kind: "figure" | "text" | "title" | "new-sheet" | "reissue" | "designation" | "filing";
  schedule?: string;
  sheet?: string;
  /** Of a figure, or of a key of filing.yaml. */
  name?: string;
  /** Either is empty where something only comes or goes. */
  before: string;
  after: string;
  /** A few unchanged words on either side. */
  lead?: string;
  trail?: string;
  source: SourcePlace;
  accepted: boolean;
}

/** A change with what it takes to make it. */
export interface PlannedChange extends Omit<FileChange, "id" | "accepted"> {
  work: {
    /** In the sheet's text, which is given as it was. */
    text?: { was: string; splices: Splice[] };
    /** In the draft's file for the schedule. */
    settings?: Setting[];
    figure?: NewFigure;
    /** In filing.yaml. */
    terms?: Setting[];
    files?: [string, Uint8Array][];
  };
}

/** `changes` are all of a file's, so that two which read alike get different ids. */
export function idOf(change: PlannedChange, changes: readonly PlannedChange[]): string {
  const keyOf = ({ kind, schedule, sheet, name, before, after, lead, trail }: PlannedChange): string =>
    [kind, schedule, sheet, name, before, after, ...(kind === "text" ? [lead, trail] : [])].join("\n");
  const twins = changes.filter((other) => other.after === change.after && keyOf(other) === keyOf(change));
  return sha256(`${keyOf(change)}\n${twins.indexOf(change)}`).slice(0, 6);
}

/** By its folder, since a change may be to its advice number. */
export function draftIn(book: Book, { folder }: Filing): Filing {
  return book.filings.find((filing) => filing.folder === folder) as Filing;
}

function settingsOf(book: Book, draft: Filing, schedule: string, changes: readonly PlannedChange[]): Setting[] {
  const worded = changes.filter(({ work }) => work.text);
  const texts = [...groupBy(worded, ({ sheet = "" }) => sheet)].flatMap(([sheet, own]) => {
    const splices = own.flatMap(({ work }) => work.text?.splices ?? []);
    return sheetText(book, draft, schedule, sheet, spliced(own[0]?.work.text?.was ?? "", splices));
  });
  return [...changes.flatMap(({ work }) => work.settings ?? []), ...texts];
}

/** The book with these changes in the draft. */
export async function withChanges(start: Book, filing: Filing, changes: readonly PlannedChange[]): Promise<Book> {
  const terms = changes.flatMap(({ work }) => work.terms ?? []);
  const draft = draftIn(start, filing);
  let book = terms.length > 0 ? await withFiles(start, new Map([editedFiling(start, draft, terms)])) : start;
  const own = draftIn(book, filing);
  const edited = changes.filter(({ work }) => work.text ?? work.settings);
  const files = [...groupBy(edited, ({ schedule = "" }) => schedule)].map(([schedule, each]) =>
    editedSchedule(book, own, schedule, settingsOf(book, own, schedule, each)),
  );
  if (files.length > 0)
    ({ book } = await revise(book, own, new Map([...changes.flatMap(({ work }) => work.files ?? []), ...files])));
  const figures = changes.flatMap(({ work }) => work.figure ?? []);
  return figures.length > 0 ? (await withFigures(book, draftIn(book, filing), figures)).book : book;
}
