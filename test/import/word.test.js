import { describe, expect, test } from "vitest";
import { textOfBlocks } from "../../src/document/words.ts";
import { docx, imported, newBook, PAGE_BREAK, p, run, section, table } from "./support.js";

const CENTER = '<w:jc w:val="center"/>';
const title = (number, name) => p(`SCHEDULE ${number}`, CENTER) + p(name, CENTER);
const header = (designation, cancels) =>
  table(["RIDGE GAS COMPANY\nP.S.C. No. 7", cancels ? `${designation}\nCanceling\n${cancels}` : designation]);
const footer = (advice, effective) =>
  p(`Advice No. ${advice}\tEffective: ${effective}`) + p("Issued: March 1, 2023\tIssued by the Director of Rates");
const FRAME = { header1: header("3rd Revised Sheet No. 10"), footer1: footer("23-04", "April 1, 2023") };
const END = section([["header1"], ["footer1"]]);
/** A sheet with a header of its own keeps its title in its text, as it was filed. */
const TITLE = "SCHEDULE 10\nHome Service\n";
const oneSheet = (body, parts = {}) => ({
  "a.docx": docx(title(10, "Home Service") + body + END, { ...FRAME, ...parts }),
});

const level = (at, format, text, more = "") =>
  `<w:lvl w:ilvl="${at}"><w:start w:val="1"/><w:numFmt w:val="${format}"/>${more}<w:lvlText w:val="${text}"/><w:pPr><w:ind w:left="${720 * (at + 1)}" w:hanging="360"/></w:pPr></w:lvl>`;
const numbering =
  `<w:abstractNum w:abstractNumId="0">${level(0, "decimal", "%1.")}${level(1, "lowerLetter", "(%2)")}${level(2, "lowerRoman", "%3.")}</w:abstractNum>` +
  `<w:abstractNum w:abstractNumId="1">${level(0, "bullet", "\uF0B7")}</w:abstractNum>` +
  '<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num><w:num w:numId="2"><w:abstractNumId w:val="1"/></w:num>' +
  '<w:num w:numId="3"><w:abstractNumId w:val="0"/><w:lvlOverride w:ilvl="0"><w:startOverride w:val="7"/></w:lvlOverride></w:num>';
const item = (text, list, depth = 0) =>
  p(text, `<w:numPr><w:ilvl w:val="${depth}"/><w:numId w:val="${list}"/></w:numPr>`);

const textBox = (content, offset = 0) =>
  `<w:r><mc:AlternateContent><mc:Choice Requires="wps"><w:drawing><wp:anchor><wp:positionV relativeFrom="paragraph"><wp:posOffset>${offset}</wp:posOffset></wp:positionV><w:txbxContent>${content}</w:txbxContent></wp:anchor></w:drawing></mc:Choice><mc:Fallback><w:pict><w:txbxContent>${content}</w:txbxContent></w:pict></mc:Fallback></mc:AlternateContent></w:r>`;
const field = (code, shown) =>
  `<w:r><w:fldChar w:fldCharType="begin"/></w:r><w:r><w:instrText> ${code} </w:instrText></w:r><w:r><w:fldChar w:fldCharType="separate"/></w:r>${run(shown)}<w:r><w:fldChar w:fldCharType="end"/></w:r>`;

