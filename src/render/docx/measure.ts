import type { TextInk } from "../../document/ink.ts";
import { widthOf } from "../../document/layout/fonts.ts";
import type { Line, Setting } from "../../document/layout/line.ts";
import { setBlocks } from "../../document/layout/lines.ts";
import type { Block, Row } from "../../document/model.ts";
import { rowsOf } from "../../document/words.ts";

/** A block with the lines that the PDF gives it. Word's sizes, spaces and columns are read from these, so the two agree. */
export interface SetBlock {
  block: Block;
  lines: Line[];
  /** Of a table: each row's own lines, and where the text of each column may end. */
  rows: { row: Row; lines: Line[] }[];
  edges: number[];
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
  // The layout marks an empty cell at its right edge, so one more row, left empty, shows the columns.
  const probed = blocks.map((block) =>
    block.kind === "table" ? { ...block, rows: [...block.rows, { cells: [] }] } : block,
  );
  const byBlock: Line[][] = [];
  for (const line of setBlocks(probed, setting)) {
    // Only the first line of a block has room above it.
    if (line.space > 0) byBlock.push([]);
    byBlock.at(-1)?.push(line);
  }
  return blocks.map((block, at) => {
    const lines = byBlock[at] ?? [];
    const edges = block.kind === "table" ? textInk(lines.splice(-1)).map(({ x }) => x) : [];
    let next = 0;
    const rows = rowsOf(block).map((row) => {
      const start = next;
      let left = row.cells.slice(0, edges.length).flat().length;
      do left -= lines[next++]?.words.length ?? left;
      while (left > 0);
      return { row, lines: lines.slice(start, next) };
    });
    return { block, lines, rows, edges };
  });
}
