import { describe, expect, test } from "vitest";
import { BOX } from "../../src/document/layout/frame.ts";
import { layoutSheet } from "../../src/document/layout/sheet.ts";
import { textOfBlocks } from "../../src/document/words.ts";
import { bookInMemory, marginsOf, sheetsIn, textInk, twoFilings } from "../support/revisions.js";

const text = (body, more) => ({ sheets: { 7: { text: body, ...more } } });
const charge = (rate, label = "Rider") => ({ label, per: "therm", rate });

describe("figures", () => {
  test.each([
    ["$0.10", "$0.11", "I"],
    ["$0.10", "$0.09", "R"],
    ["($0.012)", "($0.020)", "R"],
    ["($0.012)", "$0.000", "I"],
    ["-$0.01", "$0.01", "I"],
    ["$0.10", "9.9¢", "R"],
    ["$5.00", "$5.000", "T"],
    ["$0.10", "10¢", "T"],
  ])("a rate from %s to %s is %s", async (from, to, symbol) => {
    const margins = await marginsOf(
      { charges: { a: charge(from) }, ...text("{{charges}}") },
      { charges: { a: { rate: to } } },
    );
    expect(margins).toEqual({ 7: [`${symbol}: Rider ${to} per therm`] });
  });

  test.each([
    ["$25.00", "$30.00", "I"],
    ["90%", "45%", "C"],
    ["250,000", "200,000", "C"],
    ["2020-01-01", "2021-01-01", "C"],
  ])("a value from %s to %s is %s", async (from, to, symbol) => {
    const margins = await marginsOf(
      { values: { a: from }, ...text("It is {{a}}.\n\nNo more.") },
      { values: { a: to } },
    );
    expect(margins[7]).toEqual([expect.stringMatching(`^${symbol}: It is`)]);
  });

  test("a decrease that falls to nothing is an increase", async () => {
    const margins = await marginsOf(
      { values: { a: "-1.234¢" }, ...text("Rates are {{adjusted a}}.") },
      { values: { a: "0.000¢" } },
    );
    expect(margins).toEqual({ 7: ["I: Rates are decreased by 0.000¢."] });
  });

  test("rewording around a rate cannot hide its direction", async () => {
    const before = { values: { fee: "$5.00" }, ...text("Each visit costs {{fee}}.") };
    const after = {
      values: { fee: "$6.00" },
      ...text("## FEES\n\n| Item | Amount |\n|---|--:|\n| Call at the premises | {{fee}} |"),
    };
    expect((await marginsOf(before, after))[7].at(-1)).toMatch(/^I.*\$6\.00/);
  });

  test("giving a typed figure a name changes nothing", async () => {
    expect(
      await marginsOf(text("It costs $5.00."), { values: { fee: "$5.00" }, ...text("It costs {{fee}}.") }),
    ).toEqual({});
  });

  test("a charge that takes another's place is new, and the other discontinued", async () => {
    const before = {
      charges: { a: charge("$0.10", "Delivery"), b: charge("$0.20", "Storage Fee") },
      ...text("{{charges}}"),
    };
    const margins = await marginsOf(before, { charges: { b: "discontinued", c: charge("$0.30", "Pipeline Fee") } });
    expect(margins).toEqual({ 7: ["ND: Pipeline Fee $0.30 per therm"] });
  });

  test("a discontinued charge leaves its symbol on a blank row", async () => {
    const before = { charges: { a: charge("$0.10", "Delivery"), b: charge("$0.20") }, ...text("{{charges}}") };
    expect(await marginsOf(before, { charges: { b: "discontinued" } })).toEqual({ 7: ["D:"] });
  });
});

describe("a charge that is built anew is judged on what the same use paid", () => {
  const tiers = (...pairs) => pairs.map(([rate, size]) => (size ? { size, rate } : { rate }));
  const blocks = { per: "therm", blocks: tiers(["$0.44", "200"], ["$0.31", "800"], ["$0.25"]) };
  test.each([
    [{ per: "therm", rate: "$0.4125" }, { per: "Dth", rate: "$4.00" }, { "$4.00": "R" }],
    [{ per: "therm", rate: "$0.40" }, { per: "Dth", rate: "$4.00" }, {}],
    [{ per: "month", rate: "$9.50" }, { per: "day", rate: "$0.40" }, { "$0.40": "I" }],
    [{ per: "month", rate: "$9.50" }, { per: "therm", rate: "$0.40" }, {}],
    [blocks, { blocks: tiers(["$0.44", "200"], ["$0.35", "300"], ["$0.31", "500"], ["$0.25"]) }, { "$0.35": "I" }],
    [blocks, { blocks: tiers(["$0.33", "1,000"], ["$0.25"]) }, { "$0.33": "IR" }],
    [blocks, { blocks: tiers(["$0.44", "200"], ["$0.31", "800"], ["$0.25", "4,000"], ["$0.20"]) }, { "$0.20": "R" }],
    [blocks, { rate: "$0.20" }, { "$0.20": "R" }],
  ])("%j to %j", async (before, after, expected) => {
    const margins = await marginsOf(
      { charges: { a: { label: "Delivery", ...before } }, ...text("{{charges}}") },
      { charges: { a: after } },
    );
    const directions = margins[7].flatMap((line) =>
      /^[IR]/.test(line) ? [[/\$[\d.]+/.exec(line)[0], /^[IR]+/.exec(line)[0]]] : [],
    );
    expect(Object.fromEntries(directions)).toEqual(expected);
  });
});

