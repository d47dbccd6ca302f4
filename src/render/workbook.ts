import { formatFigure, tryFigure } from "../core/figure.ts";
import type { Block, Document, Word } from "../document/model.ts";
import { blocksOf, plainText, rowsOf, wordsIn } from "../document/words.ts";
import { renderXlsx, type WorkbookCell, type Worksheet } from "./xlsx.ts";

type Rows = Worksheet["rows"];

const LONGEST_NAME = 31;
const WIDEST_COLUMN = 70;

/** A figure becomes the number that is printed. Text that only looks like one, such as a schedule's number, stays text. */
function cellOf(words: readonly Word[], isHeader: boolean): WorkbookCell | undefined {
  const text = plainText(words);
  const figure = words.length === 1 && words[0]?.figure ? tryFigure(text) : undefined;
  const look = isHeader ? "heading" : words[0]?.style?.bold ? "total" : undefined;
  return text === "" && !isHeader ? undefined : { value: figure ?? text, look };
}

function linesOf(words: readonly Word[]): string[] {
  const lines: Word[][] = [[]];
  for (const word of words) {
    if (word.join === "break") lines.push([]);
    lines.at(-1)?.push(word);
  }
  return lines.map(plainText).filter(Boolean);
}

function rowsIn(block: Block): Rows {
  if (block.kind === "heading")
    return [[{ value: plainText(block.words), look: block.level === 1 ? "title" : "total" }]];
  if (block.kind !== "table") return linesOf(wordsIn([block])).map((line) => [line]);
  return [...rowsOf(block).map((row) => row.cells.map((cell) => cellOf(cell, row === block.header))), []];
}

/** Wide enough for headings too, because LibreOffice leaves a wrapped heading's row one line high. */
function widthsOf(rows: Rows): number[] {
  const widths: number[] = [];
  for (const row of rows.filter(({ length }) => length > 1)) {
    row.forEach((cell, at) => {
      const value = (typeof cell === "object" ? cell.value : cell) ?? "";
      const { length } = typeof value === "string" ? value : formatFigure(value);
      widths[at] = Math.min(Math.max(widths[at] ?? 0, length + 4), WIDEST_COLUMN);
    });
  }
  return widths;
}

/** As much of a heading as Excel allows in the name of a worksheet, and not that of an earlier one. */
function nameFor(heading: string, earlier: readonly Worksheet[]): string {
  const plain =
    heading
      .replace(/:.*/, "")
      .replace(/[[\]*?/\\'\s]+/g, " ")
      .trim() || "Table";
  for (let count = 1; ; count++) {
    const suffix = count > 1 ? ` ${count}` : "";
    const name =
      plain
        .slice(0, LONGEST_NAME - suffix.length)
        .replace(/[\uD800-\uDBFF]$/, "")
        .trim() + suffix;
    // Excel keeps the name History for itself.
    const taken = ["history", ...earlier.map((each) => each.name.toLowerCase())];
    if (!taken.includes(name.toLowerCase())) return name;
  }
}

/** A worksheet for each second-level heading, under what stands before the first. Charts are left out. */
export function renderWorkbook({ parts, watermark }: Document): Uint8Array {
  const top: Rows = watermark ? [[{ value: watermark, look: "title" }]] : [];
  const worksheets: Worksheet[] = [];
  for (const block of parts.flatMap(blocksOf)) {
    if (block.kind === "heading" && block.level === 2)
      worksheets.push({ name: nameFor(plainText(block.words), worksheets), rows: [...top, []] });
    const rows = worksheets.at(-1)?.rows ?? top;
    for (const row of rowsIn(block)) rows.push(row);
  }
  if (worksheets.length === 0) worksheets.push({ name: nameFor(parts[0]?.name ?? "", []), rows: top });
  const disclaimer = parts[0]?.disclaimer;
  if (disclaimer) for (const { rows } of worksheets) rows.push([disclaimer]);
  return renderXlsx(worksheets.map((worksheet) => ({ ...worksheet, widths: widthsOf(worksheet.rows) })));
}
