import { type Ink, PAGE_HEIGHT, PAGE_MARGIN, PAGE_WIDTH, type Paper, type Tag } from "../ink.ts";
import type { Block, SheetPage } from "../model.ts";
import { disclaimerInk, paperOf } from "./furniture.ts";
import { heightOf, type Line } from "./line.ts";
import { setBlocks } from "./lines.ts";

/** The ruled box on upright paper, in points. Only a tall header or footer moves it, so a new date never makes a sheet overflow. */
export const BOX = { left: 60, right: 524, top: 92, bottom: 684, padding: 12 } as const;
const UNBOXED = { left: 72, right: 540, padding: 0 } as const;
/** A stamp needs 2 by 1.5 inches, which we keep free inside the margins. */
const CORNER = { width: PAGE_MARGIN + 144, bottom: PAGE_MARGIN + 108 } as const;
export const HEADER_SIZE = 10;
export const FOOTER_SIZE = 9;
/** The share of the paper's height that a header may take, and a footer too. */
const TALLEST = 0.3;

export interface FramePart {
  lines: Line[];
  top: number;
  width: number;
  fits: boolean;
}

/** A sheet's header and footer, and the room that they leave between them, boxed or not. */
export interface Frame {
  paper: Paper;
  boxed: boolean;
  left: number;
  right: number;
  top: number;
  bottom: number;
  /** Between the sides of the box and the text. */
  padding: number;
  header: FramePart;
  footer: FramePart;
  /** Of a filed page: its ink before the text and after it, and the left edge and width of its margin. */
  drawn?: { before: Ink[]; after: Ink[] };
  margin?: [number, number];
}

export function layoutFrame(sheet: SheetPage, tag?: Tag): Frame {
  const { look = {}, blankCorner } = sheet;
  const [paper, boxed] = [paperOf(look), look.box !== false];
  const usual = boxed ? BOX : UNBOXED;
  const left = look.margins?.left ? look.margins.left * 72 : usual.left;
  const right = paper.width - (look.margins?.right ? look.margins.right * 72 : PAGE_WIDTH - usual.right);
  const set = (blocks: Block[], width: number, size: number): FramePart & { height: number } => {
    const lines = setBlocks(blocks, { width, size, family: look.type, medium: "sheet", tag });
    const height = heightOf(lines);
    return { lines, width, height, top: PAGE_MARGIN, fits: height <= paper.height * TALLEST };
  };
  const header = set(
    sheet.header,
    (blankCorner ? Math.min(paper.width - CORNER.width - 4, right) : right) - left,
    HEADER_SIZE,
  );
  const footer = set(sheet.footer, right - left, FOOTER_SIZE);

  const highest = blankCorner ? CORNER.bottom + 2 : boxed ? BOX.top : PAGE_MARGIN;
  const headerEnd = PAGE_MARGIN + Math.min(header.height, paper.height * TALLEST);
  const top = headerEnd + 3 > highest ? headerEnd + 6 : highest;
  const lowest = disclaimerInk(sheet.disclaimer, paper).top - 4 - Math.min(footer.height, paper.height * TALLEST);
  const bottom = boxed ? Math.min(paper.height - (PAGE_HEIGHT - BOX.bottom), lowest) : lowest;
  if (boxed) header.top = Math.max(top - 6 - header.height, PAGE_MARGIN);
  footer.top = bottom + 4;
  return { paper, boxed, left, right, top, bottom, padding: usual.padding, header, footer };
}
