import { memoize } from "../../core/memo.ts";
import { sharedCount } from "../../sheets/compare/align.ts";
import { isVariable, keyOfTerms, maskOfTerms, type Term, type TextPart, termsIn } from "./parts.ts";

/** Parts of the book's text and the parts of the file that stand for them. One side is empty where text comes or goes. */
export interface Step {
  ours: TextPart[];
  theirs: TextPart[];
}

/** Some items of either list, and what it is worth to pair them. */
type Move = [ours: number, theirs: number, worth: number];

/** The moves, in order, that are worth most in all. */
export function bestMoves(
  ours: number,
  theirs: number,
  movesAt: (from: number, to: number) => Move[],
): [from: number, to: number, move: Move][] {
  const width = theirs + 1;
  const worth = new Float64Array((ours + 1) * width);
  const at = (from: number, to: number): number => worth[from * width + to] ?? 0;
  const taken = new Map<number, Move>();
  for (let from = ours - 1; from >= 0; from--) {
    for (let to = theirs - 1; to >= 0; to--) {
      let best = Math.max(at(from + 1, to), at(from, to + 1));
      for (const move of movesAt(from, to)) {
        const total = move[2] + at(from + move[0], to + move[1]);
        if (total < best) continue;
        best = total;
        taken.set(from * width + to, move);
      }
      worth[from * width + to] = best;
    }
  }
  const moves: [number, number, Move][] = [];
  for (let [from, to] = [0, 0]; from < ours && to < theirs; ) {
    const move = taken.get(from * width + to);
    if (move) moves.push([from, to, move]);
    const [down, across] = move ?? (at(from + 1, to) >= at(from, to + 1) ? [1, 0] : [0, 1]);
    [from, to] = [from + down, to + across];
  }
  return moves;
}

/** Words that most rows of rates have, and that therefore tell none from another. */
const COMMON = /^(per|of|the|and|for|all|each|to|a|charges?|rates?|therms?|months?|days?|bills?|dth|[cm]cf|kwh)?$/;

export function bareWord({ mask }: Term): string {
  return mask.toLowerCase().replace(/[^\p{L}\d]/gu, "");
}

const factsOf = memoize(({ terms, kind }: TextPart) => {
  const words = terms.map(bareWord).filter((word) => (kind === "row" ? !COMMON.test(word) : word !== ""));
  return {
    mask: maskOfTerms(terms),
    key: keyOfTerms(terms),
    words: new Set(words),
    figures: new Set(terms.filter(isVariable).map(({ key }) => key)),
  };
});

/** From 0 to 1. */
export function likeness(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  return (2 * sharedCount(a, b)) / (a.size + b.size || 1);
}

const MOST_REGROUPED = 60;

/** The same words in other paragraphs or rows, as when two readings of a page part its lines differently. */
function regrouping(ours: readonly TextPart[], theirs: readonly TextPart[], from: number, to: number): Move[] {
  let [left, right, down, across] = [factsOf(ours[from] as TextPart).mask, factsOf(theirs[to] as TextPart).mask, 1, 1];
  while (left !== right) {
    const short = right.startsWith(left);
    const next = short ? ours[from + down++] : left.startsWith(right) ? theirs[to + across++] : undefined;
    if (!next || down + across > MOST_REGROUPED) return [];
    if (short) left += factsOf(next).mask;
    else right += factsOf(next).mask;
  }
  const [was, is] = [termsIn(ours.slice(from, from + down)), termsIn(theirs.slice(to, to + across))];
  const kept = was.filter((term) => isVariable(term) && is.some(({ key }) => key === term.key));
  return [[down, across, was.length + 1 + kept.length / 2]];
}

function rewording(ours: TextPart, theirs: TextPart): Move[] {
  const [was, is] = [factsOf(ours), factsOf(theirs)];
  const [shared, figures] = [sharedCount(was.words, is.words), sharedCount(was.figures, is.figures)];
  const fewer = Math.min(was.words.size, is.words.size);
  const row = ours.kind === "row" || theirs.kind === "row";
  const alike =
    likeness(was.words, is.words) >= (row ? 0.5 : 0.4) ||
    (shared === fewer && (fewer > 3 || (row && fewer > 0))) ||
    (row && figures > 0 && figures === was.figures.size) ||
    (ours.heading && theirs.heading);
  return alike ? [[1, 1, shared * 0.9 + figures / 2 + 0.1]] : [];
}

