import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readBook } from "../../src/book/book.ts";
import { shippedJurisdictions } from "../../src/book/templates.ts";
import { importFiles } from "../../src/edit/import.ts";
import { bookAt, bookOf, cli, scratch, snapshot } from "../support/books.js";
import { FOOTER, imported, newBook, sheetText } from "./support.js";

const RATES = "RATES:\n\nBasic Charge\t$5.00 per month\nGas\t$0.50 per therm";
const SAMPLE = "filings/opening/schedules/101.yaml";
const later = FOOTER.replace("April 1, 2023", "May 1, 2023");

describe("init", () => {
  test.each(shippedJurisdictions())("a book for %s bills and builds at once", async (jurisdiction) => {
    const book = await newBook(jurisdiction);
    // $10.00 + 50 × (0.40 + 0.45 + 0.12)
    expect(await book.total("101", 50)).toBe("58.50");
    expect((await book.build()).read("sheets/101.md")).toContain("$0.57000");
    expect((await book.findings()).filter(({ severity }) => severity !== "note").map(({ code }) => code)).toEqual([
      "no-lock",
    ]);
  });

  test("each YAML file names a schema that knows its keys", async () => {
    const book = await newBook();
    const files = Object.entries(snapshot(book.folder)).filter(([path]) => path.endsWith(".yaml"));
    expect(files).toHaveLength(5);
    for (const [path, text] of files) {
      const { properties } = JSON.parse(book.read(join(path, "..", /\$schema=(.*)/.exec(text)[1])));
      expect(Object.keys(properties)).toEqual(expect.arrayContaining(text.match(/^\w+(?=:)/gm)));
    }
    expect(JSON.parse(book.read("schemas/schedule.json")).properties.schedule.type).toContain("number");
  });

  test("names stay text", async () => {
    const book = await newBook("oregon", "--utility", "A: B #1 {{x}}", "--tariff", "007");
    expect((await readBook(book.folder)).settings).toMatchObject({ utility: "A: B #1 {{x}}", tariff: "007" });
  });

  test("it overwrites nothing, and a wrong jurisdiction leaves nothing behind", async () => {
    const book = bookAt(scratch()).write(".vscode/settings.json", "mine").write("rates.docx", "mine");
    const init = (folder, name) => cli("init", folder, "--jurisdiction", name);
    expect((await init(book.folder, "Oregon")).status).toBe(0);
    const before = snapshot(book.folder);
    expect(before[".vscode/settings.json"]).toBe("mine");
    expect(await init(book.folder, "idaho")).toMatchObject({
      status: 1,
      err: expect.stringContaining("already holds book.yaml"),
    });
    expect(await init(book.path("new"), "oregn")).toMatchObject({
      status: 1,
      err: expect.stringContaining('Did you mean "oregon"'),
    });
    expect([snapshot(book.folder), existsSync(book.path("new"))]).toEqual([before, false]);
  });
});

describe("the samples", () => {
  test("give way, and the book publishes and bills with no further step", async () => {
    const { book, report } = await imported({ "a.txt": sheetText(RATES, "101") });
    expect(report.removed).toHaveLength(2);
    const { sheets } = await book.json("publish", "--out", book.sources.path("tariff.pdf"));
    expect(sheets).toEqual([{ sheet: "101", designation: "Second Revision Sheet 101", effective: "2023-04-01" }]);
    expect(await book.total("101", 10)).toBe("10.00");
    expect(book.read(report.reviewFile)).toContain("Advice No. 23-04-G");
  });

  test("stay where one was edited, with the one that it reads", async () => {
    const book = (await newBook()).replace(SAMPLE, "$10.00", "$11.00");
    const edited = book.read(SAMPLE);
    const report = await book.import({ "a.txt": sheetText(RATES), "b.txt": sheetText(RATES, "101") });
    expect([report.removed, report.sheets.length, book.read(SAMPLE)]).toEqual([[], 1, edited]);
    expect(await book.total("101", 50)).toBe("59.50");
  });

  test("are recognised with other line ends", async () => {
    const book = await newBook();
    book.write(SAMPLE, book.read(SAMPLE).replaceAll("\n", "\r\n"));
    expect((await book.import({ "a.txt": sheetText(RATES) })).removed).toContain(SAMPLE);
  });
});

