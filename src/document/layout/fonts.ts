import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { create, type Font, registerFormat } from "fontkit/core";
import { TTFFont } from "fontkit/formats/TTFFont";
import { FAMILIES, type Face, type Family, WEIGHTS, type Weight } from "../ink.ts";
import type { Style } from "../model.ts";

/** Each has an open licence. */
const TYPEFACES: Record<Family, string> = { sans: "Arimo", serif: "Tinos", humanist: "Carlito", mono: "Cousine" };
const FILES: Record<Weight, string> = {
  regular: "400Regular",
  bold: "700Bold",
  italic: "400Regular_Italic",
  "bold-italic": "700Bold_Italic",
};

export function faceIn(family: Family, weight: Weight): Face {
  return family === "sans" ? weight : `${family}-${weight}`;
}

export const FACES: Face[] = [
  ...FAMILIES.flatMap((family) => WEIGHTS.map((weight) => faceIn(family, weight))),
  "signs",
];

export function familyOf(face: Face): Family {
  return FAMILIES.find((family) => face.startsWith(family)) ?? "sans";
}

export function weightOf(face: Face): Weight {
  return WEIGHTS.findLast((weight) => face.endsWith(weight)) ?? "regular";
}

export function faceOf(style: Style | undefined, bold = false, family: Family = "sans"): Face {
  if (bold || style?.bold) return faceIn(family, style?.italic ? "bold-italic" : "bold");
  return faceIn(family, style?.italic ? "italic" : "regular");
}

export function fontFile(face: Face): string {
  const [name, file] = [TYPEFACES[familyOf(face)], FILES[weightOf(face)]];
  return createRequire(import.meta.url).resolve(
    face === "signs"
      ? "dejavu-fonts-ttf/ttf/DejaVuSans.ttf"
      : `@expo-google-fonts/${name.toLowerCase()}/${file}/${name}_${file}.ttf`,
  );
}

interface Metrics {
  font: Font;
  /** By code point, for a size of one point. */
  widths: number[];
}

const loaded: Partial<Record<Face, Metrics>> = {};

function load(face: Face): Metrics {
  if (Object.keys(loaded).length === 0) registerFormat(TTFFont);
  return { font: create(readFileSync(fontFile(face))) as Font, widths: [] };
}

function metricsOf(face: Face): Metrics {
  loaded[face] ??= load(face);
  return loaded[face];
}

/** Parsed once for all documents. */
export function fontOf(face: Face): Font {
  return metricsOf(face).font;
}

/** `signs` stands in for a face that lacks a character. */
function faceFor(point: number, face: Face): Face {
  return point < 127 || fontOf(face).hasGlyphForCodePoint(point) ? face : "signs";
}

/** Text in pieces, each of which one face can print. */
export function runsByFace(text: string, face: Face): { text: string; face: Face }[] {
  if (!/[^ -~]/.test(text)) return [{ text, face }];
  const runs: { text: string; face: Face }[] = [];
  for (const character of text) {
    const [own, last] = [faceFor(character.codePointAt(0) ?? 0, face), runs.at(-1)];
    if (last?.face === own) last.text += character;
    else runs.push({ text: character, face: own });
  }
  return runs;
}

function advanceOf(point: number, face: Face): number {
  const font = fontOf(faceFor(point, face));
  return font.glyphForCodePoint(point).advanceWidth / font.unitsPerEm;
}

/** With no kerning and no ligatures, so that all figures of a length are equally wide. */
export function widthOf(text: string, face: Face, size: number): number {
  const { widths } = metricsOf(face);
  let width = 0;
  for (let at = 0; at < text.length; at++) {
    const point = text.codePointAt(at) ?? 0;
    if (point > 0xffff) at++;
    widths[point] ??= advanceOf(point, face);
    width += widths[point];
  }
  return width * size;
}

/** Controls, and the scripts that run from right to left. */
const UNORDERED = /[\p{C}\p{Script=Hebrew}\p{Script=Arabic}\p{Script=Nko}]/u;

/** The characters that would vanish from the page, or come out in the wrong order. */
export function unprintable(text: string, face: Face): string[] {
  if (!/[^ -~]/.test(text)) return [];
  const printable = (character: string): boolean => {
    const point = character.codePointAt(0) ?? 0;
    return !UNORDERED.test(character) && fontOf(faceFor(point, face)).hasGlyphForCodePoint(point);
  };
  return [...text].filter((character) => !printable(character));
}
