import { Refusal } from "../../../core/finding.ts";
import { groupBy } from "../../../core/memo.ts";
import type { Progress } from "../../../core/progress.ts";
import { excerpt, namedList } from "../../../core/wording.ts";
import type { Picture } from "../../../document/ink.ts";
import type { SourceFile } from "../lines.ts";
import { type ReviewItem, refuseSource, toReview } from "../review.ts";
import { drawingOf, type Image } from "./drawing.ts";
import { matrixOf, near } from "./geometry.ts";
import { type Library, type OpenPage, type PdfFont, pdfLibrary } from "./library.ts";
import type { PdfPage, Piece } from "./page.ts";
import { type Pixels, pictureOf } from "./pictures.ts";
import { type PlacedPicture, pageAsSeen } from "./seen.ts";

/** The last three are of one page. A larger picture than a page scanned at 400 dots to the inch is not decoded. */
const MOST = { pages: 5_000, words: 2_000_000, operators: 500_000, glyphs: 60_000, pixels: 16_000_000 };

interface PdfReader {
  file: string;
  library: Library;
  isShown(layer: unknown): boolean;
  pictures: Map<string, Picture>;
}

/** PDF.js hands over fonts and pictures by name, some time after the operators. */
function objectOf(page: OpenPage, name: string): Promise<unknown> {
  return new Promise((resolve) => (name.startsWith("g_") ? page.commonObjs : page.objs).get(name, resolve));
}

async function placedPicture(page: OpenPage, image: Image, { pictures }: PdfReader): Promise<PlacedPicture[]> {
  const { source, turn, annotation } = image;
  const name = [source, (source as { data?: unknown }).data].find((each) => typeof each === "string");
  const pixels = (name === undefined ? source : await objectOf(page, name)) as Pixels | null;
  const art = pixels?.data ? pictureOf(image, pixels, pictures, name) : undefined;
  return art ? [{ ...art, turn, annotation }] : [];
}

async function readPage(page: OpenPage, reading: PdfReader): Promise<PdfPage> {
  const { file, library, isShown } = reading;
  const tooMuch = (): never =>
    refuseSource(
      "limit",
      { file, page: page.pageNumber, line: 1 },
      `Page ${page.pageNumber} of ${file} holds too much to be a sheet`,
      "Remove that page.",
    );
  const { width, height, transform } = page.getViewport({ scale: 1 });
  const operators = await page.getOperatorList({ annotationMode: library.AnnotationMode.ENABLE });
  if (operators.fnArray.length > MOST.operators) tooMuch();
  const font = (name: string): PdfFont => (page.commonObjs.has(name) ? page.commonObjs.get(name) : {});
  const drawing = drawingOf(operators, {
    library,
    view: matrixOf(transform),
    page: [0, 0, width, height],
    font,
    isShown,
  });
  if (drawing.glyphs.length > MOST.glyphs) tooMuch();
  const pictures: PlacedPicture[] = [];
  for (const image of drawing.images) pictures.push(...(await placedPicture(page, image, reading)));
  return pageAsSeen(page.pageNumber, { width: near(width), height: near(height) }, drawing, pictures);
}

async function pagesOf(
  { name: file, bytes }: SourceFile,
  progress?: Progress,
  only?: readonly number[],
): Promise<PdfPage[]> {
  const library = await pdfLibrary();
  const options = {
    verbosity: 0,
    isEvalSupported: false,
    maxImageSize: MOST.pixels,
    disableFontFace: true,
    useSystemFonts: false,
  };
  const task = library.getDocument({ ...options, data: new Uint8Array(bytes) });
  const place = { file, line: 1 };
  try {
    const pdf = await task.promise;
    if (pdf.numPages > MOST.pages) refuseSource("limit", place, `A PDF may have ${MOST.pages} pages`, "Split it.");
    const beyond = only?.find((number) => number > pdf.numPages);
    if (beyond)
      refuseSource("bad-value", place, `${file} has no page ${beyond}`, `Its pages are 1 to ${pdf.numPages}.`);
    const layers = await pdf.getOptionalContentConfig();
    const reading = {
      file,
      library,
      pictures: new Map(),
      isShown: (layer: unknown) => Boolean(layers.isVisible(layer)),
    };
    const pages: PdfPage[] = [];
    for (let number = 1, words = 0; number <= pdf.numPages; number++) {
      if (only && !only.includes(number)) continue;
      const page = await pdf.getPage(number);
      pages.push(await readPage(page, reading));
      page.cleanup();
      words += pages.at(-1)?.pieces.length ?? 0;
      if (words > MOST.words) refuseSource("limit", place, `A PDF may have ${MOST.words} words`, "Split it.");
      progress?.(`Reading ${file}`, number, pdf.numPages);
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

/** The size of most of the letters, to half a point. */
export function usualSize(pieces: readonly Piece[]): number {
  const weight = (own: Piece[]): number => own.reduce((sum, { text }) => sum + text.length, 0);
  const sizes = [...groupBy(pieces, ({ size }) => Math.round(size * 2) / 2)];
  return sizes.sort(([, a], [, b]) => weight(b) - weight(a))[0]?.[0] ?? 10;
}

/** The pages of a PDF that has a text layer. */
export async function readPdf(
  source: SourceFile,
  review: ReviewItem[],
  progress?: Progress,
  only?: readonly number[],
): Promise<PdfPage[]> {
  const file = source.name;
  const pages = await pagesOf(source, progress, only);
  const blank = pages.filter(({ pieces }) => pieces.length === 0);
  const hint = "Import the Word file, or run text recognition (OCR) on the scan and check what it reads.";
  if (blank.length === pages.length)
    refuseSource("no-text-layer", { file, line: 1 }, `${file} is a scan, with no text to read`, hint);
  const unread = blank.filter(({ art }) => art.length > 0).map(({ number }) => number);
  if (unread.length > 0) {
    const message = `No text was found on ${namedList("page", unread.map(String))}, so a filing cannot revise what stands there`;
    review.push(toReview("no-text-layer", { file, page: unread[0], line: 1 }, message, hint));
  }
  const struck = pages.filter((page) => page.struck);
  if (struck[0]) {
    const message = `There is struck-out text on ${excerpt(
      namedList(
        "page",
        struck.map(({ number }) => String(number)),
      ),
    )}, such as "${excerpt(struck[0].struck ?? "", 40)}"`;
    const place = { file, page: struck[0].number, line: 1 };
    // A line through a few words of a long tariff is more likely a slip of its typist than a redline.
    if (struck.length * 10 > pages.length)
      refuseSource("tracked-changes", place, message, "Import the clean sheets, not the redline.");
    review.push(
      toReview(
        "tracked-changes",
        place,
        message,
        "It was read as text. Delete it from the sheet if it is not in force.",
      ),
    );
  }
  return pages;
}