describe("wording", () => {
  test.each([
    ["The customer may recieve gas.", "The customer may receive gas.", "T"],
    ["The customer may take gas.", "The Customer may take gas.", "T"],
    ["Gas, once taken is billed.", "Gas, once taken, is billed.", "T"],
    ["Gas is billed monthly.", "Gas is billed **monthly**.", "T"],
    ["The customer may take gas.", "The customer must take gas.", "C"],
    ["The customer may take gas.", "The customer may not take gas.", "C"],
    ["The rate will increase yearly.", "The rate will decrease yearly.", "C"],
    ["Notice is due in 1.5 days here.", "Notice is due in 15 days here.", "C"],
    ["The credit is $0.01 a therm.", "The credit is -$0.01 a therm.", "C"],
    ["Service is interruptible at will.", "Service is uninterruptible at will.", "C"],
    ["Gas is billed monthly.", "Gas is billed monthly. Late bills bear interest.", "N"],
    ["Gas is billed monthly. Late bills bear interest.", "Gas is billed monthly.", "D"],
  ])("%s to %s is %s", async (from, to, symbol) => {
    expect((await marginsOf(text(`${from}\n\nThe end.`), text(`${to}\n\nThe end.`)))[7]).toEqual([
      `${symbol}: ${to.replaceAll("**", "")}`,
    ]);
  });

  test("an inserted condition is new, and those after it are only renumbered", async () => {
    const margins = await marginsOf(
      text("1. Bills are due monthly.\n2. Gas is not for resale."),
      text("1. Bills are due monthly.\n2. A deposit may be asked.\n3. Gas is not for resale."),
    );
    expect(margins).toEqual({ 7: ["N: 2. A deposit may be asked.", "T: 3. Gas is not for resale."] });
  });

  test("rewrapping the source changes nothing", async () => {
    expect(await marginsOf(text("Bills are\ndue monthly."), text("Bills  are due\nmonthly.\n\n"))).toEqual({});
  });

  test("a new title revises every sheet of its schedule", async () => {
    const margins = await marginsOf({ sheets: { 7: "One.", "7A": "Two." } }, { title: "Firm General Service" });
    expect(margins).toEqual({
      7: ["C: SCHEDULE 7 Firm General Service"],
      "7A": ["C: SCHEDULE 7 (continued) Firm General Service"],
    });
  });

  test("a discontinued sheet is replaced by one that says so", async () => {
    const margins = await marginsOf({ sheets: { 7: "One.", "7A": "Two." } }, { sheets: { "7A": "discontinued" } });
    expect(margins).toEqual({ "7A": ["D: This sheet is discontinued."] });
  });
});

describe("moves", () => {
  const before = {
    sheets: { 7: "1. Bills are due monthly and bear interest when they are late.", "7A": "2. Gas is not for resale." },
  };
  const after = {
    sheets: {
      7: "1. Bills are due monthly and bear",
      "7A": "interest when they are late.\n\n2. Gas is not for resale.",
    },
  };

  test("part of a paragraph is K where it was and M where it is, with notes", async () => {
    expect(await marginsOf(before, after)).toEqual({
      7: ["K: 1. Bills are due monthly and bear"],
      "7A": ["M: interest when they are late."],
    });
    const { revisions } = sheetsIn(await bookInMemory(twoFilings(before, after)), "B");
    expect(revisions.map(({ page }) => textOfBlocks(page.notes))).toEqual([
      "(K) Moved to Sheet 7A.",
      "(M) Moved here from Sheet 7.",
    ]);
  });

  test("Oregon has no K", async () => {
    expect(await marginsOf(before, after, "oregon")).toEqual({ 7: [], "7A": ["M: interest when they are late."] });
  });

  test("text that moves past other text is still a move", async () => {
    const margins = await marginsOf(
      { sheets: { 7: "Bills are due monthly.\n\nMeters stay ours.", "7A": "Gas is not for resale." } },
      { sheets: { 7: "Meters stay ours.", "7A": "Gas is not for resale.\n\nBills are due monthly." } },
    );
    expect(margins).toEqual({ 7: ["K:"], "7A": ["M: Bills are due monthly."] });
  });

  test("a rate that moves and rises shows both", async () => {
    const margins = await marginsOf(
      { values: { fee: "$5" }, sheets: { 7: "One.\n\nA visit costs {{fee}}.", "7A": "Two." } },
      { values: { fee: "$6" }, sheets: { 7: "One.", "7A": "A visit costs {{fee}}.\n\nTwo." } },
    );
    expect(margins["7A"]).toEqual(["IM: A visit costs $6."]);
  });
});

