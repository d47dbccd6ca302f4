import { diffArrays } from "diff/lib/diff/array.js";
import { isDelimiterRow } from "../../document/markup/table.ts";
import type { Block, Word } from "../../document/model.ts";
import { wordsIn } from "../../document/words.ts";

/** Where a printed word was typed in its sheet's text. */
export interface TextSpan {
  from: number;
  to: number;
  /** What stands between the braces, if they print it. */
  field?: string;
}

/** Sheet text to blocks, or nothing where it has a fault. */
export type ReadText = (text: string) => Block[] | undefined;

const SILENT = String.raw`\{\{~?!--[^]*?--~?\}\}|\{\{~?\s*(?:[!#/^]|else\b|continued\b)[^}]*\}\}|<\/?(?:u|su[bp])>|<br ?\/?>|^[ \t]*#{1,6}(?=[ \t])`;
const SIGNS = new RegExp(
  String.raw`(?<silent>${SILENT})|\{\{(?<field>[^{}]+)\}\}|\\(?<escaped>[!-/:-@[-\x60{-~])|\[\^(?<note>[^\]\s]+)\]|&(?<entity>#?\w+);|(?<=^[ \t]*)(?<bullet>[-*+])(?=[ \t])|^(?<dashes>[ \t|:-]{3,})$|[^\s|]`,
  "gim",
);
const ENTITIES: Record<string, string> = { amp: "&", bull: "•", lt: "<", gt: ">" };
const MOST_SIGNS = 5_000;

const lettersOf = (text: string): string[] => text.replace(/\s/g, "").split("");

/** Each letter that the text may print. Marks of emphasis are among them, since only the parser knows which they are. */
function typedLetters(text: string, read: ReadText): [letter: string, TextSpan][] {
  return [...text.matchAll(SIGNS)].flatMap(({ 0: typed, index: from, groups = {} }) => {
    const { silent, field, escaped, note, entity, bullet, dashes } = groups;
    if (silent || (dashes && (isDelimiterRow(dashes) || /^\s*-{3,}\s*$/.test(dashes)))) return [];
    if (dashes)
      return [...dashes.matchAll(/[-:]/g)].map(({ 0: sign, index }) => [
        sign,
        { from: from + index, to: from + index + 1 },
      ]);
    const printed = field && wordsIn(read(typed) ?? []).map((word) => word.text);
    const named =
      entity && (/^#\d{1,5}$/.test(entity) ? String.fromCharCode(Number(entity.slice(1))) : (ENTITIES[entity] ?? ""));
    const span = { from, to: from + typed.length, field: field?.replace(/^~|~$/g, "").trim() };
    const letters = printed ? printed.join("") : bullet ? "•" : (escaped ?? note ?? named ?? typed);
    return lettersOf(letters).map((letter): [string, TextSpan] => [letter, span]);
  });
}

/** Finds where the words of `blocks` stand in the `text` that they were read from. One that cannot be found is left out. */
export function spansOf(text: string, blocks: readonly Block[], read: ReadText): Map<Word, TextSpan> {
  const typed = typedLetters(text, read);
  const printed = wordsIn(blocks).flatMap((word) => lettersOf(word.text).map((letter) => [letter, word] as const));
  const letters = (owned: readonly (readonly [string, unknown])[]): string[] => owned.map(([letter]) => letter);
  const spans = new Map<Word, TextSpan>();
  let [from, to] = [0, 0];
  const changes = diffArrays(letters(typed), letters(printed), { maxEditLength: MOST_SIGNS }) ?? [];
  for (const { added, removed, count } of changes) {
    for (let at = 0; at < count && !added && !removed; at++) {
      const [span, word] = [typed[from + at]?.[1], printed[to + at]?.[1]] as [TextSpan, Word];
      spans.set(word, { ...(spans.get(word) ?? span), to: span.to });
    }
    if (!added) from += count;
    if (!removed) to += count;
  }
  for (const span of spans.values()) {
    const tagged =
      /<su[bp]>$/i.test(text.slice(0, span.from).slice(-5)) && /^<\/su[bp]>/i.test(text.slice(span.to, span.to + 6));
    if (tagged) Object.assign(span, { from: span.from - 5, to: span.to + 6 });
  }
  return spans;
}

/** New text for a stretch of a sheet's. */
export interface Splice {
  from: number;
  to: number;
  text: string;
}

/** Splices that start at one place keep their order. */
export function spliced(text: string, splices: readonly Splice[]): string {
  let [result, at] = ["", 0];
  for (const { from, to, text: fresh } of splices.toSorted((a, b) => a.from - b.from || a.to - b.to)) {
    result += text.slice(at, from) + fresh;
    at = Math.max(to, at);
  }
  const whole = result + text.slice(at);
  const tidy = whole.replace(
    /^[ \t]*\{\{#(center|right|small|keep|columns|indent|table)\b[^{}]*\}\}\s*\{\{\/\1\}\}[ \t]*$/gm,
    "",
  );
  return `${tidy.replace(/\n(?:[ \t]*\n){2,}/g, "\n\n").replace(/^\s*\n|\s+$/g, "")}\n`;
}

export function lineStart(text: string, at: number): number {
  return at === 0 ? 0 : text.lastIndexOf("\n", at - 1) + 1;
}

export function lineEnd(text: string, at: number): number {
  const end = text.indexOf("\n", at);
  return end < 0 ? text.length : end;
}

/** The blocks such as `{{#center}}` that are open at a place, the outermost first. */
export function openAt(text: string, at: number): { name: string; typed: string }[] {
  const open: { name: string; typed: string }[] = [];
  for (const [typed, sign, name = ""] of text.slice(0, at).matchAll(/\{\{([#/])(\w+)[^{}]*\}\}/g)) {
    if (sign === "#") open.push({ name, typed });
    else open.pop();
  }
  return open;
}
