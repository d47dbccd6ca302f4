import { stringify } from "yaml";
import { filingNamed, readBook } from "../../src/book/book.ts";
import { tariffAt } from "../../src/book/tariff.ts";
import { layoutSheet } from "../../src/document/layout/sheet.ts";
import { plainText, rowsOf, symbolsOf, wordsIn } from "../../src/document/words.ts";
import { sheetsOf } from "../../src/sheets/filing-sheets.ts";
import { bookOf } from "./books.js";

export const yaml = (value) => stringify(value, { schema: "failsafe", lineWidth: 0 });

export function filingYaml(advice, year, more = {}) {
  return yaml({ advice, status: "approved", issued: `${year}-08-03`, effective: `${year}-11-01`, ...more });
}

/** The files of a book with Schedule 7 in an opening filing, A, and as a draft, B, changes it. */
export function twoFilings(before, after, jurisdiction = "washington") {
  return {
    "book.yaml": yaml({ format: "1", utility: "Sample Gas Company", tariff: "No. 1", jurisdiction }),
    "filings/A/filing.yaml": filingYaml("A", 2020, { opening: "true" }),
    "filings/A/schedules/7.yaml": yaml({ title: "General Service", ...before }),
    "filings/B/filing.yaml": filingYaml("B", 2021, { status: "draft" }),
    "filings/B/schedules/7.yaml": yaml({ schedule: "7", ...after }),
  };
}

/** A book that is never on disk. */
export function bookInMemory(files) {
  return readBook("no such folder", new Map(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)])));
}

export function sheetsIn(book, advice) {
  return sheetsOf(tariffAt(book, filingNamed(book, advice)));
}

/** For each sheet of the draft, each paragraph or row that has symbols, as `N: its text`. */
export async function marginsOf(before, after, jurisdiction) {
  const sheets = sheetsIn(await bookInMemory(twoFilings(before, after, jurisdiction)), "B");
  if (sheets.findings.length > 0)
    throw new Error(sheets.findings.map(({ code, message }) => `${code}: ${message}`).join("\n"));
  const marked = ({ title, body, symbols }) =>
    [...title, ...body]
      .flatMap((block) =>
        block.kind === "table" ? rowsOf(block).map(({ cells }) => cells.flat()) : [wordsIn([block])],
      )
      .map((run) => `${symbolsOf(run, symbols).join("")}: ${plainText(run)}`.trim())
      .filter((line) => !line.startsWith(":"));
  return Object.fromEntries(sheets.revisions.map(({ sheet, page }) => [sheet, marked(page)]));
}

export function twoFilingBook(before, after, jurisdiction) {
  return bookOf(twoFilings(before, after, jurisdiction));
}

/** The pieces of text on a sheet's page, with where they stand. */
export function textInk(page) {
  return layoutSheet(page).page.ink.filter(({ kind }) => kind === "text");
}
