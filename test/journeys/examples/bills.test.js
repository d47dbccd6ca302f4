import { join } from "node:path";
import { expect, test } from "vitest";
import { bookAt, ROOT } from "../../support/books.js";

function billIn(book, advice) {
  return (call) => bookAt(join(ROOT, "tariffs", book)).json("bill", ...call.split(" "), "--advice", advice);
}

const oregon = billIn("avista-or", "07-07-G Supplemental");
const washington = billIn("avista-wa", "08-09-G");

test.each([
  ["410 --usage 51", "77.82"],
  ["455 --usage 300000", "31080.58"],
  ["459 --usage 0 --contract-demand 1000 --sales-schedule 424", "102.98"],
  // $102.984 + 1,000 x $1.25265, and + 1,000 x $.94761
  ["459 --usage 1000 --contract-demand 1000 --sales-schedule 424", "1355.63"],
  ["459 --usage 1000 --contract-demand 1000 --sales-schedule 440", "1050.59"],
  // $1,354.30 + 2.2825%; and $187.50 + 2.2825% once earlier months have covered the minimum
  ["456 --usage 0", "1385.21"],
  ["456 --usage 0 --prior-months 1 --prior-charges 3000", "191.78"],
  ["444 --usage 0 --month 2007-11 --prior-charges 8000", "60.46"],
  // 150 x $1.30877 + 50 x $1.00
  ["430 --usage 150 --allocation 100 --taken 150", "246.32"],
])("Oregon: bill %s comes to %s", async (call, total) => {
  expect((await oregon(call)).total).toBe(total);
});

test.each([
  ["10000", "9888.20"],
  ["10001", "9889.15"],
  ["11375", "11190.22"],
  ["60000", "56840.40"],
])("Washington: %s therms on Schedule 132 come to %s", async (usage, total) => {
  expect((await washington(`132 --usage ${usage}`)).total).toBe(total);
});

test.each([
  { bill: oregon, call: "440 --usage 20000 --prior-usage 180000", label: "Annual Minimum", amounts: ["2821.25"] },
  {
    bill: washington,
    call: "132 --usage 20000 --month 2009-08 --prior-usage 180000",
    label: "Annual Minimum",
    amounts: ["7893.00"],
  },
  {
    bill: washington,
    call: "132 --usage 1100 --allocation 1000 --taken 1100",
    label: "Overrun",
    amounts: ["20.00", "100.00"],
  },
  { bill: washington, call: "132 --usage 100 --allocation 0 --taken 100", label: "Overrun", amounts: ["200.00"] },
])("$label on bill $call", async ({ bill, call, label, amounts }) => {
  const { lines } = await bill(call);
  expect(lines.filter((line) => line.label.startsWith(label)).map(({ amount }) => amount)).toEqual(amounts);
});
