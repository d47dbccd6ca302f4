import PDFDocument from "pdfkit";
import { remember } from "../../core/memo.ts";
import type { FiledPage } from "../../document/filed/layout.ts";
import { LETTER, type Page } from "../../document/ink.ts";
import { pagesOf } from "../../document/layout/pages.ts";
import type { Document, Part } from "../../document/model.ts";
import { contentOf, writeContent } from "./content.ts";
import { resourcesOf } from "./resources.ts";
import { structureOf } from "./structure.ts";

/** Its parts may come one at a time, so that a long document need never be laid out all at once. */
export type StreamedDocument = Omit<Document, "parts"> & { parts: Iterable<Part> };

/** A searchable, tagged PDF with bookmarks. The same document gives the same bytes. */
export async function renderPdf({ title, author, date, parts, watermark }: StreamedDocument): Promise<Uint8Array> {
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

  const copies = new Map<number, FiledPage>();
  let count = 0;
  for (const part of parts) {
    // A filed page is copied as it is. One that must carry a watermark or a disclaimer is drawn, which leaves room for that.
    const filed =
      part.kind === "sheet" && part.filed?.way === "page" && !watermark && !part.disclaimer ? part.filed : undefined;
    if (filed) copies.set(count, filed);
    const pages: Page[] = filed ? [{ ink: [] }] : pagesOf(part, watermark);
    count += pages.length;
    pages.forEach((page, at) => {
      const { width, height } = page.paper ?? LETTER;
      pdf.addPage({ size: [width, height], margin: 0 });
      const { section } = part;
      if (at === 0)
        (section ? remember(sections, section, () => pdf.outline.addItem(section)) : pdf.outline).addItem(part.name);
      if (filed) structure.mark({ role: "P" });
      writeContent(pdf, contentOf(page, resources, structure));
    });
    structure.flush();
  }
  structure.end();
  pdf.end();
  const own = pdf.read() as Buffer;
  return copies.size === 0 ? own : (await import("./filed-pages.ts")).withFiledPages(own, copies);
}
