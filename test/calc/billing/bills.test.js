import { describe, expect, test } from "vitest";
import { readBook } from "../../../src/book/book.ts";
import { billInputs, calculateBill } from "../../../src/reports/bills/calculator.ts";
import { amountOf, billed, billingBook, bookWith, perMonth, perTherm, refusal, withFiling } from "./billing-book.js";

const labels = (items) => items.map(({ label }) => label);

describe("totals", () => {
  test.each([
    ["standby gas at Schedule 424's rate", "459 --usage 100 --contract-demand 0 --sales-schedule 424", "190.27"],
    ["standby gas at Schedule 440's rate", "459 --usage 100 --contract-demand 0 --sales-schedule 440", "159.76"],
    ["unauthorized takes", "430 --usage 1000 --allocation 100 --taken 130", "1338.77"],
    ["overruns, each day by itself", "132 --usage 10000 --allocation 1000 --taken 500 --taken 1040", "9898.20"],
    [
      "an allocation for each day",
      "132 --usage 10000 --allocation 0 --allocation 100 --taken 5 --taken 104",
      "9899.20",
    ],
    ["a winter month", "510 --usage 150 --month 2008-01", "94.30"],
    ["February 29", "510 --usage 150 --month 2008-02", "93.70"],
    ["a summer month", "510 --usage 150 --month 2008-05", "69.30"],
    ["the season of --on", "510 --usage 150 --on 2008-05-05 --days 31", "69.30"],
    ["ten days of winter and twenty of summer", "510 --usage 150 --from 2008-03-22 --to 2008-04-20", "77.33"],
    ["a credit for half the month", "510 --usage 1000 --month 2008-06", "402.83"],
    ["a rider's last day", "410 --usage 100 --on 2008-10-31", "147.78"],
    ["the day after it expires", "410 --usage 100 --on 2008-11-01", "144.28"],
    ["a rider that expires within the period", "410 --usage 100 --from 2008-10-17 --to 2008-11-15", "146.03"],
    ["a city's surcharge, and its tax on that", "410 --usage 100 --when City=GLENDALE", "152.02"],
    ["a city with the tax alone", "410 --usage 100 --when city=myrtle-creek", "149.99"],
    ["a city with a stray point", "410 --usage 100 --when city=Glendale.", "152.02"],
    ["a city in full-width letters", "410 --usage 100 --when city=Ｇｌｅｎｄａｌｅ", "152.02"],
    ["another city", "410 --usage 100 --when city=Medford", "147.78"],
    ["Dth", "424 --usage 10 --unit Dth", "190.27"],
    ["Ccf", "424 --usage 100 --unit ccf --heat-factor 1.035", "194.65"],
    ["Mcf", "424 --usage 10 --unit Mcf --heat-factor 1.035", "194.65"],
    ["blocks in Dth", "520 --usage 1000", "370.00"],
  ])("%s", async (_, call, total) => {
    expect((await billed(billingBook(), call)).total).toBe(total);
  });

  test("a book in Ccf bills Mcf with no factor, and a rate per therm only with one", async () => {
    const charges = { gas: { label: "Gas", per: "Ccf", rate: "$1.00" } };
    const settings = "unit: Ccf\n";
    expect((await billed(bookWith(charges, { settings }), "1 --usage 3 --unit Mcf")).total).toBe("30.00");
    const mixed = bookWith({ ...charges, heat: perTherm("$0.50") }, { settings });
    expect((await billed(mixed, "1 --usage 100 --heat-factor 1.04")).total).toBe("152.00");
    expect((await billed(mixed, "1 --usage 104 --unit therms --heat-factor 1.04")).total).toBe("152.00");
    expect((await refusal(mixed, "bill", "1", "--usage", "100"))[0].message).toMatch(/no heat factor/);
  });

  test("standby gas takes the blocks of its one source, and follows a later change in them", async () => {
    const blocks = (rate) => [{ size: "100", rate }, { rate: "$0.50" }];
    const others = { 2: { title: "Sales", charges: { gas: { label: "Gas", per: "therm", blocks: blocks("$1.00") } } } };
    const book = bookWith({ gas: { label: "Standby", per: "therm", rate_from: "2!gas" } }, { others });
    expect((await billed(book, "1 --usage 150")).total).toBe("125.00");
    withFiling(book, "08-01", "2008-11-01", { 2: { charges: { gas: { blocks: blocks("$2.00") } } } });
    expect((await billed(book, "1 --usage 150")).total).toBe("225.00");
  });
});

