/**
 * The library. Each function takes the book's folder, reads it afresh, and gives plain data in which figures are decimal
 * strings. A fault in the book or the input is thrown as a `Refusal` with its findings.
 */
import { filingNamed, readBook } from "./book/book.ts";
import { build } from "./build.ts";
import { check } from "./check/index.ts";
import { parseDate } from "./core/date.ts";
import { type Finding, refuse, startOf } from "./core/finding.ts";
import { excerpt, listInWords } from "./core/wording.ts";
import { keepNewLinks } from "./edit/link-records.ts";
import { compose } from "./filing/compose.ts";
import { writePackage } from "./package/folder.ts";
import type { Manifest } from "./package/manifest.ts";
import { FORMATS, PACKAGE_FORMATS } from "./render/formats.ts";
import { type ComparisonReport, comparisonReport } from "./reports/comparison.ts";
import { compare, publish } from "./reports/publish.ts";

export { type Finding, Refusal } from "./core/finding.ts";
export * from "./library/gas-costs.ts";
export * from "./library/timeline.ts";
export * from "./library/workbooks.ts";

export type { ComparisonReport, Manifest };

export type DocumentFormat = "pdf" | "md" | "docx";

/** A caller in plain JavaScript has no types to stop a slip. */
function requireFormats(formats: readonly unknown[]): void {
  for (const format of Array.isArray(formats) ? formats : [formats]) {
    if (PACKAGE_FORMATS.some((known) => known === format)) continue;
    const message = `"${excerpt(String(format))}" is not a format`;
    refuse("bad-value", startOf("format"), message, `Give ${listInWords(FORMATS, "or")}.`);
  }
}

/** Every finding on a filing, by default the newest, gravest first. */
export async function checkFiling(folder: string, advice?: string): Promise<Finding[]> {
  const book = await readBook(folder);
  await keepNewLinks(book);
  return check(await compose(book, filingNamed(book, advice)));
}

export interface PackageOptions {
  /** By default the newest filing. */
  advice?: string;
  /** By default PDF and Markdown. */
  formats?: readonly DocumentFormat[];
  /** Goes on past errors, with a watermark on every page. */
  proof?: boolean;
  /** The folder to write the package to. Without it nothing is written. */
  out?: string;
}

export interface BuiltPackage {
  /** By path in the package. */
  files: Map<string, Uint8Array>;
  manifest: Manifest;
  findings: Finding[];
}

/** Checks a filing, then makes its package. */
export async function buildPackage(
  folder: string,
  { advice, formats, proof, out }: PackageOptions = {},
): Promise<BuiltPackage> {
  requireFormats(formats ?? []);
  const book = await readBook(folder);
  const built = await build(book, filingNamed(book, advice), { formats, proof });
  if (out !== undefined) await writePackage(book, out, built.files, false);
  return built;
}

/** The tariff at one advice number or date against another. */
export async function compareFilings(folder: string, from: string, to: string): Promise<ComparisonReport> {
  return comparisonReport(compare(await readBook(folder), from, to));
}

/** The whole tariff in force on a date, as the bytes of one file. */
export async function publishTariff(folder: string, date: string, format: DocumentFormat = "pdf"): Promise<Uint8Array> {
  requireFormats([format]);
  return (await publish(await readBook(folder), parseDate(date, startOf("date")), format)).bytes;
}
