import { createHash } from "node:crypto";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cli, smallBook, snapshot } from "../support/books.js";
import { readPdf } from "../support/pdf-pages.js";

const DRAFT = "filings/25-02-G";
const OPENING = "filings/24-01-G";

test("one change in the cost of gas gives the sheets, tables and bills worked out by hand", async () => {
  const built = await smallBook().build();
  expect(built.sheets).toEqual([
    { sheet: "101", designation: "Fifth Revision Sheet 101", cancels: "Fourth Revision Sheet 101", symbols: ["R"] },
    { sheet: "111", designation: "Twelfth Revision Sheet 111", cancels: "Eleventh Revision Sheet 111", symbols: ["R"] },
    {
      sheet: "150",
      designation: "Twenty-First Revision Sheet 150",
      cancels: "Twentieth Revision Sheet 150",
      symbols: ["I", "R"],
    },
    { sheet: "155", designation: "Second Revision Sheet 155", cancels: "First Revision Sheet 155", symbols: ["R"] },
  ]);
  expect(built.read("sheets/150.md")).toContain(
    "| Commodity | $0.41030 | **(R)** |\n| Demand | $0.12440 | **(I)** |\n| Total | $0.53470 | **(R)** |",
  );
  const summary = built.read("rate-summary.md");
  for (const row of [
    "| Residential | 101 | -$0.04180 | $0.00565 | -$0.01150 | -$0.04765 | -4.26% |",
    "| $0.57085 | $0.53470 |",
    "| -$365,952 | -4.26% |",
    "| -$171,540 | -5.15% |",
    "| **-$537,492** | **-4.51%** |",
    "| 64 | $71.67 | $68.62 |",
    "| 1,500 | $1,394.28 | $1,322.80 |",
  ]) {
    expect(summary).toContain(row);
  }
  expect(built.read("advice-letter.md")).toContain("decrease annual revenue by $537,492, or 4.51%");
  for (const { path, sha256 } of built.files)
    expect(createHash("sha256").update(built.bytes(path)).digest("hex")).toBe(sha256);
});

test("every fault is reported in one run, with file, line and hint", async () => {
  const faults = [
    ["unknown-key", `${DRAFT}/filing.yaml`, "subject:", "subjcet:"],
    ["bad-figure", `${OPENING}/schedules/111.yaml`, "$95.00", "$95,00"],
    ["bad-date", `${OPENING}/schedules/155.yaml`, "title:", "expires: 2025-02-30\ntitle:"],
    ["cycle", `${OPENING}/schedules/101.yaml`, "reconnection: $25.00", "reconnection: =reconnection + $1"],
    ["unknown-name", `${OPENING}/schedules/150.yaml`, "{{demand}}", "{{demnad}}"],
    ["unused-name", `${DRAFT}/schedules/150.yaml`, "commodity:", "comodity:"],
    ["missing-glyph", `${DRAFT}/letter.md`, "Gas costs", "Gas 气 costs"],
    ["overflow", `${OPENING}/schedules/101.yaml`, "3. The customer", `3. ${"Many words. ".repeat(600)}The customer`],
  ];
  const book = smallBook();
  for (const [, file, from, to] of faults) book.replace(file, from, to);
  const errors = await book.errors();
  for (const [code, file, , to] of faults) {
    const line = book.lineOf(file, to.split("\n")[0]);
    expect(errors, code).toContainEqual(
      expect.objectContaining({ code, file, line, hint: expect.stringMatching(/\w/) }),
    );
  }
  const { status, err } = await book.run("build", "--out", book.path("../package"));
  expect([status, /\n\s+at .*\.ts/.test(err), book.has("../package")]).toEqual([1, false, false]);
});

test("a misspelt part is not added to its rate", async () => {
  const book = smallBook().write(`${DRAFT}/schedules/101.yaml`, "charges:\n  gas:\n    parts:\n      demnad: $0.2\n");
  expect(await book.errors()).toContainEqual(
    expect.objectContaining({ code: "unused-name", line: 4, hint: expect.stringContaining('"demand"') }),
  );
});

test("a failed build leaves the previous package, and a good one leaves no stale sheet", async () => {
  const book = smallBook();
  const { folder } = await book.build();
  const before = snapshot(folder);
  book.remove(`${DRAFT}/schedules/155.yaml`);
  expect((await book.run("build", "--out", folder)).status).toBe(1);
  expect(snapshot(folder)).toEqual(before);
  book.replace(`${DRAFT}/filing.yaml`, /expect:[\s\S]*/, "");
  await book.build();
  expect(Object.keys(snapshot(join(folder, "sheets")))).toEqual([
    "101.md",
    "101.pdf",
    "111.md",
    "111.pdf",
    "150.md",
    "150.pdf",
  ]);
});

