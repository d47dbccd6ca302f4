import { accessSync, constants, existsSync, readdirSync, rmdirSync, statSync } from "node:fs";
import { basename, dirname, join, posix, relative, resolve } from "node:path";
import type { Book } from "../book/book.ts";
import type { Filing } from "../book/filing.ts";
import { sha256 } from "../core/digest.ts";
import { fileNameOf, isInside } from "../core/file-name.ts";
import { refuse, startOf } from "../core/finding.ts";
import { realPathOf } from "../files/disk.ts";
import { DiskFault } from "../files/transaction/fault.ts";
import { type FileChanges, notOurs, transact } from "../files/transaction/index.ts";
import { bytesAt, entryAt } from "../files/transaction/journal.ts";
import { PAPER_NAMES } from "../filing/papers.ts";
import { CONFIDENTIAL, CONFIDENTIAL_MANIFEST, MANIFEST, type Manifest } from "./manifest.ts";

type Files = ReadonlyMap<string, Uint8Array>;

/** The book's folder, if the current one lies in it. It keeps the drive letter by which the user came, where it can. */
function enclosingBook(root: string): string | undefined {
  const here = realPathOf(process.cwd());
  if (!isInside(root, here)) return undefined;
  const asTyped = resolve(relative(here, root));
  return relative(realPathOf(asTyped), root) === "" ? asTyped : root;
}

/** `out/<book>/<filing>` under the current folder, or under the book's own when the current one lies in the book. */
export function defaultFolder(book: Book, filing: Filing): string {
  const base = enclosingBook(book.files.root) ?? process.cwd();
  return join(base, "out", fileNameOf(book.name), fileNameOf(filing.name));
}

const KEPT_IN_GIT = new RegExp(`^(filing\\.pdf|(sheets/[^/]+|tie-out|${PAPER_NAMES.join("|")})\\.md)$`);

function listed(manifest: string): Map<string, string> | undefined {
  if (!entryAt(manifest)?.isFile()) return undefined;
  const text = bytesAt(manifest).toString();
  try {
    const { files, sheets } = JSON.parse(text) as Manifest;
    return Array.isArray(sheets) ? new Map(files.map(({ path, sha256 }) => [String(path), sha256])) : undefined;
  } catch {
    return undefined;
  }
}

function isUnderGit(folder: string): boolean {
  return existsSync(join(folder, ".git")) || (dirname(folder) !== folder && isUnderGit(dirname(folder)));
}

function foldersOf(paths: Iterable<string>): Set<string> {
  return new Set([...paths].map((path) => posix.dirname(path).toLowerCase()));
}

/**
 * Each entry of a package's folder, and whether we wrote it. Git brings and changes files of the default folder without
 * their manifest, so there such files count as ours.
 */
function survey(folder: string, files: Files, isDefault: boolean): Map<string, boolean> {
  const closed = entryAt(join(folder, CONFIDENTIAL))?.isDirectory() && listed(join(folder, CONFIDENTIAL_MANIFEST));
  const digests = listed(join(folder, MANIFEST));
  for (const [path, digest] of closed || []) digests?.set(path, digest);
  const mayBePulled = isDefault && (digests === undefined || isUnderGit(folder));
  const subfolders = foldersOf([...files.keys(), ...(digests?.keys() ?? [])]);
  const entriesIn = (path: string): string[] =>
    readdirSync(join(folder, path), { withFileTypes: true }).flatMap((entry) => {
      const inner = posix.join(path, entry.name);
      return entry.isDirectory() && subfolders.has(inner.toLowerCase()) ? entriesIn(inner) : [inner];
    });
  const isOurs = (path: string): boolean => {
    if (!entryAt(join(folder, path))?.isFile()) return false;
    if (path === MANIFEST) return digests !== undefined;
    if (path === CONFIDENTIAL_MANIFEST) return Boolean(closed);
    if (mayBePulled && KEPT_IN_GIT.test(path) && (!digests || digests.has(path) || files.has(path))) return true;
    if (!digests?.has(path)) return false;
    const bytes = bytesAt(join(folder, path));
    // Git may have changed the line ends. Any other change is someone's work, such as a lawyer's comments.
    const unchanged = path.endsWith(".md") ? [bytes, bytes.toString().replace(/\r\n/g, "\n")] : [bytes];
    return unchanged.some((content) => sha256(content) === digests.get(path));
  };
  return new Map((existsSync(folder) ? entriesIn("") : []).map((path) => [path, isOurs(path)]));
}

