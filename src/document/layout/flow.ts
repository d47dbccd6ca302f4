import { memoize } from "../../core/memo.ts";
import { excerpt } from "../../core/wording.ts";
import { PAGE_MARGIN, PAGE_WIDTH, type Page } from "../ink.ts";
import type { Flow } from "../model.ts";
import { words } from "../words.ts";
import { disclaimerInk } from "./furniture.ts";
import { heightOf, inkOf, type Line, stack } from "./line.ts";
import { setBlocks } from "./lines.ts";
import { marginInk } from "./margin.ts";
import { setText } from "./text.ts";

export const FLOW = {
  left: 72,
  top: 60,
  bottom: 716,
  width: 468,
  narrowWidth: 450,
  fontSize: 10.5,
  footSize: 8,
} as const;

/** The text gives up some width to margin symbols, and some height to a long disclaimer. */
export function roomOf(
  { symbols = [] }: Flow,
  disclaimerTop: number,
): { width: number; bottom: number; footTop: number } {
  const footTop = Math.min(disclaimerTop - 14, 736);
  return {
    width: symbols.length > 0 ? FLOW.narrowWidth : FLOW.width,
    bottom: Math.min(FLOW.bottom, footTop - 8),
    footTop,
  };
}

export interface FlowLayout {
  pages: Page[];
  tooWide: Line[];
}

export const layoutFlow: (flow: Flow) => FlowLayout = memoize((flow) => {
  const symbols = flow.symbols ?? [];
  const disclaimer = disclaimerInk(flow.disclaimer);
  const { width, bottom, footTop } = roomOf(flow, disclaimer.top);
  const lines = setBlocks(flow.blocks, {
    width,
    size: flow.fontSize ?? FLOW.fontSize,
    medium: "flow",
    tag: { role: "Sect" },
  });

  const margin = FLOW.left + width + 6;

  const pages = paginate(lines, bottom - FLOW.top).map((onPage, at, all): Page => {
    const placed = stack(onPage, FLOW.top);
    const foot = [
      ...setText(words(excerpt(flow.runningTitle, 100)), 0, FLOW.width - 64, "left", { size: FLOW.footSize }).slice(
        0,
        1,
      ),
      ...setText(words(`Page ${at + 1} of ${all.length}`), 0, FLOW.width, "right", { size: FLOW.footSize }),
    ];
    return {
      ink: [
        ...inkOf(placed, FLOW.left),
        ...marginInk(placed, symbols, margin, PAGE_WIDTH - PAGE_MARGIN - margin),
        ...inkOf(
          foot.map((line) => ({ line, y: footTop })),
          FLOW.left,
        ),
        ...disclaimer.ink,
      ],
    };
  });
  return { pages, tooWide: lines.filter((line) => line.tooWide) };
});

function paginate(lines: readonly Line[], room: number): Line[][] {
  const pages: Line[][] = [];
  let page: Line[] = [];
  let used = 0;
  const turn = (): void => {
    if (page.length > 0) pages.push(page);
    [page, used] = [[], 0];
  };
  for (let at = 0; at < lines.length; ) {
    let end = at + 1;
    while (lines[end - 1]?.keep && lines[end] && !lines[end]?.pageBreak) end++;
    const together = lines.slice(at, end);
    const height = heightOf(together);
    // What could not stay together even on a page of its own breaks where it must.
    if (height <= room / 2 && used + (together[0]?.space ?? 0) + height > room) turn();
    for (const line of together) {
      if (line.pageBreak || used + line.space + line.height > room) turn();
      if (line.pageBreak) continue;
      if (page.length === 0 && line.repeat && heightOf(line.repeat) < room / 2)
        [page, used] = [[...line.repeat], heightOf(line.repeat)];
      used += (page.length > 0 ? line.space : 0) + line.height;
      page.push(line);
    }
    at = end;
  }
  turn();
  return pages.length > 0 ? pages : [[]];
}
