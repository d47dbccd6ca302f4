import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { copyOf, snapshot } from "../support/books.js";

// Every later release must open this book as it stands. If a test here fails, mend the release and not the book.
const frozen = () => copyOf("test/fixtures/format-1");

test("the frozen book has not been touched", () => {
  const files = Object.entries(snapshot(frozen().folder)).map(([path, text]) => [path, text.replaceAll("\r\n", "\n")]);
  expect(createHash("sha256").update(JSON.stringify(files.sort())).digest("hex")).toBe(
    "59f4bef820fe4fb3193c5fbae2840b81ebc9f2c655963cc5d3f53748a00f39fe",
  );
});

test.each([
  ["24-01-G", ["101:", "101A:", "111:", "150:", "155:", "159:N", "159A:"]],
  ["25-02-G", ["101:R", "111:R", "150:IR", "155:R"]],
  ["25-02-G Sub", ["155:R"]],
  ["26-01-G", ["101:I"]],
  ["26-02-G", ["101:K", "101A:CM", "111:I", "159:C", "159A:D"]],
])("%s builds from its lock, and the book is unchanged", async (advice, expected) => {
  const book = frozen();
  const before = snapshot(book.folder);
  const { sheets, findings } = await book.build(advice, "--format", "md");
  expect(sheets.map(({ sheet, symbols }) => `${sheet}:${symbols.join("")}`)).toEqual(expected);
  expect(findings.filter(({ code }) => /lock|substitute/.test(code))).toEqual([]);
  expect(snapshot(book.folder)).toEqual(before);
});

test("it publishes whole, and bills as it did", async () => {
  const book = frozen();
  const { sheets } = await book.json("publish", "--on", "2026-11-01", "--out", book.path("../tariff.md"));
  expect(sheets.map(({ designation, effective }) => `${designation}, ${effective}`)).toEqual([
    "Sixth Revision Sheet 101, 2026-11-01",
    "First Revision Sheet 101A, 2026-11-01",
    "Thirteenth Revision Sheet 111, 2026-11-01",
    "Twenty-First Revision Sheet 150, 2025-11-15",
    "Substitute Second Revision Sheet 155, 2025-11-15",
    "Third Revision Sheet 159, 2026-11-01",
  ]);
  expect(book.read("../tariff.md")).toMatch(
    /Order No\. 01 in Docket No\. UG-250001[\s\S]*21\.748¢[\s\S]*defers 45%[\s\S]*For each therm/,
  );
  // $95.00 + 200 x 0.44 + 800 x 0.32 + 500 x 0.25 + 1,500 x (0.53470 - 0.02000)
  expect((await book.json("bill", "111", "--usage", "1500", "--on", "2026-11-15")).total).toBe("1336.05");
});
