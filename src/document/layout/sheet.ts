import { memoize } from "../../core/memo.ts";
import { asFiled, frameInk, framePhrases, redrawn } from "../filed/draw.ts";
import type { FiledPage } from "../filed/layout.ts";
import { boxOf } from "../filed/room.ts";
import { marginOf } from "../filed/symbols.ts";
import { type Ink, LETTER, PAGE_MARGIN, type Page, stroke, type Tag } from "../ink.ts";
import type { Block, SheetPage } from "../model.ts";
import { printedBody } from "../symbols.ts";
import { isBlankRun, paragraph } from "../words.ts";
import { type Frame, layoutFrame } from "./frame.ts";
import { disclaimerInk } from "./furniture.ts";
import { heightOf, inkOf, type Line, stack } from "./line.ts";
import { setBlocks, smallSize } from "./lines.ts";
import { marginInk } from "./margin.ts";
import { lineHeight } from "./text.ts";

export function continuedLine({ continued }: SheetPage): Block[] {
  return continued ? [paragraph("(continued)", { align: "center" })] : [];
}

export interface SheetLayout {
  page: Page;
  /** The lines of the body that run out of the box, and any other that do not fit their room. */
  overflow: { where: "body" | "header" | "footer"; lines: Line[] }[];
  /** The lines to move on to the next sheet: those that run out of the box, and those that must stay with them. */
  spill: Line[];
  tooWide: Line[];
  /** It is the filed page, or has its layout. */
  kept?: boolean;
}

function boxInk({ left, right, top, bottom }: Frame): Ink[] {
  return [
    stroke(left, top, right - left, 0, 0.8),
    stroke(left, bottom, right - left, 0, 0.8),
    stroke(left, top - 0.4, 0, bottom - top + 0.8, 0.8),
    stroke(right, top - 0.4, 0, bottom - top + 0.8, 0.8),
  ];
}

/** A filed page's header and footer as they stand on it, with the room between them. */
function filedFrame(filed: FiledPage, tag: Tag): Frame | undefined {
  const [layout, drawn] = [filed.layout(), frameInk(filed, tag)];
  const [left, start, right, bottom] = layout.area;
  // A cancel line that the filed page lacked may reach into the room of the text.
  const heading = (framePhrases(filed) ?? []).filter(({ zone }) => zone === "header");
  const top = Math.max(start, ...heading.map((phrase) => boxOf(phrase)[3] + 6));
  const none = { lines: [], top: 0, width: 0, fits: true };
  const room = { left, right, top: top - 9, bottom: bottom + 2 * lineHeight(10), padding: 0 };
  return (
    drawn && { ...room, paper: layout.paper, boxed: false, header: none, footer: none, drawn, margin: marginOf(layout) }
  );
}

/** The first that fits of the filed page, its layout with new values, and its text set anew. */
export const layoutSheet: (sheet: SheetPage) => SheetLayout = memoize((sheet) => {
  const { filed, fontSize } = sheet;
  const page =
    filed?.way === "page" ? asFiled(filed.layout()) : filed?.way === "layout" ? redrawn(sheet, filed) : undefined;
  if (page) {
    const ink = [...page.ink, ...disclaimerInk(sheet.disclaimer, page.paper ?? LETTER).ink];
    return { page: { ...page, ink }, overflow: [], spill: [], tooWide: [], kept: true };
  }
  const full = typeset(sheet, fontSize);
  const fits = ({ overflow, tooWide }: SheetLayout): boolean => overflow.length + tooWide.length === 0;
  for (let size = fontSize - 0.5; filed && !fits(full) && size >= fontSize * filed.least; size -= 0.5) {
    const smaller = typeset(sheet, size);
    if (fits(smaller)) return smaller;
  }
  return full;
});

function typeset(sheet: SheetPage, size: number): SheetLayout {
  const tag: Tag = { role: "Sect" };
  const frame = (sheet.filed && filedFrame(sheet.filed, tag)) ?? layoutFrame(sheet, tag);
  const { paper, top, header, footer } = frame;
  const left = frame.left + frame.padding;
  const width = frame.right - frame.padding - left;
  const set = (blocks: Block[]): Line[] =>
    setBlocks(blocks, { width, size, family: sheet.look?.type, medium: "sheet", tag });

  const text = printedBody(sheet);
  const title = set(sheet.title);
  const body = set(text.filter((block) => block.kind !== "footnote"));
  const footnotes = set(text.filter((block) => block.kind === "footnote"));
  const notes = set(sheet.notes);
  if (body[0]) body[0].space = size * 1.2;

  // "(continued)" and one line of notes always have their room, so that neither pushes text off a full sheet.
  const continuedTop = frame.bottom - 3 - lineHeight(size);
  const notesTop = continuedTop - Math.max(heightOf(notes), lineHeight(smallSize(size)));
  const footnotesTop = notesTop - heightOf(footnotes) - (footnotes.length > 0 ? 2 : 0);
  const limit = footnotesTop - (footnotes.length > 0 ? 6 : 0);
  const flowing = stack([...title, ...body], top + 9);
  const closing = flowing.at(-1);
  if (closing && isBlankRun(closing.line.words))
    closing.y = Math.min(closing.y, Math.max(limit, flowing.at(-2)?.y ?? 0));
  const placed = [...flowing, ...stack(footnotes, footnotesTop)];
  const disclaimer = disclaimerInk(sheet.disclaimer, paper);

  const margin: [number, number] = frame.margin ?? [frame.right + 4, paper.width - PAGE_MARGIN - frame.right - 4];
  const ink: Ink[] = [
    ...(frame.drawn?.before ?? []),
    ...(frame.boxed ? boxInk(frame) : []),
    ...(footnotes.length > 0 ? [stroke(left, footnotesTop - 2, 108, 0)] : []),
    ...inkOf(stack(header.lines, header.top), frame.left),
    ...inkOf(placed, left),
    ...marginInk(placed, sheet.symbols, ...margin, sheet.look),
    ...inkOf(stack(notes, notesTop), left),
    ...inkOf(stack(set(continuedLine(sheet)), continuedTop), left),
    ...inkOf(stack(footer.lines, footer.top), frame.left),
    ...(frame.drawn?.after ?? []),
    ...disclaimer.ink,
  ];
  const beyond = flowing.filter(
    ({ line, y }) => y + line.height > limit && !(line === closing?.line && isBlankRun(line.words)),
  );
  let fitting = beyond[0] ? flowing.indexOf(beyond[0]) : flowing.length;
  while (beyond[0] && fitting > title.length + 1 && flowing[fitting - 1]?.line.keep) fitting--;
  const overflow: SheetLayout["overflow"] = [
    { where: "body", lines: beyond.map(({ line }) => line) },
    { where: "header", lines: header.fits ? [] : header.lines },
    { where: "footer", lines: footer.fits ? [] : footer.lines },
  ];
  return {
    page: paper === LETTER ? { ink } : { ink, paper },
    overflow: overflow.filter(({ lines }) => lines.length > 0),
    spill: flowing.slice(fitting).map(({ line }) => line),
    tooWide: [...header.lines, ...title, ...body, ...footnotes, ...footer.lines].filter((line) => line.tooWide),
  };
}
