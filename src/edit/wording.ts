import type { Book } from "../book/book.ts";
import { startOf } from "../core/finding.ts";
import type { Source } from "../document/template/values.ts";
import { cleanText } from "../files/text.ts";
import { isShipped } from "../filing/quotes.ts";
import { templateNamed } from "../sheets/page.ts";
import { type Changed, editedFile, withFiles } from "./change-book.ts";

export function wordingOf(book: Book, name: string): Source {
  return templateNamed(book, name, startOf(""));
}

/** What a template says without the book's own file. */
export function shippedWording(book: Book, name: string): string | undefined {
  return book.templates.all(`${name.toLowerCase()}.hbs`).findLast(({ place }) => isShipped(place))?.text;
}

/** The templates that this one includes, however deep, after itself. */
export function includedBy(book: Book, name: string, found: Set<string> = new Set()): Set<string> {
  const text = found.has(name) ? undefined : book.templates.find(`${name}.hbs`)?.text;
  if (text !== undefined) found.add(name);
  for (const [, other = ""] of text?.matchAll(/\{\{~?>\s*([\w-]+)/g) ?? [])
    includedBy(book, other.toLowerCase(), found);
  return found;
}

/** Gives the book its own copy of a template. Wording that is the shipped one again needs none. */
export async function setWording(book: Book, name: string, typed: string): Promise<Changed> {
  const { text: old, place } = wordingOf(book, name);
  const path = isShipped(place) ? `templates/${name.toLowerCase()}.hbs` : place.file;
  // A template that ends without a line break is a part of a sentence.
  const text = cleanText(typed).trimEnd() + old.slice(old.trimEnd().length);
  const own = book.templates.all(`${name.toLowerCase()}.hbs`).filter((each) => !isShipped(each.place));
  const needless = own.length < 2 && text.trimEnd() === shippedWording(book, name)?.trimEnd();
  const bytes = editedFile(book, path, (was) => text.replaceAll("\n", /\r\n/.exec(was)?.[0] ?? "\n"));
  return { book: await withFiles(book, new Map([[path, needless ? undefined : bytes]])) };
}
