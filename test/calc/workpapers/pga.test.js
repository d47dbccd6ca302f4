import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readBook } from "../../../src/book/book.ts";
import { tryFigure } from "../../../src/core/figure.ts";
import { runPga } from "../../../src/edit/pga.ts";
import { renderXlsx } from "../../../src/render/xlsx.ts";
import { smallBook, snapshot } from "../../support/books.js";
import { DRAFT, fullBook, PLAN, refusalOf, resultsOf, shown, tablePath } from "./drafts.js";

/** Worked out apart from the product, with fractions, and by bisection for the amortization rates. */
const RATES = {
  "150!commodity": "0.38366",
  "150!demand": "0.12447",
  "155!amortization": "0.02521",
  "156!surcharge": "0.01250",
  "159!decoupling": "0.00199",
};
const proposedIn = ({ rates }) => Object.fromEntries(rates.map(({ name, proposed }) => [name, proposed]));
const codesIn = (findings) => findings.map(({ code }) => code);
const leavesOf = (node) => (node.from.length > 0 ? node.from.flatMap(leavesOf) : [node]);

describe("pga", () => {
  test("--show gives every mechanism's figures and writes nothing", async () => {
    const book = fullBook();
    const before = snapshot(book.folder);
    const answer = await shown(book);
    expect(proposedIn(answer)).toEqual(RATES);
    expect(answer.results).toMatchObject({
      commodity_cost: "4603972.54",
      "account.gas.balance": "265316.02",
      "decoupling.balance": "14858.75",
      gas_cost_change: "-0.1119",
    });
    expect(answer.large_customers).toEqual([
      { customer: "Account 7001", balance: "2922.90", lump_sum: "2922.90", rate: null },
      { customer: "Account 7002", balance: "6722.07", lump_sum: null, rate: "0.02325" },
    ]);
    expect(snapshot(book.folder)).toEqual(before);
  });

  test("it writes each rate in the unit of the old one, once, and the package follows", async () => {
    const book = fullBook();
    expect(codesIn(await book.errors())).toEqual(Array(5).fill("stale-rate"));
    expect((await book.json("pga", "25-02-G")).written).toBe(true);
    expect(book.read(`${DRAFT}/schedules/150.yaml`)).toMatch(/commodity: \$0\.38366\s+demand: 12\.447¢/);
    const written = snapshot(book.folder);
    expect((await book.json("pga", "25-02-G")).written).toBe(false);
    expect(snapshot(book.folder)).toEqual(written);
    const built = await book.build("--format", "md");
    expect(built.read("advice-letter.md")).toMatch(/0\.38366 per therm, with 26\.71%[\s\S]*265,316\.02/);
  });

  test("check reports a rate that an edited table has left behind: an error in a draft, a warning once filed", async () => {
    const book = fullBook();
    await book.json("pga", "25-02-G");
    book.replace(tablePath("demand"), "1250000", "1362800");
    const stale = { code: "stale-rate", message: "150!demand is 12.447¢, but the workpapers give 13.447¢" };
    expect(await book.errors()).toMatchObject([
      { ...stale, file: PLAN, related: { file: `${DRAFT}/schedules/150.yaml` } },
    ]);
    book.replace(`${DRAFT}/filing.yaml`, "draft", "filed");
    expect(await book.findings()).toContainEqual(expect.objectContaining({ ...stale, severity: "warning" }));
    expect(codesIn(await refusalOf(book))).toEqual(["not-a-draft"]);
  });

  test("an amendment inherits the workpapers, and its own table stands in", async () => {
    const book = fullBook();
    await book.json("pga", "25-02-G");
    book
      .replace(`${DRAFT}/filing.yaml`, "draft", "filed")
      .write(
        "filings/sub/filing.yaml",
        "advice: sub\nstatus: draft\nreplaces: 25-02-G\nissued: 2025-09-25\neffective: 2025-11-01\n",
      )
      .write("filings/sub/demand.csv", "item,cost\nAll contracts,1184000\n");
    expect(proposedIn(await book.json("pga", "sub"))).toEqual({ ...RATES, "150!demand": "0.10000" });
    expect(readdirSync(book.path("filings/sub/schedules"))).toEqual(["150.yaml"]);
  });

  test("decoupling writes its own rate alone", async () => {
    const book = fullBook();
    expect(proposedIn(await book.json("decoupling", "25-02-G"))).toEqual({ "159!decoupling": "0.00199" });
    expect(readdirSync(book.path(`${DRAFT}/schedules`))).toEqual(["159.yaml"]);
  });

  test("runPga gives the changed book unsaved", async () => {
    const book = fullBook();
    const run = await runPga(await readBook(book.folder), "25-02-G");
    expect(run.book.files.unsaved.size).toBe(4);
    expect(run.changed.map(({ name }) => name)).toContain("commodity_billed");
    expect(book.has(`${DRAFT}/schedules`)).toBe(false);
  });
});

