import { readBook } from "../book/book.ts";
import { type CalendarDate, parseDate, parseMonth } from "../core/date.ts";
import { refuse, startOf } from "../core/finding.ts";
import { excerpt, listInWords } from "../core/wording.ts";
import { adjustmentData, trialsData } from "../edit/adjustment-data.ts";
import { changeBook } from "../edit/change-book.ts";
import { tablesAt } from "../edit/close/files.ts";
import { type CloseOptions, closeMonth as close } from "../edit/close/index.ts";
import { type NextFilingSummary, startNextFiling, summaryOf } from "../edit/next-filing/index.ts";
import { adjustmentOf, runPga } from "../edit/pga.ts";
import { trialsOf } from "../edit/trials.ts";
import { readInput } from "../files/book-files.ts";
import { type BillCheck, checkBills as check } from "../reports/billing-system/bill-check.ts";
import { billingData, billingExport } from "../reports/billing-system/export.ts";
import { statementData } from "../reports/books/data.ts";
import { REPORT_FORMATS, type ReportFormat, balanceReport as report } from "../reports/books/report.ts";
import { type MonthEndBooks, statementOf } from "../reports/books/statement.ts";

export type { BillCheck, NextFilingSummary };

/** What the command of the same job prints with `--json`. */
export type Answer = Record<string, unknown>;

function dayOf(typed: string | undefined, name: string): CalendarDate | undefined {
  return typed === undefined ? undefined : parseDate(typed, startOf(name));
}

export interface NextFilingOptions {
  /** By default the last day to file. */
  issued?: string;
  /** By default the next date of the last filing's cycle. */
  effective?: string;
  subject?: string;
}

/** Writes the draft `advice`, carried on from the gas cost filing `from`. */
export async function draftNextFiling(
  folder: string,
  advice: string,
  from: string,
  { issued, effective, subject }: NextFilingOptions = {},
): Promise<NextFilingSummary> {
  const terms = { advice, from, subject, issued: dayOf(issued, "issued"), effective: dayOf(effective, "effective") };
  return summaryOf(await changeBook(folder, (book) => startNextFiling(book, terms)));
}

export interface WorkpaperOptions {
  /** Writes the rates into the draft. */
  write?: boolean;
  /** Adds the ledgers and every exhibit. */
  details?: boolean;
}

/** The rates and results of a filing's workpapers. */
export async function calculateWorkpapers(
  folder: string,
  advice?: string,
  { write, details }: WorkpaperOptions = {},
): Promise<Answer> {
  const run = write ? await changeBook(folder, (book) => runPga(book, advice)) : undefined;
  const book = run?.book ?? (await readBook(folder));
  const data = adjustmentData(book, run ?? (await adjustmentOf(book, advice)), "all", details);
  const { changed: _, ...answer } = data;
  return { ...answer, written: run?.rates.some(({ agrees }) => !agrees) ?? false };
}

/** The workpapers with other settings. A setting with a list of values gives a trial for each. */
export async function tryWorkpapers(
  folder: string,
  advice: string,
  settings: Readonly<Record<string, string | readonly string[]>>,
): Promise<Answer> {
  const tries = Object.entries(settings).flatMap(([key, values]) =>
    [values].flat().map((value) => ({ key, value: String(value) })),
  );
  const book = await readBook(folder);
  return trialsData(book, await trialsOf(book, advice, tries));
}

export interface MonthOptions extends CloseOptions {
  /** Works the entries out, and books nothing. */
  show?: boolean;
}

/** Books a month from these files or folders, and gives the books as they then stand. */
export async function closeMonth(
  folder: string,
  month: string,
  paths: readonly string[],
  { show, ...options }: MonthOptions = {},
): Promise<Answer> {
  const given = [parseMonth(month, startOf("month")), [paths].flat().flatMap(tablesAt), options] as const;
  const closed = show
    ? await close(await readBook(folder), ...given)
    : await changeBook(folder, (book) => close(book, ...given));
  const { book, tables, findings } = closed;
  return { ...statementData(statementOf(book)), folder: closed.close.folder, written: !show, tables, findings };
}

async function statementIn(folder: string, month: string | undefined): Promise<MonthEndBooks> {
  return statementOf(await readBook(folder), month === undefined ? undefined : parseMonth(month, startOf("month")));
}

/** The deferred accounts as of a closed month, by default the last. */
export async function balancesAsOf(folder: string, month?: string): Promise<Answer> {
  return statementData(await statementIn(folder, month));
}

/** The same, as the bytes of a report. */
export async function balanceReport(folder: string, month?: string, format: ReportFormat = "pdf"): Promise<Uint8Array> {
  if (!REPORT_FORMATS.includes(format)) {
    const message = `"${excerpt(String(format))}" is not a format`;
    refuse("bad-value", startOf("format"), message, `Give ${listInWords([...REPORT_FORMATS], "or")}.`);
  }
  return report(await statementIn(folder, month), format);
}

/** Every rate in force on a date, with test bills. */
export async function ratesOn(folder: string, date: string): Promise<Answer> {
  return billingData(billingExport(await readBook(folder), parseDate(date, startOf("date"))));
}

/** Holds a billing system's bills against the tariff. Without `date`, each takes the rates of its own dates. */
export async function checkBills(folder: string, path: string, date?: string): Promise<BillCheck> {
  return check(await readBook(folder), readInput(path), path, dayOf(date, "date"));
}
