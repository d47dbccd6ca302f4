import { diffArrays } from "diff";
import { tryDate } from "../core/date.ts";
import type { FigureBox, FillInk, Ink, Paper, PathInk, PictureInk, StrokeInk, TextInk } from "../document/ink.ts";
import { figuresOn } from "../document/layout/figures.ts";
import { widthOf } from "../document/layout/fonts.ts";
import { pagesOf } from "../document/layout/pages.ts";
import type { Part } from "../document/model.ts";
import { dataUrlOf } from "../document/picture.ts";

/** A page's ink, as the PDF gets it, for the browser to draw. */
export interface Drawing {
  ink: (
    | Omit<TextInk, "tag">
    | StrokeInk
    | FillInk
    | PathInk
    | (Omit<PictureInk, "picture" | "tag"> & { url: string })
  )[];
  paper?: Paper;
  /** The figures that can be traced: those of the tariff, and the amounts that a filing works out. */
  figures?: FigureBox[];
  /** Boxes behind the words that a search found, or that a comparison found to differ. */
  found: Omit<FillInk, "kind" | "gray">[];
}

/** Some letters of a piece of text. */
interface Span {
  ink: Omit<TextInk, "tag">;
  at: number;
  text: string;
}

function boxOf({ ink: { x, y, text: whole, face, size, stretch = 1 }, at, text }: Span): Drawing["found"][number] {
  const [lead, dx] = [whole.slice(0, at), whole.slice(at, at + text.length)].map(
    (each) => widthOf(each, face, size) * stretch,
  );
  return { x: x + (lead ?? 0), y: y - size * 0.9, dx: dx ?? 0, dy: size * 1.15 };
}

function spansIn(all: Drawing["ink"], pattern: RegExp): Span[] {
  return all.flatMap((ink) =>
    ink.kind === "text" && !ink.angle
      ? [...ink.text.matchAll(pattern)].map(({ index, 0: text }) => ({ ink, at: index, text }))
      : [],
  );
}

function forBrowser(ink: Ink): Drawing["ink"][number] {
  if (ink.kind !== "text" && ink.kind !== "picture") return ink;
  const { tag: _, ...plain } = ink;
  if (plain.kind === "text") return { ...plain, figures: undefined };
  const { picture, ...place } = plain;
  return { ...place, url: dataUrlOf(picture) };
}

/** `terms` are words to find. */
export function drawingsOf(parts: readonly Part[], terms: readonly string[] = []): Drawing[] {
  const pattern = new RegExp(terms.map((term) => term.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("|"), "gi");
  return parts
    .flatMap((part) => pagesOf(part).map((page) => [part, page] as const))
    .map(([part, page]) => {
      const ink = page.ink.map(forBrowser);
      const figures = figuresOn(part, page).filter(({ name, text }) => name.includes("!") || !tryDate(text));
      return { ink, paper: page.paper, figures, found: terms.length > 0 ? spansIn(ink, pattern).map(boxOf) : [] };
    });
}

/** Two pages, with a box behind each word that the other lacks. */
export function withDifferences(from: Drawing, to: Drawing): [Drawing, Drawing] {
  const changes = diffArrays(spansIn(from.ink, /\S+/g), spansIn(to.ink, /\S+/g), {
    comparator: (a, b) => a.text === b.text,
  });
  const boxes = (side: "removed" | "added"): Drawing["found"] =>
    changes.flatMap((change) => (change[side] ? change.value.map(boxOf) : []));
  return [
    { ...from, found: boxes("removed") },
    { ...to, found: boxes("added") },
  ];
}
