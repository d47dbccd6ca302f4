import { type Book, bookPlace } from "../../book/book.ts";
import { actualTables } from "../../book/workpapers/actuals.ts";
import { CLOSE_FILE, CLOSES_FOLDER, type Close, closedMonths, closesOf } from "../../book/workpapers/closes.ts";
import { fileOfRole } from "../../book/workpapers/months.ts";
import { planEntry } from "../../book/workpapers/plan.ts";
import { soundPlan } from "../../book/workpapers/read.ts";
import type { TableRow } from "../../book/workpapers/table.ts";
import { oddCosts } from "../../calc/workpapers/ties/odd-costs.ts";
import { refundsIn } from "../../calc/workpapers/ties/refund-signs.ts";
import { addMonths, type CalendarMonth, formatMonth } from "../../core/date.ts";
import { dollars, formatFigure } from "../../core/figure.ts";
import { error, type Finding, type Hint, hinted, Refusal, refuse, sortFindings } from "../../core/finding.ts";
import { entryNamed } from "../../files/book-files.ts";
import { type BookedLine, differencesFrom, linesOf, nameOf } from "../../reports/books/lines.ts";
import { type Keepers, keepersOf, periodsOf } from "../../reports/books/periods.ts";
import type { Attachment } from "../attachments.ts";
import { type Changed, withFiles } from "../change-book.ts";
import { cellsOfRow, csvOf, tableCells } from "../table-files.ts";
import { interestFields } from "./interest.ts";
import { costFields, entryFields, type Fields, recordBytes } from "./record.ts";
import { changesRows, noLedger, readMonth, tablesOfMonth } from "./tables.ts";

export interface CloseOptions {
  /** The reason why a month that is closed must change. */
  adjust?: string;
  /** New annual rates, as `7.55%` or `commodity=7.55%`. */
  interest?: readonly string[];
}

export interface MonthClosed extends Changed {
  close: Close;
  /** Each table that was read. */
  tables: { name: string; file: string; rows: number }[];
  findings: Finding[];
}

function guardOrder(book: Book, month: CalendarMonth, { adjust }: CloseOptions): void {
  const last = closedMonths(closesOf(book)).at(-1);
  const fail = (message: string, hint: Hint): never =>
    refuse("closed-month", last?.places.month ?? bookPlace(book), message, hint);
  if (adjust !== undefined) {
    if (adjust.trim() === "") fail("The adjustment has no reason", "Say in a few words why the month changes.");
    if (!last || month > last.month) fail(`${formatMonth(month)} is not closed`, "Close it, with no adjustment.");
  } else if (last && month <= last.month)
    fail(`The books are closed through ${formatMonth(last.month)}`, [{ step: "adjust-month", month }]);
  else if (last && month > addMonths(last.month, 1))
    fail(`${formatMonth(addMonths(last.month, 1))} is not closed yet`, "Close the months in order.");
}

/** The first close may not leave a hole between what was filed and itself. */
function guardFirst(book: Book, { filed, after }: Keepers, month: CalendarMonth): void {
  const place = filed.at(-1)?.terms.place ?? bookPlace(book);
  const [open = month] = after.flatMap((plan) => actualTables(plan).flatMap(({ months }) => months)).sort();
  if (open < month && closesOf(book).length === 0)
    refuse(
      "closed-month",
      place,
      `${formatMonth(open)} is not closed yet`,
      "The filed figures end before it, so close that month first.",
    );
}

function driftFaults(differences: readonly BookedLine[], last: Close): Finding[] {
  return differences.map((line) => {
    const { closing } = line.amounts;
    const change = closing.isZero()
      ? "other entries"
      : `${formatFigure(dollars(closing.abs()))} ${closing.gt(0) ? "more" : "less"}`;
    const message = `${nameOf(line)} now comes to ${change} than the books have through ${formatMonth(last.month)}`;
    const place = last.entries.find(({ key }) => key === line.key)?.closing.place ?? last.place;
    return error("closed-month", place, message, [
      "A closed table, a setting or a filing's date has changed since. Undo that, or book the difference. ",
      { step: "adjust-month", month: last.month },
    ]);
  });
}

/**
 * Books a month, or with `adjust` corrects one. An adjustment works the ledgers out again from that month on, and posts
 * the whole difference, with its interest, in the first month that is still open.
 */
