import { describe, expect, test } from "vitest";
import { wordsIn } from "../../src/document/words.ts";
import { readSource } from "../../src/files/source/index.ts";
import { textOfLine } from "../../src/files/source/lines.ts";
import { png } from "../support/pictures.js";
import { docx, imported, PAGE_BREAK, p, run, section, table } from "./support.js";

/** The lines of each page as the reader gives them, and what it remarks. */
async function read(body, parts = {}, options = {}) {
  const review = [];
  const { pages } = await readSource({ name: "a.docx", bytes: docx(body, parts) }, review, options);
  const texts = pages.map(({ lines }) =>
    lines.map((line) => (line.footnote ? `[${line.footnote}] ` : "") + textOfLine(line)),
  );
  return { pages, texts, text: texts.flat().join("\n"), remarks: review.map(({ message }) => message) };
}

const sign = (type, data = "") => `<w:r><w:fldChar w:fldCharType="${type}">${data}</w:fldChar></w:r>`;
const field = (code, data) =>
  `${sign("begin", data && `<w:ffData>${data}</w:ffData>`)}<w:r><w:instrText> ${code} </w:instrText></w:r>${sign("end")}`;
const font = (name) => `<w:rFonts w:ascii="${name}" w:hAnsi="${name}"/>`;
const raisedBy = (halves, size) => `<w:position w:val="${halves}"/><w:sz w:val="${size}"/>`;

test.each([
  ["a minus that is a SYMBOL field", field('SYMBOL 45 \\f "Symbol"') + run("$0.0235"), "-$0.0235"],
  ["a cent sign that is one", run("9.2") + field("SYMBOL 162"), "9.2¢"],
  [
    "a drop-down",
    field(
      "FORMDROPDOWN",
      '<w:ddList><w:result w:val="1"/><w:listEntry w:val="yearly"/><w:listEntry w:val="monthly"/></w:ddList>',
    ),
    "monthly",
  ],
  [
    "check boxes",
    field("FORMCHECKBOX", '<w:checkBox><w:default w:val="0"/><w:checked/></w:checkBox>') +
      field("FORMCHECKBOX", '<w:checkBox><w:default w:val="0"/></w:checkBox>'),
    "☒☐",
  ],
  ["numbers that Word counts", field("AUTONUM") + run(" One ") + field("AUTONUM") + run(" Two"), "1. One 2. Two"],
  ["an entry for an index", run("Meter") + field('XE "meter"'), "Meter"],
  ["the Symbol font, stored either way", run("³ \uF0B3 £", font("Symbol")) + run(" ft³"), "≥ ≥ ≤ ft³"],
  ["Wingdings", `<w:r><w:sym w:font="Wingdings" w:char="F0FE"/></w:r>${run("¨", font("Wingdings"))}`, "☑☐"],
  ["a mark that is moved up", run("$0.4125") + run("1", raisedBy(6, 14)) + run(" per therm"), "$0.4125¹ per therm"],
  ["a whole line that is moved up", run("$0.412", raisedBy(6, 20)) + run("5", raisedBy(6, 20)), "$0.4125"],
  ["white letters", run("$0.40") + run(" (R)", '<w:color w:val="FFFFFF"/>'), "$0.40"],
])("%s reads as the page shows it", async (_, content, shown) => {
  expect((await read(p(content))).text).toBe(shown);
});

test("a field whose result cannot be known is named", async () => {
  const { remarks } = await read(p(run("See ") + field("LISTNUM")));
  expect(remarks).toEqual(["The field LISTNUM has no result in the file, and was left out"]);
});

