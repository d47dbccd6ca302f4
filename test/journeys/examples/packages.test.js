import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { extractText } from "unpdf";
import { describe, expect, test } from "vitest";
import { exampleFilings } from "../../../scripts/example-filings.mjs";
import { bookAt, copyOf, ROOT, snapshot } from "../../support/books.js";

const filings = exampleFilings();
const packages = filings.filter(({ opening }) => !opening);

function markdownIn(folder) {
  return Object.fromEntries(Object.entries(snapshot(folder)).filter(([path]) => path.endsWith(".md")));
}

async function pagesOf(bytes) {
  return (await extractText(new Uint8Array(bytes))).text;
}

test.each(filings)("$book $filing has no error, and no warning that it does not accept", async ({ book, filing }) => {
  const findings = await bookAt(join(ROOT, "tariffs", book)).findings(filing);
  expect(findings.filter(({ severity }) => severity !== "note")).toEqual([]);
  expect(findings.filter(({ code }) => code === "symbol-guessed")).toEqual([]);
});

describe("out/, which scripts/build-examples.mjs rebuilds", () => {
  test("has a package for each filing but the opening ones, and no other", () => {
    const built = readdirSync(join(ROOT, "out")).flatMap((book) =>
      readdirSync(join(ROOT, "out", book)).map((filing) => `${book}/${filing}`),
    );
    expect(built.sort()).toEqual(packages.map(({ book, filing }) => `${book}/${filing}`).sort());
  });

  test.each(packages)("is current for $book $filing, and marked as an example", async ({ book, filing }) => {
    const built = await copyOf(`tariffs/${book}`).build(filing);
    const kept = bookAt(join(ROOT, "out", book, filing));
    expect(markdownIn(kept.folder)).toEqual(markdownIn(built.folder));

    const pages = await pagesOf(built.bytes("filing.pdf"));
    expect(await pagesOf(readFileSync(kept.path("filing.pdf")))).toEqual(pages);
    expect(pages.length).toBeGreaterThan(built.sheets.length);
    for (const page of pages) expect(page).toContain("An example for Tariffwright");
  });
});
