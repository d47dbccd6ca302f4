import { expect, test } from "vitest";
import { textOfBlocks } from "../../src/document/words.ts";
import { imported } from "./support.js";

const RATES = "MONTHLY RATE:\nBasic Charge    $7.00 per month";
const DATED = "Advice No. 31    Issued May 1, 2024    Effective June 1, 2024";
const page = (head, body = RATES, foot = DATED) => `Ridge Gas Company\n${head}\n\n${body}\n\n${foot}\n`;
const read = (...pages) => imported({ "a.txt": pages.join("\f") }, "general");
const listed = ({ sheets }) => sheets.map(({ sheet, schedule, revision }) => [sheet, schedule, revision]);

test.each([
  [
    "M.D.P.U. No. 6.3\nCancels M.D.P.U. No. 6.2\nSheet 1 of 1\nHome Heating\nClassification No. R-4",
    ["R-4-1", "R-4", 3],
  ],
  ["PSC NO: 2 GAS    LEAF: 61\nREVISION: 9\nSUPERSEDING REVISION: 8\n\nSERVICE CLASSIFICATION NO. 2", ["61", "2", 9]],
  ["Fifth Revised Pg. No. 18\n\nSCHEDULE 3", ["18", "3", 5]],
  ["SHEET NO. 27.00 Rev. 11\n\nSCHEDULE 3", ["27.00", "3", 11]],
  ["SECOND REVISED RATE NO. 14\nCANCELING FIRST REVISED RATE NO. 14\nFARM SERVICE\nPage 1 of 1", ["14-1", "14", 2]],
  ["Two Hundred and Thirty-First Revised Sheet No. 8\n\nSCHEDULE 3", ["8", "3", 231]],
  ["Fourth Revised Sheet No. LVS 2\n\nLarge Volume Service (LVS)", ["LVS 2", "LVS", 4]],
])("the header %j", async (head, sheet) => {
  expect(listed((await read(page(head))).report)).toEqual([sheet]);
});

test("pages that are numbered within each schedule are all kept", async () => {
  const pages = ["41", "42"].flatMap((schedule, at) =>
    [1, 2].map((number) =>
      page(
        `Rate Schedule No. ${schedule}    ${["First", "Third"][at]} Revised Page ${number} of 2`,
        number === 1 ? RATES : "Bills fall due in ten days.",
      ),
    ),
  );
  expect(listed((await read(...pages)).report)).toEqual([
    ["41-1", "41", 1],
    ["41-2", "41", 1],
    ["42-1", "42", 3],
    ["42-2", "42", 3],
  ]);
});

test("a title without the word Schedule names its sheets, and one that mentions a schedule does not join it", async () => {
  const { report } = await read(
    page("Original Sheet No. 4\n\nWINTER SUPPLY\nCHARGE FOR CUSTOMERS ON\nRATE SCHEDULE FS HEATING USE"),
    page("Original Sheet No. 5\n\nFARM SERVICE (FS)"),
    page("Original Sheet No. 6\n\nFARM SERVICE (FS) (Continued)", "Bills fall due in ten days."),
  );
  expect(listed(report).map(([, schedule]) => schedule)).toEqual(["4", "FS", "FS"]);
  expect(report.schedules.find(({ schedule }) => schedule === "FS").title).toBe("FARM SERVICE (FS)");
});

test("a sheet with no advice number or issue date prints none", async () => {
  const { sheets } = await read(
    page("Original Sheet No. 1\n\nSCHEDULE 1", RATES, "Effective: March 1, 2015"),
    page("Original Sheet No. 2\n\nSCHEDULE 2"),
  );
  expect(textOfBlocks(sheets[1].page.footer)).toBe("Effective: March 1, 2015");
});

test("a summary sheet that names no schedule is kept beside one that does", async () => {
  const { report } = await read(
    `Gas Summary Sheet No. S-1\nEffective 06/01/2024\n\nPRICE SUMMARY\n\n${RATES}\n`,
    `Gas Summary Sheet No. S-2\nEffective 06/01/2024\n\nSCHEDULE 12\nSAFETY RIDER\n\n${RATES}\n`,
  );
  expect([report.sheets.map(({ sheet }) => sheet), report.setAside]).toEqual([["S-1", "S-2"], []]);
});
