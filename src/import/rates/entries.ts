import { type Figure, formatFigure, isMoney, tryFigure } from "../../core/figure.ts";
import { type SourcePlace, type SourceWord, spelled } from "../../files/source/lines.ts";
import { isCapitals, isSectionName } from "../../files/source/phrases.ts";
import type { Passage, SourceRow } from "../passages.ts";

/** A figure that can be given a name and still print as it stands. */
export interface Amount {
  word: SourceWord;
  typed: string;
  figure: Figure;
  /** The cell that it stands in, and the words over that column. */
  column: number;
  heading: string;
}

/** A paragraph or row, with what stands above it. */
export interface Entry {
  sheet: string;
  place: SourcePlace;
  words: SourceWord[];
  /** Its words without its amounts. */
  text: string;
  amounts: Amount[];
  /** The table that it is a row of. */
  table?: Passage;
  /** A row, or a line too short to be a sentence. */
  terse: boolean;
  section: string;
  /** The short lines since the section's heading, such as "Per Month" or "Volumetric Charge:". */
  captions: string[];
}

const AROUND = /^(["“(]?)(.{1,40}?)((?:\/[\w/]+)?[.,;:*"”)]{0,4})$/;

function exactly(typed: string): Figure | undefined {
  const figure = tryFigure(typed);
  return figure && formatFigure(figure) === typed.replace("−", "-") ? figure : undefined;
}

/** The figure in a word, without the punctuation around it. After "dollars", brackets are no minus sign. */
export function figureIn(word: SourceWord, before = ""): Pick<Amount, "word" | "typed" | "figure"> | undefined {
  const [, open = "", core = "", close = ""] =
    (/\d/.test(word.text) && !word.style?.superscript && AROUND.exec(word.text)) || [];
  const bracketed = close.startsWith(")") && !/^(dollars?|cents?|percent)$/i.test(before);
  const typed = [...(bracketed ? [`${open}${core})`, `${core})`] : []), core].find(exactly);
  const figure = typed === undefined ? undefined : exactly(typed);
  return typed && figure ? { word, typed, figure } : undefined;
}

/** Money anywhere; decimals and percents in a table; and in a sentence, cents and percents that have decimals. */
function amountsIn(words: readonly SourceWord[], column: number, heading: string, row: boolean): Amount[] {
  return words.flatMap((word, at) => {
    const found = figureIn(word, words[at - 1]?.text);
    const next = words[at + 1];
    // Part of a longer figure that a line break has cut, or one such as $2.9 million.
    if (!found || word.join === "none" || /^(million|billion)/i.test(next?.text ?? "")) return [];
    const { unit, places } = found.figure;
    const alone = row && column > 0 && words.filter(({ style }) => !style?.superscript).length === 1;
    const spelt = Boolean(places) && (unit === "percent" || /^(cents?|percent)\b/i.test(next?.text ?? ""));
    return isMoney(found.figure) || spelt || (alone && (unit === "percent" || places))
      ? [{ ...found, column, heading }]
      : [];
  });
}

/** `MONTHLY RATE:` at the start of a line, or `RATES:` in a short one. */
function runInHeading(text: string): string | undefined {
  const [lead = ""] = text.split(":", 1);
  if (lead !== text && isSectionName(lead)) return lead;
  return (/^([A-Z][A-Z &-]{3,40}):/.exec(text) ?? (text.length < 50 ? /\b([A-Z]{4}[A-Z ]*):/.exec(text) : null))?.[1];
}

/** A schedule's text in reading order. */
export function entriesOf(sheets: readonly { sheet: string; passages: readonly Passage[] }[]): Entry[] {
  const entries: Entry[] = [];
  let [section, captions]: [string, string[]] = ["", []];
  const add = (sheet: string, { cells, place }: SourceRow, headings: string[], table?: Passage): void => {
    const words = cells.flat();
    const amounts = cells.flatMap((cell, column) =>
      amountsIn(cell, column, headings[column] ?? "", table !== undefined),
    );
    const figures = new Set(amounts.map(({ word }) => word));
    const text = spelled(words.filter((word) => !figures.has(word) && !word.style?.superscript));
    const runIn = runInHeading(text);
    if (runIn) [section, captions] = [runIn, []];
    const terse =
      table !== undefined || (words.length < 13 && !/\b(is|are|be|shall|will|may|includes?|costs|pays?)\b/.test(text));
    entries.push({ sheet, place, words, text, amounts, table, terse, section, captions });
    if (amounts.length > 0 || !terse) return;
    captions = [...captions.slice(-5), text];
    for (const [column, cell] of cells.entries())
      if (cell.length > 0 && column > 0) headings[column] = spelled(cell.filter(({ style }) => !style?.superscript));
  };
  for (const { sheet, passages } of sheets) {
    for (const passage of passages) {
      const headings: string[] = [];
      const title = passage.kind === "heading" ? spelled(passage.words) : "";
      if (passage.kind === "table")
        for (const row of [passage.header ?? [], passage.rows].flat()) add(sheet, row, headings, passage);
      // Under a heading in capitals, one in small letters only divides its section.
      else if (title && (isCapitals(title) || isSectionName(title) || !isCapitals(section)))
        [section, captions] = [title, []];
      else add(sheet, { cells: [passage.words], place: passage.place }, headings);
    }
  }
  return entries;
}
