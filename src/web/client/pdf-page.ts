// A bundle of its own, which only the review of an import loads.
import { getDocument } from "unpdf/pdfjs";

/** Opens a PDF, and gives the way to draw any of its pages, so many pixels wide. Nothing in the file is run. */
export async function openPdf(data: Uint8Array): Promise<(page: number, pixels: number) => Promise<HTMLCanvasElement>> {
  const pdf = await getDocument({ data, isEvalSupported: false, useSystemFonts: true, useWasm: false, verbosity: 0 })
    .promise;
  return async (number, pixels) => {
    const page = await pdf.getPage(number);
    const viewport = page.getViewport({ scale: pixels / page.getViewport({ scale: 1 }).width });
    const canvas = Object.assign(document.createElement("canvas"), { width: viewport.width, height: viewport.height });
    await page.render({ canvas, viewport }).promise;
    return canvas;
  };
}
