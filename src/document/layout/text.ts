import { type Face, type Family, type Ink, stroke, type Tag, type TextInk } from "../ink.ts";
import type { Align, Edit, PlacedPicture, Word } from "../model.ts";
import { isOffLine, plainText } from "../words.ts";
import { faceOf, runsByFace, widthOf } from "./fonts.ts";
import type { Line } from "./line.ts";

export interface Type {
  size: number;
  family?: Family;
  bold?: boolean;
  tag?: Tag;
}

const LEADING = 1.18;
const SUPERSCRIPT = 0.7;
/** Sums of widths differ in their last bits by the order of adding. */
const SLACK = 0.001;

export function lineHeight(size: number): number {
  return size * LEADING;
}

export function emptyLine(size: number): Line {
  return { ink: [], height: lineHeight(size), baseline: size * 0.92, words: [], space: 0 };
}

function sizeOf(word: Word, type: Type): number {
  return isOffLine(word) ? type.size * SUPERSCRIPT : type.size;
}

function wordWidth(word: Word, type: Type): number {
  return word.picture?.width ?? widthOf(word.text, faceOf(word.style, type.bold, type.family), sizeOf(word, type));
}

/** All four faces of a family have the same space. */
function gapBefore(word: Word, type: Type): number {
  return word.join === "none" ? 0 : widthOf(" ", faceOf(undefined, false, type.family), type.size);
}

export function runWidth(words: readonly Word[], type: Type): number {
  return words.reduce((width, word, at) => width + wordWidth(word, type) + (at === 0 ? 0 : gapBefore(word, type)), 0);
}

/** The widest line when text is broken wherever it can be, or only where it must be. */
export function extentOf(words: readonly Word[], type: Type, extent: "least" | "most"): number {
  let [widest, width] = [0, 0];
  for (const word of words) {
    const breaks = width === 0 || word.join === "break" || (extent === "least" && word.join !== "none");
    width = (breaks ? 0 : width + gapBefore(word, type)) + wordWidth(word, type);
    widest = Math.max(widest, width);
  }
  return widest;
}

/** Fills each line in turn. Words with no space between them stay together. */
function breakLines(words: readonly Word[], width: number, type: Type): Word[][] {
  const lines: Word[][] = [];
  let used = 0;
  for (let at = 0; at < words.length; ) {
    const first = words[at] as Word;
    let end = at + 1;
    let needed = wordWidth(first, type);
    for (; words[end]?.join === "none"; end++) needed += wordWidth(words[end] as Word, type);
    const gap = gapBefore(first, type);
    let line = lines.at(-1);
    if (!line || first.join === "break" || used + gap + needed > width + SLACK) {
      line = [];
      lines.push(line);
      used = -gap;
    }
    used += gap + needed;
    for (; at < end; at++) line.push(words[at] as Word);
  }
  return lines;
}

/** Heights above the baseline, in ems, of the lines that mark an edit. A move has two, so it shows in black and white. */
const EDIT_LINES: Record<Edit, readonly number[]> = {
  inserted: [-0.14],
  deleted: [0.28],
  "moved-in": [-0.1, -0.22],
  "moved-out": [0.2, 0.36],
};

function linesThrough(word: Word): readonly number[] | undefined {
  return word.edit ? EDIT_LINES[word.edit] : word.style?.underline ? EDIT_LINES.inserted : undefined;
}

/** A screen reader cannot see those lines, so it is told. */
const EDIT_NAMES: Record<Edit, string> = {
  inserted: "added",
  deleted: "deleted",
  "moved-in": "moved here",
  "moved-out": "moved away",
};

/** The tag of each word: words in a row with one edit share one, which says what became of them. */
function tagsOf(words: readonly Word[], parent: Tag | undefined): (Tag | undefined)[] {
  const tags: (Tag | undefined)[] = [];
  for (let start = 0, end = 1; start < words.length; start = end++) {
    const { edit, picture } = words[start] as Word;
    while (!picture && words[end] && words[end]?.edit === edit && !words[end]?.picture) end++;
    const said = picture?.description ?? (edit && plainText(words.slice(start, end)));
    const description = edit ? `(${EDIT_NAMES[edit]}: ${said})` : said;
    const tag = parent && description ? { role: picture ? "Figure" : "Span", parent, description } : parent;
    while (tags.length < end) tags.push(tag);
  }
  return tags;
}

/** A picture stands on the baseline. One that goes is crossed out. */
function pictureInk({ edit }: Word, picture: PlacedPicture, x: number, baseline: number, tag: Tag | undefined): Ink[] {
  const { width: dx, height: dy } = picture;
  const gone = edit === "deleted" || edit === "moved-out";
  const cross = gone ? [stroke(x, baseline - dy, dx, dy, 1.5), stroke(x, baseline, dx, -dy, 1.5)] : [];
  return [{ kind: "picture", x, y: baseline - dy, dx, dy, picture, tag }, ...cross];
}

/** One line of words from `left`. Neighbours of one face become one piece of text, so that a search finds phrases. */
export function setWords(words: Word[], left: number, type: Type): Line {
  const line = emptyLine(type.size);
  line.words = words;
  line.tag = type.tag;
  const taller = words.reduce((most, { picture }) => Math.max(most, (picture?.height ?? 0) - line.baseline), 0);
  line.baseline += taller;
  line.height += taller;
  const tags = tagsOf(words, type.tag);
  const strokes: Ink[] = [];
  let x = left;
  let piece: TextInk | undefined;
  let above: readonly number[] | undefined;
  for (const [at, word] of words.entries()) {
    const gap = at === 0 ? 0 : gapBefore(word, type);
    const face: Face = faceOf(word.style, type.bold, type.family);
    const [size, tag] = [sizeOf(word, type), tags[at]];
    const y = line.baseline - type.size * (word.style?.lowered ? -0.14 : isOffLine(word) ? 0.33 : 0);
    if (piece && gap > 0) piece.text += " ";
    // The signs have a wider space than the text.
    if (word.picture || (piece?.face === "signs" && gap > 0)) piece = undefined;
    if (word.picture) line.ink.push(...pictureInk(word, word.picture, x + gap, line.baseline, tag));
    let from = x + gap;
    for (const run of word.picture ? [] : runsByFace(word.text, face)) {
      if (piece?.face === run.face && piece.size === size && piece.y === y && piece.tag === tag) piece.text += run.text;
      else if (run.text !== "") {
        piece = { kind: "text", x: from, y, ...run, size, tag };
        line.ink.push(piece);
      }
      if (run.text !== word.text) from += widthOf(run.text, run.face, size);
    }
    if (word.figure && piece) {
      const figure = { name: word.figure.name, text: word.text, from: x + gap - piece.x, dx: wordWidth(word, type) };
      piece.figures = [...(piece.figures ?? []), figure];
    }
    const through = linesThrough(word);
    const start = through === above ? x : x + gap;
    x += gap + wordWidth(word, type);
    for (const height of through ?? []) strokes.push(stroke(start, line.baseline - height * type.size, x - start, 0));
    above = through;
  }
  line.ink.push(...strokes);
  return line;
}

export function setText(words: readonly Word[], left: number, width: number, align: Align, type: Type): Line[] {
  return breakLines(words, width, type).map((each) => {
    const spare = align === "left" && each.length > 1 && each[1]?.join !== "none" ? 0 : width - runWidth(each, type);
    const line = setWords(each, left + Math.max(spare, 0) * { left: 0, center: 0.5, right: 1 }[align], type);
    if (spare < -SLACK) line.tooWide = true;
    return line;
  });
}
