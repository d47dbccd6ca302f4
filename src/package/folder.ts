import { accessSync, constants, existsSync, lstatSync, readdirSync, readFileSync, rmdirSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import type { Book } from "../book/book.ts";
import type { Filing } from "../book/filing.ts";
import { sha256 } from "../core/digest.ts";
import { fileNameOf, isInside } from "../core/file-name.ts";
import { refuse, startOf } from "../core/finding.ts";
import { type FileChanges, transact } from "../core/transaction/index.ts";
import { leadsInside, WORKSHOP } from "../core/transaction/journal.ts";
import { PAPER_NAMES } from "../filing/papers.ts";
import { MANIFEST, type Manifest } from "./manifest.ts";

/** `out/<book>/<filing>` under the current folder, or under the book's own when the current one lies in the book. */
export function defaultFolder(book: Book, filing: Filing): string {
  const base = isInside(book.files.root, process.cwd()) ? book.files.root : process.cwd();
  return join(base, "out", fileNameOf(book.name), fileNameOf(filing.name));
}

const KEPT_IN_GIT = new RegExp(`^(filing\\.pdf|(sheets/[^/]+|tie-out|${PAPER_NAMES.join("|")})\\.md)$`);

function listed(folder: string): Map<string, string> | undefined {
  try {
    const { files, sheets } = JSON.parse(readFileSync(join(folder, MANIFEST), "utf8")) as Manifest;
    return Array.isArray(sheets) ? new Map(files.map(({ path, sha256 }) => [path, sha256])) : undefined;
  } catch {
    return undefined;
  }
}

/** Each entry of a folder, and whether we wrote it. In the default folder, files that came through git count as ours. */
function survey(folder: string, isDefault: boolean): Map<string, boolean> {
  const digests = listed(folder);
  const inside = (path: string): string[] =>
    lstatSync(join(folder, path), { throwIfNoEntry: false })?.isDirectory() ? readdirSync(join(folder, path)) : [];
  const sheets = inside("sheets").map((name) => `sheets/${name}`);
  const top = existsSync(folder)
    ? readdirSync(folder).filter((name) => name !== "sheets" || !lstatSync(join(folder, name)).isDirectory())
    : [];
  const isOurs = (path: string): boolean => {
    if (!lstatSync(join(folder, path)).isFile()) return false;
    if (path === MANIFEST) return digests !== undefined;
    if (isDefault && KEPT_IN_GIT.test(path)) return true;
    if (!digests?.has(path)) return false;
    const bytes = readFileSync(join(folder, path));
    // Git may have changed the line ends. Any other change is someone's work, such as a lawyer's comments.
    return digests.get(path) === sha256(path.endsWith(".md") ? bytes.toString().replace(/\r\n/g, "\n") : bytes);
  };
  return new Map([...top, ...sheets].map((path) => [path, isOurs(path)]));
}

function canSwap(folder: string): boolean {
  try {
    accessSync(dirname(folder), constants.W_OK);
    const stats = lstatSync(folder, { throwIfNoEntry: false });
    const sameDisk = !stats || stats.dev === lstatSync(dirname(folder)).dev;
    return !isInside(folder, process.cwd()) && sameDisk && (stats?.isDirectory() ?? true);
  } catch {
    return !existsSync(dirname(folder));
  }
}

/** Replaces the previous package, leaving no stale file of ours and touching none of anyone else's. */
export async function writePackage(
  book: Book,
  path: string,
  files: ReadonlyMap<string, Uint8Array>,
  isDefault: boolean,
): Promise<void> {
  const folder = resolve(path);
  if (existsSync(folder) && !statSync(folder).isDirectory())
    refuse("cannot-write", startOf(path), `${path} is a file`, "Name a folder.");
  if (["filings", "templates"].some((name) => isInside(join(book.files.root, name), folder))) {
    refuse("cannot-write", startOf(path), `${path} is among the book's own files`, "Name another folder with --out.");
  }
  // The default folder's name comes from the book, which must not send us elsewhere through a link.
  if (
    isDefault &&
    isInside(book.files.root, folder) &&
    !leadsInside(book.files.root, relative(book.files.root, join(folder, MANIFEST)))
  ) {
    refuse(
      "outside-book",
      startOf("out"),
      "The book's out folder leads outside it",
      "Remove the link, or name a folder with --out.",
    );
  }
  const foreign = (): string[] => [...survey(folder, isDefault)].flatMap(([name, ours]) => (ours ? [] : [name]));

  let swapped = false;
  if (canSwap(folder)) {
    const name = basename(folder);
    const plan = (): FileChanges => {
      swapped = foreign().length === 0;
      return new Map(swapped ? [...files].map(([file, bytes]) => [`${name}/${file}`, bytes]) : []);
    };
    await transact(dirname(folder), plan, name);
  }
  if (swapped) return;

  await transact(folder, () => {
    const changes = new Map<string, Uint8Array | undefined>();
    const wanted = new Map([...files].map(([file, bytes]) => [file.toLowerCase(), bytes]));
    for (const [name, ours] of survey(folder, isDefault)) {
      const next = wanted.get(name.toLowerCase());
      if (ours) changes.set(name, undefined);
      else if (
        name !== WORKSHOP &&
        next &&
        !(lstatSync(join(folder, name)).isFile() && readFileSync(join(folder, name)).equals(next))
      ) {
        const message = `${join(path, name)} was not written by Tariffwright, or has been edited since`;
        refuse(
          "cannot-write",
          startOf(join(path, name)),
          message,
          "Move it away or delete it, or name another folder with --out.",
        );
      }
    }
    return new Map([...changes, ...files]);
  });
  const sheets = join(folder, "sheets");
  if (existsSync(sheets) && lstatSync(sheets).isDirectory() && readdirSync(sheets).length === 0) rmdirSync(sheets);
}
