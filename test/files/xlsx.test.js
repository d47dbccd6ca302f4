import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { readGrids } from "../../src/files/table/table.ts";
import { refusal } from "../core/refusals.js";
import { scratch, smallBook } from "../support/books.js";
import { readTable } from "../support/tables.js";
import { number, row, workbookOf } from "./workbooks.js";

const COLUMNS = { required: ["schedule", "amount"] };
const HEADER = row("Schedule", "Amount");
const read = (sheets, more) => readTable(workbookOf(sheets, more), "t.xlsx", COLUMNS);
const amounts = async (...args) => (await read(...args)).map(({ cells }) => cells.get("amount").text);
const withCell = (cell) => [{ rows: [HEADER, row("101", cell)] }];

describe("a number reads as its format shows it, with no stored digit lost", () => {
  test.each([
    ["0.022825", "0.0000%", "2.2825%"],
    ["0.05", 10, "5.00%"],
    ["7.0000000000000007E-2", 9, "7%"],
    ["0.0725", 9, "7.25%"],
    ["5", '0.0"%"', "5.0%"],
    ["9.2210000000000001", '0.000"¢"', "9.221¢"],
    ["0.41249999999999998", '"$"#,##0.00000', "$0.41250"],
    ["0.412504", "[$$-409]0.00000", "$0.412504"],
    ["-1.2E-2", String.raw`_("$"* #,##0.00000_);[Red]_("$"* \(#,##0.00000\);_("$"* "-"??_)`, "($0.01200)"],
    ["0", 44, "$0.00"],
    ["7680000", "#,##0,", "7,680,000"],
    ["1500", '#,##0 "therms"', "1,500"],
    ["159.1", 2, "159.10"],
    ["123", "00000", "00123"],
    ["1.5E-5", "0.00E+00", "0.000015"],
    ["2500", "[>100]0;General", "2500"],
    ["0.30000000000000004", 0, "0.3"],
    ["56.180000000167638", 0, "56.18"],
    ["56.179999999701977", 0, "56.18"],
    ["1.0000000000065512E-5", 0, "0.00001"],
    ["-5.5511151231257827E-17", 0, "0"],
    ["0.33333333333333331", 0, "0.333333333333333"],
    ["3.3333333333333335E-7", 0, "0.000000333333333333333"],
    ["1.0000001", 0, "1.0000001"],
    ["39387", 14, "2007-11-01"],
    ["39387", "[$-409]mmm\\-yy;@", "2007-11-01"],
    ["39386.999999999993", "yyyy-mm-dd", "2007-11-01"],
    ["39387.5", 22, "2007-11-01 12:00:00"],
  ])("%s as %s is %s", async (stored, format, shown) => {
    expect(await amounts(withCell(number(stored, 1)), { formats: [format] })).toEqual([shown]);
  });
});

test("dates of the 1904 system fall on the same day", async () => {
  const settings = '<workbookPr date1904="true"/>';
  expect(await amounts(withCell(number(39387 - 1462, 1)), { formats: [14], settings })).toEqual(["2007-11-01"]);
});

test("a formula gives its stored result, zero and empty text among them", async () => {
  const cells = [
    "<c><f>1-1</f><v>0</v></c>",
    '<c><f t="shared" si="0"/><v>2.5</v></c>',
    '<c t="str"><f>""</f><v/></c>',
  ];
  expect(await amounts([{ rows: [HEADER, ...cells.map((cell) => row("101", cell))] }])).toEqual(["0", "2.5", ""]);
});

test("text comes whole from runs, entities and escapes, without its phonetic guide", async () => {
  const strings = "<si><r><t>R&amp;D&#160;</t></r><r><t><![CDATA[<b>]]>_x005F_x0041_</t></r><rPh><t>no</t></rPh></si>";
  expect(await amounts(withCell('<c t="s"><v>0</v></c>'), { strings })).toEqual(["R&D <b>_x0041_"]);
});

