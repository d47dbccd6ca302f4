import { inflateSync } from "node:zlib";
import { unzipSync } from "fflate";
import { getDocumentProxy } from "unpdf";
import { describe, expect, test } from "vitest";
import { pagesIn } from "../render/office.js";
import { all, partsOf } from "../render/read-docx.js";
import { smallBook } from "../support/books.js";
import { png } from "../support/pictures.js";

const OPENING = "filings/24-01-G/schedules/200.yaml";
const DRAFT = "filings/25-02-G/schedules/200.yaml";
const MAP = '{{picture "pictures/map.png" width=2.5 description="Service area"}}';
const TEXT = `{{#table rules="all" size=8}}
| Class | Winter | << |
| ^^ | First | Over |
|---|--:|--:|
| Homes | {{first}} | $0.30 |
{{/table}}

☐ Firm, at {{first}}/therm, for ≥ 5 m<sup>3</sup>

${MAP}`;

const sheet = (text) => `sheets:\n  200:\n    text: |\n${text.replace(/^/gm, "      ")}\n`;

function bookWith(text, look = "{}") {
  return smallBook()
    .write("pictures/map.png", png(40, 20))
    .write(OPENING, `title: Area\nvalues:\n  first: $0.41\n${sheet(text)}    look: ${look}\n`);
}

async function lockedBook(look) {
  const book = bookWith(TEXT, look);
  await book.json("status", "24-01-G", "approved");
  return book;
}

async function published(book, format) {
  await book.json("publish", "--on", "2025-01-01", "--out", book.path(`../tariff.${format}`));
  return book.read(`../tariff.${format}`);
}

/** A PDF's packed streams, among them those that hold its tags. */
function unpacked(bytes) {
  const streams = bytes.toString("latin1").matchAll(/\nstream\n(x.*?)\nendstream/gs);
  return [...streams].map(([, packed]) => inflateSync(Buffer.from(packed, "latin1")).toString("latin1")).join("");
}

function descendants(node) {
  return (node.children ?? []).flatMap((child) => [child, ...descendants(child)]);
}

describe("a sheet with a look, a ruled table and a map", () => {
  const LOOK = "{ type: serif, size: 9.5, box: false, landscape: true, brackets: false, symbols: figure }";

  test("prints from its lock as it did from its source, and a new look alone revises nothing", async () => {
    const book = bookWith(TEXT, LOOK);
    const before = [await published(book, "pdf"), await published(book, "docx")];
    await book.json("status", "24-01-G", "approved");
    book.replace(OPENING, "type: serif", "type: mono").write(DRAFT, "sheets:\n  200:\n    look: { box: true }\n");
    expect([await published(book, "pdf"), await published(book, "docx")]).toEqual(before);
    expect(await book.errors()).toEqual([]);
    expect((await book.build()).sheets.map(({ sheet }) => sheet)).not.toContain("200");
  });

  test("is revised in PDF, Markdown and Word with its symbols where its look puts them", async () => {
    const book = await lockedBook(LOOK);
    book.write("pictures/new.png", png(40, 20, 0));
    book.write(DRAFT, `values:\n  first: $0.43\n${sheet(TEXT.replace("map.png", "new.png"))}`);
    const built = await book.build("--format", "pdf,md,docx");

    const markdown = built.read("sheets/200.md");
    expect(markdown).toContain(
      "| Class | Winter<br>First | Winter<br>Over |\n| --- | --: | --: |\n| Homes | $0.43\u00A0I | $0.30 |",
    );
    expect(markdown).toContain("☐ Firm, at $0.43/therm\u00A0I, for ≥ 5 m<sup>3</sup>");
    expect(markdown).toMatch(/!\[Service area\]\[picture-\w+\] \*\*C\*\*/);
    expect(markdown).toContain(png(40, 20, 0).toString("base64"));

    const [page] = await pagesIn(built.bytes("sheets/200.pdf"));
    expect(page.filter(({ x }) => x > 792 - 72).map(({ text }) => text)).toEqual(["C"]);
    expect(page.map(({ text }) => text).join(" ")).toMatch(/☐.*\$0\.43\/therm\sI,.*≥/);

    const files = Object.entries(unzipSync(built.bytes("sheets/200.docx")));
    expect(files.filter(([path]) => path.endsWith(".png")).map(([, bytes]) => Buffer.from(bytes))).toEqual([
      png(40, 20, 0),
    ]);
    const word = partsOf(built.bytes("sheets/200.docx"));
    const attributes = (name, part = "document") => all(word[`word/${part}.xml`], name).map((each) => each.attributes);
    expect(attributes("w:pgSz")).toEqual([{ "w:w": "15840", "w:h": "12240", "w:orient": "landscape" }]);
    expect([attributes("w:gridSpan"), attributes("w:vMerge"), attributes("w:tblHeader").length]).toEqual([
      [{ "w:val": "2" }],
      [{ "w:val": "restart" }, {}],
      2,
    ]);
    // 2.5 by 1.25 inches.
    expect(attributes("wp:extent")).toContainEqual({ cx: "2286000", cy: "1143000" });
    expect(attributes("w:rFonts", "styles")[0]["w:ascii"]).toBe("Times New Roman");
  });

  test("tells a screen reader its headings, its picture and what the redline changes", async () => {
    const book = await lockedBook();
    const built = await book.write(DRAFT, "values:\n  first: $0.43\n").build();
    const pdf = await getDocumentProxy(new Uint8Array(built.bytes("redline.pdf")));
    const nodes = descendants(await (await pdf.getPage(pdf.numPages)).getStructTree());
    expect(nodes.flatMap(({ alt }) => alt ?? []).filter((alt) => /\$|area/.test(alt))).toEqual([
      "(deleted: $0.41)",
      "(added: $0.43)",
      "(deleted: $0.41/therm,)",
      "(added: $0.43/therm,)",
      "Service area",
    ]);
    const rows = nodes
      .filter(({ role }) => role === "TR")
      .map(({ children }) => children.map(({ role }) => role).join());
    expect(rows).toEqual(["TH,TH", "TH,TH", "TH,TD,TD"]);
    const scopes = unpacked(built.bytes("sheets/200.pdf")).match(/(?<=\/Scope \/)\w+|ColSpan \d|RowSpan \d/g);
    expect(scopes).toEqual(["Column", "RowSpan 2", "Column", "ColSpan 2", "Column", "Column", "Row"]);
  });

  test("keeps the filed picture when its file is replaced, and says that the source has changed", async () => {
    const book = await lockedBook();
    book.write("pictures/map.png", png(40, 20, 0));
    expect(await book.errors()).toContainEqual(
      expect.objectContaining({ file: OPENING, message: expect.stringContaining("Service area") }),
    );
    const { pictures } = JSON.parse(book.read("filings/24-01-G/filing.lock"));
    expect(Object.values(pictures)).toEqual([png(40, 20).toString("base64")]);
  });
});

