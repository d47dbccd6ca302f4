import { type Book, filingNamed } from "../book/book.ts";
import type { Filing } from "../book/filing.ts";
import { sameChain } from "../book/order.ts";
import { tariffAt } from "../book/tariff.ts";
import { sameDayAs, standingFilings } from "../book/timeline.ts";
import { combinedImpact } from "../calc/combined.ts";
import { changeIn, type Shift } from "../calc/impact.ts";
import { placeOfKey } from "../check/filing-text.ts";
import { faultsInFigures } from "../check/index.ts";
import { movedCustomersIn } from "../check/rules/moved-customers.ts";
import { percentChange } from "../core/arithmetic.ts";
import { addDays, type CalendarDate } from "../core/date.ts";
import type { Exact } from "../core/exact.ts";
import { decimalOf, dollars, roundFigure } from "../core/figure.ts";
import { errorsBlocking, type Finding, refuse, refuseOnErrors } from "../core/finding.ts";

/** Decimal strings: dollars, and the percent as a fraction. */
export interface Amounts {
  present: string;
  proposed: string;
  change: string;
  percent: string | null;
}

export interface CombinedReport {
  /** The day whose rates are the present ones. */
  presentOn: CalendarDate;
  schedules: {
    schedule: string;
    presentSchedule: string | null;
    customers: string;
    typicalUse: string;
    bill: Amounts;
    revenue: Amounts;
  }[];
  revenue: Amounts;
  /** Each filing's share of the change, in the order in which they take effect. */
  filings: {
    advice: string;
    status: string;
    effective: CalendarDate;
    revenue: string;
    /** In the order of `schedules`. */
    schedules: { schedule: string; bill: string; revenue: string }[];
  }[];
  /** The filings that take effect on the same days, or between them, and were not named. */
  leftOut: string[];
  findings: Finding[];
}

const money = (value: Exact, places: number): string => decimalOf(dollars(value, places));

function amountsOf(shift: Shift, places: number): Amounts {
  const share = percentChange(shift.present, shift.proposed);
  return {
    present: money(shift.present, places),
    proposed: money(shift.proposed, places),
    change: money(changeIn(shift), places),
    percent: share ? decimalOf(roundFigure(share, 2)) : null,
  };
}

function filingsNamed(book: Book, advices: readonly string[]): [Filing, ...Filing[]] {
  const first = filingNamed(book, advices[0]);
  const rest = advices.length > 0 ? advices.map((advice) => filingNamed(book, advice)) : sameDayAs(book.filings, first);
  const named: [Filing, ...Filing[]] = [first, ...new Set(rest.filter((filing) => filing !== first))];
  for (const filing of named) {
    const twin = named.find((other) => other !== filing && (sameChain(other, filing) || other === filing.compliesWith));
    if (twin && (sameChain(twin, filing) || twin.status === "suspended")) {
      const message = `${filing.advice} and ${twin.advice} are two versions of one filing`;
      refuse("duplicate", placeOfKey(filing, "advice"), message, "Name one of them.");
    }
    refuseOnErrors(errorsBlocking("figures", faultsInFigures(tariffAt(book, filing))));
  }
  return named;
}

/** Bills and revenue under several filings together. With none named, it takes the newest and the others of its day. */
export function combinedReport(book: Book, advices: readonly string[]): CombinedReport {
  const named = filingsNamed(book, advices);
  const { schedules, revenue, shares, findings, notes } = combinedImpact(book, named);
  refuseOnErrors(findings);
  if (schedules.length === 0)
    refuse("bad-determinants", placeOfKey(named[0], "advice"), "Bills and revenue need determinants", [
      { step: "add-determinants" },
      ".",
    ]);
  const [from = "", to = from] = [shares[0], shares.at(-1)].map((share) => share?.filing.effective);
  const others = [...standingFilings(book.filings), ...named.flatMap((filing) => sameDayAs(book.filings, filing))];
  const leftOut = [...new Set(others)].filter(
    (other) =>
      from <= other.effective &&
      other.effective <= to &&
      !other.terms.opening &&
      !named.some((filing) => sameChain(filing, other)),
  );
  return {
    presentOn: addDays(from, -1),
    schedules: schedules.map(({ schedule, movedFrom, determinant, bill, revenue: own }) => ({
      schedule: schedule.number,
      presentSchedule: movedFrom?.number ?? null,
      customers: determinant.customers.toFixed(),
      typicalUse: determinant.typicalUse.toFixed(),
      bill: amountsOf(bill, 2),
      revenue: amountsOf(own, 0),
    })),
    revenue: amountsOf(revenue, 0),
    filings: shares.map(({ filing: { advice, status, effective }, ...share }) => ({
      advice,
      status,
      effective,
      revenue: money(share.revenue, 0),
      schedules: share.schedules.map((each, at) => ({
        schedule: schedules[at]?.schedule.number ?? "",
        bill: money(each.bill, 2),
        revenue: money(each.revenue, 0),
      })),
    })),
    leftOut: leftOut.map(({ advice }) => advice),
    findings: [...named.flatMap((filing) => movedCustomersIn(tariffAt(book, filing))), ...notes],
  };
}
