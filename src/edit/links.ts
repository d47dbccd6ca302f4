import { type Book, filingNamed } from "../book/book.ts";
import type { Filing } from "../book/filing.ts";
import { type LinkState, linkStates } from "../book/links/report.ts";
import { findWorkbook } from "../book/links/workbooks.ts";
import { chainOf } from "../book/order.ts";
import { attempt, Refusal, refuse } from "../core/finding.ts";
import { groupBy } from "../core/memo.ts";
import { type Changed, draftNamed, withFiles } from "./change-book.ts";
import { editedYaml, type Setting } from "./filing-files.ts";
import { recordFiles } from "./link-records.ts";

export interface LinksChanged extends Changed {
  filing: Filing;
  /** The links that were followed or accepted, as they stood before. */
  links: LinkState[];
}

/** Points each link whose labels now stand elsewhere at that place. */
export async function followLinks(book: Book, advice: string | undefined): Promise<LinksChanged> {
  const draft = draftNamed(book, advice);
  const moved = linkStates(draft).filter(({ follows }) => follows !== undefined);
  const files = [...groupBy(moved, ({ use }) => use.place.file)].map(([file, own]) => {
    const place = own[0]?.use.place ?? draft.terms.place;
    if (!file.startsWith(`${draft.folder}/`))
      refuse(
        "cannot-edit",
        place,
        "This link is in a filing that has been filed",
        `Copy ${file} to ${draft.folder} first.`,
      );
    const settings = [...groupBy(own, ({ use }) => JSON.stringify(use.path)).values()].map((same): Setting => {
      const { path, value } = (same[0] as LinkState).use;
      // All at once, for one link's new address may be another's old one.
      const texts = same.map(({ use }) => use.link.text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&"));
      const follow = (text: string): string => same.find(({ use }) => use.link.text === text)?.follows ?? text;
      return [path, value.replace(new RegExp(`(${texts.join("|")})(?![\\d:])`, "g"), follow)];
    });
    return editedYaml(book, file, settings);
  });
  const edited = await withFiles(book, new Map(files));
  const after = filingNamed(edited, draft.advice);
  // A link keeps the figure that it remembers, so that a change in it is still shown.
  const [before, uses] = [draft.links.uses(), after.links.uses()];
  const records = recordFiles(edited, after, (use) => {
    const old = before[uses.indexOf(use)];
    return old && draft.links.remembered(old);
  });
  const changed = await withFiles(edited, records);
  return { book: changed, filing: filingNamed(changed, draft.advice), links: moved };
}

/** Takes each link as it stands now, with its labels and its figure. One whose labels stand elsewhere must be followed instead. */
export async function acceptLinks(book: Book, advice: string | undefined): Promise<LinksChanged> {
  const draft = draftNamed(book, advice);
  const states = linkStates(draft);
  const elsewhere = states.filter(({ follows }) => follows !== undefined);
  if (elsewhere.length > 0) throw new Refusal(elsewhere.flatMap(({ faults }) => faults));
  const { links } = draft;
  const records = recordFiles(book, draft, (use) => attempt([], () => links.live(use)) ?? links.remembered(use));
  const changed = await withFiles(book, records);
  const accepted = states.filter(({ state }) => state === "changed" || state === "moved");
  return { book: changed, filing: filingNamed(changed, draft.advice), links: accepted };
}

/**
 * For a draft whose links were copied from the filing `from`: they keep their labels, so that a row inserted since is
 * noticed, and a workbook in that filing's own folder comes along. `copied` has the paths of those.
 */
export async function carryLinks(book: Book, advice: string, from: string): Promise<Changed & { copied: string[] }> {
  const [draft, source] = [draftNamed(book, advice), filingNamed(book, from)];
  const workbooks = new Map<string, Uint8Array | undefined>();
  for (const { link, place } of draft.links.uses()) {
    const entry = findWorkbook(book.files, source, link.file, place);
    const owner = chainOf(source).find(({ folder }) => entry?.path.startsWith(`${folder}/`));
    if (entry && owner && findWorkbook(book.files, draft, link.file, place)?.path !== entry.path)
      workbooks.set(draft.folder + entry.path.slice(owner.folder.length), book.files.bytes(entry.path));
  }
  const files = new Map([
    ...workbooks,
    ...recordFiles(book, draft, (use) => draft.links.remembered(use) ?? source.links.remembered(use)),
  ]);
  return { book: files.size > 0 ? await withFiles(book, files) : book, copied: [...workbooks.keys()] };
}
