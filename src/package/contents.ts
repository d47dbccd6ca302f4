import { adviceName } from "../book/series.ts";
import { fileNameOf } from "../core/file-name.ts";
import type { Document, Part } from "../document/model.ts";
import type { Composed } from "../filing/compose.ts";
import { isPublicNotice } from "../filing/papers.ts";
import { redlineFlows, reviewFlow } from "../filing/redline.ts";
import { FORMATS, PACKAGE_FORMATS, type PackageFormat } from "../render/formats.ts";
import { issuerAt } from "../sheets/as-filed.ts";

/** One document of a package, and the formats that it comes in. */
export interface Item {
  /** Without its extension. */
  path: string;
  document: Document;
  formats: readonly PackageFormat[];
}

export function documentOf({ tariff, filing }: Composed, name: string, parts: Part[], watermark?: string): Document {
  return {
    title: `${adviceName(filing.advice)}: ${name}`,
    author: issuerAt(tariff).utility,
    date: filing.issued,
    parts,
    watermark,
  };
}

export function itemsOf(composed: Composed, watermark?: string): Item[] {
  const { book, filing, sheets, papers } = composed;
  const item = (path: string, name: string, parts: Part[], formats: readonly PackageFormat[] = FORMATS): Item => ({
    path,
    formats,
    document: documentOf(composed, name, parts, watermark),
  });
  const redlines = filing.terms.opening ? [] : redlineFlows(sheets);
  const review = reviewFlow(sheets);
  const notices = papers.filter(({ name }) => isPublicNotice(name));
  const whole: Part[] = [
    ...papers.filter((paper) => !notices.includes(paper)).map(({ flow }) => flow),
    ...sheets.revisions.map(({ page }) => ({ ...page, section: "Tariff sheets" })),
    ...(book.profile.documents.includes("redline") ? redlines.map((flow) => ({ ...flow, section: "Redline" })) : []),
    ...notices.map(({ flow }) => flow),
  ];
  return [
    item("filing", "Filing", whole, ["pdf"]),
    ...papers.map(({ name, flow }) =>
      item(name, flow.name, [flow], name === "rate-summary" ? PACKAGE_FORMATS : FORMATS),
    ),
    ...sheets.revisions.map(({ sheet, designation, page }) => item(`sheets/${fileNameOf(sheet)}`, designation, [page])),
    item("redline", "Redline", review ? [...redlines, review] : redlines, ["pdf", "docx"]),
  ].filter(({ document }) => document.parts.length > 0);
}