/** One paragraph that was both split and reworded, or two that were joined. */
function splitWorth(whole: TextPart, halves: readonly TextPart[]): number {
  if (halves.length < 2 || [whole, ...halves].some(({ kind }) => kind !== "paragraph")) return 0;
  const { words } = factsOf(whole);
  const own = halves.map((half) => factsOf(half).words);
  const all = new Set(own.flatMap((each) => [...each]));
  const adds = own.every((each) => sharedCount(all, words) - sharedCount(each, words) > 2);
  const within = own.every((each) => sharedCount(each, words) >= each.size * 0.7);
  return adds && within ? sharedCount(all, words) * 0.9 - 1 : 0;
}

/** What comes and goes between two pairs. Rows stay next to the table that they belong to. */
function stepsBetween(gone: TextPart[], come: TextPart[], above: Step | undefined, below: Step | undefined): Step[] {
  const [old, fresh] = [gone[0], come[0]];
  const isShort = (part: TextPart): boolean => part.terms.length <= 6 && !part.terms.some(isVariable);
  const inPlace = old && fresh && (old.kind === "row") === (fresh.kind === "row") && isShort(old) && isShort(fresh);
  if (inPlace && gone.length + come.length === 2) return [{ ours: gone, theirs: come }];
  const steps = [
    ...gone.map((part): Step => ({ ours: [part], theirs: [] })),
    ...come.map((part): Step => ({ ours: [], theirs: [part] })),
  ];
  const shares = ({ ours, theirs }: Step, other: Step | undefined): boolean =>
    [...(other?.ours ?? []), ...(other?.theirs ?? [])].some(({ owner }) => owner === (ours[0] ?? theirs[0])?.owner);
  const rank = (step: Step): number => (shares(step, above) ? 0 : shares(step, below) ? 2 : 1);
  return steps.sort((a, b) => rank(a) - rank(b));
}

/** Pairs the parts of two versions of a sheet, in order. */
export function stepsOf(ours: readonly TextPart[], theirs: readonly TextPart[]): Step[] {
  // A row that the other version has word for word is never a rewording of its neighbour.
  const surplus = new Map<string, number>();
  for (const [count, parts] of [[1, ours] as const, [-1, theirs] as const])
    for (const part of parts) surplus.set(factsOf(part).mask, (surplus.get(factsOf(part).mask) ?? 0) + count);
  const isSpare = (part: TextPart, sign: number): boolean => (surplus.get(factsOf(part).mask) ?? 0) * sign > 0;

  const moves = bestMoves(ours.length, theirs.length, (from, to) => {
    const [was, is] = [ours[from], theirs[to]] as [TextPart, TextPart];
    const same = regrouping(ours, theirs, from, to);
    if (same.length > 0 || !isSpare(was, 1) || !isSpare(is, -1)) return same;
    const split: Move[] = [
      [1, 2, splitWorth(was, theirs.slice(to, to + 2))],
      [2, 1, splitWorth(is, ours.slice(from, from + 2))],
    ];
    return [...rewording(was, is), ...split.filter(([, , worth]) => worth > 0)];
  });
  const steps: Step[] = [];
  let [done, read]: [number, number] = [0, 0];
  for (const [from, to, [down, across]] of moves) {
    const step = { ours: ours.slice(from, from + down), theirs: theirs.slice(to, to + across) };
    steps.push(...stepsBetween(ours.slice(done, from), theirs.slice(read, to), steps.at(-1), step), step);
    [done, read] = [from + down, to + across];
  }
  return [...steps, ...stepsBetween(ours.slice(done), theirs.slice(read), steps.at(-1), undefined)];
}

/** The steps in the smallest runs that part no table of either version. */
export function groupsOf(steps: readonly Step[]): Step[][] {
  const last = new Map(
    steps.flatMap(({ ours, theirs }, at) => [...ours, ...theirs].map(({ owner }) => [owner, at] as const)),
  );
  const groups: Step[][] = [];
  let reach = -1;
  for (const [at, step] of steps.entries()) {
    if (at > reach) groups.push([]);
    groups.at(-1)?.push(step);
    reach = Math.max(reach, ...[...step.ours, ...step.theirs].map(({ owner }) => last.get(owner) ?? at));
  }
  return groups;
}
