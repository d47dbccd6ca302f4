import { stringify } from "yaml";
import { bookOf, copyOf } from "../../support/books.js";

/** One schedule for each mechanism, in force from November 1, 2007. */
export const billingBook = () => copyOf("test/calc/billing/book");

/** A schedule's file. One with a title is new, and gets a sheet that prints its charges. */
function scheduleFile(number, schedule) {
  const sheets = schedule.title ? { sheets: { [number]: { text: "{{charges}}" } } } : {};
  return stringify({ schedule: number, ...sheets, ...schedule }, { schema: "failsafe", lineWidth: 0 });
}

/** Adds a filing, by default an approved one. `schedules` holds what it changes, by number. */
export function withFiling(book, advice, effective, schedules, terms = "status: approved\nsubject: Rates") {
  book.write(
    `filings/${advice}/filing.yaml`,
    `advice: ${advice}\nissued: 2007-09-01\neffective: ${effective}\n${terms}\n`,
  );
  for (const [number, schedule] of Object.entries(schedules))
    book.write(`filings/${advice}/schedules/${number}.yaml`, scheduleFile(number, schedule));
  return book;
}

/** A book whose Schedule 1 has these charges. */
export function bookWith(charges, { settings = "", others = {} } = {}) {
  const book = bookOf({}).append("book.yaml", settings);
  const schedules = { 1: { title: "Service", charges }, ...others };
  return withFiling(book, "07-01", "2007-11-01", schedules, "status: approved\nopening: true");
}

export const perMonth = (rate, more) => ({ label: "Basic", per: "month", rate, ...more });
export const perTherm = (rate, more) => ({ label: "Gas", per: "therm", rate, ...more });

/** `billed(book, "101 --usage 64")` gives the bill's JSON. */
export const billed = (book, call) => book.json("bill", ...call.split(" "));

export const amountOf = (bill, label) => bill.lines.find((line) => line.label === label)?.amount;

/** Bills a table of these rows, the header first. */
export function tabled(book, rows, ...args) {
  return book.write("usage.csv", rows.join("\n")).json("bill", "--table", book.path("usage.csv"), ...args);
}

/** The findings with which a call is refused. */
export async function refusal(book, ...args) {
  const { status, out } = await book.run("--json", ...args);
  if (status !== 1) throw new Error(`${args.join(" ")} ended with ${status}:\n${out}`);
  return JSON.parse(out).findings;
}

/** Rows of `month,usage`, one for each usage, from a month on. */
export function monthly(first, usages) {
  const [year, month] = first.split("-").map(Number);
  return usages.map((usage, at) => `${new Date(Date.UTC(year, month - 1 + at)).toISOString().slice(0, 7)},${usage}`);
}
