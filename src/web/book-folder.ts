import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import { type Book, readBook } from "../book/book.ts";
import { OUTPUT_FOLDER, WORKBOOK_FILE } from "../book/links/workbooks.ts";
import { SOURCES_FOLDER } from "../book/sources/pages.ts";
import { sha256 } from "../core/digest.ts";
import { attempt } from "../core/finding.ts";
import { type Changed, changeBook } from "../edit/change-book.ts";
import { logPath } from "../edit/history/log.ts";
import { withHistory } from "../edit/history/record.ts";
import { keepNewLinks } from "../edit/link-records.ts";
import { type BookFiles, bookFiles, type Entry } from "../files/book-files.ts";
import { codeOf } from "../files/disk.ts";
import { fileCache, traceOf } from "../files/file-cache.ts";

/** The workbench's hold on a folder. The files are the only state: another program may change them at any time. */
export interface BookFolder {
  folder: string;
  /** Changes whenever a file of the book does. Requests and answers carry it under the key `stamp`. */
  fingerprint(): string;
  /** The book as it is on disk now. It is read again only when the fingerprint has changed. */
  book(): Promise<Book>;
  /** Each change goes into the history of the drafts that it touches, from where it can be undone. */
  change<Result extends Changed>(work: (book: Book) => Promise<Result>): Promise<Result>;
}

/** Deeper than any file that is read, and an end to a link that leads in a circle. */
const DEPTH = 5;

/** In a folder of the analyst's own, `only` workbooks are read. */
function traces(files: BookFiles, { path, folder }: Entry, depth: number, only?: RegExp): string[] {
  if (folder) {
    const entries = depth < DEPTH ? attempt([], () => files.list(path)) : [];
    // A sign-off changes only a filing's log, which is hidden.
    if (depth === 1 && /^filings\//i.test(path)) entries?.push({ name: "", path: logPath(path), folder: false });
    return entries?.flatMap((entry) => traces(files, entry, depth + 1, only)) ?? [path];
  }
  if (only && !only.test(path)) return [];
  try {
    const stats = statSync(join(files.root, path), { throwIfNoEntry: false });
    return [`${path} ${stats && traceOf(stats)}`];
  } catch (fault) {
    // Such as the page file at a drive's root, which Windows shows to nobody.
    return [[path, codeOf(fault)].join()];
  }
}

/** Another program may let go of a file without changing it, so such a reading is not kept. */
function hasLockedFile({ findings, filings }: Book): boolean {
  return [...findings, ...filings.flatMap((filing) => filing.findings)].some(({ code }) => code === "unreadable-file");
}

export function bookFolderAt(typed: string): BookFolder {
  const folder = resolve(typed);
  const cache = fileCache();
  let last: { fingerprint: string; book: Promise<Book> } | undefined;
  const fingerprint = (): string => {
    const files = bookFiles(folder);
    const top = attempt([], () => files.list("")) ?? [];
    const isRead = (entry: Entry): boolean =>
      !entry.folder || /^(closes|filings|pictures|templates|workpapers)$/i.test(entry.name);
    const others = top.filter(
      (entry) => !isRead(entry) && !OUTPUT_FOLDER.test(entry.name) && entry.name !== "node_modules",
    );
    const all = [
      ...top.filter(isRead).flatMap((entry) => traces(files, entry, 0)),
      // A source's layouts are many, and are held against their own digests when they are read.
      ...top.filter(({ name }) => name === SOURCES_FOLDER).flatMap((entry) => traces(files, entry, DEPTH - 1)),
      ...others.flatMap((entry) => traces(files, entry, 0, WORKBOOK_FILE)),
    ];
    return sha256(all.join("\n")).slice(0, 20);
  };
  return {
    folder,
    fingerprint,
    book() {
      const now = fingerprint();
      if (last?.fingerprint === now) return last.book;
      // A link that was typed into a file gets its labels now, before a row can be inserted above its cell.
      const book = readBook(folder, undefined, undefined, cache).then((read) => keepNewLinks(read).then(() => read));
      last = { fingerprint: now, book };
      const forget = (): void => {
        if (last?.book === book) last = undefined;
      };
      book.then((read) => hasLockedFile(read) && forget(), forget);
      return book;
    },
    change: (work) =>
      changeBook(
        folder,
        async (book) => {
          const result = await work(book);
          return { ...result, book: await withHistory(book, result.book) };
        },
        cache,
      ),
  };
}
