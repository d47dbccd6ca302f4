import type { Book } from "../book/book.ts";
import type { Determinant } from "../book/determinants.ts";
import type { Filing } from "../book/filing.ts";
import { compareFilings, sameChain } from "../book/order.ts";
import { faultsUnder, lineageOf, type Tariff, tariffOf } from "../book/tariff.ts";
import { filingsBefore, sameDayAs } from "../book/timeline.ts";
import { type Exact, sum } from "../core/exact.ts";
import { errorsIn } from "../core/finding.ts";
import { groupBy, memoize } from "../core/memo.ts";
import { compareNumbers } from "../core/numbering.ts";
import { determinantsOf } from "./billing/moves.ts";
import { billShift, changeIn, type Impact, impactOfAll, revenueShift } from "./impact.ts";

/** What one of several filings adds, on top of those before it. The shares add up to the whole. */
export interface Share {
  filing: Filing;
  revenue: Exact;
  /** In the order of the impact's schedules. */
  schedules: { bill: Exact; revenue: Exact }[];
}

export interface CombinedImpact extends Impact {
  /** With all of the filings in it. */
  tariff: Tariff;
  shares: Share[];
}

/** One set of customers for all the filings: for each schedule, the rows that move customers, or else the latest. */
function commonRows(tariffs: readonly Tariff[], last: Tariff): Determinant[] {
  if (tariffs.length === 1) return determinantsOf(last);
  const chosen = new Map<string, Determinant[]>();
  const moves = (rows: Determinant[] | undefined): boolean => rows?.some((row) => row.presentSchedule) ?? false;
  for (const tariff of tariffs) {
    for (const [number, rows] of groupBy(determinantsOf(tariff), ({ schedule }) => schedule)) {
      const gone = tariff.schedules.has(number) && !last.schedules.has(number);
      if (!gone && (moves(rows) || !moves(chosen.get(number)))) chosen.set(number, rows);
    }
  }
  return [...chosen].sort(([a], [b]) => compareNumbers(a, b)).flatMap(([, rows]) => rows);
}

/** Several filings together, drafts among them, each laid over the tariff in its turn. */
export function combinedImpact(book: Book, filings: readonly [Filing, ...Filing[]]): CombinedImpact {
  const named = filings.toSorted(compareFilings);
  const others = filingsBefore(book.filings, named.at(-1) ?? filings[0]).filter(
    (other) => !named.some((filing) => sameChain(filing, other)),
  );
  const tariff = tariffOf(book, [...others, ...named].sort(compareFilings));
  const [first = tariff, ...rest] = lineageOf(tariff).filter(({ filing }) => filing && named.includes(filing));
  const impact = impactOfAll([first, ...rest], commonRows([first, ...rest], tariff));
  const shares = named.map((filing, at): Share => {
    const schedules = impact.schedules.map((each) => {
      const step = each.steps[at] ?? each.steps[0];
      const alone = { ...each, present: step.from, steps: [step] satisfies [unknown] };
      return { bill: changeIn(billShift(alone, each.determinant.typicalUse)), revenue: changeIn(revenueShift(alone)) };
    });
    return { filing, schedules, revenue: sum(schedules.map(({ revenue }) => revenue)) };
  });
  return { ...impact, tariff, shares, findings: [...errorsIn(faultsUnder(tariff)), ...impact.findings] };
}

/** A filing together with the others of its day, if there are any. */
export const sameDayImpact: (tariff: Tariff) => CombinedImpact | undefined = memoize(({ book, filing }) => {
  const others = filing && !filing.terms.opening ? sameDayAs(book.filings, filing) : [];
  return filing && others.length > 0 ? combinedImpact(book, [filing, ...others]) : undefined;
});
