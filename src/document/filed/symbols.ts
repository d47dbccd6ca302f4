import { groupBy } from "../../core/memo.ts";
import type { Ink } from "../ink.ts";
import { widthOf } from "../layout/fonts.ts";
import type { PlacedLine } from "../layout/line.ts";
import { marginInk } from "../layout/margin.ts";
import type { SheetPage, Word } from "../model.ts";
import { symbolText } from "../symbols.ts";
import { type FiledLayout, type FiledWord, rightOf } from "./layout.ts";
import { boxOf, type Placed, roomOf } from "./room.ts";

/** A token that carries symbols, where it now stands. */
export interface MarkedToken {
  words: Word[];
  at: FiledWord[];
}

const HALF_SYMBOL = 7.5;
const GAP = 4;

/** Right after a figure that ends its cell, if there is room. */
function beside(
  { words, at }: MarkedToken,
  sheet: SheetPage,
  phrases: readonly Placed[],
  layout: FiledLayout,
): Ink | undefined {
  const phrase = phrases.find((each) => each.words.at(-1) === at.at(-1));
  const [model] = at;
  if (!phrase || !model || !words.some(({ figure }) => figure && figure.kind !== "date")) return undefined;
  const own = sheet.symbols.filter((symbol) =>
    words.some(({ marks }) => marks?.some((mark) => mark.symbol === symbol)),
  );
  const text = own.map((symbol) => symbolText(symbol, sheet.look)).join(" ");
  const x = rightOf(at.at(-1) ?? model) + GAP;
  const [, right] = roomOf(
    boxOf(phrase),
    phrases.filter((other) => other !== phrase),
    layout,
  );
  const { face, size, y } = model;
  return x + widthOf(text, face, size) <= right ? { kind: "text", text, x, y, face, size } : undefined;
}

/** The left edge and the width of the margin that holds a page's symbols. */
export function marginOf({ margin, paper }: FiledLayout): [left: number, width: number] {
  return [margin - HALF_SYMBOL, Math.max(paper.width - 6 - margin + HALF_SYMBOL, 2 * HALF_SYMBOL)];
}

/** A table may run almost to the paper's edge. Its symbols then shrink into what is left, and never cover a figure. */
function clearOfText(ink: readonly Ink[], phrases: readonly Placed[], { paper }: FiledLayout): readonly Ink[] {
  const texts = ink.flatMap((each) => (each.kind === "text" ? each : []));
  const level = phrases.map(boxOf).filter((box) => texts.some(({ y, size }) => y > box[1] && y - size < box[3]));
  const [edge, left] = [Math.max(...level.map((box) => box[2] + 1)), Math.min(...texts.map(({ x }) => x))];
  if (left >= edge) return ink;
  const right = Math.max(...texts.map(({ x, text, face, size }) => x + widthOf(text, face, size)));
  const scale = Math.max(Math.min((paper.width - 1 - edge) / (right - left), 1), 0.3);
  return ink.map((each) => ({
    ...each,
    x: edge + (each.x - left) * scale,
    ...(each.kind === "text" && { size: each.size * scale }),
  }));
}

/** A revision's symbols where the utility puts them: each beside its figure, or level with its line in the margin. */
export function symbolInk(
  marked: readonly MarkedToken[],
  sheet: SheetPage,
  phrases: readonly Placed[],
  layout: FiledLayout,
): Ink[] {
  const near = marked.map((token) =>
    sheet.look?.symbols === "figure" ? beside(token, sheet, phrases, layout) : undefined,
  );
  const inMargin = marked.filter((token, at) => !near[at] && token.at.length > 0);
  // The cells of one row may stand a point or two apart, and their symbols share a line.
  const heights = inMargin.map(({ at }) => at[0]?.y ?? 0);
  const lineAt = (y: number): number => heights.find((other) => Math.abs(other - y) < 3) ?? y;
  const lines = [...groupBy(inMargin, ({ at }) => lineAt(at[0]?.y ?? 0))]
    .sort(([a], [b]) => a - b)
    .map(
      ([, own]): PlacedLine => ({
        y: own[0]?.at[0]?.y ?? 0,
        line: { ink: [], height: 0, baseline: 0, space: 0, words: own.flatMap(({ words }) => words) },
      }),
    );
  const margin = marginInk(lines, sheet.symbols, ...marginOf(layout), sheet.look);
  return [...near.flatMap((ink) => ink ?? []), ...clearOfText(margin, phrases, layout)];
}
