import { join } from "node:path";
import { zipSync } from "fflate";
import PDFDocument from "pdfkit";
import { filingNamed, readBook } from "../../src/book/book.ts";
import { tariffAt } from "../../src/book/tariff.ts";
import { textOfBlocks } from "../../src/document/words.ts";
import { findSheets } from "../../src/import/index.ts";
import { inBookOrder, sheetsOf } from "../../src/sheets/filing-sheets.ts";
import { bookAt, cli, ROOT, scratch } from "../support/books.js";

/** A book fresh from init, with a folder beside it for the files to import. */
export async function newBook(jurisdiction = "oregon", ...options) {
  const folder = scratch();
  const { status, err } = await cli("init", join(folder, "book"), "--jurisdiction", jurisdiction, ...options);
  if (status !== 0) throw new Error(err);
  const [book, sources] = [bookAt(join(folder, "book")), bookAt(join(folder, "sources"))];
  const saved = (files) => Object.entries(files).map(([name, content]) => sources.write(name, content).path(name));
  return Object.assign(book, {
    sources,
    import: (files, ...more) => book.json("import", ...saved(files), ...more),
    async refused(files) {
      const { status, out } = await book.run("--json", "import", ...saved(files));
      if (status !== 1) throw new Error(`The import ended with ${status}`);
      return JSON.parse(out).findings;
    },
    total: async (schedule, usage) => (await book.json("bill", schedule, "--usage", String(usage))).total,
    sheets: () => sheetsIn(book),
  });
}

/** What each sheet in force prints, by its number: a line for each paragraph or row, with tabs between cells. */
export async function sheetsIn({ folder }, advice) {
  const book = await readBook(folder);
  const revisions = inBookOrder(book, sheetsOf(tariffAt(book, filingNamed(book, advice))).inForce);
  return Object.fromEntries(revisions.map((each) => [each.sheet, { ...each, text: textOfBlocks(each.print.body) }]));
}

export async function imported(files, jurisdiction) {
  const book = await newBook(jurisdiction);
  const report = await book.import(files);
  const messages = (code) => report.review.filter((item) => item.code === code).map(({ message }) => message);
  return { book, report, messages, sheets: await book.sheets() };
}

/** The first sheet of a text, as it is read before any book is made of it. */
export async function foundIn(text) {
  const book = await readBook(join(ROOT, "test/fixtures/small-book"));
  return (await findSheets(book, [{ name: "a.txt", bytes: Buffer.from(text) }])).sheets[0];
}

export const FOOTER = "Advice No. 23-04-G\nIssued March 1, 2023\nEffective April 1, 2023\nIssued by Ridge Gas Company";

/** One sheet as plain text. */
export function sheetText(body, number = "10", footer = FOOTER) {
  return `Second Revision Sheet ${number}\n\nSCHEDULE ${number}\n\nHOME SERVICE\n\n${body}\n\n${footer}\n`;
}

const escaped = (text) => text.replace(/&/g, "&amp;").replace(/</g, "&lt;");

/** A run. A tab or a line feed in the text becomes what Word makes of it. */
export function run(text, properties = "") {
  const parts = text
    .split(/([\t\n])/)
    .map((part) => ({ "\t": "<w:tab/>", "\n": "<w:br/>" })[part] ?? `<w:t xml:space="preserve">${escaped(part)}</w:t>`);
  return `<w:r><w:rPr>${properties}</w:rPr>${parts.join("")}</w:r>`;
}

const isXml = (content) => /^<(w|mc):/.test(content);

export function p(content, properties = "") {
  return `<w:p><w:pPr>${properties}</w:pPr>${isXml(content) ? content : run(content)}</w:p>`;
}

export function table(...rows) {
  const cell = (content) => `<w:tc>${isXml(content) ? content : p(content)}</w:tc>`;
  const grid = `<w:tblGrid>${'<w:gridCol w:w="2400"/>'.repeat(rows[0].length)}</w:tblGrid>`;
  return `<w:tbl>${grid}${rows.map((cells) => `<w:tr>${cells.map(cell).join("")}</w:tr>`).join("")}</w:tbl>`;
}

export const PAGE_BREAK = p('<w:r><w:br w:type="page"/></w:r>');

/** The end of a section whose header and footer are the parts of these names. */
export function section(parts = [], more = "") {
  const references = parts.map(
    ([name, type = "default"]) => `<w:${name.replace(/\d+$/, "")}Reference w:type="${type}" r:id="${name}"/>`,
  );
  return `<w:sectPr>${references.join("")}${more}</w:sectPr>`;
}

const OFFICE = "http://schemas.openxmlformats.org";
const NAMESPACES = Object.entries({
  w: `${OFFICE}/wordprocessingml/2006/main`,
  r: `${OFFICE}/officeDocument/2006/relationships`,
  mc: `${OFFICE}/markup-compatibility/2006`,
  wp: `${OFFICE}/drawingml/2006/wordprocessingDrawing`,
  v: "urn:schemas-microsoft-com:vml",
})
  .map(([prefix, address]) => `xmlns:${prefix}="${address}"`)
  .join(" ");

/** A Word file of this body and these parts, such as `header1`, `numbering` or `styles`. Any part can show the `pictures`. */
export function docx(body, parts = {}, pictures = {}) {
  const kindOf = (name) => name.replace(/\d+$/, "");
  const relations = (list) =>
    `<Relationships xmlns="${OFFICE}/package/2006/relationships">${list.map(([id, kind, target]) => `<Relationship Id="${id}" Type="${OFFICE}/officeDocument/2006/relationships/${kind}" Target="${target}"/>`).join("")}</Relationships>`;
  const all = Object.entries({ document: `<w:body>${body}</w:body>`, ...parts });
  const types = all.map(
    ([name]) =>
      `<Override PartName="/word/${name}.xml" ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.${name === "document" ? "document.main" : kindOf(name)}+xml"/>`,
  );
  const files = {
    "[Content_Types].xml": `<Types xmlns="${OFFICE}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>${types.join("")}</Types>`,
    "_rels/.rels": relations([["main", "officeDocument", "word/document.xml"]]),
  };
  const images = Object.keys(pictures).map((id) => [id, "image", `media/${id}.png`]);
  const named = Object.keys(parts).map((name) => [name, kindOf(name), `${name}.xml`]);
  for (const [id, bytes] of Object.entries(pictures)) files[`word/media/${id}.png`] = bytes;
  for (const name of images.length > 0 ? Object.keys(parts) : [])
    files[`word/_rels/${name}.xml.rels`] = relations(images);
  files["word/_rels/document.xml.rels"] = relations([...named, ...images]);
  for (const [name, content] of all) {
    const root = { header: "hdr", footer: "ftr" }[kindOf(name)] ?? name;
    files[`word/${name}.xml`] = `<?xml version="1.0" encoding="UTF-8"?><w:${root} ${NAMESPACES}>${content}</w:${root}>`;
  }
  const entries = Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]);
  return zipSync(Object.fromEntries(entries), { mtime: "2024-01-01T12:00:00" });
}

/** A PDF with a page for each function, which is given `put(text, x, y, options)` and the document. */
export async function pdf(pages, settings = {}) {
  const document = new PDFDocument({ autoFirstPage: false, ...settings });
  for (const draw of pages) {
    document.addPage({ margin: 0 });
    const put = (text, x, y, { size = 10, font = "Helvetica", ...options } = {}) =>
      document.font(font).fontSize(size).text(text, x, y, options);
    draw(put, document);
  }
  document.end();
  return Buffer.concat(await document.toArray());
}
