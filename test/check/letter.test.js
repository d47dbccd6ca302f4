import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { filingNamed, readBook } from "../../src/book/book.ts";
import { falseComparisons } from "../../src/check/rules/false-comparisons.ts";
import { letterFigureFaults } from "../../src/check/rules/letter-figures.ts";
import { tableTotals } from "../../src/check/rules/table-totals.ts";
import { wrongDirection } from "../../src/check/rules/wrong-direction.ts";
import { compose } from "../../src/filing/compose.ts";
import { papersOf } from "../../src/filing/papers.ts";
import { copyOf, ROOT } from "../support/books.js";
import { washingtonDraft } from "./drafts.js";

/** Gives the open warnings on a filing's figures for any letter. The book is read and its rates are worked out only once. */
async function lettersOf(folder, advice) {
  const book = await readBook(folder);
  const composed = await compose(book, filingNamed(book, advice));
  return (text) => {
    const filing = { ...composed.filing, letter: { ...composed.filing.letter, text } };
    const papers = papersOf(Object.create(composed.sheets, { filing: { value: filing } }), composed.workpapers.data);
    expect(papers.findings).toEqual([]);
    const reworded = { ...composed, ...papers };
    const findings = [letterFigureFaults, falseComparisons, wrongDirection, tableTotals].flatMap((rule) =>
      rule(reworded),
    );
    return findings.filter(({ code, message }) => !filing.terms.accept?.has(`${code}: ${message}`));
  };
}

/** Each case is a letter, then the figure or the words that each of its warnings must name. */
async function expectAll({ book, advice }, cases) {
  const warningsOn = await lettersOf(book.folder, advice);
  const found = cases.map(([text]) => [text, ...warningsOn(text).map(({ code, message }) => `${code} ${message}`)]);
  expect(found).toEqual(
    cases.map(([text, ...named]) => [text, ...named.map((words) => expect.stringContaining(words))]),
  );
}

const OUTSIDE = (figure) => `unaccounted-figure Nothing in the filing accounts for ${figure} in`;

