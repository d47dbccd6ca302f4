import { expect, test } from "vitest";
import { imported, newBook, pdf } from "./support.js";

function framed(number, draw) {
  return (put, document) => {
    put("Ridge Gas Company", 72, 40);
    put(`First Revised Sheet No. ${number}`, 380, 40);
    put(`Canceling Original Sheet No. ${number}`, 380, 52);
    put(`Schedule 10${number === "10" ? "" : " (continued)"}`, 72, 90, { width: 450, align: "center" });
    put("Service to Homes", 72, 102, { width: 450, align: "center" });
    draw(put, document);
    put("Issued: May 2, 2022", 72, 720);
    put("Effective: June 1, 2022", 380, 720);
  };
}

const PROSE =
  "The Company reads each meter once a month, as near to the same day as its routes allow, and sends a bill for the gas used since the reading before.  A customer who doubts a reading may ask for another, which costs $12.00 if the first was right.";

const rates = framed("10", (put) => {
  put("MONTHLY RATE", 72, 140, { font: "Helvetica-Bold" });
  const rows = [
    ["Basic Charge", "$6.50", "per month"],
    ["Delivery Charge"],
    ["0 - 100 therms", "$0.40000", "per therm"],
    ["101 - 1,000 therms", "$0.30000", "per therm"],
    ["Over 1,000 therms", "$0.10000", "per therm"],
  ];
  for (const [at, [label, rate, per]] of rows.entries()) {
    put(label, at > 1 ? 110 : 90, 160 + at * 14);
    if (rate) put(rate, 250, 160 + at * 14, { width: 60, align: "right" });
    if (per) put(per, 330, 160 + at * 14);
  }
  put("(I)", 545, 160);
  put("TERMS", 72, 250);
  put("1.", 72, 270);
  put(PROSE, 100, 270, { width: 420, align: "justify" });
});

test("lines become paragraphs, positions become columns, and a margin symbol finds its row", async () => {
  const second = framed("10A", (put) => put("2. Gas may not be resold.", 72, 140));
  const { sheets, book, report } = await imported({ "a.pdf": await pdf([rates, second]) });
  expect(sheets[10].text.split("\n")).toEqual([
    "Schedule 10",
    "Service to Homes",
    "MONTHLY RATE",
    "Basic Charge\t$6.50\tper month",
    "Delivery Charge\t\t",
    "0 - 100 therms\t$0.40000\tper therm",
    "101 - 1,000 therms\t$0.30000\tper therm",
    "Over 1,000 therms\t$0.10000\tper therm",
    "TERMS",
    `1. ${PROSE.replace("  ", " ")}`,
  ]);
  expect(sheets["10A"]).toMatchObject({
    text: "Schedule 10 (continued)\nService to Homes\n2. Gas may not be resold.",
    cancels: "Original Sheet No. 10A",
  });
  expect(report.schedules).toMatchObject([{ title: "Service to Homes" }]);
  expect(book.read("filings/opening/schedules/10.yaml")).toContain("- symbol: I\n        at: Basic Charge $6.50");
  // $6.50 + 100 × 0.40 + 900 × 0.30 + 200 × 0.10
  expect(await book.total("10", 1200)).toBe("336.50");
});

test("bold, italic and underlined words keep their look", async () => {
  const page = framed("10", (put) => {
    put("Who may take it", 72, 140, { font: "Helvetica-Bold" });
    put("Any home at all.", 72, 170, { font: "Helvetica-Oblique" });
    put("No shop.", 72, 200, { underline: true });
  });
  const { book } = await imported({ "a.pdf": await pdf([page]) });
  expect(book.read("filings/opening/schedules/10.yaml").replace(/\s+/g, " ")).toContain(
    "## Who may take it *Any home at all.* <u>No shop.</u>",
  );
});

test("notes in small type stay small, each on its own line", async () => {
  const page = framed("10", (put) => {
    put(PROSE, 72, 140, { width: 450 });
    put("* Waived in a first year.", 72, 220, { size: 7 });
    put("** Due with the next bill.", 72, 229, { size: 7 });
  });
  const notes = (await imported({ "a.pdf": await pdf([page]) })).sheets[10].print.body.at(-1);
  expect([notes.small, notes.words.find(({ join }) => join === "break").text]).toEqual([true, "**"]);
});

test("a raised digit stays apart from its figure", async () => {
  const page = framed("10", (put, document) => {
    put("The deposit is $0.50", 72, 140);
    put("1", 72 + document.widthOfString("The deposit is $0.50"), 138, { size: 6 });
  });
  expect((await imported({ "a.pdf": await pdf([page]) })).sheets[10].text).toBe(
    "Schedule 10\nService to Homes\nThe deposit is $0.50¹",
  );
});

const picture = (_, document) => document.rect(72, 72, 400, 600).fill("gray");

test("a scan is refused by name", async () => {
  const findings = await (await newBook()).refused({ "scan.pdf": await pdf([picture, picture]) });
  expect(findings).toMatchObject([{ code: "no-text-layer", message: expect.stringMatching(/scan\.pdf is a scan/) }]);
});

test("a scanned page among others, and a stamp at an angle, are listed", async () => {
  const stamped = (put, document) => {
    rates(put, document);
    document.rotate(-30, { origin: [300, 500] });
    put("RECEIVED", 300, 500);
  };
  const { messages, sheets } = await imported({ "a.pdf": await pdf([stamped, picture]) });
  expect(messages("no-text-layer")).toEqual([
    "No text was found on page 2, so a filing cannot revise what stands there",
  ]);
  expect(messages("import-text")).toEqual(['Text at an angle or in a stamp was left out: "RECEIVED"']);
  expect(sheets[10].text).not.toContain("RECEIVED");
});

test.each([
  ["a whole line", (put) => put("The fee is $8.00.", 72, 140, { strike: true })],
  [
    "part of a line",
    (put, document) => {
      put("The fee is $8.00 $9.00 a visit.", 72, 140);
      const left = 72 + document.widthOfString("The fee is ");
      document.rect(left, 144, document.widthOfString("$8.00"), 0.5).fill();
    },
  ],
])("a redline that strikes out %s is refused", async (_, draw) => {
  const findings = await (await newBook()).refused({ "a.pdf": await pdf([framed("10", draw)]) });
  expect(findings).toMatchObject([{ code: "tracked-changes", page: 1 }]);
});

test("a password and damage are named", async () => {
  const files = {
    "locked.pdf": await pdf([rates], { userPassword: "x" }),
    "cut.pdf": (await pdf([rates])).subarray(0, 300),
  };
  const messages = (await (await newBook()).refused(files)).map(({ message }) => message.replace(/^.*[\\/]/, ""));
  expect(messages).toEqual(["cut.pdf is damaged or was cut short", "locked.pdf has a password"]);
});
