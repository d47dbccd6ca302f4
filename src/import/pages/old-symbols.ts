import type { SourceWord } from "../../files/source/lines.ts";
import type { Piece } from "../../files/source/pdf/page.ts";
import { rowsOf, wordsOf } from "./rows.ts";

/** A symbol of the revision that was filed, or a change bar typed as a stroke. */
export interface OldSymbol {
  letters: string[];
  pieces: Piece[];
  brackets: boolean;
  /** It follows its figure, and does not stand in the margin. */
  beside: boolean;
  /** The piece of the text that it stands level with or after. */
  at?: Piece;
}

const LETTER = "[CDIKLMNOPRSTXZ]";
const BRACKETED = new RegExp(String.raw`^(?:[([](?:${LETTER}|l)(?:[,/]${LETTER})*[)\]][,]?)+\d?$`);
const BARE = /^[CDILNRT](?:,[CDILNRT])*,?$/;
const BAR = /^[|│]+$/;
const FIGURE = /^[-−(]*\$?\(?[\d,]*\.?\d+\)?[¢%]?\)?\**$/;

const leftOf = (word: SourceWord | undefined): number => word?.pieces?.[0]?.left ?? Number.NaN;
const rightOf = (word: SourceWord | undefined): number => word?.pieces?.at(-1)?.right ?? Number.NaN;
const mayBeSymbol = ({ text }: SourceWord): boolean => BRACKETED.test(text) || BARE.test(text) || BAR.test(text);

/** In a sentence, 5727.80 (N) is a part of a statute, and no rate with its symbol. */
function isCitation(figure: string, row: readonly SourceWord[]): boolean {
  const prose = row.filter(({ text }) => /^\p{Ll}{2}/u.test(text)).length >= 4;
  const cited = row.some(({ text }) => /^(§|sections?$|code$|rule$|chapter$)/i.test(text));
  return !/[$¢%]|^\(?0?\./.test(figure) && (prose || cited) && !row.some(({ text }) => text === "$");
}

/** A symbol set hard against its figure is a piece of its own, and here a word of its own too. */
function wordsApart(row: readonly Piece[]): SourceWord[] {
  const words = wordsOf(row);
  return words.flatMap((word) => {
    const at = /\)\*+$/.test(word.text) ? (word.pieces?.length ?? 0) - 1 : 0;
    // A note's mark may follow the symbol.
    if (at > 0) return [...wordsApart(word.pieces?.slice(0, at) ?? []), ...wordsOf(word.pieces?.slice(at) ?? [])];
    const [last, rest] = [word.pieces?.slice(-1) ?? [], word.pieces?.slice(0, -1) ?? []];
    const glued =
      rest.length > 0 &&
      BRACKETED.test(last[0]?.text ?? "") &&
      /[$.]\d|\d[¢%]/.test(word.text) &&
      FIGURE.test(rest.map(({ text }) => text).join("")) &&
      !isCitation(rest.map(({ text }) => text).join(""), words);
    return glued ? [...wordsOf(rest), ...wordsOf(last)] : word;
  });
}

/** The symbols among a page's text. A letter in brackets may also be a list's label, a column's heading or a reference. */
export function oldSymbolsIn(pieces: readonly Piece[]): OldSymbol[] {
  const rows = rowsOf(pieces).map(wordsApart);
  const text = rows.flat().filter((word) => !mayBeSymbol(word));
  const [left, right] = [Math.min(...text.map(leftOf)), Math.max(...text.map(rightOf))];
  const lettered = (word: SourceWord): boolean =>
    text.some((other) => /^\([AB]\)$/.test(other.text) && Math.abs(leftOf(other) - leftOf(word)) < 6);
  return rows.flatMap((row) => {
    if (
      row.filter(({ text }) => /^\([ABEFGH]\)$/.test(text)).length > 0 &&
      row.filter(({ text }) => /^\(\w\)$/.test(text)).length > 2
    )
      return [];
    const own = row.filter((word) => !mayBeSymbol(word));
    return row.flatMap((word, at): OldSymbol[] => {
      if (!mayBeSymbol(word)) return [];
      const [before, next] = [
        row.slice(0, at).findLast((each) => !mayBeSymbol(each)),
        row.slice(at).find((each) => !mayBeSymbol(each)),
      ];
      const [size, brackets] = [word.pieces?.[0]?.size ?? 10, BRACKETED.test(word.text)];
      const [gap, gapAfter] = [leftOf(word) - rightOf(before), next ? leftOf(next) - rightOf(word) : Infinity];
      const outside =
        leftOf(word) > right - 1 || (rightOf(word) < left - 6 && !lettered(word) && (brackets || own.length === 0));
      const afterFigure =
        before !== undefined &&
        !isCitation(before.text, row) &&
        FIGURE.test(before.text) &&
        /[$.¢%]/.test(before.text) &&
        gap < size * 4 &&
        !BAR.test(word.text);
      const closesLine =
        !next &&
        brackets &&
        (before
          ? gap > size || /[.:;]$|^(therms?|month|day|bill|Dth|[CM]cf|kWh)\.?$/i.test(before.text)
          : !lettered(word));
      const apart =
        !next && !brackets && leftOf(word) > right - size * 3 && !(gap < size * 1.5) && !BAR.test(word.text);
      const joinsSymbols =
        BAR.test(word.text) &&
        !next &&
        !(gap < size * 1.5) &&
        rows.flat().some((other) => BRACKETED.test(other.text) && Math.abs(leftOf(other) - leftOf(word)) < size * 1.5);
      if (!(outside || closesLine || apart || joinsSymbols || (afterFigure && (brackets || gapAfter > size * 0.9))))
        return [];
      const beside = afterFigure && leftOf(word) < right + 1 + (gap < size * 1.2 ? size * 2 : 0);
      const y = word.pieces?.[0]?.y ?? 0;
      const level = own[0] ?? text.find((other) => Math.abs((other.pieces?.[0]?.y ?? 0) - y) < size * 1.1);
      const letters = [...word.text.replace("l", "I").matchAll(/[A-Z]/g)].map(([letter]) => letter);
      return [
        {
          letters,
          pieces: word.pieces ?? [],
          brackets,
          beside,
          at: (beside ? before : level)?.pieces?.at(beside ? -1 : 0),
        },
      ];
    });
  });
}
