import type { CommissionRule } from "../../book/profile.ts";
import { changeIn, type Impact } from "../../calc/impact.ts";
import { type Exact, sum } from "../../core/exact.ts";
import { formatFigure, percent } from "../../core/figure.ts";
import { warning } from "../../core/finding.ts";
import { proseIn, sentencesOf } from "../../document/prose.ts";
import { commissionRule, saysAny, termsOf } from "../commission-rule.ts";
import { letterPlace, paperBlocks } from "../filing-text.ts";

/** Without workpapers, a year's revenue at present rates stands in for the preceding year's gross revenues. */
function estimatedShare({ schedules, revenue }: Impact, rule: CommissionRule): Exact | undefined {
  const amortizations = schedules.flatMap(({ parts, determinant }) =>
    [...parts].flatMap(([part, shift]) => (saysAny(part, termsOf(rule, "parts")) ? [{ shift, determinant }] : [])),
  );
  // A filing that leaves the amortizations alone has nothing to ask for.
  if (revenue.present.lte(0) || amortizations.every(({ shift }) => changeIn(shift).isZero())) return undefined;
  return sum(amortizations.map(({ shift, determinant }) => shift.proposed.times(determinant.annualUse))).div(
    revenue.present,
  );
}

/** Above the limit, the letter must ask the commission to find that more is reasonable. */
export const amortizationLimit = commissionRule("amortization-limit", (composed, rule) => {
  const { limit } = rule;
  const stated = composed.workpapers.amortizationShare;
  const share = stated?.share.value ?? estimatedShare(composed.impact, rule);
  if (!limit || !share?.gt(limit.value)) return [];
  const asks = proseIn(paperBlocks(composed, "advice-letter")).some(
    ({ text }) =>
      saysAny(text, termsOf(rule, "subject")) &&
      sentencesOf(text).some(
        (sentence) => saysAny(sentence, termsOf(rule, "asks")) && saysAny(sentence, termsOf(rule, "finding")),
      ),
  );
  if (asks) return [];
  const base = stated ? "the preceding year's gross revenues" : "revenue at present rates";
  const message = `A year's amortizations are ${formatFigure(percent(share))} of ${base}, and the letter does not ask to go above ${formatFigure(limit)}`;
  const hint = `Add a sentence such as: The Company asks the Commission to find that amortization above ${formatFigure(limit)} is reasonable.`;
  return [{ ...warning("amortization-limit", letterPlace(composed.filing), message, hint), related: stated?.place }];
});
