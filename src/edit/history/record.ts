import { statSync } from "node:fs";
import { userInfo } from "node:os";
import { join } from "node:path";
import type { Book } from "../../book/book.ts";
import type { Filing } from "../../book/filing.ts";
import { build } from "../../build.ts";
import { sha256 } from "../../core/digest.ts";
import { attempt, keepRefusal } from "../../core/finding.ts";
import { memoize } from "../../core/memo.ts";
import { bookFiles } from "../../files/book-files.ts";
import { withFiles } from "../change-book.ts";
import { newLinkRecords } from "../link-records.ts";
import { describe, type FileChange } from "./describe.ts";
import {
  bytesOfLog,
  copyPath,
  type Digests,
  digestOf,
  filesOf,
  HISTORY_FOLDER,
  logPath,
  readLog,
  type Step,
} from "./log.ts";

type Writes = Map<string, Uint8Array | undefined>;

/** The name under which the user has signed in to the computer. */
export function currentUser(): string {
  try {
    return userInfo().username;
  } catch {
    return process.env.USERNAME ?? process.env.USER ?? "unknown";
  }
}

export function stepNow(kind: Step["kind"], what: string[]): Step {
  return { kind, who: currentUser(), when: new Date().toISOString(), what };
}

function digestsOf(changes: readonly FileChange[], side: 1 | 2): Digests {
  return Object.fromEntries(changes.map((change) => [change[0], digestOf(change[side])]));
}

