import { fileNameOf } from "../core/file-name.ts";
import type { Composed } from "../filing/compose.ts";
import { workbookOf } from "../filing/workbook/index.ts";
import { renderXlsx } from "../render/xlsx.ts";
import { CONFIDENTIAL } from "./manifest.ts";

/** The workbooks of a package, by path. An opening filing changes nothing, so it has no workpapers. */
export async function workbooksOf({ book, tariff, filing }: Composed): Promise<Map<string, Uint8Array>> {
  if (filing.terms.opening) return new Map();
  const versions = await workbookOf(tariff);
  if (!versions.confidential) return new Map([["workpapers.xlsx", renderXlsx(versions.public)]]);
  const named = (pattern: string): string => `${fileNameOf(pattern.replace(/\.xlsx$/i, ""))}.xlsx`;
  const { file, public_file: publicFile } = book.profile.confidential;
  return new Map([
    [named(publicFile), renderXlsx(versions.public)],
    [`${CONFIDENTIAL}/${named(file)}`, renderXlsx(versions.confidential)],
  ]);
}
