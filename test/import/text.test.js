import { describe, expect, test } from "vitest";
import { docx, FOOTER, foundIn, imported, newBook, p, pdf, sheetText, table } from "./support.js";

const ofBody = (body) => imported({ "a.txt": sheetText(body) });

test.each([
  ["Original Sheet 7", "7", 0, 0],
  ["One Hundred Sixth Revision Sheet No. 7-B", "7-B", 106, 0],
  ["WN U-2 42nd Revision of Sheet No. 1101", "1101", 42, 0],
  ["Second Substitute Twenty-Third Revised Tariff Sheet G-1.2", "G-1.2", 23, 2],
  ["FIRST REVISED PAGE 12", "12", 1, 0],
  ["Sheet No. 9 Revision 4", "9", 4, 0],
  ["Revised Sheet No. 4410-G", "4410-G", 1, 0],
  ["Rule 7 Revised Sheet No. 7.1", "7.1", 1, 0],
])("the designation %s", async (text, sheet, revision, amendment) => {
  const { own } = await foundIn(sheetText("Text.").replace("Second Revision Sheet 10", text));
  expect([own.sheet, own.edition.revision, own.edition.amendment]).toEqual([sheet, revision, amendment]);
});

test.each([
  [["Issued May 2, 2022", "Effective June 1, 2022"], false],
  [["Effective with service on and after 6/1/2022\tDate Filed: 2022-05-02"], false],
  [["Issued", "By", "Advice No. 4 May 2, 2022", "Effective June 1, 2022"], false],
  [["Issued: 5/2/22\tEffective: 6/1/22"], false],
  [["Issued\tEffective", "May 2, 2022\tJune 1, 2022"], true],
  [["Effective On & After Advice No. 4 May 2, 2022 Issued", "June 1, 2022"], true],
])("the dates of %j", async (lines, guessed) => {
  const { stamp, review } = await foundIn(sheetText("For any home at all.", "10", lines.join("\n")));
  expect(stamp).toMatchObject({ issued: "2022-05-02", effective: "2022-06-01" });
  expect(review.some(({ code }) => code === "import-dates")).toBe(guessed);
});

test("a sheet that took effect before its issue keeps both dates", async () => {
  const footer = ["Issued June 9, 2022", "Effective June 1, 2022*", "* By authority of Order No. 3 in Docket No. G-1"];
  const { stamp } = await foundIn(sheetText("For any home at all.", "10", footer.join("\n")));
  expect(stamp).toMatchObject({
    issued: "2022-06-09",
    effective: "2022-06-01",
    authority: { order: "3", docket: "G-1" },
  });
});

describe("a filing as text recognition leaves it", () => {
  const filing = [
    "Ridge Gas Company",
    "March 1, 2023",
    "The Company files the sheets below, which raise the cost of gas by $0.02000 per therm from the first of April.",
    "Fifth Revision Sheet 10\tHome Service\tFourth Revision Sheet 10\nFirst Revision Sheet 10A\tHome Service\tOriginal Sheet 10A",
    "SCHEDULE 10 HOME SERVICE",
    "RATES: Per Meter",
    "Per Month",
    "Customer Charge:",
    "\\$4.00",
    "(I)",
    "\\$.91000 Commodity Charge Per Therm:",
    "TERMS:",
    "- The customer keeps the meter clear of 1. snow and of anything that",
    "(continued)",
    FOOTER,
    "SCHEDULE 10 (continued)",
    "HOME SERVICE",
    "hides it from the street.",
    FOOTER,
    "\\$3.00",
    "CERTIFICATE OF SERVICE",
    "A copy of this filing went today to every party that has asked the Company in writing for one.",
  ].join("\n\n");

  test("gives its sheets, sets the rest aside, and lists what is in doubt with its line", async () => {
    const { sheets, report, book } = await imported({ "filing.txt": filing });
    expect(Object.values(sheets).map(({ designation }) => designation)).toEqual([
      "Fifth Revision Sheet 10",
      "First Revision Sheet 10A",
    ]);
    expect(sheets["10A"].text).toBe("hides it from the street.\n$3.00");
    expect(report.setAside.map(({ line }) => line)).toEqual([
      1,
      filing.split("\n").indexOf("CERTIFICATE OF SERVICE") + 1,
    ]);
    expect(
      report.review
        .filter(({ code }) => code === "import-text")
        .map(({ sheet, line }) => [sheet, filing.split("\n")[line - 1]]),
    ).toEqual([
      ["10", "- The customer keeps the meter clear of 1. snow and of anything that"],
      ["10A", "\\$3.00"],
    ]);
    expect(await book.total("10", 100)).toBe("95.00");
  });
});

