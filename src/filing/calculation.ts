import type { Filing } from "../book/filing.ts";
import { faultsUnder, type Tariff } from "../book/tariff.ts";
import { readWorkpapers } from "../book/workpapers/read.ts";
import { type Calculation, calculate } from "../calc/workpapers/index.ts";
import { errorsIn, Refusal } from "../core/finding.ts";
import { memoize } from "../core/memo.ts";
import { priorsOf } from "./prior-results.ts";

/** Reads and works out the workpapers of a tariff's filing, once for the check, the letter and the workbook. */
export const calculationOf: (tariff: Tariff) => Promise<Calculation> = memoize(async (tariff) => {
  try {
    const papers = await readWorkpapers(tariff.book, tariff.filing as Filing);
    const { priors, findings } = await priorsOf(tariff, papers, calculationOf);
    return calculate(tariff, { ...papers, findings: [...papers.findings, ...findings] }, priors);
  } catch (thrown) {
    // A figure of the tariff whose fault is already known fails in silence.
    if (!(thrown instanceof Refusal) || thrown.findings.length > 0) throw thrown;
    throw new Refusal(errorsIn(faultsUnder(tariff)));
  }
});