describe("headers, footers and sections", () => {
  test("each section has its own designation, and keeps the footer before it unless it has another", async () => {
    const body =
      title(10, "Home Service") +
      p("For any house or flat.", section([["header1"], ["footer1"]])) +
      p("SCHEDULE 10 (Cont'd)", CENTER) +
      p("Bills are due in twenty days.", section([["header2"]])) +
      title(20, "Shop Service") +
      p("For any shop.") +
      section([["header3"], ["footer2"]]);
    const { sheets, book } = await imported({
      "a.docx": docx(body, {
        ...FRAME,
        header1: header("Twenty-First Revision Sheet 10", "Substitute Twentieth Revision Sheet 10"),
        header2: header("Original Sheet 10.1"),
        header3: header("Second Substitute First Revision Sheet 20"),
        footer2: footer("23-09", "6/1/2023"),
      }),
    });
    expect(
      Object.values(sheets)
        .map(({ designation, cancels, stamp, print, text }) => [
          designation,
          cancels,
          stamp.advice,
          stamp.effective,
          print.schedule,
          text,
        ])
        .sort(),
    ).toEqual([
      [
        "Original Sheet 10.1",
        undefined,
        "23-04",
        "2023-04-01",
        "10",
        "SCHEDULE 10 (Cont'd)\nBills are due in twenty days.",
      ],
      [
        "Second Substitute First Revision Sheet 20",
        undefined,
        "23-09",
        "2023-06-01",
        "20",
        "SCHEDULE 20\nShop Service\nFor any shop.",
      ],
      [
        "Twenty-First Revision Sheet 10",
        "Substitute Twentieth Revision Sheet 10",
        "23-04",
        "2023-04-01",
        "10",
        `${TITLE}For any house or flat.`,
      ],
    ]);
    expect(book.read("book.yaml")).toMatch(/utility: RIDGE GAS COMPANY\ntariff: P.S.C. No. 7\n/);
  });

  test("a page number in the header numbers the sheets, and a title may stand there too", async () => {
    const header1 = p(run("Original Sheet No. 30.") + field("PAGE \\* MERGEFORMAT", "1")) + title(30, "Mill Service");
    const shown = p(`<w:r><w:lastRenderedPageBreak/><w:t>Third page.</w:t></w:r>`);
    const body =
      p("First page.") +
      PAGE_BREAK +
      p("Second page.") +
      shown +
      section([["header1"], ["footer1"]], '<w:pgNumType w:start="4"/>');
    const { sheets, report } = await imported({ "a.docx": docx(body, { ...FRAME, header1 }) });
    expect(Object.entries(sheets).map(([number, { text }]) => `${number} ${text}`)).toEqual([
      "30.4 First page.",
      "30.5 Second page.",
      "30.6 Third page.",
    ]);
    expect(report.schedules).toMatchObject([{ schedule: "30", title: "Mill Service" }]);
  });

  test("a first page has its own header, and a continuous section starts no sheet", async () => {
    const body =
      title(10, "Home Service") +
      p(
        "One column.",
        section([["header1", "first"], ["header2"], ["footer1", "first"], ["footer1"]], "<w:titlePg/>"),
      ) +
      p("Two columns.") +
      p("The next page.", "<w:pageBreakBefore/>") +
      section([], '<w:type w:val="continuous"/>');
    const { sheets } = await imported({ "a.docx": docx(body, { ...FRAME, header2: header("Original Sheet 10A") }) });
    expect([sheets[10].text, sheets["10A"].text]).toEqual([`${TITLE}One column.\nTwo columns.`, "The next page."]);
  });

  test("a sentence in the footer stays there", async () => {
    const { sheets } = await imported(
      oneSheet(p("Text."), { footer1: FRAME.footer1 + p("These rates are subject to refund.") }),
    );
    expect(textOfBlocks(sheets[10].page.footer)).toContain("These rates are subject to refund.");
  });

  test("a sheet that spilt on to a second page under the same header stays one sheet", async () => {
    const { sheets } = await imported(
      oneSheet(p("It starts here.") + p("<w:r><w:lastRenderedPageBreak/><w:t>It ends here.</w:t></w:r>")),
    );
    expect(Object.values(sheets).map(({ text }) => text)).toEqual([`${TITLE}It starts here.\nIt ends here.`]);
  });
});