describe("marks", () => {
  const priced = {
    charges: { a: charge("$0.20") },
    values: { margin: "$0.21" },
    ...text("{{charges}}\n\nThe margin is {{margin}}.\n\nGas may be taken."),
  };
  const marked = (after, ...marks) => marginsOf(priced, { ...after, sheets: { 7: { ...after.sheets?.[7], marks } } });

  test("chooses T for a guessed C", async () => {
    const after = text("{{charges}}\n\nThe margin is {{margin}}.\n\nGas can be taken.");
    expect(await marked(after, { symbol: "T", at: "be taken" })).toEqual({ 7: ["T: Gas can be taken."] });
  });

  test("chooses T for a new date, but not for a new share", async () => {
    const renewed = (from, to) =>
      marginsOf(
        { values: { x: from }, ...text("It holds during {{x}}.") },
        { values: { x: to }, sheets: { 7: { marks: [{ symbol: "T", at: "during", through: "." }] } } },
      );
    expect(await renewed("2020-11-01", "2021-11-01")).toEqual({ 7: ["T: It holds during November 1, 2021."] });
    await expect(renewed("90%", "45%")).rejects.toThrow(/mark-contradicts/);
  });

  test("puts C on a money value that is no charge", async () => {
    expect(await marked({ values: { margin: "$0.30" } }, { symbol: "C", at: "The margin is" })).toEqual({
      7: ["C: The margin is $0.30."],
    });
  });

  test("cannot put one direction on words that hold a rise and a fall", async () => {
    const before = { values: { a: "$1.00", b: "$2.00" }, ...text("Firm pays {{a}} and the rest {{b}} each.") };
    const after = (mark) => ({
      values: { a: "$1.50", b: "$1.75" },
      sheets: { 7: { marks: [{ symbol: "I", ...mark }] } },
    });
    await expect(marginsOf(before, after({ at: "Firm", through: "each" }))).rejects.toThrow(/\$2\.00 became \$1\.75/);
    expect((await marginsOf(before, after({ at: "Firm" })))[7]).toEqual([
      "IR: Firm pays $1.50 and the rest $1.75 each.",
    ]);
  });

  test("cannot take the symbol off a charge", async () => {
    expect(await marked({ charges: { a: { rate: "$0.30" } } }, { symbol: "C", at: "Rider" })).toEqual({
      7: ["IC: Rider $0.30 per therm"],
    });
  });

  test.each([
    [{ symbol: "I", at: "Rider" }, /mark-contradicts.*\$0\.20 became \$0\.10/],
    [{ symbol: "T", at: "$0.10" }, /mark-contradicts/],
    [{ symbol: "I", at: "The margin" }, /mark-contradicts.*\$0\.21 has not changed/],
    [{ symbol: "Z", at: "Rider" }, /symbol-not-in-legend/],
    [{ symbol: "T", at: "no such words" }, /mark-unmatched/],
    [{ symbol: "T", at: "e" }, /mark-unmatched.*times/],
  ])("%o is refused", async (mark, message) => {
    await expect(marked({ charges: { a: { rate: "$0.10" } } }, mark)).rejects.toThrow(message);
  });
});

test("a change of several lines has its symbol on the first and last, with a bar between", async () => {
  const long = Array.from({ length: 12 }, (_, at) => `Rule number ${at} binds every customer.`).join(" ");
  const [{ page }] = sheetsIn(await bookInMemory(twoFilings(text("One."), text(`One.\n\n${long}`))), "B").revisions;
  const lines = textInk(page).filter(({ text }) => /Rule|customer/.test(text));
  const symbols = textInk(page).filter(({ text }) => text === "(N)");
  expect(lines.length).toBeGreaterThan(3);
  expect(symbols.map(({ y }) => y)).toEqual([lines[0].y, lines.at(-1).y]);
  const bars = layoutSheet(page).page.ink.filter(({ kind, x }) => kind === "stroke" && x > BOX.right);
  expect(bars.map(({ y, dy }) => y > symbols[0].y && y + dy < symbols[1].y)).toEqual([true]);
});
