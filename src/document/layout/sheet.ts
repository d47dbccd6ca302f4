import { memoize } from "../../core/memo.ts";
import { type Ink, PAGE_MARGIN, PAGE_WIDTH, type Page, stroke, type Tag } from "../ink.ts";
import type { Block, SheetPage } from "../model.ts";
import { isBlankRun, paragraph } from "../words.ts";
import { disclaimerInk } from "./furniture.ts";
import { heightOf, inkOf, type Line, stack } from "./line.ts";
import { setBlocks, smallSize } from "./lines.ts";
import { marginInk } from "./margin.ts";
import { lineHeight } from "./text.ts";

/** The ruled box, in points. It does not move with the header or footer, so a new date never makes a sheet overflow. */
export const BOX = { left: 60, right: 524, top: 92, bottom: 684, padding: 12 } as const;
/** A stamp needs 2 by 1.5 inches, which we keep free inside the margins. */
const CORNER = { left: PAGE_WIDTH - PAGE_MARGIN - 144, bottom: PAGE_MARGIN + 108 } as const;
export const HEADER_SIZE = 10;
export const FOOTER_SIZE = 9;

/** A blank corner lowers the top of the box and narrows the header. */
export function headOf({ blankCorner }: SheetPage): { top: number; headerWidth: number } {
  return blankCorner
    ? { top: CORNER.bottom + 2, headerWidth: CORNER.left - BOX.left - 4 }
    : { top: BOX.top, headerWidth: BOX.right - BOX.left };
}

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
}

export const layoutSheet: (sheet: SheetPage) => SheetLayout = memoize((sheet) => {
  const size = sheet.fontSize;
  const tag: Tag = { role: "Sect" };
  const left = BOX.left + BOX.padding;
  const set = (blocks: Block[], width: number, type = size): Line[] =>
    setBlocks(blocks, { width, size: type, medium: "sheet", tag });
  const [boxWidth, textWidth] = [BOX.right - BOX.left, BOX.right - BOX.padding - left];
  const { top, headerWidth } = headOf(sheet);

  const header = set(sheet.header, headerWidth, HEADER_SIZE);
  const title = set(sheet.title, textWidth);
  const body = set(
    sheet.body.filter((block) => block.kind !== "footnote"),
    textWidth,
  );
  const footnotes = set(
    sheet.body.filter((block) => block.kind === "footnote"),
    textWidth,
  );
  const notes = set(sheet.notes, textWidth);
  const footer = set(sheet.footer, boxWidth, FOOTER_SIZE);
  if (body[0]) body[0].space = size * 1.2;

  // "(continued)" and one line of notes always have their room, so that neither pushes text off a full sheet.
  const continuedTop = BOX.bottom - 3 - lineHeight(size);
  const notesTop = continuedTop - Math.max(heightOf(notes), lineHeight(smallSize(size)));
  const footnotesTop = notesTop - heightOf(footnotes) - (footnotes.length > 0 ? 2 : 0);
  const limit = footnotesTop - (footnotes.length > 0 ? 6 : 0);
  const flowing = stack([...title, ...body], top + 9);
  const closing = flowing.at(-1);
  if (closing && isBlankRun(closing.line.words))
    closing.y = Math.min(closing.y, Math.max(limit, flowing.at(-2)?.y ?? 0));
  const placed = [...flowing, ...stack(footnotes, footnotesTop)];
  const disclaimer = disclaimerInk(sheet.disclaimer);

  const ink: Ink[] = [
    stroke(BOX.left, top, boxWidth, 0, 0.8),
    stroke(BOX.left, BOX.bottom, boxWidth, 0, 0.8),
    stroke(BOX.left, top - 0.4, 0, BOX.bottom - top + 0.8, 0.8),
    stroke(BOX.right, top - 0.4, 0, BOX.bottom - top + 0.8, 0.8),
    ...(footnotes.length > 0 ? [stroke(left, footnotesTop - 2, 108, 0)] : []),
    ...inkOf(stack(header, Math.max(top - 6 - heightOf(header), PAGE_MARGIN)), BOX.left),
    ...inkOf(placed, left),
    ...marginInk(placed, sheet.symbols, BOX.right + 4, PAGE_WIDTH - PAGE_MARGIN - BOX.right - 4),
    ...inkOf(stack(notes, notesTop), left),
    ...inkOf(stack(set(continuedLine(sheet), textWidth), continuedTop), left),
    ...inkOf(stack(footer, BOX.bottom + 4), BOX.left),
    ...disclaimer.ink,
  ];
  const beyond = flowing.filter(
    ({ line, y }) => y + line.height > limit && !(line === closing?.line && isBlankRun(line.words)),
  );
  let fitting = beyond[0] ? flowing.indexOf(beyond[0]) : flowing.length;
  while (beyond[0] && fitting > title.length + 1 && flowing[fitting - 1]?.line.keep) fitting--;
  const overflow: SheetLayout["overflow"] = [
    { where: "body", lines: beyond.map(({ line }) => line) },
    { where: "header", lines: heightOf(header) > top - 3 - PAGE_MARGIN ? header : [] },
    { where: "footer", lines: BOX.bottom + 4 + heightOf(footer) > disclaimer.top ? footer : [] },
  ];
  return {
    page: { ink },
    overflow: overflow.filter(({ lines }) => lines.length > 0),
    spill: flowing.slice(fitting).map(({ line }) => line),
    tooWide: [...header, ...title, ...body, ...footnotes, ...footer].filter((line) => line.tooWide),
  };
});
