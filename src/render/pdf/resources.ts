import { remember } from "../../core/memo.ts";
import type { Resources } from "./content.ts";
import { typefacesOf } from "./fonts.ts";

/** pdfkit's own `image` writes to the page at once, so we embed what it opens ourselves. */
interface OpenedImage {
  label: string;
  obj: PDFKit.PDFKitReference;
  embed(pdf: PDFKit.PDFDocument): void;
}

/** Each font and picture is embedded once, however many pages use it. */
export function resourcesOf(pdf: PDFKit.PDFDocument): Resources {
  const typefaceOf = typefacesOf(pdf);
  const images = new Map<string, OpenedImage>();
  return {
    typeface(face) {
      const typeface = typefaceOf(face);
      pdf.page.fonts[typeface.id] = typeface.reference;
      return typeface;
    },
    picture({ file, bytes }) {
      const { label, obj } = remember(images, file, () => {
        const image = (pdf as unknown as { openImage(bytes: Buffer): OpenedImage }).openImage(Buffer.from(bytes));
        image.embed(pdf);
        return image;
      });
      pdf.page.xobjects[label] = obj;
      return label;
    },
  };
}
