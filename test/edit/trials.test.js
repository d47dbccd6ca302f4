import { expect, test } from "vitest";
import { fullBook, PLAN, refusalOf, shown } from "../calc/workpapers/drafts.js";
import { smallBook, snapshot } from "../support/books.js";

const tried = (book, ...tries) => book.json("pga", "25-02-G", ...tries.flatMap((each) => ["--try", each]));

const formulaBook = () =>
  smallBook().write(
    PLAN,
    "formulas:\n  cost: $41,030\n  therms: 100,000\n  rate: =round(cost / therms, 5)\nrates:\n  150!commodity: rate\n",
  );

test("a trial gives what editing the file would, and writes nothing", async () => {
  const book = fullBook();
  const before = snapshot(book.folder);
  const { rates, results, written, base } = await tried(book, "cost_of_gas.transport=$0.01300");
  expect(snapshot(book.folder)).toEqual(before);
  expect([written, base.rates]).toEqual([false, (await shown(book)).rates]);
  expect(rates).not.toEqual(base.rates);
  book.replace(PLAN, /^cost_of_gas:\n( {2}transport:.*\n)?/m, "cost_of_gas:\n");
  book
    .write(PLAN, book.read(PLAN).replace(/^ {2}transport:.*\n/m, ""))
    .replace(PLAN, "cost_of_gas:\n", "cost_of_gas:\n  transport: $0.01300\n");
  expect(await shown(book)).toMatchObject({ rates, results });
});

test("values of one setting stand side by side, with bills and revenue", async () => {
  const { base, trials } = await tried(formulaBook(), "cost=$42,030", "formulas.cost=44030", "therms=100000");
  expect(trials.map(({ tried }) => tried)).toEqual([
    { cost: "$42,030", therms: "100000" },
    { "formulas.cost": "$44,030", therms: "100000" },
  ]);
  // The filing as it stands bills $68.62 at 64 therms. Each cent a therm adds 64¢, and $112,800 on 11,280,000 therms.
  expect([base, ...trials].map(({ schedules }) => schedules[0].bill.proposed)).toEqual(["68.62", "69.26", "70.54"]);
  expect([base, ...trials].map(({ revenue }) => revenue.change)).toEqual(["-537492.00", "-424692.00", "-199092.00"]);
  const { out } = await formulaBook().run("pga", "25-02-G", "--try", "cost='$42,030'", "--try", "cost=$44,030");
  expect(out).toMatch(/Present +Workpapers +Trial 1 +Trial 2\ncost +\$42,030 +\$44,030\n/);
  expect(out).toMatch(/Bill, Schedule 101, at 64 +\$71.67 +\$68.62 +\$69.26 +\$70.54\n/);
});

test("a filing that is filed can still be tried", async () => {
  const book = formulaBook();
  await book.json("status", "25-02-G", "filed");
  expect((await tried(book, "cost=$42,030")).schedules[0].bill.proposed).toBe("69.26");
});

test.each([
  ["cots=$1", /no setting "cots"/],
  ["formulas.cots=$1", /no setting "formulas.cots"/],
  ["cost=.25", /may have lost its start/],
  ["therms=0", /^With therms as 0: This formula divides by zero/],
  ["decimals=many", /^With decimals as many: /],
])("--try %s is refused", async (typed, message) => {
  expect((await refusalOf(formulaBook(), "pga", "25-02-G", "--try", typed))[0].message).toMatch(message);
});

test("--try needs a value", async () => {
  expect(await formulaBook().run("pga", "25-02-G", "--try", "cost=")).toMatchObject({ status: 2 });
});

test("with --details, the JSON has each account's ledger", async () => {
  const book = fullBook();
  expect(await shown(book)).not.toHaveProperty("ledgers");
  const { ledgers, results } = await book.json("pga", "25-02-G", "--show", "--details");
  const { months, closing } = ledgers.find(({ account }) => account === "account.gas");
  expect([months.length, months.at(-1).closing, closing]).toEqual([
    12,
    ...Array(2).fill(results["account.gas.balance"]),
  ]);
  const cents = (amount) => BigInt(amount.replace(".", ""));
  for (const { opening, deferral, other, amortization, interest, closing } of months)
    expect([opening, deferral, other, amortization, interest].map(cents).reduce((a, b) => a + b)).toBe(cents(closing));
});
