import { widthOf } from "../layout/fonts.ts";
import { BLANK, type FiledWord, rightOf } from "./layout.ts";
import { lettersOf } from "./tokens.ts";

/** What stands in the place of a filed word. An empty text takes the word out. */
export type Replacements = Map<FiledWord, string>;

/** How much wider the filed word is than ours, whose font only resembles its own. */
export function stretchOf({ text, face, size, width }: FiledWord): number {
  return Math.min(Math.max(width / (widthOf(text, face, size) || 1), 0.5), 1.6);
}

export function touches(before: FiledWord, word: FiledWord): boolean {
  return Math.abs(word.y - before.y) < before.size * 0.6 && word.x - rightOf(before) < before.size * 0.12;
}

const textOf = (words: readonly FiledWord[]): string => lettersOf(words.map(({ text }) => text).join(""));

/** A PDF may draw one word in several pieces. A raised note mark stays a piece of its own. */
function wholeWords(pieces: readonly FiledWord[]): FiledWord[][] {
  const words: FiledWord[][] = [];
  for (const piece of pieces) {
    const last = words.at(-1)?.at(-1);
    const isMark = last && piece.size < last.size * 0.9 && !/^(st|nd|rd|th)$/.test(piece.text);
    if (last && touches(last, piece) && !isMark) words.at(-1)?.push(piece);
    else words.push([piece]);
  }
  return words;
}

/** The words of a new text, parted also where the filed one has its dollar sign or its note mark apart. */
function partedLike(filed: readonly FiledWord[][], text: string): string[] {
  const parts = text.split(" ").filter(Boolean);
  if (filed.length < 2) return parts;
  const [sign, mark] = [textOf(filed[0] ?? []), textOf(filed.at(-1) ?? [])];
  const [first = "", last = ""] = [parts[0], parts.at(-1)];
  const raised = (filed.at(-1)?.[0]?.size ?? 0) < (filed.at(-2)?.[0]?.size ?? 0) * 0.9;
  if (raised && last.length > mark.length && lettersOf(last.slice(-mark.length)) === mark)
    parts.splice(-1, 1, last.slice(0, -mark.length), last.slice(-mark.length));
  if (/^\W*\$$/.test(sign) && first.startsWith(sign) && first !== sign)
    parts.splice(0, 1, sign, parts[0]?.slice(sign.length) ?? "");
  return parts;
}

/** Puts a new text in the place of some filed words, and leaves as many of them as it can where they are. */
export function replaceWords(pieces: readonly FiledWord[], text: string, replacements: Replacements): void {
  const filed = wholeWords(pieces);
  const parts = partedLike(filed, text);
  const same = (word: FiledWord[] | undefined, part: string | undefined): boolean =>
    word !== undefined && part !== undefined && textOf(word).toLowerCase() === lettersOf(part).toLowerCase();
  // Words that are only added need a filed word to stand with, so the last one stays.
  const mayTrim = (): boolean => filed.length > 1 || parts.length === 1;
  while (mayTrim() && same(filed.at(-1), parts.at(-1))) for (const list of [filed, parts]) list.pop();
  while (mayTrim() && same(filed[0], parts[0])) for (const list of [filed, parts]) list.shift();
  filed.forEach((word, at) => {
    const part = at < filed.length - 1 ? (parts[at] ?? "") : parts.slice(at).join(" ");
    if (!same(word, part)) for (const piece of word) replacements.set(piece, piece === word[0] ? part : "");
  });
}

/** Whether these are the very letters of a token, so that replacing them takes out all of it and nothing else. */
export function spell(pieces: readonly FiledWord[], text: string): boolean {
  return textOf(pieces) === lettersOf(text);
}

/** A blank takes the room of what it replaces, so that the rest of its line stays where it was. */
export function withBlankFitted(text: string, pieces: readonly FiledWord[]): string {
  const [first, last] = [pieces[0], pieces.at(-1)];
  if (!first || !last || !text.includes(BLANK)) return text;
  const width = (part: string): number => widthOf(part, first.face, first.size) * stretchOf(first);
  const room = rightOf(last) - first.x - width(text.replaceAll(BLANK, ""));
  return text.replaceAll(
    BLANK,
    "_".repeat(Math.max(Math.round(room / width("_") / (text.split(BLANK).length - 1)), 3)),
  );
}