export async function closeMonth(
  book: Book,
  month: CalendarMonth,
  files: readonly Attachment[],
  options: CloseOptions = {},
): Promise<MonthClosed> {
  guardOrder(book, month, options);
  const adjusting = options.adjust !== undefined;
  const closes = closesOf(book);
  const months = closedMonths(closes);
  const through = adjusting ? (months.at(-1) as Close).month : month;
  const keepers = await keepersOf(book, through);
  guardFirst(book, keepers, month);
  const findings: Finding[] = [];
  const wanted = tablesOfMonth(keepers, month);
  const read = await readMonth(book, month, wanted, files, { adjusting, findings });

  const number = Math.max(0, ...closes.map(({ adjustment = 0 }) => adjustment)) + 1;
  const top = entryNamed(book.files.list(""), CLOSES_FOLDER)?.path ?? CLOSES_FOLDER;
  const folder = `${top}/${month}${adjusting ? `-adjustment-${number}` : ""}`;
  const filed = book.filings.filter(
    (each) => each.status !== "draft" && planEntry(each) && (soundPlan(book, each)?.start ?? "9") > month,
  );
  const head: Fields = [
    ["month", month],
    ...(adjusting
      ? ([
          ["adjustment", String(number)],
          ["posted", addMonths(through, 1)],
          ["reason", options.adjust?.replace(/\s+/g, " ").trim()],
        ] as Fields)
      : []),
    ["filed_before", filed.length > 0 ? filed.map(({ advice }) => advice) : undefined],
    ...interestFields(keepers, options.interest ?? [], bookPlace(book)),
  ];
  const record = (fields: Fields): [string, Uint8Array] => [
    `${folder}/${CLOSE_FILE}`,
    recordBytes([...head, ...fields]),
  ];
  const tableFiles = [...read].map(([{ role, layout }, { rows }]): [string, Uint8Array] => [
    `${folder}/${fileOfRole(role)}`,
    csvOf(tableCells(book, layout, rows.map(cellsOfRow), rows)),
  ]);
  const tried = await withFiles(book, new Map([...tableFiles, record(entryFields([]))]));
  const sources = new Map([...read].map(([{ role }, { rows }]) => [`${folder}/${fileOfRole(role)}`, rows]));
  const periods = await periodsOf(
    tried,
    await keepersOf(tried, through),
    [months[0]?.month ?? month, month].sort()[0] as string,
  ).catch((thrown) => {
    throw thrown instanceof Refusal ? new Refusal(thrown.findings.map((each) => atSource(each, sources))) : thrown;
  });
  const lines = linesOf(periods);
  const differences = differencesFrom(closes, lines);
  if (!adjusting && differences.length > 0) throw new Refusal(driftFaults(differences, months.at(-1) as Close));
  if (!lines.has(month)) noLedger(keepers, month);
  if (adjusting && differences.length === 0 && !(await changesRows(book, month, read)))
    refuse(
      "closed-month",
      (months.at(-1) as Close).place,
      `This changes nothing in ${formatMonth(month)}`,
      "Give the month's corrected figures.",
    );

  // Books that start after a filing open with its balances, estimates and all.
  const estimates =
    closes.length > 0 ? [] : periods.flatMap(({ work }) => (work.papers.afterFiling ? work.findings : []));
  const estimate = estimates.find(({ code }) => code === "estimate-stands");
  if (estimate) {
    const hint = `${formatMonth(month)} opens with them. Post each month's actual figures as an adjustment.`;
    findings.push({ ...estimate, ...hinted(hint) });
  }

  const period = periods.findLast(({ deferrals }) => deferrals?.months.includes(month));
  findings.push(...(period ? oddCosts(period, [month]) : []).map((each) => atSource(each, sources)));

  const entries = adjusting ? differences : (lines.get(month) ?? []);
  const result = await withFiles(
    tried,
    new Map([record([...costFields(periods, keepers, month), ...entryFields(entries)])]),
  );
  return {
    book: result,
    close: closesOf(result).find((close) => close.folder === folder) as Close,
    tables: [...read].map(([{ stem }, { rows, place }]) => ({ name: stem, file: place.file, rows: rows.length })),
    findings: sortFindings([...findings, ...refundsIn([...read.values()].flatMap(({ rows }) => rows))]),
  };
}

/** A fault in the close's own copy of a table is shown in the file that the row came from. */
function atSource(finding: Finding, sources: ReadonlyMap<string, TableRow[]>): Finding {
  const row = sources.get(finding.file)?.[finding.line - 2];
  return row
    ? {
        ...finding,
        length: undefined,
        ...row.place,
        message: finding.message.replace(`Row ${finding.line} `, `Row ${row.place.line} `),
      }
    : finding;
}
