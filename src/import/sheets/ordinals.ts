import { distance } from "fastest-levenshtein";
import { LIMITS } from "../../core/limits.ts";
import { ordinalWord } from "../../core/numbering.ts";
import { folded } from "../../files/source/phrases.ts";

const ONES = "one|two|three|four|five|six|seven|eight|nine";
const GAP = String.raw`[-–\s]{1,3}`;
const HUNDREDS = `(?:(?:(?:${ONES})${GAP})?hundred${GAP}(?:(?:and|&)${GAP})?)?`;
const CARDINAL = `(?:${ONES})${GAP}hundred|(?:twen|thir|for|fif|six|seven|eigh|nine)ty(?:${GAP}(?:${ONES}))?`;
const LAST = String.raw`(?:(?:${ONES})${GAP})?hundredth|(?:[a-z]{3,5}ty[-–\s]{0,3})?(?:first|second|third|[a-z]{2,9}th)|(?:${CARDINAL})(?= rev)`;

/** `One Hundred and Twelfth`, or `112th`. Text recognition reads a raised th as ™. */
export const ORDINAL = String.raw`(?:\d{1,4} ?(?:st|nd|rd|th|d|™)|${HUNDREDS}(?:${LAST}))`;

const VALUES = new Map(Array.from({ length: 999 }, (_, at) => [folded(ordinalWord(at + 1)), at + 1]));

/** A typist may write Ninety Nine for Ninety-Ninth. */
function asOrdinal(word: string): string {
  const [last = "", ones] = [new RegExp(`(${ONES})$`).exec(word)?.[0], ONES.split("|")];
  if (last) return word.slice(0, -last.length) + ordinalWord(ones.indexOf(last) + 1).toLowerCase();
  return word.replace(/ty$/, "tieth").replace(/hundred$/, "hundredth");
}

/** Of an ordinal or of plain digits. One slip of spelling is forgiven, if only one number is that near. */
export function ordinalValue(text: string): number | undefined {
  if (/^\d/.test(text)) return Math.min(Number.parseInt(text, 10), LIMITS.revision);
  const word = asOrdinal(folded(text.replace(/\band\b/i, "")).replace(/^hundred/, "onehundred"));
  const near = VALUES.has(word) ? [word] : [...VALUES.keys()].filter((known) => distance(known, word) === 1);
  return near.length === 1 && near[0] ? VALUES.get(near[0]) : undefined;
}

/** How 121 would be written in the manner of `own`. What that one does not show is taken from the others in its file. */
export function ordinalSample(own: string, others: readonly string[]): string {
  if (/^\d/.test(own)) return /[A-Z]/.test(own) ? "121ST" : "121st";
  const usual = (shows: RegExp, has: RegExp, otherwise: boolean): boolean => {
    const evidence = shows.test(own) ? [own] : others.filter((each) => shows.test(each));
    return evidence.length === 0 ? otherwise : evidence.filter((each) => has.test(each)).length * 2 >= evidence.length;
  };
  const and = usual(/hundred\W/i, /\band\b/i, false) ? "and " : "";
  const sample = `One Hundred ${and}Twenty${usual(/ty\W/i, /ty\s?[-–]/i, true) ? "-" : " "}First`;
  if (own === own.toUpperCase()) return sample.toUpperCase();
  return usual(/ty\W+[a-z]/i, /ty\W+[a-z]/, false) ? sample.replace("First", "first") : sample;
}
