export type Library = Awaited<ReturnType<typeof import("unpdf")["getResolvedPDFJS"]>>;
export type OpenPdf = Awaited<ReturnType<Library["getDocument"]>["promise"]>;
export type OpenPage = Awaited<ReturnType<OpenPdf["getPage"]>>;

/** What PDF.js tells of a font. */
export interface PdfFont {
  name?: string;
  fontMatrix?: number[];
  isSerifFont?: boolean;
  bold?: boolean;
  black?: boolean;
  italic?: boolean;
}

/** PDF.js trims a font's buffer with this, which Node has from version 21. Without it, drawing stops at the first font. */
function supplyTransfer(): void {
  if ("transferToFixedLength" in ArrayBuffer.prototype) return;
  Object.defineProperty(ArrayBuffer.prototype, "transferToFixedLength", {
    configurable: true,
    writable: true,
    value(this: ArrayBuffer, length: number = this.byteLength): ArrayBuffer {
      const copy = new Uint8Array(length);
      copy.set(new Uint8Array(this, 0, Math.min(length, this.byteLength)));
      return copy.buffer;
    },
  });
}

export async function pdfLibrary(): Promise<Library> {
  supplyTransfer();
  return (await import("unpdf")).getResolvedPDFJS();
}
