import { readFileSync } from "node:fs";
import { PDFDocument, PDFName, PDFString } from "@cantoo/pdf-lib";
import { unzipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { BODY, bookFrom, builtPage, DRAFT, filedPdf, linesOn, revisedOnce, setPrinted } from "../import/filed-pages.js";
import { newBook } from "../import/support.js";
import { snapshot } from "../support/books.js";
import { readPdf } from "../support/pdf-pages.js";

const FOOTER = [
  "Issued: May 24, 2024||Effective: With meter readings on or after June 1, 2024",
  "|Filed under the Order dated May 2, 2024 in Case No. 24-100-GA|",
];
const sheet = (number, more = {}) => ({
  header: [
    `Ridge Gas Company||Ninth Revised Sheet No. ${number}`,
    `Tariff No. 4||Cancels Eighth Revised Sheet No. ${number}`,
  ],
  footer: FOOTER,
  ...more,
});
const RULES = ["|GENERAL RULES|", "The Company owns the meter, and may test it at any reasonable time of the day.||"];
const TITLE_PAGE = { body: ["|RIDGE GAS COMPANY|", "|Rates and Rules|"] };
const tariff = () => filedPdf([TITLE_PAGE, sheet(7), sheet(8, { body: RULES })]);

async function published(book, on, ...options) {
  await book.json("publish", "--on", on, "--out", book.path("../all.pdf"), ...options);
  return (await readPdf(readFileSync(book.path("../all.pdf")))).pages;
}
async function findings(book, advice, code) {
  const { findings: all } = JSON.parse((await book.run("--json", "check", advice)).out);
  return all.filter((finding) => finding.code === code).map(({ message }) => message);
}
const scheduleFile = (report, sheet) => report.sheets.find((each) => each.sheet === sheet).file;
const placeOf = ({ pieces }, text) => pieces.find((piece) => piece.text.startsWith(text));

describe("a sheet that no filing has revised", () => {
  it("is published as its filed page, among the pages that are no sheets", async () => {
    const source = await tariff();
    const { book, report } = await bookFrom(source);
    expect(report.pages.map(({ page, sheet }) => [page, sheet])).toEqual([
      [1, null],
      [2, "7"],
      [3, "8"],
    ]);
    expect(report.sheets.map(({ revision }) => revision)).toEqual([9, 9]);
    const [ours, filed] = [await published(book, "2025-01-01"), (await readPdf(source)).pages];
    expect(ours.map(({ pieces }) => pieces)).toEqual(filed.map(({ pieces }) => pieces));
    const proof = await published(book, "2025-01-01", "--typeset");
    expect(proof[1].text).toContain("$0.41250");
    expect(placeOf(proof[1], "Customer").y).not.toBeCloseTo(placeOf(filed[1], "Customer").y, 0);
  });

  it("brings no script, link or attachment with it", async () => {
    const source = await PDFDocument.load(
      await filedPdf([sheet(7, { draw: (page) => page.link(72, 72, 90, 12, "https://example.com/lure") })]),
    );
    source.addJavaScript("opening", "app.alert('lure')");
    await source.attach(Buffer.from("lure"), "lure.txt");
    const script = { S: "JavaScript", JS: PDFString.of("app.alert('lure')") };
    source.getPage(0).node.set(PDFName.of("AA"), source.context.obj({ O: script }));
    const objectsOf = async (bytes) =>
      (await PDFDocument.load(bytes)).context
        .enumerateIndirectObjects()
        .map(([, each]) => String(each.dict?.constructor === Map ? each : (each.dict ?? each)))
        .join();
    const bytes = await source.save();
    const { book } = await bookFrom(bytes);
    await published(book, "2025-01-01");
    for (const key of ["/JavaScript", "/URI", "/EmbeddedFile"]) {
      expect(await objectsOf(bytes)).toContain(key);
      expect(await objectsOf(readFileSync(book.path("../all.pdf")))).not.toContain(key);
    }
  });

  it("is not published from a source that has changed", async () => {
    const { book } = await bookFrom(await tariff());
    book.write("sources/tariff.pdf", await filedPdf([TITLE_PAGE, sheet(7, { body: RULES }), sheet(8)]));
    expect(await findings(book, "Opening", "source-changed")).toEqual([
      "sources/tariff.pdf has changed since it was imported",
    ]);
    expect((await book.run("publish", "--out", book.path("../all.pdf"))).status).toBe(1);
  });

  it("is questioned when its text no longer says what its page does", async () => {
    const { book, report } = await bookFrom(await tariff());
    expect(await findings(book, "Opening", "filed-page")).toEqual([]);
    book.replace(scheduleFile(report, "7"), "$0.41250", "$0.41520");
    expect(await findings(book, "Opening", "filed-page")).toEqual([
      'Sheet 7 prints as its filed page, which has "$0.41250" where its text has "$0.41520"',
    ]);
  });
});

describe("a sheet whose figures change", () => {
  it("keeps its layout, and loses its stamp and old symbols", async () => {
    const draw = (page) => page.text("(I)", 560, 192).font("Courier").text("Received: 05/24/2024", 72, 15);
    const source = await filedPdf([sheet(7, { draw })]);
    const [{ page, built }, filed] = [await revisedOnce(source), (await readPdf(source)).pages[0]];
    expect(built.sheets.map(({ designation, symbols }) => [designation, symbols])).toEqual([
      ["Tenth Revised Sheet No. 7", ["I"]],
    ]);
    for (const word of ["This", "Customer", "Cost", "A bill"]) {
      expect(placeOf(page, word).x).toBeCloseTo(placeOf(filed, word).x, 0);
      expect(placeOf(page, word).y).toBeCloseTo(placeOf(filed, word).y, 0);
    }
    expect(linesOn(page).filter((line) => line.includes("(I)"))).toEqual(["Cost of gas $0.45000 per therm (I)"]);
    expect(page.text).not.toMatch(/Received|0\.41250|2024/);
  });

  it("loses a stamp that only names the commission, and its date", async () => {
    const lines = ["RIDGE PUBLIC UTILITIES COMMISSION", "Approved", "May 29, 2024", "Per O.N. 35182"];
    const draw = (page) => lines.forEach((line, at) => void page.font("Helvetica").text(line, 200, 70 + at * 10));
    expect((await revisedOnce(await filedPdf([sheet(7, { draw })]))).page.text).not.toMatch(
      /COMMISSION|Approved|2024|35182/,
    );
  });

  it("is tagged for a screen reader, as its filed neighbours are", async () => {
    const { book, page } = await revisedOnce(await tariff());
    const rolesIn = ({ role, children = [] }) => (role ? [role, ...children.flatMap(rolesIn)] : []);
    expect(rolesIn(page.structure).join(" ")).toContain("Table TR TH TD TR TH TD P");
    expect(rolesIn((await published(book, "2025-01-01"))[1].structure)).toEqual(["Root", "Document", "P"]);
  });

  it("has its symbol clear of a figure at the paper's edge", async () => {
    const draw = (page) => page.text("Peak gas", 72, 300).text("$0.41250", 563, 300, { lineBreak: false });
    const { page } = await revisedOnce(await filedPdf([sheet(7, { body: RULES, draw })]));
    const [figure, symbol] = ["$0.45000", "(I)"].map((text) => placeOf(page, text));
    expect(symbol.x).toBeGreaterThan(figure.x + 37.5);
    expect(symbol.x + symbol.width).toBeLessThan(612);
  });

  it("keeps a statute's letter that looks like a symbol", async () => {
    const cited = "The tax that is set by Revised Code 5727.80 (N) is added to each bill for this service.||";
    const { page } = await revisedOnce(await filedPdf([sheet(7, { body: [...BODY, cited] })]));
    expect(linesOn(page)).toContain(cited.slice(0, -2));
  });

  it("leaves an old order blank with a finding, until the filing gives one or keeps it", async () => {
    const { book, page } = await revisedOnce(await tariff());
    expect(linesOn(page).at(-1)).toMatch(/^Filed under the Order dated _+ in Case No\. G-900$/);
    expect(await findings(book, "31-04", "blank-field")).toEqual(["A blank stands for the order date on Sheet 7"]);
    await book.json("draft", "31-04", "--keep-orders");
    expect(linesOn((await builtPage(book, "31-04")).page).at(-1)).toBe(
      "Filed under the Order dated May 2, 2024 in Case No. 24-100-GA",
    );
    await book.json("draft", "31-04", "--field", "order date=January 9, 2031");
    expect((await builtPage(book, "31-04")).page.text).toContain("dated January 9, 2031 in");
    expect(await findings(book, "31-04", "blank-field")).toEqual([]);
  });

  it("is questioned for what it still says of the revision before", async () => {
    const footer = [...FOOTER, "Printed 5/20/24||(To revise the cost of gas)"];
    const body = [
      ...BODY,
      "This cost of gas is for the billing month of June 2024.||",
      "|This supplement makes increases in rates.|",
    ];
    const { book } = await revisedOnce(await filedPdf([sheet(7, { footer, body })]));
    book.replace("forms.yaml", /Printed \S+( \S+\}\})?"?/, "Printed 5/20/24");
    book.replace("forms.yaml", /- left: "?Printed/, "- left: Printed");
    expect(await findings(book, "31-04", "carried-date")).toEqual([
      'The header or footer of Sheet 7 still says "5/20/24", as it was filed',
      'The header or footer of Sheet 7 still says "(To revise the cost of gas)", as it was filed',
      "Sheet 7 still names June 2024, the month in which the sheet that it cancels took effect",
      'Sheet 7 still says "This supplement makes increases in rates.", as the sheet that it cancels did',
    ]);
    expect(await findings((await revisedOnce(await tariff())).book, "31-04", "carried-date")).toEqual([]);
  });

  it("is locked, dated again on a late approval, and revised again", async () => {
    const { book } = await revisedOnce(await tariff());
    await book.json("status", "Opening", "approved");
    await book.json("status", "31-04", "filed");
    await book.json("status", "31-04", "approved", "--effective", "2031-03-10");
    await book.json("draft", "31-09", "--issued", "2031-08-01", "--effective", "2031-09-01");
    await setPrinted(book, "31-09", "$0.45000", "$0.39000");
    const { page } = await builtPage(book, "31-09");
    expect(linesOn(page)).toEqual(
      expect.arrayContaining([
        "Ridge Gas Company Eleventh Revised Sheet No. 7",
        "Tariff No. 4 Cancels Tenth Revised Sheet No. 7",
        "Cost of gas $0.39000 per therm (R)",
      ]),
    );
    expect((await published(book, "2031-03-09"))[1].text).toContain("$0.41250");
    expect(linesOn((await published(book, "2031-03-10"))[1])).toEqual(
      expect.arrayContaining([
        "Cost of gas $0.45000 per therm (I)",
        "Issued: January 15, 2031 Effective: With meter readings on or after March 10, 2031",
      ]),
    );
  });

  it("has a redline, Markdown and Word in its own words", async () => {
    const { book } = await revisedOnce(await tariff());
    await builtPage(book, "31-04", "--format", "pdf,md,docx");
    const redline = await readPdf(readFileSync(book.path("../package/redline.pdf")));
    expect(redline.pages[0].text).toMatch(/\$0\.41250\s+\$0\.45000/);
    expect(book.read("../package/sheets/7.md")).toMatch(/Tenth Revised Sheet No\. 7.*\$0\.45000.*March 1, 2031/s);
    const parts = Object.values(unzipSync(readFileSync(book.path("../package/sheets/7.docx"))));
    const words = parts
      .map((part) =>
        Buffer.from(part)
          .toString()
          .replace(/<[^>]*>/g, ""),
      )
      .join();
    for (const text of ["Tenth Revised Sheet No. 7", "$0.45000", "on or after March 1, 2031"])
      expect(words).toContain(text);
  });

  it("takes the utility's own symbol for a decrease, and gives one to a percent that customers pay", async () => {
    const legend = [
      "|SYMBOLS|",
      "(C) Indicates a change||",
      "(D) Indicates a decrease||",
      "(I) Indicates an increase||",
    ];
    const body = [...BODY, "Late payment charge||1.5%", "Power factor||90%"];
    const { book } = await bookFrom(await filedPdf([sheet(6, { body: legend }), sheet(7, { body })]));
    await book.json(...DRAFT);
    for (const [was, now] of [
      ["$0.41250", "$0.40000"],
      ["1.5%", "2.0%"],
      ["90%", "95%"],
    ])
      await setPrinted(book, "31-04", was, now);
    expect(linesOn((await builtPage(book, "31-04")).page).filter((line) => /\(\w\)$/.test(line))).toEqual([
      "Cost of gas $0.40000 per therm (D)",
      "Late payment charge 2.0% (I)",
      "Power factor 95% (C)",
    ]);
  });

  it("gains the supplement's line and the cancel line of its neighbours, if it was Original", async () => {
    const revised = (number) => ({
      ...sheet(number, { body: RULES }),
      header: ["||Supplement No. 41 to", ...sheet(number).header],
    });
    const original = { header: ["", "||Tariff No. 4", "Ridge Gas Company||Original Sheet No. 9"], footer: FOOTER };
    const { page } = await revisedOnce(await filedPdf([revised(7), revised(8), original]));
    expect(linesOn(page).slice(0, 4)).toEqual([
      "Supplement No. 42 to",
      "Tariff No. 4",
      "Ridge Gas Company First Revised Sheet No. 9",
      "Cancels Original Sheet No. 9",
    ]);
  });
});

describe("a sheet whose wording changes, or that is new", () => {
  it("is typeset between its own header and footer, or a neighbour's, and locked so", async () => {
    const source = await tariff();
    const { book } = await bookFrom(source);
    const { files } = await book.json(...DRAFT, "--edit", "8");
    book
      .replace(files[0], "may test it", "may test or replace it")
      .append(files[0], "  9: |\n    A tenant may ask for a test once a year.\n");
    await builtPage(book, "31-04");
    expect(await findings(book, "31-04", "set-anew")).toEqual([
      expect.stringContaining("The text of Sheet 8 is set anew"),
    ]);
    await book.json("status", "31-04", "filed");
    const [[, , reworded, added], filed] = [await published(book, "2031-03-01"), (await readPdf(source)).pages[2]];
    expect(linesOn(reworded).join(" ")).toMatch(
      /Tenth Revised Sheet No\. 8.*may test or replace it.*\(C\).*March 1, 2031/,
    );
    expect(linesOn(added).join(" ")).toMatch(
      /^Ridge Gas Company Original Sheet No\. 9 Tariff No\. 4 A tenant.*\(N\).*March 1, 2031/,
    );
    for (const page of [reworded, added]) expect(placeOf(page, "Issued").y).toBeCloseTo(placeOf(filed, "Issued").y, 0);
  });
});

describe("designations", () => {
  const pageOf = (header, title) => ({ header, body: [`|${title}|`, ...BODY.slice(1)], footer: FOOTER });
  const numbers = async (pages) => (await bookFrom(await filedPdf(pages))).report.sheets.map(({ sheet }) => sheet);

  it("may restart in each section or schedule", async () => {
    const inSection = (section) =>
      pageOf([`Ridge Gas Company||Section ${section}`, "||First Revised Sheet No. 1"], `SERVICE ${section}`);
    expect(await numbers(["V", "VI"].map(inSection))).toEqual(["V-1", "VI-1"]);
    const paged = (number) => pageOf(["Ridge Gas Company||First Revised Page 1 of 1"], `RATE SCHEDULE NO. ${number}`);
    expect(await numbers([301, 302].map(paged))).toEqual(["301-1", "302-1"]);
  });

  it("may serve a whole schedule, whose pages are then revised together", async () => {
    const header = (page) => [
      "RIDGE GAS COMPANY||M.D.P.U. No. 6.3",
      "||Cancels M.D.P.U. No. 6.2",
      `||Sheet ${page} of 2`,
    ];
    const pages = [
      pageOf(header(1), "Classification No. R-1"),
      { header: header(2), body: RULES.slice(1), footer: FOOTER },
    ];
    const { built } = await revisedOnce(await filedPdf(pages));
    expect(built.sheets.map(({ designation }) => designation)).toEqual(["M.D.P.U. No. 6.4", "M.D.P.U. No. 6.4"]);
  });

  it("that cannot be read are one question, whose answer serves every sheet", async () => {
    const pages = [3, 4, 5].map((folio) =>
      pageOf([`Ridge Gas Company||Folio ${folio} Issue 12`], `SERVICE ${"ABC"[folio - 3]}`),
    );
    const { book, report } = await bookFrom(await filedPdf(pages));
    expect(report.review.filter(({ code }) => code === "import-designation")).toHaveLength(1);
    const again = await book.json(
      "import",
      book.path("../tariff.pdf"),
      "--designation",
      "Folio {sheet} Issue {revision}",
    );
    expect(again.sheets.map(({ sheet, revision }) => [sheet, revision])).toEqual([
      ["3", 12],
      ["4", 12],
      ["5", 12],
    ]);
    await book.json(...DRAFT);
    await setPrinted(book, "31-04", "$0.41250", "$0.45000");
    expect(linesOn((await builtPage(book, "31-04")).page)[0]).toBe("Ridge Gas Company Folio 3 Issue 13");
  });
});

describe("a PDF that cannot be read", () => {
  it.each([
    ["is damaged or was cut short", async () => (await tariff()).subarray(0, 300)],
    ["has a password", () => filedPdf([sheet(7)], { userPassword: "secret" })],
    [
      "holds too much to be a sheet",
      () =>
        filedPdf([sheet(7, { draw: (page) => page.fontSize(1).text("x".repeat(61_000), 9, 9, { lineBreak: false }) })]),
    ],
  ])("%s, and changes nothing", async (message, make) => {
    const book = await newBook("general");
    const before = snapshot(book.folder);
    expect((await book.refused({ "tariff.pdf": await make() }))[0].message).toContain(message);
    expect(snapshot(book.folder)).toEqual(before);
  });
});
