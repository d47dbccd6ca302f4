import { bookOf, copyOf } from "../../support/books.js";

export const DRAFT = "filings/25-02-G";
export const PLAN = `${DRAFT}/workpapers.yaml`;
export const tablePath = (name) => `${DRAFT}/workpapers/${name}.csv`;

/** A book whose draft has every section of the workpapers, and no rate written yet. */
export function fullBook() {
  return copyOf("test/fixtures/workpapers-book");
}

export function monthsFrom(first, count) {
  const [year, month] = first.split("-").map(Number);
  return Array.from({ length: count }, (_, at) => new Date(Date.UTC(year, month - 1 + at)).toISOString().slice(0, 7));
}

export const YEAR = monthsFrom("2025-11", 12);

export function csv(header, rows) {
  return `${[header, ...rows.map((row) => row.join(","))].join("\n")}\n`;
}

/** A table with the same cells in each month of the year. */
export function everyMonth(header, ...cells) {
  return csv(
    `month,${header}`,
    YEAR.map((month) => [month, ...cells]),
  );
}

/** Twelve months of sales that add up to `total`, a whole number. */
export function salesOf(total) {
  const even = Math.floor(total / 12);
  return csv(
    "month,sales",
    YEAR.map((month, at) => [month, at === 0 ? total - 11 * even : even]),
  );
}

export function filingYaml(advice, status, effective, more = "") {
  return `advice: ${advice}\nstatus: ${status}\nissued: 2000-01-03\neffective: ${effective}\n${more}`;
}

/** A book with one schedule, 461, that prints these values, and a draft effective November 1, 2025. */
export function draftWith(plan, tables = {}, values = { wacog: "$0.76414" }) {
  const names = Object.keys(values);
  return bookOf({
    "filings/first/filing.yaml": filingYaml("first", "approved", "2020-01-01", "opening: true\n"),
    "filings/first/schedules/461.yaml": `title: Gas Costs\nvalues:\n${names.map((name) => `  ${name}: ${values[name]}\n`).join("")}sheets:\n  461:\n    text: The terms are ${names.map((name) => `{{${name}}}`).join(" and ")}.\n`,
    [`${DRAFT}/filing.yaml`]: filingYaml("25-02-G", "draft", "2025-11-01"),
    [PLAN]: plan,
    ...Object.fromEntries(Object.entries(tables).map(([name, text]) => [tablePath(name), text])),
  });
}

export const shown = (book) => book.json("pga", "25-02-G", "--show");
export const resultsOf = async (book) => (await shown(book)).results;

/** The findings with which a command refuses. It throws if the command does not. */
export async function refusalOf(book, ...args) {
  const { status, out } = await book.run("--json", ...(args.length > 0 ? args : ["pga", "25-02-G"]));
  if (status !== 1) throw new Error(`Expected a refusal, and got ${status}:\n${out}`);
  return JSON.parse(out).findings;
}
