import type { CalendarMonth } from "../../core/date.ts";
import type { Formula } from "../../core/formula.ts";
import { compareText } from "../../core/numbering.ts";
import type { Close } from "./closes.ts";
import { accountsIn, CUSTOMERS } from "./earlier.ts";
import type { TableName } from "./layouts.ts";
import { ledgerSpan, spanOf, type WorkpaperPlan } from "./plan.ts";
import type { WorkpaperTerms } from "./shape.ts";
import type { Term } from "./term.ts";

/** A table of what happened month by month. Its months may come from the monthly closes. */
export interface ActualTable {
  /** The same in every filing, whatever the table is called there. A close keeps its rows under this name. */
  role: string;
  name: TableName;
  months: CalendarMonth[];
}

export function actualTables(plan: WorkpaperPlan): ActualTable[] {
  const { deferrals, large_customers: large, decoupling } = plan.terms;
  const deferred = deferrals ? spanOf(plan, deferrals) : [];
  const all: [role: string, name: TableName | undefined, months: CalendarMonth[]][] = [
    ["actuals", deferrals?.table, deferred],
    ["releases", deferrals?.releases, deferred],
    ["large-customer-use", large?.usage, deferred],
    ["decoupling", decoupling?.table, decoupling ? spanOf(plan, decoupling) : []],
    ["degree-days", decoupling?.weather?.table, decoupling ? spanOf(plan, decoupling) : []],
  ];
  for (const { name, terms } of accountsIn(plan.terms)) {
    if (terms.ledger) all.push([`ledger-${name}`, terms.ledger, ledgerSpan(plan, terms)]);
    if (terms.margin_reduction) all.push([`margin-${name}`, terms.margin_reduction.table, ledgerSpan(plan, terms)]);
  }
  return all.flatMap(([role, name, months]) => (name ? [{ role, name, months }] : []));
}

/** The month in which an account's ledger opens. One that nothing has moved opens with the new rates. */
export function firstMonthOf(plan: WorkpaperPlan, key: string): CalendarMonth {
  const { deferrals } = plan.terms;
  const terms = accountsIn(plan.terms).find((account) => account.key === key)?.terms;
  if (!terms) return (deferrals && spanOf(plan, deferrals)[0]) ?? plan.start;
  const active =
    terms.ledger ??
    terms.margin_reduction ??
    terms.amortized_at ??
    terms.from ??
    (terms.entries?.length || key === "decoupling");
  return (active && ledgerSpan(plan, terms)[0]) || plan.start;
}

export interface InterestSetting {
  /** What a close calls it: an account's name, and after a comma a sub-account's. */
  name: string;
  path: string[];
  term: Term;
}

export function interestSettings(terms: WorkpaperTerms): InterestSetting[] {
  const all: [name: string, path: string[], Term | "none" | undefined][] = [
    ...accountsIn(terms).flatMap(({ name, path, terms: own }): typeof all => [
      [name, path, own.interest],
      ...[...(own.sub_accounts ?? [])].map(([sub, { interest }]): (typeof all)[number] => [
        `${name}, ${sub}`,
        [...path, "sub_accounts", sub],
        interest,
      ]),
    ]),
    [CUSTOMERS, [CUSTOMERS], terms.large_customers?.interest],
  ];
  return all.flatMap(([name, path, term]) =>
    term && term !== "none" ? [{ name, path: [...path, "interest"], term }] : [],
  );
}

/** Adds the interest rates that closes gave to a plan just read. Each holds until a later month has another. */
export function addClosedInterest(
  { terms }: WorkpaperPlan,
  closes: readonly Pick<Close, "month" | "interest">[],
): void {
  for (const { name, term } of interestSettings(terms)) {
    const steps = new Map<CalendarMonth | undefined, Formula>(term.steps.map(({ from, formula }) => [from, formula]));
    for (const { month, interest } of closes) {
      const rate = interest?.get(name);
      if (rate) steps.set(month, rate);
    }
    term.steps = [...steps]
      .map(([from, formula]) => ({ from, formula }))
      .sort((a, b) => compareText(a.from ?? "", b.from ?? ""));
  }
}