describe("a second import", () => {
  test("adds sheets and schedules, and keeps what was typed in between", async () => {
    const { book } = await imported({ "a.txt": sheetText(RATES) });
    const file = "filings/opening/schedules/10.yaml";
    const typed = book.replace(file, "title: HOME SERVICE", "title: Home Service # checked").read(file);
    const next = `Original Sheet 10A\n\nSCHEDULE 10 (continued)\n\nA visit to the home of any customer costs $20.00 each time.\n\n${later}`;
    const report = await book.import({ "b.txt": next, "c.txt": sheetText(RATES, "20") });
    expect(book.read(file).startsWith(typed)).toBe(true);
    expect(Object.keys(await book.sheets()).sort()).toEqual(["10", "10A", "20"]);
    expect(report).toMatchObject({ effective: "2023-05-01", reviewFile: "filings/opening/import-review-2.txt" });
  });

  test("of a sheet that the book has changes nothing", async () => {
    const { book } = await imported({ "a.txt": sheetText(RATES) });
    const before = snapshot(book.folder);
    const findings = await book.refused({ "b.txt": sheetText(RATES.replace("5.00", "6.00"), "10", later) });
    expect(findings).toMatchObject([{ code: "no-sheet-found", message: expect.stringContaining("has it already") }]);
    expect(snapshot(book.folder)).toEqual(before);
  });

  test("is refused once the filing is locked", async () => {
    const { book } = await imported({ "a.txt": sheetText(RATES) });
    await book.json("status", "opening", "approved");
    expect(await book.refused({ "b.txt": sheetText(RATES, "20") })).toMatchObject([{ code: "opening-closed" }]);
  });

  test("cannot pass a later filing", async () => {
    const { book } = await imported({ "a.txt": sheetText(RATES) });
    await book.json("draft", "23-05", "--issued", "2023-03-15", "--effective", "2023-04-20");
    expect(await book.refused({ "b.txt": sheetText(RATES, "20", later) })).toMatchObject([{ code: "opening-closed" }]);
  });
});

test("of two revisions of a sheet the later is taken, in either order", async () => {
  const files = [
    ["old.txt", sheetText(RATES)],
    ["new.txt", sheetText(RATES.replace("5.00", "6.00"), "10", later)],
  ];
  for (const order of [files, files.toReversed()]) {
    const { book, messages } = await imported(Object.fromEntries(order));
    expect([await book.total("10", 0), messages("import-set-aside").length]).toEqual(["6.00", 1]);
  }
});

test("a rule and a schedule may share a number", async () => {
  const { sheets, messages } = await imported({
    "a.txt": "RULE 1\n\nDEFINITIONS\n\nA day is a calendar day.\n\nSCHEDULE 1\n\nHOMES\n\nFor every kind of home.",
  });
  expect(Object.values(sheets).map(({ print }) => print.scheduleName)).toEqual(["Schedule 1", "Rule R1"]);
  expect(messages("import-designation").join()).toContain("entered as Rule R1");
});

test("a folder stands for its documents, and options fill in what sheets lack", async () => {
  const book = await newBook();
  book.sources
    .write("10.txt", sheetText(RATES, "10", ""))
    .write("20.txt", sheetText(RATES, "20"))
    .write("~$10.docx", "x")
    .write("x.xlsx", "x");
  await book.json(
    "import",
    book.sources.folder,
    "--advice",
    "19-01",
    "--issued",
    "2019-01-02",
    "--effective",
    "2019-02-01",
  );
  expect(Object.values(await book.sheets()).map(({ stamp }) => `${stamp.advice} ${stamp.effective}`)).toEqual([
    "19-01 2019-02-01",
    "23-04-G 2023-04-01",
  ]);
});

test("importFiles writes nothing, needs no opening filing, and reports in plain JSON", async () => {
  const { folder } = bookOf({});
  const before = snapshot(folder);
  const { book, ...report } = await importFiles(await readBook(folder), [
    { name: "a.txt", bytes: Buffer.from(sheetText(RATES)) },
  ]);
  expect(snapshot(folder)).toEqual(before);
  expect([...book.files.unsaved.keys()]).toContain("filings/opening/schedules/10.yaml");
  expect(JSON.parse(JSON.stringify(report))).toEqual(report);
});

describe("a sheet longer than our page", () => {
  const terms = (count) =>
    Array.from({ length: count }, (_, at) => `${at + 1}. This is one more term of service.`).join("\n");

  test("stays one sheet in smaller type", async () => {
    const { book, sheets, messages } = await imported({ "a.txt": sheetText(terms(34)) });
    expect(Object.keys(sheets)).toEqual(["10"]);
    expect(messages("import-fit")).toEqual(["To fit one page, it is set in 9-point type"]);
    expect(sheets[10].page.fontSize).toBe(9);
    expect(book.read("templates/profile.yaml")).not.toContain("font_size");
    expect(await book.errors()).toEqual([]);
  });

  test("leaves the type that was chosen for the book to its other sheets", async () => {
    const book = (await newBook()).write("templates/profile.yaml", "page:\n  font_size: 10\n");
    await book.import({ "a.txt": sheetText(terms(34)), "b.txt": sheetText(terms(3), "20") });
    expect(Object.values(await book.sheets()).map(({ page }) => page.fontSize)).toEqual([9, 10]);
  });

  test("is split where no type is small enough", async () => {
    const [book, count] = [await newBook(), 80];
    const { review } = await book.import({ "a.txt": sheetText(terms(count)) });
    const sheets = Object.values(await book.sheets());
    expect(sheets.map(({ text }) => text).join("\n")).toBe(terms(count));
    expect(sheets.map(({ page }) => page.fontSize)).toEqual([10, 10, 10]);
    expect(review.find(({ code }) => code === "import-fit").message).toContain("10.1");
    expect(await book.errors()).toEqual([]);
  });
});
