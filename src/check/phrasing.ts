import type { Exact } from "../core/exact.ts";
import { isMoney } from "../core/figure.ts";
import type { Quote, Typed } from "../filing/quotes.ts";

/** What the words around a figure say of it. Each pattern is narrow, since a wrong reading would be a false alarm. */

export const UP = "increas(?:e[sd]?|ing)|ris(?:e[sn]?|ing)|rose|rais(?:e[sd]?|ing)|higher|up|more";
export const DOWN =
  "decreas(?:e[sd]?|ing)|reduc(?:e[sd]?|ing|tions?)|fall(?:s|en|ing)?|fell|drop(?:s|ped)?|declines?|lower(?:s|ed)?|down|less";
export const CHANGE = `${UP}|${DOWN}|chang(?:e[sd]?|ing)|differences?|savings?|saves?|moves?|grows?`;
/** What may stand between a figure and the words that lead to it. */
export const ABOUT = String.raw`(?:(?:about|approximately|roughly|nearly|some) )?\(?$`;
/** "per therm", "a month". */
export const MEASURE = String.raw`(?:(?: (?:per|an?|each) | ?/ ?)(?!(?:in|de)crease|reduction|change|rise|drop)\w+| (?:monthly|annually|yearly))`;

export const ABOVE = "above|over|exceeds?|exceeded|in excess of|(?:more|greater|higher|larger) than";
export const BELOW = "below|under|(?:less|lower|smaller) than";

export type Figured = Quote & { shown: Typed };

export function isFigured(quote: Quote | undefined): quote is Figured {
  return quote?.shown !== undefined;
}

/** Whether two figures are both money or both percents. */
export function areAlike({ shown: a }: Figured, { shown: b }: Figured): boolean {
  return isMoney(a.figure) ? isMoney(b.figure) : a.figure.unit === b.figure.unit;
}

/** With its sign, which brackets give only where they cannot be an aside: "from ($0.012)". */
export function signedValue({ shown: { figure }, lead, after, typed }: Figured): Exact {
  const bracketed = typed && /(?:^|\b(?:from|to|of|is|be|by) )\($/i.test(lead) && after.startsWith(")");
  return bracketed ? figure.value.abs().neg() : figure.value;
}

const FIRST_MEASURE = new RegExp(String.raw`^\)?${MEASURE}`, "i");
const MEASURES: [RegExp, string][] = [
  [/month/, "month"],
  [/year|annu/, "year"],
  [/de[ck]atherm|dth|mmbtu/, "dth"],
];

/** What a figure is for each of, if its words say: `therm`, `dth`, `month`, `year`. */
export function measureOf({ after }: Quote): string | undefined {
  const words = FIRST_MEASURE.exec(after)?.[0].toLowerCase();
  return words && (MEASURES.find(([form]) => form.test(words))?.[1] ?? /\w+$/.exec(words)?.[0]);
}

const STEP_LEAD = new RegExp(
  String.raw`\b(?:(?:increase|decrease|reduction|change|difference|rise|drop|saving)s? of|by|up|down|rises?|falls?) ${ABOUT}`,
  "i",
);
const STEP_TAIL = new RegExp(
  String.raw`^\)?${MEASURE}*(?: (?:more|less|higher|lower)\b| (?:\w+ )?(?:increase|decrease|reduction)\b)`,
  "i",
);

/** Whether a figure is given as the size of a change, and not as the level reached. */
export function isStep({ lead, tail }: Quote): boolean {
  return STEP_LEAD.test(lead) || STEP_TAIL.test(tail);
}

const [IS_FLOOR, IS_CEILING] = [ABOVE, BELOW].map((words) => new RegExp(String.raw`\b(?:${words}) (?:a )?$`, "i"));

/** 1 after "more than", -1 after "less than", and otherwise 0. */
export function boundOf({ lead }: Quote): number {
  return IS_FLOOR?.test(lead) ? 1 : IS_CEILING?.test(lead) ? -1 : 0;
}
