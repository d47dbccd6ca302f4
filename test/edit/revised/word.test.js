import { join } from "node:path";
import { unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { docx, p, run, section, sheetsIn, table } from "../../import/support.js";
import { copyOf, scratch, smallBook, snapshot } from "../../support/books.js";

const DRAFT = "25-02-G";
const draftFile = (schedule) => `filings/${DRAFT}/schedules/${schedule}.yaml`;

function saved(name, bytes, book) {
  return book.write(`../${name}`, bytes).path(`../${name}`);
}

/** One of our Word files after somebody has worked in it. Each edit must find its text. */
function edited(bytes, ...edits) {
  const parts = unzipSync(bytes);
  let xml = Buffer.from(parts["word/document.xml"]).toString();
  for (const [from, to] of edits) {
    expect(xml).toMatch(from);
    xml = xml.replace(from, typeof to === "string" ? () => to : to);
  }
  return zipSync({ ...parts, "word/document.xml": Buffer.from(xml) });
}

/** A tracked change in the middle of a run. */
const tracked = (gone, come) =>
  `</w:t></w:r><w:del w:id="90"><w:r><w:delText>${gone}</w:delText></w:r></w:del><w:ins w:id="91">${run(come)}</w:ins><w:r><w:t xml:space="preserve">`;
const paragraphWith = (text) => new RegExp(`<w:p>(?:(?!<w:p>).)*?${text}.*?</w:p>`);
const rowWith = (text) => new RegExp(`<w:tr>(?:(?!<w:tr>).)*?${text}.*?</w:tr>`);

async function counsel(sheet, ...edits) {
  const book = smallBook();
  const built = await book.build("--format", "docx");
  const file = saved("counsel.docx", edited(built.bytes(sheet), ...edits), book);
  const into = (...more) => book.json("import", file, "--into", DRAFT, ...more);
  const text = async (number) => (await sheetsIn(book, DRAFT))[number].text;
  return { book, into, text };
}

const said = ({ changes }) => changes.map(({ kind, before, after }) => [kind, before, after]);

describe("our own Word file", () => {
  test.each([
    ["tariffs/avista-or", "2020-01-01"],
    ["tariffs/avista-wa", "2020-01-01"],
  ])("of all %s, untouched, changes nothing", { timeout: 60_000 }, async (source, date) => {
    const book = copyOf(source);
    const file = join(scratch(), "tariff.docx");
    const { sheets } = await book.json("publish", "--on", date, "--out", file);
    await book.json("draft", "next", "--issued", date, "--effective", "2020-03-01");
    const report = await book.json("import", file, "--into", "next");
    expect([report.changes, report.review.filter(({ code }) => code !== "import-set-aside")]).toEqual([[], []]);
    expect(report.sheets.map(({ sheet, status }) => [sheet, status])).toEqual(
      sheets.map(({ sheet }) => [sheet, "unchanged"]),
    );
  });

  test("gives each tracked change singly, and keeps the names", async () => {
    const { book, into, text } = await counsel(
      "sheets/101.docx",
      ["one meter", `${tracked("one", "a single")} meter`],
      ["$25.00", tracked("$25.00", "$30.00")],
      ["$9.50", tracked("$9.50", "$9.75")],
      ["Delivery Charge", tracked("Delivery Charge", "Distribution Charge")],
      [
        paragraphWith("Restoring service"),
        (last) => last + p(`<w:ins w:id="7">${run("3.\tA returned check costs $15.00.")}</w:ins>`),
      ],
    );
    const before = snapshot(book.folder);
    const listed = await into("--dry-run");
    expect(said(listed)).toEqual([
      ["figure", "$9.50", "$9.75"],
      ["figure", "$25.00", "$30.00"],
      ["text", "one", "a single"],
      ["text", "Delivery Charge", "Distribution Charge"],
      ["text", "", "3. A returned check costs $15.00."],
    ]);
    expect([listed.written, snapshot(book.folder)]).toEqual([false, before]);

    const made = await into("--reject", `${listed.changes[0].id},${listed.changes[2].id}`);
    expect(made.changes.map(({ accepted }) => accepted)).toEqual([false, true, false, true, true]);
    expect(await text("101")).toMatch(
      /with one meter.*Basic Charge\t\$9\.50.*Distribution Charge.*costs \$30\.00\.\n3\. A returned check costs \$15\.00\.$/s,
    );
    expect(book.read(draftFile(101))).toMatch(
      /\{\{charges\}\}.*costs \{\{reconnection\}\}\..*check costs \{\{\w+\}\}\./s,
    );
    // What was rejected is offered again, under the same ids.
    expect((await into()).changes.map(({ id }) => id)).toEqual([listed.changes[0].id, listed.changes[2].id]);
    expect((await into()).changes).toEqual([]);
  });

  test("reports a figure that a formula gives, and follows one that it reads", async () => {
    const { book, into } = await counsel("sheets/150.docx", ["$0.41030", "$0.42000"], ["$0.53470", "$0.99999"]);
    const report = await into();
    expect([said(report), report.following]).toEqual([[["figure", "$0.41030", "$0.42000"]], ["101", "111"]]);
    // 0.42000 + 0.12440
    expect(report.review).toMatchObject([
      {
        code: "import-formula",
        sheet: "150",
        message: expect.stringMatching(/\$0\.99999.*commodity \+ demand, which gives \$0\.54440/),
      },
    ]);
    expect(book.read(draftFile(150))).not.toMatch(/total|text/);
  });

  test("takes a new row, a deleted row and paragraph, emphasis and a title", async () => {
    const { book, into, text } = await counsel(
      "sheets/150.docx",
      [
        rowWith("Commodity"),
        (row) =>
          row +
          row
            .replace(/<w:r><mc:.*?<\/mc:AlternateContent><\/w:r>/g, "")
            .replace("Commodity", "Storage")
            .replace("$0.41030", "$0.01000"),
      ],
      [rowWith("Total"), (row) => row.replace("</w:trPr>", '<w:del w:id="8"/></w:trPr>')],
      ["gas cost within", `</w:t></w:r>${run("gas cost", "<w:b/>")}<w:r><w:t xml:space="preserve"> within`],
      ["Purchased Gas Cost Adjustment", "Purchased Gas Adjustment"],
    );
    const report = await into();
    expect(report.changes.map(({ kind }) => kind)).toEqual(["title", "text", "text", "text"]);
    expect(await text("150")).toMatch(/Commodity\t\$0\.41030\nStorage\t\$0\.01000\nDemand\t\$0\.12440$/);
    expect(book.read(draftFile(150))).toMatch(
      /title: Purchased Gas Adjustment.*the \*\*gas cost\*\* within.*\{\{commodity\}\}.*\{\{demand\}\}/s,
    );
    expect(report.review.map(({ message }) => message)).toEqual(["Schedule 150 no longer prints 150!total"]);
  });

  test("may be the redline, with its own changes still tracked", async () => {
    const { into } = await counsel("redline.docx", ["one meter", `${tracked("one", "a single")} meter`]);
    const report = await into();
    expect([said(report), report.review]).toEqual([[["text", "one", "a single"]], []]);
  });

  test("joins two paragraphs whose break was deleted", async () => {
    const { into, text } = await counsel(
      "sheets/101.docx",
      [
        paragraphWith("Schedule 155 adjusts"),
        (item) => item.replace("</w:pPr>", '<w:rPr><w:del w:id="5"/></w:rPr></w:pPr>').replace("above.", "above. "),
      ],
      [/>2\.<\/w:t><w:tab\/>/, "></w:t>"],
    );
    await into();
    expect(await text("101")).toMatch(
      /\n1\. Schedule 155 adjusts the rates above\. Restoring service .* costs \$25\.00\.$/,
    );
  });
});

test("counsel's own Word file, in another form, changes only what it says otherwise", async () => {
  const book = smallBook();
  const body = [
    p("SCHEDULE 150"),
    p("PURCHASED GAS COST ADJUSTMENT"),
    p(run("Purpose:".toUpperCase(), "<w:u/>")),
    p("This sheet shows the gas cost within the rates of Schedules 101, 111 and 121."),
    p("WEIGHTED AVERAGE COST OF GAS:"),
    table(["Component", "Per therm"], ["Demand", "$0.13000"], ["Commodity", "$0.41030"], ["Total", "$0.54030"]),
  ];
  const comments = `<w:comment w:id="1">${p("Is 121 right?")}</w:comment>`;
  const file = saved("own.docx", docx(body.join("") + section(), { comments }), book);
  const report = await book.json("import", file, "--into", DRAFT);
  expect(report.review.map(({ code }) => code)).toEqual(["import-set-aside"]);
  expect(book.read(draftFile(150)).replace(/ +/g, " ")).toMatch(
    /demand: \$0\.13000.*Schedules 101, 111 and 121\..*\| Demand \| \{\{demand\}\} \|\n \| Commodity \| \{\{commodity\}\} \|\n \| Total \| \{\{total\}\} \|/s,
  );
});

test("a wrong call or an unknown change writes nothing", async () => {
  const book = smallBook();
  const file = saved("a.txt", "SCHEDULE 150\n\nPURPOSE:\n\nThis sheet shows the gas cost.\n", book);
  const before = snapshot(book.folder);
  const errorOf = async (...more) => (await book.run("import", file, ...more)).err;
  expect(await errorOf("--dry-run")).toContain("go with --into");
  expect(await errorOf("--into", "24-01-G")).toContain("only a draft can be changed");
  expect(await errorOf("--into", "99")).toContain("no filing 99");
  expect(await errorOf("--into", DRAFT, "--reject", "abcdef")).toContain('no change "abcdef"');
  expect(await errorOf("--into", DRAFT, "--issued", "2025-01-01")).toContain("cannot be used with");
  expect(snapshot(book.folder)).toEqual(before);
});
