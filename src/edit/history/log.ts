import type { Book } from "../../book/book.ts";
import type { Filing } from "../../book/filing.ts";
import { sha256 } from "../../core/digest.ts";
import { attempt, refuse, startOf } from "../../core/finding.ts";
import type { Entry } from "../../files/book-files.ts";

/** Inside a filing's folder. It holds the log, and while the filing is a draft a copy of each version of each file. */
export const HISTORY_FOLDER = ".history";

/** Digests by path. In a step, `null` is a file that is not there. */
export type Digests = Record<string, string | null>;

const STEP_KINDS = ["start", "change", "undo", "redo", "sign-off", "status"] as const;

export interface Step {
  kind: (typeof STEP_KINDS)[number];
  /** Unknown for a change that was made outside the workbench. */
  who?: string;
  /** In ISO form, in universal time. */
  when: string;
  what: string[];
  /** The files that a change touched, before it and after it. */
  before?: Digests;
  after?: Digests;
  /** Of a sign-off: the digest of the package that was reviewed. */
  package?: string;
}

export interface Log {
  /** The filing's own files after the last step. */
  files: Digests;
  steps: Step[];
}

export function logPath(folder: string): string {
  return `${folder}/${HISTORY_FOLDER}/log.json`;
}

export function copyPath(folder: string, digest: string): string {
  return `${folder}/${HISTORY_FOLDER}/copies/${digest}`;
}

export function digestOf(bytes: Uint8Array | undefined): string | null {
  return bytes ? sha256(bytes).slice(0, 20) : null;
}

function isDigests(value: unknown): boolean {
  const sound = (digest: unknown): boolean => digest === null || /^[0-9a-f]{20}$/.test(String(digest));
  return typeof value === "object" && value !== null && Object.values(value).every(sound);
}

function isStep(step: Step | null): boolean {
  return (
    step !== null &&
    STEP_KINDS.includes(step.kind) &&
    !Number.isNaN(Date.parse(step.when)) &&
    Array.isArray(step.what) &&
    [step.before ?? {}, step.after ?? {}].every(isDigests)
  );
}

/** A log that has been damaged, as by a merge, is refused. */
export function readLog(book: Book, folder: string): Log | undefined {
  const bytes = book.files.bytes(logPath(folder));
  if (!bytes) return undefined;
  try {
    const log: Log = JSON.parse(new TextDecoder().decode(bytes));
    if (isDigests(log.files) && log.steps.every(isStep)) return log;
  } catch (fault) {
    if (!(fault instanceof SyntaxError || fault instanceof TypeError)) throw fault;
  }
  const hint = "The filing itself is sound. Its next change starts a new history, and keeps this file beside it.";
  return refuse("unreadable-file", startOf(logPath(folder)), "The history of this filing is damaged", hint);
}

export function bytesOfLog(log: Log): Uint8Array {
  return Buffer.from(`${JSON.stringify(log, null, 1)}\n`);
}

/** An end to a link that leads in a circle. */
const DEEPEST = 4;

export function filesOf(book: Book, { entries }: Filing): Map<string, Uint8Array> {
  const walk = ({ path, folder }: Entry, depth: number): [string, Uint8Array][] => {
    if (folder) return depth < DEEPEST ? book.files.list(path).flatMap((entry) => walk(entry, depth + 1)) : [];
    // A file that is too large, or held by another program, must not stop the work on the others.
    const bytes = attempt([], () => book.files.bytes(path));
    return bytes ? [[path, bytes]] : [];
  };
  return new Map(entries.flatMap((entry) => walk(entry, 0)));
}

/** The changes that Undo and Redo would reach, the next one last. */
export function stacksOf(steps: readonly Step[]): { done: Step[]; undone: Step[] } {
  let [done, undone]: [Step[], Step[]] = [[], []];
  for (const step of steps) {
    if (step.kind === "change") [done, undone] = [[...done, step], []];
    else if (step.kind === "undo") undone.push(...done.splice(-1));
    else if (step.kind === "redo") done.push(...undone.splice(-1));
    else if (step.kind !== "sign-off") [done, undone] = [[], []];
  }
  return { done, undone };
}
