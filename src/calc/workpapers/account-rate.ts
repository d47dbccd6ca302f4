import { monthsFrom } from "../../book/workpapers/plan.ts";
import type { AccountTerms } from "../../book/workpapers/shape.ts";
import { formatMonth } from "../../core/date.ts";
import { formatFigure } from "../../core/figure.ts";
import { type Place, refuse, warning } from "../../core/finding.ts";
import type { Located } from "../../files/yaml/shape.ts";
import type { Account } from "./accounts.ts";
import { type Clearing, clearingRate, runOff, volumeOver } from "./amortization.ts";
import { inBrief, listed, tabled } from "./exhibit.ts";
import { carriedOver, closingOf, ledgerExhibits } from "./ledger.ts";
import {
  constant,
  greatest,
  least,
  minus,
  NO_MONEY,
  NOTHING,
  operate,
  over,
  plus,
  type Quantity,
  ratio,
  restated,
  rounded,
  sumOf,
  times,
} from "./quantity.ts";
import { salesOf } from "./sales.ts";
import { needed, type Work } from "./work.ts";

type Amortize = NonNullable<AccountTerms["amortize"]>;

/** A schedule's yearly revenue at present rates, or at the proposed ones if the account's rate were this. */
export type RevenueAt = (schedule: Located<string>, rate?: Quantity) => Quantity;

interface Limit {
  label: string;
  rate: Quantity;
  place: Place;
}

/** A limit is never rounded up past itself. The first rounding keeps a spreadsheet's binary noise from costing a digit. */
function roundedDown(rate: Quantity, { decimals }: Work): Quantity {
  return operate("rounddown", [rounded(rate, 12), constant(decimals)]);
}

function capOn(work: Work, { title, classes, paying }: Account, { cap }: Amortize): Limit[] {
  if (!cap) return [];
  const { terms } = work;
  const most = times(
    terms.proposed(cap.revenue, `${title}: revenue for the cap`, "money"),
    terms.proposed(cap.share, `${title}: cap`, "share"),
  );
  const present = cap.above && terms.billedBefore(cap.above, `${title}: present rate`);
  const sold = sumOf(work.papers.year.map((month) => paying.inMonth(month, classes, cap.place)));
  const rate = roundedDown(plus(present, over(most, sold)), work);
  return [{ label: "the cap", rate, place: cap.place }];
}

/** The part of the full surcharge that each schedule's decrease has room for. */
function netDecrease(
  work: Work,
  { key, title }: Account,
  { net_decrease: schedules = [] }: Amortize,
  full: Quantity,
  revenueAt: RevenueAt,
): Limit[] {
  const rows = schedules.map((schedule) => {
    const [present, without, within] = [revenueAt(schedule), revenueAt(schedule, NO_MONEY), revenueAt(schedule, full)];
    if (!full.figure.value.isZero() && within.figure.value.eq(without.figure.value)) {
      const hint = `Under rates, give ${key}.rate to a charge that Schedule ${schedule.value} pays.`;
      refuse("bad-value", schedule.place, `Schedule ${schedule.value} does not pay the rate of ${title}`, hint);
    }
    const room = greatest(NO_MONEY, minus(present, without));
    const rate = roundedDown(times(full, ratio(room, minus(within, without))), work);
    return {
      label: `a net decrease for Schedule ${schedule.value}`,
      place: schedule.place,
      schedule,
      present,
      without,
      within,
      rate,
    };
  });
  if (rows.length === 0) return [];
  work.exhibits.push(
    tabled("Amortization", `${title}, test for a net decrease`, rows, [
      ["Schedule", ({ schedule }) => schedule.value],
      ["Present revenue", ({ present }) => present],
      ["Proposed, without it", ({ without }) => without],
      ["Proposed, with all of it", ({ within }) => within],
      ["Highest rate", ({ rate }) => rate],
    ]),
  );
  return rows;
}

