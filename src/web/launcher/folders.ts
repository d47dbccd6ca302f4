import { readdir, stat } from "node:fs/promises";
import { homedir } from "node:os";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { refuse, startOf } from "../../core/finding.ts";
import { compareNumbers } from "../../core/numbering.ts";
import { codeOf } from "../../files/disk.ts";
import { personalFolder } from "./places.ts";

export interface Folder {
  name: string;
  path: string;
}

export interface FolderListing {
  path: string;
  parent?: string;
  isBook: boolean;
  folders: (Folder & { isBook: boolean })[];
}

const SLOW_DRIVE_MS = 2000;
const HIDDEN = /^([.$]|System Volume Information$|AppData$)/;

/** Nothing, if the drive does not answer soon: one that has lost its network can take a minute to say so. */
export function isFolder(path: string): Promise<boolean | undefined> {
  const asked = stat(path).then(
    (stats) => stats.isDirectory(),
    () => false,
  );
  return Promise.race([asked, sleep(SLOW_DRIVE_MS, undefined, { ref: false })]);
}

const hasSettings = (names: readonly string[]): boolean => names.some((name) => /^book\.ya?ml$/i.test(name));

export function holdsBook(folder: string): Promise<boolean> {
  return readdir(folder).then(hasSettings, () => false);
}

/** A path as people paste it: Explorer's Copy as path adds quotes, and a drive is often typed without its backslash. */
export function typedFolder(typed: string): string {
  const path = typed
    .trim()
    .replace(/^"(.*)"$/, "$1")
    .replace(/^[a-z]:$/i, "$&\\")
    .replace(/^~(?=$|[\\/])/, homedir);
  if (isAbsolute(path) && !path.includes("\0")) return resolve(path);
  const hint = `Choose it from the list, or type its whole path, such as ${join(homedir(), "Tariffs")}.`;
  return refuse("bad-value", startOf(""), `"${typed}" does not say where the folder is`, hint);
}

export function namesIn(folder: string): Promise<string[]> {
  return readdir(folder).catch((fault) => {
    const missing = ["ENOENT", "ENOTDIR"].includes(codeOf(fault));
    const message = missing ? `There is no folder ${folder}` : `${folder} cannot be read (${codeOf(fault)})`;
    const hint = "Check its name, that its drive is connected, and that you may read it.";
    return refuse("unreadable-file", startOf(""), message, hint);
  });
}

/** It names folders only, and leaves out those that cannot be entered. */
export async function listFolder(path: string): Promise<FolderListing> {
  const names = await namesIn(path);
  const entered = (name: string): Promise<FolderListing["folders"]> =>
    readdir(join(path, name)).then(
      (inner) => [{ name, path: join(path, name), isBook: hasSettings(inner) }],
      () => [],
    );
  const shown = names.filter((name) => !HIDDEN.test(name));
  shown.sort((a, b) => compareNumbers(a.toLowerCase(), b.toLowerCase()));
  return {
    path,
    parent: dirname(path) === path ? undefined : dirname(path),
    isBook: hasSettings(names),
    folders: (await Promise.all(shown.map(entered))).flat(),
  };
}

/** Where a search for a folder can begin. */
export async function startingPoints(): Promise<Folder[]> {
  const personal = ["Documents", "Desktop"].flatMap((name) => {
    const path = personalFolder(name);
    return path ? { name, path } : [];
  });
  const roots =
    process.platform === "win32"
      ? [..."CDEFGHIJKLMNOPQRSTUVWXYZ"].map((letter) => ({ name: `${letter}:`, path: `${letter}:\\` }))
      : [{ name: "Computer", path: "/" }];
  const present = await Promise.all(roots.map(({ path }) => isFolder(path)));
  return [...personal, { name: "Home", path: homedir() }, ...roots.filter((_, at) => present[at])];
}
