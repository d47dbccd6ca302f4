import type { Place } from "../core/finding.ts";
import type { Block, Heading, Paragraph, Part, Row, Style, Word } from "./model.ts";

/** Plain text as words. Nothing in it is markup. */
export function words(text: string, style?: Style, place?: Place): Word[] {
  return text.split(/[ \t\n]+/).flatMap((each) => (each === "" ? [] : [{ text: each, style, place }]));
}

export function paragraph(content: string | Word[], more: Partial<Paragraph> = {}): Paragraph {
  return { kind: "paragraph", words: typeof content === "string" ? words(content) : content, depth: 0, ...more };
}

export function heading(level: number, text: string): Heading {
  return { kind: "heading", level, words: words(text) };
}

export function row(...cells: (string | Word[])[]): Row {
  return { cells: cells.map((cell) => (typeof cell === "string" ? words(cell) : cell)) };
}

/** Words as they read, on one line. */
export function plainText(list: readonly Word[]): string {
  let text = "";
  for (const word of list)
    if (word.text !== "") text += text === "" || word.join === "none" ? word.text : ` ${word.text}`;
  return text;
}

/** The blank line that only carries the symbol of something removed. It is no part of what a sheet says. */
export function isBlankRun(run: readonly Word[]): boolean {
  return run.length > 0 && run.every((word) => word.text === "");
}

export function rowsOf(block: Block): Row[] {
  return block.kind !== "table" ? [] : block.header ? [block.header, ...block.rows] : block.rows;
}

/** Each run of words in a block: its label, its text, its cells. */
export function runsOf(block: Block): Word[][] {
  if (!("words" in block)) return rowsOf(block).flatMap((each) => each.cells);
  return "label" in block && block.label ? [[block.label], block.words] : [block.words];
}

export function wordsIn(blocks: readonly Block[]): Word[] {
  const all: Word[] = [];
  for (const block of blocks) for (const run of runsOf(block)) for (const word of run) all.push(word);
  return all;
}

/** One line for each paragraph or table row, with tabs between cells. */
export function textOfBlocks(blocks: readonly Block[]): string {
  const linesOf = (block: Block): string[] =>
    block.kind === "table"
      ? rowsOf(block).map(({ cells }) => cells.map(plainText).join("\t"))
      : [plainText(wordsIn([block]))];
  return blocks
    .flatMap(linesOf)
    .filter((line) => line.trim() !== "")
    .join("\n");
}

export function blocksOf(part: Part): Block[] {
  return part.kind === "flow"
    ? part.blocks
    : [...part.header, ...part.title, ...part.body, ...part.notes, ...part.footer];
}

/** A copy of the blocks with each word replaced. */
export function mapWords(blocks: readonly Block[], change: (word: Word) => Word): Block[] {
  const mapRow = (each: Row): Row => ({ ...each, cells: each.cells.map((cell) => cell.map(change)) });
  return blocks.map((block): Block => {
    if (block.kind === "table")
      return { ...block, header: block.header && mapRow(block.header), rows: block.rows.map(mapRow) };
    if (!("words" in block)) return block;
    if (block.kind === "heading" || !block.label) return { ...block, words: block.words.map(change) };
    return { ...block, label: change(block.label), words: block.words.map(change) };
  });
}

export function styleKey(style: Style | undefined): string {
  if (!style) return "";
  const script = (style.superscript ? "s" : "") + (style.raised ? "r" : "") + (style.lowered ? "l" : "");
  return (style.bold ? "b" : "") + (style.italic ? "i" : "") + (style.underline ? "u" : "") + script;
}

/** A footnote's mark, an exponent or an index, whose digits are no part of the figure before it. */
export function isOffLine({ style }: Word): boolean {
  return Boolean(style?.superscript || style?.raised || style?.lowered);
}

/** The symbols beside some words, each once, in the given order. */
export function symbolsOf(list: readonly Word[], order: readonly string[]): string[] {
  return order.filter((symbol) => list.some((word) => word.marks?.some((mark) => mark.symbol === symbol)));
}
