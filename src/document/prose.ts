import { columnHeadings } from "./cells.ts";
import type { Block, Word } from "./model.ts";
import { isOffLine, plainText } from "./words.ts";

/** A paragraph or a cell as one string to search, with the way back to its words. */
export interface Prose {
  text: string;
  words: Word[];
  /** Where each word starts in the text. */
  starts: number[];
  /** For a cell: the label of its row, then the heading of its column. */
  headings: string;
}

export function proseOf(run: readonly Word[], headings = ""): Prose {
  const prose: Prose = { text: "", words: [], starts: [], headings };
  for (const word of run) {
    if (word.text === "" || word.picture || isOffLine(word)) continue;
    if (prose.text !== "" && word.join !== "none") prose.text += " ";
    prose.words.push(word);
    prose.starts.push(prose.text.length);
    prose.text += word.text.replaceAll("\u00A0", " ");
  }
  return prose;
}

export function proseIn(blocks: readonly Block[]): Prose[] {
  return blocks.flatMap((block) => {
    if ("words" in block) return [proseOf(block.words)];
    if (block.kind !== "table") return [];
    const header = (block.header?.cells ?? []).map((cell) => proseOf(cell));
    const headings = columnHeadings(block).map((over) => over.map((cell) => proseOf(cell).text).join(" "));
    const cells = block.rows.flatMap(({ cells }) => {
      const label = plainText(cells[0] ?? []);
      return cells.map((cell, at) => proseOf(cell, at === 0 ? "" : `${label} ${headings[at] ?? ""}`));
    });
    return [...header, ...cells];
  });
}

/** The word that holds a character of the text. */
export function wordAt({ words, starts }: Prose, offset: number): Word | undefined {
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if ((starts[middle] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return words[low];
}

const SENTENCE_END = /(?<!\b(?:Nos?|Inc|Co|Corp|Sch|[A-Z]))[.!?]["”’)]* (?=["“(]?\p{Lu})/u;
/** No sentence bears on a word further away than this. */
const REACH = 400;

export function sentencesOf(text: string): string[] {
  return text.split(SENTENCE_END);
}

/** What its sentence says before a stretch of the text, and after it. */
export function sentenceAround({ text, headings }: Prose, start: number, end: number): [before: string, after: string] {
  // The capital stands for the stretch, so that a sentence which ends just before it is seen to end.
  const before = sentencesOf(`${text.slice(Math.max(start - REACH, 0), start)}X`).at(-1) ?? "X";
  return [`${headings} ${before.slice(0, -1)}`.trimStart(), sentencesOf(text.slice(end, end + REACH))[0] ?? ""];
}
