import { deflateSync } from "node:zlib";
import type { Face, Page, Picture, Tag, TextInk } from "../../document/ink.ts";
import { widthOf } from "../../document/layout/fonts.ts";
import type { Typeface } from "./fonts.ts";
import { at, drawn, pictured, rgb } from "./graphics.ts";
import type { Structure } from "./structure.ts";

function written({ x, y, text, angle, stretch = 1 }: TextInk, typeface: Typeface): string {
  const radians = ((angle ?? 0) * Math.PI) / 180;
  const turn = angle
    ? `${at(Math.cos(radians))} ${at(-Math.sin(radians))} ${at(-Math.sin(radians))} ${at(-Math.cos(radians))}`
    : `${Math.round(stretch * 1000) / 1000} 0 0 -1`;
  return `BT ${turn} ${at(x)} ${at(y)} Tm (${typeface.encode(text)}) Tj ET\n`;
}

/** A screen reader joins the pieces of a text as they come, so one that ends a word needs a space after it. */
function spaced(piece: TextInk, next: TextInk | undefined): TextInk {
  const { x, y, text, face, size, stretch = 1, tag } = piece;
  if (!tag || text.endsWith(" ")) return piece;
  const sameLine = next && Math.abs(next.y - y) < size * 0.7 && next.x > x;
  const touches = sameLine && next.x - x - widthOf(text, face, size) * stretch < size * 0.1;
  return touches ? piece : { ...piece, text: `${text} ` };
}

/** Each enters what it is asked for among the current page's resources. */
export interface Resources {
  typeface(face: Face): Typeface;
  picture(picture: Picture): string;
}

/** A page's whole content stream. pdfkit has already turned the axes so that y runs down, as in our layout. */
export function contentOf({ ink }: Page, resources: Resources, structure: Structure): string {
  let content = "";
  let pen: TextInk | undefined;
  let open: Tag | "artifact" | undefined;
  const texts = ink.filter((each): each is TextInk => each.kind === "text" && each.text !== "");
  let next = 0;
  for (const each of ink) {
    const tag = ("tag" in each && each.tag) || "artifact";
    if (tag !== open) {
      if (open) content += "EMC\n";
      content += tag === "artifact" ? "/Artifact BMC\n" : `/${tag.role} <</MCID ${structure.mark(tag)}>> BDC\n`;
      open = tag;
    }
    if (each.kind !== "text") {
      content += each.kind === "picture" ? pictured(each, resources.picture(each.picture)) : drawn(each);
      pen = undefined;
    } else if (each.text !== "") {
      const typeface = resources.typeface(each.face);
      const same =
        pen?.face === each.face && pen.size === each.size && pen.gray === each.gray && pen.color === each.color;
      if (!same)
        content += `${each.color ? `${rgb(each.color)} rg` : `${each.gray ?? 0} g`} /${typeface.id} ${at(each.size)} Tf\n`;
      content += written(spaced(each, texts[++next]), typeface);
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
