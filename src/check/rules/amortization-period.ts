import { type Finding, warning } from "../../core/finding.ts";
import { listInWords } from "../../core/wording.ts";
import { sentenceAround, wordAt } from "../../document/prose.ts";
import { calculationOf } from "../../filing/calculation.ts";
import { hasWorkpapers } from "../../filing/workpaper-facts.ts";
import { authorsProse, letterPlace } from "../filing-text.ts";
import type { Rule } from "../rule.ts";

const COUNTS: Record<string, number> = {
  a: 1,
  one: 1,
  two: 2,
  three: 3,
  six: 6,
  twelve: 12,
  eighteen: 18,
  "twenty-four": 24,
  "thirty-six": 36,
};
const PERIOD = new RegExp(`\\b(?:in|over) (?:an? )?(\\d+|${Object.keys(COUNTS).join("|")})[- ](year|month)s?\\b`, "gi");
const CLEARS = /\b(clear|recover|amortiz|collect|refund|return)/i;

const OF_BALANCE = /\b(?:the|this|these) (?:[\w-]+ ){0,3}balances?\b/i;
/** Words of the past, or of a period that was considered and not chosen. */
const OF_ANOTHER =
  /\b(?:was|were|had|last|previous|prior|earlier|if|would|could|instead|rather|not|remaining|other)\b/i;

/**
 * A paragraph that gives an account's balance and says how soon it is cleared must have that account's period. One that
 * only speaks of the balance must have some account's.
 */
export const amortizationPeriod: Rule = async (composed) => {
  const { tariff, filing } = composed;
  const calculation = hasWorkpapers(filing) ? await calculationOf(tariff) : undefined;
  return authorsProse(composed).flatMap((prose) => {
    const names = prose.words.map(({ figure }) => figure?.name);
    const amortized = (calculation?.accounts ?? []).filter(({ terms }) => terms.amortize);
    const named = amortized.filter(({ key }) => names.includes(`workpapers.${key}.balance`));
    const isMeant = (sentence: string): boolean =>
      CLEARS.test(sentence) && (named.length > 0 || (OF_BALANCE.test(sentence) && !OF_ANOTHER.test(sentence)));
    const stated = [...prose.text.matchAll(PERIOD)]
      .filter(({ index }) => isMeant(sentenceAround(prose, index, index)[0]))
      .map((match) => {
        const [words, count = "", unit = ""] = match;
        const months = (COUNTS[count.toLowerCase()] ?? Number(count)) * (unit.toLowerCase() === "year" ? 12 : 1);
        return { words, months, word: wordAt(prose, match.index + words.length - 1) };
      });
    if (!stated[0]) return [];
    const { word } = stated[0];
    const fits = amortized.some(({ terms }) => stated.some(({ months }) => months === (terms.amortize?.months ?? 12)));
    const accounts = named.length > 0 || fits ? named : amortized.slice(0, 1);
    return accounts.flatMap(({ title, terms: { amortize } }): Finding[] => {
      const months = amortize?.months ?? 12;
      if (stated.some((each) => each.months === months)) return [];
      const message = `The letter says ${listInWords(stated.map(({ words }) => `"${words}"`))}, and ${title} is cleared in ${months} months`;
      const finding = warning("wrong-period", word?.place ?? letterPlace(filing), message, "Correct the words.");
      return [{ ...finding, related: amortize?.places.months ?? amortize?.place }];
    });
  });
};
