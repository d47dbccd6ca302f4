import { describe, expect, test } from "vitest";
import { fittingLook } from "../../src/document/layout/fit.ts";
import { layoutFlow } from "../../src/document/layout/flow.ts";
import { runsByFace, unprintable, widthOf } from "../../src/document/layout/fonts.ts";
import { layoutSheet } from "../../src/document/layout/sheet.ts";
import { proseIn } from "../../src/document/prose.ts";
import { expanded } from "./texts.js";

function blocksOf(text) {
  const { blocks, findings } = expanded(text);
  expect(findings).toEqual([]);
  return blocks;
}

const BARE = {
  kind: "sheet",
  name: "Sheet 1",
  header: [],
  title: [],
  notes: [],
  footer: [],
  symbols: [],
  fontSize: 10,
};
const sheetOf = (text, more) => ({ ...BARE, body: blocksOf(text), ...more });
const inkOf = (text, more) => layoutSheet(sheetOf(text, more)).page.ink;
const UNBOXED = { look: { box: false } };

function placeOf(ink, text) {
  const { x, y, face, size } = ink.find((each) => each.text?.trim() === text);
  const width = widthOf(text, face, size);
  return { left: x, middle: x + width / 2, right: x + width, y, face, size };
}

const numbered = (count, word = "Line") => Array.from({ length: count }, (_, at) => `${word} ${at + 1}`);

describe("a sheet's look", () => {
  test("sets text, tables, header and footer in its type", () => {
    const frame = { header: blocksOf("Head"), footer: blocksOf("Foot") };
    const ink = inkOf("Text\n\n| A |\n|---|\n| b |", { ...frame, look: { type: "serif" } });
    expect(["Head", "Text", "A", "b", "Foot"].map((text) => placeOf(ink, text).face)).toEqual([
      "serif-regular",
      "serif-regular",
      "serif-bold",
      "serif-regular",
      "serif-regular",
    ]);
  });

  test("without a box, draws no line and keeps to its margins on either paper", () => {
    const text =
      "Left\n\n{{#center}}Middle{{/center}}\n\n{{#right}}Right{{/right}}\n\n{{#indent 2}}\n## In\n{{/indent}}";
    for (const [landscape, width] of [
      [false, 612],
      [true, 792],
    ]) {
      const ink = inkOf(text, { look: { box: false, landscape, margins: { left: 0.5, right: 1 } } });
      expect(ink.filter(({ kind }) => kind !== "text")).toEqual([]);
      expect([placeOf(ink, "Left").left, placeOf(ink, "In").left]).toEqual([36, 84]);
      expect(placeOf(ink, "Middle").middle).toBeCloseTo((36 + width - 72) / 2);
      expect(placeOf(ink, "Right").right).toBeCloseTo(width - 72);
    }
  });

  test.each([true, false])("with box %s, gives way to a header and a footer of ten lines", (box) => {
    const [header, footer] = ["Head", "Foot"].map((word) => blocksOf(numbered(10, word).join("<br>")));
    const layout = layoutSheet(sheetOf(numbered(35).join("<br>"), { header, footer, look: { box } }));
    const heights = ["Head 10", "Line 1", "Line 35", "Foot 1", "Foot 10"].map(
      (text) => placeOf(layout.page.ink, text).y,
    );
    expect(layout.overflow).toEqual([]);
    expect(heights.slice(1).every((y, at) => y > heights[at] + 10)).toBe(true);
    expect(heights.at(-1)).toBeLessThan(792 - 36);
  });

  test("still refuses a header that takes half the page", () => {
    const { overflow } = layoutSheet(sheetOf("Text", { header: blocksOf(numbered(30).join("<br>")) }));
    expect(overflow.map(({ where }) => where)).toEqual(["header"]);
  });
});

test("signs that a face lacks come from another, and right-to-left letters are still refused", () => {
  expect(runsByFace("a☐☒b", "serif-bold")).toEqual([
    { text: "a", face: "serif-bold" },
    { text: "☐☒", face: "signs" },
    { text: "b", face: "serif-bold" },
  ]);
  expect(unprintable("☐☒✓≥≤×÷±∑√²气אب", "regular")).toEqual(["气", "א", "ب"]);
});

test("an exponent stands above the line and an index below, and neither is a digit of its figure", () => {
  const text = "Pay $0.25<sup>2</sup> for CO<sub>x</sub>";
  const ink = inkOf(text);
  const line = placeOf(ink, "Pay $0.25").y;
  expect([placeOf(ink, "2").y < line, placeOf(ink, "x").y > line]).toEqual([true, true]);
  expect(proseIn(blocksOf(text))[0].text).toBe("Pay $0.25 for CO");
});

