import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { create, type Font, registerFormat } from "fontkit/core";
import { TTFFont } from "fontkit/formats/TTFFont";
import { remember } from "../../core/memo.ts";
import type { Style } from "../model.ts";

/** Arimo has Arial's widths and an open licence. */
const FILES = {
  regular: "400Regular",
  bold: "700Bold",
  italic: "400Regular_Italic",
  "bold-italic": "700Bold_Italic",
} as const;
export type Face = keyof typeof FILES;
export const FACES = Object.keys(FILES) as Face[];

export function faceOf(style: Style | undefined, bold = false): Face {
  if (bold || style?.bold) return style?.italic ? "bold-italic" : "bold";
  return style?.italic ? "italic" : "regular";
}

export function fontFile(face: Face): string {
  return createRequire(import.meta.url).resolve(`@expo-google-fonts/arimo/${FILES[face]}/Arimo_${FILES[face]}.ttf`);
}

interface Metrics {
  font: Font;
  /** By character and by word, for a size of one point. */
  widths: Map<string, number>;
}

const loaded = new Map<Face, Metrics>();

function metricsOf(face: Face): Metrics {
  return remember(loaded, face, () => {
    if (loaded.size === 0) registerFormat(TTFFont);
    return { font: create(readFileSync(fontFile(face))) as Font, widths: new Map() };
  });
}

/** Parsed once for all documents. */
export function fontOf(face: Face): Font {
  return metricsOf(face).font;
}

const REMEMBERED_WORDS = 100_000;

/** With no kerning and no ligatures, so that all figures of a length are equally wide. */
export function widthOf(text: string, face: Face, size: number): number {
  const { font, widths } = metricsOf(face);
  let width = widths.get(text);
  if (width === undefined) {
    if (widths.size > REMEMBERED_WORDS) widths.clear();
    width = 0;
    for (const character of text) {
      width += remember(
        widths,
        character,
        () => font.glyphForCodePoint(character.codePointAt(0) ?? 0).advanceWidth / font.unitsPerEm,
      );
    }
    widths.set(text, width);
  }
  return width * size;
}

/** The characters that would vanish from the page, or come out in the wrong order. */
export function unprintable(text: string, face: Face): string[] {
  if (!/[^ -~]/.test(text)) return [];
  const printable = (character: string): boolean =>
    !/[\p{C}\p{Script=Hebrew}]/u.test(character) && fontOf(face).hasGlyphForCodePoint(character.codePointAt(0) ?? 0);
  return [...text].filter((character) => !printable(character));
}
