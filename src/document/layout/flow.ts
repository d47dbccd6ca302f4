import { memoize } from "../../core/memo.ts";
import { excerpt } from "../../core/wording.ts";
import { LETTER, PAGE_HEIGHT, PAGE_MARGIN, PAGE_WIDTH, type Page, type Paper } from "../ink.ts";
import type { Flow } from "../model.ts";
import { words } from "../words.ts";
import { disclaimerInk, paperOf } from "./furniture.ts";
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

export interface Room {
  paper: Paper;
  left: number;
  width: number;
  bottom: number;
  footTop: number;
  /** The foot of the page keeps the width that the text has without symbols. */
  footWidth: number;
}

/** The text gives up some width to margin symbols, and some height to a long disclaimer. A sheet's redline is no narrower than the sheet. */
export function roomOf({ symbols = [], look, disclaimer }: Flow): Room {
  const paper = paperOf(look);
  const footTop = Math.min(disclaimerInk(disclaimer, paper).top - 14, paper.height - 56);
  const usual = PAGE_WIDTH - FLOW.left - (symbols.length > 0 && look?.box !== false ? FLOW.narrowWidth : FLOW.width);
  const left = Math.min(FLOW.left, (look?.margins?.left ?? Infinity) * 72);
  const right = Math.min(usual, (look?.margins?.right ?? Infinity) * 72);
  const bottom = Math.min(paper.height - (PAGE_HEIGHT - FLOW.bottom), footTop - 8);
  return { paper, left, width: paper.width - left - right, bottom, footTop, footWidth: paper.width - left - FLOW.left };
}

export interface FlowLayout {
  pages: Page[];
  tooWide: Line[];
}

export const layoutFlow: (flow: Flow) => FlowLayout = memoize((flow) => {
  const symbols = flow.symbols ?? [];
  const { paper, left, width, bottom, footTop, footWidth } = roomOf(flow);
  const disclaimer = disclaimerInk(flow.disclaimer, paper);
  const lines = setBlocks(flow.blocks, {
    width,
    size: flow.fontSize ?? FLOW.fontSize,
    family: flow.look?.type,
    medium: "flow",
    tag: { role: "Sect" },
  });

  const margin = left + width + 6;

  const pages = paginate(lines, bottom - FLOW.top).map((onPage, at, all): Page => {
    const placed = stack(onPage, FLOW.top);
    const foot = [
      ...setText(words(excerpt(flow.runningTitle, 100)), 0, footWidth - 64, "left", { size: FLOW.footSize }).slice(
        0,
        1,
      ),
      ...setText(words(`Page ${at + 1} of ${all.length}`), 0, footWidth, "right", { size: FLOW.footSize }),
    ];
    return {
      ink: [
        ...inkOf(placed, left),
        ...marginInk(placed, symbols, margin, paper.width - PAGE_MARGIN - margin, flow.look),
        ...inkOf(
          foot.map((line) => ({ line, y: footTop })),
          left,
        ),
        ...disclaimer.ink,
      ],
      ...(paper !== LETTER && { paper }),
    };
  });
  return { pages, tooWide: lines.filter((line) => line.tooWide) };
});

/** Of lines too many to stay together, the last paragraphs still do, since they may end in a signature. */
function endBeforeClose(lines: readonly Line[], start: number, end: number, room: number): number {
  let [close, height] = [end, 0];
  for (let at = end - 1; at > start; at--) {
    const line = lines[at] as Line;
    height += line.height + line.space;
    if (height > room) break;
    if (line.space > 0) close = at;
  }
  return close;
}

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
    if (heightOf(lines.slice(at, end)) > room / 2) end = endBeforeClose(lines, at, end, room / 3);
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
