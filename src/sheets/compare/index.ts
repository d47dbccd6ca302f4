import { groupBy } from "../../core/memo.ts";
import { compareNumbers } from "../../core/numbering.ts";
import type { Word } from "../../document/model.ts";
import type { PrintedText } from "../printed-text.ts";
import { formKey, samePrint } from "../same-print.ts";
import { alignPassages, pairPassages } from "./align.ts";
import { type Change, changesIn, movesIn, type RestructuredRates, removalsIn } from "./changes.ts";
import { type MergedPiece, mergePieces } from "./merge.ts";
import { pairOutOfOrder } from "./out-of-order.ts";
import { labelled, type Passage, readAsOne, type Side } from "./passages.ts";

/** One sheet in two texts. */
export interface Comparison {
  sheet: string;
  before?: PrintedText;
  after?: PrintedText;
  title: MergedPiece[];
  body: MergedPiece[];
  /** In reading order. */
  changes: Change[];
}

interface ComparedText {
  sides: Map<string, Side>;
  passages: Map<string, Passage[]>;
}

function read(prints: readonly PrintedText[]): ComparedText {
  const reading: ComparedText = { sides: new Map(), passages: new Map() };
  for (const [schedule, own] of groupBy(
    prints.toSorted((a, b) => compareNumbers(a.sheet, b.sheet)),
    (print) => print.schedule,
  )) {
    const { sides, passages } = readAsOne(own);
    reading.passages.set(schedule, passages);
    for (const side of sides) reading.sides.set(side.print.sheet, side);
  }
  return reading;
}

/**
 * Compares the sheets that differ between two tariffs, by sheet number. A schedule's sheets are read as one text, so
 * words that were pushed on to the next sheet are found there.
 */
export function compareSheets(
  before: readonly PrintedText[],
  after: readonly PrintedText[],
  restructuredRates: RestructuredRates = new Map(),
): Map<string, Comparison> {
  const [old, fresh] = [read(before), read(after)];
  for (const [schedule, passages] of fresh.passages) alignPassages(old.passages.get(schedule) ?? [], passages);
  const [oldPassages, freshPassages] = [[...old.passages.values()].flat(), [...fresh.passages.values()].flat()];
  pairOutOfOrder(oldPassages, freshPassages);

  const figures = new Map<string, Word>();
  for (const { tokens } of oldPassages)
    for (const { words } of tokens) for (const word of words) if (word.figure) figures.set(word.figure.name, word);
  const found = [
    ...freshPassages.flatMap((passage) => changesIn(passage, { earlier: figures, restructuredRates })),
    ...oldPassages.flatMap(removalsIn),
  ];
  const bySheet = groupBy(found.flatMap(splitBySheet), sheetOf);

  const numbers = [...new Set([...fresh.sides.keys(), ...old.sides.keys()])].sort(compareNumbers);
  return new Map(
    numbers.map((sheet) => [
      sheet,
      compareSides(sheet, old.sides.get(sheet), fresh.sides.get(sheet), bySheet.get(sheet) ?? []),
    ]),
  );
}

function sheetOf({ after, beside, before }: Change): string | undefined {
  return (after[0] ?? beside ?? before[0])?.piece.sheet;
}

function splitBySheet(change: Change): Change[] {
  return change.after.length < 2
    ? [change]
    : [...groupBy(change.after, ({ piece }) => piece.sheet).values()].map((after) => ({ ...change, after }));
}

/** A sheet on its own, with no changes: one that is reissued, or whose predecessor the book does not hold. */
export function uncompared(print: PrintedText): Comparison {
  const [side] = readAsOne([print]).sides as [Side];
  return {
    sheet: print.sheet,
    after: print,
    title: mergePieces([], [side.title]),
    body: mergePieces([], side.pieces),
    changes: [],
  };
}

function compareSides(sheet: string, before: Side | undefined, after: Side | undefined, found: Change[]): Comparison {
  if (before && after) pairPassages(before.title.passage, after.title.passage);
  const title = mergePieces(before ? [before.title] : [], after ? [after.title] : []);
  const body = mergePieces(before?.pieces ?? [], after?.pieces ?? []);
  const changes = [
    ...(before && after ? changesIn(after.title.passage, { earlier: new Map(), restructuredRates: new Map() }) : []),
    ...found,
    ...movesIn(after?.pieces.flatMap(labelled) ?? [], "moved_in"),
    ...movesIn(before?.pieces.flatMap(labelled) ?? [], "moved_out"),
  ];
  if (changes.length === 0 && before && after && !samePrint(before.print, after.print))
    changes.push(rearrangement(body, after));

  const position = new Map(
    [...title, ...body]
      .flatMap(({ steps }) => steps)
      .flatMap((step, at) => [[step.before, at] as const, [step.after, at] as const]),
  );
  const startOf = (change: Change): number => position.get(change.after[0] ?? change.beside ?? change.before[0]) ?? 0;
  return {
    sheet,
    before: before?.print,
    after: after?.print,
    title,
    body,
    changes: changes.sort((a, b) => startOf(a) - startOf(b)),
  };
}

/** The words are the same but stand differently, as when a rule is drawn between them. */
function rearrangement(body: readonly MergedPiece[], side: Side): Change {
  const differs = ({ before, after, steps }: MergedPiece): boolean =>
    !before ||
    !after ||
    formKey(before.block, before.row) !== formKey(after.block, after.row) ||
    steps.some((step) => !step.before || !step.after);
  const nearest = [...body.slice(Math.max(body.findIndex(differs), 0)), ...body.toReversed()].find(
    ({ after }) => after?.tokens[0],
  );
  const after = (nearest?.after ?? side.title).tokens.slice(0, 1);
  return { kind: "text", before: after.flatMap(({ partner }) => partner ?? []), after };
}

/** For a text that each filing writes anew: all that differs is one change of text, and none of it has moved. */
export function asOneChange(before: PrintedText, after: PrintedText): Comparison {
  const comparison = compareSheets([before], [after]).get(after.sheet) as Comparison;
  const steps = comparison.body.flatMap((piece) => piece.steps);
  const first = steps.findIndex((step) => step.before?.text !== step.after?.text);
  const rest = first < 0 ? [] : steps.slice(first);
  const change: Change = {
    kind: "text",
    before: rest.flatMap((step) => step.before ?? []),
    after: rest.flatMap((step) => step.after ?? []),
  };
  return first < 0 ? comparison : { ...comparison, changes: [change] };
}
