import { tryDate } from "../../core/date.ts";
import { groupBy } from "../../core/memo.ts";
import { countOf } from "../../core/wording.ts";
import type { Citation, Word } from "../../document/model.ts";
import { wordsIn } from "../../document/words.ts";
import { citedText, cites, editionOf } from "./citation.ts";
import type { Cited } from "./view.ts";

/** A citation on a sheet, whole even where it is spread over several lines. */
export interface Printed extends Citation {
  text: string;
  first: Word;
}

export function citationsOn({ print }: Pick<Cited, "print">): Printed[] {
  const found: Printed[] = [];
  for (const word of wordsIn(print.body)) {
    const { cited, text } = word;
    const open =
      (cited?.line ?? 0) > 1 ? found.findLast(({ sheet, line }) => line && sheet === cited?.sheet) : undefined;
    if (open) open.text += ` ${text}`;
    else if (cited) found.push({ ...cited, text, first: word });
  }
  return found;
}

const NAMING = ["serial", "edition", "ordinal", "revision", "designation"];

function isOutOfDate({ field, text }: Printed, revision: Cited): boolean {
  if (NAMING.includes(field)) return !cites(text, revision, field);
  if (field !== "effective" || revision.stamp.lacks?.includes(field)) return false;
  const date = tryDate(text.replace(/(?<=^\d\d?[/-]\d\d?[/-])\d\d$/, (year) => `${year < "70" ? 20 : 19}${year}`));
  return date !== undefined && date !== revision.stamp.effective;
}

const MOST_NAMED = 3;

/** A sentence on the citations of a sheet that do not name the revision in force, and the first of them. */
export function staleCitations(
  contents: Cited,
  register: ReadonlyMap<string, Cited>,
): { message: string; first: Word } | undefined {
  const stale = citationsOn(contents).filter((each) => {
    const revision = register.get(each.sheet);
    return revision && isOutOfDate(each, revision);
  });
  const named = [...groupBy(stale, ({ sheet }) => sheet)].map(([sheet, own]) => {
    const [{ field, text }, revision] = [own[0] as Printed, register.get(sheet) as Cited];
    const now = field === "edition" ? editionOf(revision) : citedText(revision, field, text);
    return `Sheet ${sheet} as "${text}" where it is "${now}"`;
  });
  const more = named.length > MOST_NAMED ? `, and ${countOf(named.length - MOST_NAMED, "other sheet")} wrongly` : "";
  const message = `Sheet ${contents.sheet} cites ${named.slice(0, MOST_NAMED).join(", ")}${more}`;
  return stale[0] && { message, first: stale[0].first };
}

export const STALE_HINT =
  "A citation is corrected when a filing revises the cited sheet. To correct it sooner, change this sheet's text in a draft, and remove the filed words from its cite.";
