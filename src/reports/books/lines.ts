import { type Close, closedMonths, MOVEMENTS, type Movement } from "../../book/workpapers/closes.ts";
import { CUSTOMERS } from "../../book/workpapers/earlier.ts";
import type { JournalAccounts } from "../../book/workpapers/shape.ts";
import type { Balances } from "../../calc/workpapers/balances.ts";
import type { Ledger } from "../../calc/workpapers/ledger.ts";
import { addMonths, type CalendarMonth } from "../../core/date.ts";
import { type Exact, sum, ZERO } from "../../core/exact.ts";
import type { Figure } from "../../core/figure.ts";
import { groupBy } from "../../core/memo.ts";

export const AMOUNTS = ["opening", ...MOVEMENTS, "closing"] as const;
export type Amounts = Record<(typeof AMOUNTS)[number], Exact>;

export interface LedgerName {
  key: string;
  title: string;
  sub_account?: string;
}

/** A ledger's month, or the difference that an adjustment makes to it. */
export interface BookedLine extends LedgerName {
  amounts: Amounts;
  annualRate?: Figure;
  journal: Map<string, string>;
}

export function idOf({ key, sub_account: sub = "" }: LedgerName): string {
  return `${key}\n${sub.toLowerCase()}`;
}

export function nameOf({ title, sub_account: sub }: LedgerName): string {
  return sub ? `${title}, ${sub}` : title;
}

/** The Uniform System of Accounts for gas companies. */
const GAS_COST_ACCOUNTS: Required<JournalAccounts> = {
  account: "191 Unrecovered purchased gas costs",
  deferral: "805.1 Purchased gas cost adjustments",
  amortization: "805.1 Purchased gas cost adjustments",
  other: "805.1 Purchased gas cost adjustments",
  interest_income: "419 Interest and dividend income",
  interest_expense: "431 Other interest expense",
};
const REVENUE = "495 Other gas revenues";
const MARGIN_ACCOUNTS = {
  account: "182.3 Other regulatory assets",
  deferral: REVENUE,
  amortization: REVENUE,
  other: REVENUE,
};

function journalOf(key: string, ...given: (JournalAccounts | undefined)[]): Map<string, string> {
  const usual = { ...GAS_COST_ACCOUNTS, ...(key === "decoupling" ? MARGIN_ACCOUNTS : {}) };
  const names = Object.keys(usual) as (keyof JournalAccounts)[];
  return new Map(names.map((name) => [name, given.find((each) => each?.[name])?.[name] ?? usual[name]]));
}

/** Every ledger's line, by month. Where two periods have an account in one month, the later period's lines count. */
export function linesOf(periods: readonly Balances[]): Map<CalendarMonth, BookedLine[]> {
  const months = new Map<CalendarMonth, BookedLine[]>();
  const add = (key: string, title: string, ledgers: Ledger[], named: boolean, journal: BookedLine["journal"]): void => {
    const all = ledgers.flatMap(({ account, months: lines }) => lines.map((line) => ({ account, line })));
    for (const [month, own] of groupBy(all, ({ line }) => line.month)) {
      const lines = own.map(({ account, line }): BookedLine => {
        const amounts = Object.fromEntries(AMOUNTS.map((name) => [name, line[name]?.figure.value ?? ZERO])) as Amounts;
        const annualRate = account.annualRate(month)?.figure;
        return { key, title, sub_account: named ? account.name : undefined, amounts, annualRate, journal };
      });
      months.set(month, [...(months.get(month) ?? []).filter((line) => line.key !== key), ...lines]);
    }
  };
  for (const { accounts, settlements, work } of periods) {
    const { journal, large_customers: large } = work.papers.terms;
    for (const { key, title, ledgers, terms } of accounts)
      add(key, title, ledgers, Boolean(terms.sub_accounts?.size), journalOf(key, terms.journal, journal));
    const ledgers = settlements.flatMap((each) => each.ledgers);
    add(CUSTOMERS, "Large customers", ledgers, true, journalOf(CUSTOMERS, large?.journal, journal));
  }
  return months;
}

function bookedLines({ entries }: Close): BookedLine[] {
  return entries.map((entry) => ({
    ...entry,
    amounts: Object.fromEntries(AMOUNTS.map((name) => [name, entry[name].value.value])) as Amounts,
    annualRate: entry.annual_rate?.value,
  }));
}

/**
 * What must be added to the books for them to agree with the ledgers as they now work out. `opening` takes what does not
 * come from a closed month: a true-up of earlier ones, or a balance that a later filing typed.
 */
export function differencesFrom(
  closes: readonly Close[],
  lines: ReadonlyMap<CalendarMonth, BookedLine[]>,
): BookedLine[] {
  const months = closedMonths(closes);
  const last = months.at(-1);
  if (!last) return [];
  const [ending, coming] = [lines.get(last.month) ?? [], lines.get(addMonths(last.month, 1)) ?? []];
  const standing = [last, ...closes.filter(({ posted }) => posted > last.month)].flatMap(bookedLines);
  const booked = groupBy(closes.flatMap(bookedLines), idOf);
  const worked = groupBy(
    months.flatMap(({ month }) => lines.get(month) ?? []),
    idOf,
  );
  // An account that the books have never had is opened by its first close.
  const kept = [...standing, ...ending, ...coming].filter(({ key }) => standing.some((line) => line.key === key));
  return [...groupBy(kept, idOf)].flatMap(([id, own]): BookedLine[] => {
    const line = own.at(-1) as BookedLine;
    const total = (all: readonly BookedLine[] = [], name: keyof Amounts): Exact =>
      sum(all.filter((each) => idOf(each) === id).map(({ amounts }) => amounts[name]));
    const now = coming.some(({ key }) => key === line.key) ? total(coming, "opening") : total(ending, "closing");
    const closing = now.minus(total(standing, "closing"));
    const moved = (name: Movement): Exact => total(worked.get(id), name).minus(total(booked.get(id), name));
    const parts = Object.fromEntries(MOVEMENTS.map((name) => [name, moved(name)])) as Record<Movement, Exact>;
    const amounts = { opening: closing.minus(sum(Object.values(parts))), ...parts, closing };
    return Object.values(amounts).every((amount) => amount.isZero())
      ? []
      : [{ ...line, annualRate: undefined, amounts }];
  });
}
