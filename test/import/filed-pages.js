import { readdirSync, readFileSync } from "node:fs";
import PDFDocument from "pdfkit";
import { readPdf } from "../support/pdf-pages.js";
import { newBook } from "./support.js";

export const BODY = [
  "|FIRM SALES SERVICE|",
  "This service is for any customer who takes all of its gas from the Company through one meter.||",
  "Customer charge||$9.50 per month",
  "Cost of gas||$0.41250 per therm",
  "A bill is due twenty days after it is sent, and the customer charge is the least that it can be.||",
];

const [LEFT, RIGHT, LEADING] = [72, 530, 13];

/** Pages as a utility might file them. A line is left|center|right, and `draw` adds anything else. */
export function filedPdf(pages, settings = {}) {
  const document = new PDFDocument({ autoFirstPage: false, ...settings });
  for (const { header = [], body = BODY, footer = [], draw } of pages) {
    document.addPage({ size: "LETTER", margin: 0 }).font("Times-Roman").fontSize(10);
    const write = (lines, top, step) =>
      lines.forEach((line, row) => {
        for (const [column, text] of line.split("|").entries()) {
          const spare = RIGHT - LEFT - document.widthOfString(text);
          if (text) document.text(text, LEFT + (spare * column) / 2, top + row * step, { lineBreak: false });
        }
      });
    write(header, 40, LEADING);
    write(body, 140, LEADING * 2);
    write(footer, 760 - footer.length * LEADING, LEADING);
    draw?.(document);
  }
  document.end();
  return document.toArray().then((parts) => Buffer.concat(parts));
}

/** A page's text, line by line. */
export function linesOn({ pieces }) {
  const rows = [];
  for (const piece of pieces.toSorted((a, b) => a.y - b.y)) {
    if (piece.y - (rows.at(-1)?.[0].y ?? 0) < 3) rows.at(-1).push(piece);
    else rows.push([piece]);
  }
  return rows.map((row) =>
    row
      .sort((a, b) => a.x - b.x)
      .map(({ text }) => text)
      .join(" ")
      .replace(/ +/g, " "),
  );
}

/** A book under the general profile, made of one PDF. */
export async function bookFrom(bytes, ...options) {
  const book = await newBook("general");
  book.write("../tariff.pdf", bytes);
  return { book, report: await book.json("import", book.path("../tariff.pdf"), ...options) };
}

export const DRAFT = ["draft", "31-04", "--issued", "2031-01-15", "--effective", "2031-03-01", "--docket", "G-900"];

/** Sets the figure that prints as `was`. */
export async function setPrinted(book, advice, was, now) {
  const { figures } = await book.json("rates", advice);
  const { schedule, name } = figures.find(({ printed }) => printed.proposed === was);
  return book.json("set", advice, schedule, name, now);
}

/** Builds a filing, and reads the page of its first sheet. */
export async function builtPage(book, advice, ...options) {
  const built = await book.json("build", advice, "--out", book.path("../package"), ...options);
  const file = readdirSync(book.path("../package/sheets")).find((name) => name.endsWith(".pdf"));
  return { built, page: (await readPdf(readFileSync(book.path(`../package/sheets/${file}`)))).pages[0] };
}

/** The main job: import, raise the cost of gas to $0.45000, and build. */
export async function revisedOnce(bytes, ...options) {
  const { book, report } = await bookFrom(bytes, ...options);
  await book.json(...DRAFT);
  await setPrinted(book, "31-04", "$0.41250", "$0.45000");
  return { book, report, ...(await builtPage(book, "31-04")) };
}
