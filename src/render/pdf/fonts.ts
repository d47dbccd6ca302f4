import { remember } from "../../core/memo.ts";
import type { Face } from "../../document/ink.ts";
import { fontOf } from "../../document/layout/fonts.ts";

/** The parts of pdfkit's embedded font that we fill in ourselves. They are not public, so pdfkit's version is pinned. */
interface EmbeddedFont {
  id: string;
  scale: number;
  subset: { includeGlyph(id: number): number };
  widths: number[];
  unicode: number[][];
  ref(): PDFKit.PDFKitReference;
}

export interface Typeface {
  /** Its name in a page's resources. */
  id: string;
  reference: PDFKit.PDFKitReference;
  /** Text as a PDF string of the glyph numbers in this document's subset, two bytes each. */
  encode(text: string): string;
}

/** Our layout has already placed each piece of text, so pdfkit's shaping is skipped: one character is one glyph. */
export function typefacesOf(pdf: PDFKit.PDFDocument): (face: Face) => Typeface {
  const typefaces = new Map<Face, Typeface>();
  return (face) =>
    remember(typefaces, face, () => {
      const font = fontOf(face);
      const embedded = (pdf.font(font as unknown as Buffer) as unknown as { _font: EmbeddedFont })._font;
      const codes: string[] = [];
      const include = (point: number): string => {
        const glyph = font.glyphForCodePoint(point);
        const id = embedded.subset.includeGlyph(glyph.id);
        embedded.widths[id] ??= glyph.advanceWidth * embedded.scale;
        embedded.unicode[id] ??= [point];
        codes[point] = String.fromCharCode(id >> 8, id & 255).replace(
          /[()\\\r\n]/g,
          (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`,
        );
        return codes[point];
      };
      const encode = (text: string): string => {
        let bytes = "";
        for (let at = 0; at < text.length; at++) {
          const point = text.codePointAt(at) ?? 0;
          if (point > 0xffff) at++;
          bytes += codes[point] ?? include(point);
        }
        return bytes;
      };
      return { id: embedded.id, reference: embedded.ref(), encode };
    });
}