/** A filing's steps. If its files have changed since the last one, as by a command, that is a step of its own. */
export function stepsOf(book: Book, filing: Filing): Step[] {
  const log = readLog(book, filing.folder);
  if (!log || filing.status !== "draft") return log?.steps ?? [];
  const files = filesOf(book, filing);
  // A folder that was renamed or copied brings a log whose paths are not its own.
  const moved = Object.keys(log.files).some((path) => !path.startsWith(`${filing.folder}/`));
  const paths = [...new Set([...Object.keys(log.files), ...files.keys()])].filter(
    (path) => (log.files[path] ?? null) !== digestOf(files.get(path)),
  );
  if (paths.length === 0) return log.steps;
  const changes = paths.map((path): FileChange => {
    const digest = log.files[path];
    return [path, digest ? book.files.bytes(copyPath(filing.folder, digest)) : undefined, files.get(path)];
  });
  const times = [filing.folder, ...paths].map(
    (path) => statSync(join(book.files.root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0,
  );
  const when = new Date(Math.max(...times)).toISOString();
  if (moved) return [...log.steps, { kind: "start", when, what: ["The filing's folder was renamed or copied"] }];
  const before = Object.fromEntries(paths.map((path) => [path, log.files[path] ?? null]));
  const what = describe(changes, book, filing);
  return [...log.steps, { kind: "change", when, what, before, after: digestsOf(changes, 2) }];
}

/** All that the package holds. There is none while the filing has errors. */
export const packageDigest = memoize((book: Book) =>
  memoize(async (filing: Filing): Promise<string | undefined> => {
    const built = await build(book, filing, { formats: ["pdf"] }).catch((thrown) => keepRefusal([], thrown));
    return built && sha256([...built.files].map(([path, bytes]) => `${path} ${sha256(bytes)}`).join("\n"));
  }),
);

/** The sign-offs that nothing has followed. A change elsewhere in the book clears them too, if it changes the package. */
export async function signOffsIn(book: Book, filing: Filing, steps: readonly Step[]): Promise<Step[]> {
  const draft = filing.status === "draft";
  const last = steps.findLastIndex(({ kind }) => kind !== "sign-off" && (draft || kind !== "status"));
  const standing = steps.slice(last + 1).filter(({ kind }) => kind === "sign-off");
  if (standing.length === 0) return [];
  // Only a filing that was marked as filed here is known to have been filed as it was signed.
  if (!draft) return steps.at(-1)?.kind === "status" ? standing : [];
  const digest = await packageDigest(book)(filing);
  return standing.filter((step) => step.package === digest);
}

/** The book with these files to be written too. They are no part of what a book is read from. */
export function withWrites(book: Book, writes: Writes): Book {
  return { ...book, files: bookFiles(book.files.root, new Map([...book.files.unsaved, ...writes])) };
}

/** The log with these steps, and copies of the filing's files as they are in `book` and of any `others`. */
export function logWrites(book: Book, filing: Filing, steps: Step[], others: Iterable<Uint8Array | undefined>): Writes {
  const files = filesOf(book, filing);
  const kept = book.files.list(`${filing.folder}/${HISTORY_FOLDER}/copies`).map(({ path }) => path);
  const digests = Object.fromEntries([...files].map(([path, bytes]) => [path, digestOf(bytes)]));
  const writes: Writes = new Map([[logPath(filing.folder), bytesOfLog({ files: digests, steps })]]);
  if (filing.status !== "draft") return new Map([...writes, ...kept.map((path) => [path, undefined] as const)]);
  for (const bytes of [...files.values(), ...others]) {
    const path = copyPath(filing.folder, digestOf(bytes) ?? "");
    if (bytes && !kept.includes(path)) writes.set(path, bytes);
  }
  return writes;
}

async function stepsAdded(
  before: Book,
  after: Book,
  filing: Filing,
  changes: FileChange[],
  steps: Step[],
): Promise<Step[]> {
  const was = before.filings.find(({ folder }) => folder === filing.folder);
  if (!was) return [stepNow("start", ["The draft was started"])];
  if (was.status === "draft" && filing.status === "draft") {
    const step = stepNow("change", describe(changes, after, filing, before));
    return [{ ...step, before: digestsOf(changes, 1), after: digestsOf(changes, 2) }];
  }
  if (filing.status === "draft") return [stepNow("start", ["Opened for correction"])];
  const signed = was.status === "draft" && steps.at(-1)?.kind === "sign-off";
  const cleared = signed && (await signOffsIn(before, was, steps)).length === 0;
  const what = was.status === filing.status ? describe(changes, after, filing) : [`Recorded as ${filing.status}`];
  return [
    ...(cleared ? [stepNow("change", ["The package had changed since its sign-off"])] : []),
    stepNow("status", what),
  ];
}

async function writesFor(before: Book, after: Book, folder: string, changes: FileChange[]): Promise<Writes> {
  const [was, filing] = [before, after].map(({ filings }) => filings.find((each) => each.folder === folder));
  const old = before.files.bytes(logPath(folder));
  if (!filing) {
    const copies = before.files.list(`${folder}/${HISTORY_FOLDER}/copies`).map(({ path }) => path);
    return new Map([logPath(folder), ...copies].map((path) => [path, undefined]));
  }
  if (!old && was?.status !== "draft" && filing.status !== "draft") return new Map();
  const steps = was ? attempt([], () => stepsOf(before, was)) : [];
  const added = await stepsAdded(before, after, filing, changes, steps ?? []);
  const versions = changes.flatMap(([, ...both]) => (was ? both : []));
  const writes = logWrites(after, filing, [...(steps ?? []), ...added], versions);
  return steps ? writes : writes.set(logPath(folder).replace(/json$/, `damaged-${digestOf(old)}.json`), old);
}

/** Adds a change of the book to the history of each filing that it touches, whatever made the change. */
export async function withHistory(before: Book, changed: Book): Promise<Book> {
  // The record of a new link is written with the change that makes the link, so it is a part of that step.
  const records = newLinkRecords(changed);
  const after = records.size > 0 ? await withFiles(changed, records) : changed;
  const changes = [...after.files.unsaved]
    .map(([path, bytes]): FileChange => [path, before.files.bytes(path), bytes])
    .filter(([, was, is]) => digestOf(was) !== digestOf(is));
  const folders = [...new Set([...before.filings, ...after.filings].map(({ folder }) => folder))];
  const ownerOf = ([path]: FileChange): string | undefined => folders.find((folder) => path.startsWith(`${folder}/`));
  const writes: Writes = new Map();
  for (const folder of new Set(changes.map(ownerOf))) {
    // Undo, redo and a sign-off write their own steps.
    if (!folder || after.files.unsaved.has(logPath(folder))) continue;
    const own = changes.filter((change) => (ownerOf(change) ?? folder) === folder);
    for (const write of await writesFor(before, after, folder, own)) writes.set(...write);
  }
  return withWrites(after, writes);
}
