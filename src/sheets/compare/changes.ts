import type { ChangeKind } from "../../book/profile.ts";
import { Exact } from "../../core/exact.ts";
import type { FigureTag, Word } from "../../document/model.ts";
import { isOffLine } from "../../document/words.ts";
import { formKey, runKey } from "../same-print.ts";
import { columnPairs } from "./align.ts";
import { textOnly } from "./judgment.ts";
import { joinsOf, labelled, type Passage, type Piece, type Token } from "./passages.ts";

/** One difference between two texts. */
export interface Change {
  kind: ChangeKind;
  before: Token[];
  after: Token[];
  /** For words removed from a passage that stays: the word beside which the symbol stands. */
  beside?: Token;
  /** C against T is a judgment. */
  guessed?: boolean;
  figure?: { before: Word; after: Word };
  /** Of a rate that has no one figure to be held against. */
  restructured?: boolean;
  /** Where moved text came from or went. */
  otherSheet?: string;
}

/** The changes in rates and block sizes whose name does not lead to what stood in their place, by that name. */
export type RestructuredRates = ReadonlyMap<string, readonly ChangeKind[]>;

export interface Figures {
  /** Those of the earlier text, by name. */
  earlier: ReadonlyMap<string, Word>;
  restructuredRates: RestructuredRates;
}

/** Splits a list wherever `together` says that two neighbours are not. */
function runsBy<T>(items: readonly T[], together: (a: T, b: T) => boolean): T[][] {
  const runs: T[][] = [];
  items.forEach((item, at) => {
    if (at > 0 && together(items[at - 1] as T, item)) runs.at(-1)?.push(item);
    else runs.push([item]);
  });
  return runs;
}

/** Judged on the signed value, so a credit that grows is a reduction. */
function kindOfFigure(before: FigureTag, after: FigureTag): ChangeKind | undefined {
  if (before.kind === "date" || after.kind === "date") return before.value === after.value ? undefined : "changed";
  const order = new Exact(after.value).comparedTo(before.value);
  if (order === 0) return (before.kind === "quantity") === (after.kind === "quantity") ? undefined : "changed";
  return before.kind === "quantity" || after.kind === "quantity" ? "changed" : order > 0 ? "increase" : "reduction";
}

/** By name alone, so that no rewording around a rate can hide its direction. */
function figureChanges(token: Token, { earlier, restructuredRates }: Figures): Change[] {
  if (!token.figure) return [];
  const { partner } = token;
  const reprinted = partner?.text !== token.text;
  return token.words.flatMap((after): Change[] => {
    const name = after.figure?.name ?? "";
    const sides = { before: partner ? [partner] : [], after: [token] };
    const restructured = restructuredRates.get(name);
    if (restructured)
      return (restructured.length === 0 && partner && reprinted ? (["changed"] as const) : restructured).map(
        (kind) => ({
          kind,
          ...sides,
          restructured: true,
        }),
      );
    const before = reprinted
      ? (partner?.words.find(({ figure }) => figure?.name === name) ?? earlier.get(name))
      : undefined;
    const kind = before?.figure && after.figure && kindOfFigure(before.figure, after.figure);
    return kind ? [{ kind, ...sides, figure: { before, after } }] : [];
  });
}

function lookOf({ words }: Token, first: boolean): string {
  return `${!first && words[0]?.join === "break"},${runKey(words)}`;
}

/** A word that has its partner, but is renumbered, restyled or written another way. */
function restyled(token: Token, at: number): boolean {
  const { partner } = token;
  const first = at === 0 || token === token.piece.tokens[0] || partner === partner?.piece.tokens[0];
  return partner !== undefined && lookOf(token, first) !== lookOf(partner, first);
}

function inOneColumn(before: Token | undefined, after: Token | undefined): boolean {
  if (!before || !after) return true;
  return columnPairs(before.piece, after.piece).some(([from, to]) => from === before.cell && to === after.cell);
}

function isReordered({ outOfOrder, partner, piece }: Token): boolean {
  return Boolean(outOfOrder) && partner?.piece.sheet === piece.sheet;
}

/** Whether the same word may mean something else where it now stands, or as it is now set. */
function mayMeanOtherwise(token: Token): boolean {
  const { partner, piece } = token;
  if (!partner) return false;
  const [was, is] = [partner.piece, piece];
  const isRaised = ({ words }: Token): boolean => words.some(isOffLine);
  const depthOf = ({ block }: Piece): number => ("depth" in block ? block.depth : 0);
  if (!inOneColumn(partner, token) || isRaised(partner) !== isRaised(token)) return true;
  if (joinsOf(was) !== joinsOf(is)) return true;
  if (was.label && is.label && depthOf(was) !== depthOf(is)) return true;
  if (!isReordered(token)) return false;
  // The order of a list may be an order of rank, and a heading or a lead-in governs what follows it.
  const governs = is.label || was.label || is.block.kind === "heading" || is.tokens.at(-1)?.text.endsWith(":");
  const movedWhole = is.tokens.every(({ partner }) => partner?.piece === was) && is.tokens.length === was.tokens.length;
  return Boolean(governs) || !movedWhole || !is.tokens.every(isReordered) || was.passage.under !== is.passage.under;
}

