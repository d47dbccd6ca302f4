import { type Book, filingNamed } from "../book/book.ts";
import type { Filing } from "../book/filing.ts";
import { check } from "../check/index.ts";
import type { Finding } from "../core/finding.ts";
import { memoize, remember } from "../core/memo.ts";
import { type Composed, compose } from "../filing/compose.ts";

const known = memoize((_: Book) => new Map<Filing, Promise<[Composed, Finding[]]>>());

/** A filing composed and checked, once for all the screens that show it. */
export function checked(book: Book, advice: string): Promise<[Composed, Finding[]]> {
  const filing = filingNamed(book, advice);
  return remember(known(book), filing, async (): Promise<[Composed, Finding[]]> => {
    const composed = await compose(book, filing);
    return [composed, await check(composed)];
  });
}
