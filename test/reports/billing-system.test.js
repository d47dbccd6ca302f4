import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { billingBook } from "../calc/billing/billing-book.js";
import { filingYaml } from "../calc/workpapers/drafts.js";
import { bookOf, copyOf, scratch } from "../support/books.js";
import { readTable } from "../support/tables.js";

const DAY = "2007-11-01";
const oregon = () => copyOf("tariffs/avista-or");
const brief = (rates, schedule) =>
  rates
    .filter((each) => each.schedule === schedule)
    .map(({ kind, per, over, rate }) => [kind, per, over, rate].join(" "));

test("a day's rates have the riders in force, and the totals that customers pay", async () => {
  const book = oregon();
  const { rates, test_bills: bills } = await book.json("rates", "--on", DAY);
  expect(brief(rates, "410")).toEqual([
    "charge per month  5.00",
    "charge per therm  1.39283",
    "rider per therm  0.03494",
    "total per month  5.00",
    "total per therm  1.42777",
  ]);
  expect(bills.find(({ schedule, usage }) => schedule === "410" && usage === "51").total).toBe("77.82");
  const eve = await book.json("rates", "--on", "2007-10-31");
  expect([brief(eve.rates, "410").at(-1), eve.pending]).toEqual(["total per therm  1.44931", ["07-07-G Supplemental"]]);
});

test("totals are cut at every block, in the book's unit, and leave out what not all pay on that day", async () => {
  const rider = (terms) => `{ label: Rider, applies_to: 1, ${terms} }`;
  const book = bookOf({
    "filings/first/filing.yaml": filingYaml("first", "approved", "2020-01-01", "opening: true\n"),
    "filings/first/schedules/1.yaml": `title: Homes
charges:
  gas: { label: Gas, per: therm, blocks: [{ size: 100, rate: $0.50 }, { rate: $0.40 }] }
sheets:
  1: "{{charges}}"
`,
    "filings/first/schedules/2.yaml": `title: Riders
charges:
  tiered: ${rider("per: Dth, blocks: [{ size: 5, rate: $1.00 }, { rate: $0.25 }]")}
  winter: ${rider("per: therm, rate: 2¢, season: November to March")}
  ended: ${rider("per: therm, rate: $0.30, expires: 2020-12-31")}
  city: ${rider("per: therm, rate: $0.07, when: { city: Glendale }")}
sheets:
  2: "{{charges}}"
`,
  });
  const totalsOn = async (day) =>
    brief((await book.json("rates", "--on", day)).rates, "1").filter((each) => each.startsWith("total"));
  expect(await totalsOn("2021-07-01")).toEqual([
    "total per therm 0 0.60",
    "total per therm 50 0.525",
    "total per therm 100 0.425",
  ]);
  expect((await totalsOn("2020-12-31"))[0]).toBe("total per therm 0 0.92");
  const { test_bills: bills } = await book.json("rates", "--on", "2021-07-01");
  expect(bills.map(({ usage }) => usage)).toEqual(["0", "1", "37", "50", "51", "100", "101", "1000", "1000"]);
  // $30.00 + $26.25 + $382.50, and in Glendale $70.00 more.
  expect(bills.slice(-2).map(({ inputs, total }) => [inputs, total])).toEqual([
    [{}, "438.75"],
    [{ city: "Glendale" }, "508.75"],
  ]);
});

test("the three formats hold the same rates, and none replaces a file that was edited", async () => {
  const [book, folder] = [oregon(), scratch()];
  const written = async (name) => {
    await book.json("rates", "--on", DAY, "--out", join(folder, name));
    return readFileSync(join(folder, name));
  };
  const { rates } = JSON.parse(await written("rates.json"));
  for (const name of ["rates.csv", "rates.xlsx"]) {
    const rows = await readTable(await written(name), name, { required: Object.keys(rates[0]) });
    expect(rows.map(({ cells }) => cells.get("label").text)).toEqual(rates.map(({ label }) => label));
    expect(rows[1].cells.get("rate").text).toMatch(/^\$?1\.39283$/);
  }
  writeFileSync(join(folder, "rates-test-bills.csv"), "edited");
  expect((await book.run("rates", "--on", DAY, "--out", join(folder, "rates.csv"))).err).toContain("may hold edits");
});

test.each([
  [oregon, DAY],
  [billingBook, "2026-01-15"],
])("test bills check clean once they are filled in", async (open, day) => {
  const [book, folder] = [open(), scratch()];
  const { test_bills: bills, files } = await book.json("rates", "--on", day, "--out", join(folder, "rates.csv"));
  expect((await book.run("rates", "--on", day, "--check", files[1])).err).toContain('has no "billed"');
  writeFileSync(files[1], readFileSync(files[1], "utf8").replace(/,(-?\d+\.\d\d),,(?=[^,\d]|$)/gm, ",$1,$1,"));
  expect(await book.json("rates", "--on", day, "--check", files[1])).toMatchObject({
    checked: bills.length,
    differences: [],
  });
});

test("a billing system's bills are checked at the rates of their own dates", async () => {
  const book = oregon().write(
    "bills.csv",
    "customer,schedule,month,usage,billed\nA,410,2007-10,51,$78.91\nA,410,2007-11,51,78.91\nB,410,2007-11,51,77.81\n",
  );
  const { status, out } = await book.run(
    "--json",
    "rates",
    "--check",
    book.path("bills.csv"),
    "--out",
    book.path("differences.csv"),
  );
  expect([status, JSON.parse(out)]).toMatchObject([
    1,
    {
      checked: 3,
      overbilled: "1.09",
      underbilled: "0.01",
      differences: [
        { row: 3, customer: "A", billed: "78.91", expected: "77.82", difference: "1.09" },
        { row: 4, customer: "B", difference: "-0.01" },
      ],
    },
  ]);
  expect(book.read("differences.csv")).toContain("3,A,410,51,78.91,77.82,1.09");
  book.write("undated.csv", "schedule,usage,billed\n410,51,77.82\n");
  expect((await book.run("rates", "--check", book.path("undated.csv"))).err).toContain(
    "no dates to choose their rates by",
  );
});

test("a tariff with no charges is refused, where an empty export would pass for a whole one", async () => {
  const book = bookOf({
    "filings/O/filing.yaml": "advice: O\nstatus: approved\nopening: true\nissued: 2007-01-02\neffective: 2007-03-01\n",
    "filings/O/schedules/1.yaml": "title: Homes\nsheets:\n  1: Gas costs $0.50 per therm.\n",
  });
  const { status, err } = await book.run("rates", "--on", DAY);
  expect([status, err]).toEqual([1, expect.stringContaining("No schedule has charges to bill on November 1, 2007")]);
});
