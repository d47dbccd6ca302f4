import { type Book, bookPlace } from "../../book/book.ts";
import { DATE_KINDS } from "../../book/designations.ts";
import { questionsOf } from "../../book/sources/questions.ts";
import { readSourceRecord } from "../../book/sources/record.ts";
import { refuse } from "../../core/finding.ts";
import { plainText } from "../../document/words.ts";
import type { Imported, ImportOptions } from "../../edit/import.ts";
import { datePatternOf, looseDateOf } from "../../edit/opening/loose-dates.ts";
import { openingOf, openingTariff } from "../../edit/opening/open.ts";
import { answerQuestions, keptSource, patternOf, refuseUnasked } from "../../edit/opening/questions.ts";
import { setAnew, sheetsInForce } from "../../reports/publication.ts";
import { sheetsOf } from "../../sheets/filing-sheets.ts";
import type { Revision } from "../../sheets/revision.ts";
import { drawingsOf } from "../drawing.ts";
import { askedIn } from "../questions.ts";
import { filled, flag, line, listOf, oneOf, optional } from "../request.ts";
import { action, download, view } from "../route.ts";

function openingSheets(book: Book): Revision[] {
  return openingOf(book) ? sheetsInForce(sheetsOf(openingTariff(book))) : [];
}

/** Reads a kept file as it was first read, but with an answer to one of its questions. */
async function readAgain(book: Book, source: string, answer: ImportOptions): Promise<Imported> {
  const { importFiles } = await import("../../edit/import.ts");
  const { pages, advice, issued, effective } = readSourceRecord(book.files, []).get(source) ?? {};
  return importFiles(book, [keptSource(book, source)], { pages, advice, issued, effective, ...answer });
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
      const { sheets } = await bookFolder.change((book) =>
        readAgain(book, source, { designation: patternOf(book, sample) }),
      );
      return { sheets: sheets.length, numbered: sheets.filter(({ revision }) => revision !== null).length };
    },
  ),

  /** Likewise, with what a question's date is. Gives how many questions that settles. */
  "import/date": action({ id: filled, kind: oneOf(DATE_KINDS) }, async (bookFolder, { id, kind }) => {
    const { settled } = await bookFolder.change(async (book) => {
      const before = questionsOf(book);
      const question = before.find((each) => each.id === id) ?? refuseUnasked(book);
      const result = await readAgain(book, question.source ?? "", { date: datePatternOf(book, question, kind) });
      const [was, is] = [book, result.book].map((each) => looseDateOf(each, question));
      if (is && is.text === was?.text && is.lead === was.lead) {
        const hint = "Choose another meaning, or press That is right to keep the date as it stands.";
        refuse("bad-value", bookPlace(book), `Sheet ${question.sheet} has another date of that kind`, hint);
      }
      const left = new Set(questionsOf(result.book).map((each) => each.id));
      return { ...result, settled: before.filter((each) => !left.has(each.id)).length };
    });
    return { settled };
  }),
};