/** Sets an account's rate and projects its run-off. Gives what the rate collects in its first year. */
export function amortize(work: Work, account: Account, terms: Amortize, revenueAt: RevenueAt): Quantity {
  const { key, title, classes, method, balance } = account;
  salesOf(work, terms.place).inYear(classes);
  const months = monthsFrom(work.papers.start, terms.months ?? 12);
  const volumes = new Map(months.map((month) => [month, account.paying.inMonth(month, classes, terms.place)]));
  const clearing: Clearing = {
    title,
    accounts: carriedOver(account.ledgers),
    volumes,
    volume: volumeOver(volumes, terms.place),
    method,
  };
  const solved = clearingRate(clearing);
  const factor = terms.with_factor
    ? needed(work.factor, "revenue_factor", terms.places.with_factor ?? terms.place)
    : undefined;
  const full = rounded(times(solved.rate, factor), work.decimals);
  const first = work.exhibits.length;
  const limits = [...capOn(work, account, terms), ...netDecrease(work, account, terms, full, revenueAt)];
  const rate = limits.length > 0 ? least(full, ...limits.map((limit) => limit.rate)) : full;
  const projected = runOff(clearing, over(rate, factor));
  const remainder = closingOf(projected);
  const yearly = rounded(times(rate, sumOf([...volumes.values()].slice(0, 12), NOTHING)), 2);

  work.exhibits.splice(
    first,
    0,
    ...solved.exhibits,
    inBrief(
      listed("Amortization", title, [
        [`Balance at the start of ${formatMonth(work.papers.start)}`, balance],
        [`Sales in ${months.length} months`, clearing.volume],
        [solved.exhibits.length > 0 ? "Rate that clears it, with interest" : "Rate that clears it", solved.rate],
        [factor ? "Rounded, with the revenue factor" : "Rounded", full],
        ...limits.map(({ label, rate: most }): [string, Quantity] => [`Highest rate for ${label}`, most]),
        ["Rate", limits.length > 0 ? rate : undefined],
        ["Collected in the first year", yearly],
      ]),
      key === "decoupling" ? key : "gas",
    ),
  );
  work.exhibits.push(...ledgerExhibits("Amortization", `${title}, projected run-off`, projected));
  work.results.set(`${key}.rate`, rate).set(`${key}.collected`, yearly).set(`${key}.remainder`, remainder);
  work.results.set(`${key}.months`, constant(months.length));

  const binding = limits.find((limit) => limit.rate.figure.value.eq(rate.figure.value));
  if (binding && rate.figure.value.lt(full.figure.value)) {
    const message = `${title} needs ${formatFigure(full.figure)}, and ${binding.label} holds it to ${formatFigure(rate.figure)}`;
    const hint = `${formatFigure(remainder.figure)} stays in the account. Say so in the letter, and accept this warning.`;
    work.findings.push(warning("limited-rate", binding.place, message, hint));
  }
  return yearly;
}

/** A year's amortizations, credits netted, against the preceding year's gross revenues. */
export function amortizationTest(work: Work, collected: readonly [title: string, Quantity][]): Quantity | undefined {
  const test = work.papers.terms.amortization_test;
  if (!test) return undefined;
  const revenues = work.terms.proposed(test.gross_revenues, "Gross revenues of the preceding year", "money");
  if (!revenues.figure.value.gt(0))
    refuse(
      "bad-value",
      test.gross_revenues.place,
      "Gross revenues must be above zero",
      "Give the preceding calendar year's.",
    );
  const other =
    test.other_amortizations && work.terms.proposed(test.other_amortizations, "Other amortizations", "money");
  const total = plus(...collected.map(([, amount]) => amount), other);
  const share = restated(over(total, revenues), "percent");
  const stated = rounded(share, 4);
  work.results.set("amortizations", total).set("amortization_share", stated);
  work.exhibits.push(
    inBrief(
      listed("Amortization", "Amortizations against gross revenues", [
        ...collected,
        ["Other amortizations", other],
        ["A year's amortizations", total],
        ["Gross revenues of the preceding year", revenues],
        ["Share", stated],
      ]),
    ),
  );
  return share;
}
