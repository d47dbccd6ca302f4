import { filedFigures } from "../filed/figures.ts";
import { tokensIn } from "../filed/tokens.ts";
import type { FigureBox, Page } from "../ink.ts";
import type { Part } from "../model.ts";

/** Where the named figures stand on one page of a part, whichever way it prints. */
export function figuresOn(part: Part, { ink, figures }: Page): FigureBox[] {
  if (part.kind === "sheet" && part.filed?.way === "page") {
    const [tokens, layout] = [tokensIn(part.body), part.filed.layout()];
    return tokens.length === layout.tokens.length ? filedFigures(tokens, layout, (word) => word) : [];
  }
  return (
    figures ??
    ink.flatMap((each) =>
      each.kind === "text"
        ? (each.figures ?? []).map(({ name, text, from, dx }) => ({
            name,
            text,
            x: each.x + from,
            y: each.y - each.size * 0.9,
            dx,
            dy: each.size * 1.15,
          }))
        : [],
    )
  );
}
