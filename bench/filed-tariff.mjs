// Generates a tariff as a utility files it: a PDF with a header and footer on each page, three pages to a schedule.
import PDFDocument from "pdfkit";
import { fontFile } from "../src/document/layout/fonts.ts";
import { prose, randomFrom, rate } from "./books.mjs";

export async function filedTariff(pages) {
  const random = randomFrom(pages);
  const document = new PDFDocument({ autoFirstPage: false, font: fontFile("regular") });
  const line = (left, right, y) => document.text(left, 72, y).text(right, 72, y, { width: 458, align: "right" });
  for (let page = 0; page < pages; page++) {
    document.addPage({ size: "LETTER", margin: 0 }).fontSize(10);
    line("Benchmark Gas Company", `Ninth Revised Sheet No. ${page + 1}`, 40);
    line("Tariff No. 1", `Cancels Eighth Revised Sheet No. ${page + 1}`, 53);
    document.moveTo(72, 68).lineTo(530, 68).stroke();
    const schedule = `SCHEDULE ${101 + Math.floor(page / 3)}${page % 3 > 0 ? " (continued)" : ""}`;
    document.text(schedule, 72, 85, { width: 458, align: "center" });
    if (page % 3 === 0) {
      document.text("MONTHLY RATE:", 72, 110);
      line("Customer charge", `$${5 + random(90)}.00 per month`, 130);
      line("Cost of gas", `${rate(random)} per therm`, 145);
    }
    document.y = 170;
    for (let item = 1; item <= 5; item++)
      document.text(`${item}. ${prose(random, 380)}`, 72, document.y + 10, { width: 458 });
    line("Issued: May 24, 2024", "Effective: June 1, 2024", 740);
  }
  document.end();
  return Buffer.concat(await document.toArray());
}
