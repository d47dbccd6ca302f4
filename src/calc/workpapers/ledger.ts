import type { InterestMethod } from "../../book/workpapers/shape.ts";
import { type CalendarMonth, daysIn, formatMonth } from "../../core/date.ts";
import { type Exhibit, type Section, tabled } from "./exhibit.ts";
import {
  constant,
  minus,
  NO_MONEY,
  negated,
  operate,
  over,
  plus,
  type Quantity,
  rounded,
  sumOf,
  times,
  toCents,
} from "./quantity.ts";

/** A balance is positive when customers owe it. Every entry is signed and is added to it. */
export interface SubAccount {
  name: string;
  /** Its first month, where that is not the account's. */
  from?: CalendarMonth;
  opening: Quantity;
  /** The part of the opening balance that is interest and earns none until the quarter ends. */
  accrued?: Quantity;
  annualRate(month: CalendarMonth): Quantity | undefined;
  /** The month's deferral, its refunds and other entries, and any amortization that is its alone. */
  entries?(month: CalendarMonth): Partial<Record<"deferral" | "other" | "amortization", Quantity>>;
}

export interface LedgerMonth {
  month: CalendarMonth;
  opening: Quantity;
  deferral?: Quantity;
  other?: Quantity;
  /** The amortization that would clear it, and what is left for the newer sub-accounts. */
  payoff?: Quantity;
  passedOn?: Quantity;
  amortization?: Quantity;
  rate?: Quantity;
  interest?: Quantity;
  closing: Quantity;
  accrued?: Quantity;
}

export interface Ledger {
  account: SubAccount;
  months: LedgerMonth[];
  closing: Quantity;
  accrued?: Quantity;
}

export interface Run {
  months: readonly CalendarMonth[];
  method: InterestMethod;
  /** For the account as a whole. It goes to the oldest sub-account that it reduces, and what is left to the newest. */
  amortization?(month: CalendarMonth): Quantity | undefined;
  /** Leaves every amount unrounded, for solving. */
  exact?: boolean;
}

const TWO = constant(2);

function monthlyRate(annual: Quantity, month: CalendarMonth, { monthly_rate, decimals }: InterestMethod): Quantity {
  const rate =
    monthly_rate === "days" ? times(annual, over(constant(daysIn(month)), constant(365))) : over(annual, constant(12));
  const share: Quantity = { ...rate, figure: { ...rate.figure, unit: "percent" } };
  return decimals === undefined ? share : rounded(share, decimals);
}

/** Rolls sub-accounts forward, oldest first. Interest is on the opening balance plus half the month's entries. */
export function rollForward(accounts: readonly SubAccount[], { months, method, amortization, exact }: Run): Ledger[] {
  const booked = (amount: Quantity): Quantity => (exact ? amount : toCents(amount));
  const ledgers = accounts.map(
    (account): Ledger => ({ account, months: [], closing: booked(account.opening), accrued: account.accrued }),
  );
  for (const month of months) {
    const shared = amortization?.(month);
    let left = shared && booked(shared);
    const open = ledgers.filter(({ account }) => (account.from ?? month) <= month);
    for (const ledger of open) {
      const { account, closing: opening, accrued: idle } = ledger;
      const given = account.entries?.(month);
      const [deferral, other, own] = [given?.deferral, given?.other, given?.amortization].map(
        (each) => each && booked(each),
      );
      const annual = account.annualRate(month);
      const rate = annual && monthlyRate(annual, month, method);
      const line: LedgerMonth = { month, opening, deferral, other, rate, amortization: own ?? left, closing: opening };
      if (left && ledger !== open.at(-1)) {
        // In the month that it is cleared, a balance still earns interest on its way down.
        const last = rate && booked(over(times(minus(opening, idle && times(idle, TWO)), rate), plus(TWO, rate)));
        line.payoff = negated(plus(opening, deferral, other, last));
        line.amortization = operate("median", [NO_MONEY, left, line.payoff]);
        left = line.passedOn = minus(left, line.amortization);
      }
      const activity = plus(deferral, other, line.amortization);
      const average = plus(minus(opening, idle), activity === NO_MONEY ? undefined : over(activity, TWO));
      line.interest = rate && booked(times(average, rate));
      line.closing = plus(opening, deferral, other, line.amortization, line.interest);
      if (line.interest && method.compounding === "quarterly" && Number(month.slice(5)) % 3 !== 0) {
        const accrued = plus(idle, line.interest);
        // Interest that has been paid off is no longer waiting to be compounded.
        line.accrued = line.payoff
          ? operate("if", [operate("abs", [rounded(line.closing, 2)]), accrued, NO_MONEY])
          : accrued;
      }
      ledger.months.push(line);
      [ledger.closing, ledger.accrued] = [line.closing, line.accrued];
    }
  }
  return ledgers;
}

export function closingOf(ledgers: readonly Ledger[]): Quantity {
  return sumOf(ledgers.map(({ closing }) => closing));
}

/** The sub-accounts as they stand at the end, to run on with no further entries. */
export function carriedOver(ledgers: readonly Ledger[]): SubAccount[] {
  return ledgers.map(({ account: { name, annualRate }, closing, accrued }) => ({
    name,
    annualRate,
    opening: closing,
    accrued,
  }));
}

export function ledgerExhibits(section: Section, title: string, ledgers: readonly Ledger[]): Exhibit[] {
  return ledgers
    .filter(({ months }) => months.length > 0)
    .map(({ account, months }) =>
      tabled(section, ledgers.length > 1 ? `${title}, ${account.name}` : title, months, [
        ["Month", ({ month }) => formatMonth(month)],
        ["Opening", ({ opening }) => opening],
        ["Deferral", ({ deferral }) => deferral, true],
        ["Refunds and other", ({ other }) => other, true],
        ["Amortization", ({ amortization }) => amortization, true],
        ["Monthly rate", ({ rate }) => rate],
        ["Interest", ({ interest }) => interest, true],
        ["Closing", ({ closing }) => closing],
        ["Interest not yet compounded", ({ accrued }) => accrued],
        ["Amortization that clears it", ({ payoff }) => payoff],
        ["Left for newer sub-accounts", ({ passedOn }) => passedOn],
      ]),
    );
}
