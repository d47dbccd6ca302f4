import { expect, test } from "vitest";
import { copyOf, smallBook } from "../../support/books.js";
import { filedAccount, HEADINGS } from "../../support/gas-account.js";
import { csv, DRAFT, draftWith, everyMonth, fullBook, monthsFrom, PLAN, shown, tablePath } from "./drafts.js";

const OREGON = "filings/08-06-G";
const withCode = ({ findings }, code) => findings.filter((each) => each.code === code);

test("a typed opening that differs from the last closing is shown with both places", async () => {
  const { book } = await filedAccount();
  await book.json("draft", "next", "--from", "25-02-G", "--effective", "2025-12-01");
  book.write("filings/next/workpapers/actuals.csv", `${HEADINGS}\n2025-11,1000000,650000,90000\n`);
  const tied = async (opening) => {
    book.replace("filings/next/workpapers.yaml", /opening: .*/, `opening: ${opening}`);
    return withCode(await book.json("pga", "next", "--show"), "opening-balance");
  };
  expect(await tied("$102,211.50")).toEqual([]);
  expect(await tied("$120,000.00")).toMatchObject([
    {
      file: "filings/next/workpapers.yaml",
      message: expect.stringMatching(/\$120,000\.00.*\$102,211\.50/),
      related: { file: PLAN, line: book.lineOf(PLAN, "opening") },
    },
  ]);
});

test.each([
  ["none on the example", (book) => book, undefined],
  [
    "determinants far from sales",
    (book) => book.replace(`${OREGON}/determinants.csv`, /51,?714,?000/, "29714000"),
    ["sales-mismatch", /68,952,600 therms.*90,952,600/],
  ],
  [
    "losses that end a year early",
    (book) => book.replace(`${OREGON}/workpapers/unaccounted.csv`, "2007", "2002"),
    ["stale-input", /ends with 2006/],
  ],
  [
    "a refund typed as a cost",
    (book) => book.append(`${OREGON}/workpapers/demand.csv`, "Pipeline refund,250000\n"),
    ["refund-sign", /250,000/],
  ],
])("ties: %s", async (_, edit, tie) => {
  const { findings } = await edit(copyOf("tariffs/avista-or")).json("pga", "08-06-G", "--show");
  expect(findings.filter(({ severity }) => severity === "warning")).toMatchObject(
    tie ? [{ code: tie[0], message: expect.stringMatching(tie[1]) }] : [],
  );
});

test("actual figures that end early are named by month, and a ledger's refund by its sign", async () => {
  const rows = monthsFrom("2024-11", 5).map((month, at) => [month, 100, 0, at === 4 ? 250 : 0]);
  const book = draftWith(
    "sales: sales\naccounts:\n  gas: { from: 2024-11, through: 2025-03, opening: $0, interest: none, ledger: entries }\n",
    { sales: everyMonth("sales", 1000), entries: csv("month,deferral,amortization,refunds", rows) },
  ).replace(`${DRAFT}/filing.yaml`, "2000-01-03", "2025-09-01");
  const run = await shown(book);
  expect(Number(run.results["account.gas.balance"])).toBe(750);
  expect(withCode(run, "months-left-out")[0].message).toContain("April 2025 to October 2025");
  expect(withCode(run, "refund-sign")).toMatchObject([{ file: tablePath("entries"), line: 6 }]);
});

test("a customer with its own account is out of the general account's collections and divisor", async () => {
  const book = fullBook().replace(tablePath("large-customers"), "7002,132", "7002,111");
  expect((await shown(book)).results).toMatchObject({
    "account.gas.balance": "241247.68",
    "account.gas.rate": "0.02353",
  });
});

test("a rider that expired collects nothing after its last day, and comes back from nothing", async () => {
  const book = copyOf("tariffs/avista-or")
    .write(
      "filings/07-07-G-Supplemental/schedules/496.yaml",
      "schedule: 496\ncharges:\n  surcharge:\n    expires: 2008-04-30\n",
    )
    .append(`${OREGON}/schedules/496.yaml`, "    expires: 2009-10-31\n");
  const { results } = await book.json("pga", "08-06-G");
  expect(results).toMatchObject({ "account.margin.balance": "1486963.97", "account.margin.rate": "0.01771" });
  const built = await book.build("08-06-G", "--format", "md");
  expect(built.read("advice-letter.md")).toContain("from $0.00000 to $0.01771");
  expect(built.read("rate-summary.md")).toMatch(/expired \| \$0\.01771 .*\(I\)/);
  expect(built.sheets.find(({ sheet }) => sheet === "496").symbols).toContain("I");
});

test.each([
  ["2025-06-30", "R"],
  ["2025-10-31", "I"],
])("a smaller credit after one that ended on %s is marked %s", async (ended, symbol) => {
  const book = smallBook()
    .append("filings/24-01-G/schedules/155.yaml", `expires: ${ended}\n`)
    .replace(`${DRAFT}/schedules/155.yaml`, "0.02350", "0.00500")
    .append(`${DRAFT}/schedules/155.yaml`, "expires: 2026-10-31\n");
  const { sheets } = await book.build("--format", "md", "--proof");
  expect(sheets.find(({ sheet }) => sheet === "155").symbols).toEqual([symbol]);
});

test("workpapers keep the year that was filed when the commission approves a later date", async () => {
  const { book } = await filedAccount();
  const { results } = await shown(book);
  await book.json("status", "25-02-G", "approved", "--effective", "2025-12-01");
  expect((await shown(book)).results).toEqual(results);
  expect(await book.errors("25-02-G")).toEqual([]);
});
