import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { plainText, textOfBlocks } from "../../src/document/words.ts";
import { copyOf, scratch, smallBook } from "../support/books.js";
import { imported, sheetsIn } from "./support.js";

/** An imported sheet has its title in its text, where one of ours has it apart. */
const shown = ({ page }) => textOfBlocks([...page.title, ...page.body]);
const wordsOf = (sheet) => shown(sheet).replace(/\s+/g, " ");
const frameOf = ({ designation, cancels, stamp, print, fields }) => ({
  name: print.scheduleName,
  title: plainText(print.title),
  designation,
  cancels,
  ...stamp,
  // A sheet with its own footer has its order and docket among its fields.
  authority: stamp.authority ?? (fields?.order && { order: fields.order, docket: fields.docket }),
  signer: undefined,
  issuer: undefined,
  lacks: stamp.lacks ?? [],
});
const each = (sheets, part) =>
  Object.fromEntries(
    Object.entries(sheets).flatMap(([number, sheet]) => (sheet.print.origin?.loose ? [] : [[number, part(sheet)]])),
  );

describe.each(["pdf", "docx"])("our own %s", (format) => {
  test.each([
    ["tariffs/avista-or", "oregon"],
    ["tariffs/avista-wa", "washington"],
  ])(
    "%s, published, imports back to the same words and figures",
    async (source, jurisdiction) => {
      const original = copyOf(source);
      const file = join(scratch(), `tariff.${format}`);
      const { advice } = await original.json("publish", "--on", "2020-01-01", "--out", file);
      const before = await sheetsIn(original, advice);
      const { sheets, report } = await imported({ [`tariff.${format}`]: readFileSync(file) }, jurisdiction);

      expect(Object.keys(before).length).toBeGreaterThan(5);
      expect(each(sheets, wordsOf)).toEqual(each(before, wordsOf));
      expect(each(sheets, frameOf)).toEqual(each(before, frameOf));
      // The title page, the index and the legend stay as pages of the book.
      expect([report.setAside, report.differing, Object.keys(sheets).length - Object.keys(before).length]).toEqual([
        [],
        [],
        3,
      ]);
    },
    60_000,
  );

  test("a package gives its sheets, with their symbols and bills", async () => {
    const original = smallBook();
    const built = await original.build("--format", format);
    const paths = format === "pdf" ? ["filing"] : built.sheets.map(({ sheet }) => `sheets/${sheet}`);
    const files = paths.map((path) => [`${path}.${format}`, built.bytes(`${path}.${format}`)]);
    const { sheets, book } = await imported(Object.fromEntries(files), "washington");

    const { "101A": _, ...before } = await sheetsIn(original);
    const below = ({ text }) => text.replace(/^SCHEDULE \d+\n.*\n/, "");
    expect(each(sheets, below)).toEqual(each(before, below));
    expect(each(sheets, ({ symbols }) => symbols)).toEqual({ 101: ["R"], 111: ["R"], 150: ["I", "R"], 155: ["R"] });
    // $95.00 + 200 × 0.44 + 800 × 0.31 + 500 × 0.25 + 1,500 × 0.5347, before the rider is linked.
    expect(await book.total("111", 1500)).toBe("1358.05");
  }, 60_000);
});
