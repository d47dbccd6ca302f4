import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { readDeterminants } from "../../src/book/determinants.ts";
import { readLaidOut } from "../../src/book/workpapers/table.ts";
import { readGrids } from "../../src/files/table/table.ts";
import { openWorkbook } from "../../src/files/table/xlsx.ts";
import { refusal } from "../core/refusals.js";
import { modelOf, month } from "../files/models.js";
import { number, row, workbookOf } from "../files/workbooks.js";
import { copyOf, smallBook } from "../support/books.js";

const column = (name, kind, more) => ({ name, kind, ...more });
const DEMAND = {
  title: "Demand",
  key: ["item"],
  columns: [column("item", "text"), column("cost", "money", { yearly: true })],
};
const SALES = {
  title: "Sales",
  key: ["month"],
  columns: [column("month", "month"), column("101", "volume"), column("111", "volume")],
};
const USE = {
  title: "Use",
  key: ["month", "customer"],
  columns: [column("month", "month"), column("customer", "text"), column("use", "volume")],
};

/** Each figure of a table, in dollars or therms. */
async function read(rows, layout, settings = {}, findings = []) {
  const table = readLaidOut(
    await readGrids(modelOf({ Data: rows }), "t.xlsx"),
    layout,
    { book: "therm", ...settings },
    findings,
  );
  return table.rows.flatMap(({ figures }) =>
    [...figures.values()].map(({ figure, scale = 1 }) => figure.value.times(scale).toNumber()),
  );
}
const all = (work) =>
  work.then(
    (result) => expect.fail(`Read as ${result}`),
    ({ findings }) => findings,
  );

const HEAD = ["item", "cost"];
const ITEMS = [
  ["Mainline", 1_250_000],
  ["Storage", 240_000],
];
const THOUSANDS = [
  ["Mainline", 1250],
  ["Storage", 240],
];
const [NOV, DEC] = [month("2025-11"), month("2025-12")];
const CLASSES = ["Month", 101, 111];
const DTH = [
  [NOV, 100, 20],
  [DEC, 150, 30],
];

