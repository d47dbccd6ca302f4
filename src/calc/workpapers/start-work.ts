import type { Tariff } from "../../book/tariff.ts";
import type { Workpapers } from "../../book/workpapers/read.ts";
import { formatFigure } from "../../core/figure.ts";
import { refuse } from "../../core/finding.ts";
import { minus, over, type Quantity, WHOLE, withLabel } from "./quantity.ts";
import { type Terms, termsOf } from "./terms.ts";
import type { Substitute, TypedFigures } from "./traced.ts";
import type { Work } from "./work.ts";

function factorOf(
  { terms: { revenue_factor: factor, revenue_share: share } }: Workpapers,
  terms: Terms,
): Quantity | undefined {
  if (factor && share)
    refuse("bad-value", share.place, "The revenue factor is given twice", "Keep revenue_factor or revenue_share.");
  if (share) {
    const taken = terms.proposed(share, "Revenue-sensitive share", "share");
    if (taken.figure.value.eq(1))
      refuse("bad-value", share.place, "The revenue-sensitive share is 100%", "Give a share such as 2.8%.");
    return withLabel("Revenue factor", over(WHOLE, minus(WHOLE, taken)));
  }
  const given = factor && terms.proposed(factor, "Revenue factor", "number");
  if (!factor || !given || (given.figure.value.gte(1) && given.figure.value.lt(2))) return given;
  const hint = "A factor is a little over 1, such as 1.02887. For a share of revenue, use revenue_share.";
  return refuse("bad-value", factor.place, `The revenue factor is ${formatFigure(given.figure)}`, hint);
}

export function startWork(tariff: Tariff, papers: Workpapers, typed: TypedFigures, guard?: Substitute): Work {
  const terms = termsOf(tariff, papers, typed, guard);
  const [decimals, factor] = [papers.terms.decimals ?? 5, factorOf(papers, terms)];
  return { tariff, papers, terms, decimals, factor, exhibits: [], results: new Map(), findings: [...papers.findings] };
}
