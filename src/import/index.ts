import type { Book } from "../book/book.ts";
import { readPatterns } from "../book/designations.ts";
import { type Finding, keepRefusal, refuseOnErrors } from "../core/finding.ts";
import { LIMITS } from "../core/limits.ts";
import type { Progress } from "../core/progress.ts";
import { countOf, excerpt } from "../core/wording.ts";
import { type ReadOptions, readSource, type Source } from "../files/source/index.ts";
import {
  filledCells,
  type Line,
  type SourceFile,
  type SourcePlace,
  textOfLine,
  wordsOfLine,
} from "../files/source/lines.ts";
import { hasMoney } from "../files/source/phrases.ts";
import { type ReviewItem, refuseSource, toReview } from "../files/source/review.ts";
import { type Explained, legendOf } from "./pages/legend.ts";
import { type FoundSheet, sheetsAmong } from "./sheets/found.ts";
import { pagesOf, type SourcePage } from "./sheets/pages.ts";
import { type Ways, waysOf } from "./sheets/ways.ts";
import { frameText } from "./sheets/zones.ts";

export interface SetAside extends SourcePlace {
  words: number;
  /** Its first words. */
  text: string;
}

/** One of the files, and what kind it turned out to be. */
export interface FoundFile extends SourceFile {
  kind: Source["kind"];
  /** The pages of a PDF that were read. */
  pages: number[];
}

export interface Found {
  files: FoundFile[];
  /** With the pages that are no sheets, and with every revision. */
  sheets: FoundSheet[];
  setAside: SetAside[];
  /** The symbols that the files explain. */
  legend: Explained[];
  /** What bears on a file rather than on one sheet. */
  review: ReviewItem[];
}

/** Some thirty pages. A longer stretch is a whole tariff whose sheets were not recognised. */
const MOST = { words: 15_000, lines: 1_000, columns: LIMITS.textColumns };
const START_HINT =
  'A sheet starts with a line such as "SCHEDULE 101", "RULE 4" or "Original Sheet 101". Add one to each.';

const linesOn = ({ header, body, footer }: SourcePage): Line[] => [...header, ...body, ...footer];
const countWords = (lines: readonly Line[]): number =>
  lines.reduce((count, line) => count + wordsOfLine(line).length, 0);

function guardSize({ sheet, body, place }: FoundSheet): void {
  const name = `Sheet ${sheet} in ${place.file}`;
  if (body.length > MOST.lines || countWords(body) > MOST.words)
    refuseSource("limit", place, `${name} runs past ${MOST.lines} lines or ${MOST.words} words`, START_HINT);
  const wide = body.find((line) => filledCells(line).length > MOST.columns);
  if (wide) refuseSource("limit", wide.place, `${name} has a row of more than ${MOST.columns} columns`, "Split it.");
}

/** Each run of a letter's pages is listed once. */
function setLetterAside(pages: readonly SourcePage[], found: Found): void {
  pages.forEach((first, at) => {
    if (first.kind !== "letter" || pages[at - 1]?.kind === "letter") return;
    const end = pages.findIndex((page, index) => index > at && page.kind !== "letter");
    const run = pages.slice(at, end < 0 ? undefined : end);
    const lines = run.flatMap(linesOn);
    const part = {
      ...first.place,
      words: countWords(lines),
      text: excerpt(lines.slice(0, 5).map(textOfLine).join(" ")),
    };
    found.setAside.push(part);
    const size = first.parts ? countOf(run.length, "page") : countOf(part.words, "word");
    const message = `A letter or its enclosures, ${size} from "${part.text}", ${run.length > 1 || !first.parts ? "were" : "was"} left out`;
    found.review.push(toReview("import-set-aside", first.place, message, "Letters and forms are made for you."));
  });
}

function couldBeSheet(page: SourcePage): boolean {
  const marked = page.parts ?? page.own ?? page.title.heading ?? page.frame.fields[0];
  return page.kind === "sheet" && (marked !== undefined || page.body.some((line) => hasMoney(frameText(line))));
}

async function readFile(
  ways: Ways,
  book: Book,
  file: SourceFile,
  options: ReadOptions,
  found: Found,
): Promise<string[]> {
  const remarks: ReviewItem[] = [];
  const source = await readSource(file, remarks, options);
  const pages = pagesOf(ways, source);
  if (!pages.some(couldBeSheet))
    refuseSource(
      "no-sheet-found",
      { file: file.name, line: 1 },
      `No tariff sheet was found in ${file.name}`,
      START_HINT,
    );
  const sheets = sheetsAmong(ways, pages, book.profile);
  for (const sheet of sheets) guardSize(sheet);
  for (const item of remarks) {
    const isOwner = ({ body, lifted }: FoundSheet): boolean =>
      [...body, ...lifted].some(({ place }) => place.page === item.page);
    ((item.code === "import-text" && sheets.find(isOwner)?.review) || found.review).push(item);
  }
  setLetterAside(pages, found);
  found.files.push({
    ...file,
    kind: source.kind,
    pages: source.kind === "pdf" ? source.pages.map(({ number }) => number) : [],
  });
  found.sheets.push(...sheets);
  return pages.flatMap((page) =>
    page.kind === "letter" ? [] : [...linesOn(page).map(frameText), ...(page.parts?.key?.text ?? [])],
  );
}

/** Reads Word, PDF and text files to sheets. A fault in one file does not hide those in the next. */
export async function findSheets(
  book: Book,
  files: readonly SourceFile[],
  options: ReadOptions & { progress?: Progress } = {},
): Promise<Found> {
  const ways = waysOf(readPatterns(book.templates));
  const found: Found = { files: [], sheets: [], setAside: [], legend: [], review: [] };
  const [faults, lines]: [Finding[], string[][]] = [[], []];
  for (const [done, file] of files.entries()) {
    lines.push((await readFile(ways, book, file, options, found).catch((thrown) => keepRefusal(faults, thrown))) ?? []);
    options.progress?.("Reading files", done + 1, files.length);
  }
  refuseOnErrors(faults);
  return { ...found, legend: legendOf(lines.flat()) };
}
