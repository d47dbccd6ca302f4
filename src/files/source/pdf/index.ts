import { Refusal } from "../../../core/finding.ts";
import { groupBy } from "../../../core/memo.ts";
import { excerpt, namedList } from "../../../core/wording.ts";
import type { Line, SourceFile } from "../lines.ts";
import { type ReviewItem, refuseSource, toReview } from "../review.ts";
import { linesOf, type Piece } from "./lines.ts";
import { rulesOf } from "./rules.ts";

type Library = Awaited<ReturnType<typeof import("unpdf")["getResolvedPDFJS"]>>;
type PdfPage = Awaited<ReturnType<Awaited<ReturnType<Library["getDocument"]>["promise"]>["getPage"]>>;

const MOST_PAGES = 5_000;
const MOST_PIECES = 10_000;

interface PageText {
  pieces: Piece[];
  /** Text that does not run from left to right, such as a stamp or a watermark. */
  turned: string[];
  struck?: string;
}

async function textOfPage(page: PdfPage, library: Library): Promise<PageText> {
  const { items } = await page.getTextContent();
  const texts = items.flatMap((item) => ("str" in item && item.str.trim() !== "" ? [item] : []));
  const result: PageText = { pieces: [], turned: [] };
  if (texts.length === 0) return result;
  const view = page.getViewport({ scale: 1 }).transform;
  // Drawing the page also loads its fonts, whose names tell bold from plain.
  const rules = rulesOf(await page.getOperatorList({ annotationMode: library.AnnotationMode.DISABLE }), view, library);
  for (const { str, transform, width, fontName } of texts) {
    const [a = 0, b = 0, , d = 0, x = 0, y = 0] = library.Util.transform(view, transform) as number[];
    if (a <= 0 || Math.abs(b) > a * 0.1) {
      result.turned.push(str);
      continue;
    }
    const font: string = page.commonObjs.has(fontName) ? (page.commonObjs.get(fontName).name ?? "") : "";
    const size = Math.abs(d);
    const ruledAt = (low: number, high: number): typeof rules =>
      rules.filter(
        (rule) => y - rule.y > low * size && y - rule.y < high * size && rule.left < x + width && rule.right > x,
      );
    const within = ({ left, right }: (typeof rules)[number]): boolean => left > x - size && right < x + width + size;
    if (ruledAt(0.18, 0.45).some((rule) => within(rule) && rule.right - rule.left > size)) result.struck ??= str;
    const underline = ruledAt(-0.25, 0).some((rule) => within(rule) && rule.right - rule.left > width * 0.9);
    const style = { bold: /bold|black/i.test(font), italic: /italic|oblique/i.test(font), underline };
    result.pieces.push({ text: str, left: x, right: x + width, y, size, style });
  }
  return result;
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

async function pagesOf({ name: file, bytes }: SourceFile): Promise<PageText[]> {
  supplyTransfer();
  const library = await (await import("unpdf")).getResolvedPDFJS();
  // Pictures are never decoded.
  const options = {
    verbosity: 0,
    isEvalSupported: false,
    maxImageSize: 1,
    disableFontFace: true,
    useSystemFonts: false,
  };
  const task = library.getDocument({ ...options, data: new Uint8Array(bytes) });
  const place = { file, line: 1 };
  try {
    const pdf = await task.promise;
    if (pdf.numPages > MOST_PAGES) refuseSource("limit", place, `A PDF may have ${MOST_PAGES} pages`, "Split it.");
    const pages: PageText[] = [];
    for (let number = 1; number <= pdf.numPages; number++) {
      const page = await pdf.getPage(number);
      pages.push(await textOfPage(page, library));
      page.cleanup();
    }
    return pages;
  } catch (fault) {
    if (fault instanceof Refusal) throw fault;
    return (fault as Error).name === "PasswordException"
      ? refuseSource("unreadable-file", place, `${file} has a password`, "Save a copy without it.")
      : refuseSource("unreadable-file", place, `${file} is damaged or was cut short`, "Get a new copy of it.");
  } finally {
    await task.destroy();
  }
}

/** A PDF with a text layer. */
export async function readPdf(source: SourceFile, review: ReviewItem[]): Promise<Line[][]> {
  const file = source.name;
  const pages = await pagesOf(source);
  const blank = pages.flatMap(({ pieces }, at) => (pieces.length === 0 ? [at + 1] : []));
  const hint = "Import the Word file, or run text recognition (OCR) on the scan and check what it reads.";
  if (blank.length === pages.length)
    refuseSource("no-text-layer", { file, line: 1 }, `${file} is a scan, with no text to read`, hint);
  if (blank.length > 0) {
    const message = `No text was found on ${namedList("page", blank.map(String))}`;
    review.push(toReview("no-text-layer", { file, page: blank[0], line: 1 }, message, hint));
  }
  const sizes = groupBy(
    pages.flatMap(({ pieces }) => pieces),
    ({ size }) => Math.round(size),
  );
  const weight = (pieces: Piece[]): number => pieces.reduce((sum, { text }) => sum + text.length, 0);
  const [usual = 0] = [...sizes].sort(([, a], [, b]) => weight(b) - weight(a))[0] ?? [];
  return pages.map(({ pieces, turned, struck }, at) => {
    const place = { file, page: at + 1, line: 1 };
    if (pieces.length > MOST_PIECES)
      refuseSource("limit", place, `Page ${at + 1} of ${file} holds too much to be a sheet`, "Remove that page.");
    if (struck) {
      const message = `${file}, page ${at + 1}, has struck-out text: "${excerpt(struck, 40)}"`;
      refuseSource("tracked-changes", place, message, "Import the clean sheets, not the redline.");
    }
    if (turned.length > 0) {
      const message = `Text at an angle was left out: "${excerpt(turned.join(" "))}"`;
      review.push(toReview("import-text", place, message, "Add it, unless it is a stamp or a watermark."));
    }
    return linesOf(pieces, usual, place);
  });
}
