import { FAMILIES, type Face, type Family, WEIGHTS } from "../../../document/ink.ts";
import { faceIn, faceOf, widthOf } from "../../../document/layout/fonts.ts";
import type { Glyph } from "./drawing.ts";
import type { PdfFont } from "./library.ts";

const NAMES: [RegExp, Family][] = [
  [/courier|cousine|consolas|mono(?!type)|lettergothic/i, "mono"],
  [/calibri|carlito|candara|corbel/i, "humanist"],
  [/arial|arimo|helvet|sans|gothic|verdana|tahoma|univers|segoe|myriad|aptos/i, "sans"],
  [/times|tinos|serif|roman|garamond|georgia|cambria|bookman|antiqua|palatino|century|minion/i, "serif"],
];

/** A printer driver names its fonts F1 and F2, but their widths still tell which they are. */
function byWidths(glyphs: readonly Glyph[]): Face | undefined {
  const letters = [
    ...new Map(glyphs.flatMap(({ text, advance }) => (/^[!-~]$/.test(text) ? [[text, advance] as const] : []))),
  ];
  const miss = (face: Face): number =>
    letters.reduce((sum, [text, advance]) => sum + Math.abs(widthOf(text, face, 1000) - advance), 0);
  const faces = FAMILIES.flatMap((family) => WEIGHTS.map((weight) => faceIn(family, weight)));
  return letters.length > 0
    ? faces.reduce((best, face) => (miss(face) < miss(best) - letters.length ? face : best))
    : undefined;
}

/** The face of ours that is most like a font. `glyphs` are those that a page has of it. */
export function faceLike(font: PdfFont, glyphs: readonly Glyph[]): Face {
  const name = font.name ?? "";
  const family = NAMES.find(([pattern]) => pattern.test(name))?.[1];
  const style = {
    bold: font.bold || font.black || /bold|black|heavy|demi/i.test(name),
    italic: font.italic || /italic|oblique/i.test(name),
  };
  return (
    (family ? undefined : byWidths(glyphs)) ?? faceOf(style, false, family ?? (font.isSerifFont ? "serif" : "sans"))
  );
}
