import { formatDate, tryDate } from "../../core/date.ts";
import { ZERO } from "../../core/exact.ts";
import { dollars, type Figure, formatFigure, isMoney, tryFigure } from "../../core/figure.ts";
import type { Block, Row, Word } from "../../document/model.ts";
import { plainText } from "../../document/words.ts";
import type { SourcePlace, SourceWord } from "../../files/source/lines.ts";
import type { Passage, SourceRow } from "../passages.ts";
import { dateWritten, formatsOf } from "../sheets/dates.ts";

/** The part of a source's word that a name could print. */
export interface Slot {
  run: SourceWord[];
  source: SourceWord;
  offset: number;
  typed: string;
  place: SourcePlace;
  /** Set for an amount. A plain count has none, and is named only as the bound of a block. */
  figure?: Figure;
  date?: string;
  /** How the date is written, where that is in digits alone. */
  format?: string;
  /** It is a dash that stands for zero. */
  nil?: boolean;
}

export type Slots = Map<Word, Slot>;

const NUMBER = String.raw`(?:(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?|(?<![.\w])\.\d+)`;
const FIGURES = new RegExp(
  String.raw`\$\(${NUMBER}\)|(?:(?<![^(“"])[-−–])?(?:\$[-−–]?|(?<![\w,$]|\w\.))${NUMBER}[¢%]?(?!\d|[.,]\d)`,
  "g",
);
/** After these, brackets around an amount are its minus sign. After "ten dollars" or "a fee" they are only brackets. */
const BEFORE_A_CREDIT = /(^|\b(is|are|be|of|at|by|to|from|and|or|plus|minus|equals)|[=:+.…])$/i;
const IN_WORDS = /^(dollars?|cents?|percent)$/i;
const APPLIES_FROM =
  /\b(on (and|or) after|effective( on| as of| from)?|beginning( on| with)?|commencing( on)?|as of):?$/i;

function exactly(typed: string): Figure | undefined {
  const figure = tryFigure(typed);
  return figure && formatFigure(figure) === typed.replace(/[−–]/, "-") ? figure : undefined;
}

interface Standing {
  /** In a cell after the first, with no more beside it than a unit or a symbol. */
  alone: boolean;
  before: string;
  after: string;
}

