import type { Composed } from "../filing/compose.ts";
import { workbookOf } from "../filing/workbook/index.ts";
import { renderXlsx } from "../render/xlsx.ts";

/** The workbooks of a package, by path. An opening filing changes nothing, so it has no workpapers. */
export async function workbooksOf({ tariff, filing }: Composed): Promise<Map<string, Uint8Array>> {
  return new Map(filing.terms.opening ? [] : [["workpapers.xlsx", renderXlsx(await workbookOf(tariff))]]);
}
