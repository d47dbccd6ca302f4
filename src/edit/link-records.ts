import type { Book } from "../book/book.ts";
import type { Filing } from "../book/filing.ts";
import { type Extract, RECORD_FILES, recordText } from "../book/links/record.ts";
import { keyOf, type LinkUse, PLAN } from "../book/links/uses.ts";
import { attempt, Refusal, refuse } from "../core/finding.ts";
import { LIMITS } from "../core/limits.ts";
import { entryNamed, type Unsaved } from "../files/book-files.ts";
import { transact } from "../files/transaction/index.ts";

/** The files that record these extracts, where they differ from those that the filing has. */
export function recordFiles(
  book: Book,
  filing: Filing,
  extractOf: (use: LinkUse) => Extract | undefined,
  filed = false,
): Unsaved {
  const { links, entries, folder } = filing;
  const files = new Map<string, Uint8Array | undefined>();
  for (const [kind, name] of Object.entries(RECORD_FILES)) {
    const uses = links
      .uses()
      .filter(({ owner }) => (owner === PLAN && links.isConfidential()) === (kind === "confidential"));
    const extracts = new Map(
      uses.flatMap((use) => [extractOf(use) ?? []].flat().map((extract) => [keyOf(use), extract] as const)),
    );
    const had = entryNamed(entries, name)?.path;
    const text = extracts.size > 0 ? recordText({ filed, extracts }) : undefined;
    if (text && Buffer.byteLength(text) > LIMITS.fileBytes) {
      const message = `The copy that a filing keeps of its linked tables may hold ${LIMITS.fileBytes / 2 ** 20} MiB`;
      refuse("limit", filing.terms.place, message, "Name smaller ranges, or save the largest table as a CSV file.");
    }
    if (text !== (had && book.files.text(had)))
      files.set(had ?? `${folder}/${name}`, text === undefined ? text : Buffer.from(text));
  }
  return files;
}

/** Records the links of drafts that have not been seen before. What a link already remembers is never changed here. */
export function newLinkRecords(book: Book): Unsaved {
  const drafts = book.filings.filter(({ status }) => status === "draft");
  const files = drafts.flatMap((draft) => {
    const { links } = draft;
    const kept = attempt([], links.record)?.extracts;
    const fresh = (use: LinkUse): Extract | undefined => attempt([], () => links.read(use));
    if (!kept || !links.uses().some((use) => !kept.has(keyOf(use)) && fresh(use))) return [];
    // A file that cannot be read hides its links, whose labels must outlast the slip.
    if (draft.findings.some(({ code }) => code === "yaml-syntax")) return [];
    const extractOf = (use: LinkUse): Extract | undefined =>
      kept.get(keyOf(use)) ?? (fresh(use) && (links.remembered(use) ?? fresh(use)));
    return [...(attempt([], () => recordFiles(book, draft, extractOf)) ?? [])];
  });
  return new Map(files);
}

/** A link that was typed into a file gets its labels the first time that it is checked. A book that cannot be written goes without. */
export async function keepNewLinks(book: Book): Promise<void> {
  const files = newLinkRecords(book);
  if (files.size === 0) return;
  await transact(book.files.root, async () => files).catch((thrown) => {
    if (!(thrown instanceof Refusal)) throw thrown;
  });
}

/** All that a filing takes from its workbooks, to stand in for them once it is filed. */
export function filedLinkRecords(book: Book, filing: Filing): Unsaved {
  const { links, status } = filing;
  if (status !== "draft" && links.record().filed) return new Map();
  return recordFiles(book, filing, (use) => attempt([], () => links.read(use)), true);
}
