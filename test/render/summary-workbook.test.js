import { expect, test } from "vitest";
import { readGrids } from "../../src/files/table/table.ts";
import { smallBook } from "../support/books.js";
import { all, partsOf } from "./read-docx.js";

const FILE = "rate-summary.xlsx";

async function worksheetsOf(book, ...more) {
  const grids = await readGrids((await book.build("--format", "xlsx", ...more)).bytes(FILE), FILE);
  return new Map(grids.map(({ worksheet, rows }) => [worksheet, rows.map((row) => row.map(({ text }) => text))]));
}

test("figures are numbers with their formats, and a schedule's number is text", async () => {
  const parts = partsOf((await smallBook().build("--format", "xlsx")).bytes(FILE));
  const styles = all(all(parts["xl/styles.xml"], "cellXfs")[0], "xf").map(({ attributes }) => attributes.numFmtId);
  const codes = new Map(
    all(parts["xl/styles.xml"], "numFmt").map(({ attributes }) => [attributes.numFmtId, attributes.formatCode]),
  );
  const shown = (cell) =>
    cell.attributes.t
      ? all(cell, "t")[0].children[0]
      : [all(cell, "v")[0].children[0], codes.get(styles[cell.attributes.s]).split(/;-/)[0].replaceAll("&#34;", "")];
  const rows = all(parts["xl/worksheets/sheet4.xml"], "row").map((row) => all(row, "c").map(shown));
  // 9.50 + 64 × (0.41250 + 0.57085 − 0.01200), and with 0.53470 − 0.02350.
  expect(rows.find(([first]) => first === "Residential")).toEqual([
    "Residential",
    "101",
    ["64", "#,##0"],
    ["71.67", "$#,##0.00"],
    ["68.62", "$#,##0.00"],
    ["-3.05", "$#,##0.00"],
    ["-0.0426", "#,##0.00%"],
  ]);
});

test("each table of the summary has a worksheet, which names the filing", async () => {
  const worksheets = await worksheetsOf(smallBook());
  expect([...worksheets.keys()]).toEqual([
    "Change per therm",
    "Present and proposed rates",
    "Annual revenue",
    "Typical monthly bills",
    "Monthly bills by use",
  ]);
  for (const rows of worksheets.values()) expect(rows[2][0]).toContain("Advice No. 25-02-G");
});

test("a proof says so on every worksheet", async () => {
  const worksheets = await worksheetsOf(smallBook(), "--proof");
  expect([...worksheets.values()].map((rows) => rows[0][0])).toEqual(Array(5).fill("PROOF"));
});

test("a book's own template gives names that Excel allows", async () => {
  const long = "Rates and/or charges of every kind there is";
  const template = `## ${long}\n\nOne.\n\n## ${long}\n\nTwo.\n\n## History\n\nThree.\n\n## ?\n\nFour.\n`;
  const worksheets = await worksheetsOf(smallBook().write("templates/rate-summary.hbs", template));
  expect([...worksheets.keys()]).toEqual([
    "Rates and or charges of every k",
    "Rates and or charges of every 2",
    "History 2",
    "Table",
  ]);
});

test("there is no workbook of the summary unless it is asked for", async () => {
  expect((await smallBook().build()).files.map(({ path }) => path)).not.toContain(FILE);
});