describe("an equation", () => {
  const m = (name, ...inside) =>
    `<w:${name}>${inside.map((each) => (each.startsWith("<") ? each : `<w:r><w:t>${each}</w:t></w:r>`)).join("")}</w:${name}>`;
  const over = (top, bottom) => m("f", m("num", top), m("den", bottom));
  const power = (base, exponent) => m("sSup", m("e", base), m("sup", exponent));

  test("keeps its meaning on one line", async () => {
    const equations = [
      ["A=", over("C-R", "S"), "×", power(m("d", m("e", "1+i")), "2")],
      ["B=", over("C", "2S"), "+", over("R", "S"), "k"],
      ["F=", power(over("i", "12"), "12/n")],
      ["1", over("1", "2"), "+", m("rad", m("e", "a+b"))],
      [
        m(
          "nary",
          '<w:naryPr><w:chr w:val="∑"/></w:naryPr>',
          m("sub", "m=1"),
          m("sup", "12"),
          m("e", m("sSub", m("e", "V"), m("sub", "m"))),
        ),
      ],
    ];
    const body =
      p("SCHEDULE 10") +
      p("HOMES") +
      p("The rate is worked out so:") +
      equations.map((parts) => p(m("oMath", ...parts))).join("");
    const { book, report } = await imported({ "a.docx": docx(body) });
    const text = book.read("filings/opening/schedules/10.yaml");
    for (const line of [
      "A=(C-R)/S×(1+i)²",
      "B=C/(2S)+(R/S)k",
      "F=(i/12)<sup>12/n</sup>",
      "1 1/2+√(a+b)",
      "∑<sub>m=1</sub>¹² V<sub>m</sub>",
    ])
      expect(text).toContain(`${line}\n`);
    expect(report.differing).toEqual([]);
  });
});

test("notes have the marks that the page shows", async () => {
  const note = (kind, id, more = "") => `<w:r><w:${kind}Reference w:id="${id}" ${more}/></w:r>`;
  const footnotes = ["First.", "* Starred.", "Second."]
    .map((text, at) => `<w:footnote w:id="${at}">${p(text)}</w:footnote>`)
    .join("");
  const body = p(
    run("A") +
      note("footnote", 0) +
      run(" B") +
      note("footnote", 1, 'w:customMarkFollows="1"') +
      run("* C") +
      note("footnote", 2) +
      run(" D") +
      note("endnote", 1),
  );
  const lettered = section([], '<w:footnotePr><w:numFmt w:val="lowerLetter"/></w:footnotePr>');
  const { text } = await read(body + lettered, {
    footnotes,
    endnotes: `<w:endnote w:id="1">${p("Last.")}</w:endnote>`,
  });
  expect(text).toBe("Aa B* Cb Di\n[a] First.\n[*] Starred.\n[b] Second.\n[i] Last.");
});

test.each([
  ["PAGE", '<w:pgNumType w:fmt="upperLetter"/>', ["101A", "101B"]],
  ["PAGE \\* ALPHABETIC", "", ["101A", "101B"]],
  ["PAGE \\* alphabetic \\* MERGEFORMAT", '<w:pgNumType w:start="26"/>', ["101z", "101aa"]],
  ["PAGE", '<w:pgNumType w:fmt="lowerRoman" w:start="4"/>', ["101iv", "101v"]],
])("pages numbered by %s %s", async (code, numbering, shown) => {
  const { texts } = await read(p("One.") + PAGE_BREAK + p("Two.") + section([["header1"]], numbering), {
    header1: p(run("101") + field(code)),
  });
  expect(texts.map(([header]) => header)).toEqual(shown);
});

test("rows that are typed as one paragraph part where it wraps", async () => {
  const look = '<w:tabs><w:tab w:val="left" w:pos="7900"/></w:tabs><w:ind w:right="700"/>';
  const { text } = await read(p("Summer gas:\t$1.10 Winter gas:\t$2.40 Monthly credit:\t($0.05)", look));
  expect(text).toBe("Summer gas:\t$1.10\nWinter gas:\t$2.40\nMonthly credit:\t($0.05)");
});

test("a caption that a paragraph wraps to leaves the figure before it alone", async () => {
  const look = '<w:tabs><w:tab w:val="left" w:pos="8700"/></w:tabs>';
  expect((await read(p("Summer gas:\t$1.02 Winter Charges", look))).text).toBe("Summer gas:\t$1.02\nWinter Charges");
});

