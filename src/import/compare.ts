import { diffArrays } from "diff";
import type { Block, Word } from "../document/model.ts";
import { runsOf } from "../document/words.ts";
import { spelled } from "../files/source/lines.ts";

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
