import { type Finding, warning } from "../../core/finding.ts";
import { romanValue } from "../../core/numbering.ts";
import { wordAt } from "../../document/prose.ts";
import { isShipped } from "../../filing/quotes.ts";
import { commissionRule, termsOf } from "../commission-rule.ts";
import { authorsProse, pinpoint } from "../filing-text.ts";

/** Capitals beside a number are part of it, as in `UG-060518`, `UM 1286`, `25-02-G` and `WN U-29`. */
const ACRONYM = /(?<![\w&./@]|\d-)([A-Z][A-Z&]{1,6})s?(?![\w&@]|[-.]\d| (?!19|20)\d| [A-Z]-\d)/g;

/** An acronym is defined where it stands in brackets, or is followed by its meaning in brackets. */
export const undefinedAcronyms = commissionRule("undefined-acronym", (composed, rule) => {
  const { book } = composed;
  const prose = authorsProse(composed);
  const text = prose.map((each) => each.text).join("\n");
  const definitions = text.matchAll(
    /(?:\(|, or )(?:the |or )?["“]?([A-Z][A-Z&]+)s?["”]?[),.]|\b([A-Z][A-Z&]+)s? (?:\([\p{L}-]+ |means |stands for )/gu,
  );
  const { utility, dba = "", tariff } = book.settings;
  const settled = new Set([
    ...termsOf(rule, "known"),
    ...`${utility} ${dba} ${tariff}`.split(/[^\w&]+/),
    ...[...definitions].map(([, inside, outside]) => inside ?? outside),
  ]);
  // A heading in capitals is words.
  return prose
    .filter((each) => /\p{Ll}/u.test(each.text))
    .flatMap((each) =>
      [...each.text.matchAll(ACRONYM)].flatMap(({ 1: acronym = "", index }): Finding[] => {
        const place = wordAt(each, index)?.place;
        if (!place || isShipped(place) || settled.has(acronym) || romanValue(acronym) !== undefined) return [];
        settled.add(acronym);
        const hint = `Spell it out once, with (${acronym}) after it.`;
        return [
          warning(
            "undefined-acronym",
            pinpoint(book, place, acronym),
            `The letter does not say what ${acronym} stands for`,
            hint,
          ),
        ];
      }),
    );
});