test.each([
  ["an error value", '<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', {}, /holds #DIV\/0!/],
  ["no stored result", "<c><f>A1*2</f></c>", {}, /has not been calculated/],
  ["an empty result", "<c><f>A1*2</f><v></v></c>", {}, /has not been calculated/],
  [
    "a stand-in zero",
    "<c><f>A1*2</f><v>0</v></c>",
    { settings: '<calcPr fullCalcOnLoad="1"/>' },
    /not been calculated/,
  ],
  ["a date that hides its year", number(46333, 1), { formats: [16] }, /holds 2026-11-07, but does not show its year/],
  ["a rate formatted as a date", number(0.4125, 1), { formats: [14] }, /holds 0.4125, but is formatted as a date/],
  ["a number past all bounds", number("1E+308"), {}, /no usable number/],
])("%s is refused at its cell", async (_, cell, more, message) => {
  expect(await refusal(() => read(withCell(cell), more))).toMatchObject({
    cell: "Data!B2",
    message: expect.stringMatching(message),
  });
});

test("an error in a title, a note or a total does no harm", async () => {
  const bad = '<c t="e"><v>#REF!</v></c>';
  const rows = [row(bad), row("Schedule", "Amount", "Notes"), row("101", number(5), bad), row("Total", bad)];
  expect(await amounts([{ rows }])).toEqual(["5"]);
});

test("a merged title is passed over, but a value merged over two rows is refused", async () => {
  const rows = [row("Usage"), HEADER, row("101", number(5)), row("111")];
  const merged = (range) => [{ rows, after: `<mergeCells><mergeCell ref="${range}"/></mergeCells>` }];
  expect(await amounts(merged("A1:XFD1"))).toEqual(["5", ""]);
  expect(await refusal(() => read(merged("B3:B4")))).toMatchObject({
    cell: "Data!B4",
    hint: expect.stringMatching(/Unmerge/),
  });
});

test("a hidden row with data is refused once", async () => {
  const rows = [HEADER, row("101", number(5)), row("111", number(6)).replace("<row>", '<row hidden="1">')];
  await expect(read([{ rows }])).rejects.toMatchObject({ findings: [{ cell: "Data!A3" }] });
  await expect(read([{ rows }])).rejects.toThrow(/hidden or filtered/);
});

test("the table is found on any worksheet in view, and two of them are not chosen between", async () => {
  const table = (name, amount, state) => ({ name, state, rows: [HEADER, row("101", number(amount))] });
  const cover = { name: "Cover", rows: [row("Workpapers")] };
  expect(await amounts([cover, table("Old", 1, "hidden"), table("New", 2)])).toEqual(["2"]);
  expect((await refusal(() => read([table("Old", 1), table("New", 2)]))).message).toMatch(/Both "Old" and "New"/);
  expect((await refusal(() => read([cover, table("Old", 1, "veryHidden")]))).message).toMatch(/hidden worksheet "Old"/);
});

test("cells keep their addresses past gaps, prefixes and rows that are only formatted", async () => {
  const rows = [
    HEADER,
    "<x:row r='7'><x:c r='A7'><x:v>101</x:v></x:c></x:row>",
    '<row r="1048576"><c r="XFD1048576" s="0"/></row>',
  ];
  const [only] = await read([{ rows }]);
  expect(only.cells.get("schedule")).toMatchObject({ text: "101", place: { cell: "Data!A7" } });
  expect(only.cells.get("amount")).toMatchObject({ text: "", place: { cell: "Data!B7" } });
});

test("what is no workbook is named for what it is", async () => {
  const message = async (bytes, file) => (await refusal(() => readGrids(bytes, file))).message;
  const word =
    '<Relationships><Relationship Id="a" Type="x/officeDocument" Target="word/document.xml"/></Relationships>';
  expect(await message(workbookOf([], { parts: { "_rels/.rels": word } }), "t.xlsx")).toMatch(/not an .xlsx workbook/);
  expect(await message(Buffer.from("<html><table>"), "t.xls")).toMatch(/web page/);
  expect(await message(Buffer.from("a,b\n"), "t.xlsx")).toMatch(/not a Word or Excel file/);
  const entity = '<!DOCTYPE a [<!ENTITY e "x">]><sst/>';
  expect(await message(workbookOf([{ rows: [] }], { parts: { "xl/sharedStrings.xml": entity } }), "t.xlsx")).toMatch(
    /damaged/,
  );
});

test("determinants in a workbook give the package that the CSV file gives", async () => {
  const [plain, book] = [smallBook(), smallBook()];
  const csv = "filings/25-02-G/determinants.csv";
  const lines = book.read(csv).trim().split("\n");
  const rows = lines.map((line) => row(...line.split(",").map((cell) => (/^\d/.test(cell) ? number(cell) : cell))));
  book.remove(csv).write(csv.replace(".csv", ".XLSX"), workbookOf([{ rows }]));
  book.write("filings/25-02-G/~$determinants.xlsx", "lock");
  const summary = async (each) => (await each.build("--format", "md")).read("rate-summary.md");
  expect(await summary(book)).toBe(await summary(plain));
});

const lacksOffice = spawnSync("soffice", ["--version"]).error !== undefined && process.env.CI !== "true";

test.skipIf(lacksOffice)("workbooks saved by LibreOffice read as they were typed", async () => {
  const folder = scratch();
  const typed = [
    ["5.25%", "5.25%"],
    ["$1,234.50", "$1,234.50"],
    ["11/1/2007", "2007-11-01"],
    ["=0.1+0.2", "0.3"],
    ["=2-2", "0"],
    ["=3336656.29-3336600.11", "56.18"],
    ["R&D <é>", "R&D <é>"],
    ["=1/0", "#DIV/0!"],
  ];
  writeFileSync(join(folder, "typed.csv"), typed.map(([cell]) => `"${cell}"\n`).join(""));
  const spaces = ["office", "table", "text", "style", "datastyle"].map(
    (name) => `xmlns:${name}="urn:oasis:names:tc:opendocument:xmlns:${name}:1.0"`,
  );
  const word = (content, more = "") =>
    `<table:table-cell office:value-type="string" ${more}><text:p>${content}</text:p></table:table-cell>`;
  const day = '<table:table-cell table:style-name="day" office:value-type="date" office:date-value="2007-11-01"/>';
  writeFileSync(
    join(folder, "mac.fods"),
    `<?xml version="1.0"?><office:document ${spaces.join(" ")} office:mimetype="application/vnd.oasis.opendocument.spreadsheet">
    <office:automatic-styles><datastyle:date-style style:name="year"><datastyle:year/></datastyle:date-style><style:style style:name="day" style:family="table-cell" style:data-style-name="year"/></office:automatic-styles><office:body><office:spreadsheet>
    <table:calculation-settings><table:null-date table:date-value="1904-01-01"/></table:calculation-settings><table:table table:name="Use">
    <table:table-row>${day}${word("both", 'table:number-rows-spanned="2"')}</table:table-row>
    <table:table-row>${word("below")}<table:covered-table-cell/></table:table-row>
    <table:table-row table:visibility="collapse">${word("unseen")}</table:table-row>
    </table:table></office:spreadsheet></office:body></office:document>`,
  );
  const convert = (file, ...more) => {
    const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile"))}`;
    execFileSync("soffice", [profile, "--headless", ...more, "--convert-to", "xlsx", file], {
      cwd: folder,
      stdio: "pipe",
    });
    return readGrids(readFileSync(join(folder, file.replace(/\..*/, ".xlsx"))), file);
  };
  const [first] = await convert("typed.csv", "--infilter=CSV:44,34,76,1,,1033,false,true,false,false,false,0,true");
  expect(first.rows.map(([cell]) => cell.text)).toEqual(typed.map(([, shown]) => shown));
  const [{ rows }] = await convert("mac.fods");
  expect(rows[0][0].text).toBe("2007-11-01");
  expect(rows[1][1].fault.message).toMatch(/merged/);
  expect(rows[2][0].fault.message).toMatch(/hidden/);
});
