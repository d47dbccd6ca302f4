import { expect, test } from "vitest";
import { newBook, pdf } from "../../import/support.js";

const ORDINALS = ["Original", "First Revised", "Second Revised", "Third Revised", "Fourth Revised"];
const STAMPS = { 1: ["41", "January 4, 2024", "February 1, 2024"], 2: ["57", "June 3, 2024", "July 1, 2024"] };

function sheet(number, revision, draw, [advice, issued, effective] = STAMPS[Math.min(revision, 2) || 1]) {
  return (put) => {
    put("Ridge Gas Company", 72, 40);
    put(`${ORDINALS[revision]} Sheet No. ${number}`, 340, 40);
    if (revision > 0) put(`Canceling ${ORDINALS[revision - 1]} Sheet No. ${number}`, 340, 52);
    draw(put);
    put(`Advice No. ${advice}`, 72, 708);
    put(`Issued: ${issued}`, 72, 720);
    put(`Effective: ${effective}`, 360, 720);
  };
}

function rates({ gas = "$0.45000", total = "$0.75000", symbols = [], month = "February" } = {}) {
  return (put) => {
    put("SCHEDULE 10", 72, 90, { width: 450, align: "center" });
    put("HOME SERVICE", 72, 102, { width: 450, align: "center" });
    put("MONTHLY RATE", 72, 140, { font: "Helvetica-Bold" });
    const rows = [
      ["Basic Charge", "$6.50", "per month"],
      ["Delivery", "$0.30000", "per therm"],
      ["Gas Cost", gas, "per therm"],
      ["Total", total, "per therm"],
    ];
    for (const [at, [label, rate, per]] of rows.entries()) {
      put(label, 90, 160 + at * 14);
      put(rate, 250, 160 + at * 14, { width: 60, align: "right" });
      put(per, 330, 160 + at * 14);
      if (symbols[at]) put(`(${symbols[at]})`, 545, 160 + at * 14);
    }
    put(`The gas cost is that forecast for ${month} 2024 and the months after it.`, 72, 240);
    if (symbols[4]) put(`(${symbols[4]})`, 545, 240);
  };
}

const terms =
  (...lines) =>
  (put) => {
    put("SCHEDULE 10 (continued)", 72, 90, { width: 450, align: "center" });
    for (const [at, line] of lines.entries()) put(line, 72, 140 + at * 26);
  };
const DUE = "1. Bills are due twenty days after they are sent.";
const CHECK = "2. A returned check costs $12.00 each time.";

async function started() {
  const book = await newBook("general");
  await book.import({ "2024-02.pdf": await pdf([sheet("10", 1, rates()), sheet("11", 1, terms(DUE, CHECK))]) });
  const into = async (pages, ...more) => book.import({ "later.pdf": await pdf(pages) }, "--into", "57", ...more);
  const draft = () => book.json("draft", "57", "--issued", "2024-06-03", "--effective", "2024-07-01");
  return { book, into, draft };
}

const RISEN = { gas: "$0.50000", total: "$0.80000", symbols: ["", "", "I", "I", "C"], month: "July" };
const messages = ({ review }) => review.map(({ code, message }) => `${code}: ${message}`);

test("new figures and dates keep the filed layout, and two versions compare with no typing", async () => {
  const { book, into } = await started();
  const report = await into([sheet("10", 2, rates(RISEN)), sheet("11", 1, terms(DUE, CHECK))], "--as-filed");
  expect(report.changes.map(({ kind, before, after }) => [kind, before, after])).toEqual([
    ["figure", "$0.45000", "$0.50000"],
    ["text", "February", "July"],
  ]);
  expect(report.sheets).toMatchObject([
    { sheet: "10", status: "changed", designation: "Second Revised Sheet No. 10", prints: "filed layout" },
    { sheet: "11", status: "unchanged" },
  ]);
  expect(messages(report)).toEqual([]);
  expect((await book.json("diff", "Opening", "57")).sheets.map((each) => each.sheet)).toEqual(["10"]);
  // $6.50 + 100 × (0.30 + 0.50)
  expect((await book.json("bill", "10", "--usage", "100", "--advice", "57")).total).toBe("86.50");
});

