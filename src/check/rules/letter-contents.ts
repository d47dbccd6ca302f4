import { type Hint, warning } from "../../core/finding.ts";
import { commissionRule, termsOf } from "../commission-rule.ts";
import { letterPlace, paperBlocks } from "../filing-text.ts";
import { omissionsIn } from "../omissions.ts";

/** What every letter must say. A term that names only what the filing does not have, such as a docket, asks nothing. */
export const letterContents = commissionRule("letter-omits", (composed, rule) => {
  const { facts, filing } = composed;
  const isMoot = (way: string): boolean => Object.hasOwn(facts, way.slice(2, -2)) && !facts[way.slice(2, -2)];
  return omissionsIn(paperBlocks(composed, "advice-letter"), facts, rule)()
    .filter((what) => !termsOf(rule, what).every(isMoot))
    .map((what) => {
      const ways = termsOf(rule, what).filter((way) => !isMoot(way));
      const example = ways[0]?.replace("{{revenue}}", "{{> effect}}");
      const hint: Hint = ["Add it to ", { step: "letter" }, `, with words such as "${example}".`];
      return warning("letter-omits", letterPlace(filing), `The letter does not give ${what}`, hint);
    });
});
