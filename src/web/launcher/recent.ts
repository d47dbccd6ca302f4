import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parse } from "yaml";
import { sha256 } from "../../core/digest.ts";
import { bookFiles } from "../../files/book-files.ts";
import { transact } from "../../files/transaction/index.ts";

export interface RecentBook {
  folder: string;
  title: string;
}

const FILE = "recent.json";
const MOST = 12;

/** Part of a book's address. It follows from the folder, so a tab that was left open never shows another book. */
export function idOf(folder: string): string {
  return sha256(process.platform === "win32" ? folder.toLowerCase() : folder).slice(0, 16);
}

/** The utility and tariff that a book.yaml names. Its faults are for the workbench to report. */
export function titleIn(settings: () => string | undefined): string | undefined {
  try {
    const { dba, utility, tariff } = parse(settings() ?? "", { schema: "failsafe", logLevel: "error" });
    return [dba ?? utility, tariff].filter((each) => typeof each === "string").join(" · ") || undefined;
  } catch {
    return undefined;
  }
}

/** The latest first. A list that is missing or damaged is empty. */
export function recentBooks(state: string): RecentBook[] {
  try {
    const books = JSON.parse(readFileSync(join(state, FILE), "utf8")) as RecentBook[];
    return books.filter(({ folder, title }) => typeof folder === "string" && typeof title === "string");
  } catch {
    return [];
  }
}

function putFirst(state: string, folder: string, first: RecentBook[]): Promise<void> {
  return transact(state, () => {
    const others = recentBooks(state).filter((book) => idOf(book.folder) !== idOf(folder));
    return new Map([[FILE, Buffer.from(JSON.stringify([...first, ...others].slice(0, MOST), null, 2))]]);
  });
}

export function remember(state: string, folder: string): Promise<void> {
  const title = titleIn(() => bookFiles(folder).text("book.yaml")) ?? (basename(folder) || folder);
  return putFirst(state, folder, [{ folder, title }]);
}

export function forget(state: string, folder: string): Promise<void> {
  return putFirst(state, folder, []);
}
