import type { Book } from "../../book/book.ts";
import { closedMonths, closesOf } from "../../book/workpapers/closes.ts";
import { type CalendarMonth, parseMonth } from "../../core/date.ts";
import { startOf } from "../../core/finding.ts";
import { blankMonth, blankTables } from "../../edit/close/blank.ts";
import { closeMonth } from "../../edit/close/index.ts";
import { csvAsTyped, textsOf } from "../../edit/table-files.ts";
import { adjustmentExhibits, deferralExhibits, reportOf } from "../../reports/books/exhibits.ts";
import { monthToClose } from "../../reports/books/next-close.ts";
import { balanceReport, REPORT_FORMATS } from "../../reports/books/report.ts";
import { statementOf } from "../../reports/books/statement.ts";
import { proposeOrApply } from "../conflict.ts";
import { exhibitView } from "../exhibits.ts";
import { bytesOf, cells, filled, line, listOf, oneOf, optional, type Reader, record, upload } from "../request.ts";
import { action, download, view } from "../route.ts";

const month: Reader<CalendarMonth> = (value, name) => parseMonth(filled(value, name), startOf(""));

function monthsOf(book: Book): CalendarMonth[] {
  return closedMonths(closesOf(book)).map((close) => close.month);
}

export const CLOSE_ROUTES = {
  closes: view({}, async (bookFolder) => {
    const book = await bookFolder.book();
    return { closed: monthsOf(book), next: monthToClose(book) };
  }),

  "close/tables": view({ month }, async (bookFolder, input) => {
    const tables = await blankTables(await bookFolder.book(), input.month);
    return {
      tables: tables.map(({ name, title, optional, cells }) => ({ name, title, optional, cells: textsOf(cells) })),
    };
  }),

  "close/blank": download({ month }, async (bookFolder, input) => ({
    name: `${input.month}.xlsx`,
    bytes: await blankMonth(await bookFolder.book(), input.month),
  })),

  /** With a reason under `adjust`, it corrects a month that is closed. */
  "close/book": action(
    {
      month,
      tables: listOf(record({ name: filled, cells })),
      files: listOf(upload),
      ...{ interest: optional(listOf(filled)), adjust: optional(line), stamp: optional(filled) },
    },
    async (bookFolder, input) => {
      const files = [
        ...input.tables.map((table) => ({ name: `${table.name}.csv`, bytes: csvAsTyped(table.cells) })),
        ...input.files.map((file) => ({ name: file.name, bytes: bytesOf(file) })),
      ];
      const { book, close, findings, stamp } = await proposeOrApply(bookFolder, input.stamp, (book) =>
        closeMonth(book, input.month, files, input),
      );
      const statement = statementOf(book);
      const report = reportOf(statement);
      const exhibits = close.adjustment
        ? adjustmentExhibits(statement.pending.filter((each) => each.close === close))
        : [...deferralExhibits(statement, input.month), ...report["Journal entry"], ...report.Balances];
      return { exhibits: exhibits.map(exhibitView), findings, stamp };
    },
  ),

  balances: view({ month }, async (bookFolder, input) => {
    const report = reportOf(statementOf(await bookFolder.book(), input.month));
    return { exhibits: Object.values(report).flat().map(exhibitView) };
  }),

  "balances/download": download({ month, format: oneOf(REPORT_FORMATS) }, async (bookFolder, input) => ({
    name: `balances-${input.month}.${input.format}`,
    bytes: await balanceReport(statementOf(await bookFolder.book(), input.month), input.format),
  })),
};
