import { number, row, workbookOf } from "../../files/workbooks.js";

const DRAFT = "filings/25-02-G";
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at)).join("");

const yaml = (make) => (book) => book.append(`${DRAFT}/schedules/155.yaml`, make());
const values = (make) => yaml(() => `values:\n${make()}`);
const letter = (make) => (book) => book.write(`${DRAFT}/letter.md`, make());
const csv = (make) => (book) => book.append(`${DRAFT}/determinants.csv`, make());
const xlsx = (make) => (book) => book.remove(`${DRAFT}/determinants.csv`).write(`${DRAFT}/determinants.xlsx`, make());
const linked = (link, sheet) => (book) => {
  book.write("m.xlsx", workbookOf([sheet()]));
  link(book);
};
const determinantsAt = (place) => (book) =>
  book.remove(`${DRAFT}/determinants.csv`).append(`${DRAFT}/filing.yaml`, `determinants: m.xlsx!${place}\n`);
const figures = (count, width, label = () => []) => ({
  rows: Array.from({ length: count }, (_, at) => row(...label(at), ...Array(width).fill(number(1.5)))),
});
const HEADINGS = ["schedule", "customers", "typical use", "annual use"];
const chain = (count, wrap) => () => `${times(count, (at) => `  v${at}: =${wrap(`v${at + 1}`)}\n`)}  v${count}: 1\n`;
const loops = (count, inside) => `${"{{#each @root.sheets}}".repeat(count)}${inside}${"{{/each}}".repeat(count)}`;

