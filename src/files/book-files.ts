import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { isInside } from "../core/file-name.ts";
import { refuse, startOf } from "../core/finding.ts";
import { LIMITS } from "../core/limits.ts";
import { compareNumbers } from "../core/numbering.ts";
import { codeOf, HELD, readPatiently, realPath, realPathOf } from "./disk.ts";
import type { FileCache } from "./file-cache.ts";
import { textOf } from "./text.ts";

/** Contents by path that stand in for what is on disk; `undefined` for a file that is to count as gone. */
export type Unsaved = ReadonlyMap<string, Uint8Array | undefined>;

export interface Entry {
  name: string;
  path: string;
  folder: boolean;
}

/** The one way to a book's files. Paths are relative, with forward slashes, and cannot lead outside the book. */
export interface BookFiles {
  root: string;
  unsaved: Unsaved;
  /** Shared by the readings of one book that follow one another. */
  cache?: FileCache;
  bytes(path: string): Uint8Array | undefined;
  text(path: string): string | undefined;
  /** Without the lock, backup and hidden files that editors leave behind. Empty for a folder that is not there. */
  list(folder: string): Entry[];
}

const LITTER = /^(~|\.|#.*#$|backup of |thumbs\.db$|desktop\.ini$|__MACOSX$)|(~|\.(bak|tmp|swp|orig|wbk|xlk))$/i;

/** Reads a file that the user named, in the book or outside it. `name` is what messages call it. */
export function readInput(path: string, name: string = path): Uint8Array {
  const stats = asFinding(name, () => readPatiently(path, () => statSync(path)));
  if (!stats.isFile()) refuse("unreadable-file", startOf(name), `${name} is not a file`, "Name a file, not a folder.");
  if (stats.size > LIMITS.fileBytes) {
    refuse(
      "limit",
      startOf(name),
      `A file may hold ${LIMITS.fileBytes / 2 ** 20} MiB`,
      "Split it, or remove pictures.",
    );
  }
  return asFinding(name, () => readPatiently(path, () => readFileSync(path)));
}

function asFinding<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (fault) {
    const { code } = fault as NodeJS.ErrnoException;
    return code === "ENOENT"
      ? refuse("unreadable-file", startOf(name), `There is no file ${name}`, "Check the name and the folder.")
      : refuse(
          "unreadable-file",
          startOf(name),
          code === "EBUSY" ? `${name} is open in another program` : `${name} cannot be read (${code})`,
          "Close the program that has it open, and check that you may read it.",
        );
  }
}

/** Nothing for a path that is not there. One that is held or barred must not pass for missing. */
function realIfThere(path: string): string | undefined {
  try {
    return readPatiently(path, () => realPath(path));
  } catch (fault) {
    if (HELD.includes(codeOf(fault))) throw fault;
    return undefined;
  }
}

/** Windows keeps links that nobody may follow at a drive's root and in Documents. They are refused only if read. */
function leadsToFolder(link: string, atTop: boolean): boolean {
  try {
    return statSync(link).isDirectory();
  } catch (fault) {
    if (atTop && HELD.includes(codeOf(fault))) return true;
    throw fault;
  }
}

export function bookFiles(folder: string, unsaved: Unsaved = new Map(), cache?: FileCache): BookFiles {
  const root = asFinding(folder, () => realPathOf(resolve(folder)));

  const locate = (path: string): string | undefined => {
    const full = join(root, path);
    if (isInside(root, full)) {
      const real = asFinding(path || folder, () => realIfThere(full));
      if (real === undefined) return undefined;
      if (isInside(root, real)) return full;
    }
    return refuse("outside-book", startOf(path), `${path} leads outside the book`, "Put a copy in place of the link.");
  };

  const onDisk = (path: string): Uint8Array | undefined => {
    const full = locate(path);
    return full === undefined ? undefined : readInput(full, path);
  };

  const bytes = (path: string): Uint8Array | undefined => {
    if (unsaved.has(path)) return unsaved.get(path);
    return cache ? cache(join(root, path), () => onDisk(path)) : onDisk(path);
  };

  const list = (folder: string): Entry[] => {
    const prefix = folder === "" ? "" : `${folder}/`;
    const full = locate(folder);
    const found = new Map<string, boolean>();
    for (const entry of full ? asFinding(folder, () => readdirSync(full, { withFileTypes: true })) : []) {
      if (LITTER.test(entry.name)) continue;
      // A link that leads outside is refused when it is read, so one that nothing reads does no harm.
      const path = prefix + entry.name;
      found.set(
        entry.name,
        entry.isSymbolicLink()
          ? asFinding(path, () => leadsToFolder(join(root, path), folder === ""))
          : entry.isDirectory(),
      );
    }
    for (const [path, content] of unsaved) {
      if (!path.startsWith(prefix)) continue;
      const [name = "", deeper] = path.slice(prefix.length).split("/");
      if (content) found.set(name, deeper !== undefined);
      else if (deeper === undefined) found.delete(name);
    }
    return [...found]
      .filter(([name]) => !LITTER.test(name))
      .sort(([a], [b]) => compareNumbers(a, b))
      .map(([name, folder]) => ({ name, path: prefix + name, folder }));
  };

  const text = (path: string): string | undefined => {
    const content = bytes(path);
    return content && textOf(content, path);
  };

  return { root, unsaved, cache, bytes, text, list };
}

/** The entry with one of these names, in any letter case. Two of them would be a guess, so that is refused. */
export function entryNamed(entries: readonly Entry[], ...names: string[]): Entry | undefined {
  const [first, second] = entries.filter((entry) => names.includes(entry.name.toLowerCase()));
  if (first && second) {
    refuse("duplicate", startOf(second.path), `Both ${first.name} and ${second.name} are here`, "Keep one of them.");
  }
  return first;
}
