// A bundle of its own, which only the review of an import loads.
import { getDocument } from "unpdf/pdfjs";

/** Pixels to a point. Enough for small type to be read when the page is enlarged. */
const SCALE = 2;

/** Opens a PDF, and gives the way to draw any of its pages. Nothing in the file is run. */
export async function openPdf(data: Uint8Array): Promise<(page: number) => Promise<HTMLCanvasElement>> {
  const pdf = await getDocument({ data, isEvalSupported: false, useSystemFonts: true, useWasm: false, verbosity: 0 })
    .promise;
  return async (number) => {
    const page = await pdf.getPage(number);
    const viewport = page.getViewport({ scale: SCALE });
    const canvas = Object.assign(document.createElement("canvas"), { width: viewport.width, height: viewport.height });
    await page.render({ canvas, viewport }).promise;
    return canvas;
  };
}
