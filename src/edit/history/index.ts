import { type Book, filingNamed } from "../../book/book.ts";
import { refuse } from "../../core/finding.ts";
import { draftNamed, withFiles } from "../change-book.ts";
import type { Drafted } from "../draft.ts";
import { copyPath, digestOf, filesOf, type Step, stacksOf } from "./log.ts";
import { logWrites, packageDigest, signOffsIn, stepNow, stepsOf, withWrites } from "./record.ts";

export interface History {
  /** The newest first. `cleared` is set on a sign-off that no longer holds. */
  steps: (Pick<Step, "kind" | "who" | "when" | "what"> & { cleared?: boolean })[];
  /** What each would take back or make again. */
  undo?: string[];
  redo?: string[];
}

export async function historyOf(book: Book, advice: string): Promise<History> {
  const filing = filingNamed(book, advice);
  const steps = stepsOf(book, filing);
  const { done, undone } = stacksOf(filing.status === "draft" ? steps : []);
  const standing = await signOffsIn(book, filing, steps);
  return {
    steps: steps.toReversed().map((step) => {
      const { kind, who, when, what } = step;
      return { kind, who, when, what, ...(kind === "sign-off" && { cleared: !standing.includes(step) }) };
    }),
    undo: done.at(-1)?.what,
    redo: undone.at(-1)?.what,
  };
}

/** Puts a draft's files back, byte for byte, as they were before its last change or after the last one undone. */
export async function retrace(book: Book, advice: string, way: "undo" | "redo"): Promise<Drafted & { what: string[] }> {
  const draft = draftNamed(book, advice);
  const cannot: (why: string, hint?: string) => never = (why, hint = "Make the change by hand instead.") =>
    refuse("cannot-edit", draft.terms.place, why, hint);
  const steps = stepsOf(book, draft);
  const step = stacksOf(steps)[way === "undo" ? "done" : "undone"].at(-1);
  if (!step) cannot(`${draft.advice} has nothing to ${way}`, "Its history lists what has been done.");
  const [from = {}, to = {}] = way === "undo" ? [step.after, step.before] : [step.before, step.after];
  const files = Object.entries(to).map(([path, digest]): [string, Uint8Array | undefined] => {
    const owner = book.filings.find(({ folder }) => path.startsWith(`${folder}/`));
    if (owner && owner !== draft) cannot(`That change was made to ${owner.advice}`);
    if (digestOf(book.files.bytes(path)) !== from[path]) cannot(`${path} has been changed again since then`);
    const bytes = digest ? book.files.bytes(copyPath(draft.folder, digest)) : undefined;
    if (digestOf(bytes) !== digest) cannot(`The history has no sound copy of ${path} as it was then`);
    return [path, bytes];
  });
  const changed = await withFiles(book, new Map(files));
  const filing = changed.filings.find(({ folder }) => folder === draft.folder);
  if (filing?.status !== "draft") cannot(`${draft.advice} was no draft then, or could not be read`);
  const writes = logWrites(changed, filing, [...steps, stepNow(way, step.what)], filesOf(book, draft).values());
  return { book: withWrites(changed, writes), filing, what: step.what };
}

/** Records that a reviewer has approved the package as it is now. */
export async function signOff(book: Book, advice: string, reviewer: string, note = ""): Promise<Drafted> {
  const filing = draftNamed(book, advice);
  const digest = await packageDigest(book)(filing);
  if (!digest)
    refuse(
      "cannot-edit",
      filing.terms.place,
      `${filing.advice} has errors, so it has no package to sign off`,
      "Mend them first.",
    );
  const step = { ...stepNow("sign-off", [`Signed off by ${reviewer}`, ...(note ? [note] : [])]), package: digest };
  return { book: withWrites(book, logWrites(book, filing, [...stepsOf(book, filing), step], [])), filing };
}
