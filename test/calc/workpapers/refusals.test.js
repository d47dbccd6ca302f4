import { expect, test } from "vitest";
import { snapshot } from "../../support/books.js";
import { DRAFT, fullBook, PLAN, refusalOf, shown, tablePath } from "./drafts.js";

test.each([
  ["a missing month", "forecast", /2026-02.*\n/, "", "missing-month", 5, 1],
  ["a missing last month", "actuals", /2025-08.*\n/, "", "missing-month", 10, 1],
  ["a missing month of sales", "sales", /2024-10.*\n/, "", "missing-month", 5, 1],
  ["a month outside the span", "releases", "2025-07", "2025-09", "missing-month", 4, 1],
  ["a repeated month", "storage", "2026-10,0,0,0", "2026-10,0,0,0\nOct-26,0,0,0", "duplicate", 14, 1],
  ["a repeated quote", "forwards", "2025-08-19,2025-11", "8/18/2025,2025-11", "duplicate", 14, 2],
  ["a day without one month's quote", "forwards", /2025-08-19,2025-12.*\n/, "", "missing-month", 15, 2],
  ["a missing year", "unaccounted", /2023.*\n/, "", "missing-month", 5, 1],
  ["a customer's missing month", "large-customer-use", /2024-12,Account 7002.*\n/, "", "missing-month", 6, 1],
  ["a blank cell", "sales", "2024-08,153600,72000", "2024-08,153600,", "bad-table", 3, 3],
  ["a blank cell in an optional column", "actuals", "118000.00,0", "118000.00,", "bad-table", 2, 7],
  ["a rate settlement without annual use", "large-customers", ",300000", ",", "bad-table", 3, 5],
  ["a hedge without the basin that sets its fuel", "hedges", "H-101,North", "H-101,", "bad-table", 2, 3],
  ["a month with no sales", "sales", "2024-08,153600,72000,60000", "2024-08,0,0,0", "bad-volume", 3, 2],
  ["no base sales", "decoupling", "836000", "0", "bad-volume", 2, 4],
  ["a negative volume", "hedges", "40000", "-40000", "bad-volume", 2, 4],
  ["more withdrawn than stored", "storage", "2026-02,0,0,100000", "2026-02,0,0,160000", "bad-volume", 5, 4],
  [
    "a customer larger than its class",
    "large-customer-use",
    "Account 7002,25000",
    "Account 7002,250000",
    "bad-volume",
    2,
    3,
  ],
  ["a cell in another unit", "hedges", "40000", "400000 therms", "mixed-units", 2, 4],
  ["dollars for a volume", "sales", "2024-08,153600", "2024-08,$153600", "mixed-units", 3, 2],
  ["a percent without its sign", "unaccounted", "1.9%", "1.9", "mixed-units", 4, 2],
  ["a bare number among percents", "unaccounted", "0.8%", "0.2", "mixed-units", 5, 2],
  ["prices of no unit", "forecast", "South per Dth", "South", "mixed-units", 1, 3],
  ["volumes that need a heat content", "hedges", "volume (Dth)", "volume (Mcf)", "mixed-units", 1, 4],
  ["an unknown basin", "hedges", "South", "Sumas", "unknown-name", 3, 3],
  ["an unknown customer", "large-customer-use", "Account 7001", "Account 9", "unknown-name", 2, 2],
])("%s is refused with row and column", async (_, table, from, to, code, line, column) => {
  const book = fullBook().replace(tablePath(table), from, to);
  const before = snapshot(book.folder);
  expect(await refusalOf(book)).toContainEqual(expect.objectContaining({ code, file: tablePath(table), line, column }));
  expect(snapshot(book.folder)).toEqual(before);
});

test("a class that pays and has no sales is refused", async () => {
  const book = fullBook();
  book.write(tablePath("sales"), book.read(tablePath("sales")).replace(/^(\d+-\d+),\d+/gm, "$1,0"));
  expect(await refusalOf(book)).toMatchObject([{ code: "bad-volume", file: tablePath("sales"), line: 2, column: 2 }]);
});