test("a proof goes on past an error, and says so on every page", async () => {
  const built = await smallBook().replace(`${DRAFT}/filing.yaml`, "$68.62", "$68.26").build("--proof");
  expect(built.proof).toBe(true);
  for (const { text } of (await readPdf(built.bytes("filing.pdf"))).pages) expect(text).toContain("PROOF");
  expect(built.read("sheets/101.md")).toContain("PROOF");
});

test("the letter quotes figures by name and formula, and a book can override a template", async () => {
  const book = smallBook()
    .write(
      `${DRAFT}/letter.md`,
      'Gas is {{101!gas}}, {{adjusted (calc "change(150!total)")}}, and a bill {{schedule.111.bill.proposed}}.',
    )
    .write("templates/letterhead.hbs", "# Rates Desk of {{utility}}\n");
  const letter = (await book.build()).read("advice-letter.md");
  expect(letter).toContain("Gas is $0.53470, decreased by $0.03615, and a bill $1,322.80.");
  expect(letter).toMatch(/^# Rates Desk of Sample Gas Company/);
});

test("a jurisdiction is data: a book can bring its own", async () => {
  const profile =
    'name: Dakota\ncommission: { name: Dakota Commission }\nsymbols: { reduction: D, discontinued: X }\nlegend: { X: Gone. }\ndesignation: { revised: "{{nth}} Revised Sheet No. {{sheet}}" }\n';
  const book = smallBook()
    .write("templates/dakota/profile.yaml", profile)
    .replace("book.yaml", "washington", "dakota")
    .replace(`${OPENING}/schedules/101.yaml`, "revision: 4", "revision: 105");
  expect((await book.build()).sheets[0]).toEqual({
    sheet: "101",
    designation: "106th Revised Sheet No. 101",
    cancels: "105th Revised Sheet No. 101",
    symbols: ["D"],
  });
});

test("Idaho files the redline with the sheets", async () => {
  const built = await smallBook().replace("book.yaml", "washington", "idaho").build();
  expect((await readPdf(built.bytes("filing.pdf"))).bookmarks).toContain("Redline");
  expect(built.read("customer-notice.md")).toContain("RSS");
});

test("a wrong call ends with 2, and a folder that is no book with 1", async () => {
  const book = smallBook();
  for (const call of [["biuld"], ["build", "--format", "rtf"], ["bill", "101", "--usage", "many"], ["diff", "25-02-G"]])
    expect((await book.run(...call)).status).toBe(2);
  const { status, out } = await cli("--book", book.path("filings"), "--json", "check");
  expect([status, JSON.parse(out).findings[0].code]).toEqual([1, "no-book"]);
});

test("the summary calls a value by its label, and counts a rider that has run out as nothing", async () => {
  const book = smallBook()
    .append(`${OPENING}/schedules/155.yaml`, "expires: 2025-06-30\n")
    .append(`${DRAFT}/schedules/155.yaml`, "expires: 2026-10-31\n")
    .append(`${DRAFT}/schedules/150.yaml`, "labels:\n  demand: Pipeline cost\n");
  const summary = (await book.build()).read("rate-summary.md");
  expect(summary).toContain("| Pipeline cost | $0.11875 | $0.12440 |");
  expect(summary).toContain("| expired | ($0.02350) | ($0.02350) |");
  // -0.04180 + 0.00565 - 0.02350
  expect(summary).toContain("| -$0.02350 | -$0.05965 |");
});

test("the summary restates a present rate whose unit or blocks have changed", async () => {
  const book = smallBook()
    .replace(`${DRAFT}/filing.yaml`, /expect:[\s\S]*/, "")
    .remove(`${DRAFT}/determinants.csv`)
    .write(`${DRAFT}/schedules/101.yaml`, "charges:\n  delivery: { per: Dth, rate: $4.00 }\n")
    .write(`${DRAFT}/schedules/111.yaml`, "charges:\n  delivery: { rate: $0.30000 }\n");
  const summary = (await book.build()).read("rate-summary.md");
  expect(summary).toContain("per Dth | $4.12500 | $4.00 | -$0.12500 | -3.03% | (R) |");
  expect(summary).toContain("per therm | varies | $0.30000 |  |  | (R)(I) |");
  expect(summary).not.toContain("$0.31000");
});

test("a rider that leaves a schedule whose text still names it is reported", async () => {
  const book = smallBook().append(`${DRAFT}/schedules/155.yaml`, "    applies_to: [101]\n");
  expect(await book.findings()).toContainEqual(expect.objectContaining({ code: "dropped-rider", line: 6 }));
});
