import { HELPERS } from "../../document/template/helpers.ts";
import { LOOKS } from "../../document/template/looks.ts";

const FILLER = /^(the|and|for|an|per|to|in|is|be|continued)$/;
const RESERVED = "charges continued this else true false null undefined if unless each with expires".split(" ");
/** Left out of a name that is long without them, in this order. */
const SPARE = [/^(of|on|or)$/, /^(customers?|services?|schedule|current|company|all)$/, /^(rates?|charges?)$/];
const MOST_WORDS = 6;

/** Makes a name from the parts of a label, different from those before it. */
export type Namer = (...parts: string[]) => string;

function wordsOf(part: string): string[] {
  if (/^[a-z\d]+(_[a-z\d]+)+$/.test(part)) return part.split("_");
  const plain = part
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[’']s\b|(?<=\d),(?=\d)|\p{M}/gu, "");
  return (plain.replace(/\b([a-z]{1,4}) ?[-–] ?(?=\d)/g, "$1").match(/[a-z\d]+/g) ?? []).filter(
    (word) => !FILLER.test(word),
  );
}

/** The name that these words give as they stand, if they are few enough. */
export function shortName(label: string): string | undefined {
  const words = (label.toLowerCase().match(/[a-z\d]+/g) ?? []).filter((word) => !FILLER.test(word));
  return /^[a-z]/.test(words[0] ?? "") && words.length <= MOST_WORDS ? words.join("_") : undefined;
}

/** Takes words from the middle of the longest part, since a part's first and last words tell most. */
function shortened(given: readonly string[]): string[] {
  let parts = given.map(wordsOf);
  const tooLong = (): boolean => parts.flat().length > MOST_WORDS;
  for (const spare of SPARE) if (tooLong()) parts = parts.map((words) => words.filter((word) => !spare.test(word)));
  while (tooLong()) {
    const longest = parts.reduce((a, b) => (b.length > a.length ? b : a));
    longest.splice(Math.max(longest.length - 2, 0), 1);
  }
  return parts.flat();
}

export function namerAvoiding(names: Iterable<string>): Namer {
  const taken = new Set([...RESERVED, ...HELPERS.keys(), ...LOOKS.keys(), ...names].map((name) => name.toLowerCase()));
  const counts = new Map<string, number>();
  return (...parts) => {
    const joined = shortened(parts).join("_").slice(0, 60);
    const stem = /^[a-z]/.test(joined) ? joined : `${/^\d/.test(joined) ? "rate_" : "amount"}${joined}`;
    let [name, count] = [stem, counts.get(stem) ?? 1];
    while (taken.has(name)) name = `${stem}_${++count}`;
    counts.set(stem, count);
    taken.add(name);
    return name;
  };
}