/** Money and percents anywhere; a bare number when its unit follows in words, or when it has the look of a rate. */
function isAmount(figure: Figure, { alone, before, after }: Standing): boolean {
  if (figure.unit !== "number") return isMoney(figure) || !/^\w/.test(after);
  if (/^ ?(cents?\b|percent\b|per cent\b|[¢%])/i.test(after) || /\$ ?$/.test(before)) return !/[\d/]$/.test(before);
  const places = figure.places ?? 0;
  if (
    places === 0 ||
    /[\w/-]$/.test(before) ||
    /^(\w|[-(]\w)/.test(after) ||
    /(§|\b(no|section|rule|code|sheet|page)s?\.?) $/i.test(before)
  )
    return false;
  return (
    alone ||
    // A citation of a code, such as 134.0622, is far larger than any rate or factor with so many places.
    (places > 3 && figure.value.abs().lt(10)) ||
    (places > 1 && /^( per |\/[a-z])/i.test(after)) ||
    (places > 2 && /(\b(of|is|by)|[=x×]) $/.test(before))
  );
}

function slotsIn(run: SourceWord[], at: number, cell: boolean, place: SourcePlace): Slot[] {
  const source = run[at] as SourceWord;
  const { text, style, join } = source;
  if (cell && at === 0 && /^\$[-–—]$/.test(text) && !/^[\d.]/.test(run[1]?.text ?? ""))
    return [{ run, source, offset: 0, typed: text, place, figure: dollars(ZERO), nil: true }];
  if (style?.superscript || !/\d/.test(text)) return [];
  const seen = (words: readonly SourceWord[]): SourceWord[] => words.filter((word) => !word.style?.superscript);
  const [earlier, later] = [seen(run.slice(Math.max(at - 3, 0), at)), seen(run.slice(at + 1, at + 6))];
  const lead = plainText(earlier) + (join === "none" || at === 0 ? "" : " ");
  const tail = (later[0]?.join === "none" ? "" : " ") + plainText(later);

  const format = cell && /^[\d/]{6,10}$/.test(text) ? formatsOf(text).at(-1) : undefined;
  if (format) return [{ run, source, offset: 0, typed: text, place, date: dateWritten(text), format }];
  const date = `${plainText(earlier.slice(-1))} ${text} ${later[0]?.text.slice(0, 4)}`;
  const day = tryDate(date);
  if (day && formatDate(day) === date && !join && !later[0]?.join) {
    const applies = APPLIES_FROM.test(plainText(run.slice(Math.max(at - 5, 0), at - 1)));
    return applies ? [{ run, source: run[at - 1] as SourceWord, offset: 0, typed: date, place, date: day }] : [];
  }
  return [...text.matchAll(FIGURES)].flatMap(({ 0: core, index }): Slot[] => {
    let [offset, typed] = [index, core];
    if (text[index - 1] === "(" && text[index + core.length] === ")" && !/[-−–(]/.test(core)) {
      const ahead = (lead + text.slice(0, index - 1)).trimEnd();
      const rate = /^( per |\/)/.test(text.slice(index + core.length + 1) + tail);
      const short = run.length < 8 && !core.endsWith("%");
      if (
        !IN_WORDS.test(earlier.at(-1)?.text ?? "") &&
        (BEFORE_A_CREDIT.test(ahead) || rate || short) &&
        /[$¢%.]/.test(core)
      )
        [offset, typed] = [index - 1, `(${core})`];
    }
    const [before, after] = [lead + text.slice(0, offset), text.slice(offset + typed.length) + tail];
    const figure = exactly(typed);
    // Part of a longer figure that a change of type or a line break has cut.
    if (!figure || (offset === 0 && /\d[.,]?$/.test(before)) || /^[.,]?\d/.test(after)) return [];
    const alone = cell && /^[\s$]*$/.test(before) && /^[\s*†]*((per |\/).*|\(?[A-Z]\)?\**)?$/.test(after);
    return [
      { run, source, offset, typed, place, figure: isAmount(figure, { alone, before, after }) ? figure : undefined },
    ];
  });
}

/** A run's words as the book will print them: each figure and date a word of its own. */
function wordsOfRun(run: SourceWord[], cell: boolean, place: SourcePlace, slots: Slots): Word[] {
  const words: Word[] = [];
  for (const [at, { text, join, style }] of run.entries()) {
    let done = 0;
    const add = (end: number): void => {
      if (end > done) words.push({ text: text.slice(done, end), join: done > 0 ? "none" : join, style });
      done = end;
    };
    for (const slot of slotsIn(run, at, cell, place)) {
      if (!slot.date || slot.format) {
        add(slot.offset);
        add(slot.offset + slot.typed.length);
      }
      slots.set(words.at(-1) as Word, slot);
    }
    add(text.length);
  }
  return words;
}

/** A sheet's passages in the document model, so that one reader serves a source and a book. */
export function blocksOf(passages: readonly Passage[], slots: Slots): Block[] {
  const rowOf = ({ cells, place, spans }: SourceRow, heading: boolean): Row => ({
    cells: cells.map((cell, column) => wordsOfRun(cell, column > 0, place, slots)),
    joins: cells.map((_, column) => (spans?.some((span, at) => at < column && at + span > column) ? "left" : "none")),
    heading,
  });
  return passages.map((passage): Block => {
    if (passage.kind === "table") {
      const heads = [...(passage.upper ?? []), ...(passage.header ? [passage.header] : [])];
      const rows = [...heads, ...passage.rows].map((row) => rowOf(row, heads.includes(row)));
      return { kind: "table", look: "open", align: [], depth: 0, rows };
    }
    const words = wordsOfRun(passage.words, false, passage.place, slots);
    if (passage.kind === "heading") return { kind: "heading", level: 2, words };
    const start =
      passage.kind === "paragraph" && passage.labelled
        ? words.findIndex(({ join }, at) => at > 0 && join !== "none")
        : 0;
    const label = start > 0 ? { text: plainText(words.slice(0, start)) } : undefined;
    return { kind: "paragraph", depth: 0, label, words: words.slice(Math.max(start, 0)) };
  });
}

/** Makes the source's words print these names. A word holds one field, so one with several figures is cut between them. */
export function writeFields(fields: ReadonlyMap<Slot, string>): void {
  const cut = new Map<SourceWord, SourceWord>();
  for (const [{ run, source, offset, typed }, name] of [...fields].sort(([a], [b]) => b.offset - a.offset)) {
    const field = { typed, name };
    const rest = cut.get(source) ?? source;
    if (offset === 0 || (rest.text.indexOf(typed) === offset && !/\d/.test(rest.text.slice(0, offset))))
      rest.field = field;
    else {
      const head = { ...rest, text: rest.text.slice(0, offset), symbols: undefined };
      run.splice(run.indexOf(rest), 1, head, { ...rest, text: rest.text.slice(offset), join: "none", field });
      cut.set(source, head);
    }
  }
}
