import { followsLabel } from "../core/numbering.ts";
import { isBullet, labelAt } from "../document/markup/lists.ts";
import {
  filledCells,
  type Line,
  type SourcePlace,
  type SourceWord,
  spelled,
  wordsOfLine,
} from "../files/source/lines.ts";
import type { ReviewItem } from "../files/source/review.ts";
import { doubtsOn } from "./doubts.ts";
import { isHeading, isRule, wholeLines } from "./lines.ts";
import { groupsOf } from "./table-extent.ts";
import { rowsIn, type SourceTable, tableOf } from "./table-rows.ts";

export { headingsOver, type SourceRow } from "./table-rows.ts";

/** A sheet's text in the forms that its markup has. `depth` counts the list items that it stands under. */
export type Passage =
  | { kind: "heading" | "rule"; words: SourceWord[]; place: SourcePlace; align?: "center" | "right" }
  | {
      kind: "paragraph";
      words: SourceWord[];
      place: SourcePlace;
      depth: number;
      /** Steps by which it is indented, or the list that it is in. */
      indent?: number;
      align?: "center" | "right";
      labelled: boolean;
      small?: boolean;
      /** It stands directly under the paragraph before. */
      close?: boolean;
      footnote?: string;
      /** The footnote's label, as the source has it. */
      mark?: SourceWord;
    }
  | SourceTable;

interface OpenItem {
  label: string;
  indent: number;
}

const formOf = (label: string): string =>
  label
    .replace(/\d+/g, "1")
    .replace(/[a-z]+/, "a")
    .replace(/[A-Z]+/, "A");

/** A label's series tells its level even where the file has lost its indents. */
function depthOf(open: OpenItem[], label: string | undefined, indent: number): number {
  const under = open.filter((item) => item.indent + 6 < indent).length;
  if (!label) open.length = under;
  else {
    const next = open.findLastIndex((item) => followsLabel(item.label, label));
    const sibling = open.findLastIndex((item) => formOf(item.label) === formOf(label) && item.indent + 6 >= indent);
    const outer = open.findIndex((item) => item.indent > indent + 6);
    const bulleted = open.findIndex((item) => isBullet(item.label) && item.indent + 6 >= indent);
    const level = [next, label === "(i)" || label === "i." ? -1 : sibling, outer, bulleted].find((at) => at >= 0);
    open.length = Math.min(level ?? open.length, 5);
    open.push({ label, indent });
  }
  return label ? open.length - 1 : open.length;
}

export interface PassageOptions {
  /** Keeps each line of the source as a line, and joins none to another. */
  literal?: boolean;
}

/** In points, and the most steps that leave a paragraph room. */
const INDENT = { step: 28, most: 4 };

function labelOf(words: readonly SourceWord[]): string | undefined {
  // An asterisk at the start of a line is a note's mark. Bullets have been read as such already.
  const text = spelled(words.slice(0, 1));
  return words.length > 1 && words[1]?.join !== "none" && labelAt(text) === text && !/^[*+-]$/.test(text)
    ? text
    : undefined;
}

/** The notes that end a sheet become its footnotes. A note with other text below it stays where it stands. */
function makeFootnotes(passages: Passage[]): void {
  const marks = wordsInOrder(passages).filter(({ style }) => style?.superscript);
  const taken = new Set(passages.map((passage) => passage.kind === "paragraph" && passage.footnote));
  for (const passage of passages.toReversed()) {
    if (passage.kind !== "paragraph") return;
    if (passage.footnote !== undefined) continue;
    const [mark, first, ...rest] = passage.words;
    if (!mark || !first || !marks.includes(mark) || taken.has(mark.text) || !/^[^\]\s{}]{1,4}$/.test(mark.text)) return;
    if (!marks.some((other) => other !== mark && other.text === mark.text)) return;
    taken.add(mark.text);
    first.join = undefined;
    Object.assign(passage, { footnote: mark.text, mark, words: [first, ...rest], small: false, align: undefined });
  }
}

/** Lines to headings, paragraphs, list items and tables. The lines and their words stay as they are. */
export function passagesOf(
  body: readonly Line[],
  review: ReviewItem[],
  { literal = false }: PassageOptions = {},
): Passage[] {
  const copies = body.map((line) => ({
    ...line,
    cells: line.cells.map((cell) => ({ ...cell, words: cell.words.map((word) => ({ ...word })) })),
  }));
  const lines = wholeLines(copies, literal);
  const margin = Math.min(
    ...lines.flatMap(({ row, footnote, indent, centered, flushRight }) =>
      row === "grid" || footnote || centered || flushRight ? [] : indent,
    ),
  );
  const open: OpenItem[] = [];
  const groups = groupsOf(lines);
  const passages = groups.map((own, at): Passage => {
    review.push(...doubtsOn(own, groups[at + 1]?.[0]));
    if (own.some((each) => filledCells(each).length > 1)) return tableOf(own, literal);
    const [line] = own as [Line];
    const { place, footnote, close } = line;
    const words = wordsOfLine(line);
    const label = footnote || (literal && line.runsOn) ? undefined : labelOf(words);
    const align = line.centered ? "center" : line.flushRight ? "right" : undefined;
    if (isRule(line)) return { kind: "rule", words: [], place };
    if (isHeading(line) && !(literal && (line.runsOn || groups[at + 1]?.[0]?.runsOn))) {
      open.length = 0;
      return { kind: "heading", words, place, align };
    }
    if (align && !label) return { kind: "paragraph", words, place, footnote, align, labelled: false, depth: 0 };
    const depth = depthOf(open, label, line.indent);
    const steps = Math.floor(((open[0]?.indent ?? line.indent) - margin) / INDENT.step + 0.35);
    const indent = Math.max(Math.min(steps, INDENT.most - depth), 0);
    const small = line.small && !label && !footnote;
    return {
      kind: "paragraph",
      words,
      place,
      footnote,
      mark: footnote === undefined ? undefined : { text: footnote, fragments: line.fragments?.slice(0, 1) },
      small,
      close: literal && close,
      labelled: label !== undefined,
      depth,
      indent,
    };
  });
  if (!literal) makeFootnotes(passages);
  return passages;
}

/** In the order in which the sheet prints them, which has its footnotes last. */
export function wordsInOrder(passages: readonly Passage[]): SourceWord[] {
  const isNote = (passage: Passage): number => Number(passage.kind === "paragraph" && passage.footnote !== undefined);
  return passages
    .toSorted((a, b) => isNote(a) - isNote(b))
    .flatMap((passage) => {
      if (passage.kind === "table") return rowsIn(passage).flatMap(({ cells }) => cells.flat());
      return passage.kind === "paragraph" && passage.mark ? [passage.mark, ...passage.words] : passage.words;
    });
}
