import { type CalendarMonth, formatMonth } from "../core/date.ts";
import { type Finding, keepRefusal } from "../core/finding.ts";
import { countOf } from "../core/wording.ts";
import { changeBook } from "../edit/change-book.ts";
import { blankMonth } from "../edit/close/blank.ts";
import { tablesAt } from "../edit/close/files.ts";
import { type CloseOptions, closeMonth } from "../edit/close/index.ts";
import { writeOutput } from "../files/transaction/index.ts";
import { statementData } from "../reports/books/data.ts";
import { adjustmentExhibits, deferralExhibits, reportOf } from "../reports/books/exhibits.ts";
import { balanceReport, unmarkedReports } from "../reports/books/report.ts";
import { type MonthEndBooks, statementOf } from "../reports/books/statement.ts";
import type { Context } from "./context.ts";
import { exhibitLines } from "./exhibits.ts";

export interface CloseCall extends CloseOptions {
  show?: boolean;
  out?: string[];
  blank?: string | true;
}

async function writeReports(statement: MonthEndBooks, paths: readonly string[]): Promise<void> {
  for (const path of paths)
    await writeOutput(path, await balanceReport(statement, /\.pdf$/i.test(path) ? "pdf" : "xlsx"));
}

export async function answerBalances(
  context: Context,
  month: CalendarMonth | undefined,
  out: readonly string[],
): Promise<void> {
  const statement = statementOf(await context.book(), month);
  await writeReports(statement, out);
  const report = reportOf(statement);
  const findings = unmarkedReports(statement, out);
  context.report(findings);
  context.answer({ ...statementData(statement), files: out, findings }, () => [
    ...exhibitLines([...report.Balances, ...report["Journal entry"]]),
    ...out.map((path) => `Wrote ${path}`),
  ]);
}

export async function answerClose(
  context: Context,
  month: CalendarMonth,
  paths: readonly string[],
  { show, out = [], blank, ...options }: CloseCall,
): Promise<void> {
  if (blank) {
    const file = blank === true ? `${month}.xlsx` : blank;
    await writeOutput(file, await blankMonth(await context.book(), month));
    return context.answer({ month, file }, () => [
      `Wrote ${file}. Fill it in, then run: tariffwright close ${month} "${file}"`,
    ]);
  }
  const files = paths.flatMap(tablesAt);
  const closed = show
    ? await closeMonth(await context.book(), month, files, options)
    : await changeBook(context.folder(), (book) => closeMonth(book, month, files, options));
  const { book, close, tables } = closed;
  const statement = statementOf(book);
  const faults: Finding[] = [];
  await writeReports(statement, out).catch((thrown) => keepRefusal(faults, thrown));
  const written = faults.length > 0 ? [] : out;
  const findings = [...faults, ...closed.findings, ...unmarkedReports(statement, written)];
  if (faults.length > 0) context.exitCode = 1;
  const report = reportOf(statement);
  const exhibits = close.adjustment
    ? adjustmentExhibits(statement.pending.filter((each) => each.close === close))
    : [...deferralExhibits(statement, month), ...report["Journal entry"], ...report.Balances];
  const done = close.adjustment
    ? `Adjusted ${formatMonth(month)}. The difference is posted in ${formatMonth(close.posted)}.`
    : `Closed ${formatMonth(month)} in ${close.folder}.`;
  context.report(findings);
  context.answer(
    { ...statementData(statement), folder: close.folder, written: !show, tables, files: written, findings },
    () => [
      ...exhibitLines(exhibits),
      ...tables.map(({ name, file, rows }) => `Read ${countOf(rows, "row")} of ${name} from ${file}`),
      show ? "Nothing was booked." : done,
      ...written.map((path) => `Wrote ${path}`),
      faults.length > 0 && "The report could not be written. Get it with: tariffwright balances --out FILE",
    ],
  );
}
