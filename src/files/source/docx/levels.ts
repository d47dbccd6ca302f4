import { isFigure } from "../amounts.ts";
import { type Line, type SourceWord, textOfLine } from "../lines.ts";
import type { Item } from "./reading.ts";

/** Notes on each fragment of a cell how far down it stands, and gives the height of them all, in points. */
export function stacked(items: readonly Item[]): number {
  let height = 0;
  for (const item of items) {
    if (item.kind !== "height") continue;
    for (const [fragment, top] of item.tops) fragment.top = height + top;
    height += item.height;
  }
  return height;
}

export interface LevelledCell {
  lines: readonly Line[];
  words: SourceWord[];
  height: number;
  /** Its text stands at the foot of the row. */
  bottom: boolean;
}

/** Half a line. */
const LEVEL = 6;

function topIn(cells: readonly LevelledCell[]): (cell: LevelledCell, word: SourceWord) => number {
  const whole = Math.max(...cells.map(({ height }) => height));
  return ({ height, bottom }, { fragments }) => (fragments?.[0]?.top ?? 0) + (bottom ? whole - height : 0);
}

/** A table in a header or footer only places its words. Gives those of each cell for each line across the page. */
export function linesByLevel(cells: readonly LevelledCell[]): SourceWord[][][] {
  const topOf = topIn(cells);
  const levels: number[] = [];
  const placed = cells.map((cell) => {
    // A paragraph that only wraps is one line still, since its width is not kept.
    let top = 0;
    return cell.words.map((word, at) => {
      if (at === 0 || word.join === "break") top = Math.max(topOf(cell, word), at === 0 ? 0 : top + LEVEL);
      return { word: word.join === "break" ? { ...word, join: undefined } : word, top };
    });
  });
  for (const { top } of placed.flat().sort((a, b) => a.top - b.top))
    if (top >= (levels.at(-1) ?? -Infinity) + LEVEL) levels.push(top);
  return levels.map((level) =>
    placed.map((own) => own.flatMap(({ word, top }) => (top >= level && top < level + LEVEL ? word : []))),
  );
}

/**
 * A cell may hold several labels, with a figure moved down to stand beside one of them. Gives the words of each cell
 * for each row that the page then shows.
 */
export function rowsByLevel(cells: readonly LevelledCell[]): SourceWord[][][] {
  const topOf = topIn(cells);
  const [label, ...others] = cells.filter(({ words }) => words.length > 0);
  const figures = others.filter(({ lines }) => lines.every((line) => isFigure(textOfLine(line))));
  const tops = figures.flatMap((cell) =>
    cell.words.filter(({ join }, at) => at === 0 || join === "break").map((word) => topOf(cell, word)),
  );
  // A label starts a line with a capital or a digit. Any other line is the rest of the one above.
  const starts = (label?.words ?? []).flatMap((word, at, all) => {
    const [top, above] = [word, all[at - 1] ?? word].map((each) => topOf(label as LevelledCell, each)) as [
      number,
      number,
    ];
    return top > above && /^[\p{Lu}\d]/u.test(word.text) && (word.join === "break" || !label?.bottom) ? top : [];
  });
  const wrapsOnly = figures.every(({ bottom }) => bottom) && label?.lines.length === 1;
  const cuts = [
    ...new Set(wrapsOnly ? [] : tops.flatMap((top) => starts.findLast((start) => start < top + LEVEL) ?? [])),
  ];
  const rowOf = (cell: LevelledCell, word: SourceWord): number =>
    cuts.filter((cut) => cut < topOf(cell, word) + LEVEL).length;
  return [0, ...cuts].map((_, row) => cells.map((cell) => cell.words.filter((word) => rowOf(cell, word) === row)));
}
