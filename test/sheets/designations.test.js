import { expect, test } from "vitest";
import { discrepancies } from "../../src/sheets/lock/discrepancy.ts";
import { bookInMemory, sheetsIn, twoFilings } from "../support/revisions.js";

const sheet = (text, notes) => ({ sheets: { 7: { text, ...notes } } });
const sheetsAfter = async (before, after, advice = "B") =>
  sheetsIn(await bookInMemory(twoFilings(before, after)), advice);

test.each([
  ["1", "Substitute Third Revision Sheet 7"],
  ["2", "Second Substitute Third Revision Sheet 7"],
])("amendment %s of a revision is the %s", async (amendment, designation) => {
  const { revisions } = await sheetsAfter(sheet("Old.", { revision: "3", amendment }), sheet("New."), "A");
  expect(revisions).toMatchObject([{ designation }]);
});

test.each([
  ["3", [expect.stringContaining("Revision 3 of Sheet 7 is already used")]],
  ["4", []],
  ["5", [expect.stringContaining("skips a number")]],
])("a draft that types revision %s after the third", async (revision, messages) => {
  const { findings } = await sheetsAfter(sheet("Old.", { revision: "3" }), sheet("New.", { revision }));
  expect(findings.map(({ message }) => message)).toEqual(messages);
});

test("sheets of two schedules may not differ only in letter case, since Windows would give them one file", async () => {
  const book = await bookInMemory({
    ...twoFilings({ sheets: { "7A": { text: "Old." } } }, {}),
    "filings/B/schedules/8.yaml": "title: Large Service\nsheets:\n  7a:\n    text: New.\n",
  });
  expect(sheetsIn(book, "B").findings).toMatchObject([{ code: "duplicate" }]);
});

test("a sheet that was filed as a substitute differs from the same revision without that word", async () => {
  const { derived, before } = await sheetsAfter(sheet("Old."), sheet("New."));
  const filed = { ...derived[0], amendment: 1, designation: "Substitute First Revision Sheet 7" };
  expect(discrepancies(derived, derived, before)).toEqual([]);
  expect(discrepancies([filed], derived, before)).toMatchObject([
    { problem: "was filed as Substitute First Revision Sheet 7, but would now be First Revision Sheet 7" },
  ]);
});
