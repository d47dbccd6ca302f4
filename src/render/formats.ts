import type { Progress } from "../core/progress.ts";
import { setAlone } from "../document/layout/fit.ts";
import type { Document } from "../document/model.ts";

export const FORMATS = ["pdf", "md", "docx"] as const;
export type Format = (typeof FORMATS)[number];

/** A package also has a workbook, of the one document that is all tables. */
export const PACKAGE_FORMATS = [...FORMATS, "xlsx"] as const;
export type PackageFormat = (typeof PACKAGE_FORMATS)[number];

export function formatOf(path: string): Format | undefined {
  return FORMATS.find((format) => path.toLowerCase().endsWith(`.${format}`));
}

/** Each renderer is loaded on first use: their libraries take longer to load than a check takes to run. */
export async function render(document: Document, format: PackageFormat, progress?: Progress): Promise<Uint8Array> {
  if (format === "pdf") return (await import("./pdf/index.ts")).renderPdf(document);
  if (format === "md") return (await import("./markdown.ts")).renderMarkdown(document);
  if (format === "xlsx") return (await import("./workbook.ts")).renderWorkbook(document);
  const parts = document.parts.map((part) => (part.kind === "sheet" ? { ...part, ...setAlone(part) } : part));
  return (await import("./docx/index.ts")).renderDocx({ ...document, parts }, progress);
}