describe("rates", () => {
  test("a total that adds up becomes a formula and is not billed again", async () => {
    const { book } = await ofBody(
      "RATES:\n\nDelivery per therm\t$0.30000\nGas cost per therm\t$0.45000\nTotal per therm\t$0.75000",
    );
    expect(await book.total("10", 100)).toBe("75.00");
    await book.json("draft", "24-01", "--issued", "2024-01-02", "--effective", "2024-03-01");
    await book.json("set", "24-01", "10", "gas_cost", "$0.50000");
    expect((await book.sheets())[10].text).toContain("Total per therm\t$0.80000");
  });

  test("a total that does not add up stays as typed", async () => {
    const { sheets } = await ofBody("COSTS:\n\n\tDemand\tSupply\tTotal\nFirm\t1.500¢\t40.000¢\t41.600¢");
    expect(sheets[10].text).toContain("Firm\t1.500¢\t40.000¢\t41.600¢");
  });

  test("brackets are a minus sign, except after the amount in words", async () => {
    const { book } = await ofBody(
      "RATES:\n\nRefund per therm\t($0.01000)\n\nFEES:\n\nA visit to the home of a customer costs the sum of ten dollars ($10.00) each time.",
    );
    expect(await book.total("10", 100)).toBe("-1.00");
    expect(book.read("filings/opening/schedules/10.yaml")).toContain("fees: $10.00\n");
  });

  test.each([
    ["Summer gas per therm\t$0.30\nWinter gas per therm\t$0.40", "it may not apply to every bill"],
    ["Gas per therm\t$0.30\t$0.40", "its row has several rates"],
    ["First 100 therms\t$0.30\nNext 100 therms\t$0.20", "its blocks do not cover all usage"],
    ["First 100 therms\t$0.30\nAll over 200 therms\t$0.20", "its blocks do not cover all usage"],
    ["Gas\t$0.30", "it does not say what it is charged on"],
    ["Basic Charge, large meter\t$20.00 per month", "it may be an alternative to another rate"],
    ["\nAll of the gas that the customer takes is sold at $0.30 per therm.", "it stands in a sentence"],
  ])("%j gives no bill rather than a wrong one", async (rows, reason) => {
    const { book, messages, report } = await ofBody(`RATES:\n\nBasic Charge\t$5.00 per month\n${rows}`);
    expect(messages("import-rate").join()).toContain(reason);
    expect(report.schedules[0].charges).toEqual([]);
    expect((await book.run("bill", "10", "--usage", "1")).status).toBe(1);
  });

  test("dots that lead to a figure go, under a heading in small letters", async () => {
    const { book, sheets } = await ofBody(
      "Rates:\n  Customer charge, per month ........ $11.25\n  Gas, per therm...........$0.6120     (R)",
    );
    expect(sheets[10].text).toBe("Rates:\nCustomer charge, per month\t$11.25\nGas, per therm\t$0.6120");
    expect(await book.total("10", 100)).toBe("72.45");
  });

  test("a book in another unit takes it from its first sheets", async () => {
    const { book } = await ofBody("RATES:\n\nGas   $4.20 per Dth");
    expect(book.read("book.yaml")).toMatch(/^unit: Dth$/m);
    expect(await book.total("10", 10)).toBe("42.00");
  });
});

test("a letter in brackets that belongs to the sentence stays", async () => {
  const { sheets, messages } = await ofBody("(C) Meters are tested as in paragraph (D)\n\nThe test is free. (N)(T)");
  expect(sheets[10].text).toBe("(C) Meters are tested as in paragraph (D)\nThe test is free.");
  expect(sheets[10].symbols).toEqual(["N", "T"]);
  expect(messages("import-text")).toHaveLength(1);
});

test("wrapped lines join, but an item without a full stop does not swallow the next", async () => {
  const items = [
    "1. A copy of the lease or the deed, as it is described in rule",
    "7. Any page will do, if it shows the name and the address",
    "2. A deposit",
  ];
  const { sheets } = await ofBody(items.join("\n"));
  expect(sheets[10].print.body.map(({ label }) => label.text)).toEqual(["1.", "2."]);
});

