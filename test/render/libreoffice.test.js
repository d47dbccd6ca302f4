import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { copyOf } from "../support/books.js";
import { converted, NO_OFFICE, OFFICE_TIMEOUT, pagesIn } from "./office.js";
import { RULE, revisedBook } from "./revised-book.js";

const SYMBOL = /\([A-Z]\)/g;

/** Each symbol right of the box, with its height on the page. */
function symbolsOn(page) {
  return page
    .filter(({ x }) => x > 524)
    .flatMap(({ text, y }) => (text.match(SYMBOL) ?? []).map((symbol) => ({ symbol, y })))
    .sort((a, b) => a.symbol.localeCompare(b.symbol) || a.y - b.y);
}

function lettersOn(page) {
  return [
    ...page
      .map(({ text }) => text)
      .join("")
      .replace(/\s/g, "")
      .replaceAll("\u2011", "-"),
  ]
    .sort()
    .join("");
}

/** Puts as much filler in front of some text as its sheet holds. */
async function filled(book, filler, before = "      [^1]:") {
  const text = book.read(RULE);
  const fits = async (count) => {
    book.write(
      RULE,
      text.replace(before, () => `${filler(count)}\n\n${before}`),
    );
    return !(await book.errors()).some(({ code }) => code === "overflow");
  };
  let [low, high] = [0, 512];
  expect(await fits(high)).toBe(false);
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (await fits(middle)) low = middle;
    else high = middle;
  }
  await fits(low);
  return book;
}

const FILLERS = {
  words: (count) => `      ${"Off-peak and/or firm gas costs -$0.012 less. ".repeat(count)}`,
  items: (count) => Array.from({ length: count }, (_, at) => `      ${at + 5}. Another term.`).join("\n"),
  rows: (count) => `      | Town | Fee |\n      |---|--:|${"\n      | Salem | 3.5% |".repeat(count)}`,
};

describe.skipIf(NO_OFFICE)("in LibreOffice", { timeout: OFFICE_TIMEOUT }, () => {
  test("a sheet, however full, is one page with the PDF's text, and its symbols stand where the PDF has them", async () => {
    const [word, pdf] = [{}, {}];
    for (const state of ["oregon", "washington"]) {
      for (const [kind, filler] of Object.entries({ plain: undefined, ...FILLERS })) {
        const book = revisedBook(state, kind === "rows" ? "" : "disclaimer: A sample.\n");
        const built = await (filler ? await filled(book, filler) : book).build("--format", "pdf,docx");
        for (const sheet of filler ? ["20"] : ["20", "20A"]) {
          const name = `${state}-${kind}-${sheet}.docx`;
          [word[name], pdf[name]] = [built.bytes(`sheets/${sheet}.docx`), built.bytes(`sheets/${sheet}.pdf`)];
        }
      }
    }
    for (const [name, bytes] of Object.entries(converted(word, "pdf"))) {
      const [theirs, [ours]] = [await pagesIn(bytes), await pagesIn(pdf[name])];
      expect(theirs.length, name).toBe(1);
      expect(lettersOn(theirs[0]), name).toBe(lettersOn(ours));
      // Word may break at a hyphen and so save a line. Footnotes stand at the foot, with no room kept under them.
      const inText = (page) => symbolsOn(page).filter(({ y }) => y < (name.includes("plain") ? 600 : 440));
      expect(inText(ours).length, name).toBeGreaterThan(2);
      const level = inText(ours).map(({ symbol, y }) => ({ symbol, y: expect.closeTo(y, -0.6) }));
      expect(inText(theirs[0]), name).toEqual(level);
      if (name.startsWith("washington"))
        expect(
          theirs[0].filter(({ x, y, width }) => x + width > 432 && y < 144),
          name,
        ).toEqual([]);
    }
  });

  test("a full sheet whose last passage or row was removed is one page, and keeps the (D)", async () => {
    const files = {};
    for (const size of [10, 12]) {
      for (const [kind, removed] of [
        ["row", "      | Other | Nobody |\n"],
        ["passage", "\n      Seals are free.\n"],
      ]) {
        const book = revisedBook("washington")
          .append("filings/24-01/schedules/20.yaml", removed)
          .write("templates/profile.yaml", `page:\n  font_size: ${size}\n`);
        await filled(book, FILLERS.words, "      ## METERS:");
        files[`${kind}-${size}.docx`] = (await book.build("--format", "docx")).bytes("sheets/20A.docx");
      }
    }
    for (const [name, bytes] of Object.entries(converted(files, "pdf"))) {
      const pages = await pagesIn(bytes);
      expect(pages.length, name).toBe(1);
      expect(symbolsOn(pages[0]).find(({ symbol }) => symbol === "(D)")?.y, name).toBeGreaterThan(630);
    }
  });

  test("a published tariff has the PDF's pages, each with its own designation", async () => {
    const book = copyOf("tariffs/avista-or");
    const published = async (name) => {
      await book.json("publish", "--on", "2007-11-01", "--out", book.path(`../${name}`));
      return readFileSync(book.path(`../${name}`));
    };
    const ours = await pagesIn(await published("tariff.pdf"));
    const theirs = await pagesIn(converted({ "tariff.docx": await published("tariff.docx") }, "pdf")["tariff.docx"]);
    expect(theirs).toHaveLength(ours.length);
    expect(theirs.slice(-20).map(lettersOn)).toEqual(ours.slice(-20).map(lettersOn));
  });
});