test("a slip in a total, a symbol, a designation or a date is reported", async () => {
  const { into, draft } = await started();
  await draft();
  const slipped = rates({ ...RISEN, total: "$0.81000", symbols: ["R", "", "I"] });
  const report = await into([sheet("10", 4, slipped, ["57", "June 3, 2024", "August 1, 2024"])]);
  expect(messages(report)).toEqual([
    expect.stringMatching(/^import-formula: The file has \$0\.81000 in "Total \$0\.81000".*gives \$0\.80000$/),
    "import-designation: Its designation is Fourth Revised Sheet No. 10 in the file, and Second Revised Sheet No. 10 in the draft",
    "import-designation: Its cancel line is Third Revised Sheet No. 10 in the file, and First Revised Sheet No. 10 in the draft",
    "import-dates: Its effective date is August 1, 2024 in the file, and July 1, 2024 in the draft",
    expect.stringMatching(/^import-marks: The file has \(R\) beside "Basic Charge/),
    expect.stringMatching(/^import-marks: The draft prints \(I\) beside "Total/),
    expect.stringMatching(/^import-marks: The draft prints \(\w\) beside "The gas cost/),
  ]);
});

test("as filed, a sheet keeps the revision and date that it had after a gap", async () => {
  const { book, into } = await started();
  const earlier = ["50", "March 1, 2024", "April 1, 2024"];
  await into([sheet("10", 4, rates(RISEN)), sheet("11", 2, terms(DUE, CHECK), earlier)], "--as-filed");
  expect(
    Object.values(await book.sheets()).map(({ designation, cancels, stamp }) => [
      designation,
      cancels,
      stamp.advice,
      stamp.effective,
    ]),
  ).toEqual([
    ["Fourth Revised Sheet No. 10", "Third Revised Sheet No. 10", "57", "2024-07-01"],
    ["Second Revised Sheet No. 11", "First Revised Sheet No. 11", "50", "2024-04-01"],
  ]);
});

test("wording changes, a figure moves to a new sheet with a schedule after it, and an earlier revision is left out", async () => {
  const { book, into, draft } = await started();
  await draft();
  const shop = (put) => {
    put("SCHEDULE 20", 72, 90, { width: 450, align: "center" });
    put("SHOP SERVICE", 72, 102, { width: 450, align: "center" });
    put("MONTHLY RATE", 72, 140, { font: "Helvetica-Bold" });
    put("Basic Charge", 90, 160);
    put("$20.00 per month", 250, 160);
  };
  const report = await into([
    sheet("10", 0, rates({ gas: "$0.10000" }), ["3", "May 1, 2020", "June 1, 2020"]),
    sheet(
      "11",
      2,
      terms(
        "1. Bills are due fifteen days after they are sent.",
        "2. A visit is free.",
        CHECK.replace("2. ", "3. ").replace("$12", "$14"),
      ),
    ),
    sheet("11A", 0, terms("4. Gas may not be resold."), STAMPS[2]),
    sheet("20", 0, shop, STAMPS[2]),
  ]);
  expect(report.sheets.map(({ sheet, schedule, status, prints }) => [sheet, schedule, status, prints])).toEqual([
    ["10", "10", "unchanged", undefined],
    ["11", "10", "changed", "typeset"],
    ["11A", "10", "new", "typeset"],
    ["20", "20", "new", "typeset"],
  ]);
  expect(report.changes.filter(({ sheet }) => sheet === "11").map(({ before, after }) => [before, after])).toEqual([
    ["$12.00", "$14.00"],
    ["twenty", "fifteen"],
    ["", "2. A visit is free."],
    ["2.", "3."],
  ]);
  expect(messages(report)[0]).toMatch(
    /Sheet 10 of June 1, 2020 was not imported, because First Revised Sheet No. 10 is later/,
  );
  const { read } = await book.build("--proof");
  expect(read("sheets/20.md")).toMatch(/Original Sheet No\. 20.*SHOP SERVICE.*\$20\.00/s);
  expect(read("sheets/11A.md")).toMatch(/Original Sheet No\. 11A.*may not be resold/s);
});

test("the sheet in force leaves the draft's own change alone", async () => {
  const { book, into, draft } = await started();
  await draft();
  await book.json("set", "57", "10", "basic_charge", "$7.00");
  expect((await into([sheet("10", 1, rates())])).changes).toEqual([]);
});
