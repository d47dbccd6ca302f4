import { type Book, filingNamed } from "../book/book.ts";
import { isLive } from "../book/timeline.ts";
import { formatDate } from "../core/date.ts";
import { refuse, refuseOnErrors } from "../core/finding.ts";
import { type Node, nodeAt, textsIn } from "../files/yaml/node.ts";
import { parseYaml } from "../files/yaml/yaml.ts";
import { lockPath } from "../sheets/lock/file.ts";
import { type Changed, draftNamed, withFiles } from "./change-book.ts";
import { type Drafted, RETROACTIVE } from "./draft.ts";
import { editedFiling, editedYaml, type Setting } from "./filing-files.ts";
import { revise } from "./revise.ts";

export function yamlIn(book: Book, file: string): Node {
  return parseYaml(book.files.text(file) ?? "", file);
}

/** A value as typed, with the items of a list on a line each. Blank where there is none. */
export function typedAt(root: Node | undefined, path: readonly string[]): string {
  const node = nodeAt(root, ...path);
  return (node ? textsIn(node) : []).map(({ text }) => text.trim()).join("\n");
}

/** Also removes a group whose last key goes, since an empty `authority:` would be a fault. */
export function withoutEmptyGroups(root: Node | undefined, settings: readonly Setting[]): Setting[] {
  const emptied = settings.flatMap(([path]): Setting[] => {
    const parent = path.slice(0, -1).map(String);
    const group = parent.length > 0 ? nodeAt(root, ...parent) : undefined;
    const inside = settings.filter(([other]) => parent.every((step, at) => other[at] === step));
    const gone = (key: string): boolean =>
      inside.some(([other]) => other.length === path.length && other.at(-1) === key);
    const empty = group?.kind === "map" && [...group.entries.keys()].every(gone);
    return empty && inside.every(([, value]) => value === undefined) ? [[parent, undefined]] : [];
  });
  return [...settings, ...emptied];
}

/** Changes what a draft's filing.yaml says: its dates, subject, expected figures and accepted warnings. */
export async function setTerms(book: Book, advice: string, settings: readonly Setting[]): Promise<Drafted> {
  const draft = draftNamed(book, advice);
  const { place } = draft.terms;
  const file = editedFiling(book, draft, withoutEmptyGroups(yamlIn(book, place.file), settings));
  const result = await revise(book, draft, new Map([file]));
  const { issued, effective } = result.filing;
  if (
    effective < issued &&
    !result.filing.terms.authority &&
    (issued !== draft.issued || effective !== draft.effective)
  ) {
    const message = `${formatDate(effective)} is before the issue date, ${formatDate(issued)}`;
    refuse("bad-date", place, message, RETROACTIVE);
  }
  if (result.filing.advice !== draft.advice && book.filings.some(({ replaces }) => replaces === draft))
    refuse("cannot-edit", place, `Another filing amends ${draft.advice} by that number`, "Keep the number.");
  return result;
}

/** Imported sheets are approved but not locked. As a draft they can be corrected, while nothing is built on them. */
export function reopenOpening(book: Book, advice: string): Promise<Drafted> {
  const filing = filingNamed(book, advice);
  const { opening, place } = filing.terms;
  if (!opening || book.files.bytes(lockPath(filing)))
    refuse(
      "bad-status",
      place,
      `${filing.advice} is not an opening filing that is still unlocked`,
      "Start a new filing.",
    );
  const other = book.filings.find((each) => each !== filing && (each.status === "draft" || isLive(each)));
  if (other)
    refuse("bad-status", place, `${other.advice} builds on the opening filing`, "Make the correction in a new filing.");
  return revise(book, filing, new Map([editedFiling(book, filing, [[["status"], "draft"]])]));
}

/** Changes book.yaml. */
export async function setBookSettings(book: Book, settings: readonly Setting[]): Promise<Changed> {
  const { file } = book.settings.place;
  const edited = editedYaml(book, file, withoutEmptyGroups(yamlIn(book, file), settings));
  const changed = await withFiles(book, new Map([edited]));
  const known = new Set(book.findings.map(({ message }) => message));
  refuseOnErrors(changed.findings.filter(({ message }) => !known.has(message)));
  return { book: changed };
}
