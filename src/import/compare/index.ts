import type { Block } from "../../document/model.ts";
import { type Line, type SourceWord, spelled } from "../../files/source/lines.ts";
import type { Piece } from "../../files/source/pdf/page.ts";
import { differencesInFile } from "./file.ts";
import { differencesInPlace } from "./page.ts";
import { type Difference, pairing } from "./spots.ts";

export type { Difference };

function headerOf(block: Block | undefined): string | undefined {
  return block?.kind === "table" ? block.header?.cells.map(spelled).join("\t") : undefined;
}

/** Holds a finished sheet against the pieces of its page's body. `source` is in the order in which its markup was written. */
export function differencesFromPage(
  blocks: readonly Block[],
  source: readonly SourceWord[],
  pieces: readonly Piece[],
): Difference[] {
  const { differences, spots } = pairing(
    blocks,
    source.flatMap((word) => word.pieces ?? []),
    pieces,
  );
  return [...differences, ...differencesInPlace(spots, pieces)];
}

/** Where a sheet was split, a table's header and a footnote may stand on two pages, and count once. */
function asOneSheet(pages: readonly Block[][]): Block[] {
  const blocks: Block[] = [];
  const notes = new Map<string, Block>();
  for (const page of pages) {
    for (const [at, block] of page.entries()) {
      const above = blocks.at(-1);
      if (block.kind === "footnote") notes.set(block.label.text, block);
      else if (
        at === 0 &&
        block.kind === "table" &&
        above?.kind === "table" &&
        block.header &&
        headerOf(block) === headerOf(above)
      )
        blocks[blocks.length - 1] = {
          ...above,
          rows: [...above.rows, ...block.rows.filter(({ heading }) => !heading)],
        };
      else blocks.push(block);
    }
  }
  return [...blocks, ...notes.values()];
}

/** Holds a finished sheet, with any that its overflow went on to, against what a Word or text file holds for its lines. */
export function differencesFromLines(
  pages: readonly Block[][],
  lines: readonly Line[],
  source: readonly SourceWord[],
): Difference[] {
  const inOrder = lines.toSorted((a, b) => Number(a.footnote !== undefined) - Number(b.footnote !== undefined));
  const all = [...new Set(inOrder.flatMap(({ fragments }) => fragments ?? []))];
  const { differences, spots } = pairing(
    asOneSheet(pages),
    source.flatMap((word) => word.fragments ?? []),
    all,
  );
  return [...differences, ...differencesInFile(spots, all)];
}
