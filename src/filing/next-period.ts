import type { Book } from "../book/book.ts";
import type { Filing } from "../book/filing.ts";
import { tariffAt } from "../book/tariff.ts";
import { addClosedInterest, interestSettings } from "../book/workpapers/actuals.ts";
import { CLOSES_FOLDER, closesOf } from "../book/workpapers/closes.ts";
import { accountsIn, type NamedAccount } from "../book/workpapers/earlier.ts";
import { readPlan, type WorkpaperPlan } from "../book/workpapers/plan.ts";
import type { AccountTerms } from "../book/workpapers/shape.ts";
import { CARRIED, type Term } from "../book/workpapers/term.ts";
import { COMPONENTS } from "../calc/workpapers/work.ts";
import { addMonths, type CalendarMonth } from "../core/date.ts";
import { formatFigure } from "../core/figure.ts";
import { type Formula, fullName, referencesIn } from "../core/formula.ts";
import { monthsBetween } from "../core/months.ts";
import { calculationOf } from "./calculation.ts";

/** A setting of workpapers.yaml and its new value: one, one for each month, or none. */
export type PlanChange = [path: string[], value: string | Map<CalendarMonth, string> | undefined];

const written = ({ text }: Formula): string => text.replace(/^=(?=.*!)/, "");

/** The steps of a setting that hold from a month on. */
function stepsFrom(term: Term | undefined, first: CalendarMonth): Map<CalendarMonth, string> {
  const steps = term?.steps ?? [];
  return new Map(steps.map(({ from = first, formula }) => [from < first ? first : from, written(formula)]));
}

function asSetting(steps: Map<CalendarMonth, string>): PlanChange[1] {
  return steps.size === 1 ? [...steps.values()][0] : steps;
}

function readsTariff(term: Term | undefined): boolean {
  const last = term?.steps.at(-1);
  return last !== undefined && referencesIn(last.formula.expression).length > 0;
}

/** The month after a section's last actual one. */
function nextMonth({ start }: WorkpaperPlan, { through }: Pick<AccountTerms, "through">): CalendarMonth {
  return through ? addMonths(through, 1) : start;
}

/** Where an account's ledger opens in the next period. */
export function nextOpening(last: WorkpaperPlan, { key, terms }: NamedAccount): CalendarMonth {
  const { deferrals } = last.terms;
  if (!terms.entries?.length || !deferrals) return nextMonth(last, terms);
  const own =
    terms.ledger && key !== "decoupling" ? [nextMonth(last, { through: terms.through ?? deferrals.through })] : [];
  return [nextMonth(last, deferrals), ...own].sort()[0] as CalendarMonth;
}

/** A setting that was typed as a figure goes on with the rate that the last filing set: by its name, if it has one. */
async function continued(
  book: Book,
  last: WorkpaperPlan,
  term: Term | undefined,
  first: CalendarMonth,
  result: string,
  net = "",
): Promise<PlanChange[1]> {
  const target = last.targets.find(
    ({ formula: { expression } }) =>
      expression.kind === "reference" && !expression.schedule && expression.name === result,
  );
  const rate = target ? undefined : (await calculationOf(tariffAt(book, last.filing))).results.get(result);
  const begins = target ? last.start : ([last.start, last.filing.effective.slice(0, 7)].sort()[1] as CalendarMonth);
  const steps = new Map(
    [[first, "$0"], ...stepsFrom(term, first)].filter(([month = ""]) => month < begins) as [string, string][],
  );
  if (target) steps.set(begins, `${fullName(target.schedule, target.name)}${net}`);
  else if (rate) steps.set(begins, `${net && "="}${formatFigure(rate.figure)}${net}`);
  return asSetting(target || rate ? steps : stepsFrom(term, first));
}

/** What takes the revenue factor out of a rate, as the end of a formula. */
function lessFactor({ terms: { revenue_factor: factor, revenue_share: share } }: WorkpaperPlan): string {
  const formula = (factor ?? share)?.steps.at(-1)?.formula;
  const text = formula?.text.replace(/^=/, "") ?? "";
  const operand = formula?.expression.kind === "operation" ? `(${text})` : text;
  return factor ? ` / ${operand}` : ` * (1 - ${operand})`;
}

