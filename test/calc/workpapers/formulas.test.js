import { describe, expect, test } from "vitest";
import { converted, NO_OFFICE, OFFICE_TIMEOUT } from "../../render/office.js";
import { copyOf, smallBook } from "../../support/books.js";
import { draftWith, everyMonth, filingYaml, fullBook, PLAN, refusalOf, resultsOf, shown, tablePath } from "./drafts.js";
import { disagreements, numbersIn, withoutResults } from "./recalculated.js";

const plan = (lines, rate) =>
  `formulas:\n${lines.replace(/^\s*/gm, "  ")}\n${rate ? `rates:\n  461!wacog: ${rate}\n` : ""}`;

/** Inputs and results as public filings print them. */
const STATES = {
  Texas: [
    `gas: $43,452,846
    losses: $1,126,813
    volume: 5,209,852
    pipeline: $2,999,053
    allocation: 62.7262%
    direct: $414,569
    class_volume: 2,433,568
    gas_factor: =round((gas + losses) / volume, 4)
    pipeline_factor: =round((allocation * pipeline + direct) / class_volume, 4)
    rate: =gas_factor + pipeline_factor`,
    { gas_factor: "8.5568", pipeline_factor: "0.9434", rate: "9.5002" },
  ],
  "New Hampshire": [
    `cost: $29,074
    overcollection: $1,901
    interest: $124
    therms: 60,821
    rate: =round((cost - overcollection - interest) / therms, 4)`,
    { rate: "0.4447" },
  ],
  Pennsylvania: [
    `rate: =sales_service + adjustment - credit
    commodity: $0.27676
    demand: $0.09933
    commodity_adjustment: ($0.01893)
    demand_adjustment: $0.00011
    credit: $0.00027
    sales_service: =commodity + demand
    adjustment: =commodity_adjustment + demand_adjustment`,
    { sales_service: "0.37609", adjustment: "-0.01882", rate: "0.35700" },
  ],
  California: [
    `procurement: $0.63588
    factor: 1.016972
    border: $0.67055
    brokerage: $0.00211
    net: =round(procurement / factor, 5)
    cross_over: =round(max(net, border) * factor, 5)
    rate: =cross_over + brokerage`,
    { net: "0.62527", cross_over: "0.68193", rate: "0.68404" },
  ],
};

const SUPPLIES =
  "supplier,contract,volume (Dth),price per Dth,notes\nNorth,A,1000,$4.00,firm\nNorth,B,500,$5.00,\nSouth,A,2500,$3.20,\n";
const OVER_TABLES = `cost: =sum(supplies.volume * supplies.price)
  volume: =sum(supplies.volume)
  rate: =round(cost / volume, 5)
  dearest: =max(supplies.price)
  above: =sum(max(supplies.price - rate, 0) * supplies.volume)
  south: =lookup(supplies.price, "south, a")
  mean: =rounddown(average(supplies.price), 3)
  deals: =count(supplies.price)
  banded: =if_above(cost, $14,500, $0.01, 0)`;

test("a figure and a formula reach the tariff, explain and the letter", async () => {
  const book = smallBook().write(
    PLAN,
    `formulas:
  cost: $29,074
  overcollection: $2,025
  therms: 60,821
  gas_cost_rate: =round((cost - overcollection) / therms, 4)
confidential: [hedges, forecast]
rates:
  150!commodity: gas_cost_rate
`,
  );
  book.write("filings/25-02-G/letter.md", "The cost of gas is {{workpapers.gas_cost_rate}}.\n");
  book.replace("filings/25-02-G/filing.yaml", /^expect:.*\n( .*\n)+/m, "");
  expect((await book.json("pga", "25-02-G")).rates).toMatchObject([{ name: "150!commodity", proposed: "0.44470" }]);
  expect((await book.run("explain", "150!commodity")).out).toContain(
    "Overcollection: $2,025.00 (filings/25-02-G/workpapers.yaml:3)",
  );
  expect((await book.build("--format", "md")).read("advice-letter.md")).toContain("The cost of gas is $0.4447.");
});

