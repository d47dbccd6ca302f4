import { readFileSync } from "node:fs";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { bookFolderAt } from "../../src/web/book-folder.ts";
import { modelOf, month } from "../files/models.js";
import { copyOf, smallBook, snapshot } from "../support/books.js";

const DRAFT = "filings/25-02-G";
const [MODEL, GAS, HEAD, PLAN] = ["model.xlsx", "schedules/150.yaml", "filing.yaml", "workpapers.yaml"].map(
  (name) => `${DRAFT}/${name}`,
);
const rate = (value) => ({ value, format: "$0.00000" });

const SUMMARY = [
  ["Summary of rates"],
  ["Description", "Present", "Proposed"],
  ["Commodity", rate(0.4521), rate(0.410304)],
  ["Demand", rate(0.11875), rate(0.1244)],
];
const summary = (rows = SUMMARY, more = {}) =>
  modelOf({ Cover: [["Gas cost model"]], "Rate Summary": rows, ...more }, { names: { WACOG: "'Rate Summary'!$C$3" } });

/** The small book, whose draft takes its commodity rate of $0.41030 from a workbook. */
function linked(link = "=model.xlsx!'Rate Summary'!C3", model = summary()) {
  return smallBook().write(MODEL, model).replace(GAS, "$0.41030", link);
}
const figure = async (book, name) => (await book.json("explain", name)).text;
const coded = async (book, code) => (await book.findings()).filter((finding) => finding.code === code);

