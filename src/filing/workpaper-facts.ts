import type { Filing } from "../book/filing.ts";
import type { Tariff } from "../book/tariff.ts";
import type { Figure } from "../core/figure.ts";
import type { Finding, Place } from "../core/finding.ts";
import type { Data } from "../document/template/values.ts";

/** What a filing's workpapers add to its papers and checks. */
export interface WorkpaperFacts {
  /** Further names for the letter. */
  data: Data;
  /** A year's amortizations as a share of the preceding year's gross revenues, where the workpapers give both. */
  amortizationShare?: { share: Figure; place: Place };
  findings: Finding[];
}

export async function workpaperFacts(_tariff: Tariff, _filing: Filing): Promise<WorkpaperFacts> {
  return { data: {}, findings: [] };
}