test.each(Object.entries(STATES))("the printed figures of %s", async (_, [lines, printed]) => {
  expect(await resultsOf(draftWith(plan(lines, "rate")))).toMatchObject(printed);
});

test("formulas read a table of the analyst's own, row by row and in the book's unit", async () => {
  const { results, findings } = await shown(draftWith(plan(OVER_TABLES), { supplies: SUPPLIES }));
  // $4,000 + $2,500 + $8,000 over 40,000 therms. Above $0.3625 lie 10,000 at $0.0375 and 5,000 at $0.1375.
  expect(results).toMatchObject({ cost: "14500", volume: "40000", rate: "0.36250", dearest: "0.5", above: "1062.5" });
  expect(results).toMatchObject({ south: "0.32", mean: "0.406", deals: "3", banded: "0.00" });
  expect(findings).toEqual([]);
});

test("formulas read the results and tables of the sections, and match two tables by month", async () => {
  const tables = {
    sales: everyMonth("sales", 1000),
    demand: "item,cost\nPipeline,1200\n",
    heat: `Heat content\nMonth,Factor\n${everyMonth("", 1.05).split("\n").slice(1).reverse().join("\n")}`.replace(
      "2026-10,1.05",
      "Oct 2026,2",
    ),
  };
  const lines = `doubled: =demand * 2\nweighted: =sum(sales.sales * btu.factor)\nlatest: =last(btu.factor)\nbtu: { table: heat }\nmarch: { label: March sales, value: '=lookup(sales.sales, "2026-03")' }`;
  const results = await resultsOf(draftWith(`sales: sales\ndemand_costs: { table: demand }\n${plan(lines)}`, tables));
  expect(results).toMatchObject({ doubled: "0.2", weighted: "13550", latest: "2", march: "1000" });
});

test("a surcharge that must leave a net decrease sees rates that come through formulas", async () => {
  const direct = copyOf("tariffs/avista-or");
  const file = "filings/08-06-G/workpapers.yaml";
  const through = copyOf("tariffs/avista-or")
    .replace(file, "496!surcharge: account.margin.rate", "496!surcharge: margin")
    .append(file, "formulas:\n  margin: account.margin.rate\n");
  const ratesOf = async (book) => (await book.json("pga", "08-06-G", "--show")).rates;
  expect(await ratesOf(through)).toEqual(await ratesOf(direct));
});

test.each([
  ["a: =b + 1\nb: =a", "cycle", /a → b → a/],
  ["a: =461!wacog", "cycle", /depend on one another/, "a"],
  ["cost: $1\na: =cots", "unknown-name", /no result "cots"/],
  ["a: =supplies.volume", "bad-formula", /is a column/],
  ["a: =max(sum(supplies.volume, supplies.price), 0)", "bad-formula", /is a column/],
  ["a: =sum(supplies.amount)", "bad-table", /lacks "amount"/],
  ["a: =sum(suplies.volume)", "no-workpapers", /no table "suplies"/],
  ['a: =lookup(supplies.price, "East")', "unknown-name", /no row "East"/],
  ["a: =sum(supplies.volume * other.share)", "bad-table", /there is no row for/],
  ["a: =sum(empty.cost)", "bad-table", /no rows/],
  ["a: =sum(gaps.cost)", "bad-table", /has no "cost"/],
  ["a: =$1 * $2", "mixed-units", /cannot be multiplied/],
  ["a: =$1 / 0", "bad-formula", /divides by zero/],
  ["gas cost: $1", "bad-value", /cannot be a name/],
  ["a: 1\na.b: 2", "duplicate", /a\.b is taken/],
  ["a: =prior(a)", "no-workpapers", /No earlier filing/],
  ["a: =prior(b, $0)", "unknown-name", /no result "b"/],
])("%j is refused", async (lines, code, message, rate) => {
  const tables = {
    supplies: SUPPLIES,
    other: "item,share\nx,5%\n",
    empty: "item,cost\n",
    gaps: "item,cost,other\nx,,1\n",
  };
  const [finding] = await refusalOf(draftWith(plan(lines, rate), tables));
  expect(finding).toMatchObject({ code, message: expect.stringMatching(message) });
});

