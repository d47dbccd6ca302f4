import { remember } from "../core/memo.ts";
import type { Block, Edit, MarginMark, Word } from "../document/model.ts";
import type { Comparison } from "./compare/index.ts";
import { assemble, type MergedPiece, type MergedWord, type Reworded, withTablesApart } from "./compare/merge.ts";
import { labelled, type Piece, type Token } from "./compare/passages.ts";
import type { MarkedChange } from "./marks.ts";

/** The symbols beside each word of the later text, and beside each removed piece that leaves a blank line. */
type Margin = Map<Token | MergedPiece, MarginMark[]>;

/** Changes of one symbol that follow on one another share a number, and so a bar. Each rate has its own symbol. */
function numbered(changes: readonly MarkedChange[], merged: readonly MergedPiece[]): [MarkedChange, MarginMark][] {
  const position = new Map(
    merged.flatMap(({ after }) => (after ? labelled(after) : [])).map((token, at) => [token, at]),
  );
  const open = new Map<string, { end: number; change: number }>();
  return changes.flatMap((each, index): [MarkedChange, MarginMark][] => {
    const { symbol, after } = each;
    const figure = each.figure ?? each.restructured;
    if (symbol === undefined) return [];
    const [start, end] = [after[0], after.at(-1)].map((token) => token && position.get(token));
    const above = open.get(symbol);
    const change = !figure && above && start === above.end + 1 ? above.change : index;
    if (!figure && end !== undefined) open.set(symbol, { end, change });
    return [[each, { symbol, change }]];
  });
}

/** Where the symbol of each word of the earlier text stands once that word is gone. */
function sitesOf(merged: readonly MergedPiece[]): Map<Token, Token | MergedPiece> {
  const sites = new Map<Token, Token | MergedPiece>();
  let vacancy: Token | MergedPiece | undefined;
  merged.forEach((each, at) => {
    if (each.after) vacancy = undefined;
    else if (!vacancy) {
      const next = merged.slice(at).find(({ after }) => after);
      vacancy = (next?.after && !next.before ? labelled(next.after)[0] : undefined) ?? each;
    }
    let site = vacancy ?? each.steps.find(({ after }) => after)?.after ?? each;
    for (const { before, after } of each.steps) {
      site = after ?? site;
      if (before) sites.set(before, site);
    }
  });
  return sites;
}

function marginOf(changes: readonly MarkedChange[], merged: readonly MergedPiece[]): Margin {
  const margin: Margin = new Map();
  const sites = sitesOf(merged);
  for (const [{ after, beside, before }, mark] of numbered(changes, merged)) {
    const places = after.length > 0 ? after : [beside ?? (before[0] && sites.get(before[0]))];
    for (const place of places) if (place) remember(margin, place, () => []).push(mark);
  }
  return margin;
}

function cellsFor(piece: Piece): Word[][] {
  return (piece.row?.cells ?? [[]]).map(() => []);
}

function laterBlocks({ after }: Comparison): Set<Block> {
  return new Set(after?.body);
}

/** The later text with its margin symbols. Where a whole passage went, a blank line carries its symbol. */
export function withSymbols(
  comparison: Comparison,
  changes: readonly MarkedChange[],
): { title: Word[]; body: Block[] } {
  const margin = marginOf(changes, [...comparison.title, ...comparison.body]);
  const wordsOf = (token: Token): Word[] => {
    const marks = margin.get(token);
    return marks ? token.words.map((word) => ({ ...word, marks })) : token.words;
  };
  const reword = (each: MergedPiece, at: number, all: MergedPiece[]): Reworded[] => {
    const { after, before } = each;
    if (after) {
      const cells = cellsFor(after);
      for (const token of after.tokens) cells[token.cell]?.push(...wordsOf(token));
      return [{ piece: after, label: after.label && wordsOf(after.label)[0], cells }];
    }
    const marks = margin.get(each);
    if (!marks || !before) return [];
    const above = all[at - 1]?.after;
    const piece: Piece =
      above?.row && before.row
        ? { ...above, row: { cells: above.row.cells } }
        : { ...before, row: undefined, block: { kind: "paragraph", depth: 0, words: [] } };
    return [{ piece, cells: cellsFor(piece).with(0, [{ text: "", marks }]) }];
  };
  return {
    title: comparison.title.flatMap(reword).flatMap(({ cells }) => cells.flat()),
    body: assemble(comparison.body.flatMap(reword), laterBlocks(comparison)),
  };
}

function editOf(token: Token, plain: Edit, moved: Edit): Edit {
  const { partner, outOfOrder, piece } = token;
  return partner?.text === token.text && (outOfOrder || partner.piece.sheet !== piece.sheet) ? moved : plain;
}

/** Both texts in one: what went is struck and what came is underlined, each beside its symbol. */
export function redlineOf(comparison: Comparison, changes: readonly MarkedChange[]): Block[] {
  const { before: earlier, after: later } = comparison;
  const marks = new Map<Token, MarginMark[]>();
  for (const [{ after, before }, mark] of numbered(changes, [...comparison.title, ...comparison.body])) {
    for (const token of after.length > 0 ? after : before) remember(marks, token, () => []).push(mark);
  }
  const unknownPast = !earlier && comparison.changes.length === 0;
  const edited = (token: Token, edit?: Edit): Word[] =>
    token.words.map((word) => ({ ...word, edit, marks: marks.get(token) }));
  const sidesOf = ({ before, after }: MergedWord): { gone: Word[]; come: Word[] } => {
    const kept = unknownPast || before?.text === after?.text;
    return {
      gone: before && !kept ? edited(before, editOf(before, "deleted", "moved-out")) : [],
      come: after ? edited(after, kept ? undefined : editOf(after, "inserted", "moved-in")) : [],
    };
  };
  const reword = ({ before, after, steps }: MergedPiece): Reworded => {
    const piece = (after ?? before) as Piece;
    const result: Reworded = { piece, cells: cellsFor(piece) };
    for (const step of steps) {
      const { gone, come } = sidesOf(step);
      if (piece.label && piece.label === (after ? step.after : step.before))
        result.label = (after ? come : gone).shift();
      result.cells[(step.after ?? step.before)?.cell ?? 0]?.push(...gone, ...come);
    }
    return result;
  };
  const retitled =
    earlier &&
    later &&
    comparison.title.some(({ steps }) => steps.some(({ before, after }) => before?.text !== after?.text));
  return assemble(
    [...(retitled ? comparison.title : []), ...withTablesApart(comparison.body)].map(reword),
    laterBlocks(comparison),
  );
}
