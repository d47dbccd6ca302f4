import type { Book } from "../../book/book.ts";
import { type Tariff, tariffAt } from "../../book/tariff.ts";
import { accountsIn, CUSTOMERS } from "../../book/workpapers/earlier.ts";
import type { Workpapers } from "../../book/workpapers/read.ts";
import { attempt, type Finding, Refusal, refuse } from "../../core/finding.ts";
import { remember } from "../../core/memo.ts";
import { type Account, accountOf, entriesFor } from "./accounts.ts";
import type { MaybePast } from "./carried.ts";
import { type DecouplingMonth, decouplingOf } from "./decoupling.ts";
import { type Deferrals, deferralsOf } from "./deferrals.ts";
import { payingOf, type Settlement, settlementsOf } from "./large-customers.ts";
import type { Ledger } from "./ledger.ts";
import { marginReduction } from "./margin-reduction.ts";
import { startWork } from "./start-work.ts";
import { independentSteps } from "./steps.ts";
import { COMPONENTS, needed, type Work } from "./work.ts";

/** What the months up to the new rates come to. A filing, a true-up and the monthly close all take it from here. */
export interface Balances {
  work: Work;
  deferrals?: Deferrals;
  decoupling: DecouplingMonth[];
  settlements: Settlement[];
  accounts: Account[];
}

/** Sections that do not rest on one another report their faults together. */
export function balancesOf(work: Work): Balances {
  const { papers } = work;
  const { step, stopOnFaults } = independentSteps();

  const { deferrals: deferred, large_customers: large, decoupling: decoupled } = papers.terms;
  const deferrals = deferred && step(() => deferralsOf(work, deferred));
  const decoupling = (decoupled && step(() => decouplingOf(work, decoupled))) ?? [];
  stopOnFaults();

  const settlements =
    (large &&
      step(() => settlementsOf(work, large, needed(deferrals, "deferrals", large.place), pastOf(work, CUSTOMERS)))) ??
    [];
  step(() => checkEntriesTakenOnce(papers));
  const paying = payingOf(work, deferrals, settlements);
  const accounts = accountsIn(papers.terms).flatMap(
    ({ key, terms }) =>
      step(() => {
        const computed =
          key === "decoupling"
            ? new Map(decoupling.map(({ month, recoverable }) => [month, recoverable]))
            : terms.margin_reduction
              ? marginReduction(work, key, terms)
              : entriesFor(terms, deferrals, settlements);
        return accountOf(work, key, terms, { computed, paying, past: pastOf(work, key) });
      }) ?? [],
  );
  stopOnFaults();
  return { work, deferrals, decoupling, settlements, accounts };
}

function checkEntriesTakenOnce({ terms }: Workpapers): void {
  for (const component of COMPONENTS) {
    const [first, second] = [...(terms.accounts ?? [])].filter(([, { entries }]) => entries?.includes(component));
    if (!first || !second) continue;
    const message = `Both ${first[0]} and ${second[0]} take the ${component} entries, which would recover them twice`;
    refuse("duplicate", second[1].places.entries ?? second[1].place, message, "Give them to one account.");
  }
}

const worked = new WeakMap<Workpapers, Balances | Finding[]>();

/** The balances of workpapers other than those of the filing at hand. */
export function balancesIn(book: Book, papers: Workpapers, tariff: Tariff = tariffAt(book, papers.filing)): Balances {
  const result = remember(worked, papers, () => {
    const faults: Finding[] = [];
    return attempt(faults, () => balancesOf(startWork(tariff, papers, new Map()))) ?? faults;
  });
  if (Array.isArray(result)) throw new Refusal(result);
  return result;
}

export function ledgersIn({ accounts, settlements }: Balances, key: string): Ledger[] {
  const kept = key === CUSTOMERS ? settlements : accounts.filter((account) => account.key === key);
  return kept.flatMap(({ ledgers }) => ledgers);
}

function pastOf({ papers, tariff: { book } }: Work, key: string): MaybePast {
  const earlier = papers.earlier.get(key);
  if (!earlier?.papers) return earlier?.faults;
  const { filing, papers: last } = earlier;
  const faults: Finding[] = [];
  const past = attempt(faults, () => {
    const [filed, trued] = [balancesIn(book, last.filed), balancesIn(book, last.trued)];
    const settled = new Map(filed.settlements.map(({ customer, net }) => [customer, net]));
    return { filing, start: last.filed.start, filed: ledgersIn(filed, key), trued: ledgersIn(trued, key), settled };
  });
  return past ?? faults;
}
