import { memoize, remember } from "../../core/memo.ts";
import { ordinalValue } from "./ordinals.ts";
import type { Ways } from "./ways.ts";

/** The part of a designation that changes with each revision: `Original`, `Fifth Revised`, `Rev. 10` or `.3`. */
export interface Edition {
  printed: string;
  /** 0 is Original. A sheet that says only "Revised" counts as a first revision. */
  revision: number;
  /** 1 for a Substitute or Supplemental sheet, 2 for a second. */
  amendment: number;
  /** How a revision is worded, such as `{{ordinal}} Revised`. An Original sheet does not tell. */
  revised?: string;
  /** The ordinal as printed. */
  ordinal?: string;
}

/** Where something stands in a line's text. */
export interface TextRange {
  from: number;
  to: number;
}

export interface Designation extends TextRange {
  printed: string;
  /** Such as `{{edition}} Sheet No. {{sheet}}`. */
  template: string;
  sheet?: string;
  serial?: string;
  edition?: Edition;
  wholeSchedule: boolean;
}

export const oneLine = (text: string): string => text.replace(/\s+/g, " ").trim();

function counted(printed: string, [from, to]: [number, number], start = 0): Omit<Edition, "amendment"> | undefined {
  const [number, revision] = [printed.slice(from, to), ordinalValue(printed.slice(from, to))];
  const isOrdinal = /\D/.test(number);
  const revised = oneLine(`${printed.slice(start, from)}{{${isOrdinal ? "ordinal" : "number"}}}${printed.slice(to)}`);
  return revision === undefined
    ? undefined
    : { printed: oneLine(printed), revision, revised, ordinal: isOrdinal ? number : undefined };
}

/** An edition that is all of a text. */
export function editionOf(ways: Ways, printed: string): Edition | undefined {
  for (const pattern of ways.editions) {
    const found = pattern.exec(printed);
    if (!found) continue;
    const { prefix = "", again = "1" } = found.groups ?? {};
    const amendment = prefix ? Math.min(ordinalValue(again) ?? 1, 99) : 0;
    const [at, words] = [found.indices?.groups?.revision, oneLine(printed.slice(prefix.length))];
    const isRevised = /^rev/i.test(words);
    const edition = at
      ? counted(printed, at, prefix.length)
      : { printed: oneLine(printed), revision: Number(isRevised), revised: isRevised ? words : undefined };
    return edition && { ...edition, amendment };
  }
  return undefined;
}

function editionIn(ways: Ways, { edition, decimal }: Record<string, string | undefined>): Edition | undefined {
  if (decimal !== undefined)
    return { printed: decimal, revision: Number(decimal.slice(1)), amendment: 0, revised: ".{{number}}" };
  if (edition === undefined) return undefined;
  const bare = counted(edition, [0, edition.length]);
  return editionOf(ways, edition) ?? (bare && { ...bare, amendment: 0 });
}

/** From left to right. Where two ways fit the same words, the one that is listed first counts. */
export function designationsIn(ways: Ways, text: string): Designation[] {
  return remember(known(ways), text, () => designationsFound(ways, text));
}

const known = memoize((_: Ways) => new Map<string, Designation[]>());

function designationsFound(ways: Ways, text: string): Designation[] {
  const found: Designation[] = [];
  // The 7 of "Rule 7 Revised Sheet No. 7.1" counts no revisions.
  const counting = text.replace(/(?<=\b(\p{L}+) )\d+(?= rev)/giu, (number, word: string) =>
    ways.headings.some((each) => each.toLowerCase() === word.toLowerCase()) ? " ".repeat(number.length) : number,
  );
  for (const { pattern, wholeSchedule } of text.length > 400 || !/\w/.test(text) ? [] : ways.designations) {
    for (const { 0: printed, index: from, groups = {}, indices } of counting.matchAll(pattern)) {
      const to = from + printed.length;
      const edition = editionIn(ways, groups);
      const isWord =
        /^[a-z]+ |^\p{Lu}\p{Ll}+( |$)|^(?![ivx]+$)[a-z]{2,}$/u.test(groups.sheet ?? "") ||
        (groups.edition !== undefined && !edition);
      // Letters in a cell of their own end a name, and are not the code of what stands beside them.
      const isApart = /^\p{L}{2,}$/u.test(groups.sheet ?? "") && printed.startsWith(`${groups.sheet}\t`);
      if (isWord || isApart || found.some((other) => other.from < to && from < other.to)) continue;
      const parts = Object.entries(indices?.groups ?? {}).flatMap(([name, at]) => (at ? [{ name, at }] : []));
      const template = parts
        .sort((a, b) => b.at[0] - a.at[0])
        .reduce(
          (whole, { name, at }) =>
            `${whole.slice(0, at[0] - from)}{{${name === "decimal" ? "edition" : name}}}${whole.slice(at[1] - from)}`,
          printed,
        );
      const { sheet, serial } = groups;
      found.push({
        printed: oneLine(printed),
        template: oneLine(template),
        sheet,
        serial,
        edition,
        wholeSchedule,
        from,
        to,
      });
    }
  }
  return found.sort((a, b) => a.from - b.from);
}

/** The count that follows a designation such as `First Revised Page 1 of 2`, whose number is then only a page's. */
export function pagesAfter(text: string, { to }: TextRange): string | undefined {
  return /^ of (\d+)/.exec(text.slice(to))?.[1];
}

export function cancelWordsIn(ways: Ways, text: string): TextRange[] {
  return [...text.matchAll(ways.canceling)].map(({ 0: word, index }) => ({ from: index, to: index + word.length }));
}

export function withoutStretches(text: string, stretches: readonly TextRange[]): string {
  return stretches.reduce((rest, { from, to }) => rest.slice(0, from) + " ".repeat(to - from) + rest.slice(to), text);
}

/** A cell that is a designation or a part of one, with at most the few words that stand beside them in a header. */
export function isDesignation(ways: Ways, text: string): boolean {
  if (text.length > 250) return false;
  const [named, cancels] = [designationsIn(ways, text), cancelWordsIn(ways, text)];
  const rest = withoutStretches(text, [...named, ...cancels]);
  if (named.length === 0) {
    const cells = rest.split("\t").map((cell) => cell.trim());
    return cells.some((cell, at) => (cell === "" ? text.split("\t")[at] !== "" : editionOf(ways, cell) !== undefined));
  }
  return (
    !/\b(?!dba\b|of\b|to\b|d\/b\/a)\p{Ll}{2}/u.test(rest) && !/\p{Ll}{3}\.\s*$/u.test(rest.replace(/\bCorp\./, ""))
  );
}
