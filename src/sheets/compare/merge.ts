import type { Block, Row, Table, Word } from "../../document/model.ts";
import { joinsOf, labelled, type Piece, type Token } from "./passages.ts";

/** A word of the earlier sheet, of the later one, or of both. */
export interface MergedWord {
  before?: Token;
  after?: Token;
}

/** A block or row of the earlier sheet, of the later one, or of both. */
export interface MergedPiece {
  before?: Piece;
  after?: Piece;
  steps: MergedWord[];
}

/** Interleaves two lists whose common items are in the same order. What goes comes before what takes its place. */
function interleave<T>(
  before: readonly T[],
  after: readonly T[],
  counterpart: (item: T) => T | undefined,
): { before?: T; after?: T }[] {
  const merged: { before?: T; after?: T }[] = [];
  const positions = new Map(before.map((item, at) => [item, at]));
  let from = 0;
  let waiting: T[] = [];
  const flush = (end: number): void => {
    for (; from < end; from++) merged.push({ before: before[from] });
    for (const item of waiting) merged.push({ after: item });
    waiting = [];
  };
  for (const item of after) {
    const other = counterpart(item);
    const at = other === undefined ? -1 : (positions.get(other) ?? -1);
    if (at < from) waiting.push(item);
    else {
      flush(at);
      merged.push({ before: before[from++], after: item });
    }
  }
  flush(before.length);
  return merged;
}

export function mergePieces(before: readonly Piece[], after: readonly Piece[]): MergedPiece[] {
  return interleave(before, after, ({ passage, sheet }) =>
    passage.partner?.pieces.find((piece) => piece.sheet === sheet),
  ).map((pair) => ({
    ...pair,
    steps: interleave(pair.before ? labelled(pair.before) : [], pair.after ? labelled(pair.after) : [], (token) =>
      token.outOfOrder ? undefined : token.partner,
    ),
  }));
}

/** Tracked changes cannot give a table back its columns. So one that gains, loses or joins any goes whole, and comes whole. */
export function withTablesApart(merged: readonly MergedPiece[]): MergedPiece[] {
  const rebuilt = new Set(
    merged.flatMap(({ before, after }) =>
      before?.row &&
      after?.row &&
      (before.row.cells.length !== after.row.cells.length || joinsOf(before) !== joinsOf(after))
        ? [before.block, after.block]
        : [],
    ),
  );
  const apart: MergedPiece[] = [];
  const waiting: MergedPiece[] = [];
  for (const each of merged) {
    const { before, after } = each;
    if (![before, after].some((piece) => piece && rebuilt.has(piece.block))) apart.push(...waiting.splice(0), each);
    else {
      if (before) apart.push({ before, steps: before.tokens.map((token) => ({ before: token })) });
      if (after) waiting.push({ after, steps: after.tokens.map((token) => ({ after: token })) });
    }
  }
  return [...apart, ...waiting];
}

/** A piece with new words, on its way back into blocks. */
export interface Reworded {
  piece: Piece;
  label?: Word;
  cells: Word[][];
}

/** Rows go back into their table. A row from the earlier text joins the table beside it if it has the same columns. */
export function assemble(pieces: readonly Reworded[], later: ReadonlySet<Block>): Block[] {
  const blocks: Block[] = [];
  let open: { table: Table; source: Block } | undefined;
  for (const { piece, label, cells } of pieces) {
    const { block } = piece;
    if (block.kind !== "table") {
      open = undefined;
      const words = cells[0] ?? [];
      if (block.kind === "paragraph") blocks.push({ ...block, label, words });
      else if (block.kind === "footnote") blocks.push({ ...block, label: label ?? block.label, words });
      else blocks.push(block.kind === "heading" ? { ...block, words } : block);
      continue;
    }
    const row: Row = { ...piece.row, cells };
    const header = piece.row === block.header;
    const joins =
      open &&
      !header &&
      (open.source === block ||
        (open.table.align.length === cells.length && !(later.has(block) && later.has(open.source))));
    if (open && joins) {
      open.table.rows.push(row);
      if (!later.has(block)) continue;
      Object.assign(open.table, { align: block.align, look: block.look, depth: block.depth });
      open.source = block;
    } else {
      open = { table: { ...block, header: header ? row : undefined, rows: header ? [] : [row] }, source: block };
      blocks.push(open.table);
    }
  }
  return blocks;
}
