import { closedMonths } from "../../../book/workpapers/closes.ts";
import { accountsIn, CUSTOMERS, balancesIn as keysIn } from "../../../book/workpapers/earlier.ts";
import { formatMonth } from "../../../core/date.ts";
import { sum } from "../../../core/exact.ts";
import { dollars, formatFigure } from "../../../core/figure.ts";
import { attempt, type Finding, warning } from "../../../core/finding.ts";
import { type Balances, balancesIn, ledgersIn } from "../balances.ts";

/** A draft's ledgers must pass through the balances that were booked. */
export function booksTie(balances: Balances): Finding[] {
  const { filing, known, terms, start } = balances.work.papers;
  const last = closedMonths(known.closes).at(-1);
  if (!last || filing.status !== "draft") return [];
  const later = known.closes.filter(({ posted }) => posted > last.month);
  return keysIn(terms).flatMap((key) => {
    const lines = ledgersIn(balances, key).flatMap(({ months }) => months.filter(({ month }) => month === last.month));
    const entries = [last, ...later].flatMap((close) => close.entries.filter((entry) => entry.key === key));
    const [own, booked] = [
      sum(lines.map(({ closing }) => closing.figure.value)),
      sum(entries.map(({ closing }) => closing.value.value)),
    ];
    if (!entries[0] || lines.length === 0 || own.eq(booked) || last.month >= start) return [];
    const message = `${entries[0].title} comes to ${formatFigure(dollars(own))} at the end of ${formatMonth(last.month)}, and the books have ${formatFigure(dollars(booked))}`;
    const hint = "Check its opening, interest and rate in force. If the books are wrong, they need an adjustment.";
    const place =
      accountsIn(terms).find((each) => each.key === key)?.terms.place ?? terms.large_customers?.place ?? terms.place;
    return [{ ...warning("closed-month", place, message, hint), related: entries[0].closing.place }];
  });
}

/** An account that the last filing kept beside these, and that still has a balance. */
export function droppedAccounts({ work: { papers, tariff } }: Balances): Finding[] {
  const own = keysIn(papers.terms);
  const latest = own
    .flatMap((key) => papers.earlier.get(key)?.papers?.trued ?? [])
    .sort((a, b) => (a.start < b.start ? 1 : -1))[0];
  const last = latest && attempt([], () => balancesIn(tariff.book, latest));
  if (!latest || !last) return [];
  return keysIn(latest.terms).flatMap((key) => {
    const left = sum(ledgersIn(last, key).map(({ closing }) => closing.figure.value));
    if (own.includes(key) || left.isZero()) return [];
    const account = last.accounts.find((each) => each.key === key);
    const title = key === CUSTOMERS ? "large customers' accounts" : account?.title;
    const message = `Advice No. ${latest.filing.advice} left ${title} at ${formatFigure(dollars(left))}, and these workpapers have no such account`;
    const hint = "Keep it, under the same name, until it is cleared. Or accept this warning.";
    return [
      {
        ...warning("opening-balance", papers.terms.places.accounts ?? papers.terms.place, message, hint),
        related: account?.terms.place,
      },
    ];
  });
}
