import { expect, test } from "vitest";
import { textOfBlocks } from "../../src/document/words.ts";
import { imported, pdf } from "./support.js";

/** The text below the title of a sheet whose page has these words, with what the import says of it. */
async function shown(draw) {
  const page = (put, document) => {
    put("Ridge Gas Company", 72, 40);
    put("Original Sheet No. 9", 380, 40);
    put("SCHEDULE 9", 72, 90);
    draw(put, document);
    put("Issued: May 2, 2022", 72, 720);
    put("Effective: June 1, 2022", 380, 720);
  };
  const { sheets, report } = await imported({ "a.pdf": await pdf([page]) });
  expect(report.differing).toEqual([]);
  return { ...sheets[9], lines: sheets[9].text.split("\n").slice(1) };
}

test("rows with leading dots stay rows, with or without a figure", async () => {
  const { lines } = await shown((put) => {
    put(`Telemetry ${".".repeat(60)} At Actual Cost`, 72, 140);
    put(`Data Fee ${".".repeat(61)} $40 per month`, 72, 152);
  });
  expect(lines).toEqual(["Telemetry\tAt Actual Cost", "Data Fee\t$40 per month"]);
});

test("a raised ordinal stays with its number, and white letters stay out", async () => {
  const { lines, symbols } = await shown((put, document) => {
    put("Notice is due on or before the 10", 72, 140);
    const end = 72 + document.widthOfString("Notice is due on or before the 10");
    put("th", end, 138, { size: 6 });
    put("day of the month.", end + 8, 140);
    document.fillColor("white");
    put("(R)", 545, 140);
    document.fillColor("black");
  });
  expect([lines, symbols]).toEqual([["Notice is due on or before the 10th day of the month."], []]);
});

test("a footnote of two lines stays whole, above the text that follows it", async () => {
  const { lines } = await shown((put, document) => {
    put("Delivery Charge", 72, 140);
    put("1", 72 + document.widthOfString("Delivery Charge"), 138, { size: 6 });
    put("$0.40000 per therm", 300, 140);
    put("1", 72, 178, { size: 6 });
    put(
      "This rate includes a storage credit of $0.01000 for each therm, which is set again every year under the",
      78,
      180,
    );
    put("storage schedule.", 72, 192);
    put("A late payment costs $5.00.", 72, 230);
  });
  expect(lines.slice(1)).toEqual([
    expect.stringMatching(/^¹ This rate .* under the storage schedule\.$/),
    "A late payment costs $5.00.",
  ]);
});

test("figures below a caption stay under their headings", async () => {
  const rows = [
    ["", "Low", "High"],
    ["Basic Charge", "$100.00", "$300.00"],
    ["Capacity Charges"],
    ["for each therm of demand"],
    ["First 500", "$1.30", "$1.10"],
  ];
  const { print } = await shown((put) => {
    for (const [at, cells] of rows.entries())
      for (const [column, text] of cells.entries()) put(text, column ? 220 + column * 80 : 72, 140 + at * 16);
  });
  const tables = print.body.filter(({ kind }) => kind === "table");
  expect([tables.length, textOfBlocks(tables).split("\n").at(-1)]).toEqual([1, "First 500\t$1.30\t$1.10"]);
});

test("of two sheets with serial numbers the canceled one is left out, and a decision is no advice number", async () => {
  const page = (serial, cancels, rate) => (put) => {
    put("Ridge Gas Company", 72, 40);
    put(`Revised Cal. P.U.C. Sheet No. ${serial}`, 300, 40);
    put(`Cancelling Revised Cal. P.U.C. Sheet No. ${cancels}`, 300, 52);
    put("SCHEDULE G-7", 72, 90);
    put(`Gas is sold at ${rate} a therm.`, 72, 140);
    put("Advice 4420-G", 72, 708);
    put("Submitted May 1, 2024", 380, 708);
    put("Decision D.24-02-019", 72, 720);
    put("Effective June 1, 2024", 380, 720);
  };
  const { sheets } = await imported({
    "a.pdf": await pdf([page("3120-G", "3050-G", "$0.41"), page("3050-G", "2990-G", "$0.39")]),
  });
  expect(Object.values(sheets)).toMatchObject([
    {
      designation: "Revised Cal. P.U.C. Sheet No. 3120-G",
      stamp: { advice: "4420-G", issued: "2024-05-01" },
      print: { schedule: "G-7" },
    },
  ]);
});

test("a space that is squeezed narrow still parts two words", async () => {
  const { lines } = await shown((put, document) => {
    put("It lasts until the season ", 72, 140);
    put("ends.", 72 + document.widthOfString("It lasts until the season") + 1, 140);
  });
  expect(lines).toEqual(["It lasts until the season ends."]);
});

test("a running head gives the utility and the page, and a footer of one line its dates", async () => {
  const page = (head, folio, title, text) => (put) => {
    put(head, 72, 40);
    put(folio, 520, 40);
    put(title, 72, 90);
    put(text, 72, 140);
    put("P.S.C. -- G-4 (Suppl 12)", 72, 720);
    put("Filed 03/01/2023-- Effective 04/01/2023", 340, 720);
  };
  const { sheets, book } = await imported({
    "a.pdf": await pdf([
      page("Ridge Gas Company -- Gas", "7", "SCHEDULE M", "This schedule serves mills and kilns."),
      page("8 Gas - Ridge Gas Company", "", "Schedule M continued", "Bills fall due in ten days."),
    ]),
  });
  expect(book.read("book.yaml")).toContain("utility: Ridge Gas Company\n");
  expect(Object.values(sheets).map(({ sheet, stamp, text }) => [sheet, stamp.issued, stamp.effective, text])).toEqual([
    ["7", "2023-03-01", "2023-04-01", "SCHEDULE M\nThis schedule serves mills and kilns."],
    ["8", "2023-03-01", "2023-04-01", "Schedule M continued\nBills fall due in ten days."],
  ]);
});
