import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readGrids } from "../../../src/files/table/table.ts";
import { number, row, workbookOf } from "../../files/workbooks.js";
import { billingBook, refusal, tabled } from "./billing-book.js";

const CUSTOMERS = [
  "Customer,Schedule,Usage,City,Contract Demand,Sales Schedule",
  "=1+1,410,100,Glendale,,",
  '"Mill, North",Schedule 459,100,,"1,000",424',
  "Kiln,410,100,,,",
];
const totals = ({ bills }) => bills.map(({ total }) => total);

test("each row is billed on its own schedule and inputs, and the total is that of the rounded bills", async () => {
  const table = await tabled(billingBook(), CUSTOMERS);
  expect([totals(table), table.total]).toEqual([["152.02", "228.25", "147.78"], "528.05"]);
  expect(table.bills[2]).toMatchObject({ row: 4, customer: "Kiln", left_out: [{ needs: ["when.city"] }, {}] });
});

test("options fill in what the table does not give", async () => {
  const rows = ["usage,city", "100,", "100,Medford"];
  const args = "410 --when city=Glendale --month 2008-01".split(" ");
  expect(totals(await tabled(billingBook(), rows, ...args))).toEqual(["152.02", "147.78"]);
});

test("rows may differ in unit and heat factor, and give several days of takes", async () => {
  const book = billingBook();
  const units = ["usage,unit,heat_factor", "100,therms,", "10,Dth,", "100,Ccf,1.035"];
  expect(totals(await tabled(book, units, "424"))).toEqual(["190.27", "190.27", "194.65"]);
  const takes = ["usage,allocation,taken,taken 2,allocation 3,taken 3", "10000,1000,1100,1040,0,5", "10000,1000,,,,"];
  expect(totals(await tabled(book, takes, "132"))).toEqual(["10028.20", "9888.20"]);
});

test("a workbook is read like a CSV file, dates and all", async () => {
  const rows = [row("Month", "Usage"), row(number(39448, 1), number(150)), row(number(39479, 1), number(150))];
  const book = billingBook().write("usage.xlsx", workbookOf([{ rows }], { formats: ["mmm-yy"] }));
  expect(totals(await book.json("bill", "510", "--table", book.path("usage.xlsx")))).toEqual(["94.30", "93.70"]);
});

test("the terminal shows each bill, and the rows that lack a charge", async () => {
  const book = billingBook().write("usage.csv", CUSTOMERS.join("\n"));
  const { out } = await book.run("bill", "--table", book.path("usage.csv"));
  expect(out).toMatch(/Mill, North +459 +100 +therm +\$228\.25/);
  expect(out).toContain("City Tax applies where city is Glendale or Myrtle Creek. Give the city. (row 4)");
  expect(out).toContain("$528.05 in all");
});

test.each([
  ["bills.csv", "'=1+1"],
  ["bills.xlsx", "=1+1"],
])("%s has a column for each charge, names what is left out, and keeps text as text", async (file, name) => {
  const book = billingBook();
  await tabled(book, CUSTOMERS, "--out", book.path(file));
  const [{ rows }] = await readGrids(readFileSync(book.path(file)), file);
  const [first, , third] = rows
    .slice(1)
    .map((cells) => Object.fromEntries(cells.map(({ text }, at) => [rows[0][at].text, text.replace(/^\$/, "")])));
  expect(first).toMatchObject({ "Commodity Charge": "139.283", "City Tax": "2.246655", Total: "152.02" });
  expect(file.endsWith("csv") ? book.read(file).split("\r\n")[1].split(",")[0] : first.Customer).toBe(name);
  expect(third["Left out"]).toMatch(/Glendale Surcharge.*City Tax/);
});

test("a long CSV file has one byte-order mark and every row", async () => {
  const book = billingBook();
  await tabled(book, ["usage", ...Array(1201).fill("100")], "424", "--out", book.path("bills.csv"));
  const [header, ...rows] = book.read("bills.csv").trimEnd().split("\r\n");
  expect(header).toMatch(/^\uFEFFSchedule,/);
  expect(rows).toEqual(Array(1201).fill("424,07-01,100,therm,65.00,125.265,190.27,,"));
});

test("the results never overwrite the table", async () => {
  const book = billingBook().write("usage.csv", "usage\n1\n");
  const { status } = await book.run("bill", "410", "--table", book.path("usage.csv"), "--out", book.path("usage.csv"));
  expect([status, book.read("usage.csv")]).toEqual([2, "usage\n1\n"]);
});

test.each([
  [
    "a missing month",
    "month,usage\n2008-01,1\n2008-03,1",
    [[3, 1, /no row from February 1, 2008 through February 29/]],
  ],
  ["a repeated month", "usage,month\n1,2008-01\n1,Jan-08", [[3, 2, /billed twice: it is also in row 2/]]],
  [
    "periods that share a day",
    "from,to,usage\n1/1/2008,2/1/2008,1\n2/1/2008,3/1/2008,1",
    [[3, 1, /February 1, 2008 is billed twice/]],
  ],
  ["a blank usage, which is no missing month", "month,usage\n2008-01,1\n2008-02,\n2008-03,1", [[3, 2, /no "usage"/]]],
  ["a blank month", "usage,month\n1,2008-01\n1,", [[3, 2, /no "month"/]]],
  ["a blank unit", "usage,unit\n1,Dth\n1,", [[3, 2, /no "unit"/]]],
  ["volume among therms with no factor", "usage,unit\n1,therm\n1,Ccf", [[3, 1, /no heat factor/]]],
  ["a misspelt column", "usage,citty\n1,Glendale", [[1, 2, /citty/]]],
  ["a month before the book", "usage,month\n1,2007-10", [[2, 2, /No tariff is in force/]]],
  ["prior usage on a later row", "month,usage,prior usage\n2008-01,1,\n2008-02,1,5", [[3, 1, /Only the first bill/]]],
  ["no rows", "usage\n", [[1, 1, /no rows/]]],
  [
    "every fault at once",
    "schedule,usage\n410,-1\n999,1\n410,lots",
    [
      [2, 2, /-1/],
      [3, 1, /999/],
      [4, 2, /lots/],
    ],
  ],
])("%s is refused with row and column, and nothing is written", async (_, text, faults) => {
  const book = billingBook().write("usage.csv", text);
  const findings = await refusal(
    book,
    "bill",
    "410",
    "--table",
    book.path("usage.csv"),
    "--out",
    book.path("bills.csv"),
  );
  expect(findings).toMatchObject(
    faults.map(([line, column, message]) => ({ line, column, message: expect.stringMatching(message) })),
  );
  expect(book.has("bills.csv")).toBe(false);
});

test("a misspelt city is noted with its row, and another city is not", async () => {
  const book = billingBook().write("usage.csv", "usage,city\n1,Medford\n1,Glendal\n1,Glendale");
  const { out } = await book.run("bill", "410", "--table", book.path("usage.csv"));
  expect(out.match(/.*spelling.*/g)).toEqual(['  "Glendal" is not taken for Glendale. Check its spelling. (row 3)']);
});