describe("demand costs", () => {
  test.each([
    ...["Total pipeline", "Total Annual Cost", "Subtotal pipeline", "Pipeline total", "Net demand cost", "Sum", ""].map(
      (label) => [`a row "${label}"`, [HEAD, ...ITEMS, [label, 1_490_000]]],
    ),
    ["a sum that only its formula gives away", [HEAD, ...ITEMS, ["Pipeline", { value: 1_490_000, formula: "B2+B3" }]]],
    ["a sum in bold", [HEAD, ...ITEMS, [{ value: "Pipeline", bold: true }, 1_490_000]]],
    ["a sum above its rows", [HEAD, ["Pipeline", { value: 1_490_000, formula: "SUM(B3:B4)" }], ...ITEMS]],
    ["a scale in the heading", [["item", "cost ($000)"], ...THOUSANDS]],
    ["a scale in words", [["(Dollars in thousands)"], [], HEAD, ...THOUSANDS]],
    [
      "millions",
      [
        ["item", "cost, $ millions"],
        ["Mainline", 1.25],
        ["Storage", 0.24],
      ],
    ],
    ["a scale in a footnote to the heading", [["item", "cost (a)"], ...THOUSANDS, ["(a) In thousands of dollars"]]],
    ["a scale in a section's heading", [HEAD, ITEMS[0], [{ value: "Storage ($000)", bold: true }], THOUSANDS[1]]],
    [
      "a format that only shows thousands",
      [["Costs ($000)"], HEAD, ...ITEMS.map(([item, value]) => [item, { value, format: "#,##0," }])],
    ],
    [
      "an amount that a note mentions",
      [HEAD, ...ITEMS, [], ["Note: excludes $1.2 million of refunds and 5,000 Dth/day of releases"]],
    ],
    [
      "months across and their total",
      [
        ["Description", NOV, DEC, "Total"],
        ["Mainline", 1e6, 250_000, 1_250_000],
        ["Storage", 40_000, 200_000, 240_000],
      ],
    ],
    ["a scratch figure beyond a blank column", [HEAD, [...ITEMS[0], "", 7], ITEMS[1]]],
  ])("are the same with %s", async (_, rows) => {
    expect(await read(rows, DEMAND)).toEqual([1_250_000, 240_000]);
  });

  test("count a company named Total, and a sum of cells from elsewhere", async () => {
    const rows = [HEAD, ["Mainline", { value: 1_250_000, formula: "SUM(E2:F2)" }], ["Total Peaking Services", 55_000]];
    expect(await read(rows, DEMAND)).toEqual([1_250_000, 55_000]);
  });

  test.each([
    ["its formula", { value: 1_460_000, formula: "B2+B3-B4" }],
    ["its arithmetic", 1_460_000],
  ])("take away a credit that the total takes away by %s", async (_, net) => {
    const findings = [];
    const rows = [HEAD, ...ITEMS, ["Less: refund", 30_000], ["Net demand costs", net]];
    expect(await read(rows, DEMAND, {}, findings)).toEqual([1_250_000, 240_000, -30_000]);
    expect(findings).toMatchObject([{ severity: "note", cell: "Data!A4" }]);
  });

  test.each([
    ["no heading over the items", [["", "Annual Cost"], ...ITEMS]],
    ["a scale that only the total states", [HEAD, ...THOUSANDS, ["Total ($000)", 1490]]],
    [
      "items set in by a column",
      [["Description", "", "Cost"], ["Pipeline"], ["", ...ITEMS[0]], ["Other"], ["", ...ITEMS[1]]],
    ],
    [
      "the factors of the cost",
      [["Pipeline", "MDQ (Dth/day)", "Months", "Annual Cost"], ...ITEMS.map(([item, cost]) => [item, 9, 12, cost])],
    ],
  ])("are read with %s", async (_, rows) => {
    expect(await read(rows, DEMAND)).toEqual([1_250_000, 240_000]);
  });

  test("leave out a struck row, and say so", async () => {
    const findings = [];
    const struck = ["Expired", 500_000].map((value) => ({ value, struck: true }));
    expect(await read([HEAD, ...ITEMS, struck], DEMAND, {}, findings)).toEqual([1_250_000, 240_000]);
    expect(findings).toMatchObject([{ code: "left-out", severity: "warning", cell: "Data!A4" }]);
  });

  test.each([
    ["a round sum that nothing marks", [HEAD, ...ITEMS, ["Pipeline", 1_490_000]], /sum of rows 2 to 3/],
    [
      "a total that does not add up",
      [HEAD, ...ITEMS, ["Total demand costs", 1_500_000]],
      /called a total, but is not the sum/,
    ],
    [
      "a comparison that takes a row away",
      [HEAD, ...ITEMS, ["Difference", { value: 1_010_000, formula: "B2-B3" }]],
      /takes away Data!B3/,
    ],
    ["a row to be taken away", [HEAD, ...ITEMS, ["Less: refund", 30_000]], /may change how row 4/],
    [
      "a section that is set apart",
      [HEAD, ...ITEMS, [{ value: "Expired contracts", bold: true }], ["Lateral", 9]],
      /may change how row 5/,
    ],
    ["workings under the total", [HEAD, ...ITEMS, ["Total", 1_490_000], ["Annual therms", 11_280_000]], /stands apart/],
    ["an allocation under the total", [HEAD, ...ITEMS, ["Total", 1_490_000], ["Washington", 0.7]], /stands apart/],
    [
      "a row that repeats another",
      [HEAD, ...ITEMS, ["Held", { value: 240_000, formula: "B3" }]],
      /worked out from Data!B3/,
    ],
    [
      "a total that is grossed up",
      [HEAD, ...ITEMS, ["With taxes", { value: 1_564_500, formula: "SUM(B2:B3)*1.05" }]],
      /worked out from/,
    ],
    [
      "months with no total",
      [
        ["item", NOV, DEC],
        ["Mainline", 5, 7],
      ],
      /lacks "cost"/,
    ],
    ["an item with no cost", [HEAD, ITEMS[0], ["Lateral"], ITEMS[1]], /Row 3 has no "cost"/],
    [
      "words for a cost, after a blank row",
      [HEAD, ITEMS[0], [], ["Lateral", "pending"], ITEMS[1]],
      /"pending" is not a figure/,
    ],
    ["a figure alone struck", [HEAD, ITEMS[0], ["Storage", { value: 240_000, struck: true }]], /struck through/],
    ["two scales", [["Costs ($000)"], ["item", "cost ($ millions)"], ...THOUSANDS], /disagrees/],
    ["whole dollars under thousands", [["Costs ($000)"], ["item", "cost ($)"], ...THOUSANDS], /disagrees/],
    [
      "a scale in the margin of one row",
      [
        ["", ...HEAD],
        ["", ...ITEMS[0]],
        ["$000", ...THOUSANDS[1]],
      ],
      /may or may not be meant/,
    ],
    ["an M", [["item", "cost ($M)"], ...THOUSANDS], /thousands or for millions/],
    ["costs by the month", [["item", "cost per month"], ...ITEMS], /must be for the whole year/],
    ["a title of monthly costs", [["Monthly demand charges"], HEAD, ...ITEMS], /must be for the whole year/],
    ["a rate for a cost", [["item", "cost per Dth"], ...ITEMS], /lacks "cost"/],
    ["another currency", [["Costs in CAD"], HEAD, ...ITEMS], /US dollars/],
    [
      "two such tables",
      [["This year"], HEAD, ...ITEMS, [], ["Next year"], HEAD, ["Lateral", 5]],
      /Both A2:B4 and A7:B8/,
    ],
    [
      "a scale over another table",
      [["Model ($000)"], ["Year", "Revenue"], [2024, 9], [], HEAD, ...ITEMS],
      /may or may not be meant/,
    ],
  ])("are refused, in one message, for %s", async (_, rows, message) => {
    expect(await all(read(rows, DEMAND))).toMatchObject([{ message: expect.stringMatching(message) }]);
  });

  test.each([
    [
      ["Pipeline", "total"],
      [HEAD, ...ITEMS, ["Pipeline", 1_490_000]],
      [1_250_000, 240_000],
    ],
    [
      ["Pipeline", "item"],
      [HEAD, ...ITEMS, ["Pipeline", 1_490_000]],
      [1_250_000, 240_000, 1_490_000],
    ],
    [
      ["cost ($M)", "cost ($000)"],
      [["item", "cost ($M)"], ...THOUSANDS],
      [1_250_000, 240_000],
    ],
    [
      ["Last year", "ignore"],
      [
        [...HEAD, "Last year"],
        [...ITEMS[0], 1],
      ],
      [1_250_000],
    ],
  ])("follow what the book remembers: %j", async (meaning, rows, figures) => {
    expect(await read(rows, DEMAND, { headings: new Map([meaning]) })).toEqual(figures);
  });

  test("cannot be told that a rate is a cost", async () => {
    const headings = new Map([["cost per Dth", "cost"]]);
    expect(await all(read([["item", "cost per Dth"], ...ITEMS], DEMAND, { headings }))).toMatchObject([
      { code: "mixed-units" },
    ]);
  });

  test("that were filed are still read as they were, with a warning", async () => {
    const findings = [];
    expect(await read([HEAD, ...ITEMS, ["Pipeline", 1_490_000]], DEMAND, { filed: true }, findings)).toHaveLength(3);
    expect(findings).toMatchObject([{ severity: "warning", message: expect.stringMatching(/may be their total/) }]);
  });
});

