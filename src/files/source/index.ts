import { LIMITS } from "../../core/limits.ts";
import { isOfficeFile } from "../zip.ts";
import { readDocx } from "./docx/index.ts";
import { type Line, type SourceFile, spelled, wordsOfLine } from "./lines.ts";
import { readPdf, usualSize } from "./pdf/index.ts";
import { linesOf } from "./pdf/lines.ts";
import { type ReviewItem, refuseSource } from "./review.ts";
import { readText } from "./text.ts";
import { atBreaks, withDollarSigns } from "./tidy.ts";

export interface Source {
  file: string;
  pages: Line[][];
  /** Its pages are the printed ones, so none holds two sheets. */
  printed: boolean;
  /** What each line said before anything was made of it. */
  said: Map<Line, string>;
}

const PICTURE = /^(\x89PNG|\xFF\xD8\xFF|II\*\0|MM\0\*|GIF8)/;

export async function readSource(source: SourceFile, review: ReviewItem[]): Promise<Source> {
  const { pages: raw, printed } = await readPages(source, review);
  const pages = raw.map((lines) => lines.flatMap(atBreaks).map(withDollarSigns));
  const said = new Map(pages.flat().map((line) => [line, spelled(wordsOfLine(line))]));
  return { file: source.name, pages, printed, said };
}

/** Goes by what a file holds, whatever its name. */
async function readPages(source: SourceFile, review: ReviewItem[]): Promise<Pick<Source, "pages" | "printed">> {
  const { name: file, bytes } = source;
  const place = { file, line: 1 };
  if (bytes.length > LIMITS.fileBytes)
    refuseSource("limit", place, `A file may hold ${LIMITS.fileBytes / 2 ** 20} MiB`, "Split it, or remove pictures.");
  const start = Buffer.from(bytes.subarray(0, 1024)).toString("latin1");
  if (isOfficeFile(bytes)) return { pages: readDocx(source, review), printed: false };
  if (/^\s*%PDF-/m.test(start)) {
    const pages = await readPdf(source, review);
    const usual = usualSize(pages.flatMap(({ pieces }) => pieces));
    return {
      pages: pages.map(({ pieces, number }) => linesOf(pieces, usual, { file, page: number, line: 1 })),
      printed: true,
    };
  }
  if (PICTURE.test(start)) {
    const hint = "Import the Word file, or run text recognition (OCR) on the picture and save it as a PDF.";
    refuseSource("no-text-layer", place, `${file} is a picture, with no text to read`, hint);
  }
  if (/\.(docx?|pdf)$/i.test(file) || /^(\xEF\xBB\xBF)?\s*(\{\\rtf|<\?xml|<!doctype|<html)/i.test(start)) {
    const hint = "Open it in Word, and use Save As to make a .docx file.";
    refuseSource("unreadable-file", place, `${file} is not a .docx file, a PDF or plain text`, hint);
  }
  return { pages: readText(source), printed: false };
}
