import { type Book, bookPlace } from "../../book/book.ts";
import { refuse } from "../../core/finding.ts";
import { plainText } from "../../document/words.ts";
import { openingOf, openingTariff } from "../../edit/opening/open.ts";
import { answerQuestions, keptSource, patternOf } from "../../edit/opening/questions.ts";
import { setAnew, sheetsInForce } from "../../reports/publication.ts";
import { sheetsOf } from "../../sheets/filing-sheets.ts";
import type { Revision } from "../../sheets/revision.ts";
import { drawingsOf } from "../drawing.ts";
import { askedIn } from "../questions.ts";
import { filled, flag, line, listOf, optional } from "../request.ts";
import { action, download, view } from "../route.ts";

function openingSheets(book: Book): Revision[] {
  return openingOf(book) ? sheetsInForce(sheetsOf(openingTariff(book))) : [];
}

export const IMPORT_REVIEW_ROUTES = {
  "import/questions": view({}, async (bookFolder) => {
    const book = await bookFolder.book();
    const sheets = openingSheets(book).map(({ sheet, print: { schedule, title, origin } }) => ({
      sheet,
      schedule,
      title: plainText(title),
      source: origin?.lender ? undefined : origin?.source,
    }));
    return { questions: askedIn(book), sheets };
  }),

  /** A sheet set from its text alone, which shows what import understood. */
  "import/sheet": view({ sheet: filled }, async (bookFolder, { sheet }) => {
    const book = await bookFolder.book();
    const { page } =
      openingSheets(book).find((each) => each.sheet === sheet) ??
      refuse("unknown-sheet", bookPlace(book), `There is no Sheet ${sheet}`, "Choose one from the list.");
    return { pages: drawingsOf([setAnew(page)]) };
  }),

  "import/source": download({ source: filled }, async (bookFolder, { source }) =>
    keptSource(await bookFolder.book(), source),
  ),

  "import/answer": action({ ids: listOf(filled), answered: optional(flag) }, async (bookFolder, { ids, answered }) => {
    await bookFolder.change((book) => answerQuestions(book, ids, answered));
  }),

  /** Reads a kept file again, with one sheet's designation as the pattern for all. */
  "import/designation": action(
    { source: filled, printed: filled, sheet: filled, revision: optional(line) },
    async (bookFolder, { source, ...sample }) => {
      const { importFiles } = await import("../../edit/import.ts");
      const { sheets } = await bookFolder.change((book) =>
        importFiles(book, [keptSource(book, source)], { designation: patternOf(book, sample) }),
      );
      return { sheets: sheets.length, numbered: sheets.filter(({ revision }) => revision !== null).length };
    },
  ),
};
