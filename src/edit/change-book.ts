import { type Book, filingNamed, readBook, settingsEntry } from "../book/book.ts";
import type { Filing } from "../book/filing.ts";
import { type Hint, refuse } from "../core/finding.ts";
import { bookFiles, type Unsaved } from "../files/book-files.ts";
import { type FileCache, fileCache } from "../files/file-cache.ts";
import { decode, encode } from "../files/text.ts";
import { transact } from "../files/transaction/index.ts";
import { newLinkRecords } from "./link-records.ts";

/**
 * A change to a book is a function from the book to the book as it would be, with the new files in `files.unsaved`.
 * So changes can be chained, checked and shown before anything is written.
 */
export interface Changed {
  book: Book;
}

/** The book as it would be with these files. */
export function withFiles(book: Book, files: Unsaved): Promise<Book> {
  return readBook(book.files.root, new Map([...book.files.unsaved, ...files]), undefined, book.files.cache);
}

/** A file's bytes after an edit of its text, in the encoding that it had. The edit sees the file's own line ends. */
export function editedFile(book: Book, path: string, edit: (text: string) => string, whenNew = ""): Uint8Array {
  const bytes = book.files.bytes(path);
  const decoded = bytes ? decode(bytes, path) : ({ text: whenNew, encoding: "utf-8", byteOrderMark: false } as const);
  return encode({ ...decoded, text: edit(decoded.text) });
}

/** Reads the book, makes the change and writes it, whole or not at all, while no other command can write there. */
export async function changeBook<Result extends Changed>(
  folder: string,
  change: (book: Book) => Promise<Result>,
  cache: FileCache = fileCache(),
): Promise<Result> {
  const files = bookFiles(folder);
  settingsEntry(files, folder);
  let result: Result | undefined;
  await transact(files.root, async () => {
    result = await change(await readBook(folder, undefined, undefined, cache));
    return new Map([...result.book.files.unsaved, ...newLinkRecords(result.book)]);
  });
  return result as Result;
}

/** The draft of that number. What has been filed is never changed. */
export function draftNamed(book: Book, advice: string | undefined): Filing {
  const filing = filingNamed(book, advice);
  if (filing.status === "draft") return filing;
  const hint: Hint = [
    filing.status === "filed" || filing.status === "suspended"
      ? { step: "amend", advice: filing.advice }
      : { step: "draft" },
  ];
  return refuse(
    "not-a-draft",
    filing.terms.places.status ?? filing.terms.place,
    `${filing.advice} is ${filing.status}, and only a draft can be changed`,
    hint,
  );
}
