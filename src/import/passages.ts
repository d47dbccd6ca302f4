import { followsLabel } from "../core/numbering.ts";
import { isBullet, labelAt } from "../document/markup/lists.ts";
import {
  filledCells,
  type Line,
  type SourcePlace,
  type SourceWord,
  spelled,
  textOfLine,
  wordsOfLine,
} from "../files/source/lines.ts";
import { hasMoney } from "../files/source/phrases.ts";
import type { ReviewItem } from "../files/source/review.ts";
import { gridOf } from "./columns.ts";
import { doubtsOn } from "./doubts.ts";
import { isHeading, wholeLines } from "./lines.ts";

export interface SourceRow {
  cells: SourceWord[][];
  place: SourcePlace;
}

/** A sheet's text in the forms that its markup has. `depth` counts the list items that it stands under. */
export type Passage =
  | { kind: "heading"; words: SourceWord[]; place: SourcePlace }
  | {
      kind: "paragraph";
      words: SourceWord[];
      place: SourcePlace;
      depth: number;
      labelled: boolean;
      small?: boolean;
      footnote?: string;
    }
  | { kind: "table"; header?: SourceRow; rows: SourceRow[] };

function tableOf(lines: readonly Line[]): Passage {
  const rows: SourceRow[] = [];
  for (const [at, cells] of gridOf(lines).entries()) {
    const { place, row } = lines[at] as Line;
    const above = rows.at(-1);
    // By position, the second line of a cell is a row: one without figures, that goes on in small letters.
    const texts = cells.map(spelled);
    const wrapped =
      row !== "grid" &&
      row !== "tabs" &&
      texts.some((text) => /^\p{Ll}/u.test(text)) &&
      texts.every((text, column) => text === "" || (!/\d/.test(text) && above?.cells[column]?.length));
    if (above && wrapped) above.cells = above.cells.map((words, column) => [...words, ...(cells[column] ?? [])]);
    else rows.push({ cells, place });
  }
  const [first, ...rest] = rows as [SourceRow];
  const hasFigure = ({ cells }: SourceRow): boolean =>
    cells.some((words) => /^[-−($]*\.?\d/.test(spelled(words)) || hasMoney(spelled(words)));
  const words = first.cells.flat();
  const marked = lines[0]?.heading || words.every(({ style }) => style?.bold || style?.underline);
  const headed =
    rest.length > 0 &&
    first.cells.slice(1).some((cell) => cell.length > 0) &&
    (marked || (!hasFigure(first) && rest.some(hasFigure)));
  return headed ? { kind: "table", header: first, rows: rest } : { kind: "table", rows };
}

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
  /** Keeps each line of the source as a line, and infers nothing from its wording. */
  literal?: boolean;
}

/** Lines to headings, paragraphs, list items and tables. The lines and their words stay as they are. */
export function passagesOf(body: readonly Line[], review: ReviewItem[], { literal }: PassageOptions = {}): Passage[] {
  const copies = body.map((line) => ({
    ...line,
    cells: line.cells.map((cell) => ({ ...cell, words: cell.words.map((word) => ({ ...word })) })),
  }));
  const lines = literal ? copies : wholeLines(copies);
  const passages: Passage[] = [];
  const open: OpenItem[] = [];
  const isCaption = (line: Line | undefined): boolean =>
    line !== undefined &&
    !line.row &&
    !line.footnote &&
    wordsOfLine(line).length < 9 &&
    !isHeading(line) &&
    !/\.$/.test(textOfLine(line)) &&
    !labelAt(textOfLine(line));
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at] as Line;
    const { place, footnote, row } = line;
    let end = at;
    // A short line between two rows is a row too, such as the label over a charge's blocks.
    while (
      row &&
      (lines[end + 1]?.row === row ||
        (isCaption(lines[end + 1]) &&
          (lines[end + 2]?.row === row || (isCaption(lines[end + 2]) && lines[end + 3]?.row === row))))
    ) {
      if (lines[end + 1]?.heading && !lines[end]?.heading) break;
      end++;
    }
    const own = lines.slice(at, end + 1);
    review.push(...doubtsOn(own, lines[end + 1]));
    at = end;
    const words = wordsOfLine(line);
    if (row && own.some((each) => filledCells(each).length > 1)) passages.push(tableOf(own));
    else if (row)
      for (const each of own)
        passages.push({ kind: "paragraph", words: wordsOfLine(each), place: each.place, depth: 0, labelled: false });
    else if (isHeading(line)) {
      open.length = 0;
      passages.push({ kind: "heading", words, place });
    } else {
      // An asterisk at the start of a line is a note's mark. Bullets have been read as such already.
      const text = spelled(words.slice(0, 1));
      const label =
        !footnote && words.length > 1 && words[1]?.join !== "none" && labelAt(text) === text && !/^[*+-]$/.test(text)
          ? text
          : undefined;
      passages.push({
        kind: "paragraph",
        words,
        place,
        footnote,
        small: line.small && !label && !footnote,
        labelled: label !== undefined,
        depth: depthOf(open, label, line.indent),
      });
    }
  }
  return passages;
}

/** In the order in which the sheet prints them, which has its footnotes last. */
export function wordsInOrder(passages: readonly Passage[]): SourceWord[] {
  const isNote = (passage: Passage): number => Number(passage.kind === "paragraph" && passage.footnote !== undefined);
  return passages
    .toSorted((a, b) => isNote(a) - isNote(b))
    .flatMap((passage) =>
      passage.kind === "table"
        ? [passage.header ?? [], passage.rows].flat().flatMap(({ cells }) => cells.flat())
        : passage.words,
    );
}