test.each([
  ["basins that miss 100%", "weight: 40%", "weight: 35%", "bad-weights", "add up to 95%"],
  ["sources that miss 100%", "weight: 25%", "weight: 26%", "bad-weights", "add up to 101%"],
  ["two classes for one column", "  111:\n", "  1_01:\n  111:\n", "duplicate", "one column"],
  ["a share without its sign", "demand_share: 100%", "demand_share: 1", "mixed-units", "is 1"],
  ["a share above 100%", "demand_share: 100%", "demand_share: 110%", "bad-value", "110%"],
  ["a misspelt key", "  hedges: hedges", "  hegdes: hedges", "unknown-key", "hegdes"],
  ["a table that is not there", "table: forecast", "table: forcast", "no-workpapers", "forcast"],
  ["an unknown name in the tariff", "159!margin", "159!margins", "unknown-name", "Advice No. 24-01-G"],
  ["an unknown result", ": decoupling.rate", ": decoupling.rates", "unknown-name", "decoupling.rates"],
  ["a result in another unit", "150!demand: demand", "150!demand: hedged_share", "mixed-units", "another unit"],
  ["a figure that the tariff works out", "150!demand: demand", "150!demand_billed: demand", "bad-value", "worked out"],
  ["a rate that reads itself", "150!demand: demand", "150!demand: 101!gas.demand", "cycle", "150!demand → 150!demand"],
  [
    "a setting that reads a rate being set",
    "transport: $0.00300",
    "transport: 150!commodity",
    "cycle",
    "150!commodity",
  ],
  ["a factor typed as a share", "revenue_factor: 150!revenue_factor", "revenue_factor: 0.045", "bad-value", "0.045"],
  [
    "interest that starts too late",
    /interest:\s+2024-11: 8.50%/,
    "interest: # late\n          2024-12: 8.50%",
    "missing-month",
    "November 2024",
  ],
  ["a window with too few days", "days: 10,", "days: 11,", "bad-table", "quotes for 10"],
  ["entries taken twice", "opening: $96,000.00", "entries: demand\n    opening: 0", "duplicate", "twice"],
  [
    "a net decrease on a schedule that does not pay",
    "net_decrease: 101",
    "net_decrease: 111",
    "bad-value",
    "does not pay",
  ],
])("workpapers.yaml: %s", async (_, from, to, code, words) => {
  const book = fullBook().replace(PLAN, from, to);
  const line = book.lineOf(PLAN, to.split("\n")[0]);
  expect((await refusalOf(book))[0]).toMatchObject({ code, file: PLAN, line, message: expect.stringContaining(words) });
});

test("an account must say whether it earns interest", async () => {
  const findings = await refusalOf(fullBook().replace(PLAN, "    interest: none\n", ""));
  expect(findings).toMatchObject([{ code: "missing-key", message: expect.stringContaining("interest") }]);
});

test("the faults of all tables come in one run, and check reports them without an echo from the letter", async () => {
  const book = fullBook()
    .replace(tablePath("sales"), "153600,72000", ",")
    .replace(tablePath("demand"), "1250000", "n/a")
    .replace(tablePath("forecast"), /2026-02.*\n/, "");
  const findings = await refusalOf(book);
  expect(findings.map(({ code }) => code)).toEqual(["bad-figure", "missing-month", "bad-table", "bad-table"]);
  expect(await book.errors()).toEqual(findings);
});

test.each([
  ["a price per therm among prices per Dth", tablePath("hedges"), "4.10", "0.41", "mixed-units"],
  ["more hedged than bought", tablePath("hedges"), "40000", "400000", "over-hedged"],
  ["a hedge in a past year", tablePath("hedges"), "2026-01", "2025-01", "unused-input"],
  ["a table that nothing names", PLAN, "  hedges: hedges\n", "", "unused-input"],
  [
    "a window that ends well after the quotes",
    PLAN,
    "days: 10, counting: business, through: 2025-08-29",
    "days: 20, counting: calendar, through: 2025-09-05",
    "gap-in-quotes",
  ],
])("%s is a warning", async (_, file, from, to, code) => {
  expect((await shown(fullBook().replace(file, from, to))).findings).toContainEqual(
    expect.objectContaining({ code, severity: "warning" }),
  );
});

test("a table in two places is refused", async () => {
  const book = fullBook();
  expect(await refusalOf(book.write(`${DRAFT}/sales.csv`, book.read(tablePath("sales"))))).toMatchObject([
    { code: "duplicate" },
  ]);
});

test.each(["workpaper.yaml", "Workpapers.yaml.txt", "work papers.yml"])(
  "%s is not passed over in silence",
  async (name) => {
    const book = fullBook();
    book.write(`${DRAFT}/${name}`, book.read(PLAN)).remove(PLAN).remove(`${DRAFT}/letter.md`);
    expect(await book.errors()).toMatchObject([{ code: "stray-file", file: `${DRAFT}/${name}` }]);
  },
);
