import fc from "fast-check";
import { expect, test } from "vitest";
import { filingNamed, readBook } from "../../../src/book/book.ts";
import { tariffAt } from "../../../src/book/tariff.ts";
import { textOfBlocks, wordsIn } from "../../../src/document/words.ts";
import { importRevised } from "../../../src/edit/revised/index.ts";
import { sheetsOf } from "../../../src/sheets/filing-sheets.ts";
import { docx, p, table } from "../../import/support.js";
import { bookOf } from "../../support/books.js";

const SCHEDULE = `schedule: 7
title: Farm Service
values:
  fee: $12.00
  credit: ($0.01500)
  share: 2.5%
  cents: 41.250¢
  start: 2024-04-01
  summer: $0.30000
  winter: $0.40000
  late: $5.00
sheets:
  7:
    text: |
      ## TERMS:
      {{! Counsel wrote this. }}
      1. A **returned check** costs {{fee}}, and a *late* payment ({{late}}) is added to the next bill.
         (a) Interest runs at {{share}} from {{start}}.
      2. Gas is sold at {{digits cents}} cents, less the refund of {{credit}} for each therm.

      {{#center}}
      No resale is allowed anywhere.
      {{/center}}

      | Season | Rate       |
      |--------|-----------:|
      | Summer | {{summer}} |
      | Winter | {{winter}} |
`;
const PROSE = [
  "1. A returned check costs $12.00, and a late payment ($5.00) is added to the next bill.",
  "(a) Interest runs at 2.5% from April 1, 2024.",
  "2. Gas is sold at 41.250 cents, less the refund of ($0.01500) for each therm.",
  "No resale is allowed anywhere.",
];
const ROWS = [
  ["Summer", "$0.30000"],
  ["Winter", "$0.40000"],
];

async function draftBook() {
  const filing = (advice, more) => `advice: ${advice}\n${more}\n`;
  const { folder } = bookOf({
    "filings/1/filing.yaml": filing(1, "status: approved\nopening: true\nissued: 2024-01-02\neffective: 2024-03-01"),
    "filings/1/schedules/7.yaml": SCHEDULE,
    "filings/2/filing.yaml": filing(2, "status: draft\nissued: 2025-01-02\neffective: 2025-03-01"),
  });
  return readBook(folder);
}

function fileOf(prose, rows, header = ["Season", "Rate"]) {
  const body =
    ["SCHEDULE 7", "Farm Service", "TERMS:", ...prose].map((text) => p(text)).join("") + table(header, ...rows);
  return [{ name: "a.docx", bytes: docx(body) }];
}

const tariffOf = (book) => tariffAt(book, filingNamed(book, "2"));
const bodyOf = (book) => sheetsOf(tariffOf(book)).inForce.get("7").print.body;
const named = (book) =>
  Object.fromEntries(
    wordsIn(bodyOf(book)).flatMap(({ figure }) => (figure ? [[figure.name.slice(2), figure.value]] : [])),
  );

test("a figure is set to what the page means by it, whatever stands around it", async () => {
  const prose = PROSE.map((text) =>
    text
      .replace("$12.00,", "$14.00;")
      .replace("($5.00)", "($6.00)")
      .replace("2.5% from April 1", "3% from May 15")
      .replace("41.250", "39.5")
      .replace("($0.01500)", "$0.00200"),
  );
  const { book, review } = await importRevised(await draftBook(), "2", fileOf(prose, ROWS));
  expect([named(book), review]).toEqual([
    {
      fee: "14.00",
      late: "6.00",
      share: "0.03",
      start: "2024-05-15",
      cents: "0.395",
      credit: "0.00200",
      summer: "0.30000",
      winter: "0.40000",
    },
    [],
  ]);
});

test("a new column leaves each name under its own heading", async () => {
  const rows = [
    ["Summer", "$0.10000", "$0.31000"],
    ["Winter", "$0.30000", "$0.40000"],
  ];
  const { book } = await importRevised(await draftBook(), "2", fileOf(PROSE, rows, ["Season", "Demand", "Rate"]));
  expect(named(book)).toMatchObject({ summer: "0.31000", winter: "0.40000" });
  expect(textOfBlocks(bodyOf(book))).toMatch(/Season\tDemand\tRate\nSummer\t\$0\.10000\t\$0\.31000\n/);
});

const WORDS = ["promptly", "the", "$7.25", "10%", "*", "a|b", "{{x}}", "<u>", "#", "_blank_", "2."];
const edit = fc.record({ kind: fc.nat(8), part: fc.nat(20), at: fc.nat(40), word: fc.constantFrom(...WORDS) });

function applied([prose, rows], { kind, part, at, word }) {
  const index = part % prose.length;
  const words = prose[index].split(" ");
  const reworded = (...args) => [prose.with(index, words.toSpliced(1 + (at % words.length), ...args).join(" ")), rows];
  return [
    () => reworded(0, word),
    () => reworded(1),
    () => reworded(2, word),
    () => [prose.with(index, prose[index].replace(/(?<=\.\d)\d/, "9")), rows],
    () => [prose.toSpliced(index, 0, `Notice ${word} goes out by mail.`), rows],
    () => [prose.length > 2 ? prose.toSpliced(index, 1) : prose, rows],
    () => [prose.toSpliced(index, 1).toSpliced(at % prose.length, 0, prose[index]), rows],
    () => [prose, rows.toSpliced(at % 3, 0, [`Spring ${at}`, "$0.35000"])],
    () => [prose, rows.toReversed()],
  ][kind]();
}

test("after any edits the draft prints the file's words, and any of the changes can be left out", {
  timeout: 120_000,
}, async () => {
  const start = await draftBook();
  const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 5 }), async (edits) => {
    const [prose, rows] = edits.reduce(applied, [PROSE, ROWS]);
    const file = fileOf(prose, rows);
    const { book, changes } = await importRevised(start, "2", file);
    const flat = (text) => text.replace(/\s+/g, " ");
    expect(flat(textOfBlocks(bodyOf(book)))).toBe(flat(["TERMS:", ...prose, "Season Rate", ...rows.flat()].join(" ")));
    expect(named(book)).toMatchObject({ summer: "0.30000", winter: "0.40000" });
    expect(tariffOf(book).schedules.get("7").sheets.get("7").text.text).toContain("Counsel wrote this.");

    const reject = changes.filter((_, at) => at % 2 === 0).map(({ id }) => id);
    const partly = await importRevised(start, "2", file, { reject });
    expect(partly.findings).toEqual([]);
    const rest = await importRevised(partly.book, "2", file);
    expect(flat(textOfBlocks(bodyOf(rest.book)))).toBe(flat(textOfBlocks(bodyOf(book))));
  });
  await fc.assert(property, {
    seed: Number(process.env.FUZZ_SEED ?? 11),
    numRuns: Number(process.env.FUZZ_RUNS ?? 25),
  });
});
