import { distance } from "fastest-levenshtein";
import { decimalOf, type Figure, tryFigure } from "../../core/figure.ts";

/** The figure in a word such as `$25.00,` or `(90%).`, if there is one. */
export function figureInWord(word: string): Figure | undefined {
  const bare = word.replace(/^["“]+|[.,;:"”*]+$/g, "");
  return /\d/.test(bare) ? (tryFigure(bare) ?? tryFigure(bare.replace(/^\(|\)$/g, ""))) : undefined;
}

/** A word without what does not bear on its meaning. In a number, every sign and point does. */
function essence(word: string): string {
  const figure = figureInWord(word);
  if (figure)
    return `#${figure.unit === "cents" ? "dollars" : figure.unit}${decimalOf({ ...figure, places: undefined })}#`;
  return /\d/.test(word)
    ? `#${word.toLowerCase().replace(/^[("“]+|[.,;:)"”]+$/g, "")}#`
    : word.toLowerCase().replace(/[^\p{L}$¢%<>=+≤≥]/gu, "");
}

function respelt(a: string, b: string): boolean {
  if (a === b) return true;
  const shorter = Math.min(a.length, b.length);
  if (a[0] !== b[0] || shorter < 4 || /#/.test(a + b)) return false;
  const swapped = [...a].sort().join() === [...b].sort().join();
  return distance(a, b) <= (swapped ? 2 : 1);
}

/** Whether only spelling, case or punctuation tells two wordings apart. It is a guess, and is listed as one. */
export function textOnly(before: readonly string[], after: readonly string[]): boolean {
  const [old = [], fresh = []] = [before, after].map((list) => list.map(essence).filter(Boolean));
  return (
    old.join("") === fresh.join("") ||
    (old.length === fresh.length && old.every((word, at) => respelt(word, fresh[at] ?? "")))
  );
}
