import type { TextInk } from "../../document/ink.ts";
import { widthOf } from "../../document/layout/fonts.ts";
import type { Line, SetRow, Setting } from "../../document/layout/line.ts";
import { setBlocks } from "../../document/layout/lines.ts";
import type { Block } from "../../document/model.ts";
import { rowsOf } from "../../document/words.ts";

/** A block with the lines that the PDF gives it. Word's sizes, spaces and columns are read from these, so the two agree. */
export interface SetBlock {
  block: Block;
  lines: Line[];
  /** Of a table: each row's own lines. */
  rows: { row: SetRow; lines: Line[] }[];
}

export function textInk(lines: readonly Line[]): TextInk[] {
  return lines.flatMap(({ ink }) => ink.filter((each) => each.kind === "text"));
}

export function endOf({ x, text, face, size }: TextInk): number {
  return x + widthOf(text, face, size);
}

function printsNothing(block: Block): boolean {
  return block.kind === "table" ? rowsOf(block).length === 0 : block.kind === "heading" && block.words.length === 0;
}

export function measured(given: readonly Block[], setting: Setting): SetBlock[] {
  const blocks = given.filter((block) => !printsNothing(block));
  const byBlock: Line[][] = [];
  for (const line of setBlocks(blocks, setting)) {
    // Only the first line of a block has room above it.
    if (line.space > 0) byBlock.push([]);
    byBlock.at(-1)?.push(line);
  }
  return blocks.map((block, at) => {
    const lines = byBlock[at] ?? [];
    const rows: SetBlock["rows"] = [];
    for (const line of lines) {
      if (line.row) rows.push({ row: line.row, lines: [] });
      rows.at(-1)?.lines.push(line);
    }
    return { block, lines, rows };
  });
}
