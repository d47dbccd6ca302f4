import { isMoney, tryFigure } from "../../core/figure.ts";
import { memoize } from "../../core/memo.ts";
import type { Word } from "../../document/model.ts";
import { dateWritten } from "../sheets/dates.ts";
import { bareWord, bestMoves, type Step } from "./align.ts";
import {
  DATES,
  isNamed,
  keyOfTerms,
  keyOfWords,
  maskOfTerms,
  NUMBER,
  plainSigns,
  type Term,
  type TextPart,
  termsIn,
  together,
} from "./parts.ts";

/** What the file has where the book prints a named figure or date. `from` is where that starts in its term. */
export interface Shown {
  word: Word;
  text: string;
  from: number;
}

function couldBe({ figure, text: printed }: Word, text: string): boolean {
  if (figure?.kind === "date") return dateWritten(text) !== undefined;
  const [was, is] = [printed, text].map((each) => tryFigure(each.replace(/^(in|de)creased by /, "")));
  return was !== undefined && is !== undefined && (was.unit === is.unit || (isMoney(was) && isMoney(is)));
}

/** The figures of `theirs` that stand for the named ones of `ours`. `whole` says that nothing else differs. */
export function figuresShown(ours: Term, theirs: Term): { shown: Shown[]; whole: boolean } | undefined {
  const named = ours.words.filter(({ figure }) => figure);
  const [only, second] = named;
  if (!only) return undefined;
  const text = plainSigns(theirs.text);
  const literal = (word: Word): string => keyOfWords([word]).replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const pattern = ours.words.map((word) => (word.figure ? "(.+?)" : literal(word))).join(" ?");
  const found = new RegExp(`^${pattern}$`, "d").exec(text);
  const shown = named.map((word, at) => ({
    word,
    text: found?.[at + 1] ?? "",
    from: found?.indices?.[at + 1]?.[0] ?? 0,
  }));
  if (shown.every((each) => couldBe(each.word, each.text))) return { shown, whole: true };

  // The signs around it have changed. Brackets that the book types are no minus sign.
  const [number = "", other] = text.match(only.figure?.kind === "date" ? DATES : NUMBER) ?? [];
  const typed = ours.words.some((word) => !word.figure && word.text.includes("("));
  const tried = [...(typed ? [] : [number]), number.replace(/\)$/, ""), number.replace(/^\(|\)+$/g, "")];
  const core = second || other ? undefined : tried.find((each) => couldBe(only, each));
  return core ? { shown: [{ word: only, text: core, from: text.indexOf(core) }], whole: false } : undefined;
}

/** Words of one paragraph or cell that give way to others. */
export interface Hunk {
  ours: Term[];
  theirs: Term[];
  /** The terms of either version on both sides of it. */
  before?: [ours: Term, theirs: Term];
  after?: [ours: Term, theirs: Term];
}

export interface Pairing {
  pairs: [ours: Term, theirs: Term][];
  hunks: Hunk[];
}

/** Past this many pairs of words, a paragraph counts as rewritten. */
const MOST_PAIRS = 4_000_000;

function worthOf(ours: Term, theirs: Term): number {
  if (ours.key === theirs.key) return 1;
  if (ours.mask === theirs.mask) return 0.8;
  if (/\d/.test(ours.key) && /\d/.test(theirs.key)) return 0.5;
  return ours.key.slice(1, 3) === theirs.key.slice(1, 3) && bareWord(ours) === bareWord(theirs) ? 0.4 : 0;
}

function pairsOf(ours: readonly Term[], theirs: readonly Term[]): [number, number][] {
  if (ours.length === theirs.length && ours.every(({ mask }, at) => mask === theirs[at]?.mask))
    return ours.map((_, at) => [at, at]);
  if (ours.length * theirs.length > MOST_PAIRS) return [];
  const moves = bestMoves(ours.length, theirs.length, (from, to) => {
    const worth = worthOf(ours[from] as Term, theirs[to] as Term);
    return worth > 0 ? [[1, 1, worth]] : [];
  });
  // Two different figures are one only if something beside them is the same too.
  return moves.flatMap(([from, to], at): [number, number][] => {
    const touches = (step: number): boolean => {
      const [left, right] = moves[at + step] ?? (step < 0 ? [-1, -1] : [ours.length, theirs.length]);
      return left === from + step && right === to + step;
    };
    return ours[from]?.key === theirs[to]?.key || touches(-1) || touches(1) ? [[from, to]] : [];
  });
}