async function accountChanges(
  book: Book,
  last: WorkpaperPlan,
  account: NamedAccount,
  shift?: number,
): Promise<PlanChange[]> {
  const { key, path, terms } = account;
  const first = nextOpening(last, account);
  const follows = terms.entries?.length && first === nextMonth(last, last.terms.deferrals ?? {});
  const vintages = [...(terms.sub_accounts?.keys() ?? [])].map((name) => [...path, "sub_accounts", name]);
  const changes: PlanChange[] = [
    ...(vintages.length > 0 ? vintages : [path]).map((each): PlanChange => [[...each, "opening"], CARRIED]),
    [[...path, "from"], follows ? undefined : first],
    [[...path, "through"], terms.through && shift !== undefined ? addMonths(terms.through, shift) : undefined],
  ];
  const typedInLedger = terms.ledger && !terms.amortized_at;
  if (!terms.amortize || typedInLedger || readsTariff(terms.amortized_at)) return changes;
  const net = terms.amortize.with_factor ? lessFactor(last) : "";
  return [
    ...changes,
    [[...path, "amortized_at"], await continued(book, last, terms.amortized_at, first, `${key}.rate`, net)],
  ];
}

async function embeddedChanges(book: Book, last: WorkpaperPlan): Promise<PlanChange[]> {
  const { embedded, deferrals } = last.terms;
  const first = deferrals ? nextMonth(last, deferrals) : last.start;
  const settings = COMPONENTS.flatMap((component): [string[], Term | undefined, string][] => [
    [["embedded", component], embedded?.[component], component],
    ...last.classes.map((each): [string[], Term | undefined, string] => [
      ["classes", each.name, `embedded_${component}`],
      each[`embedded_${component}`],
      `class.${each.name}.${component}`,
    ]),
  ]);
  const changes: PlanChange[] = [];
  for (const [path, term, result] of settings)
    if (term && !readsTariff(term)) changes.push([path, await continued(book, last, term, first, result)]);
  return changes;
}

/**
 * What turns a filing's workpapers.yaml into that of the period after it, which ends before `start`. The next filing and
 * the monthly close both take their settings from here, so they cannot differ. Actual figures keep their lag behind the
 * new rates, unless `toTheEnd`.
 */
export async function nextPeriod(
  book: Book,
  filing: Filing,
  start: CalendarMonth,
  toTheEnd = false,
): Promise<{ last: WorkpaperPlan; changes: PlanChange[] }> {
  const last = readPlan(book, filing);
  const { deferrals, decoupling, cost_of_gas: gas, large_customers: large, year_starts: starts } = last.terms;
  const shift = toTheEnd ? undefined : monthsBetween(last.start, start);
  const accounts = accountsIn(last.terms);
  const changes: PlanChange[] = [[["year_starts"], starts || toTheEnd ? start : undefined]];
  for (const [key, span] of [
    ["deferrals", deferrals],
    ["decoupling", decoupling],
  ] as const) {
    if (!span) continue;
    const through = span.through && shift !== undefined ? addMonths(span.through, shift) : undefined;
    changes.push([[key, "from"], nextMonth(last, span)], [[key, "through"], through]);
  }
  for (const account of accounts) changes.push(...(await accountChanges(book, last, account, shift)));
  changes.push(...(await embeddedChanges(book, last)));
  for (const key of gas?.storage ? ["opening_volume", "opening_cost"] : [])
    changes.push([["cost_of_gas", "storage", key], CARRIED]);
  // From now on each customer pays the rate that this filing set for it.
  if (!readsTariff(large?.amortized_at)) changes.push([["large_customers", "amortized_at"], undefined]);

  const opens = [
    last.start,
    nextMonth(last, deferrals ?? {}),
    ...accounts.map((each) => nextOpening(last, each)),
  ].sort();
  addClosedInterest(
    last,
    closesOf(book).filter(({ month }) => month < last.start),
  );
  for (const { path, term } of interestSettings(last.terms)) {
    if (term.steps.some(({ formula }) => formula.place.file.toLowerCase().startsWith(`${CLOSES_FOLDER}/`)))
      changes.push([path, asSetting(stepsFrom(term, opens[0] as CalendarMonth))]);
  }
  return { last, changes };
}
