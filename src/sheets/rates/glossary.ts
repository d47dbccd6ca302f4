import type { Entry } from "./entries.ts";

/** What each abbreviation stands for. */
export type Glossary = ReadonlyMap<string, string>;

const TERM = "[A-Z][A-Za-z-]+(?: (?:of |and |to )?[A-Z][A-Za-z-]+){1,5}";
const FORMS = [
  new RegExp(String.raw`\b(?<short>[A-Z]{2,6}) (?:[-–=] |\()(?<long>${TERM})`, "g"),
  new RegExp(String.raw`\b(?<long>${TERM}) \(["“]?(?<short>[A-Z]{2,6})["”]?\)`, "g"),
];

/** The words of `long` whose initials are `short`, with or without its small words. */
function spelling(short: string, long: string): string | undefined {
  const words = long.split(" ");
  for (const from of words.keys()) {
    for (let to = from + 2; to <= words.length; to++) {
      const phrase = words.slice(from, to);
      const initials = phrase.map((word) => word[0]).join("");
      if (/^[a-z]/.test(initials)) break;
      if (initials.toUpperCase() === short || initials.replace(/[a-z]/g, "") === short) return phrase.join(" ");
    }
  }
  return undefined;
}

/** From "Gas Cost Rate (GCR)", "GCR (Gas Cost Rate)" and "GCR - Gas Cost Rate". */
export function glossaryOf(entries: readonly Entry[]): Glossary {
  const glossary = new Map<string, string>();
  for (const { text } of entries) {
    for (const { groups: { short = "", long = "" } = {} } of FORMS.flatMap((form) => [...text.matchAll(form)])) {
      const phrase = spelling(short, long);
      if (phrase && !/[a-z]/.test(glossary.get(short) ?? "")) glossary.set(short, phrase);
    }
  }
  return glossary;
}