describe("a period that spans a rate change", () => {
  const changed = (terms) =>
    withFiling(billingBook(), "08-01", "2008-04-11", { 424: { charges: { commodity: { rate: "$1.50000" } } } }, terms);

  test("splits the line that changed, by days, and no other", async () => {
    const bill = await billed(changed(), "424 --usage 300 --month 2008-04");
    expect(bill.lines.map(({ quantity, amount, detail }) => [quantity, amount, detail])).toEqual([
      ["1", "65.00", undefined],
      ["100", "125.265", "10 of 30 days"],
      ["200", "300.00", "20 of 30 days"],
    ]);
    expect([bill.advices, bill.advice, bill.total]).toEqual([["07-01", "08-01"], "08-01", "490.27"]);
  });

  test("takes one filing's rates when it is named, and a draft's only then", async () => {
    const book = changed("status: draft\nsubject: Rates");
    expect((await billed(book, "424 --usage 300 --month 2008-04")).total).toBe("440.80");
    expect((await billed(book, "424 --usage 300 --month 2008-04 --advice 08-01")).total).toBe("515.00");
  });

  test("takes a percent that changes on its own days' charges", async () => {
    const book = bookWith({ basic: perMonth("$300.00"), tax: { label: "Tax", per: "bill", rate: "1%" } });
    withFiling(book, "08-01", "2008-04-11", { 1: { charges: { basic: { rate: "$600.00" }, tax: { rate: "2%" } } } });
    // 100 x 1.01 + 400 x 1.02
    expect((await billed(book, "1 --usage 0 --month 2008-04")).total).toBe("509.00");
  });

  test("refuses undated takes when the penalty changes", async () => {
    const book = withFiling(billingBook(), "08-01", "2008-04-11", {
      430: { charges: { unauthorized: { rate: "$2.00" } } },
    });
    const call = "bill 430 --usage 9 --month 2008-04 --allocation 1 --taken 2".split(" ");
    expect((await refusal(book, ...call))[0].message).toMatch(/changes within the period/);
  });
});

describe("what a bill leaves out", () => {
  test.each([
    ["410 --usage 1", ["Glendale Surcharge", "City Tax"], "when.city"],
    ["459 --usage 1 --sales-schedule 424", ["Demand Charge"], "contract_demand"],
    ["459 --usage 1 --contract-demand 1", ["Commodity Charge"], "sales_schedule"],
    ["510 --usage 1 --when city=Medford", ["Winter Delivery", "Summer Delivery", "Merger Credit"], "month"],
    ["430 --usage 1", ["Unauthorized Takes"], "taken"],
    ["440 --usage 1", ["Annual Minimum"], "prior_usage"],
    ["444 --usage 1", ["Minimum Charge"], "prior_charges"],
  ])("%s names %j, in JSON and on the terminal", async (call, names, need) => {
    const book = billingBook();
    const { left_out } = await billed(book, call);
    expect(labels(left_out)).toEqual(names);
    const { out } = await book.run("bill", ...call.split(" "));
    for (const { needs, message } of left_out) {
      expect(needs).toContain(need);
      expect(out).toContain(message);
    }
  });

  test("a misspelt city shows beside the one that pays", async () => {
    const { not_charged } = await billed(billingBook(), "410 --usage 1 --when city=Glendal");
    expect(not_charged[0].message).toBe("Glendale Surcharge applies where city is Glendale, not Glendal.");
  });

  test("assumed days, an assumed date and an idle input are noted", async () => {
    const { notes } = await billed(billingBook(), "510 --usage 1 --contract-demand 5");
    expect(notes.join(" ")).toMatch(/November 1, 2007.*30 days.*depends on the contract demand/);
  });
});