function wholeSentences(tokens: readonly Token[]): boolean {
  const [first] = tokens.filter((token) => token !== token.piece.label);
  return Boolean(first?.opens && tokens.at(-1)?.closes);
}

/** "Customers, who are late" speaks of them all, and "customers who are late" of some. */
function setsOffClause(token: Token): boolean {
  const { tokens } = token.piece.passage;
  return token.text.endsWith(",") && /^(?:who|whose|which|that)$/i.test(tokens[tokens.indexOf(token) + 1]?.text ?? "");
}

function rewording(before: Token[], after: Token[], beside?: Token): Change {
  if (before.length === 0 && wholeSentences(after)) return { kind: "new", before, after };
  if (after.length === 0 && wholeSentences(before)) return { kind: "discontinued", before, after, beside };
  // What a contents sheet cites of the others is no condition of service.
  const isCitation = ({ words }: Token): boolean => words.some(({ cited }) => cited);
  if ([...before, ...after].every(isCitation)) return { kind: "text", before, after, beside };
  const wordsOf = (tokens: Token[]): string[] =>
    tokens.flatMap((token) => (token === token.piece.label ? [] : [token.text]));
  const sameColumns = [0, -1].every((end) => inOneColumn(before.at(end), after.at(end)));
  const byCell = before.every((token, at) => before.length !== after.length || inOneColumn(token, after[at]));
  const sameClauses = before.filter(setsOffClause).length === after.filter(setsOffClause).length;
  const kind = sameColumns && byCell && sameClauses && textOnly(wordsOf(before), wordsOf(after)) ? "text" : "changed";
  return { kind, before, after, beside, guessed: true };
}

const inOrder = (token: Token): boolean => token.partner !== undefined && !token.outOfOrder;

/** The words without a partner, in the stretches between those that are paired in order. */
function stretches(passage: Passage | undefined): { free: Token[]; bounds: Token[] }[] {
  const found: { free: Token[]; bounds: Token[] }[] = [{ free: [], bounds: [] }];
  for (const token of passage ? labelled(passage) : []) {
    const open = found.at(-1);
    if (inOrder(token)) {
      open?.bounds.push(token);
      found.push({ free: [], bounds: [token] });
    } else if (!token.partner) open?.free.push(token);
  }
  return found;
}

function rewordings(before: Passage | undefined, after: Passage | undefined): Change[] {
  const [old, fresh] = [stretches(before), stretches(after)];
  return old.flatMap(({ free, bounds }, at) => {
    const added = fresh[at]?.free ?? [];
    if (added.length > 0) return [rewording(free, added)];
    return runsBy(free, (a, b) => a.piece === b.piece).map((gone) => {
      const beside = bounds.find((bound) => bound.piece === gone[0]?.piece)?.partner;
      return rewording(gone, [], beside);
    });
  });
}

/** The changes in a passage of the later text. */
export function changesIn(passage: Passage, figures: Figures): Change[] {
  // A header that is printed again is no news if it stood there before, or if it came with its rows.
  const [first] = passage.tokens;
  if (passage.repeatedOver && first && (first.partner ? first.outOfOrder : otherSheetOf(first))) return [];
  const tokens = labelled(passage);
  const ofFigures = tokens.flatMap((token) => figureChanges(token, figures));
  const judged = new Set(ofFigures.flatMap(({ after }) => after));
  const [piece, was] = [passage.pieces[0], passage.partner?.pieces[0]];
  const reshaped =
    piece && was && piece.sheet === was.sheet && formKey(piece.block, piece.row) !== formKey(was.block, was.row);
  const touched = new Set(
    tokens.filter(
      (token, at) =>
        !judged.has(token) &&
        token.partner &&
        (restyled(token, at) || isReordered(token) || !inOneColumn(token.partner, token) || (at === 0 && reshaped)),
    ),
  );
  const ofText = runsBy(tokens, (a, b) => touched.has(a) && touched.has(b))
    .filter(([first]) => first && touched.has(first))
    .map(
      (after): Change => ({
        kind: after.some(mayMeanOtherwise) ? "changed" : "text",
        before: after.flatMap(({ partner }) => partner ?? []),
        after,
        guessed: after.some((token) => isReordered(token) || mayMeanOtherwise(token)),
      }),
    );
  return [...ofFigures, ...rewordings(passage.partner, passage), ...ofText];
}

/** What is gone of a passage that has no counterpart in the later text. */
export function removalsIn(passage: Passage): Change[] {
  return passage.partner || passage.repeatedOver ? [] : rewordings(passage, undefined);
}

function otherSheetOf({ partner, piece }: Token): string | undefined {
  const other = (partner ?? piece.passage.repeatedOver?.tokens[0]?.partner)?.piece.sheet;
  return other === piece.sheet ? undefined : other;
}

/** Words of one sheet whose partners are on another. */
export function movesIn(tokens: readonly Token[], kind: "moved_in" | "moved_out"): Change[] {
  return runsBy(tokens, (a, b) => otherSheetOf(a) === otherSheetOf(b)).flatMap((run): Change[] => {
    const otherSheet = run[0] && otherSheetOf(run[0]);
    if (otherSheet === undefined) return [];
    return [
      kind === "moved_in"
        ? { kind, before: run.flatMap(({ partner }) => partner ?? []), after: run, otherSheet }
        : { kind, before: run, after: [], otherSheet },
    ];
  });
}
