import { statSync, utimesSync } from "node:fs";
import fc from "fast-check";
import { expect, it, vi } from "vitest";
import { filingNamed, readBook } from "../../src/book/book.ts";
import { check } from "../../src/check/index.ts";
import { textOfBlocks } from "../../src/document/words.ts";
import { fileCache } from "../../src/files/file-cache.ts";
import { compose } from "../../src/filing/compose.ts";
import { smallBook } from "../support/books.js";

/** All that a reading of the book leads to, or its refusal. */
async function outcome(folder, cache) {
  try {
    const book = await readBook(folder, undefined, undefined, cache);
    const composed = await compose(book, filingNamed(book, "25-02-G"));
    return {
      findings: await check(composed),
      papers: composed.papers.map(({ flow }) => textOfBlocks(flow.blocks)),
      sheets: [...composed.sheets.inForce.values()].map(({ designation, symbols, page }) => [
        designation,
        symbols,
        page.fontSize,
        textOfBlocks([...page.header, ...page.title, ...page.body, ...page.footer]),
      ]),
    };
  } catch (thrown) {
    if (!thrown.findings) throw thrown;
    return thrown.findings;
  }
}

/** Each is a file, and two texts that take each other's place in it. */
function editsOf(book) {
  const opening = `filings/${OPENING}`;
  book.write(
    "templates/profile.yaml",
    "page: { font_size: 10 }\ndesignation: { original: 'Original Sheet {{sheet}}' }\n",
  );
  const first = (file, pattern) => pattern.exec(book.read(file))[0];
  return [
    ...[`${opening}/schedules/150.yaml`, `${opening}/schedules/101.yaml`, "filings/25-02-G/schedules/150.yaml"].flatMap(
      (file) => [
        [file, first(file, /\$\d\.\d+/), "$7.77777"],
        [file, first(file, /\$\d\.\d+/), "=150!nothing"],
      ],
    ),
    [`${opening}/schedules/101.yaml`, "title:", "tilte:"],
    [`${opening}/schedules/101.yaml`, "{{charges}}", "{{charges}} and more"],
    [`${opening}/filing.lock`, '"sheets"', '"sheats"'],
    [`${opening}/filing.yaml`, "approved", "withdrawn"],
    ["filings/25-02-G/filing.yaml", first("filings/25-02-G/filing.yaml", /effective: \S+/), "effective: 2029-01-01"],
    ["book.yaml", "format: 1", "unit: Ccf\nformat: 1"],
    ["book.yaml", "utility: ", "utility: New "],
    ["templates/profile.yaml", "font_size: 10", "font_size: 9"],
    ["templates/profile.yaml", "Original Sheet", "Original Leaf"],
  ];
}

const OPENING = "24-01-G";

it("a book that is read again gives what a first reading does, whatever was edited in between", async () => {
  const book = smallBook();
  await book.json("status", OPENING, "approved");
  const [edits, cache] = [editsOf(book), fileCache()];
  const order = fc.sample(fc.shuffledSubarray(edits, { minLength: edits.length }), { seed: 18, numRuns: 1 })[0];
  const seen = new Set();
  for (const [file, from, to] of order) {
    const text = book.read(file);
    for (const change of [() => book.replace(file, from, to), () => book.write(file, text)]) {
      change();
      const again = await outcome(book.folder, cache);
      expect(again).toEqual(await outcome(book.folder));
      seen.add(JSON.stringify(again));
    }
  }
  expect(seen.size).toBeGreaterThan(edits.length * 0.8);
});

it("a file that has settled is read again when it changes but keeps its size and date", async () => {
  const [book, cache, file] = [smallBook(), fileCache(), "filings/25-02-G/schedules/150.yaml"];
  const clock = vi.spyOn(Date, "now").mockReturnValue(Date.now() + 60_000);
  try {
    utimesSync(book.path(file), 1e9, 1e9);
    const [before, { size }] = [await outcome(book.folder, cache), statSync(book.path(file))];
    book.replace(file, /\$0\.\d/, "$9.9");
    utimesSync(book.path(file), 1e9, 1e9);
    expect(statSync(book.path(file)).size).toBe(size);
    expect(await outcome(book.folder, cache)).not.toEqual(before);
  } finally {
    clock.mockRestore();
  }
});
