import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { readBook } from "../../src/book/book.ts";
import { Refusal } from "../../src/core/finding.ts";
import { importFiles } from "../../src/edit/import.ts";
import { docx, FOOTER, newBook, PAGE_BREAK, p, pdf, run, section, sheetText, table } from "./support.js";

const RUNS = Number(process.env.FUZZ_RUNS ?? 40);
const SEED = Number(process.env.FUZZ_SEED ?? 6);
const LONG = { timeout: 600_000 };

const PIECES = [
  ...[
    "SCHEDULE 10",
    "SCHEDULE 10 (continued)",
    "RULE 10",
    "Schedule G-1",
    "Original Sheet 10",
    "Canceling",
    "(continued)",
  ],
  ...[
    "RATES:",
    "TERMS",
    "Basic Charge",
    "Total",
    "Minimum",
    "per therm",
    "per month",
    "of the bill",
    "therms",
    "the",
    "gas.",
  ],
  ...[
    "First 100",
    "Next 1,000",
    "All over 100",
    "0 - 100",
    "101 to 200",
    "Issued May 2, 2022",
    "Effective 6/1/2022",
    FOOTER,
  ],
  ...[
    "$1.00",
    "$.5",
    "($0.010)",
    "−$2",
    "$",
    "$(3)",
    "9.221¢",
    "2.5%",
    "1,0",
    "0.50",
    "007",
    "$0",
    "-$0.00",
    "1.5 cents",
  ],
  ...[
    "1.",
    "2.",
    "(a)",
    "i.",
    "A)",
    "1.1.",
    "•",
    "-",
    "+",
    "---",
    "#",
    "##",
    "(I)",
    "(C)",
    "(l)",
    "(N)(T)",
    "|",
    "|---|--:|",
  ],
  ...[
    "*",
    "**",
    "_",
    "\\",
    "<u>",
    "</u>",
    "<br>",
    "<b>",
    "<sup>1</sup>",
    "[^1]",
    "[^1]:",
    "{{x}}",
    "{{",
    "}}",
    "&amp;",
    "&#57344;",
  ],
  ...[
    "=1+1",
    "__proto__",
    "discontinued",
    "é",
    "\uE000",
    "\u0007",
    "\u0085",
    ":",
    '"',
    "'",
    "(",
    ")",
    "x-",
    "[",
    "^",
    "&",
    "{",
  ],
];
const piece = fc.constantFrom(...PIECES);
const joinedBy = (gaps, most) =>
  fc
    .array(fc.tuple(piece, fc.constantFrom(...gaps)), { maxLength: most, size: "max" })
    .map((pairs) => pairs.flat().join(""));
const soup = joinedBy([" ", " ", " ", "", "\t", "    ", "\n", "\n\n", "\n\n", "\f"], 70);
const phrase = joinedBy([" ", " ", "", "\t", "\n"], 5).map((text) => text.replace("\u0007", ""));

/** A refusal is a fair answer to a bad file, but one that points into the book or at the comparison is our own fault. */
async function fuzz(files) {
  const book = await readBook((await newBook()).folder);
  let imports = 0;
  const property = fc.asyncProperty(files, async ([name, content]) => {
    try {
      await importFiles(book, [{ name, bytes: Buffer.from(content) }]);
      imports += 1;
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      expect(thrown.findings.length).toBeGreaterThan(0);
      expect(thrown.findings.filter(({ code, file }) => code === "import-differs" || file !== name)).toEqual([]);
    }
  });
  await fc.assert(property, { seed: SEED, numRuns: RUNS });
  expect(imports).toBeGreaterThan(0);
}

const spoilt = (bytes) =>
  fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { maxLength: 4 }).map((changes) => {
    const copy = Buffer.from(bytes);
    for (const [at, value] of changes) copy[at] = value;
    return copy;
  });

test("any text imports with all its words, or is refused", LONG, async () => {
  await fuzz(
    fc.tuple(
      fc.constantFrom("a.txt", "a.md"),
      fc.oneof(
        soup,
        soup.map((text) => sheetText(`RATES:\n\n${text}`)),
      ),
    ),
  );
});

test("so does any Word document", LONG, async () => {
  const look = fc.constantFrom(
    "",
    "",
    "<w:b/>",
    "<w:i/>",
    '<w:u w:val="single"/>',
    '<w:vertAlign w:val="superscript"/>',
  );
  const paragraph = fc
    .array(fc.tuple(phrase, look), { minLength: 1, maxLength: 3 })
    .map((runs) => p(runs.map((each) => run(...each)).join("")));
  const grid = fc
    .array(fc.array(paragraph, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 3 })
    .map((rows) => table(...rows));
  const body = fc.array(fc.oneof(paragraph, paragraph, grid, fc.constant(PAGE_BREAK)), { maxLength: 8 });
  await fuzz(
    fc
      .tuple(body, paragraph)
      .map(([blocks, header1]) => [
        "a.docx",
        docx(p("SCHEDULE 10") + blocks.join("") + section([["header1"]]), { header1 }),
      ]),
  );
});

test("and one whose XML is spoilt", LONG, async () => {
  const parts = unzipSync(docx(p("SCHEDULE 10") + p("RATES:") + table(["Gas per therm", "$0.50"]) + section()));
  await fuzz(
    spoilt(parts["word/document.xml"]).map((bytes) => ["a.docx", zipSync({ ...parts, "word/document.xml": bytes })]),
  );
});

test("and a spoilt PDF", LONG, async () => {
  const draw = (put) => ["SCHEDULE 10", "RATES:", "Gas $0.50 per therm"].map((text, at) => put(text, 72, 90 + at * 20));
  const settings = { compress: false, info: { CreationDate: new Date(0) } };
  await fuzz(spoilt(await pdf([draw], settings)).map((bytes) => ["a.pdf", bytes]));
});
