import type { Quote } from "../filing/quotes.ts";

/** What a sentence offers a figure as: history, the rate in force before the filing, or what the filing asks for. */
export type Tense = "past" | "present" | "proposed";

const PAST =
  /\b(?:last (?:year|winter|fall|spring|summer|filing|adjustment)|ago|previous(?:ly)?|prior|former(?:ly)?|earlier|original(?:ly)?|was|were|had|went|became|took|since|approved|replace[sd]|superseded?s?|as filed|first filed)\b/gi;
const PRESENT =
  /\b(?:present(?:ly)?|current(?:ly)?|existing|today|old|before|in force|now pays?|ha(?:s|ve) (?:been|stood))\b/gi;
const PROPOSED = /\b(?:propos\w+|new|revised|will|would|shall|becomes?|this filing|this year)\b/gi;
const YEAR = /\b(?:in|during|of|for|the) ((?:19|20)\d\d)\b/gi;

const TRAILING =
  /^\)?(?: (?:per|a|each) \w+)*,? \(?(?:(?:under|at|in|with|that|which|as) (?:the |is |was )?)?(?:(?<past>last \w+|a year ago|previous|prior|original|earlier|approved|filed|before)|(?<present>present|current|existing|today|now|in force|in effect)|(?<proposed>proposed|new))/i;

function lastMatch(text: string, cue: RegExp, counts: (match: RegExpExecArray) => boolean = () => true): number {
  return [...text.matchAll(cue)].findLast(counts)?.index ?? -1;
}

/** The nearest cue decides. With none, a figure is taken for what the filing asks for. `year` is the filing's own. */
export function tenseOf({ before, lead, after }: Quote, year: string): Tense {
  const trailing = TRAILING.exec(after)?.groups;
  if (trailing) return trailing.past ? "past" : trailing.present ? "present" : "proposed";
  const earlierYear = (match: RegExpExecArray): boolean => (match[1] ?? year) < year;
  if (lastMatch(after.slice(0, 24).split(/[,;]/)[0] ?? "", YEAR, earlierYear) >= 0) return "past";

  const past = Math.max(lastMatch(before, PAST), lastMatch(before, YEAR, earlierYear));
  const [present, proposed] = [lastMatch(before, PRESENT), lastMatch(before, PROPOSED)];
  if (past > Math.max(present, proposed)) return "past";
  const end = lead.replace(/(?:about|approximately|roughly|the|a) (?=\(?$)|\($/gi, "");
  if (/\b(?:from|compared (?:to|with)|instead of|in place of|rather than|than|versus|against) \(?$/i.test(end))
    return "present";
  return present > proposed && !/\bto \(?$/i.test(end) ? "present" : "proposed";
}
