import type { UsageUnit } from "../../book/settings.ts";
import { isMoney, type Unit } from "../../core/figure.ts";
import { type Amount, FIGURE } from "./entries.ts";

const UNIT_WORDS: [UsageUnit, RegExp][] = [
  ["therm", /\btherms?\b|(?:\bper |\/)TH\b/i],
  ["Dth", /\b(dths?|de[ck]atherms?|mmbtu)\b/i],
  ["Ccf", /\bccf\b|\bper (100|(one )?hundred) cu(bic|\.) ?f/i],
  ["Mcf", /\bmcf\b|\bper (1,?000|(one )?thousand) cu(bic|\.) ?f/i],
  ["kWh", /\bkwh\b/i],
];

export function unitsIn(text: string): UsageUnit[] {
  return UNIT_WORDS.flatMap(([unit, words]) => (words.test(text) ? [unit] : []));
}

/** `per therm`, `$/Day`, `per 30 Day Month` and their kin. */
export const PER =
  /(?:\$|¢|\bcents|\bdollars)? ?(?:\bper |\/ ?)(?:(?:100|1,?000) cubic feet|30[- ]day month|billing (?:period|month)|(?:meter|customer|account|month|mo|day|bill|therm|th|dth|de[ck]atherm|ccf|mcf|kwh)s?\b)|\bof the bill\b/gi;
const PERIOD = /(?:\bper |\beach |\/ ?)(?:30[- ]day |billing )?(mo(?:nth)?|day|bill|period)\b/i;
const FIXED = /\b(customer|basic|service|facilit\w+|meter|monthly) (charge|fee)/i;

export const isFixedCharge = (words: string): boolean => FIXED.test(words);

/** Said to be per something that no bill is given: a lamp, an hour, a foot of main. */
const PER_OTHER =
  /(?:\bper |\/)(?!(?:meter|customer|account|month|mo|day|bill|billing|therm|th|dth|de[ck]atherm|mmbtu|ccf|mcf|kwh|cent|one|hundred|thousand|schedule|rider)s?\b)[a-z]{2}/i;

/** The words that belong to this amount alone, of those in its sentence. */
export function wordsAfter({ after }: Amount): string {
  return after.split(FIGURE, 1)[0] ?? "";
}

export function isPerOtherThing(amount: Amount): boolean {
  const { terse, text } = amount.entry;
  return PER_OTHER.test((terse ? text : wordsAfter(amount).slice(0, 40)).replace(/\p{L}{3,}\/\p{Lu}/gu, ""));
}

/** What an amount is charged on: a month, a day, a bill or a unit of gas. */
export function basisOf(amount: Amount): string | undefined {
  const { entry, heading, figure, before } = amount;
  const { text, captions, section, terse } = entry;
  if (!isMoney(figure)) return figure.unit === "percent" && /\bof the bill$/.test(text) ? "bill" : undefined;
  const own = terse ? text : before;
  const fixed = FIXED.test(own);
  const next = /^\W*(?:cents?\W* |rate )?(?:(?:per |each |\/ ?)\S+(?: cubic feet| day month| period)? ?)+/i.exec(
    wordsAfter(amount),
  )?.[0];
  const near = [next ?? "", ...(terse ? [text] : [])];
  const caption = captions.at(-1) ?? "";
  // "Per Month" over a whole table gives way to "Per Therm" over some of its rows.
  const above = !fixed && unitsIn(caption).length > unitsIn(heading).length ? [caption, heading] : [heading, caption];
  for (const [at, words] of [...near, ...(terse ? above : [])].entries()) {
    const [unit] = unitsIn(words);
    const period = PERIOD.exec(words)?.[1]
      ?.toLowerCase()
      .replace(/^(mo|period)$/, "month");
    if (unit && fixed && at > 0 && (at >= near.length || period)) continue;
    if (unit) return period === "day" ? undefined : unit;
    if (period && (at <= near.length || fixed)) return period;
  }
  if (terse && FIXED.test(`${text} ${heading}`) && /\bdaily\b/i.test(`${text} ${heading}`)) return "day";
  const monthly = /\bmonthly\b/i.test(own) || (fixed && /\bmonth/i.test([section, ...captions, own].join(" ")));
  return monthly && (terse || fixed) ? "month" : undefined;
}

/** The unit that the words around a bare number give it. */
export function unitShown({ entry, heading }: Amount): Unit | undefined {
  for (const words of [heading, entry.text, ...entry.captions.toReversed(), entry.section]) {
    if (/¢|\bcents\b/i.test(words)) return "cents";
    if (/\$|\bdollars\b/i.test(words)) return "dollars";
    if (words === heading && /%|\bpercent/i.test(words)) return "percent";
  }
  return undefined;
}
