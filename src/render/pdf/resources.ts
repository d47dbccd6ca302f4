import { remember } from "../../core/memo.ts";
import { digestOf, pngChunks } from "../../document/picture.ts";
import type { Resources } from "./content.ts";
import { typefacesOf } from "./fonts.ts";

/** pdfkit's own `image` writes to the page at once, so we embed what it opens ourselves. */
interface OpenedImage {
  label: string;
  obj: PDFKit.PDFKitReference;
  /** Of a PNG file. */
  image?: { bits: number; colorType: number; palette: number[]; transparency: { rgb?: number[] } };
  embed(pdf: PDFKit.PDFDocument): void;
}

/** pdfkit misreads a PNG file's list of clear colours. A palette is laid over the white of the paper instead. */
function mendTransparency({ image }: OpenedImage, bytes: Uint8Array): void {
  const [clear] = image ? pngChunks(bytes, "tRNS") : [];
  if (!image || !clear) return;
  const samples = Array.from({ length: clear.length >> 1 }, (_, at) => clear.readUInt16BE(at * 2));
  image.transparency = image.colorType === 3 ? {} : { rgb: samples };
  if (image.colorType !== 3) return;
  image.palette = image.palette.map((level, at) =>
    Math.round(255 - ((255 - level) * (clear[Math.floor(at / 3)] ?? 255)) / 255),
  );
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
    picture({ bytes }) {
      const { label, obj } = remember(images, digestOf(bytes), () => {
        const image = (pdf as unknown as { openImage(bytes: Buffer): OpenedImage }).openImage(Buffer.from(bytes));
        mendTransparency(image, bytes);
        image.embed(pdf);
        return image;
      });
      pdf.page.xobjects[label] = obj;
      return label;
    },
  };
}