describe("sales", () => {
  test.each([
    [
      "a merged heading",
      [
        [
          { value: "Month", down: 2 },
          { value: "Dth by schedule", across: 2 },
        ],
        ["", 101, 111],
        ...DTH,
      ],
    ],
    ["a unit in the corner", [["Month (Dth)", 101, 111], ...DTH]],
    ["a unit in the row of totals", [CLASSES, ...DTH, ["Total Dth", 250, 50]]],
    [
      "a unit over the column of totals",
      [
        [...CLASSES, "Total Dth"],
        [...DTH[0], 120],
        [...DTH[1], 180],
      ],
    ],
    [
      "a total that is converted below",
      [CLASSES, [NOV, 1000, 200], [DEC, 1500, 300], ["Total", 2500, 500], ["Total Dth", 250, 50]],
    ],
    ["a remark at the side", [CLASSES, [...DTH[0], "", "<-- volumes in Dth"], DTH[1]]],
    ["a unit among other particulars", [["Units", "Dth"], ["Year", 2025], [], CLASSES, ...DTH]],
    ["no heading over the months", [["Dth"], [], ["", "Sch 101", "Sch 111"], ...DTH]],
    ["years and months apart", [["Dth"], ["Year", ...CLASSES], [2025, "Nov", 100, 20], ["", 12, 150, 30]]],
    ["months as 202511", [["Dth"], CLASSES, [202511, 100, 20], [202512, 150, 30]]],
    [
      "a row for each month and class",
      [
        ["Month", "Schedule", "Dth"],
        ...DTH.flatMap(([when, a, b]) => [
          [when, 101, a],
          [when, 111, b],
        ]),
      ],
    ],
    [
      "a season and a check under the total",
      [
        ["Dth"],
        CLASSES,
        ["----", "----", "----"],
        ...DTH,
        ["Total", 250, 50],
        ["Per books", 250, 50],
        ["Winter", { value: 150, formula: "B5" }, 30],
      ],
    ],
    ["thousands of therms", [["Sales (000 therms)"], CLASSES, [NOV, 1, 0.2], [DEC, 1.5, 0.3]]],
    [
      "MDth",
      [
        ["Month", "Sch 101 MDth", "Sch 111 MDth"],
        [NOV, 0.1, 0.02],
        [DEC, 0.15, 0.03],
      ],
    ],
    ["a unit after each figure", [CLASSES, [NOV, "100 Dth", "20 Dth"], [DEC, "150 Dth", "30 Dth"]]],
    ["a note about one class", [CLASSES, [NOV, 1000, 20], [DEC, 1500, 30], ["Note: Schedule 111 is in Dth."]]],
    [
      "years over months across",
      [
        ["Volumes in Dth"],
        ["", { value: 2025, across: 2 }],
        ["Schedule", "Nov", "Dec"],
        [101, 100, 150],
        [111, 20, 30],
      ],
    ],
    ["an average under the total", [["Dth"], CLASSES, ...DTH, ["Total", 250, 50], ["Average", 125, 25]]],
  ])("are the same with %s", async (_, rows) => {
    expect(await read(rows, SALES)).toEqual([1000, 200, 1500, 300]);
  });

  test("say so when a row under the total is left out", async () => {
    const findings = [];
    await read([CLASSES, ...DTH, ["Total", 250, 50], [], ["Unbilled", 5, 1]], SALES, {}, findings);
    expect(findings).toMatchObject([{ code: "left-out", severity: "warning", cell: "Data!A6" }]);
  });

  test("with months across take a unit from a column that is blank at first", async () => {
    const rows = [
      ["", "", NOV, DEC],
      ...["First", "Second", "Third"].map((name) => ["", `${name} draft:`]),
      ["Dth", 101, 100, 150],
      ["Dth", 111, 20, 30],
    ];
    expect(await read(rows, SALES)).toEqual([1000, 200, 1500, 300]);
  });

  test("per day are taken for each day of their month", async () => {
    expect(await read([["Dth per day"], CLASSES, ...DTH], SALES)).toEqual([30_000, 6000, 46_500, 9300]);
  });

  test("of customers, with months across, are a row for each", async () => {
    expect(
      await read(
        [
          ["Customer", NOV, DEC, "Total"],
          ["Mill", 5, 7, 12],
          ["Dairy", 1, 2, 3],
          ["Total", 6, 9, 15],
        ],
        USE,
      ),
    ).toEqual([5, 1, 7, 2]);
  });

  test.each([
    [
      "a title and a heading that disagree",
      [["Sales in Dth"], ["Month", "101 (therms)", "111 (Dth)"], ...DTH],
      /disagrees/,
    ],
    ["a unit over one column of several", [["", "Dth"], CLASSES, ...DTH], /may or may not be meant/],
    ["a unit with an exception", [CLASSES, ...DTH, ["Note: in Dth, except for December"]], /may or may not be meant/],
    [
      "a format on some cells alone",
      [["Month", 101, 111], [NOV, { value: 100, format: '0" Dth"' }, 20], DTH[1]],
      /of the same column does not/,
    ],
    ["revenue in their place", [["", { value: "Revenue ($)", across: 2 }], CLASSES, ...DTH], /states dollars/],
    [
      "months across with no year",
      [
        ["", "Nov", "Dec", "Jan"],
        [101, 1, 2, 3],
        [111, 1, 2, 3],
      ],
      /"Nov" is not a month/,
    ],
    [
      "day numbers across",
      [
        ["", 45962, 45992, 46023, 46054],
        [101, 1, 2, 3, 4],
        [111, 1, 2, 3, 4],
      ],
      /"45962" is not a month/,
    ],
    [
      "a fiscal year",
      [
        ["Year", ...CLASSES],
        [2026, "Dec", 1, 2],
        [2026, "Jan", 1, 2],
      ],
      /"Jan" is not a month/,
    ],
    ["months with no year", [CLASSES, ...["Jan", "Feb", "Mar", "Apr"].map((name) => [name, 1, 2])], /3 more cells/],
    [
      "a class that is not known",
      [
        [...CLASSES, "Sch 146", "Sch 148"],
        [NOV, 1, 2, 4, 8],
      ],
      /"Sch 146" and "Sch 148" are not known/,
    ],
  ])("are refused, in one message, for %s", async (_, rows, message) => {
    expect(await all(read(rows, SALES))).toMatchObject([{ message: expect.stringMatching(message) }]);
  });
});

