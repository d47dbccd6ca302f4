import { deflateSync } from "node:zlib";
import type { Face } from "../../document/layout/fonts.ts";
import type { FillInk, Page, StrokeInk, Tag, TextInk } from "../../document/layout/ink.ts";
import type { Typeface } from "./fonts.ts";
import type { Structure } from "./structure.ts";

function at(points: number): number {
  return Math.round(points * 100) / 100;
}

function drawn(ink: StrokeInk | FillInk): string {
  const start = `${at(ink.x)} ${at(ink.y)}`;
  if (ink.kind === "fill") return `${ink.gray} g ${start} ${at(ink.dx)} ${at(ink.dy)} re f\n`;
  return `${ink.gray ?? 0} G ${ink.width} w [${ink.dashed ? "4 3" : ""}] 0 d ${start} m ${at(ink.x + ink.dx)} ${at(ink.y + ink.dy)} l S\n`;
}

function written({ x, y, text, angle }: TextInk, typeface: Typeface): string {
  const radians = ((angle ?? 0) * Math.PI) / 180;
  const turn = angle
    ? `${at(Math.cos(radians))} ${at(-Math.sin(radians))} ${at(-Math.sin(radians))} ${at(-Math.cos(radians))}`
    : "1 0 0 -1";
  return `BT ${turn} ${at(x)} ${at(y)} Tm (${typeface.encode(text)}) Tj ET\n`;
}

/** A page's whole content stream. pdfkit has already turned the axes so that y runs down, as in our layout. */
export function contentOf({ ink }: Page, typefaceOf: (face: Face) => Typeface, structure: Structure): string {
  let content = "";
  let pen: TextInk | undefined;
  let open: Tag | "artifact" | undefined;
  for (const each of ink) {
    const tag = (each.kind === "text" && each.tag) || "artifact";
    if (tag !== open) {
      if (open) content += "EMC\n";
      content += tag === "artifact" ? "/Artifact BMC\n" : `/${tag.role} <</MCID ${structure.mark(tag)}>> BDC\n`;
      open = tag;
    }
    if (each.kind !== "text") {
      content += drawn(each);
      pen = undefined;
    } else if (each.text !== "") {
      const typeface = typefaceOf(each.face);
      const same = pen?.face === each.face && pen.size === each.size && pen.gray === each.gray;
      if (!same) content += `${each.gray ?? 0} g /${typeface.id} ${at(each.size)} Tf\n`;
      content += written(each, typeface);
      pen = each;
    }
  }
  return open ? `${content}EMC` : content;
}

/** In place of pdfkit's own stream, whose tighter compression takes a third of the time of a long document. */
export function writeContent(pdf: PDFKit.PDFDocument, content: string): void {
  const stream = pdf.page.content as PDFKit.PDFKitReference & { buffer: Uint8Array[]; compress: boolean };
  const packed = deflateSync(Buffer.concat([...stream.buffer, Buffer.from(content, "latin1")]), { level: 1 });
  Object.assign(stream, { buffer: [packed], compress: false });
  Object.assign(stream.data, { Filter: "FlateDecode" });
}
