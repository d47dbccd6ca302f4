import fc from "fast-check";
import { expect, test } from "vitest";
import { withFootnotesLast } from "../../src/document/markup/footnotes.ts";
import { plainText, styleKey, wordsIn } from "../../src/document/words.ts";
import { PLACE } from "../core/refusals.js";
import { expanded } from "./texts.js";

const outline = (text) =>
  expanded(text).blocks.map((block) =>
    [block.kind === "paragraph" ? block.depth : block.kind, block.label?.text, plainText(block.words ?? [])]
      .filter((part) => part !== undefined && part !== "")
      .join(" "),
  );

test.each([
  ["## RATES: ##\nOne\ntwo.\n\n---\n#5 main", ["heading RATES:", "0 One two.", "rule", "0 #5 main"]],
  [
    "3. Terms:\n   (a) first;\n   (b) second:\n       (i) deep\n\n   More of it.\n4. Next\n\nAfter",
    ["1 3. Terms:", "2 (a) first;", "2 (b) second:", "3 (i) deep", "1 More of it.", "1 4. Next", "0 After"],
  ],
  ["- one\n* two", ["1 • one", "1 • two"]],
  ["See Schedule\n496. It applies for two\n(2) years.", ["0 See Schedule 496. It applies for two (2) years."]],
  ["1. See Rule\n   2. It applies.", ["1 1. See Rule 2. It applies."]],
  ["-$0.012 is a credit", ["0 -$0.012 is a credit"]],
  ["{{continued}} the end.\n7. Next", ["0 the end.", "1 7. Next"]],
])("the blocks of %j", (text, blocks) => {
  expect(outline(text)).toEqual(blocks);
});

test("styles, breaks and lines belong to words", () => {
  const words = wordsIn(expanded("**bold *both*** <u>under</u>line\\\nnote[^1] a<br>b").blocks);
  expect(words.map(({ text, style, join, place }) => [text, styleKey(style), join, place.line])).toEqual([
    ["bold", "b", undefined, 1],
    ["both", "bi", undefined, 1],
    ["under", "u", undefined, 1],
    ["line", "", "none", 1],
    ["note", "", "break", 2],
    ["1", "s", "none", 2],
    ["a", "", undefined, 2],
    ["b", "", "break", 2],
  ]);
});

test.each([
  "5*3*2",
  "rate*use*(1+tax)*2",
  "$5.00* and $6.00*",
  "By:______ Title:______",
  "$____.____",
  "low_income_rate",
  "<b>x</b> <script> `a` [b](c) ~~d~~ R&D",
])("%s prints as it is typed", (text) => {
  expect(expanded(text).text).toBe(text);
});

test("figures with asterisks between them stay apart", () => {
  expect(expanded("{{rate}}*{{rate}}*2 and *{{rate}}*").text).toBe("$0.41250*$0.41250*2 and $0.41250");
});

test("a table keeps its alignment, its empty cells and its escaped bars", () => {
  const { blocks, text, findings } = expanded("| A | B | C |\n|---|:-:|--:|\n| a \\| b | | {{rate}} |\n| c |");
  expect(blocks[0].align).toEqual(["left", "center", "right"]);
  expect(text).toBe("A\tB\tC\na | b\t\t$0.41250\nc\t\t");
  expect(findings).toEqual([]);
});

test.each([
  ["| A |\n|---|\n| a | $5 |", 3, /has 2 cells, but the table has 1/],
  ["Text\n\n| a | $5 |", 3, /belongs to no table/],
])("%j is a fault on line %i", (text, line, message) => {
  expect(expanded(text).findings).toMatchObject([{ line, message: expect.stringMatching(message) }]);
});

test("footnotes go last, and each reference needs its note", () => {
  const findings = [];
  const blocks = withFootnotesLast(expanded("[^1]: See also[^3].\n\nRate[^1] and fee[^2]").blocks, PLACE, findings);
  expect(blocks.map(({ kind }) => kind)).toEqual(["paragraph", "footnote"]);
  expect(findings.map(({ message }) => message)).toEqual([
    "Footnote 3 has no text here",
    "Footnote 2 has no text here",
  ]);
});

test("whatever the markup, every digit is printed in order or there is a finding", () => {
  const piece = fc.constantFrom(
    ..."*_|\\#-:. \n",
    "**",
    "\n\n",
    "<u>",
    "|---|",
    "1.",
    "(2)",
    "34",
    "$5.67",
    "[^8]",
    "[^9]:",
  );
  const digits = (text) => text.replace(/\D/g, "");
  fc.assert(
    fc.property(fc.string({ unit: piece, maxLength: 25 }), (typed) => {
      const { text, findings } = expanded(typed);
      if (findings.length === 0) expect(digits(text)).toBe(digits(typed));
    }),
    { seed: 1, numRuns: 3000 },
  );
});