describe("determinants", () => {
  const determinants = async (rows) =>
    readDeterminants(await readGrids(modelOf({ Data: rows }), "t.xlsx"), { unit: "therm" }, []);
  const HEADINGS = ["Schedule", "Description", "Customers", "Typical Therms", "Annual Therms"];

  test.each([
    ...["101 - Residential", "Residential (101)", "Residential Schedule 101"].map((name) => [
      [HEADINGS, [name, "", 10_000, 64, 7_680_000]],
    ]),
    [[HEADINGS, ["Sch 101", "Residential", 10_000, 64, 7_680_000]]],
    [[["Volumes in Dth"], ["Schedule", "Customers", "Typical use", "Annual use"], [101, 10_000, 6.4, 768_000]]],
    [
      [
        ["Schedule", 101],
        ["Customers", 10_000],
        ["Typical use", 64],
        ["Annual use (000 therms)", 7680],
      ],
    ],
  ])("are read from %j", async (rows) => {
    const [{ schedule, customers, typicalUse, annualUse }] = await determinants(rows);
    expect([schedule, customers, typicalUse, annualUse].map(String)).toEqual(["101", "10000", "64", "7680000"]);
  });

  test.each(["In thousands", "Thousands of therms"])(
    "are refused under %j, which cannot be meant for every column",
    async (title) => {
      const rows = [[title], ["Schedule", "Customers", "Typical use", "Annual use"], [101, 10_000, 64, 7680]];
      expect(await refusal(() => determinants(rows))).toMatchObject({ code: "mixed-units" });
    },
  );
});

