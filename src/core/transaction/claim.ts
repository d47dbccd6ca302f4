import { lstatSync, mkdirSync, readdirSync, renameSync, rmdirSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileNameOf } from "../file-name.ts";
import { refuse, startOf } from "../finding.ts";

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

/** Takes over from a command that was killed. Of two that try, the rename lets one win. */
function takeOver(workshop: string, signature: string): boolean {
  const stats = lstatSync(workshop);
  if (!stats.isDirectory()) refuse("cannot-write", startOf(workshop), `${workshop} is in the way`, "Delete it.");
  const owner = readdirSync(workshop).find((name) => name.startsWith("owner "));
  const age = Date.now() - stats.mtimeMs;
  if (owner === undefined) {
    if (age < UNSIGNED_MS) return false;
    if (readdirSync(workshop).length === 0) rmdirSync(workshop);
    else writeFileSync(join(workshop, "owner 0 nobody"), "", { flag: "wx" });
    return false;
  }
  const [, pid, host] = owner.split(" ");
  const dead = host === "nobody" || age > ABANDONED_MS || (host === fileNameOf(hostname()) && !isRunning(Number(pid)));
  if (dead) renameSync(join(workshop, owner), join(workshop, signature));
  return dead;
}

function tryClaim(workshop: string): boolean {
  const signature = `owner ${process.pid} ${fileNameOf(hostname())}`;
  try {
    mkdirSync(workshop);
    writeFileSync(join(workshop, signature), "");
    return true;
  } catch (fault) {
    if ((fault as NodeJS.ErrnoException).code !== "EEXIST") throw fault;
  }
  try {
    return takeOver(workshop, signature);
  } catch (fault) {
    if (["ENOENT", "EEXIST", "ENOTEMPTY"].includes((fault as NodeJS.ErrnoException).code ?? "")) return false;
    throw fault;
  }
}

/** Waits until this command alone has the workshop. Removing the folder gives it up. */
export async function claim(workshop: string): Promise<void> {
  for (const start = Date.now(); !tryClaim(workshop); await sleep(25)) {
    if (Date.now() - start < PATIENCE_MS) continue;
    const hint = `Try again when it is done. If none is running, delete ${workshop}.`;
    refuse("cannot-write", startOf(workshop), "Another command is writing here", hint);
  }
}
