import { diffArrays } from "diff/lib/diff/array.js";
import { memoize } from "../../core/memo.ts";
import { plainText } from "../../document/words.ts";
import { keyOfToken, type Passage, type Piece, type Token, textOfTokens } from "./passages.ts";

/** Past this many edits a text counts as rewritten, which bounds the work. */
const MOST_EDITS = 600;
/** Passages are compared with at most this many on either side of where they would be expected. */
const REACH = 150;
const ALIKE = 0.4;

export type Pair = [before: number, after: number];

/** The longest run of equal items, in order. */
function commonPairs<T>(before: T[], after: T[], comparator?: (a: T, b: T) => boolean): Pair[] {
  const pairs: Pair[] = [];
  if (before.length === 0 || after.length === 0) return pairs;
  let [from, to] = [0, 0];
  for (const { added, removed, count } of diffArrays(before, after, { comparator, maxEditLength: MOST_EDITS }) ?? []) {
    for (let at = 0; at < count && !added && !removed; at++) pairs.push([from + at, to + at]);
    if (!added) from += count;
    if (!removed) to += count;
  }
  return pairs;
}

/** Calls `paired` for each pair and `between` for what lies between them. */
function walk<T>(
  before: T[],
  after: T[],
  pairs: Pair[],
  paired: (a: T, b: T) => void,
  between: (a: T[], b: T[]) => void,
): void {
  let [from, to] = [0, 0];
  for (const [left, right] of [...pairs, [before.length, after.length] as Pair]) {
    if (left > from && right > to) between(before.slice(from, left), after.slice(to, right));
    if (left < before.length) paired(before[left] as T, after[right] as T);
    [from, to] = [left + 1, right + 1];
  }
}

function familyOf({ pieces: [piece] }: Passage): string {
  if (piece?.row) return "row";
  return piece?.block.kind === "paragraph" || piece?.block.kind === "heading" ? "text" : (piece?.block.kind ?? "");
}

/** Pairs the passages of two texts and then their words, all in order: first what is equal, then what is alike. */
export function alignPassages(before: Passage[], after: Passage[]): void {
  const keyOf = (passage: Passage): string => `${familyOf(passage)} ${passage.tokens.map(keyOfToken).join(" ")}`;
  walk(before, after, commonPairs(before.map(keyOf), after.map(keyOf)), pairPassages, (old, fresh) =>
    walk(old, fresh, alikePairs(old, fresh), pairPassages, pairInPlace),
  );
}

const termsOf = memoize(({ tokens }: Passage) => ({
  words: new Set(
    tokens.map(
      (token) =>
        token.figure?.name ??
        keyOfToken(token)
          .toLowerCase()
          .replace(/^\W+|\W+$/g, ""),
    ),
  ),
  names: new Set(tokens.flatMap(({ figure }) => figure?.name ?? [])),
  lead: textOfTokens(tokens.filter(({ cell }) => cell === 0)),
}));

export function sharedCount(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  let count = 0;
  for (const each of a) if (b.has(each)) count++;
  return count;
}

/** The row of one charge is never a revision of another's, however alike they read. */
function comparable(a: Passage, b: Passage): boolean {
  const [left, right] = [termsOf(a), termsOf(b)];
  const strangers = left.names.size > 0 && right.names.size > 0 && sharedCount(left.names, right.names) === 0;
  return familyOf(a) === familyOf(b) && !(familyOf(a) === "row" && strangers && left.lead !== right.lead);
}

function likeness(a: Passage, b: Passage): number {
  if (!comparable(a, b)) return 0;
  const [left, right] = [termsOf(a), termsOf(b)];
  const shared = sharedCount(left.words, right.words);
  const fewer = Math.min(left.words.size, right.words.size);
  const overall = (2 * shared) / (left.words.size + right.words.size || 1);
  const contained = fewer >= 4 ? shared / fewer / 2 : 0;
  return Math.max(overall, contained) + (sharedCount(left.names, right.names) > 0 ? ALIKE : 0);
}

/** The pairing in order with the greatest likeness in all. */
function alikePairs(before: Passage[], after: Passage[]): Pair[] {
  type Chain = { score: number; pair: Pair; rest?: Chain } | undefined;
  const better = (a: Chain, b: Chain): Chain => ((b?.score ?? 0) > (a?.score ?? 0) ? b : a);
  let above: Chain[] = [];
  before.forEach((old, from) => {
    const row: Chain[] = [];
    const expected = (from * after.length) / before.length;
    after.forEach((fresh, to) => {
      const score = Math.abs(to - expected) <= REACH ? likeness(old, fresh) : 0;
      const rest = above[to - 1];
      row[to] = better(
        better(above[to], row[to - 1]),
        score >= ALIKE ? { score: score + (rest?.score ?? 0), pair: [from, to], rest } : undefined,
      );
    });
    above = row;
  });
  const pairs: Pair[] = [];
  for (let chain = above.at(-1); chain; chain = chain.rest) pairs.push(chain.pair);
  return pairs.reverse();
}