describe("a table", () => {
  const TABLE = `{{#table rules="all" size=7.5 position="center"}}
| Class | Rates of the winter season | << |
| ^^ | First | Over |
|---|--:|--:|
| Homes | $1.5 | $2 |
| ^^ | $10.25 | $3 |
{{/table}}`;

  test("has its own size and place, with a heading centred over its columns", () => {
    const ink = inkOf(TABLE, UNBOXED);
    const upright = ink.filter(({ kind, dx }) => kind === "stroke" && dx === 0);
    const crossing = (y) => upright.filter((each) => each.y < y && y < each.y + each.dy).map(({ x }) => x);
    const heading = placeOf(ink, "Rates of the winter season");
    const [left, second, right] = crossing(heading.y);
    expect([crossing(heading.y).length, crossing(placeOf(ink, "First").y).length, heading.size]).toEqual([3, 4, 7.5]);
    expect(heading.middle).toBeCloseTo((second + right) / 2);
    expect(heading.left).toBeGreaterThan(second);
    expect((left + right) / 2).toBeCloseTo(306);
    const pointOf = (text) => placeOf(ink, text).left + widthOf(text.split(".")[0], "regular", 7.5);
    expect(pointOf("$1.5")).toBeCloseTo(pointOf("$10.25"));
  });

  test("has no rule through a cell of two rows", () => {
    const ink = inkOf(TABLE, UNBOXED);
    const { left, y } = placeOf(ink, "Homes");
    const under = ink.filter((each) => each.dx > 0 && each.y > y && each.y < placeOf(ink, "$3").y);
    expect(under.map(({ x }) => x > left)).toEqual([true, true]);
  });

  test("gives a figure all the headings over it", () => {
    expect(proseIn(blocksOf(TABLE)).find(({ text }) => text === "$2").headings).toBe(
      "Homes Rates of the winter season Over",
    );
  });

  test("prints a joining sign that is escaped or has nothing to join", () => {
    expect(expanded("| << | ^^ |\n|---|---|\n| a | \\<\\< |").text).toBe("<<\t^^\na\t<<");
  });

  test.each([
    ['{{#table rule="all"}}', 'has no option "rule"'],
    ['{{#table rules="some"}}', '"some" cannot stand'],
    ["{{#table size=3}}", "size 3"],
    ["{{#table size=7.3}}", "size 7.3"],
  ])("refuses %s", (opener, message) => {
    const { findings } = expanded(`Text\n\n${opener}\n| a |\n|---|\n{{/table}}`);
    expect(findings).toMatchObject([{ code: "template-syntax", line: 3, message: expect.stringContaining(message) }]);
  });
});

describe("the look in which a sheet fits", () => {
  // A cell is 4.17 ems wide, with 0.8 between two. The box holds 440 points, or 620 on its side.
  const wide = (count) => `|${" |".repeat(count)}\n|${"--:|".repeat(count)}\n|${" $0.01000 |".repeat(count)}`;
  test.each([
    [8, {}],
    [10, { size: 8.5 }],
    [12, { landscape: true }],
    [18, { size: 6.5, landscape: true }],
    [30, undefined],
  ])("%i columns need %o", (count, look) => {
    expect(fittingLook(sheetOf(wide(count)))).toEqual(look);
  });

  test("shrinks one table alone when asked to", () => {
    const page = sheetOf(`${wide(10)}\n\n${wide(30)}\n\n${numbered(80).join("<br>")}`);
    expect(fittingLook(page, page.body[0])).toEqual({ size: 8.5 });
  });

  test("shrinks a long sheet, unless it must be split anyway", () => {
    // The box has about 560 points for text, and a line is 1.18 times its size.
    expect(fittingLook(sheetOf(numbered(52).join("<br>")))).toEqual({ size: 9 });
    expect(fittingLook(sheetOf(numbered(90).join("<br>")))).toEqual({});
  });
});

test("a signature never stands on a page without text that it signs, however long the letter", () => {
  const closing = "Sincerely,\n\n{{signature}}\n\nManager of Rates<br>Sample Gas";
  for (let count = 28; count < 40; count++) {
    const text = `${numbered(count).join("\n\n")}\n\n${closing}`;
    for (const letter of [text, `{{#keep}}\n${text}\n{{/keep}}`]) {
      const last = layoutFlow({ kind: "flow", name: "Letter", runningTitle: "", blocks: blocksOf(letter) }).pages.at(
        -1,
      );
      expect(last.ink.map((ink) => ink.text)).toEqual(
        expect.arrayContaining([`Line ${count}`, "Sincerely,", "Sample Gas"]),
      );
    }
  }
});
