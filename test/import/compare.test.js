import { describe, expect, test, vi } from "vitest";
import { readBook } from "../../src/book/book.ts";
import { checkedText, differencesOf } from "../../src/import/checked.ts";
import { findSheets } from "../../src/import/index.ts";
import * as markup from "../../src/import/markup.ts";
import { smallBook } from "../support/books.js";
import { FAULTS, planted } from "./planted.js";
import { docx, imported, p, pdf, sheetText, table } from "./support.js";

const PROSE = ["Any shop may take this service.", "Bills fall due twenty days later."];
const ROWS = [
  ["Charge", "Low", "Medium", "High"],
  ["Basic", "$10.00", "$20.00", "$30.00"],
  ["Demand", "$1.30", "", "$1.10"],
  ["Storage", "", "$0.55", "$0.45"],
  ["Delivery", "$0.90", "$0.80", "$0.70"],
];
const STOPS = `<w:tabs>${[3000, 4500, 6000].map((at) => `<w:tab w:val="left" w:pos="${at}"/>`).join("")}</w:tabs>`;
const inWord = (rows) => docx(["SCHEDULE 10", "SHOP SERVICE", ...PROSE].map((text) => p(text)).join("") + rows);
const inText = (lines) => sheetText(`${PROSE.join("\n\n")}\n\n${lines.join("\n")}`);
const barred = ROWS.map((cells) => `| ${cells.join(" | ")} |`);

/** One sheet, in each way that a file can hold a table. */
const FILES = {
  "drawn.pdf": () =>
    pdf([
      (put) => {
        for (const [at, text] of ["SCHEDULE 10", ...PROSE].entries()) put(text, 72, 90 + at * 30);
        for (const [at, cells] of ROWS.entries())
          for (const [column, text] of cells.entries()) put(text, 72 + column * 55, 200 + at * 14);
      },
    ]),
  "cells.docx": () => inWord(table(...ROWS)),
  "tabs.docx": () => inWord(ROWS.map((cells) => p(cells.join("\t"), STOPS)).join("")),
  "spaces.txt": () => inText(ROWS.map((cells) => cells.map((text) => text.padEnd(14)).join(""))),
  "bars.md": () => inText(barred.toSpliced(1, 0, "|---|---|---|---|")),
};

describe.each(Object.keys(FILES))("the comparison with %s", (name) => {
  test("passes the sheet as it was read, and fails it with any one fault anywhere", async () => {
    const book = await readBook(smallBook().folder);
    const [{ body, pdf: page }] = (await findSheets(book, [{ name, bytes: Buffer.from(await FILES[name]()) }])).sheets;
    const { passages, differences } = checkedText(body, page?.pieces);
    expect([differences, passages.at(-1).header.cells.length, passages.at(-1).rows.length]).toEqual([[], 4, 4]);
    const passed = Object.keys(FAULTS).flatMap((fault) => {
      const copies = planted(passages, fault);
      expect(copies.length, fault).toBeGreaterThan(0);
      return copies.flatMap((copy) =>
        differencesOf(copy, body, page?.pieces).length > 0 ? [] : `${fault}:\n${markup.markupOf(copy.slice(-2))}`,
      );
    });
    expect(passed).toEqual([]);
  });
});

test("a figure that is moved down in a Word cell must print beside the label that is level with it", async () => {
  const bytes = inWord(table([p("Basic Charge") + p("Small meters"), p("") + p("$4.00")], ["Large meters", "$9.00"]));
  const [{ body }] = (await findSheets(await readBook(smallBook().folder), [{ name: "a.docx", bytes }])).sheets;
  const { passages, differences } = checkedText(body);
  const [copy, other] = planted(passages, "a figure slips into the next row");
  expect([differences, other, differencesOf(copy, body)]).toEqual([
    [],
    undefined,
    expect.arrayContaining([{ kind: "row", text: "$4.00" }]),
  ]);
});

test("a slip on the way into the book is reported, and only once", async () => {
  const { markupOf } = markup;
  const spy = vi
    .spyOn(markup, "markupOf")
    .mockImplementation((passages) => markupOf(passages).replace("twenty days", "days twenty"));
  const { report } = await imported({ "a.txt": FILES["spaces.txt"]() }).finally(() => spy.mockRestore());
  expect(report.differing).toEqual(["10"]);
  expect(report.review.filter(({ message }) => message.includes("twenty"))).toMatchObject([
    { code: "import-differs", sheet: "10" },
  ]);
});