/** A short line, such as a heading, that alone takes the place of another is a rewording of it. */
function pairInPlace([old, moreOld]: Passage[], [fresh, moreFresh]: Passage[]): void {
  if (!old || !fresh || moreOld || moreFresh || !comparable(old, fresh)) return;
  if (Math.max(old.tokens.length, fresh.tokens.length) <= 5) pairPassages(old, fresh);
}

export function link(before: Token, after: Token): void {
  before.partner = after;
  after.partner = before;
}

function sameToken(a: Token, b: Token): boolean {
  if (a.text === b.text || (a.figure !== undefined && a.figure.name === b.figure?.name)) return true;
  return keyOfToken(a) === keyOfToken(b);
}

function sentencesOf(tokens: readonly Token[]): Token[][] {
  const sentences: Token[][] = [];
  for (const token of tokens) {
    if (token.opens || sentences.length === 0) sentences.push([]);
    sentences.at(-1)?.push(token);
  }
  return sentences;
}

/**
 * The columns of two rows that are one column. While their number stays, a column is known by its place. Where one comes
 * or goes, the others are known by their headings, or with none by what they hold.
 */
export function columnPairs(before: Piece, after: Piece): Pair[] {
  const [old = [], fresh = []] = [before, after].map(({ row }) => (row?.cells ?? [[]]).map((_, at) => at));
  if (old.length === fresh.length) return old.map((at) => [at, at]);
  const headers = [before, after].map(({ block }) => (block.kind === "table" ? block.header : undefined));
  const [was = [], is = []] = (headers.every(Boolean) ? headers : [before.row, after.row]).map((row) =>
    row?.cells.map(plainText),
  );
  const pairs: Pair[] = [];
  walk(
    old,
    fresh,
    commonPairs(was, is),
    (from, to) => pairs.push([from, to]),
    (gone, come) => pairs.push(...gone.slice(0, come.length).map((from, at): Pair => [from, come[at] as number])),
  );
  return pairs;
}

export function pairPassages(before: Passage, after: Passage): void {
  before.partner = after;
  after.partner = before;
  if (before.label && after.label) link(before.label, after.label);
  const [was, is] = [before.pieces[0], after.pieces[0]];
  if (was?.row && is?.row) {
    // A word means what its column says, so it is paired only within it.
    const inCell = ({ tokens }: Piece, at: number): Token[] => tokens.filter(({ cell }) => cell === at);
    for (const [from, to] of columnPairs(was, is)) alignWords(inCell(was, from), inCell(is, to));
    return;
  }
  const [old, fresh] = [sentencesOf(before.tokens), sentencesOf(after.tokens)];
  walk(old, fresh, commonPairs(old.map(textOfTokens), fresh.map(textOfTokens)), alignWords, (a, b) =>
    alignWords(a.flat(), b.flat()),
  );
}

/** Equal words in a row, by where they start. */
interface Run {
  from: number;
  to: number;
  length: number;
}

const LONGEST_CHANCE = 4;

/** A stray "of the" between two longer rewordings is chance, not text that was kept. Without it they read as one. */
function withoutChance(runs: Run[], before: readonly Token[], after: readonly Token[]): Run[] {
  const gap = (a: Run | undefined, b: Run | undefined): number =>
    Math.max(
      (b?.from ?? before.length) - (a ? a.from + a.length : 0),
      (b?.to ?? after.length) - (a ? a.to + a.length : 0),
    );
  const kept = runs.filter((run, at) => {
    const least = Math.max(run.length, 2);
    const chance = run.length <= LONGEST_CHANCE && gap(runs[at - 1], run) >= least && gap(run, runs[at + 1]) >= least;
    return !chance || before.slice(run.from, run.from + run.length).some(({ figure }) => figure);
  });
  return kept.length === runs.length ? kept : withoutChance(kept, before, after);
}

function alignWords(before: Token[], after: Token[]): void {
  const runs: Run[] = [];
  for (const [from, to] of commonPairs(before, after, sameToken)) {
    const open = runs.at(-1);
    if (open && open.from + open.length === from && open.to + open.length === to) open.length++;
    else runs.push({ from, to, length: 1 });
  }
  for (const { from, to, length } of withoutChance(runs, before, after)) {
    for (let at = 0; at < length; at++) link(before[from + at] as Token, after[to + at] as Token);
  }
}
