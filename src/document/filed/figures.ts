import type { FigureBox } from "../ink.ts";
import type { FiledLayout, FiledWord } from "./layout.ts";
import { rightOf } from "./layout.ts";
import type { PrintedToken } from "./tokens.ts";

/** Where the named figures of a text stand in its filed layout. `placed` gives a filed word's place on this page. */
export function filedFigures(
  tokens: readonly PrintedToken[],
  layout: FiledLayout,
  placed: (word: FiledWord) => FiledWord | undefined,
): FigureBox[] {
  return tokens.flatMap(({ words }, at) => {
    const named = words.flatMap(({ text, figure }) => (figure ? [{ text, name: figure.name }] : []));
    const drawn = named.length > 0 ? (layout.tokens[at]?.words.flatMap((word) => placed(word) ?? []) ?? []) : [];
    const [first] = drawn;
    if (!first) return [];
    const right = Math.max(...drawn.filter(({ y }) => Math.abs(y - first.y) < first.size / 2).map(rightOf));
    const dx = (right - first.x) / named.length;
    return named.map((each, index) => ({
      ...each,
      x: first.x + dx * index,
      y: first.y - first.size * 0.9,
      dx,
      dy: first.size * 1.15,
    }));
  });
}
