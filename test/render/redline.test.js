import fc from "fast-check";
import { expect, test } from "vitest";
import { bookOf } from "../support/books.js";
import { all, bodyOf, linesOf, partsOf } from "./read-docx.js";
import { revisedBook } from "./revised-book.js";

const KEY = "Text is shown as deleted, added, moved away, moved here.";

/** The sheets' own text in a redline: what stands under each key and its rule, up to the next heading of a sheet. */
function textsIn(lines) {
  const sections = lines.join("\r").split(/(?:^|\r)(?:\w+ Revision Sheet \w+\r|Symbols to review\r)/);
  return sections.filter((each) => each.includes(KEY)).map((each) => each.split(KEY)[1].split("\r").slice(2));
}

function textOfSheet(bytes) {
  return bodyOf(bytes)
    .slice(1)
    .filter((line) => !/^$|^\(continued\)|^\([KM]\) /.test(line));
}

async function bothWays(book, sheets) {
  const earlier = await book.build("24-01", "--format", "docx");
  const before = sheets.map((sheet) => textOfSheet(earlier.bytes(`sheets/${sheet}.docx`)));
  const later = await book.build("--format", "docx");
  const after = sheets.map((sheet) => textOfSheet(later.bytes(`sheets/${sheet}.docx`)));
  const [accepted, rejected] = ["accept", "reject"].map((view) => textsIn(bodyOf(later.bytes("redline.docx"), view)));
  return { before, after, accepted, rejected };
}

test("accepting all changes gives the new sheets, and rejecting all the old", async () => {
  const { before, after, accepted, rejected } = await bothWays(revisedBook(), ["20", "20A"]);
  expect(rejected[0]).toContain("2.\tService may end after notice by post.");
  expect(accepted[0]).toContain("3.\tService may end after notice by post.");
  expect(accepted).toEqual(after);
  expect(rejected).toEqual(before);
});

test("the key is no tracked change", async () => {
  const bytes = (await revisedBook().build("--format", "docx")).bytes("redline.docx");
  for (const view of ["accept", "reject"]) expect(bodyOf(bytes, view).filter((line) => line === KEY)).toHaveLength(2);
});

test("a passage that went to another sheet is one move, and each change has a number of its own", async () => {
  const document = partsOf((await revisedBook().build("--format", "docx")).bytes("redline.docx"))["word/document.xml"];
  const [from, to] = ["w:moveFromRangeStart", "w:moveToRangeStart"].map((name) => all(document, name));
  expect([from.length, to.length]).toEqual([1, 1]);
  expect(from[0].attributes["w:name"]).toBe(to[0].attributes["w:name"]);
  const moved = all(document, "w:p").filter((each) => all(each, "w:moveTo").length > 0);
  expect(linesOf({ children: moved })).toEqual([expect.stringMatching(/^A meter that is found .* is refunded\.$/)]);

  const ids = ["w:ins", "w:del", "w:moveFrom", "w:moveTo"]
    .flatMap((name) => all(document, name))
    .map(({ attributes }) => attributes["w:id"]);
  expect(new Set(ids).size).toBe(ids.length);
});

function bookWith(before, after) {
  const sheet = (text) =>
    `schedule: 7\ntitle: Terms\nsheets:\n  7:\n    text: |\n${text.replace(/^(?=.)/gm, "      ")}\n`;
  return bookOf({
    "filings/24-01/filing.yaml":
      "advice: 24-01\nstatus: approved\nopening: true\nissued: 2024-03-01\neffective: 2024-05-01\n",
    "filings/24-01/schedules/7.yaml": sheet(before),
    "filings/25-01/filing.yaml":
      "advice: 25-01\nstatus: draft\nsubject: Terms\nissued: 2025-03-03\neffective: 2025-05-01\n",
    "filings/25-01/letter.md": "The terms change.\n",
    "filings/25-01/schedules/7.yaml": sheet(after),
  });
}

test("whatever words come and go, no space is left over or lost", async () => {
  const word = fc.constantFrom(..."gas meter bill due (late) **notice** rate, month. therm *use* day; firm".split(" "));
  const step = fc.tuple(word, fc.constantFrom("both", "both", "both", "both", "before", "after"));
  const passages = fc.array(fc.tuple(fc.boolean(), fc.array(step, { minLength: 1, maxLength: 12 })), {
    minLength: 1,
    maxLength: 4,
  });
  const textOf = (all, side) =>
    all
      .map(([listed, steps]) => [
        listed,
        steps.filter(([, when]) => [side, "both"].includes(when)).map(([text]) => text),
      ])
      .filter(([, kept]) => kept.length > 0)
      .map(([listed, kept], at) => `${listed ? `${at + 1}. ` : ""}${kept.join(" ")}`)
      .concat(`The sheet ends ${side} here.`)
      .join("\n\n");
  await fc.assert(
    fc.asyncProperty(passages, async (given) => {
      const { before, after, accepted, rejected } = await bothWays(
        bookWith(textOf(given, "before"), textOf(given, "after")),
        ["7"],
      );
      expect(accepted).toEqual(after);
      expect(rejected).toEqual(before);
    }),
    { seed: 6, numRuns: 25 },
  );
}, 120_000);