function canSwap(folder: string): boolean {
  if (dirname(folder) === folder) return false;
  try {
    accessSync(dirname(folder), constants.W_OK);
    const stats = entryAt(folder);
    const sameDisk = !stats || stats.dev === statSync(dirname(folder)).dev;
    return !isInside(realPathOf(folder), realPathOf(process.cwd())) && sameDisk && (stats?.isDirectory() ?? true);
  } catch {
    return !existsSync(dirname(folder));
  }
}

function guardFolder({ files: { root } }: Book, path: string, isDefault: boolean): void {
  const real = realPathOf(resolve(path));
  if (existsSync(real) && entryAt(real)?.isFile())
    refuse("cannot-write", startOf(path), `${path} is a file`, "Name a folder.");
  if (["filings", "templates"].some((name) => isInside(join(root, name).toLowerCase(), real.toLowerCase()))) {
    refuse("cannot-write", startOf(path), `${path} is among the book's own files`, "Name another folder with --out.");
  }
  // The default folder's name comes from the book, which must not send us elsewhere through a link.
  if (isDefault && isInside(enclosingBook(root) ?? root, resolve(path)) && !isInside(root, real)) {
    const hint = "Remove the link, or name a folder with --out.";
    refuse("outside-book", startOf("out"), "The book's out folder leads outside it", hint);
  }
}

/** File by file, for a folder that holds other things too. */
function changesIn(path: string, files: Files, isDefault: boolean): FileChanges {
  const changes = new Map<string, Uint8Array | undefined>();
  const wanted = new Map([...files].map(([file, bytes]) => [file.toLowerCase(), bytes]));
  const subfolders = foldersOf(files.keys());
  for (const [name, ours] of survey(resolve(path), files, isDefault)) {
    const [full, next] = [join(path, name), wanted.get(name.toLowerCase())];
    if (ours) changes.set(name, undefined);
    else if (subfolders.has(name.toLowerCase())) notOurs(full);
    else if (next && !(entryAt(full)?.isFile() && bytesAt(full).equals(next))) notOurs(full);
  }
  return new Map([...changes, ...files]);
}

/** Replaces the previous package, leaving no stale file of ours and touching none of anyone else's. */
export async function writePackage(book: Book, path: string, files: Files, isDefault: boolean): Promise<void> {
  guardFolder(book, path, isDefault);
  const folder = resolve(path);
  let swapped = false;
  if (canSwap(folder)) {
    const name = basename(folder);
    const plan = (): FileChanges => {
      swapped = [...survey(folder, files, isDefault).values()].every(Boolean);
      return new Map(swapped ? [...files].map(([file, bytes]) => [`${name}/${file}`, bytes]) : []);
    };
    await transact(dirname(folder), plan, name).catch((fault) => {
      // Windows renames no folder with an open file in it, and does not tell beforehand who may write in the one above.
      if (!(fault instanceof DiskFault && fault.barred && existsSync(folder))) throw fault;
      swapped = false;
    });
  }
  if (swapped) return;

  await transact(folder, () => changesIn(path, files, isDefault));
  for (const name of ["sheets", CONFIDENTIAL]) {
    try {
      rmdirSync(join(folder, name));
    } catch {
      // It goes only if the package has no such files, and nothing else is in it.
    }
  }
}
