import { expect, test } from "vitest";
import { copyOf } from "../../support/books.js";

test("the example's rates are those worked by hand, and its next month takes the next serials", async () => {
  const book = copyOf("tariffs/california");
  const proposed = async (advice) => (await book.json("pga", advice, "--show")).rates.map(({ proposed }) => proposed);
  // 2,827,650 / 6,500,000 therms = 0.43502; 412,000 / 68,000,000 = 0.00606; with 0.04150, times 1.0175.
  expect(await proposed("411-G")).toEqual(["0.49103"]);
  // (0.52850 + 0.03400) × 1.0175
  expect(await proposed("412-G")).toEqual(["0.57234"]);
  expect((await book.build("412-G", "--format", "md")).read("summary-form.md")).toMatch(/same sheets +\| 411-G/);

  await book.json("draft", "--from", "412-G", "--issued", "2025-12-09", "--effective", "2025-12-10");
  book
    .replace("filings/413-G/workpapers.yaml", "$5.31", "$4.01")
    .replace("filings/413-G/workpapers.yaml", "$5.26", "$4.03");
  await book.json("pga", "413-G");
  const { sheets, read } = await book.build("413-G", "--format", "md");
  expect(sheets.map(({ sheet, designation, symbols }) => `${sheet} ${designation.slice(-6)} ${symbols}`)).toEqual([
    "PS-1 3114-G R",
    "GX-1 3115-G R",
    "GP-2 3116-G R",
    "TOC-1 3117-G T",
  ]);
  // The border's 0.43600 is below the procurement cost, so the rate is 0.49103 + 0.00200.
  expect(read("sheets/GX-1.md")).toContain("$0.49303");
  expect(read("sheets/TOC-1.md")).toContain("3108-G, 3116-G");
  expect(read("summary-form.md")).toMatch(/Tier +\| 1 /);
});