test("Markdown keeps its headings, emphasis, tables and notes", async () => {
  const body =
    "## Terms\n\nPay *all* of it **on time**[^1].\n\n| Day | Fee |\n|---|--:|\n| Late \\| lost | $1.00 |\n\n* One\n* Two\n\n[^1]: By noon.";
  const { book } = await imported({ "a.md": sheetText(body) });
  const text = book.read("filings/opening/schedules/10.yaml").replace(/ +/g, " ");
  for (const part of [
    "## Terms",
    "Pay *all* of it **on time[^1].**",
    "| Late \\| lost | {{late_lost}} |",
    "- Two",
    "[^1]: By noon.",
  ])
    expect(text).toContain(part);
});

describe("text that looks like markup stays text", () => {
  const lines = [
    "=1+1 and <b>bold</b> and {{x}} and {{#if y}} and a | b and 2*3*4 and *this* stay.",
    "# 5 is [^1] or &amp; or __proto__ or C:\\x or {{{z}}}.",
    "* A note on $5.00}} and {$6.00.",
  ];
  const cells = ["=A1 | {{y}}", "<i>*"];
  const name = "=SUM(A1) <b> {{x}} | * #1: Homes";
  const expected = [...lines, cells.join("\t")].join("\n");
  const draw = (put) => {
    for (const [at, text] of ["SCHEDULE 10", name, ...lines].entries()) put(text, 72, 90 + at * 30);
    for (const [at, text] of cells.entries()) put(text, 72 + at * 200, 300);
  };

  test.each([
    ["a.txt", async () => ["SCHEDULE 10", name, expected].join("\n\n").replaceAll(".\n", ".\n\n")],
    ["a.docx", async () => docx(["SCHEDULE 10", name, ...lines].map((text) => p(text)).join("") + table(cells))],
    ["a.pdf", () => pdf([draw])],
  ])("in %s", async (file, make) => {
    const { sheets, report } = await imported({ [file]: await make() });
    // A filed page keeps its title in its text.
    expect(sheets[10].text).toBe(file === "a.pdf" ? `SCHEDULE 10\n${name}\n${expected}` : expected);
    expect(report.schedules[0].title).toBe(name);
  });
});

test.each([
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
  ["Windows-1252", (text) => Buffer.from(text, "latin1")],
  ["non-breaking spaces", (text) => text.replaceAll(" ", "\u00A0")],
])("a file with %s gives the same book", async (_, change) => {
  const text = sheetText("RATES:\n\nGas\t41.250¢ per therm");
  const [clean, other] = await Promise.all([text, change(text)].map((content) => imported({ "a.txt": content })));
  expect(other.book.read("filings/opening/schedules/10.yaml")).toBe(
    clean.book.read("filings/opening/schedules/10.yaml"),
  );
  expect(await other.book.total("10", 100)).toBe("41.25");
});

test("every unreadable file is named in one run", async () => {
  const findings = await (await newBook()).refused({
    "a.txt": "A shopping list.",
    "b.doc": "{\\rtf1 SCHEDULE 10}",
    "c.png": Buffer.from("89504e470d0a1a0a", "hex"),
    "d.docx": docx(p("SCHEDULE 10")).subarray(0, 200),
    "e.md": sheetText("The fee is ~~$8~~ $9."),
  });
  expect(findings.map(({ code }) => code)).toEqual([
    "no-sheet-found",
    "unreadable-file",
    "no-text-layer",
    "unreadable-file",
    "tracked-changes",
  ]);
});

test.each([
  ["lines", "Text.\n\n".repeat(1001)],
  ["columns", "a\t".repeat(51)],
])("a sheet with too many %s is refused", async (_, body) => {
  expect(await (await newBook()).refused({ "a.txt": sheetText(body) })).toMatchObject([{ code: "limit" }]);
});

test("a sheet with no sentence or amount keeps its few words", async () => {
  const { sheets } = await ofBody("Zone\tTown\nNorth\tAlder");
  expect([sheets[10].text, sheets[10].stamp.effective]).toEqual(["Zone\tTown\nNorth\tAlder", "2023-04-01"]);
});
