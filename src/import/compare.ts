import { diffArrays } from "diff";
import type { Block, Word } from "../document/model.ts";
import { runsOf } from "../document/words.ts";
import { type Line, type SourceWord, spelled } from "../files/source/lines.ts";
import type { Piece } from "../files/source/pdf/page.ts";
import { differencesInFile } from "./compare/file.ts";
import { differencesInPlace } from "./compare/page.ts";
import { type Difference, pairing } from "./compare/spots.ts";

export type { Difference };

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

/** Holds a finished sheet against the pieces of its page's body. `source` is in the order in which its markup was written. */
export function differencesFromPage(
  blocks: readonly Block[],
  source: readonly SourceWord[],
  pieces: readonly Piece[],
): Difference[] {
  const { differences, spots } = pairing(
    blocks,
    source.flatMap((word) => word.pieces ?? []),
    pieces,
  );
  return [...differences, ...differencesInPlace(spots, pieces)];
}

/** Where a sheet was split, a table's header and a footnote may stand on two pages, and count once. */
function asOneSheet(pages: readonly Block[][]): Block[] {
  const blocks: Block[] = [];
  const notes = new Map<string, Block>();
  for (const page of pages) {
    for (const [at, block] of page.entries()) {
      const above = blocks.at(-1);
      if (block.kind === "footnote") notes.set(block.label.text, block);
      else if (
        at === 0 &&
        block.kind === "table" &&
        above?.kind === "table" &&
        block.header &&
        headerOf(block) === headerOf(above)
      )
        blocks[blocks.length - 1] = {
          ...above,
          rows: [...above.rows, ...block.rows.filter(({ heading }) => !heading)],
        };
      else blocks.push(block);
    }
  }
  return [...blocks, ...notes.values()];
}

/** Holds a finished sheet, with any that its overflow went on to, against what a Word or text file holds for its lines. */
export function differencesFromLines(
  pages: readonly Block[][],
  lines: readonly Line[],
  source: readonly SourceWord[],
): Difference[] {
  const inOrder = lines.toSorted((a, b) => Number(a.footnote !== undefined) - Number(b.footnote !== undefined));
  const all = [...new Set(inOrder.flatMap(({ fragments }) => fragments ?? []))];
  const { differences, spots } = pairing(
    asOneSheet(pages),
    source.flatMap((word) => word.fragments ?? []),
    all,
  );
  return [...differences, ...differencesInFile(spots, all)];
}
