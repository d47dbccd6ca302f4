import type { Place } from "../core/finding.ts";
import { type Prose, wordAt } from "../document/prose.ts";

/** `Schedule 155`, `Rule No. 20` or one number of `Sheets 101, 101A and 111`. */
export interface CrossReference {
  kind: "Schedule" | "Rule" | "Sheet";
  number: string;
  /** For the end of `Schedules 150 through 199`: the start. */
  from?: string;
  place?: Place;
}

const NUMBER = String.raw`(?:[A-Z]{1,3}[-.]?)?\d+[A-Z]{0,2}(?:[-.]\d+[A-Z]?|-[A-Z]\b)*(?![\w%¢]|,\d{3}\b)`;
const FIRST = new RegExp(
  String.raw`\b([Ss]chedule|SCHEDULE|Rule|RULE|[Ss]heet|SHEET)([sS])? (?:(?:Nos?|NOS?)\.? ?|[Nn]umbers? |#)?(${NUMBER})`,
  "g",
);
const NEXT = new RegExp(
  `(,? (?:and|or|&|and/or) |, | through | to )(${NUMBER})(?! (?:therms|days|months|percent|customers))`,
  "y",
);

/** A pipeline's schedule or a commission's rule is not the tariff's. */
const ANOTHERS =
  /\b(?:FERC|[Pp]ipeline(?:['’]s)?|Administrative|Commission(?:['’]s)?|SEC|IRS|[Ee]lectric)(?: \p{Lu}\w+){0,2} $/u;

export function referencesIn(prose: Prose): CrossReference[] {
  const { text } = prose;
  const references: CrossReference[] = [];
  for (const { 0: whole, 1: word = "", 2: plural, 3: first = "", index } of text.matchAll(FIRST)) {
    if (ANOTHERS.test(text.slice(Math.max(index - 60, 0), index)) || /[-.]\d+[-.]\d/.test(first)) continue;
    const kind = /^r/i.test(word) ? "Rule" : /^sh/i.test(word) ? "Sheet" : "Schedule";
    const add = (number: string, end: number, from?: string): void => {
      references.push({ kind, number, from, place: wordAt(prose, end - 1)?.place });
    };
    add(first, index + whole.length);
    NEXT.lastIndex = index + whole.length;
    for (let next = NEXT.exec(text); next; next = NEXT.exec(text)) {
      const [, joint = "", number = ""] = next;
      // After "Schedule 410 and", only a number of the same length is likely to be another schedule.
      if (!plural && number.replace(/\D/g, "").length !== first.replace(/\D/g, "").length) break;
      add(number, NEXT.lastIndex, /through|to/.test(joint) ? references.at(-1)?.number : undefined);
    }
  }
  return references;
}