test("a figure that is moved down in its cell belongs to the label that it stands beside", async () => {
  const rows = table(
    ["Peaking Charge, see below: Meter Reading Charge:", p("") + p("$8.52")],
    ["Credit for each month of the year that is billed:", p("") + p("$0.26")],
  );
  const { sheets, report } = await imported({
    "a.docx": docx(p("SCHEDULE 10") + p("HOMES") + p("RATES:") + rows.replaceAll("2400", "2600")),
  });
  expect([sheets[10].text, report.differing]).toEqual([
    "RATES:\nPeaking Charge, see below:\t\nMeter Reading Charge:\t$8.52\nCredit for each month of the year that is billed:\t$0.26",
    [],
  ]);
});

test("tracked changes can be read as accepted", async () => {
  const gone = (text) => `<w:del><w:r><w:delText>${text}</w:delText></w:r></w:del>`;
  const body =
    p(
      `${run("Pay ")}${gone("$8")}<w:ins>${run("$9")}</w:ins><w:moveFrom>${run(" now")}</w:moveFrom>`,
      "<w:rPr><w:del/></w:rPr>",
    ) +
    p(`${run(" a month")}<w:moveTo>${run(" now")}</w:moveTo>`) +
    table(["Old", "$1"], ["Kept", "$2"]).replace("<w:tr>", "<w:tr><w:trPr><w:del/></w:trPr>");
  expect((await read(body, {}, { acceptChanges: true })).text).toBe("Pay $9 a month now\nKept\t$2");
});

describe("a whole tariff", () => {
  const head = (...lines) => ["Ridge Gas Company", "RATE SCHEDULES", ...lines].map((text) => p(text)).join("");

  test("whose numbers start again with each rate loses no sheet, and no form between them", async () => {
    const parts = {
      header1: head("Second Revised Sheet No. 1.1", "Effective: May 1, 2005"),
      header2: head("Form A"),
      header3: head("Fourth Revised Sheet No. 1.1", "Effective: January 1, 2020"),
    };
    const body =
      p("Farm Service\tRate F-1") +
      p("For drying crops on any farm.", section([["header1"]])) +
      p("Attention: Gas Control") +
      p("The farmer agrees to these terms.", section([["header2"]])) +
      p("Home Service\tRate R-1") +
      p("For any house or flat.") +
      section([["header3"]]);
    const { report, sheets } = await imported({ "a.docx": docx(body, parts) }, "general");
    expect(report.schedules.map(({ schedule, title }) => [schedule, title])).toEqual([
      ["F-1", "Farm Service"],
      ["R-1", "Home Service"],
    ]);
    expect([report.setAside, Object.keys(sheets)]).toEqual([[], ["F-1-1.1", "page-2", "R-1-1.1"]]);
  });

  test("keeps its map, its logo and a wide table on its side", async () => {
    const drawing =
      '<w:r><w:drawing><wp:inline><wp:extent cx="1270000"/><wp:docPr descr="Our towns"/><w:blip r:embed="map"/></wp:inline></w:drawing></w:r>';
    const columns = Array.from({ length: 12 }, (_, at) => at + 10);
    const body =
      p("SCHEDULE 5") +
      p("SERVICE AREA") +
      p(drawing, section([["header1"]])) +
      p("SCHEDULE 6") +
      p("ALL RATES") +
      table(["Class", ...columns.map((at) => `Rider ${at}`)], ["Homes", ...columns.map((at) => `$0.100${at}`)]) +
      section([["header2"]], '<w:pgSz w:w="15840" w:h="12240"/>');
    const parts = { header1: p(drawing) + head("Original Sheet No. 5"), header2: head("Original Sheet No. 6") };
    const { book, sheets, report } = await imported({ "a.docx": docx(body, parts, { map: png(40, 20) }) }, "general");
    const pictures = (blocks) =>
      wordsIn(blocks).flatMap(({ picture }) => (picture ? [[picture.width, picture.height]] : []));
    expect([pictures(sheets[5].page.header).length, pictures(sheets[5].page.body)]).toEqual([1, [[100.08, 50.04]]]);
    expect([sheets[6].page.look.landscape, report.differing, await book.errors()]).toEqual([true, [], []]);
  });
});
