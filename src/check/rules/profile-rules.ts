import { REVIEW_CODES } from "../../core/codes/review.ts";
import { MONTHS } from "../../core/date.ts";
import { error } from "../../core/finding.ts";
import { suggest } from "../../core/wording.ts";
import { termsOf } from "../commission-rule.ts";
import type { Rule } from "../rule.ts";

/** A misspelling in a book's own profile would turn a rule off without a word. */
export const profileRules: Rule = ({ book }) =>
  [...(book.profile.rules ?? [])].flatMap(([code, rule]) => {
    if (!Object.hasOwn(REVIEW_CODES, code))
      return [error("unknown-name", rule.place, `"${code}" is not a rule`, suggest(code, Object.keys(REVIEW_CODES)))];
    return termsOf(rule, "months")
      .filter((month) => !MONTHS.includes(month))
      .map((month) =>
        error("bad-value", rule.places.terms ?? rule.place, `"${month}" is not a month`, suggest(month, MONTHS)),
      );
  });
