import { describe, expect, test } from "vitest";
import { billed, bookWith, perMonth, perTherm, tabled } from "./billing-book.js";

const rider = (rate, more) => ({
  title: "Rider",
  charges: { rider: { label: `Rider at ${rate}`, per: "therm", rate, applies_to: "1", bill_line: "Riders", ...more } },
});
const linesOf = ({ lines }) =>
  lines.map(({ label, quantity, rate, amount }) => `${label}: ${quantity} x ${rate} = ${amount}`);
const BY_LINE = "bill_rounding: line\n";
const BLOCKS = { label: "Gas", per: "therm", blocks: [{ size: "30", rate: "$0.80" }, { rate: "$0.50" }] };

describe("a shared bill line", () => {
  test("adds the rates before it rounds", async () => {
    const others = { 2: rider("$0.00140"), 3: rider("0.140¢"), 4: rider("$0.00140", { bill_line: "riders" }) };
    const bill = await billed(bookWith({ gas: perTherm("$1.00") }, { settings: BY_LINE, others }), "1 --usage 10");
    // One by one, the three would come to $0.03.
    expect(linesOf(bill)).toEqual(["Gas: 10 x 1.00 = 10.00", "Riders: 10 x 0.00420 = 0.04"]);
    expect([bill.total, bill.lines[1].charges]).toEqual(["10.04", ["2!rider", "3!rider", "4!rider"]]);
  });

  test("may be that of a charge in blocks, and a rider on it does not count toward a minimum", async () => {
    const minimum = perMonth("$40.00", { label: "Minimum", minimum: "monthly" });
    const book = bookWith({ gas: BLOCKS, minimum }, { others: { 2: rider("$0.10", { bill_line: "Gas" }) } });
    const bill = await billed(book, "1 --usage 40");
    expect(linesOf(bill).slice(0, 2)).toEqual(["Gas, first 30: 30 x 0.90 = 27.00", "Gas, over 30: 10 x 0.60 = 6.00"]);
    // The schedule's own charges are $29.00, so the minimum adds $11.00, and the rider is on top.
    expect(bill.total).toBe("44.00");
  });

  test("is cut where one of its riders ends", async () => {
    const others = { 2: rider("$0.10"), 3: rider("$0.05", { expires: "2008-04-10" }) };
    const bill = await billed(bookWith({ gas: perTherm("$1.00") }, { others }), "1 --usage 90 --month 2008-04");
    expect(linesOf(bill).slice(1)).toEqual(["Riders: 30 x 0.15 = 4.50", "Riders: 60 x 0.10 = 6.00"]);
  });

  test("is not made of charges that only have one label", async () => {
    const others = { 2: rider("$0.10", { bill_line: undefined, label: "Gas" }) };
    expect((await billed(bookWith({ gas: perTherm("$1.00") }, { others }), "1 --usage 10")).lines).toHaveLength(2);
  });
});

describe("an opening or closing bill", () => {
  const charges = { basic: perMonth("$9.00"), gas: BLOCKS };
  const flat = { gas: { ...BLOCKS, blocks: [{ size: "30", flat: "$24.00" }, { rate: "$0.50" }] } };
  const minimum = { gas: perTherm("$1.00"), least: perMonth("$90.00", { minimum: "monthly" }) };
  const demand = { demand: perTherm("$0.30", { billed_on: "contract demand" }) };

  test.each([
    ["is whole unless asked", charges, "", "--usage 25 --days 10", "29.00"],
    // $3.00, then 10 therms at $0.80 and 15 at $0.50.
    ["takes a third of the charge and the block", charges, "", "--usage 25 --days 10 --prorate", "18.50"],
    ["counts both ends of a period", charges, "", "--usage 25 --from 2008-01-03 --to 2008-01-12 --prorate", "18.50"],
    ["may leave the blocks", charges, "proration: { blocks: false }\n", "--usage 25 --days 10 --prorate", "23.00"],
    // $9.00 x 19 / 30.4 is $5.625.
    ["may have another month", charges, "proration: { days: 30.4 }\n", "--usage 0 --days 19 --prorate", "5.63"],
    ["may be long", charges, "", "--usage 40 --days 40 --prorate", "44.00"],
    ["shrinks a flat block with its amount", flat, "", "--usage 25 --days 10 --prorate", "15.50"],
    ["shrinks a monthly minimum", minimum, "", "--usage 25 --days 10 --prorate", "30.00"],
    ["shrinks a demand charge", demand, "", "--usage 0 --contract-demand 100 --days 10 --prorate", "10.00"],
  ])("%s", async (_, own, settings, call, total) => {
    expect((await billed(bookWith(own, { settings }), `1 ${call}`)).total).toBe(total);
  });

  test("shows a flat block as one line, and no next block for use that just fills it", async () => {
    const { lines } = await billed(bookWith(flat), "1 --usage 10 --days 10 --prorate");
    expect(lines.map(({ label, amount }) => `${label} ${amount}`)).toEqual(["Gas, first 30 therms or less 8.00"]);
  });

  test("needs its period", async () => {
    expect((await bookWith(charges).run("bill", "1", "--usage", "5", "--prorate")).err).toContain("needs its period");
  });

  test("is marked in a column of a table", async () => {
    const rows = ["customer,usage,days,prorate", "A,25,10,Closing", "B,25,10,", "C,25,10,no"];
    const { bills } = await tabled(bookWith(charges), rows, "1");
    expect(bills.map(({ total }) => total)).toEqual(["18.50", "29.00", "29.00"]);
  });
});