describe("a figure linked to a cell", () => {
  test.each([
    ["=model.xlsx!'Rate Summary'!C3", "$0.41030"],
    ["=model.xlsx!Rate Summary!$C$3", "$0.41030"],
    ["='[model.xlsx]Rate Summary'!$C$3", "$0.41030"],
    ["model.xlsx!WACOG", "$0.41030"],
    ["=MODEL.XLSX!wacog", "$0.41030"],
    ["=round(model.xlsx!WACOG, 6)", "$0.410304"],
    ["=round(model.xlsx!WACOG * 1000, 3)", "$410.304"],
    ["=model.xlsx!'Rate Summary'!C3-model.xlsx!'Rate Summary'!C4", "$0.28590"],
    ["=model.xlsx!WACOG + demand", "$0.53470"],
    ["=sum(model.xlsx!'Rate Summary'!C3:C4)", "$0.53470"],
  ])("%s is %s", async (link, shown) => {
    expect(await figure(linked(link), "150!commodity")).toBe(shown);
  });

  test.each([
    ["its label says cents", [["Commodity, cents per therm", { value: 41.0304, format: "0.000" }]], "41.030¢"],
    ["a title says cents", [["Rates in cents per therm"], ["Commodity", 41.03]], "41.03¢"],
    ["its label says dollars", [["Commodity ($/therm)", 0.4103]], "$0.4103"],
    ["a title's thousands are not about a rate", [["Costs ($000)"], ["Commodity", rate(0.4103)]], "$0.41030"],
    ["a title's thousands are about a cost", [["Costs ($000)"], ["Pipeline cost", 1250]], "$1,250,000.00"],
    [
      "its format only shows thousands",
      [["Costs ($000)"], ["Pipeline cost", { value: 1250400, format: "$#,##0," }]],
      "$1,250,400.00",
    ],
    ["it has a footnote", [["Commodity", { value: "$0.4103", raised: "2" }]], "$0.4103"],
  ])("when %s", async (_, rows, shown) => {
    const book = linked(`=model.xlsx!Data!B${rows.length}`, modelOf({ Data: rows }));
    expect(await figure(book.replace(GAS, "  commodity:", "  commodity: $0.41030\n  other:"), "150!other")).toBe(shown);
  });

  test.each([
    ["=other.xlsx!WACOG", "bad-link", /no workbook other.xlsx/],
    ["=../../../model.xlsx!WACOG", "bad-link", /no workbook/],
    ["=model.xlsx!Sumary!C3", "bad-link", /no worksheet "Sumary"/],
    ["=model.xlsx!WACOGG", "bad-link", /defined name "WACOGG"/],
    ["=model.xlsx!Rate Summary!C9", "bad-link", /is blank/],
    ["=model.xlsx!Rate Summary!A3", "bad-link", /"Commodity", which is not a figure/],
    ["=model.xlsx!Rate Summary!C3:C4", "bad-formula", /several cells/],
    ["=model.xlsx!Odd!B1", "mixed-units", /per Dth, and the book is in therms/],
    ["=model.xlsx!Odd!B2", "bad-link", /struck through/],
    ["=model.xlsx!Odd!B3", "unrounded", /round/],
  ])("%s is refused first as %s", async (link, code, message) => {
    const odd = [
      ["WACOG per Dth", rate(4.103)],
      ["Old", { ...rate(0.4), struck: true }],
      ["Long ($/therm)", 0.4103041234],
    ];
    const [first] = (await linked(link, summary(SUMMARY, { Odd: odd })).errors()).filter(
      (each) => code !== "unrounded" || each.code === code,
    );
    expect(first).toMatchObject({ code, message: expect.stringMatching(code === "unrounded" ? /./ : message) });
  });

  test("is set from the command line, and takes the dollar sign that a plain cell lacks", async () => {
    const book = smallBook().write(
      "models/2025 model.xlsx",
      modelOf({ Rates: [["Commodity", { value: 0.42, format: "0.00000" }]] }),
    );
    await book.json("set", "25-02-G", "150", "commodity", "='models/2025 model.xlsx'!Rates!B1");
    expect(await book.json("explain", "150!commodity")).toMatchObject({
      text: "$0.42000",
      from: [{ source: { file: "models/2025 model.xlsx", cell: "Rates!B1" } }],
    });
    book.write(
      "models/2025 model.xlsx",
      modelOf({
        Rates: [
          ["Demand", 0.1],
          ["Commodity", 0.42],
        ],
      }),
    );
    expect(await book.errors()).toMatchObject([{ code: "link-moved" }]);
  });

  test("follows the workbook, says what moved, and is named in the tie-out", async () => {
    const book = linked().replace(
      HEAD,
      /expect:.*/s,
      "expect:\n  101!gas: =model.xlsx!WACOG + model.xlsx!'Rate Summary'!C4\n",
    );
    expect(await book.errors()).toEqual([]);
    book.write(MODEL, summary(SUMMARY.with(2, ["Commodity", rate(0.4521), rate(0.42)])));
    expect((await coded(book, "link-changed")).map(({ message }) => message)).toContain(
      "150!commodity, from Rate Summary!C3 of model.xlsx, was $0.41030, and is now $0.42000",
    );
    const built = await book.build("--format", "md");
    const files = Object.entries(snapshot(built.folder));
    expect(files.find(([path]) => /150/.test(path) && !/redline/.test(path))[1]).toContain("$0.42000");
    expect(files.find(([path]) => /tie-out/.test(path))[1]).toMatch(
      /150!commodity.*\$0\.42000.*model\.xlsx, Rate Summary!C3/,
    );
    await book.json("links", "--accept");
    expect(await coded(book, "link-changed")).toEqual([]);
  });

  test.each([
    ["a row", SUMMARY.toSpliced(2, 0, ["Losses", rate(0.004), rate(0.005)]), "C4"],
    ["a column", SUMMARY.map((row, at) => (at === 0 ? row : row.toSpliced(1, 0, at === 1 ? "2023" : rate(0.5)))), "D3"],
  ])("is not fooled by %s that was inserted, and can follow it", async (_, rows, address) => {
    const book = linked();
    expect(await book.errors()).toEqual([]);
    book.write(MODEL, summary(rows));
    expect(await book.errors()).toMatchObject([
      { code: "link-moved", file: GAS, hint: expect.stringContaining(`!${address}`) },
    ]);
    expect((await book.run("links", "--accept")).status).toBe(1);
    await book.json("links", "--follow");
    expect(book.read(GAS)).toContain(`'Rate Summary'!${address}`);
    expect(await book.errors()).toEqual([]);
  });

  test("whose label was reworded is accepted once", async () => {
    const book = linked();
    await book.findings();
    book.write(MODEL, summary(SUMMARY.with(2, ["Gas commodity", rate(0.4521), rate(0.4103)])));
    expect(await book.errors()).toMatchObject([{ code: "link-moved", hint: expect.stringContaining("--accept") }]);
    await book.json("links", "--accept");
    expect(await book.errors()).toEqual([]);
  });

  test("is among the files that the workbench watches, in any folder", async () => {
    const book = smallBook().write("models/model.xlsx", summary()).replace(GAS, "$0.41030", "=models/model.xlsx!WACOG");
    const bookFolder = bookFolderAt(book.folder);
    await bookFolder.book();
    const stamp = bookFolder.fingerprint();
    book.write("models/model.xlsx", summary(SUMMARY.with(2, ["Commodity", rate(0.4521), rate(0.42)])));
    expect(bookFolder.fingerprint()).not.toBe(stamp);
  });
});

