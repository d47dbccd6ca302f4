import type { Book } from "../book/book.ts";
import { error, type Place, Refusal, startOf } from "../core/finding.ts";
import type { Changed } from "../edit/change-book.ts";
import type { Setting } from "../edit/filing-files.ts";
import { typedAt } from "../edit/terms.ts";
import type { YamlValue } from "../edit/yaml-splice.ts";
import { cleanText } from "../files/text.ts";
import type { Node } from "../files/yaml/node.ts";
import type { BookFolder } from "./book-folder.ts";
import { listOf, oneOf, prose, type Reader, record } from "./request.ts";

/** A save that would overwrite what someone else has saved since. `theirs` is what is on disk. */
export class Conflict extends Refusal {
  readonly theirs: string;

  constructor(what: string, place: Place, theirs: string, hint: string) {
    super([error("cannot-write", place, `${what} was changed elsewhere while you were working`, hint)]);
    this.theirs = theirs;
  }
}

/** Each save says what it replaces. It is checked while the book is locked for writing. */
export function guardUnchanged(what: string, place: Place, was: string, now: string): void {
  if (cleanText(was).trim() === now.trim()) return;
  const state = now.includes("\n") ? "" : `It is now ${now === "" ? "blank" : `"${now}"`}. `;
  throw new Conflict(what, place, now, `${state}Nothing was overwritten, and your version is still on the screen.`);
}

/** For what rests on the whole book, such as filing it: the book must be the one that the user looked at. */
export function guardFingerprint(bookFolder: BookFolder, seen: string): void {
  if (bookFolder.fingerprint() !== seen)
    throw new Conflict("The book", startOf(""), "", "Look it over, then try again.");
}

/** Without a stamp it only works the change out, and gives the stamp that applies what was shown. */
export async function proposeOrApply<Result extends Changed>(
  bookFolder: BookFolder,
  seen: string | undefined,
  work: (book: Book) => Promise<Result>,
): Promise<Result & { stamp: string }> {
  const stamp = bookFolder.fingerprint();
  if (seen === undefined) return { ...(await work(await bookFolder.book())), stamp };
  const result = await bookFolder.change((book) => {
    guardFingerprint(bookFolder, seen);
    return work(book);
  });
  return { ...result, stamp };
}

/** One field of a form. Its key is a path, such as `signer.title`. */
export interface FieldChange {
  key: string;
  was: string;
  value: string;
}

export function fieldChanges(keys: readonly string[]): Reader<FieldChange[]> {
  return listOf(record({ key: oneOf(keys), was: prose, value: prose }));
}

export function typedFields<Key extends string>(root: Node | undefined, keys: readonly Key[]): Record<Key, string> {
  return Object.fromEntries(keys.map((key) => [key, typedAt(root, key.split("."))])) as Record<Key, string>;
}

/** The fields that were filled in, as the keys of a new entry. */
export function filledIn(settings: readonly Setting[]): Map<string, YamlValue> {
  return new Map(settings.flatMap(([[key], value]) => (value ? [[String(key), value] as const] : [])));
}

/** A blank field removes its key. The fields named in `lists` have an item on each line. */
export function settingsOf(
  root: Node | undefined,
  place: Place,
  changes: readonly FieldChange[],
  lists: readonly string[] = [],
): Setting[] {
  return changes.map(({ key, was, value }) => {
    const path = key.split(".");
    guardUnchanged(`The ${key.replace(/[._]/g, " ")}`, place, was, typedAt(root, path));
    const lines = cleanText(value)
      .split("\n")
      .flatMap((each) => each.trim() || []);
    return [path, lines.length === 0 ? undefined : lists.includes(key) ? lines : lines.join(" ")];
  });
}
