import { readFileSync } from "node:fs";
import mammoth from "mammoth";
import { expect, test } from "vitest";
import { smallBook } from "../support/books.js";
import { all, bodyOf, linesOf, partsOf } from "./read-docx.js";
import { revisedBook } from "./revised-book.js";

const values = (node, name, key = "w:val") => all(node, name).map(({ attributes }) => attributes[key]);

test("--format docx writes each document for Word, and the summary for Excel too", async () => {
  const { files } = await smallBook().build("--format", "docx");
  expect(
    files
      .map(({ path }) => path)
      .filter((path) => !/^(tie-out|workpapers)/.test(path))
      .sort(),
  ).toEqual([
    "advice-letter.docx",
    "customer-notice.docx",
    "rate-summary.docx",
    "rate-summary.xlsx",
    "redline.docx",
    ...["101", "111", "150", "155"].map((sheet) => `sheets/${sheet}.docx`),
  ]);
});

test("a sheet has its designation in the header, its dates in the footer, and its text in paragraphs and rows", async () => {
  const parts = partsOf((await revisedBook().build("--format", "docx")).bytes("sheets/20.docx"));
  expect(linesOf(parts["word/header1.xml"])).toEqual([
    "SAMPLE GAS COMPANY\nNo. 1 | First Revision Sheet 20\ncanceling\nOriginal Sheet 20",
  ]);
  expect(linesOf(parts["word/footer1.xml"])[0]).toBe(
    "Advice No. 25-01\nIssued March 3, 2025 | Effective for service on and after\nMay 1, 2025",
  );
  expect(linesOf(parts["word/document.xml"])).toEqual(
    expect.arrayContaining([
      "SCHEDULE 20\nFirm Service",
      "Each home on a main may take this service, as long as one meter measures all the gas that it uses.1",
      "Basic Charge | $10.25 | per month",
      "First 70 therms | 44.125¢ | per therm",
      "A credit of -$0.02350 a therm and a city fee of 2.50% apply.",
      "(a)\tA missed payment ends the plan.",
      "1\tA garage or workshop counts as part of the home.",
      "(continued)",
    ]),
  );
});

test("a credit cannot be parted from its minus sign at the end of a line", async () => {
  const parts = partsOf((await revisedBook().build("--format", "docx")).bytes("sheets/20.docx"));
  expect(all(parts["word/document.xml"], "w:noBreakHyphen")).toHaveLength(1);
});

test("every paragraph has a style that the file defines, and another reader finds the headings", async () => {
  const built = await revisedBook().build("--format", "docx");
  for (const { path } of built.files.filter((file) => file.path.endsWith(".docx"))) {
    const parts = partsOf(built.bytes(path));
    const defined = values(parts["word/styles.xml"], "w:style", "w:styleId");
    const paragraphs = Object.values(parts).flatMap((part) => all(part, "w:p"));
    expect(paragraphs.map((each) => values(each, "w:pStyle")[0]).filter((id) => !defined.includes(id))).toEqual([]);
  }
  const { value } = await mammoth.convertToHtml({ buffer: built.bytes("sheets/20.docx") });
  expect(value).toContain("<h2>TERMS:</h2>");
  expect(value).toContain("<td><p>$10.25</p></td>");
});

test("each symbol is anchored in the paragraph or row that it marks", async () => {
  const parts = partsOf((await revisedBook().build("--format", "docx")).bytes("sheets/20.docx"));
  const marked = all(parts["word/document.xml"], "w:p").flatMap((paragraph) => {
    const symbols = all(paragraph, "w:txbxContent").flatMap((box) => linesOf(box));
    return symbols.map((symbol) => `${symbol} ${linesOf({ children: [paragraph] })[0].slice(0, 17)}`);
  });
  expect(marked).toEqual(
    expect.arrayContaining(["(I) $10.25", "(R) A credit of -$0.0", "(N) 2.\tCustomers whos", "(N) (b)\tA second plan"]),
  );
});

test("a proof has a watermark in every header, and a package to file has none", async () => {
  const book = smallBook();
  const marks = async (...more) =>
    Object.values(partsOf((await book.build("--format", "docx", ...more)).bytes("redline.docx")))
      .flatMap((part) => values(part, "v:textpath", "string"))
      .filter(Boolean);
  expect(await marks("--proof")).toEqual(["PROOF", "PROOF", "PROOF", "PROOF"]);
  expect(await marks()).toEqual([]);
});

test("a published tariff has a section for each sheet, with its own header", async () => {
  const book = smallBook();
  await book.json("publish", "--on", "2025-01-01", "--out", book.path("../tariff.docx"));
  const parts = partsOf(readFileSync(book.path("../tariff.docx")));
  const headers = values(parts["word/document.xml"], "w:headerReference", "r:id").map(
    (id) => /^.* Sheet \w+/m.exec(linesOf(parts[`word/${id}.xml`]).join("\n"))?.[0],
  );
  expect(headers.slice(3)).toEqual([
    "Fourth Revision Sheet 101",
    "Original Sheet 101A",
    "Eleventh Revision Sheet 111",
    "Twentieth Revision Sheet 150",
    "First Revision Sheet 155",
  ]);
});

test("diff writes tracked changes", async () => {
  const book = smallBook();
  await book.json("diff", "24-01-G", "25-02-G", "--out", book.path("../diff.docx"));
  const bytes = readFileSync(book.path("../diff.docx"));
  expect(bodyOf(bytes, "reject")).toContain("Demand | $0.11875");
  expect(bodyOf(bytes, "accept")).toContain("Demand | $0.12440");
});

test("the same book gives the same bytes, in another folder", async () => {
  const [first, second] = [
    await revisedBook().build("--format", "docx"),
    await revisedBook().build("--format", "docx"),
  ];
  expect(first.files.length).toBeGreaterThan(4);
  expect(second.files).toEqual(first.files);
});
