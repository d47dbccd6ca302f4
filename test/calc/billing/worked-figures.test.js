import { expect, test } from "vitest";
import { amountOf, billed, billingBook, bookWith, monthly, perMonth, perTherm, tabled } from "./billing-book.js";

test.each([
  ["10,000", "9888.20"],
  ["10,001", "9889.15"],
  ["11,375", "11190.22"],
  ["60,000", "56840.40"],
])("Schedule 132 at %s therms is $%s", async (usage, total) => {
  expect((await billed(billingBook(), `132 --usage ${usage}`)).total).toBe(total);
});

test("Schedule 132's annual minimum on 200,000 therms is $7,893.00, from a year's table or the year's use", async () => {
  const book = billingBook();
  const year = monthly("2008-09", [...Array(8).fill(20_000), ...Array(4).fill(10_000)]);
  const { bills } = await tabled(book, ["month,usage", ...year], "132");
  expect(bills.map((bill) => amountOf(bill, "Annual Minimum"))).toEqual([...Array(11), "7893.00"]);
  expect(bills[11].total).toBe("17781.20");
  expect((await billed(book, "132 --usage 10000 --prior-usage 190000 --month 2009-08")).total).toBe("17781.20");
});

test("Schedule 132's overrun of 1,100 on 1,000 is $120.00", async () => {
  const { lines } = await billed(billingBook(), "132 --usage 10000 --allocation 1,000 --taken 1,100");
  expect(lines.slice(1)).toMatchObject([
    { label: "Overrun Penalty, over 103%", quantity: "20", amount: "20.00" },
    { label: "Overrun Penalty, over 105%", quantity: "50", amount: "100.00" },
  ]);
});

test("Schedule 132's overrun of 100 on no allocation is $200.00, with or without a rate of its own", async () => {
  const [book, call] = [billingBook(), "132 --usage 10000 --allocation 0 --taken 100"];
  expect((await billed(book, call)).lines.slice(1)).toMatchObject([{ amount: "200.00" }]);
  book.replace("filings/07-01/schedules/132.yaml", "    zero_allocation: $2.00\n", "");
  expect((await billed(book, call)).lines.slice(1)).toMatchObject([{ amount: "200.00" }]);
});

test("Schedule 440's annual minimum on 200,000 therms is $2,821.25", async () => {
  const { lines } = await billed(billingBook(), "440 --usage 0 --prior-usage 200,000");
  expect(lines[1]).toMatchObject({ quantity: "25000", rate: "0.11285", amount: "2821.25" });
});

test("Schedule 455 at 300,000 therms is $30,387.00 and its fee, $31,080.58", async () => {
  const { lines, total } = await billed(billingBook(), "455 --usage 300,000");
  expect([lines.at(-1).quantity, total]).toEqual(["30387", "31080.58"]);
});

test("Schedule 456's minimum of $1,354.30 a month is tested on the year's running total", async () => {
  const { bills } = await tabled(billingBook(), ["month,usage", ...monthly("2008-01", [0, 30_000, 0, 0, 0])], "456");
  // February bills 187.50 + 1,290.00 + 1,551.40 = 3,028.90, so 4,383.20 is paid. March: 4,570.70 against 4,062.90.
  // April: 4,758.20 against 5,417.20.
  expect(bills.map((bill) => amountOf(bill, "Minimum Charge"))).toEqual([
    "1166.80",
    undefined,
    undefined,
    "659.00",
    "1166.80",
  ]);
  expect(bills[0].total).toBe("1385.21");
});

test("Schedule 459 on a contract demand of 1,000 is $102.98, or by the day $1,242.50 in January", async () => {
  const book = billingBook();
  expect((await billed(book, "459 --usage 0 --contract-demand 1,000")).total).toBe("102.98");
  book.replace("filings/07-01/schedules/459.yaml", "contract demand\n", "contract demand\n    each: day\n");
  expect((await billed(book, "459 --usage 0 --contract-demand 1,000 --month 2008-01")).total).toBe("1242.50");
});

test.each([
  ["line", "81.25"],
  ["total", "81.26"],
])("Puget Sound Energy's bill of June 2015, rounded on the %s, is $%s", async (rounding, total) => {
  const rates = ["$0.436830", "$0.595240", "$0.015040", "($0.003460)"];
  const charges = Object.fromEntries(rates.map((rate, at) => [`gas${at}`, perTherm(rate)]));
  const book = bookWith({ basic: perMonth("$10.29"), ...charges }, { settings: `bill_rounding: ${rounding}\n` });
  expect((await billed(book, "1 --usage 68")).total).toBe(total);
});

test("the City of Seymour's winter bill for 1,200 kWh is $171.55", async () => {
  const blocks = [{ size: "250", rate: "$0.064" }, { size: "450", rate: "$0.049" }, { rate: "$0.0446" }];
  const charges = {
    basic: perMonth("$7.50"),
    energy: { label: "Energy", per: "kWh", rate: "$0.085" },
    winter: { label: "Winter", per: "kWh", season: "November to April", blocks },
    tax: { label: "Tax", per: "bill", rate: "1%" },
  };
  const book = bookWith(charges, { settings: "unit: kWh\n" });
  expect((await billed(book, "1 --usage 1,200 --month 2008-01")).total).toBe("171.55");
});
