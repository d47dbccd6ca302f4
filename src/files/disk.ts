import { existsSync, mkdirSync, realpathSync, renameSync, rmSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";

export function codeOf(fault: unknown): string {
  return (fault as NodeJS.ErrnoException).code ?? "";
}

/** What Windows answers for a file that another program holds. All but the first may also mean a lack of rights. */
export const HELD: readonly string[] = ["EBUSY", "EPERM", "EACCES"];

/** Ten seconds in all. */
const PAUSES_MS = [20, 80, 150, 250, 500, ...Array<number>(9).fill(1000)];

/** A virus scanner, the indexer or a sync client holds a file for some seconds after it changes. */
export function patiently<T>(work: () => T, codes: readonly string[] = HELD): T {
  for (const pause of PAUSES_MS) {
    try {
      return work();
    } catch (fault) {
      if (!codes.includes(codeOf(fault))) throw fault;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  return work();
}

const stillHeld = new Set<string>();

/** The workbench reads a book again and again, so a file that outlasted one wait is not waited for a second time. */
export function readPatiently<T>(path: string, read: () => T): T {
  try {
    const result = patiently(read, stillHeld.has(path) ? [] : ["EBUSY"]);
    stillHeld.delete(path);
    return result;
  } catch (fault) {
    if (codeOf(fault) === "EBUSY") stillHeld.add(path);
    throw fault;
  }
}

export function rename(from: string, to: string): void {
  patiently(() => renameSync(from, to));
}

/** A file, or a folder with all that is in it. Windows calls a folder not empty while a deleted file in it is held. */
export function remove(path: string): void {
  patiently(() => rmSync(path, { recursive: true, force: true }), [...HELD, "ENOTEMPTY"]);
}

/** Windows refuses to make the root of a drive or a share, even though it is there. */
export function makeFolder(path: string): void {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) mkdirSync(path, { recursive: true });
}

/** Of a path that exists. On a mapped drive it is the network path, so compare it only with other real paths. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (fault) {
    // Some virtual drives cannot tell Windows their own name.
    if (["EISDIR", "EINVAL", "UNKNOWN"].includes(codeOf(fault))) return realpathSync(path);
    throw fault;
  }
}

/** Where a path that need not exist yet ends up, once the links on the way to it are followed. */
export function realPathOf(path: string): string {
  if (existsSync(path)) return readPatiently(path, () => realPath(path));
  return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path));
}
