import { expect, test } from "vitest";
import { billed, billingBook, bookWith, perMonth, perTherm, withFiling } from "./billing-book.js";

const DRAFT = "status: draft\nsubject: Rates";
const overrun = (blocks) => ({ label: "Overrun", per: "therm", billed_on: "overrun", blocks });

test.each([
  [perMonth("$1", { threshold: "5" }), /"threshold" is only for a minimum per unit/],
  [perTherm("$1", { minimum: "annual" }), /needs the usage it requires/],
  [perTherm("$1", { minimum: "annual", threshold: "$5" }), /\$5 cannot be a threshold/],
  [perTherm("$1", { minimum: "annual", threshold: "=10 / 3" }), /needs its places/],
  [perMonth("$1", { per: "year" }), /Only a minimum can be per year/],
  [perMonth("$1", { per: "year", minimum: "monthly" }), /cannot be per year/],
  [perMonth("$1", { minimum: "seasonal" }), /has no season/],
  [perMonth("-$1", { minimum: "monthly" }), /A minimum cannot be -\$1/],
  [perMonth("$1", { minimum: "annual", year_ends: "Augst" }), /not a month/],
  [perMonth("$1", { minimum: "monthly", counts: "gsa" }), /no charge "gsa"/],
  [perMonth("$1", { billed_on: "overrun" }), /"billed_on" is only for/],
  [perTherm("$1", { each: "day" }), /"each" is only for contract demand/],
  [perTherm("$1", { prorated: "true" }), /"prorated" is only for/],
  [perTherm("$1", { per: "kWh" }), /cannot be per "kWh"/],
  [perTherm("$1", { season: "winter" }), /not a season/],
  [perTherm("$1", { season: "April 31 to May" }), /not a season/],
  [perTherm("$1", { starts: "2009-01-01", expires: "2008-01-01" }), /expires before it starts/],
  [perTherm("$1", { when: { city: "" } }), /does not say which customers/],
  [perTherm("decreased by -1¢"), /could go either way/],
  [perTherm("$1", { rate_from: "gas" }), /more than one way/],
  [{ label: "Standby", per: "therm", rate_from: "7!gas" }, /no Schedule 7/],
  [{ label: "Standby", per: "therm", rate_from: "tested" }, /cannot take its rates/],
  [overrun([{ size: "5", rate: "$1" }]), /starts at a percent of the allocation/],
  [overrun([{ over: "3%", rate: "$1" }]), /cannot start at 3%/],
  [
    overrun([
      { over: "105%", rate: "$1" },
      { over: "103%", rate: "$2" },
    ]),
    /cannot start at 103%/,
  ],
])("%j is an error", async (tested, message) => {
  const errors = await bookWith({ gas: perTherm("$1.00"), tested }).errors();
  expect(errors).toMatchObject([{ file: "filings/07-01/schedules/1.yaml", message: expect.stringMatching(message) }]);
});

test("discontinuing the charge that another takes its rates from is an error", async () => {
  const book = withFiling(
    billingBook(),
    "08-01",
    "2008-11-01",
    { 424: { charges: { commodity: "discontinued" } } },
    DRAFT,
  );
  expect((await book.errors()).map(({ message }) => message)).toContain('Schedule 424 has no charge "commodity"');
});

test.each(["Nov-Feb", "November 1 through February 28", "nov. 1st – feb 29", "November to February"])(
  "the season %s holds February 29 and not March 1",
  async (season) => {
    const book = bookWith({ daily: { label: "Daily", per: "day", rate: "$1.00", season } });
    expect((await billed(book, "1 --usage 0 --from 2008-02-27 --to 2008-03-05")).total).toBe("3.00");
  },
);

test("{{charges}} prints every kind", async () => {
  const built = await billingBook().build("--format", "md");
  const printed = (sheet) => built.read(`sheets/${sheet}.md`).replace(/(&\w+;|[|\s\\])+/g, " ");
  for (const [sheet, words] of [
    [132, "Annual Minimum $0.15786 per therm short Below 250,000 therms over the year through August"],
    [
      132,
      "Over 103% of the allocation $1.00 per therm Over 105% of the allocation $2.00 per therm On a day with no allocation $2.00",
    ],
    [430, "Unauthorized Takes $1.00 per therm over the allocation"],
    [444, "Minimum Charge $8,060.46 per season"],
    [456, "Minimum Charge $1,354.30 per month Tested each month, accumulating over the year"],
    [459, "$.037984 per therm of contract demand per month Commodity Charge At the rate of Schedule 424 or 440"],
    [495, "City Tax 1.5% of the bill Where city is Glendale or Myrtle Creek"],
    [510, "Winter Delivery November 1 through March 31 First 100 therms $0.60 per therm"],
    [510, "-1.234¢ per therm From June 16, 2008 through July 15, 2008"],
    [520, "First 50 Dth $4.00 per Dth"],
    [520, "$300.00 per month Prorated for days of interruption"],
  ])
    expect(printed(sheet)).toContain(words);
});

test.each([
  ["deficiency.threshold", "240,000", "C"],
  ["deficiency", "$0.16000", "I"],
  // Takes from 105% to 110% of the allocation paid $2.00, and now pay the first block's $1.00.
  ["overrun.block2.over", "110%", "R C"],
  ["overrun.block1", "$0.50", "R"],
])("set %s to %s revises the sheet with %s", async (name, figure, symbols) => {
  const changes = symbols.split(" ").map((symbol) => ({ symbol }));
  const book = withFiling(billingBook(), "08-01", "2008-11-01", {}, DRAFT);
  expect((await book.run("set", "08-01", "132", name, figure)).out).toContain(figure);
  expect((await book.json("diff", "07-01", "08-01")).sheets).toMatchObject([{ sheet: "132", changes }]);
});

test("a higher rate for no allocation is an (I)", async () => {
  const book = withFiling(
    billingBook(),
    "08-01",
    "2008-11-01",
    { 132: { charges: { overrun: { zero_allocation: "$3.00" } } } },
    DRAFT,
  );
  expect((await book.json("diff", "07-01", "08-01")).sheets).toMatchObject([{ changes: [{ symbol: "I" }] }]);
});

test("a charge's changed date is a (C)", async () => {
  const book = withFiling(
    billingBook(),
    "08-01",
    "2008-07-01",
    { 510: { charges: { credit: { expires: "2008-08-15" } } } },
    DRAFT,
  );
  expect((await book.json("diff", "07-01", "08-01")).sheets).toMatchObject([{ changes: [{ symbol: "C" }] }]);
});

test("a decrease that shrinks to nothing prints in words, with an (I)", async () => {
  const rider = {
    title: "Adjustment",
    charges: { adjustment: perTherm("decreased by 1.234¢", { applies_to: "1" }) },
    sheets: { 150: { text: "Rates are {{adjusted adjustment}} per therm." } },
  };
  const book = bookWith({ gas: perTherm("$1.00") }, { others: { 150: rider } });
  expect((await billed(book, "1 --usage 1000")).total).toBe("987.66");
  expect((await book.build("--format", "md")).read("sheets/150.md")).toContain(
    "Rates are decreased by 1.234¢ per therm.",
  );
  withFiling(book, "08-01", "2008-11-01", { 150: { charges: { adjustment: { rate: "decreased by 0.000¢" } } } }, DRAFT);
  const [{ changes }] = (await book.json("diff", "07-01", "08-01")).sheets;
  expect(changes).toMatchObject([
    {
      symbol: "I",
      before: "-0.01234",
      after: "0.00000",
    },
  ]);
});
