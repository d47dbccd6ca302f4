import type { Word } from "../../document/model.ts";
import type { SourceWord } from "../../files/source/lines.ts";
import { inline, markupOf, rowCells } from "../markup.ts";
import type { Passage } from "../passages.ts";
import { rowsIn, type SourceRow, type SourceTable } from "../table-rows.ts";
import { figuresShown, type Shown } from "./hunks.ts";
import type { Partners } from "./names.ts";
import type { Term, TextPart } from "./parts.ts";

/** How the figures in the file's words are to be written. */
export interface Naming {
  partners: Partners;
  /** What stands between the braces that print a figure of the book. */
  fieldOf(word: Word): string;
  /** The same for a figure that the book does not have yet. Without one it is typed. */
  newField(word: SourceWord): string | undefined;
}

/** The file's words as the book's markup. */
export interface Writer {
  /** As they print before any figure of the book changes. */
  words(terms: readonly Term[]): SourceWord[];
  inline(terms: readonly Term[], emphasis: boolean): string;
  row(part: TextPart): string[];
  blocks(parts: readonly TextPart[]): string;
}

/** A term's words, with the book's own figures in the place of the file's. */
function withFigures({ words }: Term, shown: readonly Shown[], { fieldOf }: Naming): SourceWord[] {
  const result: SourceWord[] = [];
  let start = 0;
  for (const [index, word] of words.entries()) {
    if (index > 0 && word.join !== "none") start++;
    for (let at = 0; at < word.text.length; ) {
      const figure = shown.find(({ from, text }) => from <= start + at && start + at < from + text.length);
      const next = figure ? figure.from + figure.text.length : shown.find(({ from }) => from > start + at)?.from;
      const end = Math.min((next ?? Infinity) - start, word.text.length);
      const piece = { ...word, join: at > 0 ? ("none" as const) : word.join, field: undefined };
      if (!figure) result.push({ ...piece, text: word.text.slice(at, end) });
      else if (figure.from === start + at)
        result.push({
          ...piece,
          text: figure.word.text,
          field: { typed: figure.word.text, name: fieldOf(figure.word) },
        });
      at = end;
    }
    start += word.text.length;
  }
  return result;
}

/** `notes` are the labels of the sheet's footnotes, in either version. */
export function writerOf(naming: Naming, notes: ReadonlySet<string>): Writer {
  const wordsOf = (term: Term): SourceWord[] => {
    const partner = naming.partners.get(term);
    const shown = partner && figuresShown(partner, term)?.shown;
    if (shown) return withFigures(term, shown, naming);
    return term.words.map((word) => {
      const name = word.field && naming.newField(word);
      return { ...word, field: word.field && name ? { ...word.field, name } : undefined };
    });
  };
  const rewriter = (parts: readonly TextPart[]): ((words: readonly SourceWord[]) => SourceWord[]) => {
    const terms = parts.flatMap((part) => part.terms);
    const byWord = new Map(terms.flatMap((term) => term.words.map((word, at) => [word, at > 0 ? [] : wordsOf(term)])));
    return (words) => words.flatMap((word) => byWord.get(word) ?? word);
  };
  return {
    words: (terms) => terms.flatMap(wordsOf),
    inline(terms, emphasis) {
      const plain = (word: SourceWord): SourceWord => ({
        ...word,
        style: { superscript: word.style?.superscript, lowered: word.style?.lowered },
      });
      return inline(emphasis ? terms.flatMap(wordsOf) : terms.flatMap(wordsOf).map(plain), notes);
    },
    row(part) {
      const row =
        part.kind === "row" ? rowsIn(part.owner as SourceTable).find(({ cells }) => cells === part.cells) : undefined;
      return rowCells({ cells: part.cells.map(rewriter([part])), spans: row?.spans }, notes, Boolean(part.heading));
    },
    blocks(parts) {
      const rewritten = rewriter(parts);
      const rowOf = (row: SourceRow): SourceRow => ({ ...row, cells: row.cells.map(rewritten) });
      const passages = [...new Set(parts.flatMap((part) => part.passages))].map((passage): Passage => {
        if (passage.kind !== "table") return { ...passage, words: rewritten(passage.words) };
        const { upper, header, rows } = passage;
        return { ...passage, upper: upper?.map(rowOf), header: header && rowOf(header), rows: rows.map(rowOf) };
      });
      return markupOf(passages, notes).trimEnd();
    },
  };
}