describe("refusals", () => {
  test.each([
    ["444 --usage 1 --month 2008-01", "not-available", /only March 1 through November 30/],
    ["410 --usage 1 --unit Ccf", "bad-bill", /no heat factor/],
    ["410 --usage 1 --unit kWh --heat-factor 1", "bad-bill", /kWh/],
    ["410 --usage 1 --when citty=Glendale", "unknown-name", /citty/],
    ["410 --usage 1 --when __proto__=x", "unknown-name", /__proto__/],
    ["410 --usage 1 --month 2007-10", "unknown-filing", /October 1, 2007/],
    ["459 --usage 1 --sales-schedule 410", "bad-bill", /424 or 440, not 410/],
    ["520 --usage 1 --interrupted-days 30 --month 2008-02", "bad-bill", /30 days of 29/],
    ["430 --usage 10 --allocation 5 --taken 11", "bad-bill", /more than the usage/],
    ["496 --usage 1", "unknown-schedule", /no charges of its own/],
  ])("%s", async (call, code, message) => {
    expect(await refusal(billingBook(), "bill", ...call.split(" "))).toMatchObject([
      { code, message: expect.stringMatching(message) },
    ]);
  });

  test("an expired schedule has no bill", async () => {
    const book = billingBook().append("filings/07-01/schedules/424.yaml", "expires: 2008-04-10\n");
    expect((await refusal(book, "bill", "424", "--usage", "1", "--month", "2008-04"))[0].code).toBe("not-available");
  });

  test.each([
    "410",
    "--usage 1",
    "410 --usage -1",
    "410 --usage 1,5",
    "410 --usage 1 --unit barrels",
    "410 --usage 1 --unit Ccf --heat-factor 1035",
    "410 --usage 1 --from 2008-01-01",
    "410 --usage 1 --from 2008-01-02 --to 2008-01-01",
    "410 --usage 1 --from 2008-01-01 --to 2008-12-31",
    "410 --usage 1 --month 2008-01 --days 30",
    "410 --usage 1 --when Glendale",
    "410 --usage 1 --when city=Glendale --when city=Medford",
    "410 --usage 1 --taken 1",
    "410 --usage 1 --out bills.csv",
    "410 --usage 1 --table usage.csv",
    "410 --table usage.csv --out bills.pdf",
  ])("bill %s is a wrong call", async (call) => {
    expect(await billingBook().run("bill", ...call.split(" "))).toMatchObject({ status: 2, out: "" });
  });
});

test("the calculator says what a schedule needs, and bills from a form's text, blanks and all", async () => {
  const book = await readBook(billingBook().folder);
  expect(billInputs(book, { schedule: "459" }).slice(3)).toMatchObject([
    { name: "contract_demand", kind: "number", charges: ["Demand Charge"] },
    { name: "sales_schedule", kind: "choice", choices: ["424", "440"] },
  ]);
  expect(billInputs(book, { schedule: "410" }).slice(3)).toMatchObject([
    { name: "when.city", kind: "text", choices: ["Glendale", "Myrtle Creek"] },
    { name: "month" },
  ]);
  const bill = calculateBill(book, { schedule: "410", usage: " 1,000 ", month: "", advice: "", when: { city: "" } });
  expect([bill.printed_total, amountOf(bill, "Margin Surcharge")]).toEqual(["$1,432.77", "34.94"]);
  expect(JSON.parse(JSON.stringify(bill))).toEqual(bill);
});

test("one percent is never taken on another", async () => {
  const percent = (label, rate) => ({ label, per: "bill", rate });
  const book = bookWith({ basic: perMonth("$100.00"), city: percent("City", "10%"), state: percent("State", "5%") });
  expect((await billed(book, "1 --usage 0")).lines.map(({ amount }) => amount)).toEqual(["100.00", "10.00", "5.00"]);
});

test("a schedule bills on its last day, and not on the next", async () => {
  const pilot = { title: "Pilot", expires: "2008-10-31", charges: { basic: perMonth("$7.00") } };
  const book = bookWith({ basic: perMonth("$5.00") }, { others: { 2: pilot } });
  expect((await billed(book, "2 --usage 0 --on 2008-10-31")).total).toBe("7.00");
  expect(await refusal(book, "bill", "2", "--usage", "0", "--on", "2008-11-01")).toMatchObject([
    { code: "not-available" },
  ]);
});
