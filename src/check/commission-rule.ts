import type { CommissionRule } from "../book/profile.ts";
import type { Code } from "../core/codes/index.ts";
import type { Finding } from "../core/finding.ts";
import type { Composed } from "../filing/compose.ts";
import type { Rule } from "./rule.ts";

/**
 * A rule that holds only where the profile lists its code, and only from its date. An opening filing records history,
 * so none holds for it. What is unconfirmed is never an error, and is not cited as law.
 */
export function commissionRule(code: Code, look: (composed: Composed, rule: CommissionRule) => Finding[]): Rule {
  return (composed) => {
    const { book, filing } = composed;
    const rule = book.profile.rules?.get(code);
    if (!rule || filing.terms.opening || filing.effective < (rule.from ?? "")) return [];
    return look(composed, rule).map((finding): Finding => {
      if (!rule.unconfirmed) return { ...finding, citation: rule.citation };
      return {
        ...finding,
        severity: finding.severity === "error" ? "warning" : finding.severity,
        hint: `${finding.hint} This requirement is unconfirmed.`,
      };
    });
  };
}

export function termsOf(rule: CommissionRule, key: string): string[] {
  return rule.terms?.get(key) ?? [];
}

/** Whether a text has any of the phrases, in any letter case, from the start of a word: `3%` is not in `43%`. */
export function saysAny(text: string, phrases: readonly string[]): boolean {
  return phrases.some((phrase) =>
    new RegExp(String.raw`(?<![\p{L}\d]|\d\.)${phrase.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")}`, "iu").test(text),
  );
}
