import { firstMonthOf } from "../../book/workpapers/actuals.ts";
import { type CustomerClass, monthsThrough } from "../../book/workpapers/plan.ts";
import type { AccountTerms, InterestMethod } from "../../book/workpapers/shape.ts";
import type { Term } from "../../book/workpapers/term.ts";
import { addMonths, type CalendarMonth, formatMonth } from "../../core/date.ts";
import { refuse } from "../../core/finding.ts";
import { suggest, titleOf } from "../../core/wording.ts";
import {
  type Carried,
  carriedFrom,
  type MaybePast,
  type Opening,
  openingTies,
  pastAt,
  showCarried,
  standingEstimates,
} from "./carried.ts";
import type { Deferrals } from "./deferrals.ts";
import { optionalInput, otherEntries, rowsIn } from "./inputs.ts";
import type { Paying, Settlement } from "./large-customers.ts";
import { closingOf, type Ledger, ledgerExhibits, rollForward, type SubAccount } from "./ledger.ts";
import { minus, negated, type Quantity, sumOf, times } from "./quantity.ts";
import { chosen, interestOf, needed, tableOf, type Work } from "./work.ts";

/** An account, rolled forward to the day the new rates start. */
export interface Account {
  /** What the names of its results start with. */
  key: string;
  title: string;
  terms: AccountTerms;
  method: InterestMethod;
  classes: CustomerClass[];
  ledgers: Ledger[];
  balance: Quantity;
  paying: Paying;
}

/** What an account rests on, beside its own settings. */
export interface AccountBasis {
  /** Its deferrals, by month. */
  computed: ReadonlyMap<CalendarMonth, Quantity>;
  paying: Paying;
  past: MaybePast;
}

/** The computed deferrals that an account takes, less the parts of customers with accounts of their own. */
export function entriesFor(
  terms: AccountTerms,
  deferrals: Deferrals | undefined,
  large: readonly Settlement[],
): Map<CalendarMonth, Quantity> {
  const components = [...new Set(terms.entries)];
  if (components.length === 0) return new Map();
  const source = needed(deferrals, "deferrals", terms.places.entries ?? terms.place);
  const entryIn = (month: CalendarMonth): Quantity =>
    minus(
      sumOf(components.map((component) => source[component].get(month)?.entry)),
      sumOf(large.flatMap(({ parts }) => components.map((component) => parts.get(month)?.[component]))),
    );
  return new Map(source.months.map((month) => [month, entryIn(month)]));
}

function subAccountsOf(
  work: Work,
  title: string,
  terms: AccountTerms,
  openingOf: (term: Term, label: string, vintage?: string) => Opening,
  entries: NonNullable<SubAccount["entries"]>,
): SubAccount[] {
  const { sub_accounts: given, opening, place } = terms;
  if (given?.size && opening)
    refuse(
      "bad-value",
      opening.place,
      `${title} has sub-accounts, so the balances are theirs`,
      "Move opening to a sub-account.",
    );
  const vintages = given?.size
    ? [...given]
    : [[title, { opening, interest: undefined, deferrals_from: undefined, place }] as const];
  const starts = vintages.flatMap(([, { deferrals_from: from }]) => from ?? []);
  if (starts.join() !== [...new Set(starts)].sort().join())
    refuse(
      "bad-value",
      terms.places.sub_accounts ?? place,
      `The sub-accounts of ${title} are out of order`,
      "List them oldest first, each with a later deferrals_from.",
    );
  const takerIn = (month: CalendarMonth): string | undefined =>
    starts.length === 0
      ? vintages.at(-1)?.[0]
      : vintages.findLast(([, { deferrals_from: from }]) => from !== undefined && from <= month)?.[0];
  return vintages.map(([name, own]) => {
    const label = name === title ? title : `${title}, ${name}`;
    const interest = needed(own.interest ?? terms.interest, "interest", own.place);
    return {
      name,
      ...openingOf(needed(own.opening, "opening", own.place), label, given?.size ? name : undefined),
      annualRate: interestOf(work, interest, `${own.interest ? label : title}: annual interest`),
      entries(month) {
        const [taker, found] = [takerIn(month), entries(month)];
        if (taker === undefined && [found.deferral, found.other].some((entry) => entry && !entry.figure.value.isZero()))
          refuse(
            "missing-month",
            own.place,
            `No sub-account of ${title} takes the entries of ${formatMonth(month)}`,
            "Give one of them an earlier deferrals_from.",
          );
        return taker === name ? found : {};
      },
    };
  });
}

