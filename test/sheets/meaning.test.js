import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { plainText, rowsOf } from "../../src/document/words.ts";
import { discrepancies } from "../../src/sheets/lock/discrepancy.ts";
import { redlineOf } from "../../src/sheets/margin.ts";
import { bodyOf } from "../render/read-docx.js";
import { bookInMemory, marginsOf, sheetsIn, twoFilingBook, twoFilings } from "../support/revisions.js";

const text = (body) => ({ sheets: { 7: { text: body } } });
const symbolsOn = (lines = []) => [...new Set(lines.flatMap((line) => [...line.split(":")[0]]))].sort().join("");
const symbolsFor = async (from, to) => symbolsOn((await marginsOf(text(from), text(to)))[7]);
const table = ([head, ...rows]) =>
  [head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");

describe("T is only for what cannot alter meaning", () => {
  test.each([
    ["seperate", "separate", "T"],
    ["servce", "service", "T"],
    ["recieved", "received", "T"],
    ["cancelled", "canceled", "T"],
    ["authorised", "authorized", "T"],
    ["non-firm", "nonfirm", "T"],
    ["off peak", "off-peak", "T"],
    ["re-connected", "reconnected", "T"],
    ["gas, oil and", "gas, oil, and", "T"],
    ["re-lease", "release", "C"],
    ["customers who", "customers, who", "C"],
    ["firm", "form", "C"],
    ["eight", "eighty", "C"],
    ["sixty", "sixth", "C"],
    ["later", "latter", "C"],
    ["latter", "litter", "C"],
    ["customer", "customers", "C"],
    ["employer", "employee", "C"],
    ["mortgagor", "mortgager", "C"],
    ["emigrant", "imigrant", "C"],
    ["charged", "changed", "C"],
    ["contract", "contact", "C"],
    ["expanded", "expended", "C"],
    ["filing", "filling", "C"],
    ["a typical", "atypical", "C"],
    ["customer's", "customers'", "C"],
    ["A × B", "A ÷ B", "C"],
    ["A - B", "A B", "C"],
    ["(A + B) × C", "A + (B × C)", "C"],
  ])("%s to %s is %s", async (from, to, symbol) => {
    const within = (words) => `The rule speaks of ${words} use in this case.`;
    expect(await symbolsFor(within(from), within(to))).toBe(symbol);
  });

  const [A, B, C] = ["Bills are due monthly.", "Meters stay with the Company.", "Gas is not for resale."];
  test.each([
    ["paragraphs change places under one heading", [A, B, C], [B, C, A], "T"],
    ["a paragraph goes under another heading", ["## Firm", A, B, "## Other", C], ["## Firm", B, "## Other", C, A], "C"],
    ["items change rank", [`1. ${A}\n2. ${B}\n3. ${C}`], [`1. ${B}\n2. ${C}\n3. ${A}`], "CT"],
    ["an item becomes part of another", [`1. ${A}\n2. ${B}`], [`1. ${A}\n   (a) ${B}`], "C"],
  ])("where %s", async (_, from, to, symbols) => {
    expect(await symbolsFor(from.join("\n\n"), to.join("\n\n"))).toBe(symbols);
  });

  test("a share that becomes an amount of the same value is C", async () => {
    const margins = await marginsOf({ values: { a: "5%" }, ...text("The fee is {{a}}.") }, { values: { a: "$0.05" } });
    expect(margins).toEqual({ 7: ["C: The fee is $0.05."] });
  });
});

describe("the length of a move", () => {
  const WORDS = "one two three four five six seven eight nine ten eleven twelve".split(" ");
  const STAYS = "Service under this schedule is offered wherever the Company has mains of enough size and pressure.";
  const OTHER = "Each meter is read about once a month by an agent who carries a badge issued for that purpose.";
  const isMove = async (first, second) => {
    const sheets = (here, there) => ({ sheets: { 7: `${here}\n\nMeters stay ours.`, "7A": there } });
    return symbolsOn((await marginsOf(sheets(first, OTHER), sheets(STAYS, second)))["7A"]).includes("M");
  };

  test.each([
    [11, false],
    [12, true],
  ])("%i words inside a sentence: %s", async (count, moved) => {
    const phrase = WORDS.slice(0, count).join(" ");
    expect(await isMove(STAYS.replace("mains", `mains ${phrase}`), OTHER.replace("agent", `agent ${phrase}`))).toBe(
      moved,
    );
  });

  test.each([
    ["Resale is barred.", false],
    ["Resale is always barred.", true],
  ])("the sentence %s: %s", async (sentence, moved) => {
    expect(await isMove(`${STAYS} ${sentence}`, `${OTHER} ${sentence}`)).toBe(moved);
  });
});

describe("a word means what its column says", () => {
  const HEAD = ["Item", "Utility bears", "Owner bears"];
  const [before, after] = [table([HEAD, ["Relight", "$40.00", ""]]), table([HEAD, ["Relight", "", "$40.00"]])];

  test("a cell that changes column is C, as a guess, and is struck in one and added in the other", async () => {
    const [{ comparison, changes }] = sheetsIn(await bookInMemory(twoFilings(text(before), text(after))), "B").derived;
    expect(changes).toMatchObject([{ symbol: "C", guessed: true }]);
    const [{ rows }] = redlineOf(comparison, changes);
    expect(rows[0].cells.map((cell) => cell.map(({ edit }) => edit))).toEqual([[undefined], ["deleted"], ["inserted"]]);
  });

  test("so is a named figure that does", async () => {
    const named = (body) => ({ values: { fee: "$40.00" }, ...text(body.replace("$40.00", "{{fee}}")) });
    expect(symbolsOn((await marginsOf(named(before), named(after)))[7])).toBe("C");
  });

  const OLD = [
    ["Class", "Day", "Night"],
    ["Farm", "$0.30", "$0.50"],
  ];
  test.each([
    ["exchanged headings", [["Class", "Night", "Day"], OLD[1]]],
    [
      "a new column",
      [
        ["Class", "Dawn", "Day", "Night"],
        ["Farm", "$0.20", "$0.30", "$0.50"],
      ],
    ],
    [
      "a column less",
      [
        ["Class", "Night"],
        ["Farm", "$0.50"],
      ],
    ],
  ])("after %s, Reject All in Word gives the old table and Accept All the new", async (_, rows) => {
    const built = await twoFilingBook(text(table(OLD)), text(table(rows))).build("B", "--format", "docx");
    const shown = (view) => bodyOf(built.bytes("redline.docx"), view).filter((line) => /^(Class|Farm) \|/.test(line));
    expect([shown("reject"), shown("accept")]).toEqual([OLD, rows].map((each) => each.map((row) => row.join(" | "))));
  });

  test("whatever happens to a table, each word is rejected and accepted into its own cell", async () => {
    const cell = fc.constantFrom("", "", "gas", "firm gas", "$5.00", "$7.00", "day");
    const grid = fc
      .integer({ min: 1, max: 3 })
      .chain((width) =>
        fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 2, maxLength: 4 }),
      )
      .map((rows) => rows.map((row, at) => [`row${at}`, ...row]));
    const holds = async (old, fresh) => {
      fc.pre(table(old) !== table(fresh));
      const book = await bookInMemory(twoFilings(text(table(old)), text(table(fresh))));
      const [{ comparison, changes }] = sheetsIn(book, "B").derived;
      const without = (gone) =>
        redlineOf(comparison, changes)
          .flatMap(rowsOf)
          .map(({ cells }) => cells.map((words) => plainText(words.filter(({ edit }) => !gone.includes(edit)))))
          .filter((cells) => cells.some(Boolean));
      expect([without(["inserted", "moved-in"]), without(["deleted", "moved-out"])]).toEqual([old, fresh]);
    };
    await fc.assert(fc.asyncProperty(grid, grid, holds), { seed: 12, numRuns: 80 });
  });
});

