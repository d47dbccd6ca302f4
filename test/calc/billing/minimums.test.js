import { expect, test } from "vitest";
import {
  amountOf,
  billed,
  billingBook,
  bookWith,
  monthly,
  perMonth,
  perTherm,
  tabled,
  withFiling,
} from "./billing-book.js";

const minimum = (per, rate, kind, more) => ({ label: "Minimum", per, rate, minimum: kind, ...more });
const shortfalls = ({ bills }, label = "Minimum") => bills.map((bill) => amountOf(bill, label));

test.each([
  ["--usage 100", "300.00"],
  ["--usage 2000", "670.00"],
  ["--usage 100 --interrupted-days 6", "240.00"],
  ["--usage 100 --interrupted-days 7 --month 2008-01", "232.26"],
  ["--usage 100 --interrupted-days 30", "60.00"],
])("a monthly minimum of $300.00, prorated, with %s is $%s", async (call, total) => {
  expect((await billed(billingBook(), `520 ${call}`)).total).toBe(total);
});

test("riders and overruns are billed on top of a minimum, unless it counts them", async () => {
  const others = { 9: { title: "Rider", charges: { rider: perTherm("$0.10", { applies_to: "1" }) } } };
  const total = async (more) => {
    const charges = {
      basic: perMonth("$10.00"),
      gas: perTherm("$1.00"),
      over: perTherm("$2.00", { billed_on: "overrun" }),
      least: minimum("month", "$100.00", "monthly", more),
    };
    return (await billed(bookWith(charges, { others }), "1 --usage 50 --allocation 4 --taken 5")).total;
  };
  expect(await total()).toBe("107.00");
  expect(await total({ counts: ["gas", "9!rider"] })).toBe("112.00");
});

test("a minimum is left out with a charge that counts toward it", async () => {
  const demand = perTherm("$1.00", { label: "Demand", billed_on: "contract demand" });
  const bill = await billed(bookWith({ demand, least: minimum("month", "$100.00", "monthly") }), "1 --usage 0");
  expect(bill.lines).toEqual([]);
  expect(bill.left_out.map(({ label, needs }) => [label, needs])).toEqual([
    ["Demand", ["contract_demand"]],
    ["Minimum", ["contract_demand"]],
  ]);
});

test("a seasonal minimum is settled in the season's last month, and starts afresh the next year", async () => {
  const rows = [...monthly("2008-03", Array(9).fill(500)), ...monthly("2009-03", Array(9).fill(1000))];
  const table = await tabled(billingBook(), ["month,usage", ...rows], "444");
  // 8,060.46 - 4,500 x 1.25239
  expect(shortfalls(table, "Minimum Charge")).toEqual([...Array(8), "2424.705", ...Array(9)]);
  expect(table.bills[17].not_charged[0].message).toBe("Minimum Charge is met.");
  expect((await billed(billingBook(), "444 --usage 0 --prior-charges $5,000")).total).toBe("3060.46");
});

test("a table that starts within the year names the minimum that it cannot settle, and settles the next", async () => {
  const table = await tabled(billingBook(), ["month,usage", ...monthly("2008-07", Array(14).fill(20_000))], "132");
  expect(table.bills[1].left_out.find(({ label }) => label === "Annual Minimum").needs).toEqual(["prior_usage"]);
  expect(shortfalls(table, "Annual Minimum")).toEqual([...Array(13), "1578.60"]);
});

test("the first row can bring in the year's earlier use", async () => {
  const table = await tabled(
    billingBook(),
    ["month,usage,prior usage", "2008-07,20000,160000", "2008-08,20000,"],
    "132",
  );
  expect(shortfalls(table, "Annual Minimum")).toEqual([undefined, "7893.00"]);
});

test("with no fixed year, an annual minimum falls on each customer's twelfth bill, in any order of rows", async () => {
  const rows = [
    ...monthly("2008-01", Array(13).fill(10_000)).map((row) => `Mill,${row}`),
    ...monthly("2008-02", Array(12).fill(15_000)).map((row) => `Kiln,${row}`),
  ].reverse();
  const { bills } = await tabled(billingBook(), ["customer,month,usage", ...rows], "440");
  const settled = bills.filter((bill) => amountOf(bill, "Annual Minimum"));
  expect(settled.map((bill) => [bill.customer, bill.to, amountOf(bill, "Annual Minimum")])).toEqual([
    ["Kiln", "2009-01-31", "5078.25"],
    ["Mill", "2008-12-31", "11849.25"],
  ]);
});

test("an accumulating minimum starts afresh with its year", async () => {
  const least = minimum("month", "$100.00", "accumulating", { year_ends: "December" });
  const rows = ["month,usage,prior charges,prior months", "2008-11,500,1000,10", "2008-12,0,,", "2009-01,0,,"];
  const table = await tabled(bookWith({ gas: perTherm("$1.00"), least }), rows, "1");
  expect(shortfalls(table)).toEqual([undefined, undefined, "100.00"]);
});

test("one bill takes an accumulating minimum's history as inputs, and asks for what it lacks", async () => {
  const book = billingBook();
  const bill = await billed(book, "456 --usage 0 --prior-charges 4,570.70 --prior-months 3");
  expect(amountOf(bill, "Minimum Charge")).toBe("659.00");
  expect((await billed(book, "456 --usage 0 --prior-charges 4,570.70")).left_out[0].needs).toEqual(["prior_months"]);
  expect((await billed(book, "456 --usage 0 --prior-months 3")).left_out[0].needs).toContain("prior_charges");
  expect((await billed(book, "456 --usage 0")).notes[0]).toMatch(/first of the customer's year/);
});

test("what a monthly minimum bills counts toward an annual one", async () => {
  const charges = {
    yearly: minimum("year", "$2,000.00", "annual"),
    least: minimum("month", "$100.00", "monthly", { label: "Monthly" }),
  };
  const table = await tabled(bookWith(charges), ["month,usage", ...monthly("2008-01", Array(12).fill(0))], "1");
  expect([shortfalls(table)[11], table.total]).toEqual(["800.00", "2000.00"]);
});

test("an annual minimum is prorated by the year's days of interruption", async () => {
  const least = minimum("therm", "$0.10", "annual", { threshold: "36,500", prorated: "true" });
  const rows = monthly("2009-01", Array(12).fill(1000)).map((row, at) => `${row},${at < 2 ? 5 : 0}`);
  const table = await tabled(bookWith({ least }), ["month,usage,interrupted days", ...rows], "1");
  // 36,500 x 355 / 365 - 12,000 = 23,500 therms
  expect(shortfalls(table)[11]).toBe("2350.00");
});

test("a minimum per day goes by the period, and one that changes within it is shared out by days", async () => {
  const book = bookWith({ least: minimum("day", "$1.00", "monthly") });
  withFiling(book, "08-01", "2008-04-11", { 1: { charges: { least: { rate: "$2.00" } } } });
  expect((await billed(book, "1 --usage 0 --month 2008-02")).total).toBe("29.00");
  expect((await billed(book, "1 --usage 0 --month 2008-04")).total).toBe("50.00");
});