describe("the text", () => {
  test("automatic numbers are written out as Word shows them", async () => {
    const styles =
      '<w:style w:styleId="Term"><w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr></w:style><w:style w:styleId="Own"><w:basedOn w:val="Term"/></w:style>';
    const body =
      item("Pay on time.", 1) +
      item("By mail.", 1, 1) +
      item("In person.", 1, 1) +
      item("With cash.", 1, 2) +
      p("Let us in.", '<w:pStyle w:val="Own"/>') +
      item("By day.", 1, 1) +
      item("Call first.", 3) +
      item("Then wait.", 3) +
      item("Thank you.", 2);
    const { sheets } = await imported(oneSheet(body, { numbering, styles }));
    expect(
      sheets[10].print.body
        .slice(2)
        .map(({ label, depth }) => `${label.text}${depth}`)
        .join(" "),
    ).toBe("1.1 (a)2 (b)2 i.3 2.1 (a)2 7.1 8.1 •2");
  });

  test("columns made with any number of tabs are a table, and typed labels a list", async () => {
    const body =
      p("MONTHLY RATE:") +
      p("\tBasic Charge\t\t\t$ 8.00 per month") +
      p("\tDelivery Charge") +
      p("\t\tFirst 50 therms\t$0.50000\t(I)") +
      p("\t\tAll over 50 therms\t\t$0.25000") +
      p("TERMS:") +
      p("1.\tNo resale.") +
      p("\t(a)\tNot even to tenants.");
    const { sheets, book } = await imported(oneSheet(body));
    expect(sheets[10].text).toBe(
      `${TITLE}MONTHLY RATE:\nBasic Charge\t$8.00 per month\nDelivery Charge\t\nFirst 50 therms\t$0.50000\nAll over 50 therms\t$0.25000\nTERMS:\n1. No resale.\n(a) Not even to tenants.`,
    );
    expect(await book.total("10", 70)).toBe("38.00");
  });

  test("a figure split across runs stays whole, and a footnote's mark never joins it", async () => {
    const rate =
      run("Basic Charge\t$") +
      run("8.", "<w:b/>") +
      run("0") +
      run("5") +
      '<w:r><w:footnoteReference w:id="2"/></w:r>' +
      run(" per month");
    const footnotes = `<w:footnote w:id="2">${p("Half for the elderly.")}</w:footnote>`;
    const body =
      p("RATES:") +
      p(rate) +
      p(
        run("Read on the 4") +
          run("th", '<w:vertAlign w:val="superscript"/>') +
          run(" for $2.50") +
          run("3", '<w:vertAlign w:val="superscript"/>'),
        "",
      );
    const { sheets, book } = await imported(
      oneSheet(body.replace("Read on", "A late meter is read on"), { footnotes }),
    );
    expect(book.read("filings/opening/schedules/10.yaml")).toContain("[^1]: Half for the elderly.");
    expect(sheets[10].text).toContain("4th for $2.50³");
    expect(await book.total("10", 0)).toBe("8.05");
  });

  test("one cell of labels beside one cell of rates is that many rows, and a column of $ joins its figures", async () => {
    const listed = table([p("Customer Charge per month") + p("Gas per therm"), p("$7.00") + p("$0.60")]);
    const { book } = await imported(oneSheet(p("RATES") + listed + p("") + table(["Delivery per therm", "$", "0.30"])));
    expect(await book.total("10", 10)).toBe("16.00");
  });

  test("fields give their result; hidden text and pictures are listed", async () => {
    const body =
      p(run("See Rule ") + field("REF r1", "12") + run(" draft note", "<w:vanish/>") + run(".")) +
      p("<w:r><w:object><v:imagedata/></w:object></w:r>");
    const { sheets, messages } = await imported(oneSheet(body));
    expect(sheets[10].text).toBe(`${TITLE}See Rule 12.`);
    expect(messages("import-text")).toEqual([
      'Hidden text was left out: "draft note"',
      "A picture or embedded object was not read",
    ]);
  });
});

describe("old margin symbols", () => {
  const [first, second] = ["Meters are read monthly.", "Deposits earn interest."];
  const frame = (y) => `<w:framePr w:hAnchor="page" w:vAnchor="text" w:x="11000" w:y="${y}"/>`;

  test.each([
    ["a text box", p(first) + p(textBox(p("(C)")) + run(second))],
    ["a frame", p(first) + p("(C)", frame(1)) + p(second)],
    ["a column of a table", table([first, ""], [second, "(C)"])],
    ["a tab", p(first) + p(`${second}\t(C)`)],
  ])("in %s becomes a mark", async (_, body) => {
    const { sheets, book } = await imported(oneSheet(body));
    expect(sheets[10].text).toBe(`${TITLE}${first}\n${second}`);
    expect(book.read("filings/opening/schedules/10.yaml")).toContain(
      "- symbol: C\n        at: Deposits earn interest.",
    );
  });

  test.each([
    ["a tall text box", p(textBox(p("(C)") + p("") + p("(N)")) + run(first)) + p(second)],
    ["frames further down", p("(C)", frame(900)) + p("(N)", frame(1800)) + p(first) + p(second)],
    ["one cell beside the whole page", table([p(first) + p(second), p("(C)") + p("") + p("(N)")])],
  ])("in %s is left out and listed", async (_, body) => {
    const { sheets, messages } = await imported(oneSheet(body));
    expect([sheets[10].text, sheets[10].symbols]).toEqual([`${TITLE}${first}\n${second}`, []]);
    expect(messages("import-symbol")).toEqual(["2 old symbols left out: (C)(N)"]);
  });
});

test.each([
  ["an insertion", p(`${run("The fee is ")}<w:ins w:id="1">${run("$9.00")}</w:ins>`), {}, 'such as "$9.00"'],
  ["a deletion", p('<w:del w:id="1"><w:r><w:delText>$8.00</w:delText></w:r></w:del>'), {}, 'such as "$8.00"'],
  ["a change in the header", p("Text."), { header1: p(`<w:ins w:id="1">${run("Fourth")}</w:ins>`) }, "Fourth"],
  [
    "text struck out by hand",
    p(run("$8.00", "<w:strike/>") + run("$9.00")),
    {},
    'page 1, has struck-out text: "$8.00"',
  ],
])("%s is refused, not guessed at", async (_, body, parts, said) => {
  const findings = await (await newBook()).refused(oneSheet(body, parts));
  expect(findings).toMatchObject([{ code: "tracked-changes", message: expect.stringContaining(said) }]);
});
