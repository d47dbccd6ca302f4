import { isMoney } from "../../core/figure.ts";
import { sentencesOf } from "../../document/prose.ts";
import { type FoundCharge, isMinimum } from "./charges.ts";
import type { Entry } from "./entries.ts";
import { tidy } from "./labels.ts";
import { GAS_COST } from "./vocabulary.ts";

const ADDS =
  /\b(subject to|adjusted|adjustments?|in addition|plus|also|added|increased?|decreased?|appl(y|ies|icable)|pay|billed|set forth|see|per|includes?)\b/i;
const NAMED =
  /(?:\b(?!The\b|This\b|Such\b|Said\b|Per\b|Company’s|Each\b|Any\b)[A-Z][\w/&-]* (?:(?:of|and) (?=[A-Z]))?){1,7}(?:Rider|Surcharge|Adjustment(?: Clause| Charge| Factor)?|Clause|Tracker)\b/g;
/** Says where a rate comes from, and adds nothing to it. */
const SOURCE =
  /^(?!.*\b(subject to|adjusted|plus|in addition)\b).*\b(comes from|is (set|stated|shown|determined|derived|taken))\b/;
const LETTERED = /\bRider (?:No\. )?["“]?([A-Z]{1,5}|\d+[A-Z]?)\b/g;
const NUMBERED = /\bSchedules? (?:Nos?\. )?((?:[A-Z]{0,3}-?\d+[A-Z]?(?:,? and |, )?)+)/g;
export const COST_OF_GAS = "the cost of gas";
const OTHER_ADJUSTMENTS = "other adjustments that apply";
const GENERAL: [RegExp, string][] = [
  [/\b(cost of gas|gas costs?|purchased gas|gas supply charge|PGA)\b/i, COST_OF_GAS],
  [/\b(riders|surcharges|adjustments)\b/i, OTHER_ADJUSTMENTS],
  [/\bdiscounts?\b/i, "any discount that applies"],
  [/\b(tax(es)?|(franchise|revenue) fees?)\b/i, "taxes"],
];

function callsInSentence(sentence: string, terse: boolean): string[] {
  const adds = terse || ADDS.test(sentence);
  const named = [
    ...[...sentence.matchAll(NAMED)].map(([name]) => name),
    ...[...sentence.matchAll(LETTERED)].map(([, letter]) => `Rider ${letter}`),
  ];
  const priced = adds && /\b(rates?|charges?|adjust\w+|costs?|bills?|tax\w*)\b/i.test(sentence);
  const numbered = [...sentence.matchAll(NUMBERED)].flatMap(([, list = ""]) => list.match(/[A-Z-]*\d+[A-Z]?/g) ?? []);
  const general = GENERAL.flatMap(([words, call]) =>
    words.test(named.reduce((text, name) => text.replace(name, ""), sentence)) ? call : [],
  );
  return [...named, ...(priced ? [...numbered.map((number) => `Schedule ${number}`), ...general] : [])];
}

/** What a schedule's text adds to its bill besides `charges`: riders, a cost of gas on another sheet, taxes, a minimum.
 * `riders` are the titles of those that the tariff has, since any may apply without being named. */
export function callsIn(
  entries: readonly Entry[],
  charges: readonly FoundCharge[],
  own: readonly string[],
  riders: readonly string[] = [],
): string[] {
  const billed = new Set(charges.flatMap(({ tiers }) => tiers.map(({ rate }) => rate.entry)));
  const isSourceOfACharge = (sentence: string): boolean =>
    charges.some(({ label }) => sentence.replace(/^The /, "").toLowerCase().startsWith(`${label.toLowerCase()} `)) &&
    SOURCE.test(sentence);
  const calls = entries.flatMap((entry) => {
    if (billed.has(entry)) return [];
    const [label = "", pointer] = entry.table && entry.amounts.length === 0 ? entry.stub.filter(Boolean) : [];
    const found = sentencesOf(entry.text).flatMap((sentence) =>
      isSourceOfACharge(sentence)
        ? []
        : callsInSentence(sentence, entry.terse && (entry.amounts.length === 0 || !entry.table)),
    );
    // A row that has words where its rate would stand, such as "Supply Charge, at cost".
    const unpriced =
      found.length === 0 &&
      pointer &&
      /\b(charge|cost|rate)$/i.test(tidy(label)) &&
      entry.table?.rows.some(({ cells }) => cells[0]?.[0] === entry.words[0]);
    const minimum = entry.amounts.some(
      (each) =>
        isMoney(each.figure) &&
        isMinimum(each) &&
        !charges.some(({ tiers }) => tiers[0]?.rate.figure.value.eq(each.figure.value)),
    );
    return [...found, ...(unpriced ? [tidy(label)] : []), ...(minimum ? ["a minimum charge"] : [])];
  });
  const folded = own.map((name) => name.toLowerCase());
  const hasGas = charges.some(({ label }) => GENERAL[0]?.[0].test(label));
  const last = GENERAL.map(([, call]) => call);
  if (riders.some((title) => !(hasGas && GAS_COST.test(title)))) calls.push(OTHER_ADJUSTMENTS);
  return [...new Set(calls)]
    .filter((call) => !folded.some((name) => name.includes(call.toLowerCase())) && !(hasGas && call === last[0]))
    .sort((a, b) => last.indexOf(a) - last.indexOf(b));
}
