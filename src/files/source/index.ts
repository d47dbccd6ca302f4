import { LIMITS } from "../../core/limits.ts";
import type { Progress } from "../../core/progress.ts";
import type { SheetLook } from "../../document/model.ts";
import { isOfficeFile } from "../zip.ts";
import { readWordPages, type WordOptions } from "./docx/index.ts";
import type { Line, SourceFile } from "./lines.ts";
import { readPdf } from "./pdf/index.ts";
import type { PdfPage } from "./pdf/page.ts";
import { type ReviewItem, refuseSource } from "./review.ts";
import { readText } from "./text.ts";
import { atBreaks, withDollarSigns } from "./tidy.ts";

/** A PDF's pages are the printed ones. Those of Word and text are what the file marks, and one may hold several sheets. */
export type Source =
  | { kind: "pdf"; file: string; pages: PdfPage[] }
  | { kind: "word" | "text"; file: string; pages: { lines: Line[]; look?: SheetLook }[] };

export interface ReadOptions extends WordOptions {
  /** Only these pages of a PDF, counted from 1. */
  pages?: readonly number[];
  progress?: Progress;
}

const PICTURE = /^(\x89PNG|\xFF\xD8\xFF|II\*\0|MM\0\*|GIF8)/;

const tidied = (lines: readonly Line[]): Line[] => lines.flatMap(atBreaks).map(withDollarSigns);

/** Goes by what a file holds, whatever its name. */
export async function readSource(source: SourceFile, review: ReviewItem[], options: ReadOptions = {}): Promise<Source> {
  const { name: file, bytes } = source;
  const place = { file, line: 1 };
  if (bytes.length > LIMITS.fileBytes)
    refuseSource("limit", place, `A file may hold ${LIMITS.fileBytes / 2 ** 20} MiB`, "Split it, or remove pictures.");
  const start = Buffer.from(bytes.subarray(0, 1024)).toString("latin1");
  const isPdf = /^\s*%PDF-/m.test(start);
  if (options.pages && !isPdf)
    refuseSource(
      "bad-value",
      place,
      `${file} is no PDF, so its pages have no numbers`,
      "Import all of it, or a copy that has only those pages.",
    );
  if (isOfficeFile(bytes))
    return {
      kind: "word",
      file,
      pages: readWordPages(source, review, options).map(({ lines, look }) => ({ lines: tidied(lines), look })),
    };
  if (isPdf) return { kind: "pdf", file, pages: await readPdf(source, review, options.progress, options.pages) };
  if (PICTURE.test(start)) {
    const hint = "Import the Word file, or run text recognition (OCR) on the picture and save it as a PDF.";
    refuseSource("no-text-layer", place, `${file} is a picture, with no text to read`, hint);
  }
  if (/\.(docx?|pdf)$/i.test(file) || /^(\xEF\xBB\xBF)?\s*(\{\\rtf|<\?xml|<!doctype|<html)/i.test(start)) {
    const hint = "Open it in Word, and use Save As to make a .docx file.";
    refuseSource("unreadable-file", place, `${file} is not a .docx file, a PDF or plain text`, hint);
  }
  return { kind: "text", file, pages: readText(source).map((lines) => ({ lines: tidied(lines) })) };
}
