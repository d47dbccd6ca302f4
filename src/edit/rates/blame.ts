import type { Book } from "../../book/book.ts";
import { type Finding, keepRefusal } from "../../core/finding.ts";
import { remember } from "../../core/memo.ts";
import { type NewFigure, setFigures } from "../set.ts";

/**
 * A fault that new figures cause, such as a circle of formulas, is found in a file that was never written.
 * This moves each to the cell that brought it in: the last of the fewest figures that cause it.
 */
export async function blamed(
  book: Book,
  advice: string,
  figures: readonly NewFigure[],
  faults: readonly Finding[],
): Promise<Finding[]> {
  const tried = new Map<number, Promise<Finding[]>>();
  const faultsOfFirst = (count: number): Promise<Finding[]> =>
    remember(tried, count, async () => {
      const found: Finding[] = [];
      await setFigures(book, advice, figures.slice(0, count)).catch((thrown) => keepRefusal(found, thrown));
      return found;
    });
  const moved: Finding[] = [];
  for (const fault of faults) {
    let [low, high] = [1, fault.file === figures[0]?.place?.file ? 0 : figures.length];
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if ((await faultsOfFirst(middle)).some(({ message }) => message === fault.message)) high = middle;
      else low = middle + 1;
    }
    moved.push({ ...fault, length: undefined, ...figures[high - 1]?.place });
  }
  return moved;
}
