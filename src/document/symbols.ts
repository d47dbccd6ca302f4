import { groupBy } from "../core/memo.ts";
import type { Block, SheetLook, SheetPage, Word } from "./model.ts";
import { mapWords, wordsIn } from "./words.ts";

export function symbolText(symbol: string, look: Pick<SheetLook, "brackets"> | undefined): string {
  return look?.brackets === false ? symbol : `(${symbol})`;
}

/** Keeps a symbol with the figure before it. */
export const BESIDE = "\u00A0";

/** A sheet's text as it prints: where its look says so, the symbol of a single figure leaves the margin to follow it. */
export function printedBody({ body, look, symbols }: SheetPage): Block[] {
  if (look?.symbols !== "figure" || symbols.length === 0) return body;
  const marks = wordsIn(body).flatMap((word) => (word.marks ?? []).map((mark) => ({ word, mark })));
  const changes = groupBy(marks, ({ mark }) => `${mark.symbol} ${mark.change}`);
  const isAmount = ({ figure }: Word): boolean => figure !== undefined && figure.kind !== "date";
  // The signs and words that touch a figure, as in `$0.53/therm`, share its change.
  const ofOneFigure = [...changes.values()].filter(
    (all) => all.some(({ word }) => isAmount(word)) && all.slice(1).every(({ word }) => word.join === "none"),
  );
  const leaving = new Set(ofOneFigure.flat().map(({ mark }) => `${mark.symbol} ${mark.change}`));
  const lastWords = groupBy(
    ofOneFigure.flatMap((all) => all.findLast(({ word }) => !/^[.,;:]+$/.test(word.text)) ?? []),
    ({ word }) => word,
  );
  return mapWords(body, (word) => {
    if (!word.marks) return word;
    const own = (lastWords.get(word) ?? []).map(({ mark }) => BESIDE + symbolText(mark.symbol, look));
    const staying = word.marks.filter(({ symbol, change }) => !leaving.has(`${symbol} ${change}`));
    return { ...word, text: word.text.replace(/[.,;:]*$/, (stop) => own.join("") + stop), marks: staying };
  });
}
