import type { Word } from "../../document/model.ts";
import { plainText, wordsIn } from "../../document/words.ts";
import { groupsOf, type Step } from "./align.ts";
import { type Hunk, hasSameColumns, pairingOf } from "./hunks.ts";
import { columnsMoved } from "./names.ts";
import { isNamed, keyOfWords, maskOfTerms, type Term, type TextPart, termsIn } from "./parts.ts";
import { type ReadText, type Splice, spliced } from "./spans.ts";
import { blockSplices, type Draft, isGenerated, partSplice, removalSplice, rowSplice, wordSplice } from "./splices.ts";

/** One change of wording, which can be made whether or not any other is. */
export interface TextEdit {
  ours: Term[];
  theirs: Term[];
  splices: Splice[];
  /** It is made by giving the charge of this name the file's words as its label. */
  charge?: string;
}

export interface Editing extends Draft {
  /** It knows the names of the new figures too. */
  read: ReadText;
  /** The names of the schedule's charges, by their labels. */
  charges: ReadonlyMap<string, string>;
  /** What the two versions show surely enough for a difference in it to be a change. */
  minds: { paragraphs: boolean; emphasis: boolean };
}

const lettersOf = (words: readonly Word[]): string => keyOfWords(words).split("").sort().join("");

/** Markup is easily spoilt, so each edit is tried: the sheet must lose just the old words and gain just the new. */
function holds(editing: Editing, { ours, theirs, splices }: TextEdit): boolean {
  const [before, after] = [editing.read(editing.text), editing.read(spliced(editing.text, splices))];
  if (!before || !after) return false;
  const gone = ours.flatMap(({ words }) => words);
  return lettersOf([...wordsIn(before), ...editing.writer.words(theirs)]) === lettersOf([...wordsIn(after), ...gone]);
}

function tried(
  editing: Editing,
  ours: Term[],
  theirs: Term[],
  splices: Splice | Splice[] | undefined,
): TextEdit[] | undefined {
  const edit = splices && { ours, theirs, splices: [splices].flat() };
  return edit && holds(editing, edit) ? [edit] : undefined;
}

function emphasisOf({ words, part }: Term, bold: boolean): string | undefined {
  const word = words.find(({ text, style }) => /[\p{L}\d]/u.test(text) && !style?.superscript && !style?.raised);
  const isLabel = "label" in part.owner && part.owner.label === words[0];
  return word && !isLabel
    ? [bold && word.style?.bold, word.style?.italic, word.style?.underline].map(Boolean).join()
    : undefined;
}

function changesEmphasis(step: Step): boolean {
  const parts = [...step.ours, ...step.theirs];
  if (parts.some(({ kind }) => kind === "heading")) return false;
  const bold = !parts.some(({ heading }) => heading);
  const differs = (ours: Term | undefined, theirs: Term): boolean => {
    const [was, is] = [ours && emphasisOf(ours, bold), emphasisOf(theirs, bold)];
    return was !== undefined && is !== undefined && was !== is;
  };
  const { pairs, hunks } = pairingOf(step);
  return (
    pairs.some(([ours, theirs]) => differs(ours, theirs)) ||
    hunks.some(({ ours, theirs, before, after }) =>
      theirs.some((term) => differs(ours[0] ?? (before ?? after)?.[0], term)),
    )
  );
}

/** Paragraphs that were split or joined. A line break stands as well for the end of a paragraph. */
function isRegrouped(step: Step, { minds }: Editing): boolean {
  const { ours, theirs } = step;
  if (ours.length + theirs.length === 2) return false;
  if (maskOfTerms(termsIn(ours)) !== maskOfTerms(termsIn(theirs))) return true;
  const opens = (term: Term): boolean => term.part.terms[0] === term || term.words[0]?.join === "break";
  const prose = [...ours, ...theirs].every(({ kind }) => kind === "paragraph");
  return minds.paragraphs && prose && pairingOf(step).pairs.some(([was, is]) => opens(was) !== opens(is));
}

