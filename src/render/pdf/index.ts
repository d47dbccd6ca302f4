import PDFDocument from "pdfkit";
import { remember } from "../../core/memo.ts";
import { LETTER } from "../../document/ink.ts";
import { pagesOf } from "../../document/layout/pages.ts";
import type { Document, Part } from "../../document/model.ts";
import { contentOf, writeContent } from "./content.ts";
import { resourcesOf } from "./resources.ts";
import { structureOf } from "./structure.ts";

/** Its parts may come one at a time, so that a long document need never be laid out all at once. */
export type StreamedDocument = Omit<Document, "parts"> & { parts: Iterable<Part> };

/** A searchable, tagged PDF with bookmarks. The same document gives the same bytes. */
export function renderPdf({ title, author, date, parts, watermark }: StreamedDocument): Uint8Array {
  const pdf = new PDFDocument({
    autoFirstPage: false,
    font: "",
    pdfVersion: "1.7",
    tagged: true,
    lang: "en-US",
    displayTitle: true,
    objectStreams: true,
    info: { Title: title, Author: author, Creator: "Tariffwright", CreationDate: new Date(date) },
  } as PDFKit.PDFDocumentOptions);
  const [resources, structure] = [resourcesOf(pdf), structureOf(pdf)];
  const sections = new Map<string, PDFKit.PDFOutline>();

  for (const part of parts) {
    pagesOf(part, watermark).forEach((page, at) => {
      const { width, height } = page.paper ?? LETTER;
      pdf.addPage({ size: [width, height], margin: 0 });
      const { section } = part;
      if (at === 0)
        (section ? remember(sections, section, () => pdf.outline.addItem(section)) : pdf.outline).addItem(part.name);
      writeContent(pdf, contentOf(page, resources, structure));
    });
    structure.flush();
  }
  structure.end();
  pdf.end();
  return pdf.read() as Buffer;
}
