import { expect, test } from "vitest";
import { copyOf } from "../../support/books.js";

const washington = () => copyOf("tariffs/avista-wa");

async function sheetIn(advice, sheet) {
  return (await washington().build(advice, "--format", "md")).read(`sheets/${sheet}.md`);
}

test("the substitute Sheet 159 of 2008 keeps its number, cancels the sheet in force and has C on its margin", async () => {
  const sheet = await sheetIn("08-01-G Substitute", "159");
  expect(sheet).toMatch(/Substitute First Revision Sheet 159.*canceling.*Substitute Original Sheet 159/);
  expect(sheet).toContain("$0.00257 | per therm | **(I)**");
  expect(sheet).toMatch(/\$0\.21748.* \*\*\(C\)\*\*$/m);
  expect(sheet).toMatch(/Issued January 18, 2008.*February 18, 2008/s);
});

test("Sheet 159 of 2014 has I on a rebate that ends", async () => {
  const sheet = await sheetIn("14-03-G", "159");
  expect(sheet).toContain("$0.00000 | per therm | **(I)**");
  expect(sheet).toMatch(/\$0\.30662.*45%.*Issued August 29, 2014.*November 1, 2014/s);
});

test("the sheets of 2009 have the filed rates, their I and the order's footnote", async () => {
  const built = await washington().build("08-09-G", "--format", "md");
  expect(built.sheets.map(({ sheet, symbols }) => [sheet, symbols])).toEqual([
    ["132", ["I"]],
    ["150", ["I"]],
  ]);
  const [interruptible, gasCost] = [built.read("sheets/132.md"), built.read("sheets/150.md")];
  for (const rate of ["$0.98882", "$0.94692", "$0.93664", "$0.93324"])
    expect(interruptible).toContain(`${rate} | per therm | **(I)**`);
  expect(interruptible).toMatch(/\$0\.15786.* \*\*\(I\)\*\*$/m);
  expect(gasCost.match(/decreased by 0\.000¢.* \*\*\(I\)\*\*/g)).toHaveLength(5);
  for (const row of [
    "9.221¢ | 75.476¢ | 84.697¢",
    "8.957¢ | 75.476¢ | 84.433¢",
    "7.430¢ | 75.476¢ | 82.906¢",
    "5.606¢ | 75.476¢ | 81.082¢",
    "0.054¢ | 0.000¢ | 0.054¢",
  ])
    expect(gasCost).toContain(row);
  for (const sheet of [interruptible, gasCost])
    expect(sheet).toMatch(/January 1, 2009\\\*.*Order No\. 08 in Docket No\. UG-080417/s);
});

test.each([
  ["132", "2008-12-30", "2009-01-01"],
  ["132A", "2000-11-14", "2000-12-01"],
  ["132B", "2000-11-14", "2000-12-01"],
  ["150", "2008-12-30", "2009-01-01"],
  ["150A", "2007-09-14", "2007-11-01"],
])("Sheet %s has a revision issued %s and effective %s", async (sheet, issued, effective) => {
  const { revisions } = await washington().json("history", sheet);
  expect(revisions).toContainEqual(expect.objectContaining({ issued, effective }));
});

test("Sheet 159, 2008 against 2014: the rate, the margin, the share and the end of the pilot", async () => {
  const { sheets } = await washington().json("diff", "08-01-G Substitute", "14-03-G");
  const { changes } = sheets.find(({ sheet }) => sheet === "159");
  expect(changes.filter(({ figure }) => figure).map(({ symbol, before, after }) => [symbol, before, after])).toEqual([
    ["R", "0.00257", "0.00000"],
    ["I", "0.21748", "0.30662"],
    ["C", "0.90", "0.45"],
    ["C", "0.90", "0.45"],
  ]);
  const removed = changes.filter(({ after }) => after === "").map(({ before }) => before);
  expect(removed).toEqual(["pilot", expect.stringContaining("80%"), expect.stringMatching(/pilot.*October 31, 2010/)]);
});
