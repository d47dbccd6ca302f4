import { groupBy } from "../../../core/memo.ts";
import type { Color, Face, TextInk } from "../../../document/ink.ts";
import { faceOf, familyOf, weightOf } from "../../../document/layout/fonts.ts";
import { cleanText } from "../../text.ts";
import { symbolCharacter } from "../symbol-fonts.ts";
import type { Glyph } from "./drawing.ts";
import { faceLike } from "./faces.ts";
import { near } from "./geometry.ts";
import type { Piece } from "./page.ts";

/** Glyphs that follow one another with no gap, in one look. */
export interface Run {
  glyphs: Glyph[];
  face: Face;
  spaced: boolean;
}

/** In ems. A wider gap between two letters parts them, though it need not be a space. */
const GAP = 0.1;
/** Dots that lead to a figure, a symbol set hard against one, and a rule typed as underscores, each stand alone.
 * The last dot may be the point of a figure that has none of its own. */
const APART = /\.{3,}(?=\.\d{2,}(?![\d-]|[.,]\d))|\.{4,}|…{2,}\.*|_{2,}|(?<=\d[)¢%]?)\([A-Z]\)|\([A-Z]\)(?=\*)/g;

function textOf({ text, font }: Glyph): string {
  if (text.length === 1 && text >= " " && text <= "~") return text;
  const known = /\p{Co}/u.test(text) ? symbolCharacter(font.name ?? "", text) : undefined;
  if (known !== undefined) return known;
  return cleanText(text.replace(/[\u00AD‐‑]/g, "-").replace(/[\uF0B7\uF0A7]/g, "•"))
    .replace(/[\uFB00-\uFB06]/g, (ligature) => ligature.normalize("NFKC"))
    .replace(/[\p{Cc}\p{Z}]/gu, " ");
}

function goesOn(last: Glyph, glyph: Glyph, tracking: number): boolean {
  const alike = last.font === glyph.font && last.color === glyph.color && last.invisible === glyph.invisible;
  if (
    !alike ||
    Math.abs(last.size - glyph.size) > 0.2 ||
    last.angle !== glyph.angle ||
    last.annotation !== glyph.annotation
  )
    return false;
  if (glyph.angle !== 0) return Math.hypot(glyph.x - last.x, glyph.y - last.y) < last.width + last.size;
  const gap = (glyph.x - last.x - last.width) / glyph.size;
  return Math.abs(glyph.y - last.y) < glyph.size * 0.1 && gap > -0.3 && gap < GAP + tracking;
}

/** The room that a spaced-out line leaves between all of its letters, in ems. */
function trackingIn(glyphs: readonly Glyph[]): number {
  const gaps = glyphs
    .slice(1)
    .map((glyph, at) => (glyph.x - (glyphs[at]?.x ?? 0) - (glyphs[at]?.width ?? 0)) / glyph.size);
  const usual = gaps.length >= 4 ? (gaps.sort((a, b) => a - b)[gaps.length >> 2] ?? 0) : 0;
  return usual < 0.3 ? Math.max(usual, 0) : 0;
}

function parted(run: Run): Run[] {
  const text = run.glyphs.map((glyph) => glyph.text[0]).join("");
  if (!/[.…_(]/.test(text)) return [run];
  const cuts = [...text.matchAll(APART)].flatMap(({ 0: found, index }) => [index, index + found.length]);
  const edges = [...new Set([0, ...cuts, text.length])];
  return edges
    .slice(1)
    .map((end, at) => ({ ...run, glyphs: run.glyphs.slice(edges[at], end), spaced: run.spaced && at === 0 }));
}

export function runsOf(all: readonly Glyph[]): Run[] {
  for (const glyph of all) glyph.text = textOf(glyph);
  const faces = new Map([...groupBy(all, ({ font }) => font)].map(([font, own]) => [font, faceLike(font, own)]));
  const runs: Run[] = [];
  let [last, spaced]: [Glyph | undefined, boolean] = [undefined, false];
  for (const shown of groupBy(all, ({ turn }) => turn).values()) {
    const tracking = trackingIn(shown);
    for (const glyph of shown) {
      const blank = glyph.text.trim() === "";
      if (blank && glyph.angle === 0) spaced ||= glyph.text !== "";
      if ((blank && (glyph.angle === 0 || glyph.text === "")) || !(glyph.size > 0.5)) continue;
      if (last && !spaced && goesOn(last, glyph, tracking)) runs.at(-1)?.glyphs.push(glyph);
      else runs.push({ glyphs: [glyph], face: faces.get(glyph.font) ?? "regular", spaced });
      [last, spaced] = [glyph, false];
    }
  }
  return runs.flatMap(parted);
}

function colorOf({ color }: Glyph): Color | undefined {
  return color === "#000000" ? undefined : color;
}

export function pieceOf({ glyphs, face, spaced }: Run): Piece {
  const [first, last] = [glyphs[0] as Glyph, glyphs.at(-1) as Glyph];
  const style = {
    bold: first.thickened || weightOf(face).startsWith("bold"),
    italic: first.slanted || weightOf(face).endsWith("italic"),
  };
  return {
    text: glyphs
      .map(({ text }) => text)
      .join("")
      .trim(),
    left: near(first.x),
    right: near(last.x + last.width),
    y: near(first.y),
    size: near(first.size),
    style,
    face: faceOf(style, false, familyOf(face)),
    color: first.invisible ? undefined : colorOf(first),
    spaced,
    widened: (first.width / first.advance) * 1000 > first.size * 1.2,
  };
}

export function inkOfRun(run: Run): TextInk {
  const { text, left, y, size, face, color } = pieceOf(run);
  return { kind: "text", text, x: left, y, size, face, color, angle: run.glyphs[0]?.angle || undefined };
}
