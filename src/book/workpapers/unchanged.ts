import { type Finding, keepRefusal, warning } from "../../core/finding.ts";
import { monthsBetween } from "../../core/months.ts";
import type { Book } from "../book.ts";
import { accountsIn, earlierFilings } from "./earlier.ts";
import { layoutsOf, type TableName } from "./layouts.ts";
import type { WorkpaperPlan } from "./plan.ts";
import type { WorkpaperTerms } from "./shape.ts";
import { sourcesOf } from "./sources.ts";
import { readLaidOut, type Table, unitsFor } from "./table.ts";
import type { Term } from "./term.ts";

/** Settings that are new each year. */
function yearlyFigures(terms: WorkpaperTerms): Map<string, Term | undefined> {
  return new Map([
    ["The preceding year's gross revenues", terms.amortization_test?.gross_revenues],
    ["Other amortizations", terms.amortization_test?.other_amortizations],
    ["Other commodity costs", terms.cost_of_gas?.other_costs],
    ...accountsIn(terms).map(({ name, terms: own }): [string, Term | undefined] => [
      `The revenues that cap the rate of ${own.label ?? name}`,
      own.amortize?.cap?.revenue,
    ]),
  ]);
}

function typedFigure(term: Term | undefined): string | undefined {
  const expression = term?.steps.at(-1)?.formula.expression;
  return expression?.kind === "figure" && !expression.figure.value.isZero()
    ? expression.figure.value.toFixed()
    : undefined;
}

/** Nothing for a table of zeros, which may well stay so. */
function figuresOf(table: Table | undefined): string | undefined {
  const values = table?.rows.flatMap(({ figures }) => [...figures.values()].map(({ figure }) => figure.value));
  return values?.some((value) => !value.isZero()) ? values.map((value) => value.toFixed()).join() : undefined;
}

/** What a draft has word for word from the filing of a year or more before, although its dates may have been moved. */
export async function unchangedInputs(
  book: Book,
  plan: WorkpaperPlan,
  tables: ReadonlyMap<TableName, Table>,
  planOf: (filing: WorkpaperPlan["filing"]) => WorkpaperPlan | undefined,
): Promise<Finding[]> {
  const setsTheSame = ({ targets }: WorkpaperPlan): boolean =>
    targets.some(({ schedule, name }) => plan.targets.some((own) => own.schedule === schedule && own.name === name));
  const last = (plan.filing.status === "draft" ? earlierFilings(book, plan.filing) : [])
    .map(planOf)
    .find((each) => each && setsTheSame(each) && monthsBetween(each.start, plan.start) >= 12);
  if (!last) return [];
  const findings: Finding[] = [];
  const [advice, hint] = [last.filing.advice, "Put in this year's. If nothing has changed, accept this warning."];
  const before = yearlyFigures(last.terms);
  for (const [label, term] of yearlyFigures(plan.terms)) {
    const old = before.get(label);
    if (!term || !typedFigure(term) || typedFigure(term) !== typedFigure(old)) continue;
    const message = `${label} are the same as in Advice No. ${advice}`;
    findings.push({ ...warning("stale-input", term.place, message, hint), related: old?.place });
  }
  const sources = sourcesOf(book, last.filing);
  const units = unitsFor(book, last.filing, last.terms.cost_of_gas?.prices_per);
  try {
    for (const [name, layout] of layoutsOf(last)) {
      const table = [...tables].find(([own]) => own.value === name.value)?.[1];
      if (!table || !figuresOf(table) || name === last.terms.large_customers?.table) continue;
      const old = await sources
        .gridsOf(name)
        .then((grids) => readLaidOut(grids, { ...layout, cover: undefined }, units, []))
        .catch((thrown) => keepRefusal([], thrown));
      if (figuresOf(old) !== figuresOf(table)) continue;
      const message = `${table.title}: every figure is the same as in Advice No. ${advice}`;
      findings.push({ ...warning("stale-input", table.place, message, hint), related: old?.place });
    }
  } catch (thrown) {
    // The faults of the earlier filing are for its own check to report.
    keepRefusal([], thrown);
  }
  return findings;
}
