import { describe, expect, test } from "vitest";
import { copyOf, snapshot } from "../../support/books.js";

const SUPPLEMENT = "07-07-G Supplemental";
const FOLDER = "filings/07-07-G-Supplemental";
const oregon = () => copyOf("tariffs/avista-or");

/** Each sheet with the revision that the filed letter lists, and its symbols other than T. */
const SHEETS = [
  ["410", "Thirteenth Revision", "RN"],
  ["420", "Thirteenth Revision", "RN"],
  ["420A", "First Revision", "M"],
  ["424", "Thirteenth Revision", "RN"],
  ["424A", "First Revision", "M"],
  ["430", "Twelfth Revision", "RN"],
  ["430A", "First Revision", ""],
  ["440", "Fourteenth Revision", "RN"],
  ["440A", "Second Revision", ""],
  ["440B", "Second Revision", ""],
  ["444", "Thirteenth Revision", "RN"],
  ["444A", "First Revision", ""],
  ["455", "Eighth Revision", "I"],
  ["456", "Tenth Revision", "I"],
  ["459", "Ninth Revision", "R"],
  ["461", "Second Revision", ""],
  // The scan of the filed sheet shows no R, but the cost of gas that it prints went down.
  ["461A", "Second Revision", "IRN"],
  ["461B", "Second Revision", ""],
  ["461C", "Second Revision", "N"],
  ["496", "Original", "N"],
];

const PRINTED_RATES = {
  410: ["$5.00", "$1.39283", "$.00438"],
  420: ["$6.00", "$1.30907"],
  424: ["$65.00", "$1.25265"],
  430: ["$1.30877"],
  "430A": ["$1.00"],
  440: ["$.94761", "11.285¢"],
  444: ["$1.25239", "$8,060.46"],
  455: ["$250.00", "$.20427", "$.13569", "$.11725", "$.09871", "$.06587", "2.2825%"],
  456: ["$187.50", "$.12900", "$.07757", "$.06373", "$.04984", "$.02520", "$1,354.30", "2.2825%"],
  459: ["$65.00", "$.037984"],
  "461A": ["$0.78620", "$0.76414", "$0.22654", "$0.22018"],
  496: ["$0.03494"],
};

function buildMarkdown(book, ...args) {
  return book.build(...args, "--format", "md");
}

describe("Advice No. 07-07-G Supplemental", () => {
  test("has the filed designations, cancel lines, symbols and rates", async () => {
    const built = await buildMarkdown(oregon(), SUPPLEMENT);
    expect(
      built.sheets.map(({ designation, cancels, symbols }) => [
        designation,
        cancels,
        symbols.join("").replace("T", ""),
      ]),
    ).toEqual(
      SHEETS.map(([sheet, revision, symbols]) => [
        `Supplemental ${revision} Sheet ${sheet}`,
        `${revision} Sheet ${sheet}`,
        symbols,
      ]),
    );
    const withT = built.sheets.filter(({ symbols }) => symbols.includes("T")).map(({ sheet }) => sheet);
    expect(withT).toEqual(expect.arrayContaining(["459", "461", "461B"]));
    for (const [sheet, rates] of Object.entries(PRINTED_RATES))
      for (const rate of rates) expect(built.read(`sheets/${sheet}.md`)).toContain(rate);
    expect(built.read("lsn-application.md")).toContain("Supplemental Original Sheet 496");
    expect(built.read("certificate-of-service.md")).toContain("on October 12, 2007");
  });

  test("has the filed table, bills and revenue, even with no narrative and nothing expected", async () => {
    const book = oregon()
      .write(`${FOLDER}/letter.md`, "The cost of gas has changed.\n")
      .replace(`${FOLDER}/filing.yaml`, /^expect:\n( .*\n)+/m, "");
    const letter = (await buildMarkdown(book, SUPPLEMENT)).read("advice-letter.md");
    expect(letter).toContain(
      [
        "| Residential | 410 | -$0.097 | $0.012 | $0.063 | -$0.022 | -1.39% |",
        "| General | 420 | -$0.097 | $0.012 | $0.063 | -$0.022 | -1.55% |",
        "| Large General | 424 | -$0.097 | $0.012 | $0.029 | -$0.056 | -4.25% |",
        "| Interruptible | 440 | -$0.097 |  | $0.024 | -$0.073 | -7.13% |",
        "| Seasonal | 444 | -$0.097 | $0.012 | $0.029 | -$0.056 | -4.32% |",
      ].join("\n"),
    );
    expect(letter).toMatch(/decrease annual revenue by \$2,231,000, or 1\.7%/);
    expect(letter).toMatch(/51 therms.*\$78\.91.*\$77\.82, a decrease of \$1\.09, or 1\.4%/);
  });

  test("types no symbol but T, and its cost of gas once", () => {
    const typed = Object.entries(snapshot(oregon().folder)).filter(([path]) => /^filings\/.*\.(yaml|md)$/.test(path));
    const marks = typed.flatMap(([, text]) => [...text.matchAll(/symbol: (\w)/g)].map(([, symbol]) => symbol));
    expect(new Set(marks)).toEqual(new Set(["T"]));
    const holding = (figure) => typed.filter(([, text]) => text.includes(figure)).map(([path]) => path);
    expect(holding("0.76414")).toEqual([`${FOLDER}/schedules/461.yaml`]);
    for (const result of ["0.78620", "1.39283", "77.82", "2,231,000"])
      expect(holding(result)).toEqual([`${FOLDER}/filing.yaml`]);
  });

  test("differs from 07-07-G only in the rates that hold the cost of gas", async () => {
    const { sheets } = await oregon().json("diff", "07-07-G", SUPPLEMENT);
    expect(
      sheets.map(({ sheet, changes }) => [sheet, changes.map(({ symbol, after }) => `${symbol} ${after}`)]),
    ).toEqual([
      ["410", ["R 1.39283"]],
      ["420", ["R 1.30907"]],
      ["424", ["R 1.25265"]],
      ["430", ["R 1.30877"]],
      ["440", ["R 0.94761"]],
      ["444", ["R 1.25239"]],
      ["461A", ["R 0.78620", "R 0.76414", "I 0.22654", "I 0.22018"]],
    ]);
  });
});

