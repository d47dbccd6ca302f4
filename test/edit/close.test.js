import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as library from "../../src/index.ts";
import { PLAN, refusalOf, resultsOf } from "../calc/workpapers/drafts.js";
import { disagreements, withoutResults } from "../calc/workpapers/recalculated.js";
import { converted, NO_OFFICE, OFFICE_TIMEOUT, pagesIn } from "../render/office.js";
import { copyOf, snapshot } from "../support/books.js";
import { filedAccount, HEADINGS } from "../support/gas-account.js";

const journalOf = (lines) => lines.map(({ account, debit, credit }) => [account.split(" ")[0], debit, credit]);

test("a month gives its deferrals, amortization, interest and journal entry", async () => {
  const { close } = await filedAccount();
  const closed = await close("2025-11");
  // (102,211.50 + 70,000 / 2) x 1%
  expect(closed.accounts[0].months).toMatchObject([
    {
      opening: "102211.50",
      deferral: "80000.00",
      amortization: "-10000.00",
      interest: "1372.12",
      closing: "173583.62",
    },
  ]);
  expect(journalOf(closed.journal)).toEqual([
    ["191", "80000.00", null],
    ["805.1", null, "80000.00"],
    ["805.1", "10000.00", null],
    ["191", null, "10000.00"],
    ["191", "1372.12", null],
    ["419", null, "1372.12"],
  ]);
  // 740,000 against 650,000
  expect(closed.out_of_cycle).toMatchObject({ change: "0.1385", reached: true });
  expect(closed.findings).toEqual([]);
});

test("an adjustment is posted in the first open month with its interest, and earlier reports stay as they were", async () => {
  const { book, close } = await filedAccount();
  await close("2025-11");
  await close("2025-12");
  const [november, record] = [await book.json("balances", "2025-11"), book.read("closes/2025-11/close.yaml")];
  const { adjustments } = await close("2025-11", 660_000, "--adjust", "Rebilled");
  // 9,000 earns 45.00 in November and 90.45 in December.
  expect(adjustments).toMatchObject([
    { posted: "2026-01", reason: "Rebilled", deferral: "9000.00", interest: "135.45" },
  ]);
  expect([await book.json("balances", "2025-11"), book.read("closes/2025-11/close.yaml")]).toEqual([november, record]);
  const january = (await close("2026-01")).accounts[0].months.at(-1);
  expect(january).toMatchObject({ opening: "245669.46", adjustment: "9135.45", interest: "2898.05" });
});

test("a new rate of interest holds from its month on, and reaches the next filing", async () => {
  const { book, close } = await filedAccount();
  await close("2025-11");
  const december = await close("2025-12", undefined, "--interest", "6%");
  expect(december.accounts[0].months.map(({ interest }) => interest)).toEqual(["1372.12", "1042.92"]);
  await book.json("draft", "26-01-G", "--from", "25-02-G", "--effective", "2026-01-01");
  const { results } = await book.json("pga", "26-01-G", "--show");
  expect(results["account.gas.balance"]).toBe("244626.54");
});

test("months are closed once and in order, and a refusal or --show writes nothing", async () => {
  const { book, close, fileFor } = await filedAccount();
  const refused = async (month, ...more) => (await refusalOf(book, "close", month, fileFor(month), ...more))[0].message;
  expect(await refused("2025-12")).toBe("November 2025 is not closed yet");
  expect(await refused("2025-11", "--adjust", "Early")).toBe("November 2025 is not closed");
  await close("2025-11");
  const before = snapshot(book.folder);
  expect(await refused("2025-11")).toBe("The books are closed through November 2025");
  expect(await refused("2026-01")).toBe("December 2025 is not closed yet");
  expect(await refused("2025-11", "--adjust", "Again")).toBe("This changes nothing in November 2025");
  expect(await close("2025-12", undefined, "--show")).toMatchObject({ balance: "245669.46", written: false });
  expect(snapshot(book.folder)).toEqual(before);
});

test.each([
  ["a closed table", "closes/2025-11/actuals.csv", /650,?000/, "660000"],
  ["a booked entry", "closes/2025-11/close.yaml", "$1,372.12", "$1,372.21"],
  ["a filed opening", PLAN, "$120,000.00", "$125,000.00"],
])("an edit of %s stops the next close", async (_, file, from, to) => {
  const { book, close, fileFor } = await filedAccount();
  await close("2025-11");
  book.replace(file, from, to);
  expect(await refusalOf(book, "close", "2025-12", fileFor("2025-12"))).toMatchObject([{ code: "closed-month" }]);
  expect(book.has("closes/2025-12")).toBe(false);
});

test("books that open on a filing's estimates say so, and an adjustment trues them up", async () => {
  const { book, close } = await filedAccount({ issued: "2025-10-01" });
  const filed = await resultsOf(book);
  expect((await close("2025-11")).findings).toMatchObject([
    { code: "estimate-stands", message: expect.stringContaining("October 2025") },
  ]);
  // October defers 90% of 20,000, less 10,000, and earns 40.00. November's interest goes from 1,372.12 to 1,452.52.
  const { adjustments } = await close("2025-10", 520_000, "--adjust", "Actual figures");
  expect(adjustments).toMatchObject([{ opening: "8040.00", interest: "80.40", total: "8120.40" }]);
  expect(await resultsOf(book)).toEqual(filed);
});

