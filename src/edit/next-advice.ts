import { type Book, bookPlace, filingNamed } from "../book/book.ts";
import { amendmentNumber, numberIn, seriesIn } from "../book/series.ts";
import { refuse } from "../core/finding.ts";
import { highestOf, numbersFiled, supplementGiven } from "../sheets/series.ts";

/** 5896 or 3045-G, with the letter of an amendment or without. */
const RUNNING = /^(\d+)(-[GE])?(?:-[A-Z])?$/;

/** The number for a new filing, where the book's numbers run in a series. No number is used twice. */
export function nextAdvice(book: Book, replaces?: string): string {
  const lettered = replaces !== undefined && amendmentNumber(book, filingNamed(book, replaces));
  if (lettered) return lettered;
  const notes = book.filings.flatMap(({ layers }) => layers.flatMap((layer) => [...layer.notes.values()]));
  if (seriesIn(book).supplements) {
    const given = [...book.filings.map(supplementGiven), ...notes.map(({ shows }) => shows?.get("supplement"))];
    const filed = book.filings.flatMap((filing) => numbersFiled(book, filing));
    return `Supplement ${Math.max(highestOf("supplement", filed), ...given.map(numberIn)) + 1}`;
  }
  const known = [
    ...notes.flatMap(({ advice }) => advice ?? []),
    ...book.filings.flatMap(({ advice, terms }) => (terms.opening && !RUNNING.test(advice) ? [] : advice)),
  ];
  const running = known.filter((advice) => RUNNING.test(advice)).sort((a, b) => numberIn(a) - numberIn(b));
  const [, number, ending = ""] = RUNNING.exec(running.at(-1) ?? "") ?? [];
  if (number && replaces === undefined && running.length * 2 > known.length) return `${Number(number) + 1}${ending}`;
  const message = "The next advice number does not follow from those in the book";
  return refuse("bad-value", bookPlace(book), message, "Give one, such as 25-02-G.");
}
