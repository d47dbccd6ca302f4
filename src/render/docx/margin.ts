import { remember } from "../../core/memo.ts";
import { PAGE_MARGIN } from "../../document/ink.ts";
import { paperOf } from "../../document/layout/furniture.ts";
import { type Line, type PlacedLine, stack } from "../../document/layout/line.ts";
import { marginInk, symbolRuns } from "../../document/layout/margin.ts";
import { lineHeight } from "../../document/layout/text.ts";
import type { Part, Word } from "../../document/model.ts";
import { anchored, barShape, type Shape, textShape } from "./drawings.ts";
import { endOf, type SetBlock, textInk } from "./measure.ts";
import type { Writer } from "./paragraph.ts";

const BAR = 0.7;

/**
 * The symbols and bars of some blocks. Each is anchored to a changed word and measured from that word's line,
 * so it stays level with the change however the text is edited.
 */
export interface Margin {
  /** The runs to put after a word. In a table, `cell` is where the cell's text starts on the page. */
  at(word: Word, cell?: number): string | undefined;
  hasBar(lines: readonly Line[]): boolean;
}

export function marginOf(blocks: readonly SetBlock[], part: Part, left: number, writer: Writer): Margin {
  const order = part.symbols ?? [];
  const lines = blocks.flatMap((each) => each.lines);
  const placed = stack(lines, 0);
  const runs = symbolRuns(lines, order).sort((a, b) => a.first - b.first || a.slot - b.slot);
  const ink = marginInk(placed, order, left, paperOf(part.look).width - PAGE_MARGIN - left, part.look);
  const symbols = ink.filter((each) => each.kind === "text");
  const starts = new Set(blocks.flatMap((each) => [each, ...each.rows].map(({ lines }) => lines[0])));
  const shapes = new Map<Word, ((shift: number) => Shape)[]>();
  const barred = new Set<Line>();

  for (const { symbol, first, last } of runs) {
    const run = placed.slice(first, last + 1);
    const [opening, closing] = symbols.splice(0, Math.min(run.length, 2));
    const [top, bottom] = [run[0], run.at(-1)] as [PlacedLine, PlacedLine];
    if (!opening) continue;
    const marked = ({ words }: Line): Word[] =>
      words.filter(({ marks }) => marks?.some((mark) => mark.symbol === symbol));
    const put = (word: Word | undefined, shape: (shift: number) => Shape): void => {
      if (word) remember(shapes, word, () => []).push(shape);
    };
    const height = (line: Line): number => lineHeight(textInk([line]).at(-1)?.size ?? opening.size);
    const letter = (line: Line) => (shift: number) => {
      const look = { style: "MarginSymbol", line: height(line) } as const;
      return textShape("Margin symbol", { ...opening, x: opening.x - shift }, 0, look, writer);
    };
    if (closing) put(marked(top.line)[0], letter(top.line));
    put(marked(bottom.line).at(-1), letter(bottom.line));

    // A bar has a piece for each paragraph or row, so that it follows them over the end of a page.
    const joints = run.length > 2 ? run.filter((each) => each === top || each === bottom || starts.has(each.line)) : [];
    joints.slice(0, -1).forEach(({ line, y }, at) => {
      const next = joints[at + 1] as PlacedLine;
      const from = at === 0 ? height(line) + 1 : 0;
      const length = next.y - y - from;
      const middle = (opening.x + endOf(opening)) / 2;
      if (length > 0)
        put(marked(line)[0], (shift) =>
          barShape("Margin bar", { x: middle - shift - BAR / 2, y: from, width: BAR, height: length }),
        );
      barred.add(line);
    });
  }
  return {
    at: (word, cell) =>
      shapes
        .get(word)
        ?.map((shape) => anchored(shape(cell ?? 0), cell === undefined ? "page" : "column", "line", writer))
        .join(""),
    hasBar: (own) => own.some((line) => barred.has(line)),
  };
}
