import { chmodSync, copyFileSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileNameOf } from "../../core/file-name.ts";
import { refuse, startOf } from "../../core/finding.ts";
import { makeFolder, patiently, rename } from "../disk.ts";
import { claim, clear, release } from "./claim.ts";
import { DiskFault } from "./fault.ts";
import {
  backupOf,
  bytesAt,
  closeJournal,
  entryAt,
  fingerprint,
  leadsInside,
  type Move,
  openJournal,
  rollBack,
  WORKSHOP,
} from "./journal.ts";
import { isEarlierOutput } from "./own-output.ts";

/** New contents by path, with forward slashes; `undefined` removes a file. */
export type FileChanges = ReadonlyMap<string, Uint8Array | undefined>;

/**
 * Makes all the changes under a folder, or none. `plan` runs while no other command can write there, so what it reads
 * is still true when the changes are made. With `swap`, that subfolder is replaced whole, in one step.
 */
export async function transact(
  root: string,
  plan: () => FileChanges | Promise<FileChanges>,
  swap?: string,
): Promise<void> {
  const workshop = join(root, swap ? `${WORKSHOP}-${fileNameOf(swap)}` : WORKSHOP);
  await asRefusal(root, workshop, async () => {
    makeFolder(root);
    await claim(workshop);
    try {
      rollBack(root, workshop);
      clear(workshop);
      apply(root, workshop, await plan(), swap);
    } catch (fault) {
      // If even this fails, the journal stays for the next command to finish the undoing.
      try {
        rollBack(root, workshop);
      } catch {
        release(workshop, { keepContents: true });
        throw fault;
      }
      release(workshop);
      throw fault;
    }
    release(workshop);
  });
}

/** Writes one file that the user named, whole or not at all. Without `force` it replaces only an earlier one of ours. */
export async function writeOutput(path: string, bytes: Uint8Array, { force = false } = {}): Promise<void> {
  const full = resolve(path);
  await transact(dirname(full), () => {
    if (!force && entryAt(full)?.isFile() && !isEarlierOutput(bytesAt(full), Buffer.from(bytes))) notOurs(path);
    return new Map([[basename(full), bytes]]);
  });
}

export function notOurs(path: string): never {
  const message = `${path} was not written by Tariffwright, or has been edited since`;
  return refuse("cannot-write", startOf(path), message, "Move it away or delete it, or give --out another name.");
}

/** The first step of the path that does not exist yet, so that a new folder appears with all its files at once. */
function firstNew(root: string, path: string): string {
  const steps = path.split("/");
  const count = steps.findIndex((_, at) => !existsSync(join(root, ...steps.slice(0, at + 1))));
  return count < 0 ? path : steps.slice(0, count + 1).join("/");
}

function apply(root: string, workshop: string, changes: FileChanges, swap: string | undefined): void {
  const stagedAt = (path: string): string => join(workshop, "new", path);
  const paths = new Set<string>();
  for (const [path, bytes] of changes) {
    if (!leadsInside(root, path))
      refuse("outside-book", startOf(path), `${path} leads outside ${root}`, "Put a folder in place of the link.");
    const present = entryAt(join(root, path));
    if (present && !present.isFile())
      refuse("cannot-write", startOf(path), `${path} is a folder or a link`, "Name a file, or move it away.");
    if (bytes) {
      mkdirSync(dirname(stagedAt(path)), { recursive: true });
      writeFileSync(stagedAt(path), bytes, { flush: swap === undefined });
    }
    if (bytes || present) paths.add(swap ?? firstNew(root, path));
  }
  if (paths.size === 0) return;
  const moves = [...paths].map((path): Move => {
    const [present, made] = [entryAt(join(root, path)), fingerprint(stagedAt(path))];
    // Colleagues who could write the old file can write the new one.
    if (present && made && present.mode !== entryAt(stagedAt(path))?.mode) chmodSync(stagedAt(path), present.mode);
    return { path, existed: present !== undefined, made };
  });
  openJournal(workshop, moves);
  moves.forEach(({ path, made }, index) => {
    const [target, backup] = [join(root, path), backupOf(workshop, index)];
    const present = entryAt(target);
    if (made && present?.isFile()) {
      // A copy, so that the file is never missing, not even for a moment.
      patiently(() => copyFileSync(target, `${backup}.part`));
      rename(`${backup}.part`, backup);
    } else if (present) rename(target, backup);
    if (made) rename(stagedAt(path), target);
  });
  closeJournal(workshop);
}

async function asRefusal(root: string, workshop: string, work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (thrown) {
    const fault = thrown as NodeJS.ErrnoException;
    throw fault.code && fault.syscall ? new DiskFault(root, workshop, fault) : fault;
  }
}
