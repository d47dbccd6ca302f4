import { monthNumber } from "../../core/date.ts";
import { groupBy } from "../../core/memo.ts";
import { sharedCount } from "../../sheets/compare/align.ts";
import { bareWord, groupsOf, type Step } from "./align.ts";
import { figuresShown, hasSameColumns, pairingOf } from "./hunks.ts";
import { isNamed, isVariable, keyOfTerms, maskOfTerms, type Term, type TextPart, termsIn } from "./parts.ts";

/** For each term of the file that is a named figure of the book, the book's term. */
export type Partners = Map<Term, Term>;

/** The words over a column, in the nearest heading at or before it. */
function headingOver(rows: readonly TextPart[], column: number): string {
  const own = rows.map(({ terms }, at) => {
    const cell = at === rows.length - 1 ? column : terms.findLast((term) => term.cell <= column)?.cell;
    return keyOfTerms(terms.filter((term) => term.cell === cell));
  });
  return own.join(" ");
}

const headingsOf = (parts: readonly TextPart[], { owner }: TextPart): TextPart[] =>
  parts.filter((part) => part.heading && part.owner === owner);

/** A table whose columns have come, gone or changed places. Its figures are known by their headings, not by their order. */
export function columnsMoved(group: readonly Step[]): boolean {
  const [ours, theirs] = [group.flatMap((step) => step.ours), group.flatMap((step) => step.theirs)];
  return group.some((step) => {
    const [was, is] = [step.ours[0], step.theirs[0]];
    if (was?.kind !== "row" || is?.kind !== "row") return false;
    if (!hasSameColumns(step)) {
      const figures = (parts: TextPart[]): number => termsIn(parts).filter(isVariable).length;
      return figures(step.ours) !== figures(step.theirs);
    }
    const [before, after] = [headingsOf(ours, was), headingsOf(theirs, is)].map((rows) =>
      was.cells.map((_, column) => headingOver(rows, column)),
    ) as [string[], string[]];
    // Months and years move along a table with each filing.
    const isPeriod = (text: string): boolean => (text.match(/\p{L}+/gu) ?? []).every(monthNumber);
    return before.some((text, at) => !isPeriod(text) && after[at] !== text && after.includes(text));
  });
}

const NEAR = 4;

/** Ways to know a figure that has moved, the surest first. */
function clues(parts: readonly TextPart[]): ((term: Term) => string)[] {
  const nth = (term: Term, among: readonly Term[]): number => among.filter(({ key }) => /\d/.test(key)).indexOf(term);
  const label = ({ part }: Term): string => maskOfTerms(part.terms.filter(({ cell }) => cell === part.terms[0]?.cell));
  const around = (term: Term): string => {
    const at = term.part.terms.indexOf(term);
    return maskOfTerms(term.part.terms.slice(Math.max(at - NEAR, 0), at + 1));
  };
  const headed = ({ part }: Term): boolean => headingsOf(parts, part).length > 0;
  const inCell = (term: Term): Term[] => term.part.terms.filter(({ cell }) => cell === term.cell);
  return [
    (term) =>
      headed(term)
        ? `${label(term)}\n${headingOver(headingsOf(parts, term.part), term.cell)}\n${nth(term, inCell(term))}`
        : `${maskOfTerms(term.part.terms)}\n${nth(term, term.part.terms)}`,
    (term) => (term.part.kind === "row" ? `${label(term)}\n${term.key}` : around(term)),
  ];
}

function wordsNear(term: Term): Set<string> {
  const at = term.part.terms.indexOf(term);
  const words = term.part.terms.slice(Math.max(at - NEAR * 2, 0), at + NEAR).map(bareWord);
  return new Set(words.filter((word) => word.length > 3 && !/^(charges?|therms?|month|shall|will)$/.test(word)));
}

/** Finds each named figure of a schedule in the file: where it stood, or else where its text has moved to, on any sheet. */
export function partnersIn(sheets: readonly (readonly Step[])[]): Partners {
  const partners: Partners = new Map();
  const found = new Set<Term>();
  const pair = (ours: Term, theirs: Term): void => {
    if (!figuresShown(ours, theirs)) return;
    partners.set(theirs, ours);
    found.add(ours);
  };
  const steady = sheets.flatMap(groupsOf).filter((group) => !columnsMoved(group));
  const pairs = steady.flat().flatMap((step) => pairingOf(step).pairs);
  for (const [ours, theirs] of pairs) pair(ours, theirs);

  const [ours, theirs] = [sheets.flat().flatMap((step) => step.ours), sheets.flat().flatMap((step) => step.theirs)];
  const placed = new Set(pairs.map(([, term]) => term));
  const lost = (): Term[] => termsIn(ours).filter((term) => isNamed(term) && !found.has(term));
  const free = (): Term[] =>
    termsIn(theirs).filter((term) => /\d/.test(term.key) && !placed.has(term) && !partners.has(term));
  if (lost().length === 0) return partners;
  const inFile = clues(theirs);
  for (const [at, clue] of clues(ours).entries()) {
    const candidates = groupBy(free(), inFile[at] as typeof clue);
    for (const [key, terms] of groupBy(lost(), clue)) {
      const others = candidates.get(key) ?? [];
      if (others.length === terms.length)
        for (const [index, term] of terms.entries()) pair(term, others[index] as Term);
    }
  }
  for (const term of lost()) {
    const [only, second] = free().filter(
      (other) =>
        other.mask === term.mask && other.key === term.key && sharedCount(wordsNear(term), wordsNear(other)) > 0,
    );
    if (only && !second) pair(term, only);
  }
  return partners;
}
