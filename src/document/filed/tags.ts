import { isHeadingRow } from "../cells.ts";
import type { Tag } from "../ink.ts";
import type { Block, Word } from "../model.ts";
import { rowsOf, runsOf } from "../words.ts";

/** Each run of a text's words with what a screen reader is to call it, in the order of `runsOf`. */
export function taggedRuns(blocks: readonly Block[], parent: Tag): { words: Word[]; tag: Tag }[] {
  return blocks.flatMap((block) => {
    if (block.kind !== "table") {
      const tag: Tag = { role: block.kind === "heading" ? "H2" : "P", parent };
      return runsOf(block).map((words) => ({ words, tag }));
    }
    const table: Tag = { role: "Table", parent };
    return rowsOf(block).flatMap((row) => {
      const own: Tag = { role: "TR", parent: table };
      return row.cells.map((words, at) => {
        const scope = isHeadingRow(block, row) ? "Column" : at === 0 && words.length > 0 ? "Row" : undefined;
        return { words, tag: { role: scope ? "TH" : "TD", parent: own, cell: { scope, columns: 1, rows: 1 } } };
      });
    });
  });
}
