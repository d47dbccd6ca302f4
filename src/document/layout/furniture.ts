import { type Ink, PAGE_HEIGHT, PAGE_MARGIN, PAGE_WIDTH } from "../ink.ts";
import { words } from "../words.ts";
import { widthOf } from "./fonts.ts";
import { heightOf, inkOf, stack } from "./line.ts";
import { setText } from "./text.ts";

/** The book's disclaimer, on the last lines of the page. */
export function disclaimerInk(text: string | undefined): { ink: Ink[]; top: number } {
  const lines = setText(words(text ?? ""), 0, PAGE_WIDTH - 2 * PAGE_MARGIN, "center", { size: 7 });
  const top = PAGE_HEIGHT - PAGE_MARGIN - heightOf(lines);
  return { ink: inkOf(stack(lines, top), PAGE_MARGIN), top };
}

export function watermarkInk(text: string): Ink {
  const size = Math.min(110, 560 / widthOf(text, "bold", 1));
  const reach = widthOf(text, "bold", size) / 2 / Math.SQRT2;
  const [x, y] = [PAGE_WIDTH / 2 - reach + size / 4, PAGE_HEIGHT / 2 + reach + size / 4];
  return { kind: "text", text, x, y, face: "bold", size, gray: 0.87, angle: 45 };
}
