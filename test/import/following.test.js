import { expect, test } from "vitest";
import { withCitations } from "../../src/import/following/citations.ts";
import { readPdf } from "../support/pdf-pages.js";
import { newBook, pdf } from "./support.js";

const right = (put, text, edge, y) => put(text, edge - 300, y, { width: 300, align: "right" });

/** A ruled page with these lines at its top right. */
const page = (header, draw) => (put, document) => {
  put("RIDGE GAS COMPANY", 60, 66);
  for (const [at, line] of header.entries()) right(put, line, 540, 66 - 12 * (header.length - 1 - at));
  document.moveTo(60, 82).lineTo(540, 82).moveTo(60, 730).lineTo(540, 730).stroke();
  draw(put);
  put("Issued: June 2, 2025", 60, 736);
  put("Decision No.", 60, 750);
  right(put, "Effective: July 1, 2025", 540, 736);
};

const rate = (title, amount) => (put) => {
  put(title, 230, 110, { font: "Helvetica-Bold" });
  put("This schedule is available to every customer on the mains of the Company.", 60, 140);
  put("Gas Charge", 60, 170);
  put(`${amount} per therm`, 300, 170);
};

async function nextFiling(book, schedule, ...options) {
  await book.json("status", "Opening", "approved");
  const { advice } = await book.json("draft", ...options, "--issued", "2025-08-01", "--effective", "2025-10-01");
  const { figures } = await book.json("rates", advice);
  for (const figure of figures.filter((each) => schedule.includes(each.schedule)))
    await book.json("set", advice, figure.schedule, figure.name, "$0.90000");
  const built = await book.build(advice);
  return { ...built, pageOf: async (sheet) => (await readPdf(built.bytes(`sheets/${sheet}.pdf`))).pages[0] };
}

test("the next supplement has its number, title page, list of changes and contents, in the filed layout", async () => {
  const numbered = (number, edition, canceled, draw) =>
    page(
      [
        "Supplement No. 12 to",
        `${edition} Page No. ${number}`,
        ...(canceled ? [`Canceling ${canceled} Page No. ${number}`] : []),
      ],
      draw,
    );
  const rows = [
    ["List of Changes", "Ninth Revised", "2"],
    ["Table of Contents", "Nineteenth Revised", "3"],
    ["Home Service", "Twenty Ninth Revised", "4"],
    ["Shop Service", "", "5"],
    ["Farm Service", "First Revised", "6"],
  ];
  const file = await pdf([
    numbered(1, "Twelfth Revised", "Eleventh Revised", (put) => {
      put("GAS SERVICE TARIFF", 240, 200);
      put("These rates apply from July 1, 2025 under Docket No. R-2025-17.", 100, 400);
    }),
    numbered(2, "Ninth Revised", "Eighth Revised", (put) => {
      put("List of Changes", 260, 110, { font: "Helvetica-Bold" });
      put("The gas charge for homes went from $0.45000 to $0.50000 on the first of July.", 60, 140);
    }),
    numbered(3, "Nineteenth Revised", "Eighteenth Revised", (put) => {
      put("TABLE OF CONTENTS", 240, 110, { font: "Helvetica-Bold" });
      for (const [at, [title, edition, number]] of rows.entries()) {
        put(title, 60, 150 + 20 * at);
        right(put, edition, 480, 150 + 20 * at);
        put(number, 510, 150 + 20 * at);
      }
    }),
    numbered(4, "Twenty Ninth Revised", "Twenty Eighth Revised", rate("SCHEDULE H", "$0.50000")),
    numbered(5, "Original", "", rate("SCHEDULE S", "$0.60000")),
    numbered(6, "Second Revised", "First Revised", rate("SCHEDULE F", "$0.70000")),
  ]);
  const book = await newBook("pennsylvania");
  const { review } = await book.import({ "tariff.pdf": file });
  expect(review.filter(({ code }) => code === "stale-contents").map(({ message }) => message)).toEqual([
    'Sheet 3 cites Sheet 6 as "First Revised" where it is "Second Revised"',
  ]);

  const { sheets, pageOf, findings } = await nextFiling(book, ["H", "S"]);
  expect(sheets.map(({ sheet }) => sheet)).toEqual(["1", "2", "3", "4", "5"]);
  expect((await pageOf(1)).text).toMatch(/Supplement No\. 13 .* from October 1, 2025 under Docket No\. _+/);
  expect(findings.map(({ code }) => code)).toEqual(expect.arrayContaining(["blank-field", "stale-contents"]));
  expect(findings.find(({ code }) => code === "set-anew").message).toContain("of Sheet 2 is");
  expect((await pageOf(4)).text).toMatch(/Decision No\. *$/);
  const changes = (await pageOf(2)).text;
  expect([changes.includes("from $0.50000 to $0.90000"), changes.includes("$0.45000")]).toEqual([true, false]);
  const { pieces } = await pageOf(3);
  const editions = pieces
    .filter(({ text, y }) => y > 140 && y < 260 && text.includes("Revised"))
    .sort((a, b) => a.y - b.y);
  expect(editions.map(({ text }) => text.trim())).toEqual(
    ["Tenth", "Twentieth", "Thirtieth", "First", "First"].map((ordinal) => `${ordinal} Revised`),
  );
  for (const { x, width } of editions) expect(Math.abs(x + width - 480)).toBeLessThan(4);
});