describe("the tests of a filing", () => {
  test("a surcharge takes only the room that leaves a net decrease", async () => {
    const book = fullBook().replace(PLAN, "$96,000.00", "$960,000.00");
    const { results, findings } = await book.json("pga", "25-02-G");
    // Gas falls by $0.06554 and decoupling by $0.00058, and the amortization rises by $0.03721.
    expect(results).toMatchObject({ "account.margin.rate": "0.02891", "account.margin.remainder": "737971.19" });
    expect(codesIn(findings)).toEqual(["limited-rate"]);
    expect((await book.json("explain", "schedule.101.revenue.change")).value).toBe("0.00");
  });

  test("with no decrease there is no surcharge", async () => {
    const book = fullBook().replace(tablePath("demand"), "1250000", "2250000");
    expect((await resultsOf(book))["account.margin.rate"]).toBe("0.00000");
  });

  test.each([
    ["2025-11-01", "12%", false],
    ["2025-11-02", "11%", false],
    ["2025-11-02", "12%", true],
  ])("a change of 11.19 percent effective %s, with a threshold of %s", async (effective, threshold, warns) => {
    const book = fullBook()
      .replace(`${DRAFT}/filing.yaml`, "2025-11-01", effective)
      .replace("filings/24-01-G/schedules/150.yaml", "10%", threshold);
    expect(codesIn((await shown(book)).findings)).toEqual(warns ? ["out-of-cycle"] : []);
  });

  test.each([
    ["$12,600,000", true],
    ["$13,200,000", false],
  ])("Oregon's three percent limit sees 395,652 dollars of amortizations against %s", async (revenues, warns) => {
    const book = fullBook().replace("book.yaml", "washington", "oregon").replace(PLAN, "$12,600,000", revenues);
    await book.json("pga", "25-02-G");
    expect(codesIn(await book.findings()).includes("amortization-limit")).toBe(warns);
  });
});

describe("workbooks and blanks", () => {
  test("the tables as worksheets of one workbook give the same rates, and explain names the cell", async () => {
    const book = fullBook();
    const worksheets = readdirSync(book.path(`${DRAFT}/workpapers`)).map((file) => ({
      name: file.replace(".csv", ""),
      rows: book
        .read(`${DRAFT}/workpapers/${file}`)
        .trim()
        .split("\n")
        .map((row) => row.split(",").map((text) => ({ value: tryFigure(text) ?? text }))),
    }));
    book.remove(`${DRAFT}/workpapers`).write(`${DRAFT}/inputs.xlsx`, renderXlsx(worksheets));
    expect(proposedIn(await book.json("pga", "25-02-G"))).toEqual(RATES);
    expect((await book.run("explain", "150!demand")).out).toContain(
      `$1,250,000.00 (${DRAFT}/inputs.xlsx, cell demand!B2)`,
    );
  });

  test.each(["csv", "xlsx"])("blank %s workpapers are read, and their blanks refused", async (format) => {
    const book = smallBook();
    const { written } = await book.json("pga", "25-02-G", "--blank", format);
    expect(written).toHaveLength(format === "csv" ? 7 : 2);
    const findings = await refusalOf(book);
    expect(new Set(findings.map(({ hint }) => hint))).toEqual(
      new Set(["Fill it in. A blank is never taken for zero."]),
    );
    expect((await book.json("pga", "25-02-G", "--blank")).written).toEqual([]);
  });

  test("--blank writes only the tables that are missing, with the columns and months that the workpapers need", async () => {
    const book = fullBook().remove(tablePath("decoupling"));
    expect((await book.json("pga", "25-02-G", "--blank")).written).toEqual([tablePath("decoupling")]);
    const rows = book.read(tablePath("decoupling")).trim().split("\r\n");
    expect([rows[0], rows[1], rows.at(-1)]).toEqual([
      "month,current (therms),new customers (therms),base (therms)",
      "2024-11,,,",
      "2025-06,,,",
    ]);
  });
});

describe("explain", () => {
  test("it traces a rate to the lines that were typed, with no workpapers", async () => {
    const tree = await smallBook().json("explain", "101!gas");
    expect(tree).toMatchObject({ value: "0.53470", working: "$0.41030 + $0.12440" });
    expect(leavesOf(tree).map(({ source }) => [source.file, source.line])).toEqual(
      [4, 5].map((line) => [`${DRAFT}/schedules/150.yaml`, line]),
    );
  });

  test("it gives the bills and revenue of the rate summary", async () => {
    const book = smallBook();
    expect((await book.json("explain", "schedule.111.bill.proposed")).value).toBe("1322.80");
    expect(await book.json("explain", "revenue.change", "--depth", "0")).toMatchObject({
      value: "-537492.00",
      from: [],
    });
  });

  test("it follows a bill through the workpapers to every table, and each end is an input or traced elsewhere", async () => {
    const book = fullBook();
    await book.json("pga", "25-02-G");
    const inputs = leavesOf(await book.json("explain", "schedule.101.bill.proposed")).filter(
      ({ repeated }) => !repeated,
    );
    expect(inputs.filter(({ source }) => !source)).toEqual([]);
    const files = new Set(inputs.map(({ source }) => source.file));
    const tables = readdirSync(book.path(`${DRAFT}/workpapers`));
    expect(tables.filter((name) => !files.has(`${DRAFT}/workpapers/${name}`))).toEqual(["large-customers.csv"]);
  });

  test("a rate that differs from its workpapers is traced to where it was typed", async () => {
    expect(await fullBook().json("explain", "150!commodity")).toMatchObject({
      value: "0.45210",
      from: [],
      source: { line: 5 },
    });
  });

  test("an unknown name gets the nearest", async () => {
    expect(await refusalOf(smallBook(), "explain", "commodity")).toMatchObject([
      { hint: 'Did you mean "150!commodity"?' },
    ]);
  });
});
