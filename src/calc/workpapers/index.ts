import { scheduleIn } from "../../book/resolve.ts";
import type { Tariff } from "../../book/tariff.ts";
import type { Workpapers } from "../../book/workpapers/read.ts";
import { formatFigure } from "../../core/figure.ts";
import { attempt, errorsIn, type Finding, Refusal, refuse } from "../../core/finding.ts";
import { amortizationTest, amortize, type RevenueAt } from "./account-rate.ts";
import { type Account, accountOf, entriesFor } from "./accounts.ts";
import { costOfGas } from "./cost-of-gas.ts";
import { type DecouplingMonth, decouplingOf } from "./decoupling.ts";
import { deferralsOf } from "./deferrals.ts";
import { type Settlement, settlementsOf } from "./large-customers.ts";
import { called, minus, NO_MONEY, over, type Quantity, WHOLE } from "./quantity.ts";
import { impactOn, revenueLines } from "./revenue.ts";
import { proposedNames, type Slot, slotsOf } from "./targets.ts";
import { type Terms, termsOf } from "./terms.ts";
import type { Names, TypedFigures } from "./traced.ts";
import { COMPONENTS, needed, type Work } from "./work.ts";

/** A figure of the tariff as the workpapers have it. */
export interface ComputedRate extends Slot {
  computed: Quantity;
  agrees: boolean;
}

/** All that follows from a filing's workpapers. */
export interface Calculation extends Pick<Work, "papers" | "exhibits" | "results" | "findings"> {
  rates: ComputedRate[];
  settlements: Settlement[];
  decoupling: DecouplingMonth[];
  /** Unrounded. */
  amortizationShare?: Quantity;
  typed: TypedFigures;
  /** The tariff's figures as they will be once the computed rates are written. */
  proposed: Names;
}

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
    return called("Revenue factor", over(WHOLE, minus(WHOLE, taken)));
  }
  const given = factor && terms.proposed(factor, "Revenue factor", "number");
  if (!factor || !given || (given.figure.value.gte(1) && given.figure.value.lt(2))) return given;
  const hint = "A factor is a little over 1, such as 1.02887. For a share of revenue, use revenue_share.";
  return refuse("bad-value", factor.place, `The revenue factor is ${formatFigure(given.figure)}`, hint);
}

/** From workpapers to rates. Sections that do not rest on one another report their faults together. */
export function calculate(tariff: Tariff, papers: Workpapers): Calculation {
  const typed: TypedFigures = new Map();
  const slots = slotsOf(tariff, papers.targets);
  const terms = termsOf(tariff, papers, typed, (key, place) =>
    slots.has(key)
      ? refuse(
          "cycle",
          place,
          `This reads ${key}, which these workpapers set`,
          `For the figure before this filing, write present(${key}).`,
        )
      : undefined,
  );
  const decimals = papers.terms.decimals ?? 5;
  const work: Work = {
    tariff,
    papers,
    terms,
    decimals,
    factor: factorOf(papers, terms),
    exhibits: [],
    results: new Map(),
    findings: [...papers.findings],
  };
  const faults: Finding[] = [];
  let sound = true;
  const step = <T>(part: () => T): T | undefined => {
    const done = attempt(faults, () => [part()] as const);
    sound &&= done !== undefined;
    return done?.[0];
  };
  const stopOnFaults = (): void => {
    if (!sound) throw new Refusal(errorsIn(faults));
  };

  const { deferrals: deferred, large_customers: large, decoupling: decoupled } = papers.terms;
  step(() => costOfGas(work));
  const deferrals = deferred && step(() => deferralsOf(work, deferred));
  const decoupling = (decoupled && step(() => decouplingOf(work, decoupled))) ?? [];
  stopOnFaults();

  const settlements =
    (large && step(() => settlementsOf(work, large, needed(deferrals, "deferrals", large.place)))) ?? [];
  step(() => checkEntriesTakenOnce(papers));
  const accounts = [...(papers.terms.accounts ?? [])].flatMap(
    ([name, own]) =>
      step(() => accountOf(work, `account.${name}`, own, entriesFor(own, deferrals, settlements), deferrals)) ?? [],
  );
  const entries = new Map(decoupling.map(({ month, recoverable }) => [month, recoverable]));
  const withAccount =
    decoupled && (decoupled.amortize ?? decoupled.opening ?? decoupled.sub_accounts ?? decoupled.ledger);
  if (withAccount) step(() => accounts.push(accountOf(work, "decoupling", decoupled, entries, deferrals)));
  stopOnFaults();

  const collected =
    step(() => amortizeAll(work, accounts, (results) => proposedNames(work, slots, typed, results))) ?? [];
  const amortizationShare = step(() => amortizationTest(work, collected));
  stopOnFaults();

  const proposed = proposedNames(work, slots, typed, work.results);
  const rates = [...slots.values()].flatMap((slot) => {
    const computed = step(() => proposed.quantity(slot, slot.place));
    return computed ? [{ ...slot, computed, agrees: computed.figure.value.eq(slot.filed.value) }] : [];
  });
  stopOnFaults();
  const { exhibits, results, findings } = work;
  return { papers, exhibits, results, findings, rates, settlements, decoupling, amortizationShare, typed, proposed };
}

function checkEntriesTakenOnce({ terms }: Workpapers): void {
  for (const component of COMPONENTS) {
    const [first, second] = [...(terms.accounts ?? [])].filter(([, { entries }]) => entries?.includes(component));
    if (!first || !second) continue;
    const message = `Both ${first[0]} and ${second[0]} take the ${component} entries, which would recover them twice`;
    refuse("duplicate", second[1].places.entries ?? second[1].place, message, "Give them to one account.");
  }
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
        if (!rate) return revenueLines(tariff, impact, "present", work.terms.namesIn(tariff.before ?? tariff)).total;
        const results = new Map([...unset, ...work.results, [`${account.key}.rate`, rate]]);
        return revenueLines(tariff, impact, "proposed", namesWith(results)).total;
      };
      const yearly = amortize(work, account, terms, revenueAt);
      return terms.outside_test ? [] : [[account.title, yearly]];
    });
}
