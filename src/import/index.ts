import type { UsageUnit } from "../book/settings.ts";
import { type Finding, keepRefusal, refuseOnErrors } from "../core/finding.ts";
import { LIMITS } from "../core/limits.ts";
import { groupBy } from "../core/memo.ts";
import type { Progress } from "../core/progress.ts";
import { countOf, excerpt } from "../core/wording.ts";
import { readSource } from "../files/source/index.ts";
import {
  filledCells,
  isEmpty,
  type Line,
  type SourceFile,
  type SourcePlace,
  textOfLine,
  wordsOfLine,
} from "../files/source/lines.ts";
import { type ReviewItem, refuseSource, toReview } from "../files/source/review.ts";
import { unitsIn } from "./rates/charges.ts";
import { sheetsIn } from "./sheets/frame.ts";
import { type NumberedSheet, numberSheets } from "./sheets/numbers.ts";
import { TARIFF, UTILITY } from "./sheets/split.ts";
import { isStampLine } from "./sheets/stamp.ts";

/** A sheet with what its source said, for the comparison at the end. */
export interface FoundSheet extends NumberedSheet {
  said: string[];
}

export interface SetAside extends SourcePlace {
  words: number;
  /** Its first words. */
  text: string;
}

export interface Found {
  sheets: FoundSheet[];
  setAside: SetAside[];
  /** What bears on a file rather than on one sheet. */
  review: ReviewItem[];
}

/** Some thirty pages. A longer stretch is a whole tariff whose sheets were not recognised. */
const MOST = { words: 15_000, lines: 1_000, columns: LIMITS.textColumns };

const countWords = (lines: readonly Line[]): number =>
  lines.reduce((count, line) => count + wordsOfLine(line).length, 0);

/** A sentence in a running header or footer may be part of the tariff. Each is listed once. */
function noteLiftedSentences(sheets: readonly NumberedSheet[]): void {
  const seen = new Set<string>();
  for (const { lifted, review } of sheets) {
    for (const line of lifted) {
      const text = textOfLine(line);
      if (seen.has(text) || isStampLine(text) || !/\p{Ll}{2} \p{Ll}+ .*\p{Ll}{3}\.$/u.test(text.slice(-200))) continue;
      seen.add(text);
      const message = `"${excerpt(text)}" stood in the header or footer, and was left out`;
      review.push(
        toReview("import-text", line.place, message, "To print it on every page, make it the book's disclaimer."),
      );
    }
  }
}

async function sheetsOfFile(file: SourceFile, found: Found): Promise<void> {
  const remarks: ReviewItem[] = [];
  const source = await readSource(file, remarks);
  const framed = sheetsIn(source);
  const hint = 'A sheet starts with a line such as "SCHEDULE 101", "RULE 4" or "Original Sheet 101". Add one to each.';
  if (framed.sheets.length === 0)
    refuseSource("no-sheet-found", { file: file.name, line: 1 }, `No tariff sheet was found in ${file.name}`, hint);
  const sheets = numberSheets(framed);
  noteLiftedSentences(sheets);
  for (const sheet of sheets) {
    const { body, place } = sheet;
    const name = `Sheet ${sheet.sheet} in ${file.name}`;
    if (body.length > MOST.lines || countWords(body) > MOST.words)
      refuseSource("limit", place, `${name} runs past ${MOST.lines} lines or ${MOST.words} words`, hint);
    const wide = body.find((line) => filledCells(line).length > MOST.columns);
    if (wide) refuseSource("limit", wide.place, `${name} has a row of more than ${MOST.columns} columns`, "Split it.");
    found.sheets.push({ ...sheet, said: sheet.body.map((line) => source.said.get(line) ?? "") });
  }
  for (const item of remarks) {
    const owner =
      item.code === "import-text"
        ? sheets.find(({ body, lifted }) => [...body, ...lifted].some(({ place }) => place.page === item.page))
        : undefined;
    (owner?.review ?? found.review).push(item);
  }
  for (const lines of framed.setAside.map((each) => each.filter((line) => !isEmpty(line)))) {
    if (!lines[0]) continue;
    const part = {
      ...lines[0].place,
      words: countWords(lines),
      text: excerpt(lines.slice(0, 5).map(textOfLine).join(" ")),
    };
    found.setAside.push(part);
    const message = `${countOf(part.words, "word")} that are on no sheet were set aside, from "${part.text}"`;
    found.review.push(
      toReview("import-set-aside", lines[0].place, message, `Letters and forms are made for you. ${hint}`),
    );
  }
}

/** Reads Word, PDF and text files to sheets. A fault in one file does not hide those in the next. */
export async function findSheets(files: readonly SourceFile[], progress?: Progress): Promise<Found> {
  const found: Found = { sheets: [], setAside: [], review: [] };
  const faults: Finding[] = [];
  for (const [done, file] of files.entries()) {
    await sheetsOfFile(file, found).catch((thrown) => keepRefusal(faults, thrown));
    progress?.("Reading files", done + 1, files.length);
  }
  refuseOnErrors(faults);
  return found;
}

function commonest(texts: readonly string[]): string | undefined {
  return [...groupBy(texts, (text) => text)].sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
}

/** What the sheets say of the book as a whole. */
export function namesOn(sheets: readonly FoundSheet[]): {
  utility?: string;
  dba?: string;
  tariff?: string;
  unit?: UsageUnit;
} {
  const cells = sheets.flatMap(({ header }) => header.flatMap((line) => textOfLine(line).split("\t")));
  const names = cells.filter((text) => UTILITY.test(text)).map((text) => text.split(/,? ?\b(?:dba|d\/b\/a) /i));
  const units = new Set(sheets.flatMap(({ said }) => unitsIn(said.join(" "))));
  return {
    utility: commonest(names.flatMap(([name]) => name || [])),
    dba: commonest(names.flatMap(([, name]) => name || [])),
    tariff: commonest(cells.filter((text) => TARIFF.test(text))),
    unit: units.size === 1 ? [...units][0] : undefined,
  };
}
