import { type Book, bookPlace } from "../book/book.ts";
import { fieldNamed } from "../book/forms.ts";
import { faultsUnder } from "../book/tariff.ts";
import { faultsInTariff } from "../check/index.ts";
import type { CalendarDate } from "../core/date.ts";
import { Refusal, refuse, refuseOnErrors, sortFindings } from "../core/finding.ts";
import type { Progress } from "../core/progress.ts";
import { countOf, excerpt } from "../core/wording.ts";
import { layoutFaults } from "../document/layout/faults.ts";
import { type SourceFile, textOfLine, wordsOfLine } from "../files/source/lines.ts";
import { type ReviewItem, toReview } from "../files/source/review.ts";
import { differenceReview } from "../import/checked.ts";
import { type Difference, differencesFromLines, differencesFromPage } from "../import/compare/index.ts";
import { findSheets } from "../import/index.ts";
import { marksOf } from "../import/marks.ts";
import { wordsInOrder } from "../import/passages.ts";
import type { FoundSheet } from "../import/sheets/found.ts";
import { askedOnce } from "../import/sheets/questions.ts";
import { sheetsInForce } from "../import/sheets/revisions.ts";
import { sheetsOf } from "../sheets/filing-sheets.ts";
import { valuesOf } from "../sheets/own-frame.ts";
import type { PrintedText } from "../sheets/printed-text.ts";
import type { Revision } from "../sheets/revision.ts";
import { type Changed, withFiles } from "./change-book.ts";
import { newSheets } from "./opening/choose.ts";
import { fitLook, splitLong } from "./opening/fit.ts";
import { makeFollow, reviewFollowing } from "./opening/following.ts";
import { formNames } from "./opening/forms.ts";
import { isDatedByImport, openingOf, openingTariff, withDates, withOpening, withoutSamples } from "./opening/open.ts";
import { questionsFile } from "./opening/questions.ts";
import { type ImportedSheet, type ImportReport, reviewText } from "./opening/report.ts";
import { type NewSchedule, type NewSheet, schedulesOf, withSchedules } from "./opening/schedules.ts";
import { withLegend, withNames, withPattern } from "./opening/settings.ts";
import {
  type KeptFile,
  keptFiles,
  layoutFiles,
  orderFile,
  sourceFiles,
  withoutEarlierImport,
} from "./opening/sources.ts";
import { linksOnImport } from "./proposals.ts";

export interface ImportOptions {
  /** For sheets that give none of their own. */
  advice?: string;
  issued?: CalendarDate;
  effective?: CalendarDate;
  /** A way to write a designation that the book is to know from now on. */
  designation?: string;
  /** Likewise, what a date without a label is: `Bills from {effective}`. */
  date?: string;
  /** Confirms the links that are likely. */
  link?: boolean;
  /** Only these pages of a PDF, counted from 1. */
  pages?: readonly number[];
  progress?: Progress;
}

export interface Imported extends Changed, ImportReport {}

function withDefaults(sheet: FoundSheet, { advice, issued, effective }: ImportOptions): FoundSheet {
  const { stamp } = sheet;
  if (sheet.loose) return sheet;
  const given = {
    advice: stamp.advice ?? (advice?.trim() || undefined),
    issued: stamp.issued ?? issued,
    effective: stamp.effective ?? effective,
  };
  return { ...sheet, stamp: { ...stamp, ...given } };
}

function printsOf(book: Book, { texts }: NewSheet): PrintedText[] {
  const { inForce } = sheetsOf(openingTariff(book));
  return [...texts.keys()].flatMap((number) => inForce.get(number)?.print ?? []);
}

function placeMarks(book: Book, sheet: NewSheet): void {
  const { marks, left } = marksOf(sheet.passages, printsOf(book, sheet), book.profile);
  sheet.marks = marks;
  const all = [...sheet.symbols, ...left];
  const message = `${countOf(all.length, "old symbol")} left out: ${excerpt(all.map((each) => `(${each})`).join(""))}`;
  // A filed page shows its own symbols, whatever its text has.
  if (all.length > 0 && !sheet.pdf)
    sheet.review.push(toReview("import-symbol", sheet.place, message, "To print one, add it to the sheet's marks."));
}