/** Months after the last actual ones still earn interest, and are amortized at `amortized_at` on normalized sales. */
export function accountOf(work: Work, key: string, terms: AccountTerms, basis: AccountBasis): Account {
  const { papers } = work;
  const { computed, paying, past } = basis;
  const title = terms.label ?? titleOf(key.replace(/^account\./, ""));
  const table = terms.ledger && tableOf(work, terms.ledger);
  const [firstEntry] = computed.keys();
  const first = firstMonthOf(papers, key);
  if (firstEntry !== undefined && firstEntry < first) {
    const hint = "Remove from, or start the deferrals in the same month.";
    refuse(
      "missing-month",
      terms.places.from ?? terms.place,
      `${title} starts after its entries of ${formatMonth(firstEntry)}, which would be lost`,
      hint,
    );
  }
  const cell = (month: CalendarMonth, column: string): Quantity | undefined => {
    const [row] = table ? rowsIn(table, month) : [];
    return table && row && optionalInput(table, row, column);
  };
  const carried: Carried[] = [];
  const openingOf = (term: Term, label: string, vintage?: string): Opening => {
    if (!term.carried) return { opening: work.terms.proposed(term, `${label}: opening balance`, "money") };
    const last = pastAt(past, title, first, term.place);
    const names = last.trued.map(({ account }) => account.name);
    if (vintage !== undefined && !names.includes(vintage)) {
      const message = `Advice No. ${last.filing.advice} has no sub-account "${vintage}" to carry`;
      refuse("opening-balance", term.place, message, `A new one opens at $0. ${suggest(vintage, names)}`);
    }
    const found = carriedFrom(last, first, label, term.place, vintage);
    carried.push(found);
    return found;
  };
  const accounts = subAccountsOf(work, title, terms, openingOf, (month) => {
    const [row] = table ? rowsIn(table, month) : [];
    const other = table && row && otherEntries(table, row);
    return { deferral: computed.get(month) ?? cell(month, "deferral"), other };
  });
  const named = terms.amortize?.classes?.map((name) => chosen(papers.classes, "class", name));
  const classes = named ? [...new Set(named)] : papers.classes;
  const amortization = (month: CalendarMonth): Quantity | undefined => {
    const typed = cell(month, "amortization");
    if (typed || !terms.amortized_at) return typed;
    const rate = work.terms.billedIn(month, terms.amortized_at, `${title}: rate in force`);
    return negated(times(paying.inMonth(month, classes, terms.place), rate));
  };
  const method = { ...papers.terms.interest_method, ...terms.interest_method };
  const ledgers = rollForward(accounts, {
    months: monthsThrough(first, addMonths(papers.start, -1)),
    method,
    amortization,
  });
  const balance = closingOf(ledgers);
  if (past && !Array.isArray(past)) {
    work.findings.push(...openingTies(past, title, first, ledgers, terms.places.opening ?? terms.place));
    if (carried.length > 0) {
      showCarried(work, title, past, first, carried);
      work.findings.push(...standingEstimates(work, key, first, papers.terms.deferrals?.place ?? terms.place));
      work.results.set(`${key}.true_up`, sumOf(carried.map(({ trueUp }) => trueUp)));
    }
  }
  work.exhibits.push(...ledgerExhibits("Ledgers", title, ledgers));
  work.results.set(`${key}.balance`, balance);
  return { key, title, terms, method, classes, ledgers, balance, paying };
}