/** Input past a limit or built to be slow: how to put it in the small book, and what `check` must say of it. */
export const OVERSIZED = {
  "a file of 33 MiB": [letter(() => "a ".repeat(33 * 2 ** 19)), /A file may hold 32 MiB/],
  "YAML of 3 MiB": [yaml(() => "# a\n".repeat(800_000)), /YAML file may hold 2 MiB/],
  "YAML brackets": [yaml(() => `title: ${"[a,\n ".repeat(300_000)}`), /YAML may nest 32 deep/],
  "YAML indentation": [yaml(() => times(1500, (at) => `${" ".repeat(at)}a:\n`)), /YAML may nest 32 deep/],
  "a million YAML items": [yaml(() => `title: [${"a,".repeat(1_000_000)}]`), /may have 100000 entries/],
  "aliases of aliases": [
    yaml(() => `a0: &a0 [x]\n${times(25, (at) => `a${at + 1}: &a${at + 1} [${`*a${at}, `.repeat(9)}]\n`)}`),
    /may have 100000 entries/,
  ],
  "aliases in depth": [
    yaml(() => `a0: &a0 [x]\n${times(300, (at) => `a${at + 1}: &a${at + 1} [*a${at}]\n`)}`),
    /YAML may nest 32 deep/,
  ],
  "aliases of a long text": [yaml(() => `a: &a ${"x ".repeat(100_000)}\nb: [${"*a, ".repeat(9000)}]`), /8 MiB of text/],
  "a blank first line of text": [yaml(() => `title: |\n  a\nb: |2\n${" ".repeat(900_000)}\n  x`), /is not a key/],
  "a run of accents": [yaml(() => `a: e${"\u0301\u0323".repeat(400_000)}`), /is not a key/],
  "long names": [values(() => `  ${"a".repeat(900)}: =${"b".repeat(1900)}\n`), /has no figure/],
  "a million digits": [values(() => `  a: ${"1".repeat(1_000_000)}\n`), /at most 30 digits/],
  "a million spaces in a figure": [values(() => `  a: 1${" ".repeat(1_000_000)}x\n`), /is not a figure/],
  "a long formula": [values(() => `  a: =${"1+".repeat(2000)}1\n`), /may have 2000 characters/],
  "a deep formula": [values(() => `  a: =${"(".repeat(900)}1+1${")".repeat(900)}\n`), /may nest 64 deep/],
  "a long chain": [values(chain(1000, (next) => next)), /At most 200 figures/],
  "a chain of deep formulas": [values(chain(190, (next) => `${"sum(".repeat(60)}${next}${")".repeat(60)}`)), /in all/],
  "a chain of long sums": [values(chain(190, (next) => `${next}${`+${next}`.repeat(300)}`)), /more than 30 digits/],
  "a chain of squares": [values(chain(100, (next) => `${next} * ${next} * 9`)), /more than 30 digits/],
  "loops in loops": [letter(() => loops(20, "a ")), /A text may grow/],
  "loops of remarks": [letter(() => loops(12, "{{!}}".repeat(50_000))), /A text may grow/],
  "loops of arguments": [letter(() => loops(12, `{{#if (and ${"1 ".repeat(50_000)})}}{{/if}}`)), /A text may grow/],
  "loops of faults": [letter(() => loops(20, "{{#if nothing}}{{/if}}")), /A text may grow/],
  "a template that includes itself": [
    (book) => book.write("templates/letterhead.hbs", "{{> letterhead}}{{> letterhead}}"),
    /Templates may nest 32 deep/,
  ],
  "nested calls": [letter(() => `{{or ${"(or ".repeat(500_000)}`), /Templates may nest 32 deep/],
  "a chain of else": [letter(() => `{{#if a}}${"{{else if a}}".repeat(100_000)}{{/if}}`), /Templates may nest 32 deep/],
  "empty lines before a block": [letter(() => `${"\n".repeat(1_000_000)}a{{#if advice}}{{/if}}`), /spaces in a row/],
  "open braces": [letter(() => "{{a ".repeat(200_000)), /is not closed/],
  "a letter of 6 million characters": [letter(() => "word ".repeat(1_200_000)), /A text may grow/],
  "a wide table in a letter": [letter(() => `|a|\n${"|-".repeat(50_000)}|\n${"|a|\n".repeat(50_000)}`), /50 columns/],
  "underlining that never ends": [letter(() => `${"<u>".repeat(200_000)}{{nothing}}`), /not a name known/],
  "a million rows": [csv(() => "1\n".repeat(1_000_000)), /may have 250000 rows/],
  "ten million columns": [csv(() => `${",".repeat(10_000_000)}1`), /may have 500 columns/],
  "ten million cells": [csv(() => `${",".repeat(400)}1\n`.repeat(25_000)), /may have 2500000 cells/],
  "a million quotes": [csv(() => '"'.repeat(1_000_001)), /quotes in this row/],
  "a cell in the last row": [
    xlsx(() => workbookOf([{ rows: [`<row r="1048576">${number(1)}</row>`] }])),
    /250000 rows/,
  ],
  "merges over everything": [
    xlsx(() =>
      workbookOf([{ rows: Array(2000).fill(row("a", "b")), after: '<mergeCell ref="A1:B2000"/>'.repeat(50_000) }]),
    ),
    /may have 2500000 cells/,
  ],
  "a workbook that unpacks to 201 MiB": [
    xlsx(() => workbookOf([{ rows: [" ".repeat(201 * 2 ** 20)] }])),
    /may unpack to 200 MiB/,
  ],
  "one long text in every cell": [
    xlsx(() =>
      workbookOf([{ rows: Array(20_000).fill(row('<c t="s"><v>0</v></c>')) }], {
        strings: `<si><t>${"a ".repeat(2_000_000)}</t></si>`,
      }),
    ),
    /32 MiB of text/,
  ],
  "ten thousand links": [
    linked(
      values(() => times(10_000, (at) => `  v${at}: =m.xlsx!Data!A${at + 1}\n`)),
      () => figures(1, 1),
    ),
    /may have 1000 links/,
  ],
  "many links into a long worksheet": [
    linked(
      values(() => `${times(900, (at) => `  v${at}: =m.xlsx!Data!B${at * 20 + 1}\n`)}  a: =m.xlsx!Data!Z1\n`),
      () => figures(20_000, 3, (at) => [`Item ${at}`]),
    ),
    /is blank/,
  ],
  "a link among cells with no labels": [
    linked(
      values(() => "  a: =m.xlsx!Data!B9000\n"),
      () => figures(10_000, 10),
    ),
    /Too many cells have the same labels/,
  ],
  "a sum of a whole column": [
    linked(
      values(() => "  a: =sum(m.xlsx!Data!A:A)\n"),
      () => figures(5000, 1),
    ),
    /may have 1 to 500/,
  ],
  "a linked table of 300,000 cells": [
    linked(determinantsAt("Data"), () => figures(3000, 100)),
    /may have 250000 cells/,
  ],
  "a link that never ends": [values(() => `  a: =${"m.xlsx!'a ".repeat(100_000)}\n`), /may have 1000 links/],
  "a record of links in depth": [
    linked(
      (book) =>
        determinantsAt("Data")(book).write(`${DRAFT}/workbook-links.json`, `${"[".repeat(1e6)}${"]".repeat(1e6)}`),
      () => figures(1, 1),
    ),
    /workbook-links.json is damaged/,
  ],
  "thousands of headers": [xlsx(() => workbookOf([{ rows: Array(20_000).fill(row(...HEADINGS.slice(1))) }])), /lacks/],
  "subtotals of every row": [
    xlsx(() => {
      const sum = (at) => `<c><f>SUM(B$2:B${at + 1})</f><v>1</v></c>`;
      const rows = Array.from({ length: 20_000 }, (_, at) => row(`Part ${at}`, sum(at), "x", number(at)));
      return workbookOf([{ rows: [row(...HEADINGS), ...rows] }]);
    }),
    /is not a figure/,
  ],
  "a tag that never ends": [xlsx(() => workbookOf([{ rows: [`<row ${'a="1" '.repeat(2_000_000)}`] }])), /is damaged/],
};