test("a logo prints in a header and a picture in a letter", async () => {
  const book = bookWith("{{first}}")
    .write("templates/sheet-header.hbs", `${MAP.replace("Service area", "Logo")} {{designation}}`)
    .append("filings/25-02-G/letter.md", `\n${MAP.replace("/", "\\")}\n`);
  const built = await book.build("--format", "md,docx");
  expect(built.read("sheets/101.md")).toContain("![Logo]");
  expect(built.read("advice-letter.md")).toContain("![Service area]");
  const word = partsOf(built.bytes("sheets/101.docx"));
  const [{ attributes }] = all(word["word/_rels/header1.xml.rels"], "Relationship");
  expect(all(word["word/header1.xml"], "a:blip")[0].attributes["r:embed"]).toBe(attributes.Id);
  expect(Object.keys(unzipSync(built.bytes("sheets/101.docx")))).toContain(`word/${attributes.Target}`);
});

test("each faulty picture is reported on its line", async () => {
  const faults = [
    ["none.png", undefined, "has no picture"],
    ["../map.png", undefined, "has no picture"],
    ["text.png", Buffer.from("GIF89a"), "no PNG or JPEG"],
    ["cut.png", png(40, 20).subarray(0, 50), "damaged"],
    ["short.png", png(40, 20, 0, 19), "damaged"],
    ["cut.jpg", Buffer.from("ffd8ffe000104a46", "hex"), "damaged"],
    ["vast.png", png(9000, 9000, 0, 1), "9000 by 9000 pixels"],
    ["heavy.png", Buffer.concat([png(4, 4), Buffer.alloc(6 * 2 ** 20)]), "5 MiB"],
    ["tall.png", png(10, 100), "does not go on a page"],
  ];
  const book = bookWith(faults.map(([name]) => MAP.replace("map.png", name)).join("\n\n"));
  for (const [name, bytes] of faults) if (bytes) book.write(`pictures/${name}`, bytes);
  expect((await book.errors("24-01-G")).map(({ code, line, message }) => [code, line, message])).toEqual(
    faults.map(([name, , message]) => [
      "bad-picture",
      book.lineOf(OPENING, `/${name}`),
      expect.stringContaining(message),
    ]),
  );
});

test("a ruled table that reflows takes its look and both heading rows to the next sheet", async () => {
  const head = '{{#table rules="all"}}\n| Town | Tax | << |\n| ^^ | Homes | Shops |\n|---|--:|--:|\n';
  const table = (count) =>
    `${head}${Array.from({ length: count }, (_, at) => `| Town ${at} | 1% | 2% |\n`).join("")}{{/table}}\n\n{{first}}`;
  const book = bookWith(table(3), "{ type: serif }").write(DRAFT, sheet(table(45)));
  await book.json("reflow");
  expect(book.read(DRAFT).replace(/^ +/gm, "").split(head)).toHaveLength(3);
  expect(book.read(DRAFT)).toMatch(/200A:.*type: serif/s);
  const built = await book.build();
  const rows = (built.read("sheets/200.md") + built.read("sheets/200A.md")).match(/Town \d+/g);
  expect(rows).toEqual(Array.from({ length: 45 }, (_, at) => `Town ${at}`));
});
