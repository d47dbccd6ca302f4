import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { filingNamed, readBook } from "../../src/book/book.ts";
import { blocksOf, wordsIn } from "../../src/document/words.ts";
import { compose } from "../../src/filing/compose.ts";
import { itemsOf } from "../../src/package/contents.ts";
import { render } from "../../src/render/formats.ts";
import { ROOT, smallBook } from "../support/books.js";
import { readPdf } from "../support/pdf-pages.js";

const squeezed = (text) => text.replace(/\s/g, "");

describe.each([
  ["tariffs/avista-or", "07-07-G Supplemental"],
  ["test/fixtures/small-book", "25-02-G"],
])("the PDFs of %s, read back", async (folder, advice) => {
  const book = await readBook(join(ROOT, folder));
  const items = itemsOf(await compose(book, filingNamed(book, advice))).filter(({ path }) => path !== "filing");
  const read = await Promise.all(
    items.map(async ({ path, document }) => ({
      path,
      parts: document.parts,
      ...(await readPdf(await render(document, "pdf"))),
    })),
  );
  const sheets = read.filter(({ path }) => path.startsWith("sheets/"));

  test("hold every word and figure of the model, as often as the model has it", () => {
    for (const { path, parts, pages } of read) {
      const printed = squeezed(pages.map(({ text }) => text).join(""));
      const counts = new Map();
      for (const { text } of parts.flatMap((part) => wordsIn(blocksOf(part))))
        if (text) counts.set(squeezed(text), (counts.get(squeezed(text)) ?? 0) + 1);
      expect(
        [...counts].filter(([word, count]) => printed.split(word).length - 1 < count),
        path,
      ).toEqual([]);
    }
  });

  test("keep inside margins of half an inch on letter paper", () => {
    for (const { path, pages } of read) {
      expect(pages.map(({ size }) => size)).toEqual(pages.map(() => [0, 0, 612, 792]));
      const outside = pages
        .flatMap(({ pieces }) => pieces)
        .filter(({ x, y, width, height }) => x < 36 || x + width > 576.01 || y - height * 0.8 < 36 || y > 756);
      expect(outside, path).toEqual([]);
    }
  });

  test("have one page a sheet, with each symbol level with a line that it marks", () => {
    let seen = 0;
    for (const {
      path,
      parts: [sheet],
      pages,
    } of sheets) {
      expect(pages.length, path).toBe(1);
      const [{ pieces }] = pages;
      const inMargin = pieces
        .filter(({ x }) => x > 524)
        .flatMap(({ text, y }) => [...text.matchAll(/\((\w)\)/g)].map(([, symbol]) => ({ symbol, y })));
      expect([...new Set(inMargin.map(({ symbol }) => symbol))].sort(), path).toEqual([...sheet.symbols].sort());
      for (const { symbol, y } of inMargin) {
        const line = pieces
          .filter((piece) => piece.x < 524 && Math.abs(piece.y - y) < 0.05)
          .map(({ text }) => text)
          .join(" ");
        const marked = wordsIn([...sheet.title, ...sheet.body]).filter(({ marks }) =>
          marks?.some((mark) => mark.symbol === symbol),
        );
        expect(
          marked.some(({ text }) => (text === "" ? line === "" : line.includes(text))),
          `${path}: (${symbol}) beside "${line}"`,
        ).toBe(true);
        seen++;
      }
    }
    expect(seen).toBeGreaterThan(5);
  });
});

test("Washington's top right corner stays blank", async () => {
  const book = smallBook().replace(
    "book.yaml",
    "Sample Gas Company",
    "Natural Gas Distribution and Storage Company of the Northwest",
  );
  const [{ pieces }] = (await readPdf((await book.build()).bytes("sheets/101.pdf"))).pages;
  expect(pieces.filter(({ x, y, width, height }) => x + width > 612 - 36 - 144 && y - height < 36 + 108)).toEqual([]);
});

test("filing.pdf is tagged, has bookmarks in filing order, and is the same bytes each time", async () => {
  const book = smallBook();
  const bytes = (await book.build()).bytes("filing.pdf");
  const { pages, bookmarks } = await readPdf(bytes);
  expect(bookmarks).toEqual([
    "Advice letter",
    "Rate summary",
    "Tariff sheets",
    "Sheet 101",
    "Sheet 111",
    "Sheet 150",
    "Sheet 155",
    "Customer notice",
  ]);
  const roles = ({ role, children = [] }) => [role, ...children.flatMap(roles)];
  expect(roles(pages[0].structure)).toEqual(expect.arrayContaining(["Document", "H1", "P", "Table", "TR", "TH", "TD"]));
  expect((await book.build()).bytes("filing.pdf").equals(bytes)).toBe(true);
});

test("a Unicode minus, a cent sign and curly quotes reach the page", async () => {
  const book = smallBook().append("filings/25-02-G/letter.md", "\nThe “change” is −0.257¢ at Coeur d’Alêne.\n");
  const { pages } = await readPdf((await book.build()).bytes("advice-letter.pdf"));
  expect(pages[0].text).toContain("The “change” is −0.257¢ at Coeur d’Alêne.");
});

test("a long table repeats its header on each page", async () => {
  const rows = Array.from({ length: 120 }, (_, at) => `| Town ${at} | ${at} |`).join("\n");
  const book = smallBook().append("filings/25-02-G/letter.md", `\n| Community | Meters |\n|---|--:|\n${rows}\n`);
  const { pages } = await readPdf((await book.build()).bytes("advice-letter.pdf"));
  const withRows = pages.filter(({ text }) => text.includes("Town "));
  expect(withRows.length).toBeGreaterThan(2);
  for (const { text } of withRows) expect(text).toMatch(/Community\s+Meters\s+Town/);
});