/** Words that the book works out, such as a sheet's number in a table of contents, are no more overwritten than a formula. */
function isWorkedOut({ ours, theirs }: Hunk, { spans }: Editing): boolean {
  const isField = (term: Term): boolean =>
    !isNamed(term) && term.words.some((word) => !word.picture && !/^(charges\b|$)/.test(spans.get(word)?.field ?? ""));
  return ours.length > 0 && theirs.length > 0 && ours.every(isField);
}

function labelEdit(
  { charges }: Editing,
  [ours, theirs]: [TextPart, TextPart],
  hunks: readonly Hunk[],
): TextEdit[] | undefined {
  const label = ({ terms }: TextPart): Term[] => terms.filter(({ cell }) => cell === 0);
  const charge = charges.get(plainText(ours.cells[0] ?? []));
  const inLabel = hunks.every((hunk) => [...hunk.ours, ...hunk.theirs].every(({ cell }) => cell === 0));
  return charge && inLabel && label(theirs).length > 0
    ? [{ ours: label(ours), theirs: label(theirs), splices: [], charge }]
    : undefined;
}

function stepEdits(editing: Editing, group: readonly Step[], step: Step): TextEdit[] | undefined {
  const [ours, theirs] = [termsIn(step.ours), termsIn(step.theirs)];
  const [was, is] = [step.ours[0], step.theirs[0]];
  if (!is) return tried(editing, ours, [], removalSplice(editing, was as TextPart));
  if (!was) return tried(editing, [], theirs, rowSplice(editing, group, step));
  if (isRegrouped(step, editing)) return undefined;
  const hunks = pairingOf(step).hunks.filter((hunk) => !isWorkedOut(hunk, editing));
  const single = step.ours.length + step.theirs.length === 2;
  const restyled = single && editing.minds.emphasis && changesEmphasis(step);
  if (hunks.length === 0 && !restyled) return [];
  if (isGenerated(editing, was))
    return hasSameColumns(step) && !restyled ? labelEdit(editing, [was, is], hunks) : undefined;
  const edits = restyled
    ? [undefined]
    : hunks.map((hunk) => tried(editing, hunk.ours, hunk.theirs, wordSplice(editing, step, hunk)));
  if (!edits.includes(undefined)) return edits.flatMap((each) => each ?? []);
  return single ? tried(editing, ours, theirs, partSplice(editing, was, is)) : undefined;
}

function groupEdits(editing: Editing, group: readonly Step[]): TextEdit[] | undefined {
  const [ours, theirs] = [termsIn(group.flatMap((step) => step.ours)), termsIn(group.flatMap((step) => step.theirs))];
  const paired = group.some((step) => step.ours.length > 0 && step.theirs.length > 0);
  const edits = paired && !columnsMoved(group) ? group.map((step) => stepEdits(editing, group, step)) : [undefined];
  if (!edits.includes(undefined)) return edits.flatMap((each) => each ?? []);
  return tried(editing, ours, theirs, blockSplices(editing, group));
}

/**
 * The smallest edits that give a sheet's text the file's wording: words where that works, or else a paragraph or row,
 * or else a table, or at last the whole text.
 */
export function editsOf(editing: Editing): TextEdit[] {
  const { steps, text, writer } = editing;
  const edits = groupsOf(steps).map((group) => groupEdits(editing, group));
  const all = edits.flatMap((each) => each ?? []);
  const made = all.filter(({ charge }) => !charge);
  const sum = {
    ours: made.flatMap((edit) => edit.ours),
    theirs: made.flatMap((edit) => edit.theirs),
    splices: made.flatMap((edit) => edit.splices),
  };
  if (!edits.includes(undefined) && (made.length < 2 || holds(editing, sum))) return all;
  const [ours, theirs] = [steps.flatMap((step) => step.ours), steps.flatMap((step) => step.theirs)];
  return [
    {
      ours: termsIn(ours),
      theirs: termsIn(theirs),
      splices: [{ from: 0, to: text.length, text: writer.blocks(theirs) }],
    },
  ];
}