describe("in the Washington draft, where $1.10250 becomes $1.13780 and the bill of $80.47 becomes $82.87", () => {
  test("a figure of the filing needs nothing more", () =>
    expectAll(washingtonDraft(), [
      ["The typical bill rises by $2.40, or 2.98%, from $80.47 to $82.87."],
      ["The charge goes from $1.103 to $1.138 per therm, an increase of $0.035, or 3.20%."],
      ["The charge goes from $1.10250 to $1.13780 per therm, an increase of $2.40 a month."],
      ["The charge goes from $1.10250 to $1.13780, an increase of 2.98% in the typical bill."],
      ["The charge goes from $1.10250 to $1.13780 ($11.378 per dekatherm)."],
      ["Bills rise by $2.40 a month, or $28.80 a year."],
      ["Revenue rises by about $4.3 million, or three percent."],
      ["Revenue rises by more than $4 million, which is $4.32M."],
      ["This is an increase of 3%."],
      ["Revenue rises by about four million dollars, and the bill by USD 2.40."],
      ["The present bill is $80.47, and the current usage charge is $1.10250."],
      ["At 34 therms the average bill rises by $1.20."],
      ["The basic charge stays at $5.50 a month."],
      ["A customer who uses 68 therms pays $0.0353 more for each, or $2.40."],
    ]));

  test("any other is a warning, however it is written", () =>
    expectAll(washingtonDraft(), [
      ["The typical bill rises by $9.99.", OUTSIDE("$9.99")],
      ["The typical bill rises by $2.40 a year.", OUTSIDE("$2.40")],
      ["Revenue rises by $4,320,720 a month.", OUTSIDE("$4,320,720")],
      ["Revenue rises by $2.40.", OUTSIDE("$2.40")],
      ["The basic charge rises by $2.40.", OUTSIDE("$2.40")],
      ["The typical bill rises by $0.0353.", OUTSIDE("$0.0353")],
      ["The typical bill rises by $1.20.", OUTSIDE("$1.20")],
      ["The present bill is $82.87.", OUTSIDE("$82.87")],
      ["The typical bill rises by $5.50 a month.", OUTSIDE("$5.50")],
      ["The charge rises by $2.40 per therm.", OUTSIDE("$2.40")],
      ["Revenue rises by more than $5 million.", OUTSIDE("$5 million")],
      ["Revenue rises by less than $4 million.", OUTSIDE("$4 million")],
      ["Revenue rises by two million dollars.", OUTSIDE("two million dollars")],
      ["Revenue rises by seven hundred thousand dollars.", OUTSIDE("seven hundred thousand dollars")],
      ["The bill rises by USD 9.99.", OUTSIDE("USD 9.99")],
      ["Revenue rises by 3.20%.", OUTSIDE("3.20%")],
      ["The bill changes by -$2.40.", OUTSIDE("-$2.40")],
      ["Storage holds 3% of a year's load.", OUTSIDE("3%")],
      ["In 2008 the Commission approved a charge of $1.13870.", OUTSIDE("$1.13870")],
      [
        "It costs $7.7M, 14 dollars, twenty-five cents or 9 per cent.",
        ...["$7.7M", "14 dollars", "twenty-five cents", "9 per cent"].map(OUTSIDE),
      ],
      ["Revenue rises by $4,32,720.", OUTSIDE("$4,32,720")],
      ["Gas costs 0.68404 per therm.", OUTSIDE("0.68404")],
    ]));

  test("a figure that follows from outside ones needs no confirming, and no two vouch for each other", () =>
    expectAll(washingtonDraft(), [
      ["Gas costs $8.05 per dekatherm ($0.805 per therm).", OUTSIDE("$8.05")],
      ["Gas costs $8.05 per dekatherm ($0.850 per therm).", OUTSIDE("$8.05"), OUTSIDE("$0.850")],
      ["Hedges cover 70%: 43% short and 27% long.", OUTSIDE("70%"), OUTSIDE("43%")],
      ["Hedges cover 70%: 43% short and 28% long.", OUTSIDE("70%"), OUTSIDE("43%"), OUTSIDE("28%")],
      ["Fuel rose by $1.50, from $6.00 to $7.50.", OUTSIDE("$6.00"), OUTSIDE("$7.50")],
      ["Fuel went from $6.00 to $7.50. That is an increase of 25%.", OUTSIDE("$6.00"), OUTSIDE("$7.50")],
      [
        "| Year | Gas | Pipe | Total |\n|---|--:|--:|--:|\n| 2013 | $410 | $120 | $530 |",
        OUTSIDE("$410"),
        OUTSIDE("$120"),
      ],
    ]));

  test("a change is worked out from the figures beside it", () =>
    expectAll(washingtonDraft(), [
      ["It goes from $1.10250 to $1.13780, an increase of $0.04530, or 3.30%.", "is $0.03530", "is 3.20%"],
      ["It goes from $1.10250 to $1.13780, an increase of $0.03531.", "is $0.03530"],
      ["It goes from $1.10250 to $1.13780, or 2.98%.", "is 3.20%"],
      ["It goes from $1.10250 to {{101!usage}}, an increase of {{typical.bill.change}}.", "is $0.04"],
      ["The bill rises by $3.40 (4.2%), from $80.47 to $82.87.", "is $2.40", "is 3.0%"],
      ["The bill will be $82.87, compared with $80.47, an increase of 3.9%.", "is 3.0%"],
      ["The bill goes from $80.47 to $82.87. This is an increase of $2.04.", "is $2.40"],
      ["Fuel falls from $6.00 to $7.50.", OUTSIDE("$6.00"), OUTSIDE("$7.50"), '"falls"'],
      [
        "| | Present | Proposed | Change | Percent |\n|---|--:|--:|--:|--:|\n| Bill | $80.47 | $82.87 | $2.40 | 2.98% |",
      ],
      ["| | Present | Proposed | Percent |\n|---|--:|--:|--:|\n| Usage | $1.10250 | $1.13780 | 2.98% |", "give 3.20%"],
    ]));

  test("a comparison is tested, where its subject is the figure before it", async () => {
    const { book, advice } = washingtonDraft();
    const warningsOn = await lettersOf(book.folder, advice);
    const isFalse = (text) => warningsOn(text).some(({ code }) => code === "false-comparison");
    const untrue = [
      "The rise is 2.98% of revenue, which is above the limit of 3%.",
      "The rise is 2.98%, well above 3%.",
      "The rise of 2.98% exceeds 3%.",
      "The rise of 2.98% does not exceed 2%.",
      "The rise is 2.98% and is at least 3%.",
      "The rise is 2.98%. That is more than the threshold of 3%.",
      "The rise is 3.20%, which is within the statutory 3% cap.",
      "The bill of {{typical.bill.proposed}} is less than the present $80.47.",
    ];
    const sound = [
      "The rise is 2.98% of revenue, which is below the limit of 3%.",
      "The rise of 2.98% does not exceed 3%.",
      "The rise is 2.98%, no more than 3%.",
      "A fee of $5 applies to bills above $100.",
      "A discount of 2% applies where the load factor is above 60%.",
      "The rise is 2.98%, and a hearing is needed only if it is above 3%.",
      "The rise is 2.98%. Any rise above 3% needs a hearing.",
      "The new bill is $2.40 higher than $80.47.",
    ];
    expect([...untrue, ...sound].filter(isFalse)).toEqual(untrue);
  });

  test("a surcharge is above zero, and a rebate below", async () => {
    const rider = (rate) =>
      washingtonDraft().write("schedules/159.yaml", `charges:\n  decoupling:\n    rate: ${rate}\n`);
    await expectAll(rider("-$0.00542"), [
      ["A surcharge of {{159!decoupling}} clears it.", "is a credit"],
      ["A surcharge of {{abs 159!decoupling}} clears it.", "is a credit"],
      ["A $0.00542 per therm surcharge clears it.", "is a credit"],
      ["The surcharge falls to {{159!decoupling}}.", "is a credit"],
      ["A rebate of {{abs 159!decoupling}} clears it."],
      ["The Decoupling Surcharge is {{159!decoupling}}."],
    ]);
    await expectAll(rider("$0.00542"), [
      ["A rebate of {{159!decoupling}} clears it.", "is a charge"],
      ["A surcharge of {{159!decoupling}} clears it."],
    ]);
  });
});