describe("another cost of gas", () => {
  // $0.90000 x 1.02887 = $0.92598, which is $0.13978 more on every sales schedule.
  const dearer = () => oregon().replace(`${FOLDER}/schedules/461.yaml`, "$0.76414", "$0.90000");

  test("reaches every sheet, table and bill", async () => {
    const built = await buildMarkdown(dearer(), SUPPLEMENT, "--proof");
    const rates = { 410: "1.53261", 420: "1.44885", 424: "1.39243", 430: "1.44855", 440: "1.08739", 444: "1.39217" };
    for (const [sheet, rate] of Object.entries(rates))
      expect(built.read(`sheets/${sheet}.md`)).toContain(`$${rate} | per therm | **(I)**`);
    expect(built.read("sheets/461A.md")).toContain("$0.92598 | **(I)**");
    expect(built.read("rate-summary.md")).toContain("| $1.44931 | $1.53261 | $0.08330 |");

    const letter = built.read("advice-letter.md");
    expect(letter).toContain("from $0.883 to $0.926 per therm, an increase of $0.043");
    expect(letter).toContain("| Residential | 410 | $0.043 | $0.012 | $0.063 | $0.118 | 7.64% |");
    // $5.00 + 51 x ($1.53261 + $0.03494), and -$2,230,969.84 + 89,977,000 therms x $0.13978.
    expect(letter).toContain("$84.95, an increase of $6.04");
    expect(letter).toContain("increase annual revenue by $10,346,000");
  });

  test("fails the expectations that rest on it, by name, and no others", async () => {
    const book = dearer();
    const lines = book.read(`${FOLDER}/filing.yaml`).split("\n");
    const failed = (await book.errors(SUPPLEMENT))
      .filter(({ code }) => code === "expected-figure")
      .map(({ file, line, message }) => ({ file, formula: lines[line - 1].split(":")[0].trim(), message }));
    const summarized = [410, 420, 424, 440, 444];
    expect(failed.map(({ formula }) => formula)).toEqual([
      "461!commodity",
      ...[410, 420, 424, 430, 440, 444].map((schedule) => `${schedule}!usage`),
      "part_change(410, commodity)",
      ...summarized.map((schedule) => `part_change(${schedule})`),
      ...summarized.map((schedule) => `percent_change(${schedule})`),
      "bill(410, 51)",
      "change(bill(410, 51))",
      "round(revenue_change(), -3)",
      "percent_change()",
    ]);
    expect(failed[1]).toMatchObject({
      file: `${FOLDER}/filing.yaml`,
      message: expect.stringMatching(/410.*\$1\.53261.*\$1\.39283/),
    });
    expect((await book.run("build", SUPPLEMENT, "--out", book.path("../refused"))).status).toBe(1);
  });
});

describe("Sheet 420 is full", () => {
  const CONDITION = "A customer must give the Company safe access to the meter at any reasonable hour, on any day.";

  test.each([
    ["before the filing", "2007-03-01", "2007-05-01", "1"],
    ["after it", "2008-01-15", "2008-03-01", "2"],
  ])("%s, so a new condition gets N there and M on 420A", async (_, issued, effective, first) => {
    const book = oregon();
    await book.json("draft", "NEW", "--issued", issued, "--effective", effective, "--edit", "420");
    const file = "filings/NEW/schedules/420.yaml";
    const renumbered = book
      .read(file)
      .replace(/^( {6})(\d)\. /gm, (item, indent, number) =>
        number < first ? item : `${indent}${Number(number) + 1}. `,
      );
    const next = `      ${Number(first) + 1}. `;
    book.write(file, renumbered).replace(file, next, `      ${first}. ${CONDITION}\n${next}`);
    expect((await book.errors("NEW")).map(({ code }) => code)).toContain("overflow");

    await book.json("reflow", "NEW");
    const built = await buildMarkdown(book, "NEW");
    expect(built.sheets.map(({ sheet, symbols }) => [sheet, symbols])).toEqual([
      ["420", ["N", "T"]],
      ["420A", ["M", "T"]],
    ]);
    expect(built.read("sheets/420.md")).toContain(`${CONDITION} **(N)**`);
  });
});