describe("workpapers that read a workbook", () => {
  const csv = (book, name) =>
    book
      .read(`${DRAFT}/workpapers/${name}.csv`)
      .trim()
      .split("\n")
      .map((line) =>
        line
          .split(",")
          .map((cell) => (/^\d{4}-\d\d$/.test(cell) ? month(cell) : /^-?\d+$/.test(cell) ? Number(cell) : cell)),
      );
  const DEMAND = [
    ["Demand costs ($000)"],
    ["item", "cost"],
    ["Mainline", 1250],
    ["Storage", 240],
    ["Refund", -30],
    ["Proposed contract", 500],
  ];
  const rates = async (book) =>
    (await book.run("pga", "25-02-G", "--show")).out.match(/^150!.*/gm).map((line) => line.split(/ +/)[2]);

  function modelled(demand = DEMAND) {
    const book = copyOf("test/fixtures/workpapers-book");
    const sales = csv(book, "sales");
    const model = (rows) =>
      modelOf(
        { "Sales Forecast": sales, Demand: rows, Inputs: [["Transport", rate(0.003)]] },
        { names: { DemandCosts: "Demand!$A$3:$B$5" }, tables: { Sales: "Sales Forecast!A1:D13" } },
      );
    book
      .remove(`${DRAFT}/workpapers/sales.csv`)
      .remove(`${DRAFT}/workpapers/demand.csv`)
      .write("model.xlsx", model(demand));
    book
      .replace(PLAN, "sales: sales", "sales: model.xlsx!'Sales Forecast'")
      .replace(PLAN, "table: demand", "table: model.xlsx!Demand!A2:B5");
    return Object.assign(book.replace(PLAN, "$0.00300", "=model.xlsx!Inputs!B1"), { model });
  }

  test("take a worksheet, a range, an Excel table, a defined name and a setting", async () => {
    const book = modelled();
    expect(await rates(book)).toEqual(["$0.38366", "12.447¢"]);
    book.replace(PLAN, "'Sales Forecast'", "Sales").replace(PLAN, "Demand!A2:B5", "DemandCosts");
    book.append(PLAN, "formulas:\n  carried: =model.xlsx!Inputs!B1\n");
    expect(await rates(book)).toEqual(["$0.38366", "12.447¢"]);
    expect(await book.json("explain", "carried")).toMatchObject({ text: "$0.00300", source: { cell: "Inputs!B1" } });
  });

  test("notice a row inserted in a range, and tell which cell has changed", async () => {
    const book = modelled();
    await book.json("pga", "25-02-G");
    book.write("model.xlsx", book.model(DEMAND.with(3, ["Storage", 241])));
    expect(await coded(book, "link-changed")).toMatchObject([
      { message: expect.stringContaining("B4 from 240 to 241") },
    ]);
    book.write("model.xlsx", book.model(DEMAND.toSpliced(3, 0, ["Lateral", 112.8])));
    expect((await book.errors())[0]).toMatchObject({ code: "link-moved", hint: expect.stringContaining("A2:B6") });
    await book.json("links", "--follow");
    // $112,800 more over 11,280,000 therms is a cent, and the revenue factor is 1.0445 or thereabouts.
    const [, demand] = await rates(book);
    expect(Number.parseFloat(demand) - 12.447).toBeCloseTo(1, 0);
  });

  test("keep a confidential input out of the open record", async () => {
    const book = modelled().append(PLAN, "confidential: [transport]\n");
    await book.findings();
    expect([book.has(`${DRAFT}/workbook-links.json`), book.has(`${DRAFT}/confidential-workbook-links.json`)]).toEqual([
      false,
      true,
    ]);
  });

  test("are told once what a heading means, and its unit still counts", async () => {
    const book = modelled([[], ["item", "Tolls ($000)"], ...DEMAND.slice(2)]);
    const { status, err } = await book.run("pga", "25-02-G", "--show");
    expect([status, err.match(/^error/gm)]).toEqual([1, ["error"]]);
    expect(err).toContain("tariffwright heading 'Tolls ($000)'");
    await book.json("heading", "Tolls ($000)", "cost");
    expect(await rates(book)).toEqual(["$0.38366", "12.447¢"]);
    expect(await book.json("heading", "tolls ($000)", "--forget")).toEqual({ headings: [] });
  });

  test("once filed, give the same package with the workbook gone", async () => {
    const book = modelled();
    await book.json("pga", "25-02-G");
    await book.json("status", "25-02-G", "filed");
    const filed = snapshot((await book.build("--format", "md")).folder);
    expect(snapshot((await book.remove("model.xlsx").build("--format", "md")).folder)).toEqual(filed);
  });
});

