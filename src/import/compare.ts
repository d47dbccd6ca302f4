import { diffArrays } from "diff";
import type { Block, Word } from "../document/model.ts";
import { runsOf } from "../document/words.ts";
import { type Line, type SourceWord, spelled, wordsOfLine } from "../files/source/lines.ts";
import type { Piece } from "../files/source/pdf/page.ts";

export interface Tally {
  /** In the source's text, and how many of them have a digit. */
  words: number;
  figures: number;
  /** What the source has and the sheet would not print, and the reverse. */
  missing: string[];
  added: string[];
}

/** Words as they count here: without old symbols and change bars, and however a line was broken or a minus typed. */
function wordsOf(text: string): string[] {
  const plain = text
    .replace(/\([A-Zl]\)/g, " ")
    .replace(/−/g, "-")
    .replace(/[⁰¹²³⁴-⁹]+|\*+/g, " $& ")
    .replace(/(?<=[\p{L}\d]-)/gu, " ");
  return plain.split(/\s+/).filter((word) => !/^[|│]*$/.test(word));
}

function without(all: readonly string[], others: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const word of others) counts.set(word, (counts.get(word) ?? 0) + 1);
  return all.filter((word) => (counts.set(word, (counts.get(word) ?? 0) - 1).get(word) ?? 0) < 0);
}

/** Where a sheet was split, a table's header and a footnote may stand on two pages, and count once. */
function runsOver(pages: readonly Block[][]): Word[][] {
  const notes = new Map<string, Word[]>();
  let above: Block | undefined;
  const runs = pages.flatMap((blocks) =>
    blocks.flatMap((block, at) => {
      if (block.kind === "footnote") {
        notes.set(spelled([block.label, ...block.words]), block.words);
        return [];
      }
      const repeated = at === 0 && block.kind === "table" && headerOf(block) === headerOf(above);
      above = block;
      return runsOf(repeated ? { ...block, header: undefined } : block);
    }),
  );
  return [...runs, ...notes.values()];
}

function headerOf(block: Block | undefined): string | undefined {
  return block?.kind === "table" ? block.header?.cells.map(spelled).join("\t") : undefined;
}

/** Every word must be printed as often as the source has it, and the figures in the same order. */
export function compareText(source: readonly string[], pages: readonly Block[][]): Tally {
  const runs = runsOver(pages);
  const [before, after] = [wordsOf(source.join(" ")), wordsOf(runs.map(spelled).join(" "))];
  const [missing, added] = [without(before, after), without(after, before)];
  const [old = [], fresh = []] = [before, after].map((words) => words.filter((word) => /\d/.test(word)));
  if (missing.length + added.length === 0) {
    for (const { value, added: gained, removed } of diffArrays(old, fresh))
      if (gained || removed) (gained ? added : missing).push(...value);
  }
  return { words: before.length, figures: old.length, missing, added };
}

/** One way in which a sheet would not print what its source shows. */
export interface Difference {
  kind: "missing" | "added" | "order" | "space" | "row" | "column";
  /** The words concerned. */
  text: string;
}

function differencesOf({ missing, added }: Tally): Difference[] {
  return [
    ...missing.map((text): Difference => ({ kind: "missing", text })),
    ...added.map((text): Difference => ({ kind: "added", text })),
  ];
}

/** Holds a finished sheet against the pieces of its page's body. `source` is in the order in which its markup was written. */
export function differencesFromPage(
  blocks: readonly Block[],
  source: readonly SourceWord[],
  pieces: readonly Piece[],
): Difference[] {
  const read = new Set(source.flatMap((word) => word.pieces ?? []));
  const lost = pieces.filter((piece) => !read.has(piece) && /[\p{L}\d]/u.test(piece.text)).map(({ text }) => text);
  const tally = compareText([spelled(source)], [[...blocks]]);
  return differencesOf({ ...tally, missing: [...lost, ...tally.missing] });
}

/** Holds a finished sheet, with any that its overflow went on to, against the lines of a Word or text file. */
export function differencesFromLines(pages: readonly Block[][], lines: readonly Line[]): Difference[] {
  return differencesOf(
    compareText(
      lines.map((line) => spelled(wordsOfLine(line))),
      pages,
    ),
  );
}
