import { sha256 } from "../../core/digest.ts";
import { remember } from "../../core/memo.ts";
import type { FiledLayout, FiledWord, Phrase } from "../../document/filed/layout.ts";
import type { Color, Face, Ink, Picture, PictureInk } from "../../document/ink.ts";

export const LAYOUT_FORMAT = 1;

type Type = [face: Face, size: number, color?: Color | null];
type StoredWord = [text: string, x: number, y: number, width: number, type: number];
type StoredInk = Exclude<Ink, PictureInk> | (Omit<PictureInk, "picture"> & { picture: string });

/** A layout as its file has it. Words are stored once, in their phrases, and are elsewhere counted from 0. */
export interface StoredLayout
  extends Pick<FiledLayout, "paper" | "wording" | "area" | "rules" | "margin" | "key" | "scanned"> {
  format: number;
  /** The SHA-256 of the PDF that it was read from. */
  source: string;
  types: Type[];
  phrases: [zone: Phrase["zone"], anchor: Phrase["anchor"], ...StoredWord[]][];
  tokens: [text: string, ...words: number[]][];
  slots: { template: string; words: number[]; under?: number[]; over?: number[] }[];
  art: { frame: StoredInk[]; body: StoredInk[] };
  past: StoredInk[];
}

export function packLayout(layout: FiledLayout, source: string): Uint8Array {
  const { phrases, tokens, slots, art, past, ...plain } = layout;
  const numbers = new Map(phrases.flatMap(({ words }) => words).map((word, at) => [word, at]));
  const counted = (words: readonly FiledWord[]): number[] => words.flatMap((word) => numbers.get(word) ?? []);
  const types = new Map<string, number>();
  const packWord = ({ text, x, y, width, face, size, color }: FiledWord): StoredWord => [
    text,
    x,
    y,
    width,
    remember(types, JSON.stringify([face, size, color]), () => types.size),
  ];
  const packInk = (ink: Ink): StoredInk => (ink.kind === "picture" ? { ...ink, picture: ink.picture.file } : ink);
  const content: StoredLayout = {
    format: LAYOUT_FORMAT,
    source,
    ...plain,
    phrases: phrases.map(({ zone, anchor, words }) => [zone, anchor, ...words.map(packWord)]),
    types: [...types.keys()].map((type) => JSON.parse(type) as Type),
    tokens: tokens.map(({ text, words }) => [text, ...counted(words)]),
    slots: slots.map(({ template, words, under, over }) => ({
      template,
      words: counted(words),
      under: under && counted(under),
      over: over && counted(over),
    })),
    art: { frame: art.frame.map(packInk), body: art.body.map(packInk) },
    past: past.map(packInk),
  };
  const json = JSON.stringify(content);
  return Buffer.from(`{"sha256":"${sha256(json)}","layout":${json}}\n`);
}

/** Nothing, if the file is not as it was written. */
export function storedLayout(text: string): StoredLayout | undefined {
  const [, digest, json = ""] = /^\{"sha256":"(\w{64})","layout":(.*)\}\s*$/s.exec(text) ?? [];
  return digest === sha256(json) ? (JSON.parse(json) as StoredLayout) : undefined;
}

export function unpackLayout(stored: StoredLayout, pictureNamed: (name: string) => Picture): FiledLayout {
  const { format: _, source: __, types, phrases: packed, tokens, slots, art, past, ...plain } = stored;
  const unpackWord = ([text, x, y, width, type]: StoredWord): FiledWord => {
    const [face, size, color] = types[type] ?? ["regular", 10];
    return { text, x, y, width, face, size, color: color ?? undefined };
  };
  const phrases = packed.map(([zone, anchor, ...words]): Phrase => ({ zone, anchor, words: words.map(unpackWord) }));
  const all = phrases.flatMap(({ words }) => words);
  const counted = (numbers: readonly number[]): FiledWord[] => numbers.flatMap((at) => all[at] ?? []);
  const unpackInk = (ink: StoredInk): Ink =>
    ink.kind === "picture" ? { ...ink, picture: pictureNamed(ink.picture) } : ink;
  return {
    ...plain,
    phrases,
    tokens: tokens.map(([text, ...words]) => ({ text, words: counted(words) })),
    slots: slots.map(({ template, words, under, over }) => ({
      template,
      words: counted(words),
      under: under && counted(under),
      over: over && counted(over),
    })),
    art: { frame: art.frame.map(unpackInk), body: art.body.map(unpackInk) },
    past: past.map(unpackInk),
  };
}
