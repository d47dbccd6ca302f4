import { expect, test } from "vitest";
import { csv, draftWith, everyMonth, monthsFrom, refusalOf, resultsOf, YEAR } from "./drafts.js";

const LAST_YEAR = monthsFrom("2024-11", 12);
const lastYear = (header, cells) =>
  csv(
    `month,${header}`,
    LAST_YEAR.map((month, at) => [month, ...cells(at)]),
  );

/** November was 100 degree days warm, December 50 cold, and July had none where 10 are normal. */
const degreeDays = (customers) =>
  lastYear(`actual degree days,normal degree days,${customers}`, (at) => [
    ...({ 0: [400, 500], 1: [800, 750], 8: [0, 10] }[at] ?? [200, 200]),
    1000,
  ]);

const salesBook = (sensitivity, days = degreeDays("homes customers")) =>
  draftWith(
    `classes: { homes: , plants: }\nsales: sales\nweather:\n  table: weather\n  classes: { homes: ${sensitivity} }\ndemand_costs: { table: demand }\n`,
    { sales: lastYear("homes,plants", () => [100000, 50000]), weather: days, demand: "item,cost\nPipeline,1000000\n" },
  );

async function normalizedIn(book) {
  const { exhibits, results } = await book.json("pga", "25-02-G", "--show", "--details");
  const { rows } = exhibits.find(({ title }) => title.startsWith("Weather normalization"));
  return { months: [0, 1, 8, 12].map((at) => rows[at].at(-1)), results };
}

test("use per degree day restates the classes that follow the weather", async () => {
  const { months, results } = await normalizedIn(salesBook("{ per_degree_day: 0.12 }"));
  // 1,000 customers at 0.12 are 120 therms a degree day, and the year is 60 short.
  expect(months).toEqual(["112000", "94000", "101200", "1207200"]);
  // $1,000,000 over 1,207,200 + 600,000.
  expect(results.demand).toBe("0.55334");
});

test("with a base use, heating moves with the degree days, and a month without any stays as it is", async () => {
  // 80,000 therms of heating: a quarter more in November, a sixteenth less in December.
  expect((await normalizedIn(salesBook("{ base_use: 20 }"))).months).toEqual(["120000", "95000", "100000", "1215000"]);
});

test("sales below the base use hold no heating, so the weather does not move them", async () => {
  expect((await normalizedIn(salesBook("{ base_use: 120 }"))).months).toEqual([
    "100000",
    "100000",
    "100000",
    "1200000",
  ]);
});

test("decoupling compares weather-corrected sales with the base", async () => {
  const book = draftWith(
    "decoupling:\n  table: decoupling\n  weather: { table: weather, per_degree_day: 0.12 }\n  margin: $0.25\n  deferred_share: 90%\n",
    { decoupling: lastYear("current,new customers,base", () => [100000, 0, 101000]), weather: degreeDays("customers") },
  );
  // 12,000 short as metered, of which 7,200 is weather: 4,800 × $0.25 × 90%.
  expect((await resultsOf(book))["decoupling.deferred"]).toBe("1080.00");
});

test.each([
  ["{ per_degree_day: 0.12, base_use: 20 }", undefined, /two ways/],
  ["{}", undefined, /needs "per_degree_day"/],
  ["{ per_degree_day: 120 }", undefined, /December 2024 to -5,900,000/],
  [
    "{ base_use: 20 }",
    everyMonth("actual degree days,normal degree days,homes customers", 1, 1, 1),
    /no row for November 2024/,
  ],
  ["{ base_use: 20 }", degreeDays("homes customers").replace("400", "-400"), /has -400/],
])("%s is refused", async (sensitivity, days, message) => {
  expect((await refusalOf(salesBook(sensitivity, days)))[0].message).toMatch(message);
});

const marginBook = (cut) =>
  draftWith(
    `sales: sales
accounts:
  margin:
    opening: $2,055,392.00
    interest: none
    margin_reduction:
      table: billed
      reductions: { 440: ${cut}, 456: { 2024-11: 2¢, 2025-05: 1.5¢ } }
    amortize: {}
`,
    {
      sales: csv(
        "month,sales",
        YEAR.map((month) => [month, 6916700]),
      ),
      billed: lastYear("Schedule 440,456 (Dth)", () => [250000, 330480]),
    },
  );

test("a margin reduction defers each quantity billed at its cut, and a surcharge recovers it", async () => {
  // 3,000,000 × $0.0502 = $150,600, and 3,304,800 a month at 2¢ for six months and 1.5¢ for six = $694,008.
  expect(await resultsOf(marginBook("$0.0502"))).toMatchObject({
    "account.margin.margin_reduction": "844608.00",
    "account.margin.balance": "2900000.00",
    "account.margin.rate": "0.03494",
  });
});

test("a cut is given by its size", async () => {
  expect((await refusalOf(marginBook("-$0.0502")))[0].message).toBe("The reduction for 440 is -$0.0502");
});
