import { distance } from "fastest-levenshtein";

/** Nobody misspells a name this long, and comparing two of them is slow. */
const LONGEST_NAME = 200;
const MOST_CANDIDATES = 2_000;

/** The candidate that a misspelt name most likely meant. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  const fold = (text: string): string => text.toLowerCase().replace(/[\s_-]/g, "");
  let best: string | undefined;
  let least = Math.max(2, Math.floor(name.length / 3)) + 1;
  if (name.length > LONGEST_NAME) return undefined;
  const folded = fold(name);
  let tried = 0;
  for (const candidate of candidates) {
    if (++tried > MOST_CANDIDATES) break;
    if (candidate.length > LONGEST_NAME) continue;
    const edits = distance(folded, fold(candidate));
    if (candidate !== name && edits < least && edits < name.length) [best, least] = [candidate, edits];
  }
  return best;
}

/** A hint for an unknown name: the nearest one, or else what there is to choose from. */
export function suggest(name: string, candidates: Iterable<string>): string {
  const all = [...candidates];
  const near = nearest(name, all);
  if (near !== undefined) return `Did you mean "${near}"?`;
  if (all.length === 0) return "There is none to choose from here.";
  return `Choose from: ${all
    .slice(0, 20)
    .map((each) => excerpt(each))
    .join(", ")}${all.length > 20 ? " and others" : ""}.`;
}

/** `101`, `101 and 111`, `101, 111 and 121`. */
export function listInWords(items: readonly string[], conjunction = "and"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** `Sheet 101`, `Sheets 101 and 111`. */
export function namedList(noun: string, items: readonly string[]): string {
  return `${noun}${items.length > 1 ? "s" : ""} ${listInWords(items)}`;
}

export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** `low_income` becomes `Low Income`. */
export function titleOf(name: string): string {
  return name.replace(/_/g, " ").replace(/(?<=^| )\p{Ll}/gu, (letter) => letter.toUpperCase());
}

const SMALL_WORDS = /^(?:a|an|and|as|at|by|for|in|of|on|or|the|to|with)$/;

/** `FIRM SERVICE FOR CNG` becomes `Firm Service for CNG`. A title with any small letter is left as it is. */
export function withoutShouting(title: string): string {
  if (/\p{Ll}/u.test(title)) return title;
  return title.replace(/[\p{L}\d'’]+/gu, (word, at: number) => {
    const lower = word.toLowerCase();
    if (/\d|^[^AEIOUY]+$|^[IVX]+$/.test(word)) return word;
    return at > 0 && word.length > 1 && SMALL_WORDS.test(lower) ? lower : word.charAt(0) + lower.slice(1);
  });
}

/** The start of a long text, for quoting in a message. */
export function excerpt(text: string, length = 60): string {
  const line = text.replace(/\s+/g, " ").trim();
  return line.length <= length ? line : `${line.slice(0, length - 1).trimEnd()}…`;
}