test("a claim about the amortizations is held against the workpapers", async () => {
  const warningsOn = await lettersOf(join(ROOT, "tariffs/avista-or"), "08-06-G");
  const codes = (words) =>
    warningsOn(`The amortizations come to ${words} 3% of gross revenues.`).map(({ code }) => code);
  expect([codes("more than"), codes("less than")]).toEqual([[], ["false-comparison"]]);
});

test("who owes a balance follows its sign", async () => {
  const balance = "{{round workpapers.account.demand.balance 0}}";
  await expectAll({ book: { folder: join(ROOT, "tariffs/avista-or") }, advice: "08-06-G" }, [
    [`The account has an undercollection of ${balance}.`],
    [`Customers owe the Company ${balance}.`],
    [`It has an under- or overcollection of ${balance}.`],
    [`The account has an over-collection of ${balance}.`, "which is owed by customers"],
    ["The Company owes customers $995,544.", "which is owed by customers"],
    [`Of this, ${balance} is owed to customers.`, "which is owed by customers"],
  ]);
});

test("a period for the balance must be that of some account, even where the balance is not given", async () => {
  const book = copyOf("tariffs/avista-wa").write(
    "filings/15-05-G/letter.md",
    [
      "The balance is amortized over 24 months.",
      "The balance is recovered over one year.",
      "Last year the balance was recovered over two years.",
    ].join("\n\n"),
  );
  expect((await book.findings("15-05-G")).filter(({ code }) => code === "wrong-period")).toMatchObject([{ line: 1 }]);
});

test("a confirmed figure holds in its own words, until it changes", async () => {
  const draft = washingtonDraft().say("Hedged gas costs $8.05 per dekatherm, and covers 70% of the load.");
  const { book, advice } = draft;
  const confirm = (...figures) => book.run("confirm", advice, ...figures, "--source", "The hedge report");
  expect(await confirm("8.05", "8.50")).toMatchObject({ status: 1, err: expect.stringContaining("$8.05; 70%") });
  expect(await draft.codes()).toHaveLength(2);
  expect((await confirm("8.05", "70%")).status).toBe(0);
  expect(await draft.codes()).toEqual([]);

  draft.replace("letter.md", "The cost", "A new first paragraph.\n\nThe cost").say("Storage is 70% full.");
  expect((await draft.findings()).map(({ message }) => message)).toEqual([
    expect.stringContaining("Storage is 70% full"),
  ]);
  draft.replace("letter.md", "$8.05", "$8.06");
  expect(await draft.codes()).toEqual(["unaccounted-figure", "unaccounted-figure", "accept-lapsed"]);
});

describe("the example letters", () => {
  const letters = readdirSync(join(ROOT, "tariffs"), { recursive: true })
    .map((path) => path.split(/[\\/]/))
    .filter((path) => path.length === 4 && path[3] === "letter.md")
    .map((path) => ({ book: path[0], filing: path[2], text: readFileSync(join(ROOT, "tariffs", ...path), "utf8") }));
  const AMOUNT = /\$[\d,.]*\d|[\d.]*\d(?=%|¢| cents| percent)/g;
  const typed = letters.filter(({ text }) => text.match(AMOUNT));

  test("have amounts to change", () =>
    expect(typed.flatMap(({ text }) => text.match(AMOUNT)).length).toBeGreaterThan(20));

  test.each(typed)(
    "$filing is clean, and no other digit in any amount or percent gets through",
    async (letter) => {
      const { book, filing, text } = letter;
      const warningsOn = await lettersOf(join(ROOT, "tariffs", book), filing);
      expect(warningsOn(text)).toEqual([]);
      const changed = text.split("\n\n").flatMap((source) => {
        const paragraph = source.replaceAll("\n", " ");
        return [...paragraph.matchAll(AMOUNT)].flatMap(({ 0: amount, index }) =>
          [...amount.matchAll(/\d/g)].flatMap(({ 0: digit, index: offset }) =>
            [..."0123456789".replace(digit, "")].map(
              (other) => `${paragraph.slice(0, index + offset)}${other}${paragraph.slice(index + offset + 1)}`,
            ),
          ),
        );
      });
      // Each paragraph is judged on its own, so one letter can hold many that have a digit changed.
      for (let from = 0; from < changed.length; from += 50) {
        const paragraphs = changed.slice(from, from + 50);
        const lines = new Set(warningsOn(paragraphs.join("\n\n")).map(({ line }) => line));
        expect(paragraphs.filter((_, at) => !lines.has(2 * at + 1))).toEqual([]);
      }
    },
    60_000,
  );
});
