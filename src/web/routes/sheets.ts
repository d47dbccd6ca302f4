import { type Book, filingNamed } from "../../book/book.ts";
import type { Filing } from "../../book/filing.ts";
import { symbolFor } from "../../book/profile.ts";
import { schedulesInOrder, tariffAt } from "../../book/tariff.ts";
import { refuseOnErrors } from "../../core/finding.ts";
import { compareNumbers } from "../../core/numbering.ts";
import { plainText } from "../../document/words.ts";
import { type MarkTerms, notesOn, type Setting, sheetMarks } from "../../edit/filing-files.ts";
import { reflow } from "../../edit/reflow.ts";
import { yamlIn } from "../../edit/terms.ts";
import { confirmCopy, editSheet } from "../../edit/text.ts";
import { entriesAt, type Node, nodeAt } from "../../files/yaml/node.ts";
import { sheetsOf } from "../../sheets/filing-sheets.ts";
import { fieldChanges, guardFingerprint, settingsOf } from "../conflict.ts";
import { filled, line, optional, record } from "../request.ts";
import { action, view } from "../route.ts";

/** What a sheet's entry may say besides its text and marks. */
export const NOTES = ["reissue", "revision", "advice", "issued", "effective"] as const;

/** A sheet's entry in the filing's own file. */
export function entryOf(book: Book, filing: Filing, schedule: string, sheet: string): Node | undefined {
  const file = filing.layers.find((layer) => layer.schedule === schedule)?.file;
  return file === undefined ? undefined : nodeAt(yamlIn(book, file), "sheets", sheet);
}

export const onSheet = { advice: filled, sheet: filled };
const mark = record({ symbol: filled, at: filled, through: optional(line) });

/** Marks at the same words stack, except that a change is either of a condition or of the text. */
function marksWithout(
  book: Book,
  draft: Filing,
  schedule: string,
  sheet: string,
  { symbol, at }: MarkTerms,
): MarkTerms[] {
  const either = [symbolFor(book.profile, "changed"), symbolFor(book.profile, "text")];
  const gone = either.includes(symbol) ? either : [symbol];
  return (notesOn(draft, schedule, sheet)?.marks ?? []).filter((each) => each.at !== at || !gone.includes(each.symbol));
}

export const SHEET_ROUTES = {
  /** Every sheet of the tariff at a filing, and those that the filing discontinues. */
  sheets: view({ advice: filled }, async (bookFolder, { advice }) => {
    const book = await bookFolder.book();
    const filing = filingNamed(book, advice);
    const tariff = tariffAt(book, filing);
    const filed = new Map(sheetsOf(tariff).revisions.map((revision) => [revision.sheet, revision]));
    const live = schedulesInOrder(tariff).flatMap(({ number, title, sheets }) =>
      [...sheets.keys()].map((sheet) => ({ sheet, schedule: number, title, discontinued: false })),
    );
    const gone = [...filed.values()]
      .filter(({ discontinued }) => discontinued)
      .map(({ sheet, print }) => ({
        sheet,
        schedule: print.schedule,
        title: plainText(print.title),
        discontinued: true,
      }));
    const sheets = [...live, ...gone]
      .sort((a, b) => compareNumbers(a.sheet, b.sheet))
      .map((each) => {
        const layer = filing.layers.find(({ schedule }) => schedule === each.schedule);
        const own = entriesAt(layer?.changes, "sheets").has(each.sheet);
        return { ...each, own, inFiling: filed.has(each.sheet), symbols: filed.get(each.sheet)?.symbols ?? [] };
      });
    return { sheets };
  }),

  "sheets/reflow": action({ advice: filled }, async (bookFolder, { advice }) => {
    const { moves } = await bookFolder.change((book) => reflow(book, advice));
    return { moves };
  }),

  "sheet/mark": action({ ...onSheet, mark }, async (bookFolder, { advice, sheet, mark }) => {
    await bookFolder.change(async (book) => {
      const added = { ...mark, through: mark.through || undefined };
      const result = await editSheet(book, advice, sheet, (draft, schedule) => [
        sheetMarks(sheet, [...marksWithout(book, draft, schedule, sheet, mark), added]),
      ]);
      const known = new Set(sheetsOf(tariffAt(book, filingNamed(book, advice))).findings.map(({ message }) => message));
      refuseOnErrors(
        sheetsOf(tariffAt(result.book, result.filing)).findings.filter(({ message }) => !known.has(message)),
      );
      return result;
    });
  }),

  "sheet/unmark": action({ ...onSheet, mark }, async (bookFolder, { advice, sheet, mark }) => {
    await bookFolder.change((book) =>
      editSheet(book, advice, sheet, (draft, schedule) => [
        sheetMarks(sheet, marksWithout(book, draft, schedule, sheet, mark)),
      ]),
    );
  }),

  "sheet/notes": action(
    { ...onSheet, changes: fieldChanges(NOTES) },
    async (bookFolder, { advice, sheet, changes }) => {
      await bookFolder.change((book) =>
        editSheet(book, advice, sheet, (draft, schedule) =>
          settingsOf(entryOf(book, draft, schedule, sheet), draft.terms.place, changes).map(
            ([path, value]): Setting => [["sheets", sheet, ...path], value],
          ),
        ),
      );
    },
  ),

  "sheet/confirm-copy": action({ ...onSheet, stamp: filled }, async (bookFolder, { advice, sheet, stamp }) => {
    await bookFolder.change((book) => {
      guardFingerprint(bookFolder, stamp);
      return confirmCopy(book, advice, sheet);
    });
  }),
};
