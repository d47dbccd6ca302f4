import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { smallBook } from "../support/books.js";
import { readPdf } from "../support/pdf-pages.js";
import { twoFilingBook } from "../support/revisions.js";

test("diff gives each figure with its change and percent, and each sheet with its symbols", async () => {
  const book = smallBook();
  const { figures, sheets } = await book.json("diff", "24-01-G", "25-02-G");
  // -0.04180 / 0.45210 is -9.2457%.
  expect(figures).toContainEqual(
    expect.objectContaining({
      name: "150!commodity",
      before: "0.45210",
      after: "0.41030",
      change: "-0.04180",
      percent: "-0.0925",
    }),
  );
  expect(sheets[0]).toMatchObject({
    sheet: "101",
    from: "Fourth Revision Sheet 101",
    to: "Fifth Revision Sheet 101",
    changes: [{ symbol: "R", before: "0.57085", after: "0.53470" }],
  });
  expect((await book.json("diff", "25-02-G", "11/1/2024")).sheets[0].changes).toMatchObject([
    { symbol: "I", before: "0.53470", after: "0.57085" },
  ]);
  expect((await book.json("diff", "25-02-G", "25-02-G")).sheets).toEqual([]);
});

test("diff shows sheets added and removed, wording word by word, and moves as moves, in every format", async () => {
  const book = twoFilingBook(
    {
      sheets: {
        7: "Bills are due in 15 days.\n\nMeters stay the company's own property.",
        "7A": "This pilot will end.",
      },
    },
    {
      sheets: { 7: "Bills are due in 20 days.", "7A": "discontinued", "7B": "Meters stay the company's own property." },
    },
  );
  const { sheets } = await book.json("diff", "A", "B");
  expect(sheets.map(({ sheet, status, changes }) => [sheet, status, changes.map(({ symbol }) => symbol)])).toEqual([
    ["7", "revised", ["C", "K"]],
    ["7A", "removed", ["D"]],
    ["7B", "added", ["M"]],
  ]);
  expect((await book.run("diff", "A", "B")).out).toContain("Bills are due in [-15-] {+20+} days.");
  await book.json("diff", "A", "B", "--out", book.path("d.md"));
  expect(book.read("d.md")).toContain("due in <del>15</del> <ins>20</ins> days.");
  await book.json("diff", "A", "B", "--out", book.path("d.pdf"));
  expect((await readPdf(readFileSync(book.path("d.pdf")))).bookmarks).toEqual([
    "Overview",
    "Sheets",
    "Sheet 7",
    "Sheet 7A",
    "Sheet 7B",
  ]);

  const { pages } = await readPdf((await book.build()).bytes("redline.pdf"));
  expect(pages.at(-1).text).toMatch(/Symbols to review.*\(C\)\s+15\s+20/);
});

test("publish gives each sheet as its own filing issued it, behind a title page, index and legend", async () => {
  const book = smallBook();
  const publish = async (date) => {
    await book.json("publish", "--on", date, "--out", book.path("t.pdf"));
    return readPdf(readFileSync(book.path("t.pdf")));
  };
  expect((await publish("2026-01-01")).pages[3].text).toContain("Fourth Revision Sheet 101");
  await book.json("status", "25-02-G", "filed");
  expect((await publish("2025-10-31")).pages[3].text).toContain("$0.57085");
  const { pages, bookmarks } = await publish("2025-11-01");
  expect(bookmarks.slice(0, 6)).toEqual([
    "Title page",
    "Index",
    "Legend of symbols",
    "Schedule 101: Residential Service",
    "Sheet 101",
    "Sheet 101A",
  ]);
  expect(pages).toHaveLength(8);
  expect(pages[3].text).toMatch(/Fifth Revision Sheet 101.*\$0\.53470.*\(R\).*25-02-G/);
  expect(pages[4].text).toMatch(/Original Sheet 101A.*24-01-G.*November 1, 2024/);
  expect((await book.run("publish", "--on", "2020-01-01", "--out", book.path("t.pdf"))).err).toContain(
    "The book starts on November 1, 2024",
  );
});

test("after a gap the number is the author's, and so are the symbols", async () => {
  const sheet = { text: "It costs {{fee}} now.", revision: "6" };
  const before = { values: { fee: "$5" }, sheets: { 7: "It costs {{fee}}." } };
  expect(await twoFilingBook(before, { sheets: { 7: sheet } }).errors()).toMatchObject([{ code: "revision-gap" }]);
  const book = twoFilingBook(before, {
    values: { fee: "$6" },
    sheets: { 7: { ...sheet, gap: "true", marks: [{ symbol: "T", at: "now" }] } },
  });
  expect((await book.build()).sheets).toEqual([
    { sheet: "7", designation: "Sixth Revision Sheet 7", cancels: "Fifth Revision Sheet 7", symbols: ["T"] },
  ]);
});

test.each([
  ["3", [2]],
  ["2", []],
])("after a renumbering, a reference to condition %s", async (number, numbers) => {
  const before = "1. Meters stay ours.\n2. Service under condition 3 is firm.\n3. Hospitals are served first.";
  const book = twoFilingBook(
    { sheets: { 7: before } },
    { sheets: { 7: `1. Service under condition ${number} is firm.\n2. Hospitals are served first.` } },
  );
  const stale = (await book.findings()).filter(({ code }) => code === "renumbered-reference");
  expect(stale.map(({ message }) => Number(message.at(-1)))).toEqual(numbers);
});
