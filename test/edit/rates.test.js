import { readFileSync, writeFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { tryFigure } from "../../src/core/figure.ts";
import { readGrids } from "../../src/files/table/table.ts";
import { renderXlsx } from "../../src/render/xlsx.ts";
import { converted, NO_OFFICE, OFFICE_TIMEOUT } from "../render/office.js";
import { smallBook, snapshot } from "../support/books.js";

const DRAFT = "filings/25-02-G/schedules";

/** The small book, with a schedule of all that a spreadsheet is apt to spoil. */
function awkwardBook() {
  return smallBook().write(
    "filings/24-01-G/schedules/159.10.yaml",
    `schedule: 159.10
title: Fees
values:
  cents: 9.220¢
  share: 2.2825%
  bare: $.94760
  credit: $(0.01500)
  tiny: $0.00001
  volume: 10000
  huge: $123,456,789,012,345.67
  third: =credit / 7
  rounded: =round(third,   5)
sheets:
  159.10:
    text: "{{cents}} {{share}} {{bare}} {{credit}} {{tiny}} {{volume}} {{huge}} {{rounded}}"
`,
  );
}

/** An exported table as rows of text, to edit and hand back. */
async function tableOf(book) {
  const path = book.path("../rates.csv");
  await book.json("rates", "--out", path, "--force");
  const rows = parse(readFileSync(path), { bom: true });
  const table = {
    rows,
    row: (full) => rows.find(([schedule, name]) => `${schedule.replace("Schedule ", "")}!${name}` === full),
    edit(full, cells) {
      for (const [column, text] of Object.entries(cells)) table.row(full)[rows[0].indexOf(column)] = text;
      return table;
    },
    without(column) {
      const at = rows[0].indexOf(column);
      for (const row of rows) row.splice(at, 1);
      return table;
    },
    take: (...more) =>
      take(book, "edited.csv", rows.map((row) => row.map((text) => `"${text}"`).join(",")).join("\n"), ...more),
    /** As Excel holds what is typed into it: whatever reads as a figure is a number. */
    takeWorkbook() {
      const cell = (text, at) => ({ value: (at > 2 && !text.includes("¢") && tryFigure(text)) || text });
      return take(book, "edited.xlsx", renderXlsx([{ name: "Rates", rows: rows.map((row) => row.map(cell)) }]));
    },
  };
  return table;
}

async function take(book, name, content, ...more) {
  writeFileSync(book.path(`../${name}`), content);
  const before = snapshot(book.folder);
  const { status, out } = await book.run("--json", "rates", "--from", book.path(`../${name}`), ...more);
  const wrote = JSON.stringify(snapshot(book.folder)) !== JSON.stringify(before);
  return { status, wrote, ...JSON.parse(out) };
}

const NOTHING = { status: 0, wrote: false, figures: [], findings: [] };

test("a table lists each figure, present and proposed, with its formula", async () => {
  const table = await tableOf(awkwardBook());
  expect(table.rows[0]).toEqual(["Schedule", "Name", "Label", "Present", "Proposed", "Formula", "Exported"]);
  expect(table.row("150!commodity").slice(2, 6)).toEqual(["Commodity", "0.45210", "0.41030", ""]);
  expect(table.row("150!total").slice(3, 6)).toEqual(["0.57085", "0.53470", "'=commodity + demand"]);
  expect(table.row("155!amortization")[4]).toBe("-0.02350");
  expect(table.row("159.10!cents").slice(0, 5)).toEqual(["Schedule 159.10", "cents", "Cents", "9.220¢", "9.220¢"]);
  expect(table.row("159.10!share")[4]).toBe("'2.2825%");
});

test.each(["csv", "xlsx"])("an unedited .%s table changes nothing", async (format) => {
  const book = awkwardBook();
  await book.json("rates", "--out", book.path(`../rates.${format}`));
  expect(await take(book, `back.${format}`, readFileSync(book.path(`../rates.${format}`)))).toMatchObject(NOTHING);
});

test("nor does one whose numbers Excel has rewritten", async () => {
  const table = await tableOf(awkwardBook());
  table.edit("101!basic", { Present: "9.5", Proposed: "9.5" }).edit("150!commodity", { Proposed: "$0.4103000 " });
  table.edit("159.10!tiny", { Proposed: "1E-05" }).edit("159.10!volume", { Proposed: "10,000.00" });
  expect(await table.take()).toMatchObject(NOTHING);
});

describe.skipIf(NO_OFFICE)("after LibreOffice has saved it", { timeout: OFFICE_TIMEOUT }, () => {
  // Commas, double quotes and UTF-8. On opening, dates, percents and dollars are detected, as Excel detects them.
  const CSV = "Text - txt - csv (StarCalc):44,34,76";
  test.each([
    ["xlsx", "xlsx"],
    ["xlsx", "csv"],
    ["csv", "xlsx"],
    ["csv", "csv"],
  ])("from .%s to .%s, a table changes nothing", async (from, to) => {
    const [book, name] = [awkwardBook(), `rates.${from}`];
    await book.json("rates", "--out", book.path(`../${name}`));
    const bytes = readFileSync(book.path(`../${name}`));
    const opening = from === "csv" ? [`--infilter=${CSV},1,,1033,false,true`] : [];
    const saved = converted({ [name]: bytes }, to === "csv" ? `csv:${CSV}` : to, ...opening)[name];
    expect(saved.equals(bytes)).toBe(false);
    expect(await take(book, `saved.${to}`, saved)).toMatchObject(NOTHING);
  });
});

test.each([
  ["150!commodity", "0.42", "commodity: $0.42000"],
  ["150!commodity", "$0.4", "commodity: $0.40000"],
  ["150!commodity", "0", "commodity: $0.00000"],
  ["101!basic", "10", "rate: $10.00"],
  ["155!amortization", "-0.03", "rate: ($0.03000)"],
  ["155!amortization", "0.03", "rate: $0.03000"],
  ["111!delivery.block2.size", "1800", "size: 1,800"],
  ["159.10!cents", "9.5¢", "cents: 9.500¢"],
  ["159.10!share", "2.5%", "share: 2.5000%"],
  ["159.10!bare", "0.9", "bare: $.90000"],
  ["159.10!credit", "-0.02", "credit: $(0.02000)"],
  ["159.10!volume", "12,000", "volume: 12000"],
])("%s edited to %s keeps its form: %s", async (full, Proposed, written) => {
  for (const way of ["take", "takeWorkbook"]) {
    const book = awkwardBook();
    const table = (await tableOf(book)).edit(full, { Proposed });
    expect(await table[way]()).toMatchObject({ status: 0, wrote: true, findings: [] });
    expect(book.read(`${DRAFT}/${full.split("!")[0]}.yaml`)).toContain(written);
    expect(await table[way]()).toMatchObject(NOTHING);
  }
});

test("what follows from an edit is reported, and a dry run writes nothing", async () => {
  const table = (await tableOf(smallBook())).edit("150!commodity", { Proposed: "0.42" });
  const { figures, wrote } = await table.take("--dry-run");
  expect(wrote).toBe(false);
  expect(figures.find(({ name }) => name === "101!gas")).toMatchObject({ before: "0.53470", after: "0.54440" });
});

test.each([
  ["150!commodity", { Proposed: "" }, "bad-figure", 5, "is not a figure"],
  ["150!commodity", { Proposed: "0,42" }, "bad-", 5, "0,42"],
  ["150!commodity", { Proposed: "0.420004567" }, "bad-figure", 5, "more places"],
  ["150!commodity", { Proposed: "$0.41 " }, "bad-figure", 5, "may have been rounded"],
  ["150!commodity", { Proposed: "=demand" }, "bad-figure", 5, "is a formula"],
  ["150!commodity", { Name: "comodity" }, "unknown-name", 2, "comodity"],
  ["150!demand", { Name: "commodity" }, "duplicate", 2, "also in row"],
  ["150!commodity", { Schedule: "15" }, "unknown-schedule", 1, "15"],
  ["150!commodity", { Exported: "0.41" }, "bad-table", 7, "cannot be read"],
  ["150!commodity", { Formula: "#NAME?" }, "bad-", 6, "#NAME?"],
  ["150!commodity", { Formula: "'=total - demand" }, "cycle", 6, "depend on one another"],
  ["150!commodity", { Formula: "'=demnad" }, "unknown-name", 6, "demnad"],
  ["159.10!share", { Proposed: "2.28%" }, "bad-figure", 5, "may have been rounded"],
  ["159.10!share", { Proposed: "2.5" }, "bad-figure", 5, "no unit"],
  ["159.10!cents", { Proposed: "9.5" }, "bad-figure", 5, "no unit"],
  ["111!delivery.block1.size", { Proposed: "0" }, "bad-charge", 5, "size of a block"],
  ["150!total", { Proposed: "0.6" }, "cannot-edit", 5, "=commodity + demand, which gives $0.53470"],
  ["150!total", { Formula: "" }, "cannot-edit", 6, "has been cleared"],
  ["101!gas", { Formula: "", Proposed: "0.6" }, "cannot-edit", 5, "is worked out as"],
])("%s with %j is refused at its cell, and no other row is taken", async (full, cells, code, column, words) => {
  const table = (await tableOf(awkwardBook()))
    .edit("101!basic", { Proposed: "11" })
    .edit("159.10!volume", { Proposed: "5" });
  const line = table.rows.indexOf(table.row(full)) + 1;
  const { status, wrote, findings } = await table.edit(full, cells).take();
  expect({ status, wrote }).toEqual({ status: 1, wrote: false });
  expect(findings).toMatchObject([{ line, column, code: expect.stringContaining(code) }]);
  expect(findings[0].message).toContain(words);
  expect(findings[0].file).toMatch(/edited\.csv$/);
});

test("every fault is told in one run, and in a workbook by its cell", async () => {
  const table = (await tableOf(smallBook())).edit("101!basic", { Proposed: "ten" });
  const { findings } = await table.edit("101!delivery", { Formula: "=gas * 2" }).takeWorkbook();
  expect(findings.map(({ cell, message }) => `${cell} ${message.split(":")[0]}`)).toEqual([
    "Rates!E2 Row 2, Proposed",
    "Rates!F3 Row 3, Formula",
  ]);
});

test("a total that the spreadsheet works out again stays a formula", async () => {
  const book = smallBook();
  const table = (await tableOf(book))
    .edit("150!commodity", { Proposed: "0.42" })
    .edit("150!total", { Proposed: "0.5444" });
  expect(await table.take()).toMatchObject({ status: 0, findings: [] });
  expect(book.read(`${DRAFT}/150.yaml`)).not.toContain("total");
});

test("a formula can be given, and gives way to a figure only with a warning", async () => {
  const book = smallBook();
  await (await tableOf(book)).edit("150!demand", { Formula: "'=round(commodity / 3, 5)" }).take();
  expect((await tableOf(book)).row("150!demand")[4]).toBe("0.13677");

  const { findings } = await (await tableOf(book)).edit("150!demand", { Formula: "", Proposed: "0.13" }).take();
  expect(findings).toMatchObject([{ severity: "warning", message: expect.stringContaining("no longer follows") }]);
  expect(book.read(`${DRAFT}/150.yaml`)).toContain("demand: $0.13000");
});

test("a table without its Formula column leaves the formulas alone", async () => {
  expect(await (await tableOf(smallBook())).without("Formula").take()).toMatchObject(NOTHING);
});

test("an edit of the present figure is pointed out", async () => {
  const taken = await (await tableOf(smallBook())).edit("101!basic", { Present: "11" }).take();
  expect(taken).toMatchObject({ wrote: false, findings: [{ severity: "warning", line: 2, column: 4 }] });
});

describe("a table exported before the draft changed", () => {
  async function overtaken() {
    const book = smallBook();
    const table = await tableOf(book);
    await book.json("set", "25-02-G", "150", "commodity", "$0.39000");
    return { book, table };
  }

  test("gives its own edits, and says what the draft keeps", async () => {
    const { book, table } = await overtaken();
    const { findings } = await table.edit("150!demand", { Proposed: "0.13" }).take();
    expect(findings).toMatchObject([{ code: "stale-copy", severity: "warning", line: 17 }]);
    expect(book.read(`${DRAFT}/150.yaml`)).toContain("commodity: $0.39000\n  demand: $0.13000");
  });

  test("is refused where both changed one figure", async () => {
    const { table } = await overtaken();
    const taken = await table.edit("150!commodity", { Proposed: "0.42" }).take();
    expect(taken).toMatchObject({ status: 1, wrote: false, findings: [{ code: "stale-copy", line: 17, column: 5 }] });
  });

  test("is refused when its Exported column has been deleted", async () => {
    const { table } = await overtaken();
    const { status, wrote, findings } = await table.without("Exported").take();
    expect({ status, wrote }).toEqual({ status: 1, wrote: false });
    expect(findings).toMatchObject([{ code: "stale-copy", line: 17 }]);
  });
});

test("a table of one's own needs three columns", async () => {
  const book = smallBook();
  const { figures } = await take(book, "own.csv", "name;proposed;schedule\nbasic;$11.00;101\n");
  expect(figures).toMatchObject([{ name: "101!basic", before: "9.50", after: "11.00" }]);
});

test("a workbook holds dollars and percents as numbers", async () => {
  const book = awkwardBook();
  await book.json("rates", "--out", book.path("../rates.xlsx"));
  const [{ rows }] = await readGrids(readFileSync(book.path("../rates.xlsx")), "rates.xlsx");
  const proposed = (name) => rows.find((row) => row[1].text === name)[4].text;
  expect(["bare", "share", "cents", "huge"].map(proposed)).toEqual([
    expect.stringMatching(/^\$?0\.94760?$/),
    "2.2825%",
    "9.220¢",
    "$123,456,789,012,345.67",
  ]);
});

test("an export replaces an edited table only with --force, and needs a draft", async () => {
  const book = smallBook().write("../rates.csv", "my edits");
  expect((await book.run("rates", "--out", book.path("../rates.csv"))).status).toBe(1);
  expect(book.read("../rates.csv")).toBe("my edits");
  expect((await book.run("rates", "24-01-G", "--out", book.path("../other.csv"))).err).toContain("not-a-draft");
});

test.each([[["--out", "a.pdf"]], [["--out", "a.csv", "--from", "a.csv"]], [["--out", "a.csv", "--dry-run"]]])(
  "rates %j is a wrong call",
  async (args) => expect((await smallBook().run("rates", ...args)).status).toBe(2),
);
