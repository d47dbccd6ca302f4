import { attempt, type Finding } from "../core/finding.ts";
import { remember } from "../core/memo.ts";
import { compareNumbers } from "../core/numbering.ts";
import { type BookFiles, entryNamed } from "../files/book-files.ts";
import { yamlReader } from "../files/yaml/file.ts";
import { listOf, text } from "../files/yaml/shape.ts";

export const ORDER_FILE = "sheet-order.yaml";

/** The order of a book's sheets. Where their numbers do not give it, the book lists them. */
export interface SheetOrder {
  listed: readonly string[];
  compare(a: string, b: string): number;
}

/** A sheet that is not listed follows the listed one whose number comes last before its own. */
function sheetOrder(listed: readonly string[]): SheetOrder {
  if (listed.length === 0) return { listed, compare: compareNumbers };
  const ranks = new Map(listed.map((sheet, at) => [sheet, at]));
  const rankOf = (sheet: string): number =>
    remember(ranks, sheet, () => {
      const before = listed
        .filter((other) => compareNumbers(other, sheet) < 0)
        .sort(compareNumbers)
        .at(-1);
      return (before === undefined ? -1 : listed.indexOf(before)) + 0.5;
    });
  return { listed, compare: (a, b) => rankOf(a) - rankOf(b) || compareNumbers(a, b) };
}

const readOrderFile = yamlReader((node, _, findings) => sheetOrder(listOf(text).read(node, findings)));
const BY_NUMBER = sheetOrder([]);

export function readSheetOrder(files: BookFiles, findings: Finding[]): SheetOrder {
  const order = attempt(findings, () => {
    const path = entryNamed(files.list(""), ORDER_FILE)?.path;
    return path === undefined ? undefined : readOrderFile(files, path, findings);
  });
  return order ?? BY_NUMBER;
}