describe("blocks", () => {
  const blocks = (...pairs) => ({ blocks: pairs.map(([rate, size]) => (size ? { size, rate } : { rate })) });
  const schedule = (...pairs) => ({
    charges: { a: { label: "Gas", per: "therm", ...blocks(...pairs) } },
    ...text("{{charges}}"),
  });

  test.each([
    [
      "a dear block grows",
      ["$0.80", "50"],
      ["IC: First 50 therms $0.80 per therm", "C: All over 50 therms $0.40 per therm"],
    ],
    [
      "it grows and falls",
      ["$0.70", "50"],
      ["IRC: First 50 therms $0.70 per therm", "C: All over 50 therms $0.40 per therm"],
    ],
    ["it shrinks", ["$0.80", "10"], ["C: First 10 therms $0.80 per therm", "RC: All over 10 therms $0.40 per therm"]],
  ])("I and R follow what any use pays when %s", async (_, first, lines) => {
    const margins = await marginsOf(schedule(["$0.80", "30"], ["$0.40"]), { charges: { a: blocks(first, ["$0.40"]) } });
    expect(margins[7]).toEqual(lines);
  });

  test("a block that is split off leaves the next alone, on the sheet and in the summary", async () => {
    const before = schedule(["$0.50", "100"], ["$0.40", "900"], ["$0.30"]);
    const after = { charges: { a: blocks(["$0.60", "40"], ["$0.50", "60"], ["$0.40", "900"], ["$0.30"]) } };
    expect((await marginsOf(before, after))[7]).toEqual([
      "IC: First 40 therms $0.60 per therm",
      "N: Next 60 therms $0.50 per therm",
    ]);
    const built = await twoFilingBook(before, after).build("B", "--format", "md");
    expect(built.findings.map(({ code }) => code)).not.toContain("large-change");
    const sizes = built
      .read("rate-summary.md")
      .replace(/[\\ ]+/g, " ")
      .match(/size of block.*/g);
    expect(sizes).toEqual([expect.stringMatching(/1 \| 100 \| 40 .*C/), expect.stringMatching(/2 \|[^\d]*\| 60 .*N/)]);
  });
});

// $9.00 a month is $108 over 365 days, or $0.29589 a day.
test.each([
  ["$0.296", "I"],
  ["$0.295", "R"],
])("a charge of $9.00 a month that becomes %s a day has an %s", async (rate, symbol) => {
  const before = { charges: { a: { label: "Basic", per: "month", rate: "$9.00" } }, ...text("It is {{a}}.") };
  expect(symbolsOn((await marginsOf(before, { charges: { a: { per: "day", rate } } }))[7])).toBe(symbol);
});

test("a sheet filed with T where C is now guessed needs no substitute, but one that lacks an I does", async () => {
  const priced = (fee, word) => ({ values: { fee }, ...text(`It costs {{fee}} for ${word} days.`) });
  const { derived, before } = sheetsIn(
    await bookInMemory(twoFilings(priced("$5", "eight"), priced("$6", "eighty"))),
    "B",
  );
  const faults = (symbols) => discrepancies([{ ...derived[0], symbols }], derived, before, ["C", "T"]).length;
  expect([["I", "T"], ["T"], ["R", "C"]].map(faults)).toEqual([0, 1, 1]);
});