/** A field that the book would word otherwise than it was filed, as where a date has a slip in it, is kept as filed. */
function keepAsFiled(book: Book, sheet: NewSheet): void {
  const { print, fields = {}, stamp, designation } = sheetsOf(openingTariff(book)).inForce.get(sheet.sheet) as Revision;
  const values = print.origin ? valuesOf(print, print.origin, fields, stamp) : {};
  for (const [placeholder, text] of sheet.filed)
    if (values[placeholder] !== text) sheet.shows.set(fieldNamed(placeholder), text);
  if (sheet.own && sheet.own.printed !== designation) sheet.shows.set("designation", sheet.own.printed);
}

/** The comparison reads what the finished book prints, so no slip on the way there can pass. */
function differencesIn(book: Book, sheet: NewSheet): Difference[] {
  const [bodies, words] = [printsOf(book, sheet).map(({ body }) => body), wordsInOrder(sheet.passages)];
  return sheet.pdf
    ? differencesFromPage(bodies.flat(), words, sheet.pdf.pieces)
    : differencesFromLines(bodies, sheet.body, words);
}

function described(book: Book, sheet: NewSheet): ImportedSheet {
  const words = sheet.body.flatMap(wordsOfLine);
  return {
    sheet: sheet.sheet,
    schedule: sheet.schedule,
    designation: sheetsOf(openingTariff(book)).inForce.get(sheet.sheet)?.designation ?? "",
    revision: sheet.own?.serial ? null : (sheet.own?.edition?.revision ?? null),
    file: printsOf(book, sheet)[0]?.place.file ?? "",
    source: sheet.place,
    words: words.length,
    figures: words.filter(({ text }) => /\d/.test(text)).length,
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

/** Writes the sheets as often as it takes to fit those from Word or text, and to tie those from a PDF to their pages. */
async function withSheets(start: Book, schedules: readonly NewSchedule[], kept: readonly KeptFile[]): Promise<Book> {
  const sheets = schedules.flatMap((schedule) => schedule.sheets);
  let book = await withSchedules(start, schedules);
  refuseOnErrors(faultsUnder(openingTariff(book)));
  for (const sheet of sheets) {
    keepAsFiled(book, sheet);
    fitLook(openingTariff(book), sheet);
  }
  if (sheets.some(({ look }) => look)) book = await withSchedules(start, schedules);
  for (const sheet of sheets) splitLong(openingTariff(book), sheet);
  if (sheets.some(({ texts }) => texts.size > 1)) book = await withSchedules(start, schedules);
  for (const sheet of sheets) placeMarks(book, sheet);
  const layouts = sheets.flatMap((sheet) => layoutFiles(sheet, printsOf(book, sheet)[0]?.body ?? [], kept));
  for (const sheet of sheets) makeFollow(book, sheet);
  const inOrder = sheets.toSorted((a, b) => a.index - b.index);
  return withSchedules(await withFiles(start, new Map([...layouts, ...orderFile(start, inOrder)])), schedules);
}

/** Brings sheets from Word, PDF and text files into the book's opening filing: all that it can, or with a refusal none. */
export async function importFiles(
  start: Book,
  files: readonly SourceFile[],
  options: ImportOptions = {},
): Promise<Imported> {
  if (files.length === 0)
    refuse("no-sheet-found", bookPlace(start), "No file was given", "Choose the files that hold your sheets.");
  let opened = await withOpening(start);
  const again = Boolean(options.designation || options.date);
  const anew = again && isDatedByImport(opened);
  if (again) opened = await withoutEarlierImport(opened, files);
  if (options.designation) opened = await withPattern(opened, "sheets", options.designation);
  if (options.date) opened = await withPattern(opened, "dates", options.date);
  const found = await findSheets(opened, files, options);
  const { review, setAside } = found;
  const { book: cleared, removed } = await withoutSamples(opened, review);
  const inForce = sheetsInForce(
    found.sheets.map((sheet) => withDefaults(sheet, options)),
    review,
  );
  const repeats: ReviewItem[] = [];
  const chosen = newSheets(inForce, openingTariff(cleared), repeats);
  if (chosen.length === 0)
    throw new Refusal(askedOnce(repeats).map((item) => ({ ...item, code: "no-sheet-found", severity: "error" })));

  const dated = await withDates(
    cleared,
    chosen.map(({ stamp }) => stamp),
    review,
    anew,
  );
  const named = await withLegend(await withNames(dated, chosen, review), found.legend, review);
  const kept = keptFiles(named, found.files);
  const forms = formNames(
    named,
    chosen.map(({ form }) => form),
  );
  const sourceOf = ({ pdf, place }: FoundSheet): string | undefined =>
    pdf && kept.find(({ name }) => name === place.file)?.path;
  const schedules = schedulesOf(
    named,
    chosen.map((sheet, index) => ({ ...sheet, index, formName: forms.names[index] ?? "", source: sourceOf(sheet) })),
  );
  const pictures = chosen
    .flatMap(({ body, form }) => [...body.flatMap(wordsOfLine).map(({ picture }) => picture), form.logo])
    .flatMap((picture) => (picture ? [[picture.file, picture.bytes] as const] : []));
  const book = await withSheets(await withFiles(named, new Map([forms.file, ...pictures])), schedules, kept);

  const tariff = openingTariff(book);
  refuseOnErrors(faultsInTariff(tariff));
  const sheets = schedules
    .flatMap((schedule) => schedule.sheets)
    .filter(({ loose }) => !loose)
    .sort((a, b) => a.index - b.index);
  const differing = sheets.filter((sheet) => {
    const points = differenceReview(differencesIn(book, sheet), sheet.place);
    sheet.review.push(...points);
    return points.length > 0;
  });
  for (const sheet of sheets) reviewFollowing(book, sheet);
  const imported = sheets.map((sheet) => described(book, sheet));
  const points = [
    ...review,
    ...repeats,
    ...schedules.flatMap((schedule) => schedule.review),
    ...sheets.flatMap(({ sheet, review }) => review.map((item) => ({ ...item, sheet }))),
    // Of a page that is no sheet, the only question is whether it should be one.
    ...schedules
      .flatMap((schedule) => schedule.sheets)
      .flatMap(({ loose, review }) => (loose ? review.filter(({ code }) => code === "import-designation") : [])),
  ].sort((a, b) => Number(a.severity === "note") - Number(b.severity === "note"));
  const sheetAt = new Map(sheets.map(({ sheet, place }) => [`${place.file}\n${place.page}`, sheet]));
  const fileOf = (number: string): string =>
    openingOf(book).layers.find(({ schedule }) => schedule === number)?.file ?? "";
  const { book: linked, links } = await linksOnImport(book, options.link);
  const report: ImportReport = {
    advice: openingOf(book).advice,
    effective: openingOf(book).effective,
    sheets: imported,
    schedules: schedules
      .filter(({ sheets }) => !sheets[0]?.loose)
      .map(({ number, title, charges, values }) => ({
        schedule: number,
        title,
        file: fileOf(number),
        charges: charges.map(({ name }) => name),
        values: [...values.keys()],
      })),
    pages: kept.flatMap(({ name: file, pages }) =>
      pages.map((page) => ({ file, page, sheet: sheetAt.get(`${file}\n${page}`) ?? null })),
    ),
    setAside,
    review: askedOnce(points),
    findings: sortFindings(
      [...sheetsOf(tariff).inForce.values()].flatMap(({ page, print }) => layoutFaults(page, print.place)),
    ),
    differing: differing.map(({ sheet }) => sheet),
    removed,
    links,
    reviewFile: freeReviewFile(book),
  };
  const madeOf = ({ name }: KeptFile): string[] =>
    schedules.flatMap(({ number, sheets }) =>
      sheets.every(({ place }) => place.file === name) && !openingTariff(named).schedules.has(number)
        ? fileOf(number)
        : [],
    );
  const records = [
    ...sourceFiles(linked, kept, madeOf, options),
    questionsFile(start, points, kept, again),
    [report.reviewFile, Buffer.from(reviewText(report, points))] as const,
  ];
  return { ...report, book: await withFiles(linked, new Map(records)) };
}
