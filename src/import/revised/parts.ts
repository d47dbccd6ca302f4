import { isHeadingRow } from "../../document/cells.ts";
import type { Block, Word } from "../../document/model.ts";
import { digestOf } from "../../document/picture.ts";
import { rowsOf, runsOf } from "../../document/words.ts";
import { raised, type SourcePlace, type SourceWord } from "../../files/source/lines.ts";
import { standsUnder } from "../markup.ts";
import type { Passage } from "../passages.ts";
import { DATE } from "../sheets/dates.ts";
import { rowsIn } from "../table-rows.ts";

/** What stands between two spaces, or a whole date. */
export interface Term {
  words: SourceWord[];
  text: string;
  /** Its letters, whatever the kind of quotation mark or dash. */
  key: string;
  /** The same without its amounts and dates. */
  mask: string;
  cell: number;
  part: TextPart;
}

/** A heading, paragraph, footnote or row of either version of a sheet. */
export interface TextPart {
  kind: "heading" | "paragraph" | "footnote" | "row";
  /** The book's block, or the file's passage. All the rows of a table have the same. */
  owner: object;
  terms: Term[];
  cells: SourceWord[][];
  /** It is a row of a table's header. */
  heading?: boolean;
  /** Of the file's version. Small notes that print line under line make one part. */
  passages: Passage[];
  place?: SourcePlace;
}

/** Keeps the text's length. */
export function plainSigns(text: string): string {
  return text
    .replace(/[“”„]/g, '"')
    .replace(/[‘’]/g, "'")
    .replace(/[−–—‐‑]/g, "-");
}

export function shownText({ text, style }: Word): string {
  return style?.superscript || style?.raised ? raised(text) : text;
}

export function keyOfWords(words: readonly Word[]): string {
  const texts = words.map((word) => (word.picture ? `[${digestOf(word.picture.bytes)}]` : shownText(word)));
  return plainSigns(texts.join("")).replace(/\s/g, "");
}

function textOfWords(words: readonly Word[]): string {
  const textOf = (word: Word): string => (word.picture ? `[${word.picture.description}]` : shownText(word));
  return words.map((word, at) => (at > 0 && word.join !== "none" ? " " : "") + textOf(word)).join("");
}

/** A number with its sign, brackets and unit. */
export const NUMBER = /\(?-?(?:\$ ?)?\(?-?(?:\d{1,3}(?:,\d{3})+|\d+|(?=\.\d))(?:\.\d+)?\)?[¢%]?\)?/g;
export const DATES = new RegExp(DATE, "i");
const WHOLE_DATE = new RegExp(String.raw`^\W*${DATE}\W*$`, "i");
const ADJUSTED = /^(in|de)creased by \(?\$?\.?\d/;

function maskOf(text: string): string {
  if (!/\d/.test(text)) return text;
  const masked = text.replace(DATES, "@").replace(NUMBER, (number) => (/[$¢%.]/.test(number) ? "#" : number));
  return masked.replace(/^(in|de)creased by #/, "#");
}

function termsOf(part: TextPart, labelled: boolean): Term[] {
  const runs: { words: SourceWord[]; cell: number }[] = [];
  for (const [cell, words] of part.cells.entries()) {
    for (const [at, word] of words.entries()) {
      const last = runs.at(-1);
      if (word.text === "") continue;
      if (last && ((at > 0 && word.join === "none") || /^[(-]?\$$/.test(textOfWords(last.words))))
        Object.assign(last, { words: [...last.words, word], cell });
      else runs.push({ words: [word], cell });
    }
  }
  for (let at = 0; at + 2 < runs.length; at++) {
    const three = runs.slice(at, at + 3);
    if (three[0]?.cell !== three[2]?.cell || !three[2]?.words.some(({ text }) => /\d/.test(text))) continue;
    const words = three.flatMap((run) => run.words);
    const text = textOfWords(words);
    if (WHOLE_DATE.test(text) || ADJUSTED.test(text)) runs.splice(at, 3, { words, cell: three[0]?.cell ?? 0 });
  }
  return runs.map(({ words, cell }, at) => {
    const [text, key] = [textOfWords(words), keyOfWords(words)];
    const fixed = (labelled && at === 0) || words.some(({ picture }) => picture);
    return { words, text, key, mask: fixed ? key : maskOf(plainSigns(text)).replace(/\s/g, ""), cell, part };
  });
}

function partOf(given: Omit<TextPart, "terms">, labelled = false): TextPart[] {
  const part: TextPart = { ...given, terms: [] };
  part.terms = termsOf(part, labelled);
  return part.terms.length > 0 ? [part] : [];
}

/** In the order in which they print, which has the footnotes last. */
function notesLast(parts: readonly TextPart[]): TextPart[] {
  return parts.toSorted((a, b) => Number(a.kind === "footnote") - Number(b.kind === "footnote"));
}

export function partsOfBlocks(blocks: readonly Block[]): TextPart[] {
  const parts = blocks.flatMap((owner) => {
    if (owner.kind === "table")
      return rowsOf(owner).flatMap((row) =>
        partOf({ kind: "row", owner, cells: row.cells, heading: isHeadingRow(owner, row), passages: [] }),
      );
    const runs = runsOf(owner);
    return "words" in owner
      ? partOf({ kind: owner.kind, owner, cells: [runs.flat()], passages: [] }, runs.length > 1)
      : [];
  });
  return notesLast(parts);
}

export function partsOfPassages(all: readonly Passage[]): TextPart[] {
  const runs: Passage[][] = [];
  for (const [at, passage] of all.entries()) {
    if (at > 0 && standsUnder(passage, all[at - 1] as Passage)) runs.at(-1)?.push(passage);
    else runs.push([passage]);
  }
  const parts = runs.flatMap((passages) => {
    const [owner] = passages as [Passage];
    if (owner.kind === "table")
      return rowsIn(owner).flatMap((row) =>
        partOf({
          kind: "row",
          owner,
          passages,
          cells: row.cells,
          place: row.place,
          heading: !owner.rows.includes(row),
        }),
      );
    const words = passages.flatMap((each) => ("words" in each ? each.words : []));
    const { footnote, mark, labelled } = owner.kind === "paragraph" ? owner : ({} as Record<string, undefined>);
    const label = footnote === undefined ? [] : [{ ...mark, text: footnote, style: { superscript: true } }];
    const kind = label[0] ? "footnote" : owner.kind === "heading" ? "heading" : "paragraph";
    return partOf({ kind, owner, passages, cells: [[...label, ...words]], place: owner.place }, labelled);
  });
  return notesLast(parts);
}

export const termsIn = (parts: readonly TextPart[]): Term[] => parts.flatMap(({ terms }) => terms);
export const keyOfTerms = (terms: readonly Term[]): string => terms.map(({ key }) => key).join("");
export const maskOfTerms = (terms: readonly Term[]): string => terms.map(({ mask }) => mask).join("");
export const textOfTerms = (terms: readonly Term[]): string => terms.map(({ text }) => text).join(" ");
export const isNamed = ({ words }: Term): boolean => words.some(({ figure }) => figure);
export const isVariable = ({ key, mask }: Term): boolean => key !== mask;

/** In one paragraph or cell. */
export function together(a: Term | undefined, b: Term | undefined): boolean {
  return a !== undefined && a.part === b?.part && a.cell === b.cell;
}