test("imported contents cite the new serials, and only the pages asked for are imported", async () => {
  const sheet = (serial, canceled, draw) =>
    page([`Revised Cal. P.U.C. Sheet No. ${serial}-G`, `Canceling Revised Cal. P.U.C. Sheet No. ${canceled}-G`], draw);
  const file = await pdf([
    sheet(5101, 5001, rate("SCHEDULE H", "$0.50000")),
    sheet(5102, 5002, rate("SCHEDULE S", "$0.60000")),
    sheet(5103, 5003, (put) => {
      put("TABLE OF CONTENTS", 240, 110, { font: "Helvetica-Bold" });
      for (const [at, row] of ["Homes:4000-G,5101-G", "Shops:5002-G", "Contents:5103-G"].entries()) {
        put(row.split(":")[0], 60, 150 + 20 * at);
        right(put, row.split(":")[1], 500, 150 + 20 * at);
      }
    }),
    sheet(5200, 5101, rate("SCHEDULE H", "$0.55000")),
  ]);
  const book = await newBook("california");
  expect((await book.run("import", book.sources.write("a.pdf", file).path("a.pdf"), "--pages", "5")).err).toContain(
    "no page 5",
  );
  const { review, pages } = await book.import({ "a.pdf": file }, "--pages", "1-2", "--pages", "3");
  expect(pages.map(({ page }) => page)).toEqual([1, 2, 3]);
  expect(review.find(({ code }) => code === "stale-contents").message).toContain('as "5002-G" where it is "5102-G"');
  const { sheets, pageOf, findings } = await nextFiling(book, ["H"], "77", "--field", "decision=D.25-01-002");
  expect(sheets.map(({ symbols }) => symbols.join())).toEqual(["I", "T"]);
  expect(findings.map(({ code }) => code)).not.toContain("set-anew");
  expect((await pageOf(sheets[1].sheet)).text).toMatch(/4000-G,5104-G.*5002-G.*5105-G.*Decision No\. D\.25-01-002/);
});

const REVISIONS = [0, 3, 12, 5].map((number, at) => ({
  sheet: String(at + 10),
  number,
  print: {},
  stamp: { effective: `2024-0${at + 1}-01` },
}));

test.each([
  ["| 10 | Original | 12 | 12th Revised |\n| 11 | 3rd Revised | | |", "10 edition,12 edition,11 edition"],
  ["| 11 | Homes | Third |\n| 12 | Shops | Twelfth |", "11 ordinal,12 ordinal"],
  ["Third Revised Sheet No. 11\n\nFifth Revised Sheet No. 13", "11 edition,13 edition"],
  [
    "| Title | Sheet | Rev. | Date |\n| A | 10 | 0 | 01-01-24 |\n| B | 11 | 3 | 02-01-24 |\n| C | 12 | 12 | 03-01-24 |",
    "10 revision,10 effective,11 revision,11 effective,12 revision,12 effective",
  ],
  ["| 1 | Fees | 11 | 02-01-24 |\n| 2 | Deposits | 12 | 03-01-24 |\n| 3 | Tests | 12 | 01-01-09 |", "11 effective"],
  ["| 10 | Deposits | 11 |\n| 11 | Meters | 13 |", ""],
])("the citations in %j", (text, expected) => {
  const found = [...withCitations(text, REVISIONS, true).matchAll(/cite "(\d+)" "(\w+)"/g)];
  expect(found.map(([, sheet, field]) => `${sheet} ${field}`).join()).toBe(expected);
});
