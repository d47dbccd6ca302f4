import { existsSync, lstatSync, readdirSync, readFileSync, type Stats, writeFileSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { sha256 } from "../../core/digest.ts";
import { isInside } from "../../core/file-name.ts";
import { readPatiently, realPathOf, remove, rename } from "../disk.ts";

/** The hidden folder in which a change to `root` is prepared. */
export const WORKSHOP = ".tariffwright-write";

/** One path that a change replaces. What was there waits in the workshop as `old-<index>`. */
export interface Move {
  path: string;
  existed: boolean;
  /** The fingerprint of what is put there; absent for a removal. */
  made?: string;
}

export function backupOf(workshop: string, index: number): string {
  return join(workshop, `old-${index}`);
}

/** What stands at a path, without following a link there. */
export function entryAt(path: string): Stats | undefined {
  return readPatiently(path, () => lstatSync(path, { throwIfNoEntry: false }));
}

export function bytesAt(path: string): Buffer {
  return readPatiently(path, () => readFileSync(path));
}

/** Of a file, or of a folder with all that is in it. */
export function fingerprint(path: string): string | undefined {
  const entry = entryAt(path);
  if (entry?.isFile()) return sha256(bytesAt(path));
  if (!entry?.isDirectory()) return undefined;
  const names = readdirSync(path).sort();
  return sha256(JSON.stringify(names.map((name) => [name, fingerprint(join(path, name))])));
}

/** While the journal exists, the change counts as not made. */
export function openJournal(workshop: string, moves: readonly Move[]): void {
  writeFileSync(join(workshop, "journal.part"), JSON.stringify(moves), { flush: true });
  rename(join(workshop, "journal.part"), join(workshop, "journal.json"));
}

export function closeJournal(workshop: string): void {
  remove(join(workshop, "journal.json"));
}

/** Git runs what it finds in its own folder, under any of the names that Windows gives it. */
const GIT_FOLDER = /(^|[\\/])(\.git|git~\d)[. ]*($|[\\/:])/i;

/** Whether a path stays under the root, and out of git's folder, once the links on the way to it are followed. */
export function leadsInside(root: string, path: string): boolean {
  const [full, realRoot] = [join(root, path), realPathOf(root)];
  const folder = realPathOf(dirname(full));
  return (
    isInside(root, dirname(full)) &&
    isInside(realRoot, folder) &&
    !GIT_FOLDER.test(relative(realRoot, join(folder, basename(full))))
  );
}

/** A journal may have come with someone else's book, so it is believed only as far as it stays inside the root. */
function movesIn(root: string, workshop: string): [number, Move][] {
  const journal = join(workshop, "journal.json");
  if (!existsSync(journal) || !entryAt(workshop)?.isDirectory() || !entryAt(journal)?.isFile()) return [];
  const text = bytesAt(journal).toString();
  try {
    return [...(JSON.parse(text) as Move[]).entries()].filter(([, { path }]) => leadsInside(root, path));
  } catch {
    return [];
  }
}

/** What undoing a move takes. Whatever someone has edited since the interruption is their work, and stays. */
function undoing(target: string, backup: string, { existed, made }: Move): { takeAway: boolean; restore: boolean } {
  const kept = entryAt(backup);
  const untouched = made !== undefined && fingerprint(target) === made;
  // A file that was to get the same bytes again needs no undoing, and may be the one that is held.
  if (untouched && kept?.isFile() && fingerprint(backup) === made) return { takeAway: false, restore: false };
  return {
    takeAway: untouched && (!existed || Boolean(kept?.isDirectory())),
    restore: Boolean(kept?.isFile() || kept?.isDirectory()) && (untouched || !entryAt(target)),
  };
}

/** Puts back what an unfinished change had replaced. It only renames, so it works on a full disk and can be resumed. */
export function rollBack(root: string, workshop: string): void {
  for (const [index, move] of movesIn(root, workshop).reverse()) {
    const [target, backup] = [join(root, move.path), backupOf(workshop, index)];
    const { takeAway, restore } = undoing(target, backup, move);
    if (takeAway) rename(target, join(workshop, `undone-${index}`));
    if (restore) rename(backup, target);
  }
  closeJournal(workshop);
}

/** The files as they were before a change that is under way or was cut short, for readers, who repair nothing. */
export function beforeInterruption(root: string): Map<string, Uint8Array | undefined> {
  const workshop = join(root, WORKSHOP);
  const before = new Map<string, Uint8Array | undefined>();
  try {
    for (const [index, move] of movesIn(root, workshop)) {
      const backup = backupOf(workshop, index);
      const { takeAway, restore } = undoing(join(root, move.path), backup, move);
      if (restore && entryAt(backup)?.isFile()) before.set(move.path, bytesAt(backup));
      else if (takeAway) before.set(move.path, undefined);
    }
  } catch (fault) {
    // Unless it is our own fault, the change was finished while we looked.
    if (!(fault as NodeJS.ErrnoException).syscall) throw fault;
    before.clear();
  }
  return before;
}
