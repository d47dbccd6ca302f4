import type { Box } from "../ink.ts";
import { widthOf } from "../layout/fonts.ts";
import type { FiledLayout, FiledWord, Slot } from "./layout.ts";
import { stretchOf } from "./replace.ts";
import { boxOf, type Placed, roomOf } from "./room.ts";

const LEADING = 1.15;
const HIGHEST = 12;
/** The shares of the designation's size at which its cancel line is tried. */
const SIZES = [1, 0.85, 0.7];

const meets = (a: Box, b: Box): boolean => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];

function lowered(phrase: Placed, by: number): Placed {
  return { ...phrase, words: phrase.words.map((word) => ({ ...word, y: word.y + by })) };
}

function lineBeside(
  above: readonly Placed[],
  text: string,
  share: number,
  side: "over" | "under",
  frame: readonly Placed[],
  layout: FiledLayout,
): Placed {
  const [{ zone, anchor }, words] = [above.at(-1) as Placed, above.flatMap((phrase) => phrase.words)];
  const [box, model] = [boxOf({ words }), words[0] as FiledWord];
  const size = model.size * share;
  const heights = words.map((word) => word.y);
  const y = side === "under" ? Math.max(...heights) + size * LEADING : Math.min(...heights) - model.size * LEADING;
  const [, right] = roomOf(
    box,
    frame.filter((other) => !above.includes(other)),
    layout,
  );
  const width = widthOf(text, model.face, size) * stretchOf(model);
  const wanted = box[0] + (box[2] - box[0] - width) * { left: 0, center: 0.5, right: 1 }[anchor];
  const x = Math.max(Math.min(wanted, Math.max(Math.min(right, layout.area[2]), box[2]) - width), HIGHEST);
  return { zone, anchor, words: [{ ...model, text, size, width, x, y }], placed: new Map() };
}

/**
 * A header with one more line over or under some of its words. Where that room is taken, the lines below move down, or else
 * those above move up, whichever is free and moves fewer words.
 */
export function withAddedLine(
  frame: readonly Placed[],
  { under, over }: Pick<Slot, "under" | "over">,
  text: string,
  layout: FiledLayout,
): Placed[] | undefined {
  const above = frame.filter(({ placed }) => (under ?? over)?.some((word) => placed.has(word)));
  const textTop = Math.min(...layout.phrases.flatMap((phrase) => (phrase.zone === "body" ? boxOf(phrase)[1] - 3 : [])));
  if (above.length === 0) return undefined;
  for (const share of SIZES) {
    const line = lineBeside(above, text, share, under ? "under" : "over", frame, layout);
    const [box, step] = [boxOf(line), (line.words[0]?.size ?? 0) * LEADING];
    const [top, bottom] =
      line.zone === "header"
        ? [HIGHEST, Math.max(layout.area[1], Math.min(textTop, layout.area[1] + 2 * step))]
        : [layout.area[3], layout.paper.height - HIGHEST];
    const column = frame.filter(
      (phrase) =>
        phrase.zone === line.zone && (above.includes(phrase) || meets(boxOf(phrase), [box[0], 0, box[2], Infinity])),
    );
    const isLower = (phrase: Placed): boolean => !above.includes(phrase) && boxOf(phrase)[3] > box[1];
    const ways = [
      { moving: [], by: 0, line },
      { moving: column.filter(isLower), by: step, line },
      { moving: column.filter((phrase) => !isLower(phrase)), by: -step, line: lowered(line, -step) },
    ].sort((a, b) => a.moving.flatMap(({ words }) => words).length - b.moving.flatMap(({ words }) => words).length);
    for (const { moving, by, line: added } of under ? ways : ways.slice(0, 1)) {
      const [fixed, shifted] = [
        frame.filter((phrase) => !moving.includes(phrase)),
        [...moving.map((phrase) => lowered(phrase, by)), added],
      ];
      const taken = [...fixed.map(boxOf), ...layout.rules];
      const free = (each: Box): boolean =>
        each[1] >= top && each[3] <= bottom && !taken.some((other) => meets(each, other));
      // No line is put on the far side of the rule that closes the header.
      const crosses =
        by >= 0 && layout.rules.some((rule) => meets(rule, [box[0], box[1] - step / 2, box[2], box[3] + by]));
      if (shifted.map(boxOf).every(free) && !(under && crosses))
        return [...fixed, ...shifted].sort(
          (a, b) => Math.round((boxOf(a)[3] - boxOf(b)[3]) / 3) || boxOf(a)[0] - boxOf(b)[0],
        );
    }
  }
  return undefined;
}
