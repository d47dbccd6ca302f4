import { scheduleIn } from "../../book/resolve.ts";
import type { Tariff } from "../../book/tariff.ts";
import type { Workpapers } from "../../book/workpapers/read.ts";
import { refuse } from "../../core/finding.ts";
import { amortizationTest, amortize, type RevenueAt } from "./account-rate.ts";
import type { Account } from "./accounts.ts";
import { type Balances, balancesOf } from "./balances.ts";
import { costOfGas } from "./cost-of-gas.ts";
import type { DecouplingMonth } from "./decoupling.ts";
import { addFormulas } from "./formulas.ts";
import type { Settlement } from "./large-customers.ts";
import type { Priors } from "./prior.ts";
import { NO_MONEY, type Quantity } from "./quantity.ts";
import { impactOn, revenueLines } from "./revenue.ts";
import { startWork } from "./start-work.ts";
import { independentSteps } from "./steps.ts";
import { proposedNames, slotsOf, type TargetFigure } from "./targets.ts";
import { tiesOf } from "./ties/index.ts";
import type { Names, TypedFigures } from "./traced.ts";
import type { Work } from "./work.ts";

/** A figure of the tariff as the workpapers have it. */
export interface ComputedRate extends TargetFigure {
  computed: Quantity;
  agrees: boolean;
}

/** All that follows from a filing's workpapers. */
export interface Calculation extends Pick<Work, "papers" | "exhibits" | "results" | "findings"> {
  rates: ComputedRate[];
  accounts: Account[];
  settlements: Settlement[];
  decoupling: DecouplingMonth[];
  /** Unrounded. */
  amortizationShare?: Quantity;
  typed: TypedFigures;
  /** The tariff's figures as they will be once the computed rates are written. */
  proposed: Names;
}

/** From workpapers to rates. Sections that do not rest on one another report their faults together. */
export function calculate(tariff: Tariff, papers: Workpapers, priors?: Priors): Calculation {
  const typed: TypedFigures = new Map();
  const slots = slotsOf(tariff, papers.targets);
  const work = startWork(tariff, papers, typed, (key, place) =>
    slots.has(key)
      ? refuse(
          "cycle",
          place,
          `This reads ${key}, which these workpapers set`,
          `For the figure before this filing, write present(${key}).`,
        )
      : undefined,
  );
  work.priors = priors;
  const { step, stopOnFaults } = independentSteps();

  step(() => costOfGas(work));
  const balances = step(() => balancesOf(work));
  stopOnFaults();
  const { accounts, settlements, decoupling } = balances as Balances;

  const collected =
    step(() => amortizeAll(work, accounts, (results) => proposedNames(work, slots, typed, results))) ?? [];
  const amortizationShare = step(() => amortizationTest(work, collected));
  stopOnFaults();

  const proposed = proposedNames(work, slots, typed, work.results);
  step(() => addFormulas(work, proposed));
  stopOnFaults();
  const rates = [...slots.values()].flatMap((slot) => {
    const computed = step(() => proposed.quantity(slot, slot.place));
    return computed ? [{ ...slot, computed, agrees: computed.figure.value.eq(slot.filed.value) }] : [];
  });
  stopOnFaults();
  const { results } = work;
  const exhibits = [...work.exhibits, ...proposed.exhibits];
  const findings = [...work.findings, ...tiesOf(balances as Balances)];
  return {
    papers,
    exhibits,
    results,
    findings,
    accounts,
    rates,
    settlements,
    decoupling,
    amortizationShare,
    typed,
    proposed,
  };
}

/** A surcharge that must leave a net decrease comes after the other rates, since it takes the room that they leave. */
function amortizeAll(
  work: Work,
  accounts: readonly Account[],
  namesWith: (results: ReadonlyMap<string, Quantity>) => Names,
): [string, Quantity][] {
  const { tariff } = work;
  const waits = ({ terms }: Account): number => Number(Boolean(terms.amortize?.net_decrease?.length));
  const unset = accounts.filter(waits).map(({ key }): [string, Quantity] => [`${key}.rate`, NO_MONEY]);
  return accounts
    .toSorted((a, b) => waits(a) - waits(b))
    .flatMap((account): [string, Quantity][] => {
      const { amortize: terms } = account.terms;
      if (!terms) return [];
      const revenueAt: RevenueAt = ({ value, place }, rate) => {
        const impact = impactOn(tariff, scheduleIn(tariff.schedules, value, place).number, place);
        if (!rate) return revenueLines(impact, "present", work.terms.namesIn(tariff.before ?? tariff)).total;
        const results = new Map([...unset, ...work.results, [`${account.key}.rate`, rate]]);
        return revenueLines(impact, "proposed", namesWith(results)).total;
      };
      const yearly = amortize(work, account, terms, revenueAt);
      return terms.outside_test ? [] : [[account.title, yearly]];
    });
}