/** "non- core" and "non-core" are two readings of one text. A space between two letters that were typed is not. */
function isSame({ ours, theirs }: Hunk): boolean {
  const typed = (terms: readonly Term[]): string => terms.map(({ key }) => key).join(" ");
  const spaces = (terms: readonly Term[]): number => typed(terms).match(/(?<=\p{L}) (?=\p{L})/gu)?.length ?? 0;
  const drawn = theirs.some(({ words }) => words[0]?.pieces);
  return keyOfTerms(ours) === keyOfTerms(theirs) && (drawn || spaces(ours) === spaces(theirs));
}

/** A letter in brackets that ends a line was taken for a margin symbol. */
function isLifted({ ours, theirs, before }: Hunk): boolean {
  const symbols = before?.[1].part.cells.flat().flatMap((word) => word.symbols ?? []) ?? [];
  return theirs.length === 0 && ours.every(({ key }) => symbols.some((symbol) => key === `(${symbol})`));
}

function pairingOfTerms(ours: readonly Term[], theirs: readonly Term[]): Pairing {
  const pairs = pairsOf(ours, theirs);
  const termsAt = ([from, to]: [number, number]): [Term, Term] => [ours[from] as Term, theirs[to] as Term];
  const stays = pairs.filter((pair) => {
    const [was, is] = termsAt(pair);
    return was.key === is.key || figuresShown(was, is)?.whole;
  });
  const hunks: Hunk[] = [];
  let last: [number, number] | undefined;
  for (const next of [...stays, undefined]) {
    const [[from, to], [end, stop]] = [last ?? [-1, -1], next ?? [ours.length, theirs.length]];
    const [gone, come] = [ours.slice(from + 1, end), theirs.slice(to + 1, stop)];
    const hunk = { ours: gone, theirs: come, before: last && termsAt(last), after: next && termsAt(next) };
    last = next;
    if (isSame(hunk) || isLifted(hunk)) continue;
    const open = hunks.at(-1);
    const [kept] = hunk.before ?? [];
    // A rewording is one change although a small word in the middle of it stays.
    const goesOn = open && kept && open.after?.[0] === kept && kept.key.length < 5 && !isNamed(kept);
    if (gone.length === come.length && gone.length > 0 && !together(gone[0], gone.at(-1)))
      hunks.push(
        ...gone.map((term, at) => ({ ours: [term], theirs: [come[at] as Term] })).filter((each) => !isSame(each)),
      );
    else if (goesOn && kept.part.kind !== "row" && together(open.ours[0] ?? kept, gone.at(-1) ?? kept))
      Object.assign(open, {
        ours: [...open.ours, kept, ...gone],
        theirs: [...open.theirs, hunk.before?.[1], ...come],
        after: hunk.after,
      });
    else hunks.push(hunk);
  }
  return { pairs: pairs.map(termsAt), hunks };
}

/** A figure has left its column for one that was empty. */
function changesColumn(ours: TextPart, theirs: TextPart): boolean {
  return ours.terms.some((term, at) => {
    const cell = theirs.terms[at]?.cell ?? term.cell;
    return (
      /\d/.test(term.key) && term.cell > 0 && ours.cells[cell]?.length === 0 && theirs.cells[term.cell]?.length === 0
    );
  });
}

/** Two rows with the same columns, whose words are therefore compared cell by cell. */
export function hasSameColumns({ ours, theirs }: Step): boolean {
  const [[was, more], [is, others]] = [ours, theirs];
  return !more && !others && was?.kind === "row" && is?.kind === "row" && was.cells.length === is.cells.length;
}

/** The words that a step keeps, and those that it changes. A named figure that only has another value is kept. */
export const pairingOf: (step: Step) => Pairing = memoize((step) => {
  const [ours, theirs] = [termsIn(step.ours), termsIn(step.theirs)];
  const [was, is] = [step.ours[0], step.theirs[0]] as [TextPart, TextPart];
  const byCell = hasSameColumns(step) && (maskOfTerms(ours) !== maskOfTerms(theirs) || changesColumn(was, is));
  if (!byCell) return pairingOfTerms(ours, theirs);
  const cells = was.cells.map((_, at) =>
    pairingOfTerms(
      ours.filter(({ cell }) => cell === at),
      theirs.filter(({ cell }) => cell === at),
    ),
  );
  return { pairs: cells.flatMap(({ pairs }) => pairs), hunks: cells.flatMap(({ hunks }) => hunks) };
});
