import { type Book, bookPlace } from "../book/book.ts";
import { faultsInTariff } from "../check/index.ts";
import { type CalendarDate, formatDate } from "../core/date.ts";
import { error, type Finding, Refusal, refuse, refuseOnErrors, sortFindings } from "../core/finding.ts";
import type { Progress } from "../core/progress.ts";
import { countOf, excerpt, listInWords } from "../core/wording.ts";
import { layoutFaults } from "../document/layout/faults.ts";
import { type SourceFile, textOfLine } from "../files/source/lines.ts";
import { toReview } from "../files/source/review.ts";
import { compareText } from "../import/compare.ts";
import { type FoundSheet, findSheets } from "../import/index.ts";
import { marksOf } from "../import/marks.ts";
import { sheetsOf } from "../sheets/filing-sheets.ts";
import type { Print } from "../sheets/print.ts";
import { type Changed, withFiles } from "./change-book.ts";
import { newSheets } from "./opening/choose.ts";
import { splitLong, withFittingType } from "./opening/fit.ts";
import { openingOf, openingTariff, withDates, withOpening, withoutSamples } from "./opening/open.ts";
import { type ImportedSheet, type ImportReport, reviewText } from "./opening/report.ts";
import { type NewSheet, schedulesOf, withSchedules } from "./opening/schedules.ts";
import { withNames } from "./opening/settings.ts";

export interface ImportOptions {
  /** For sheets that give none of their own. */
  advice?: string;
  issued?: CalendarDate;
  effective?: CalendarDate;
  progress?: Progress;
}

export interface Imported extends Changed, ImportReport {}

function withDefaults(sheet: FoundSheet, { advice, issued, effective }: ImportOptions): FoundSheet {
  const { stamp } = sheet;
  const given = {
    advice: stamp.advice ?? (advice?.trim() || undefined),
    issued: stamp.issued ?? issued,
    effective: stamp.effective ?? effective,
  };
  return { ...sheet, stamp: { ...stamp, ...given } };
}

function printsOf(book: Book, { texts }: NewSheet): Print[] {
  const { inForce } = sheetsOf(openingTariff(book));
  return [...texts.keys()].flatMap((number) => inForce.get(number)?.print ?? []);
}

function placeMarks(book: Book, sheet: NewSheet): void {
  const { marks, left } = marksOf(sheet.passages, printsOf(book, sheet), book.profile);
  sheet.marks = marks;
  const all = [...sheet.symbols, ...left];
  const message = `${countOf(all.length, "old symbol")} left out: ${excerpt(all.map((each) => `(${each})`).join(""))}`;
  if (all.length > 0)
    sheet.review.push(toReview("import-symbol", sheet.place, message, "To print one, add it to the sheet's marks."));
}

function noteMissingStamp(book: Book, { stamp, place, review }: NewSheet): void {
  const opening = openingOf(book);
  const lacking = [
    !stamp.advice && `advice number (it prints "${opening.advice}")`,
    !stamp.issued && `issue date (it prints ${formatDate(opening.issued)})`,
    !stamp.effective && `effective date (it prints ${formatDate(opening.effective)})`,
  ].filter((each) => each !== false);
  const hint = "Give the sheet its own advice, issued or effective.";
  if (lacking.length > 0)
    review.push(toReview("import-dates", place, `It gives no ${listInWords(lacking, "or")}`, hint));
}

/** The comparison reads what the finished book prints, so no slip on the way there can pass. */
function compared(book: Book, sheet: NewSheet, faults: Finding[]): ImportedSheet {
  const prints = printsOf(book, sheet);
  const { words, figures, missing, added } = compareText(
    sheet.said,
    prints.map(({ body }) => body),
  );
  if (missing.length + added.length > 0) {
    const [lost, gained] = [missing, added].map((list) =>
      list.length > 0 ? `"${excerpt(list.join(" "))}"` : "nothing",
    );
    const message = `Sheet ${sheet.sheet} would lose ${lost} and gain ${gained}`;
    faults.push(
      error(
        "import-differs",
        { ...sheet.place, column: 1 },
        message,
        "Retype that passage plainly in the source, and please report this.",
      ),
    );
  }
  return {
    sheet: sheet.sheet,
    schedule: sheet.schedule,
    designation: sheetsOf(openingTariff(book)).inForce.get(sheet.sheet)?.designation ?? "",
    file: prints[0]?.place.file ?? "",
    source: sheet.place,
    words,
    figures,
    lifted: sheet.lifted.map(textOfLine).filter(Boolean),
  };
}

