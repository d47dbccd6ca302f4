import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { Exact } from "../../src/core/exact.ts";
import { dollars } from "../../src/core/figure.ts";
import { readGrids } from "../../src/files/table/table.ts";
import { renderCsv } from "../../src/render/csv.ts";
import { smallBook } from "../support/books.js";
import { pagesIn } from "./office.js";
import { all, linesOf, partsOf } from "./read-docx.js";

const TEXTS = [
  "=1+1",
  "<b>x</b>",
  "{{x}}",
  "a | b",
  "*a* **b**",
  "_a_ `b` ~~c~~",
  "[a](b) ![c](d)",
  "&amp; \\* \\",
  '# "a", b; c',
  "1. - > a",
  "@A1 $& [^1]",
  "</w:t> ]]>",
];

/** The text, in five places, each with a word after it that tells them apart. */
function bookWith(text) {
  const quoted = (place) => JSON.stringify(`${text} ${place}`);
  return smallBook()
    .replace("filings/24-01-G/schedules/155.yaml", "Gas Rate Adjustment", quoted("title"))
    .replace("filings/24-01-G/schedules/155.yaml", "Deferred Gas Cost Amortization", quoted("label"))
    .replace("filings/25-02-G/filing.yaml", "Yearly change in the cost of gas", quoted("subject"))
    .replace("filings/25-02-G/filing.yaml", "25-02-G", quoted("advice"))
    .append("book.yaml", `service_list:\n  - name: ${quoted("party")}\n`);
}

const PRINTED = {
  "sheets/155": ["title", "label", "advice"],
  "advice-letter": ["title", "subject", "advice"],
  "rate-summary": ["label", "advice"],
  "certificate-of-service": ["party", "advice"],
};

/** What a reader sees. Markup that the text had let in would take its signs away. */
const READERS = {
  pdf: async (bytes) => (await pagesIn(bytes)).flat().map(({ text }) => text),
  md: (bytes) =>
    new MarkdownIt({ html: true })
      .parse(bytes.toString(), {})
      .flatMap(({ children }) => children ?? [])
      .flatMap(({ type, content }) => (type === "text" ? [content] : [])),
  docx: (bytes) =>
    Object.entries(partsOf(bytes)).flatMap(([path, part]) =>
      /(document|footer1)\.xml$/.test(path) ? linesOf(part) : [],
    ),
};

const squeezed = (text) => text.replace(/\s/g, "");

async function cellsIn(bytes) {
  expect(Object.values(partsOf(bytes)).flatMap((part) => all(part, "f"))).toEqual([]);
  return (await readGrids(bytes, "a.xlsx")).flatMap(({ rows }) => rows.flat().map(({ text }) => text));
}

test.each(TEXTS)("%s stays text in every format", { timeout: 60_000 }, async (text) => {
  const book = bookWith(text);
  const built = await book.build("--format", "pdf,md,docx");
  for (const [format, read] of Object.entries(READERS)) {
    for (const [path, places] of Object.entries(PRINTED)) {
      const seen = squeezed((await read(built.bytes(`${path}.${format}`))).join(""));
      for (const place of places) expect(seen, `${path}.${format}`).toContain(squeezed(text + place));
    }
  }
  const summary = (await cellsIn(built.bytes("rate-summary.xlsx"))).join("\n");
  expect(summary).toContain(`\n${text} label, per therm`);
  expect(summary).toContain(`${text} advice`);

  for (const name of ["rates.xlsx", "rates.csv"]) await book.json("rates", "--out", book.path(`../${name}`));
  expect(await cellsIn(readFileSync(book.path("../rates.xlsx")))).toContain(`${text} label`);
  const fields = parse(readFileSync(book.path("../rates.csv")), { bom: true }).flat();
  expect(fields).toContain(`${/^[=@]/.test(text) ? "'" : ""}${text} label`);
  expect(fields.filter((field) => /^[=@+]/.test(field))).toEqual([]);
});

test("CSV has a byte-order mark, guards text that starts like a formula, and leaves a negative figure a number", () => {
  const rows = [
    ["=1+1", "+1", "-x", "@a", " =1", "\t=1", "a;=1", 'say "a"'],
    [dollars(new Exact("-1234.5")), undefined, "9¢"],
  ];
  expect(renderCsv(rows).toString()).toBe(
    `\uFEFF'=1+1,'+1,'-x,'@a,' =1,"'\t=1","a;=1","say ""a"""\r\n-1234.50,,9¢\r\n`,
  );
});