test("one table serves month after month, and a file that is not read is a warning", async () => {
  const { book, close } = await filedAccount();
  await close("2025-11");
  book
    .write(
      "../in/Gas costs.csv",
      `${HEADINGS}\n2025-11,1000000,651000,90000\n2025-12,1000000,650000,90000\n2026-01,,,\n`,
    )
    .write("../in/notes.csv", "who,what\nAccounting,late\n");
  const { balance, findings } = await book.json("close", "2025-12", book.path("../in"));
  expect([balance, findings.map(({ code }) => code).sort()]).toEqual(["245669.46", ["closed-month", "unused-input"]]);
});

test("a month after a draft's rates start waits until it is filed", async () => {
  const book = copyOf("tariffs/avista-or").write("../actuals.csv", `${HEADINGS}\n2008-11,1,1,1\n`);
  const [{ hint }] = await refusalOf(book, "close", "2008-11", book.path("../actuals.csv"));
  expect(hint).toContain("08-06-G is still a draft");
});

test("the blank workbook has the month's tables, and is refused until it is filled in", async () => {
  const { book } = await filedAccount();
  const path = book.path("../november.xlsx");
  await book.json("close", "2025-11", "--blank", path);
  book.write("../filled.xlsx", "Her figures");
  await refusalOf(book, "close", "2025-11", "--blank", book.path("../filled.xlsx"));
  expect(book.read("../filled.xlsx")).toBe("Her figures");
  expect(await refusalOf(book, "close", "2025-11", path)).toMatchObject([
    { cell: "actuals!B2", message: expect.stringContaining("still to be filled in") },
  ]);
});

test("a report may go into the book's own folder, and one that cannot be written leaves the month closed", async () => {
  const { book, close, fileFor } = await filedAccount();
  await close("2025-11", undefined, "--out", book.path("november.xlsx"));
  const { status, out } = await book.run("close", "2025-12", fileFor("2025-12"), "--out", book.path("book.yaml/a.pdf"));
  expect([book.has("november.xlsx"), status, out]).toEqual([true, 1, expect.stringContaining("Closed December 2025")]);
});

test("the report numbers its pages through, and is marked where the workpapers are confidential", async () => {
  const { book, close } = await filedAccount({ plan: (text) => `${text}confidential: [actuals]\n` });
  const [open, named] = ["../balances.pdf", "../balances-confidential.xlsx"].map(book.path);
  const { findings } = await close("2025-11", undefined, "--out", open, "--out", named);
  expect(findings).toMatchObject([{ code: "confidential-quoted", file: open }]);
  const pages = (await pagesIn(readFileSync(open))).map((page) => page.map(({ text }) => text).join(" "));
  expect(pages.map((text) => /CONFIDENTIAL/.test(text) && /Page \d of \d/.exec(text)[0])).toEqual(
    [1, 2, 3, 4].map((page) => `Page ${page} of 4`),
  );
  expect(pages[0]).toContain("$173,583.62");
});

test.skipIf(NO_OFFICE)(
  "LibreOffice recalculates the balance workbook",
  async () => {
    const { book, close } = await filedAccount();
    await close("2025-11");
    await close("2025-11", 660_000.37, "--adjust", "Rebilled");
    await close("2025-12");
    const bytes = await library.balanceReport(book.folder, undefined, "xlsx");
    expect(disagreements(bytes, converted({ "b.xlsx": withoutResults(bytes) }, "xlsx")["b.xlsx"])).toEqual([]);
  },
  OFFICE_TIMEOUT,
);

test("the library closes a month, starts the next filing, and works it out", async () => {
  const { book, fileFor } = await filedAccount();
  const { folder } = book;
  expect(await library.closeMonth(folder, "2025-11", [fileFor("2025-11")])).toMatchObject({ written: true });
  expect(await library.balancesAsOf(folder, "2025-11")).toMatchObject({ balance: "173583.62" });
  const next = await library.draftNextFiling(folder, "25-03-G", "25-02-G", { effective: "12/1/2025" });
  expect(next).toMatchObject({ effective: "2025-12-01", follows: "25-02-G" });
  const { trials } = await library.tryWorkpapers(folder, "25-03-G", { price: ["$0.6", "$0.7"] });
  expect(trials.map(({ rates }) => rates[0].proposed)).toEqual(["0.60000", "0.70000"]);
  book.replace("filings/25-03-G/workpapers.yaml", "$0.55000", "$0.60000");
  expect(await library.calculateWorkpapers(folder, "25-03-G", { write: true })).toMatchObject({
    written: true,
    results: { "account.gas.balance": "173583.62" },
  });
  await expect(library.balancesAsOf(folder, "soon")).rejects.toBeInstanceOf(library.Refusal);
});

test("a month whose cost is ten times what rates collected is a warning, in the file that was given", async () => {
  const { close } = await filedAccount();
  expect((await close("2025-11", 1_650_000, "--show")).findings).toEqual([]);
  for (const cost of [5_500_000, 55_000])
    expect((await close("2025-11", cost, "--show")).findings).toMatchObject([
      { code: "odd-cost", file: expect.stringMatching(/(?<!2025-11.)actuals\.csv$/), line: 2 },
    ]);
});
