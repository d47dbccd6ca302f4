import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { cellIn, figureIn, readGrids } from "../../src/files/table/table.ts";
import { refusal } from "../core/refusals.js";
import { readTable } from "../support/tables.js";

const COLUMNS = { required: ["schedule", "annual use", "rate"], optional: ["name"] };
const read = (content) => readTable(Buffer.from(content), "t.csv", COLUMNS);
const values = async (content) =>
  (await read(content)).map((row) => [
    cellIn(row, "schedule").text,
    figureIn(row, "annual use").value.toFixed(),
    figureIn(row, "rate").value.toFixed(),
  ]);

const HEADER = "schedule,annual use,rate\n";
const CLEAN = `${HEADER}101,7680000,0.4125\n111,1500,-0.012\n`;

test.each([
  ["a byte-order mark and CRLF", `\uFEFF${CLEAN.replaceAll("\n", "\r\n")}`],
  ["CR alone and no last line end", CLEAN.trim().replaceAll("\n", "\r")],
  ["UTF-16 with tabs", iconv.encode(CLEAN.replaceAll(",", "\t"), "utf-16le", { addBOM: true })],
  ["UTF-16 with no mark", iconv.encode(CLEAN, "utf-16be")],
  ["Windows-1252", iconv.encode(CLEAN.replace("0.4125", "41.25¢").replace("-", "–"), "windows-1252")],
  ["semicolons", CLEAN.replaceAll(",", ";")],
  ["bars", CLEAN.replaceAll(",", "|")],
  ["sep=;", `sep=;\n${CLEAN.replaceAll(",", ";")}`],
  ["semicolons and decimal commas", "schedule;annual use;rate\n101;7.680.000;0,4125\n111;1.500;(0,012)\n"],
  ["decimal commas and spaces", "schedule;annual use;rate\n101;7\u00A0680\u00A0000;41,25 %\n111;1 500;-0,012\n"],
  ["semicolons and points", "Use, 2025\nschedule;annual use;rate\n101;7,680,000;0.4125\n111;1,500;-0.012\n"],
  [
    "tabs under titles",
    "Gas, firm\nJuly 1, 2025\nschedule\tannual use\trate\n101\t7,680,000\t0.4125\n111\t1,500\t-0.012",
  ],
  ["tabs as padding", CLEAN.replaceAll(",", ",\t")],
  ["figures as printed", `${HEADER}101," 7,680,000 ", $0.4125\u00A0\n111, "1,500",−$0.012\n`],
  ["headers in another order, case and spacing", "RATE,Annual_Use: , Schedule\n0.4125,7680000,101\n-0.012,1500,111\n"],
  ["titles, blanks, totals and a source", `Use; firm,,\n,,\n${CLEAN}\n,,\nTotal,7681500,\nSource: billing system\n`],
  ["a total of all schedules", `${CLEAN}101 Total,7680000,1\nTotal all schedules,7681500,1\n`],
  ["a total in a later column", "rate,annual use,schedule\n0.4125,7680000,101\n-0.012,1500,111\n,7681500,Total\n"],
  ["the header over again", CLEAN.replace("111", `${HEADER}111`)],
  ["an empty first column and last", CLEAN.replace(/^(.+)$/gm, ",$1,")],
  ["a comma after each row", CLEAN.replace(/\d$/gm, "$&,")],
  ["notes with quotes", 'schedule,annual use,rate,Notes\n101,7680000,0.4125,6" main\n111,1500,-0.012,"a, ""b""\nc"\n'],
  ["cells kept as text", CLEAN.replace("101", '="101"')],
  ["a million empty rows", CLEAN + ",,\n".repeat(1_000_000)],
])("%s read like a clean file", async (_, content) => {
  expect(await values(content)).toEqual([
    ["101", "7680000", "0.4125"],
    ["111", "1500", "-0.012"],
  ]);
});

test.each([
  ["schedule;annual use;rate\n101;1,500;2\n", 2, /comma of "1,500" could mark thousands or decimals/],
  ["schedule;annual use;rate\n101;1.500;2\n", 2, /point of "1.500" could mark/],
  ["schedule;annual use;rate\n101;12.5;2\n111;3;0,41\n", 3, /"0,41" marks decimals with a comma, but "12.5" in row 2/],
  [`${HEADER}101,1500,"0,41"\n`, 2, /"0,41" is not a figure/],
  [`${HEADER}101,1,500,0.41\n`, 2, /no heading/],
  [`${HEADER}101,10,000\n`, 2, /10,000 could be one figure or two cells/],
  [`${HEADER}111,2,3\n101,1,500,\n`, 3, /1,500 could be one figure/],
  ["schedule,rate,annual use,notes\n101,0.41,1,500\n", 2, /1,500 could be one figure/],
  [`${HEADER}"a\nb",1,2\n101,"1500,0.41\n111,"2",3\n`, 4, /quotes in this row do not pair up/],
  [`${HEADER}101,,0.41\n`, 2, /has no "annual use"/],
  [`${HEADER}101,1500\n`, 2, /has no "rate"/],
  ["Title\nschedule,annual use (Dth),rate\n", 2, /lacks "annual use"/],
  ["schedule,annual use,rate,Rate\n", 1, /"Rate" is there twice/],
  ["schedule,annual use,rate,__proto__\n", 1, /"__proto__" is not known/],
  ["\n", 1, /The table is empty/],
])("%j is refused on line %i", async (content, line, message) => {
  expect(await refusal(() => values(content))).toMatchObject({ line, message: expect.stringMatching(message) });
});

test("a figure named total, and an account that starts with the word, are data", async () => {
  expect(await read("name,schedule,annual use,rate\ntotal,150,1,2\n,Total Wine,1,2\n")).toHaveLength(2);
});

test("a fault that runs down a column is told once, with how far it goes", async () => {
  const { findings } = await read(HEADER + "101,1,2,3\n".repeat(500)).catch((thrown) => thrown);
  expect(findings).toMatchObject([{ line: 2, message: expect.stringMatching(/499 more cells, up to row 501/) }]);
});

test("any cells that are quoted by the usual rules come back as they were", async () => {
  const cell = fc.string({ unit: fc.constantFrom(...'ab1 ,;"\n\t'), maxLength: 8 }).map((text) => text.trim());
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(cell, cell), { maxLength: 6 }),
      fc.constantFrom(",", "\t"),
      async (body, mark) => {
        const rows = [["a", "b"], ...body];
        const lines = rows.map((row) => row.map((text) => `"${text.replaceAll('"', '""')}"`).join(mark));
        const [grid] = await readGrids(Buffer.from(lines.join("\r\n")), "t.csv");
        expect(grid.rows.map((row) => row.map(({ text }) => text))).toEqual(rows);
      },
    ),
    { seed: 2, numRuns: 300 },
  );
});