describe("from the command line", () => {
  test("usage in Dth is billed as ten times the therms", async () => {
    const book = smallBook().write(
      "use.xlsx",
      modelOf({ Use: [["Monthly use in Dth"], ["schedule", "usage"], [101, 6.4]] }),
    );
    expect((await book.json("bill", "--table", book.path("use.xlsx"), "--advice", "25-02-G")).total).toBe("68.62");
    expect((await book.run("bill", "--table", book.path("use.xlsx"), "--unit", "therm")).err).toMatch(
      /in Dth, but this row is billed in therm/,
    );
  });

  test("rates in cents keep their form, a monthly charge is not taken for cents, and a footnote is no digit", async () => {
    const rows = [
      ["Proposed rates, cents per therm"],
      ["Schedule", "Name", "Proposed"],
      [101, "delivery", 42.125],
      [101, "basic", { value: "$10", raised: "1" }],
    ];
    const book = smallBook().write("rates.xlsx", modelOf({ Rates: rows }));
    await book.json("rates", "25-02-G", "--from", book.path("rates.xlsx"));
    expect(book.read("filings/25-02-G/schedules/101.yaml").match(/\$[\d.]+/g)).toEqual(["$0.42125", "$10.00"]);
  });

  test("a table of hedges with no rows is a warning", async () => {
    const book = copyOf("test/fixtures/workpapers-book").write(
      "filings/25-02-G/workpapers/hedges.csv",
      "month,volume,price per Dth\n",
    );
    expect((await book.run("pga", "25-02-G", "--show")).err).toMatch(
      /warning unused-input: Hedges: the table "hedges" has no rows/,
    );
  });

  test("hedges by the day that come to many times the purchases are refused", async () => {
    const book = copyOf("test/fixtures/workpapers-book");
    book.replace("filings/25-02-G/workpapers/hedges.csv", "volume (Dth)", "volume (Dth/day)");
    expect((await book.run("pga", "25-02-G", "--show")).err).toMatch(/^error mixed-units: Taken for each day/);
  });

  test("determinants in an OpenDocument file are refused by their kind", async () => {
    const book = smallBook().remove("filings/25-02-G/determinants.csv");
    book.write("filings/25-02-G/determinants.ods", zipSync({ "content.xml": Buffer.from("<a/>") }));
    expect(await book.errors()).toMatchObject([{ message: expect.stringMatching(/OpenDocument/) }]);
  });

  test("a file that cannot be read is the only error, not the figures that it would have changed", async () => {
    const book = smallBook().replace("filings/25-02-G/schedules/150.yaml", "  commodity", "\tcommodity");
    expect(await book.errors()).toMatchObject([{ code: "yaml-syntax" }]);
  });
});

