import {
  copyFileSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileNameOf } from "../file-name.ts";
import { refuse, startOf } from "../finding.ts";
import { claim } from "./claim.ts";
import {
  backupOf,
  closeJournal,
  leadsInside,
  type Move,
  openJournal,
  rollBack,
  stagedAt,
  WORKSHOP,
} from "./journal.ts";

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
  await asRefusal(root, async () => {
    mkdirSync(root, { recursive: true });
    await claim(workshop);
    try {
      rollBack(root, workshop);
      for (const name of readdirSync(workshop))
        if (!name.startsWith("owner ")) rmSync(join(workshop, name), { recursive: true });
      apply(root, workshop, await plan(), swap);
    } finally {
      // If even this fails, the journal stays for the next command to finish the undoing.
      rollBack(root, workshop);
      rmSync(workshop, { recursive: true, force: true });
    }
  });
}

/** Writes one file that the user named, whole or not at all. */
export async function writeOutput(path: string, bytes: Uint8Array): Promise<void> {
  const full = resolve(path);
  await transact(dirname(full), () => new Map([[basename(full), bytes]]));
}

/** The first step of the path that does not exist yet, so that a new folder appears with all its files at once. */
function firstNew(root: string, path: string): string {
  const steps = path.split("/");
  const count = steps.findIndex((_, at) => !existsSync(join(root, ...steps.slice(0, at + 1))));
  return count < 0 ? path : steps.slice(0, count + 1).join("/");
}

function apply(root: string, workshop: string, changes: FileChanges, swap: string | undefined): void {
  const paths = new Set<string>();
  for (const [path, bytes] of changes) {
    if (!leadsInside(root, path))
      refuse("outside-book", startOf(path), `${path} leads outside ${root}`, "Put a folder in place of the link.");
    const present = lstatSync(join(root, path), { throwIfNoEntry: false });
    if (present && !present.isFile())
      refuse("cannot-write", startOf(path), `${path} is a folder or a link`, "Name a file, or move it away.");
    if (bytes) {
      mkdirSync(dirname(stagedAt(workshop, path)), { recursive: true });
      writeFileSync(stagedAt(workshop, path), bytes, { flush: swap === undefined, mode: present?.mode });
    }
    if (bytes || present) paths.add(swap ?? firstNew(root, path));
  }
  const moves = [...paths].map((path): Move => ({ path, existed: existsSync(join(root, path)) }));
  openJournal(workshop, moves);
  moves.forEach(({ path, existed }, index) => {
    const [target, staged, backup] = [join(root, path), stagedAt(workshop, path), backupOf(workshop, index)];
    if (existed && existsSync(staged) && statSync(target).isFile()) {
      // A copy, so that the file is never missing, not even for a moment.
      copyFileSync(target, `${backup}.part`);
      renameSync(`${backup}.part`, backup);
    } else if (existed) renameSync(target, backup);
    if (existsSync(staged)) renameSync(staged, target);
  });
  closeJournal(workshop);
}

const CAUSES = new Map<string, [cause: string, hint: string]>([
  ["ENOSPC", ["the disk is full", "Free some space and try again."]],
  ["EDQUOT", ["the disk is full", "Free some space and try again."]],
  ["EBUSY", ["a file there is open in another program", "Close it in the viewer, Word or Excel, and try again."]],
  [
    "EPERM",
    ["a file there is open or protected", "Close it in the viewer, Word or Excel, and check that you may write there."],
  ],
  ["ENOTDIR", ["a file stands where a folder is needed", "Name another folder."]],
  ["EEXIST", ["a file stands where a folder is needed", "Name another folder."]],
]);

async function asRefusal(root: string, work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (fault) {
    const { code, syscall } = fault as NodeJS.ErrnoException;
    if (!code || !syscall) throw fault;
    const [cause, hint] = CAUSES.get(code) ?? [code, "Check that the folder exists and that you may write there."];
    refuse("cannot-write", startOf(root), `Nothing was changed in ${root}: ${cause}`, hint);
  }
}
