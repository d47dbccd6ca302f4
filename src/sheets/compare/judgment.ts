import { decimalOf, type Figure, tryFigure } from "../../core/figure.ts";

/** The figure in a word such as `$25.00,` or `(90%).`, if there is one. */
export function figureInWord(word: string): Figure | undefined {
  const bare = word.replace(/^["“]+|[.,;:"”*]+$/g, "");
  return /\d/.test(bare) ? (tryFigure(bare) ?? tryFigure(bare.replace(/^\(|\)$/g, ""))) : undefined;
}

/** A word without what does not bear on its meaning. In a number every sign and point does, and so does a sign of arithmetic. */
function essence(word: string): string {
  const figure = figureInWord(word);
  if (figure)
    return `#${figure.unit === "cents" ? "dollars" : figure.unit}${decimalOf({ ...figure, places: undefined })}#`;
  if (/\d/.test(word)) return `#${word.toLowerCase().replace(/^[("“]+|[.,;:)"”]+$/g, "")}#`;
  if (/^[-–−]$/.test(word)) return "−";
  return word
    .toLowerCase()
    .replace(/s['’](?=\W*$)/, "s´")
    .replace(/[.,;:!?"“”'‘’—]/g, "")
    .replace(/[‐‑–]/g, "-");
}

/** Shorter words that differ by a letter are mostly two words: firm and form, later and latter. */
const SHORTEST_RESPELT = 6;

/** Words that are a slip of spelling apart, and are both words. */
const CONFUSED = new Set(
  `filing filling  expand expend  complement compliment  stationary stationery  through thorough  causal casual
  united untied  trials trails  lesser lessor  planed planned  planing planning  desert dessert
  marital martial  dependant dependent  confirm conform  compiled complied  compiles complies
  lightning lightening  patrol petrol  poling polling  staring starring`.split(/\s+/),
);

/** What is left of a word's spelling without doubled letters, and with British endings made American. */
function plainSpelling(word: string): string {
  return word
    .replace(/is(?=(?:e[sd]?|ing|ations?)$)/, "iz")
    .replace(/(?<=[bt])re(?=s?$)/, "er")
    .replace(/ence(?=s?$)/, "ense")
    .replace(/(?<=..)(.)\1(?=..)/g, "$1");
}

/** One vowel added, dropped or changed, or two neighbours exchanged, well inside a long word: its ending is grammar. */
function respelt(a: string, b: string): boolean {
  if (a === b) return true;
  if (Math.min(a.length, b.length) < SHORTEST_RESPELT || /[^\p{L}]/u.test(a + b)) return false;
  const isConfused = (word: string): boolean =>
    [word, word.replace(/(?:s|ed|ing)$/, "")].some((each) => CONFUSED.has(each));
  if (isConfused(a) && isConfused(b)) return false;
  if (plainSpelling(a) === plainSpelling(b)) return true;
  let [head, tail] = [0, 0];
  while (a[head] === b[head]) head++;
  while (tail < Math.min(a.length, b.length) - head && a.at(-1 - tail) === b.at(-1 - tail)) tail++;
  const [gone, come] = [a.slice(head, a.length - tail), b.slice(head, b.length - tail)];
  const exchanged = gone.length === 2 && come === `${gone[1]}${gone[0]}`;
  const vowel = /^[aeiou]?$/.test(gone) && /^[aeiou]?$/.test(come);
  return Math.max(a.length, b.length) > SHORTEST_RESPELT && head >= 2 && tail >= 2 && (exchanged || vowel);
}

/** Not the one in re-lease or re-sign, which makes another word. */
const HYPHEN =
  /(?<=\p{L})(?<!\bre(?=-(?:leas|sign|cover|count|collect|form|serv|solv|pair|treat)))-(?=\p{L}+(?:[ -]|$))/gu;

/** Whether only spelling, case or punctuation tells two wordings apart. In doubt it says no. It is listed as a guess. */
export function textOnly(before: readonly string[], after: readonly string[]): boolean {
  const [old = [], fresh = []] = [before, after].map((list) => list.map(essence).filter(Boolean));
  const [was, is] = [old.join(" "), fresh.join(" ")];
  // A hyphen may stand for a space or for none. A space alone parts two words: "a typical" is not "atypical".
  return (
    ["", " "].some((gap) => was.replace(HYPHEN, gap) === is.replace(HYPHEN, gap)) ||
    (old.length === fresh.length && old.every((word, at) => respelt(word, fresh[at] ?? "")))
  );
}