describe("the example that takes its rates from a model of twelve worksheets", () => {
  const FILE = `${DRAFT}/gas-model.xlsx`;
  /** Inserts a row above row 7 of Summary, as Excel would store it. */
  function withRowInserted(book) {
    const parts = unzipSync(readFileSync(book.path(FILE)));
    const path = "xl/worksheets/sheet2.xml";
    const lower = (_, start, line) => `${start}${Number(line) < 7 ? line : Number(line) + 1}"`;
    const row =
      '<row r="7"><c r="B7" t="inlineStr"><is><t>Losses, per therm</t></is></c><c r="D7"><v>0.005</v></c></row>';
    const xml = strFromU8(parts[path])
      .replace(/(<row r="|<c r="[A-Z])(\d+)"/g, lower)
      .replace('<row r="8"', `${row}$&`);
    return book.write(FILE, zipSync({ ...parts, [path]: strToU8(xml) }));
  }

  test("says once that the workbook is gone", async () => {
    expect(await copyOf("tariffs/sample-workbook").remove(FILE).errors()).toMatchObject([{ code: "bad-link" }]);
  });

  test("notices an inserted row, and follows it", async () => {
    const book = withRowInserted(copyOf("tariffs/sample-workbook"));
    expect((await book.errors()).map(({ code, file }) => [code, file])).toEqual([
      ["link-moved", HEAD],
      ["link-moved", GAS],
    ]);
    await book.json("links", "--follow");
    expect(await book.findings()).toEqual([]);
  });

  test("once filed, prints and bills with the workbook changed or gone, and so does the next filing", async () => {
    const book = copyOf("tariffs/sample-workbook");
    await book.json("status", "25-02-G", "filed");
    const filed = snapshot((await book.build("--format", "md")).folder);
    for (const spoil of [() => withRowInserted(book), () => book.remove(FILE)]) {
      spoil();
      expect(snapshot((await book.build("--format", "md")).folder)).toEqual(filed);
      // $9.50 + 64 × ($0.41250 + $0.38823 + $0.12438 − $0.02488)
      expect((await book.json("bill", "101", "--usage", "64", "--advice", "25-02-G")).total).toBe("67.11");
    }
    await book.json("draft", "26-01-G", "--issued", "2026-01-02", "--effective", "2026-03-01");
    await book.json("set", "26-01-G", "150", "demand", "$0.13000");
    expect(await figure(book, "101!gas")).toBe("$0.51823");
  });
});