describe("a workbook", () => {
  test("has only the worksheet that is asked for unpacked", () => {
    const parts = { "xl/worksheets/sheet0.xml": "<not even XML" };
    const workbook = openWorkbook(
      workbookOf(
        [
          { name: "Huge", rows: [] },
          { name: "Small", rows: [row(number(7))] },
        ],
        { parts },
      ),
      "t.xlsx",
    );
    expect(workbook.grid("Small").rows[0][0].text).toBe("7");
    expect(refusal(() => workbook.grid("Huge")).message).toMatch(/damaged/);
  });

  test("gives each of its many texts, though they are parsed in batches", () => {
    const strings = Array.from({ length: 1200 }, (_, at) => `<si><t>text ${at}</t></si>`).join("");
    const cells = [0, 499, 500, 1199].map((at) => `<c t="s"><v>${at}</v></c>`);
    const { rows } = openWorkbook(workbookOf([{ rows: [row(...cells)] }], { strings }), "t.xlsx").grid("Data");
    expect(rows[0].map(({ text }) => text)).toEqual(["text 0", "text 499", "text 500", "text 1199"]);
  });

  test("may have an old sheet of macros", async () => {
    const settings = '<sheets><sheet name="Module1" state="veryHidden" r:id=""/></sheets>';
    expect(await readGrids(workbookOf([{ rows: [row("a")] }], { settings }), "t.xlsx")).toHaveLength(1);
  });

  test("knows a sum that was filled across", () => {
    const cells = ['<c><f t="shared" si="0">SUM(A2:A3)-$A$9</f><v>1</v></c>', '<c><f t="shared" si="0"/><v>2</v></c>'];
    expect(openWorkbook(workbookOf([{ rows: [row(...cells)] }]), "t.xlsx").grid("Data").rows[0][1].adds).toBe(
      "B2:B3,-A9",
    );
  });

  test.each([
    ["t.ods", "content.xml", /OpenDocument/],
    ["t.xlsb", "xl/workbook.bin", /binary workbook/],
  ])("such as %s is refused by its kind", async (file, part, message) => {
    const relations =
      '<Relationships><Relationship Id="a" Type="x/officeDocument" Target="xl/workbook.bin"/></Relationships>';
    const bytes = zipSync({
      [part]: Buffer.from("<a/>"),
      ...(file === "t.xlsb" && { "_rels/.rels": Buffer.from(relations) }),
    });
    expect((await refusal(() => readGrids(bytes, file))).message).toMatch(message);
  });
});