test("a formula cannot take the name of a result", async () => {
  const [finding] = await refusalOf(fullBook().append(PLAN, plan("commodity: $1")));
  expect(finding).toMatchObject({ code: "duplicate", message: "The name commodity is taken" });
});

test("a typed figure that nothing reads is a warning", async () => {
  const { findings } = await shown(draftWith(plan("cost: $10\nrefund: $1\nrate: =cost / 20", "rate")));
  expect(findings).toMatchObject([{ code: "unused-input", message: "No formula or rate reads refund" }]);
});

test("a blank table has the columns that formulas read", async () => {
  const book = draftWith(plan("cost: =sum(supplies.volume * supplies.price)"));
  await book.json("pga", "25-02-G", "--blank");
  expect(book.read(tablePath("supplies"))).toBe("\uFEFFitem,volume,price\r\n");
});

describe("prior", () => {
  const chain = (costs, months, name = () => "rate") => {
    const text = (cost, at) => plan(`cost: ${cost}\n${name(at)}: =cost + prior(${name(at)}, $0.50)`, name(at));
    const book = draftWith(text(costs.at(-1), costs.length - 1));
    let total = 0.5;
    months.forEach((month, at) => {
      total += Number(costs[at].slice(1));
      book
        .write(`filings/${month}/filing.yaml`, filingYaml(month, "approved", `${month}-01`))
        .write(`filings/${month}/schedules/461.yaml`, `values:\n  wacog: $${total.toFixed(5)}\n`)
        .write(`filings/${month}/workpapers.yaml`, text(costs[at], at));
    });
    return book;
  };
  const warningsOf = async (book) => (await shown(book)).findings.map(({ message }) => message);

  test("runs on from filing to filing, and passes over one that was withdrawn", async () => {
    const book = chain(["$1", "$2", "$4"], ["2025-05", "2025-08"]);
    expect(await shown(book)).toMatchObject({ results: { rate: "7.50" }, findings: [] });
    book.replace("filings/2025-08/filing.yaml", "approved", "withdrawn");
    expect((await resultsOf(book)).rate).toBe("5.50");
  });

  test("warns of an uneven step, copied inputs, a new name, and workpapers edited since", async () => {
    expect(await warningsOf(chain(["$1", "$2", "$4"], ["2025-02", "2025-05"]))).toEqual([
      "This filing follows 2025-05 by 6 months, and that one followed 2025-02 by 3",
    ]);
    expect(await warningsOf(chain(["$1", "$1"], ["2025-08"]))).toEqual([
      "Every figure that the formulas read is the same as in 2025-08",
    ]);
    expect(await warningsOf(chain(["$1", "$2"], ["2025-08"], (at) => `rate${at}`))).toEqual([
      expect.stringContaining("no earlier filing has rate1"),
    ]);
    const edited = chain(["$1", "$2"], ["2025-08"]).replace("filings/2025-08/workpapers.yaml", "$1", "$9");
    expect(await warningsOf(edited)).toEqual([expect.stringContaining("no longer give its 461!wacog")]);
  });
});

test.skipIf(NO_OFFICE)(
  "LibreOffice works the formulas out to the same figures",
  async () => {
    const books = [
      ...Object.values(STATES).map(([lines]) => draftWith(plan(lines, "rate"))),
      draftWith(plan(OVER_TABLES, "rate"), { supplies: SUPPLIES }),
    ];
    const core = [];
    for (const book of books) {
      await book.json("pga", "25-02-G");
      core.push((await book.build("--format", "md")).bytes("workpapers.xlsx"));
    }
    const saved = converted(Object.fromEntries(core.map((bytes, at) => [`${at}.xlsx`, withoutResults(bytes)])), "xlsx");
    for (const [at, bytes] of core.entries()) expect(disagreements(bytes, saved[`${at}.xlsx`])).toEqual([]);
    for (const [at, [, printed]] of Object.values(STATES).entries()) {
      const computed = [...numbersIn(saved[`${at}.xlsx`]).values()].filter((cell) => cell.computed);
      expect(computed.map(({ stored }) => Number(stored))).toEqual(
        expect.arrayContaining(Object.values(printed).map(Number)),
      );
    }
  },
  OFFICE_TIMEOUT,
);