function freeReviewFile(book: Book): string {
  const pathOf = (count: number): string =>
    `${openingOf(book).folder}/import-review${count > 1 ? `-${count}` : ""}.txt`;
  let count = 1;
  while (book.files.bytes(pathOf(count))) count++;
  return pathOf(count);
}

/** Brings sheets from Word, PDF and text files into the book's opening filing: all that it can, or with a refusal none. */
export async function importFiles(
  start: Book,
  files: readonly SourceFile[],
  options: ImportOptions = {},
): Promise<Imported> {
  if (files.length === 0)
    refuse("no-sheet-found", bookPlace(start), "No file was given", "Choose the files that hold your sheets.");
  const opened = await withOpening(start);
  const { sheets: found, setAside, review } = await findSheets(files, options.progress);
  const { book: cleared, removed } = await withoutSamples(opened, review);
  const chosen = newSheets(
    found.map((sheet) => withDefaults(sheet, options)),
    openingTariff(cleared),
    review,
  );
  if (chosen.length === 0) {
    const repeats = review.filter(({ code }) => code === "import-set-aside").slice(setAside.length);
    throw new Refusal(repeats.map((item) => ({ ...item, code: "no-sheet-found", severity: "error" })));
  }
  const dated = await withDates(
    cleared,
    chosen.map(({ stamp }) => stamp),
    review,
  );
  const named = await withNames(dated, found, review);
  const schedules = schedulesOf(named, chosen);
  const sheets = schedules.flatMap((schedule) => schedule.sheets);

  // The sheets are set three times: to choose the type, to split what is still too long, and to place the old symbols.
  const first = await withFittingType(await withSchedules(named, schedules), sheets, review);
  const typeset = await withFiles(
    named,
    new Map([...first.files.unsaved].filter(([path]) => path.startsWith("templates/"))),
  );
  for (const sheet of sheets) splitLong(openingTariff(first), sheet);
  const second = sheets.some(({ texts }) => texts.size > 1) ? await withSchedules(typeset, schedules) : first;
  for (const sheet of sheets) placeMarks(second, sheet);
  const book = await withSchedules(typeset, schedules);

  const tariff = openingTariff(book);
  const faults = faultsInTariff(tariff);
  const imported = sheets.map((sheet) => compared(book, sheet, faults));
  refuseOnErrors(faults);
  for (const sheet of sheets) noteMissingStamp(book, sheet);
  const report: ImportReport = {
    advice: openingOf(book).advice,
    effective: openingOf(book).effective,
    sheets: imported,
    schedules: schedules.map(({ number, title, charges, values }) => ({
      schedule: number,
      title,
      file: imported.find(({ schedule }) => schedule === number)?.file ?? "",
      charges: charges.map(({ name }) => name),
      values: [...values.keys()],
    })),
    setAside,
    review: [
      ...review,
      ...schedules.flatMap((each) => [
        ...each.review,
        ...each.sheets.flatMap(({ sheet, review }) => review.map((item) => ({ ...item, sheet }))),
      ]),
    ].sort((a, b) => Number(a.severity === "note") - Number(b.severity === "note")),
    findings: sortFindings(
      [...sheetsOf(tariff).inForce.values()].flatMap(({ page, print }) => layoutFaults(page, print.place)),
    ),
    removed,
    reviewFile: freeReviewFile(book),
  };
  return { ...report, book: await withFiles(book, new Map([[report.reviewFile, Buffer.from(reviewText(report))]])) };
}
