import { lstatSync, mkdirSync, readdirSync, renameSync, rmdirSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileNameOf } from "../../core/file-name.ts";
import { refuse, startOf } from "../../core/finding.ts";
import { patiently, remove } from "../disk.ts";

const PATIENCE_MS = 20_000;
/** A claim from another computer on a shared drive cannot be asked whether it still runs. */
const ABANDONED_MS = 600_000;
const UNSIGNED_MS = 2_000;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (fault) {
    return (fault as NodeJS.ErrnoException).code === "EPERM";
  }
}

const isOwner = (name: string): boolean => name.startsWith("owner ");
/** The owner of a workshop that anyone may take over. */
const NOBODY = "owner 0 nobody";

function signatureIn(workshop: string): string {
  return join(workshop, `owner ${process.pid} ${fileNameOf(hostname())}`);
}

/** Takes over from a command that was killed. Of two that try, the rename lets one win. */
function takeOver(workshop: string): boolean {
  const stats = lstatSync(workshop);
  if (!stats.isDirectory()) refuse("cannot-write", startOf(workshop), `${workshop} is in the way`, "Delete it.");
  const owner = readdirSync(workshop).find(isOwner);
  const age = Date.now() - stats.mtimeMs;
  if (owner === undefined) {
    if (Math.abs(age) >= UNSIGNED_MS) writeFileSync(join(workshop, NOBODY), "", { flag: "wx" });
    return false;
  }
  const [, pid, host] = owner.split(" ");
  const dead = owner === NOBODY || age > ABANDONED_MS || (host === fileNameOf(hostname()) && !isRunning(Number(pid)));
  if (dead) renameSync(join(workshop, owner), signatureIn(workshop));
  return dead;
}

function trySigning(workshop: string): boolean {
  try {
    mkdirSync(workshop);
  } catch (fault) {
    if ((fault as NodeJS.ErrnoException).code !== "EEXIST") throw fault;
    try {
      return takeOver(workshop);
    } catch (fault) {
      if (["ENOENT", "EEXIST"].includes((fault as NodeJS.ErrnoException).code ?? "")) return false;
      throw fault;
    }
  }
  try {
    writeFileSync(signatureIn(workshop), "");
  } catch (fault) {
    release(workshop, { keepContents: true });
    throw fault;
  }
  return true;
}

/** A command that stalled before signing may find that another has signed too. Whoever sees that steps back. */
function tryClaim(workshop: string): boolean {
  if (!trySigning(workshop)) return false;
  if (readdirSync(workshop).filter(isOwner).length === 1) return true;
  remove(signatureIn(workshop));
  return false;
}

export function clear(workshop: string): void {
  for (const name of readdirSync(workshop)) if (!isOwner(name)) remove(join(workshop, name));
}

/** Gives the workshop up. What cannot be tidied away is left to the next command, and is no fault of this one. */
export function release(workshop: string, { keepContents = false } = {}): void {
  try {
    try {
      if (!keepContents) clear(workshop);
    } finally {
      remove(signatureIn(workshop));
    }
    patiently(() => rmdirSync(workshop), ["EBUSY"]);
  } catch (fault) {
    if (!(fault as NodeJS.ErrnoException).code) throw fault;
  }
}

/** Waits until this command alone has the workshop. */
export async function claim(workshop: string): Promise<void> {
  for (const start = Date.now(); !tryClaim(workshop); await sleep(25)) {
    if (Date.now() - start < PATIENCE_MS) continue;
    const hint = `Try again when it is done. If none is running, delete ${workshop}.`;
    refuse("cannot-write", startOf(workshop), "Another command is writing here", hint);
  }
}
