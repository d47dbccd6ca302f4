import type { Book } from "./book/book.ts";
import type { Filing } from "./book/filing.ts";
import { check } from "./check/index.ts";
import { refuseLeaks } from "./check/rules/confidential-material.ts";
import { errorsIn, type Finding, Refusal } from "./core/finding.ts";
import type { Progress } from "./core/progress.ts";
import { compose } from "./filing/compose.ts";
import { itemsOf } from "./package/contents.ts";
import { addManifests, type Manifest } from "./package/manifest.ts";
import { tieOutItems } from "./package/tie-out.ts";
import { type PackageFormat, render } from "./render/formats.ts";

export interface BuildOptions {
  /** PDF and Markdown, unless given. Word brings Excel with it. */
  formats?: readonly PackageFormat[];
  /** Goes on past errors, with a watermark on every page. */
  proof?: boolean;
  progress?: Progress;
}

export interface Package {
  /** By path, the manifest among them. */
  files: Map<string, Uint8Array>;
  manifest: Manifest;
  findings: Finding[];
}

/** The whole pipeline, from a book that has been read to the bytes of its package. It writes nothing. */
export async function build(book: Book, filing: Filing, options: BuildOptions = {}): Promise<Package> {
  const { formats: asked = ["pdf", "md"], proof = false, progress } = options;
  const formats = asked.includes("docx") ? [...asked, "xlsx"] : asked;

  // Resolve the tariff, compute its effect, compare it with the one before, and compose the sheets and papers.
  const composed = await compose(book, filing);

  const findings = await check(composed);
  const sound = errorsIn(findings).length === 0;
  // A proof goes round for comment, so it may no more give away a protected figure than the package may.
  if (!sound && (!proof || findings.some(({ code }) => code === "confidential-leak"))) throw new Refusal(findings);

  const watermark = proof ? "PROOF" : undefined;
  const tieOut = tieOutItems(composed, findings, watermark);
  await refuseLeaks(
    composed,
    tieOut.flatMap(({ document }) => document.parts),
  );
  const items = [...itemsOf(composed, watermark), ...tieOut];
  const files = new Map<string, Uint8Array>();
  for (const [done, { path, document, formats: offered }] of items.entries()) {
    for (const format of offered)
      if (formats.includes(format)) files.set(`${path}.${format}`, await render(document, format));
    progress?.("Writing documents", done + 1, items.length);
  }
  // Workpapers can carry no watermark, so a faulty filing gets none.
  for (const [path, bytes] of sound ? await (await import("./package/workbooks.ts")).workbooksOf(composed) : [])
    files.set(path, bytes);

  return { files, manifest: addManifests(composed, files, proof), findings };
}
