import { existsSync, lstatSync, readFileSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { isInside } from "../file-name.ts";

/** The hidden folder in which a change to `root` is prepared. */
export const WORKSHOP = ".tariffwright-write";

/** One path that a change replaces. What was there waits in the workshop as `old-<index>`. */
export interface Move {
  path: string;
  existed: boolean;
}

export function backupOf(workshop: string, index: number): string {
  return join(workshop, `old-${index}`);
}

export function stagedAt(workshop: string, path: string): string {
  return join(workshop, "new", path);
}

/** While the journal exists, the change counts as not made. */
export function openJournal(workshop: string, moves: readonly Move[]): void {
  writeFileSync(join(workshop, "journal.part"), JSON.stringify(moves), { flush: true });
  renameSync(join(workshop, "journal.part"), join(workshop, "journal.json"));
}

export function closeJournal(workshop: string): void {
  rmSync(join(workshop, "journal.json"), { force: true });
}

/** Whether a path stays under the root once the links on the way to it are followed. */
export function leadsInside(root: string, path: string): boolean {
  const full = join(root, path);
  let folder = dirname(full);
  while (!existsSync(folder)) folder = dirname(folder);
  return isInside(root, dirname(full)) && isInside(realpathSync(root), realpathSync(folder));
}

/** A journal may have come with someone else's book, so it is believed only as far as it stays inside the root. */
function movesIn(root: string, workshop: string): [number, Move][] {
  try {
    if (!lstatSync(workshop).isDirectory() || !lstatSync(join(workshop, "journal.json")).isFile()) return [];
    const moves = JSON.parse(readFileSync(join(workshop, "journal.json"), "utf8")) as Move[];
    return [...moves.entries()].filter(([, { path }]) => leadsInside(root, path));
  } catch {
    return [];
  }
}

/** Puts back what an unfinished change had replaced. */
export function rollBack(root: string, workshop: string): void {
  for (const [index, { path, existed }] of movesIn(root, workshop).reverse()) {
    const [target, backup] = [join(root, path), backupOf(workshop, index)];
    const kept = lstatSync(backup, { throwIfNoEntry: false });
    const placed = !existsSync(stagedAt(workshop, path));
    if (kept ? kept.isDirectory() : !existed && placed) rmSync(target, { recursive: true, force: true });
    if (kept && (placed || !existsSync(target))) renameSync(backup, target);
  }
  closeJournal(workshop);
}

/** The files as they were before a change that is under way or was cut short, for readers, who repair nothing. */
export function beforeInterruption(root: string): Map<string, Uint8Array | undefined> {
  const workshop = join(root, WORKSHOP);
  const before = new Map<string, Uint8Array | undefined>();
  for (const [index, { path, existed }] of movesIn(root, workshop)) {
    const backup = backupOf(workshop, index);
    if (!existed) before.set(path, undefined);
    else if (lstatSync(backup, { throwIfNoEntry: false })?.isFile()) before.set(path, readFileSync(backup));
  }
  return before;
}
