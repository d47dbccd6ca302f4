import type { Filing } from "../book/filing.ts";
import { chainOf } from "../book/order.ts";
import type { Tariff } from "../book/tariff.ts";
import { actualTables } from "../book/workpapers/actuals.ts";
import type { Calculation } from "../calc/workpapers/index.ts";
import type { Quantity } from "../calc/workpapers/quantity.ts";
import { type Figure, formatFigure } from "../core/figure.ts";
import { error, type Finding, keepRefusal, type Place, startOf, warning } from "../core/finding.ts";
import { groupBy } from "../core/memo.ts";
import { monthsInWords } from "../core/months.ts";
import { nearest } from "../core/wording.ts";
import { type Data, figureValue, type Value } from "../document/template/values.ts";

/** What a filing's workpapers add to its papers and checks. */
export interface WorkpaperFacts {
  /** Further names for the letter. */
  data: Data;
  /** A year's amortizations as a share of the preceding year's gross revenues, where the workpapers give both. */
  amortizationShare?: { share: Figure; place: Place };
  findings: Finding[];
}

const PLAN = /^workpapers\.ya?ml$/i;

export function hasWorkpapers(filing: Filing): boolean {
  return chainOf(filing).some(({ entries }) => entries.some(({ name }) => PLAN.test(name)));
}

/** Under a wrong name the workpapers would be passed over, and with them the check of the rates. */
function misnamed({ entries }: Filing): Finding[] {
  return entries
    .filter(({ name }) => !PLAN.test(name) && /\.ya?ml(\.txt)?$/i.test(name))
    .filter(({ name }) => nearest(name.replace(/\..*/, ".yml"), ["workpapers.yaml"]))
    .map(({ name, path }) =>
      error("stray-file", startOf(path), `${name} would not be read`, "Rename it to workpapers.yaml, or move it away."),
    );
}

/** What was filed stands, whatever its workpapers say since. */
function staleRates({ rates }: Calculation, { advice, status, folder }: Filing): Finding[] {
  return rates
    .filter(({ agrees }) => !agrees)
    .map(({ key, filed, filedAt, computed, place }) => {
      const message = `${key} is ${formatFigure(filed)}, but the workpapers give ${formatFigure(computed.figure)}`;
      const finding =
        status === "draft"
          ? error("stale-rate", place, message, [
              { step: "apply-workpapers", advice, inherited: !place.file.startsWith(`${folder}/`) },
            ])
          : warning("stale-rate", place, message, "Put the workpapers back as they were filed, or amend the filing.");
      return { ...finding, related: filedAt };
    });
}

/** `account.gas.rate` becomes a key `rate` within `gas` within `account`. */
function nested(figures: [path: string[], Value][]): Data {
  return Object.fromEntries(
    [...groupBy(figures, ([path]) => path[0])].map(([key, own]) => [
      key,
      own[0]?.[0].length === 1 ? own[0][1] : nested(own.map(([path, value]) => [path.slice(1), value])),
    ]),
  );
}

function letterData({ results, settlements, papers }: Calculation): Data {
  const value = (name: string, each: Quantity | undefined): Value =>
    each && figureValue(each.figure, `workpapers.${name}`, { source: papers.terms.place });
  return {
    ...nested([...results].map(([name, each]) => [name.split("."), value(name, each)])),
    large_customers: settlements.map(({ customer, balance, lumpSum, rate }, at) => ({
      customer,
      balance: value(`large_customers.${at}.balance`, balance),
      lump_sum: value(`large_customers.${at}.lump_sum`, lumpSum),
      rate: value(`large_customers.${at}.rate`, rate),
    })),
  };
}

/** What lets a letter's words follow its figures and dates from one year to the next. */
function periodData({ papers, amortizationShare: share }: Calculation, { book }: Tariff): Data {
  const limit = book.profile.rules?.get("amortization-limit")?.limit;
  const spans = actualTables(papers).map(({ role, months }) => [role, monthsInWords(months)] as const);
  const span = (role: string): string | undefined => spans.find(([each]) => each === role)?.[1];
  return {
    preceding_year: String(Number(papers.start.slice(0, 4)) - 1),
    amortization_limit: limit && figureValue(limit, "workpapers.amortization_limit"),
    above_limit: limit && share?.figure.value.gt(limit.value),
    deferral_months: span("actuals"),
    decoupling_months: span("decoupling"),
  };
}

export async function workpaperFacts(tariff: Tariff, filing: Filing): Promise<WorkpaperFacts> {
  const findings = misnamed(filing);
  if (!hasWorkpapers(filing)) return { data: {}, findings };
  const { calculationOf } = await import("./calculation.ts");
  const calculation = await calculationOf(tariff).catch((thrown) => keepRefusal(findings, thrown));
  // The letter may still name them: their fault is reported, and needs no echo there.
  if (!calculation) return { data: { workpapers: undefined }, findings };
  const { amortizationShare: share, papers } = calculation;
  return {
    data: { workpapers: { ...periodData(calculation, tariff), ...letterData(calculation) } },
    amortizationShare: share && {
      share: share.figure,
      place: papers.terms.amortization_test?.place ?? papers.terms.place,
    },
    findings: [...findings, ...calculation.findings, ...staleRates(calculation, filing)],
  };
}
