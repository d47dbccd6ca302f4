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

/** A paragraph that gives an account's balance and says how soon it is cleared must have the period of the workpapers. */
export const amortizationPeriod: Rule = async (composed) => {
  const { tariff, filing } = composed;
  const calculation = hasWorkpapers(filing) ? await calculationOf(tariff) : undefined;
  return authorsProse(composed).flatMap((prose) => {
    const names = prose.words.map(({ figure }) => figure?.name);
    const accounts = (calculation?.accounts ?? []).filter(
      ({ key, terms }) => terms.amortize && names.includes(`workpapers.${key}.balance`),
    );
    const stated = [...prose.text.matchAll(PERIOD)]
      .filter(({ index }) => CLEARS.test(sentenceAround(prose, index, index)[0]))
      .map((match) => {
        const [words, count = "", unit = ""] = match;
        const months = (COUNTS[count.toLowerCase()] ?? Number(count)) * (unit.toLowerCase() === "year" ? 12 : 1);
        return { words, months, word: wordAt(prose, match.index + words.length - 1) };
      });
    if (!stated[0]) return [];
    const { word } = stated[0];
    return accounts.flatMap(({ title, terms: { amortize } }): Finding[] => {
      const months = amortize?.months ?? 12;
      if (stated.some((each) => each.months === months)) return [];
      const message = `The letter says ${listInWords(stated.map(({ words }) => `"${words}"`))}, and ${title} is cleared in ${months} months`;
      const finding = warning("wrong-period", word?.place ?? letterPlace(filing), message, "Correct the words.");
      return [{ ...finding, related: amortize?.places.months ?? amortize?.place }];
    });
  });
};
