import { type Ink, LETTER, PAGE_MARGIN, type Paper } from "../ink.ts";
import type { SheetLook } from "../model.ts";
import { words } from "../words.ts";
import { widthOf } from "./fonts.ts";
import { heightOf, inkOf, stack } from "./line.ts";
import { setText } from "./text.ts";

const LANDSCAPE: Paper = { width: LETTER.height, height: LETTER.width };

export function paperOf(look: SheetLook | undefined): Paper {
  return look?.landscape ? LANDSCAPE : LETTER;
}

/** The book's disclaimer, on the last lines of the page. */
export function disclaimerInk(text: string | undefined, paper: Paper = LETTER): { ink: Ink[]; top: number } {
  const lines = setText(words(text ?? ""), 0, paper.width - 2 * PAGE_MARGIN, "center", { size: 7 });
  const top = paper.height - PAGE_MARGIN - heightOf(lines);
  return { ink: inkOf(stack(lines, top), PAGE_MARGIN), top };
}

export function watermarkInk(text: string, paper: Paper = LETTER): Ink {
  const size = Math.min(110, 560 / widthOf(text, "bold", 1));
  const reach = widthOf(text, "bold", size) / 2 / Math.SQRT2;
  const [x, y] = [paper.width / 2 - reach + size / 4, paper.height / 2 + reach + size / 4];
  return { kind: "text", text, x, y, face: "bold", size, gray: 0.87, angle: 45 };
}
