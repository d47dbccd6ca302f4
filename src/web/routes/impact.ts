import { filingNamed } from "../../book/book.ts";
import { sameDayAs } from "../../book/timeline.ts";
import { Exact } from "../../core/exact.ts";
import { dollars, formatFigure } from "../../core/figure.ts";
import { combinedReport } from "../../reports/combined-impact.ts";
import { impactReport } from "../../reports/impact.ts";
import { filled } from "../request.ts";
import { view } from "../route.ts";

const money = (digits: string | undefined, places: number): string =>
  formatFigure(dollars(new Exact(digits ?? 0), places));

export const IMPACT_ROUTES = {
  impact: view({ advice: filled }, async (bookFolder, { advice }) => impactReport(await bookFolder.book(), advice)),

  /** Bills and revenue under a filing and the others of its day, with each one's share. Alone, it has no shares. */
  "impact/together": view({ advice: filled }, async (bookFolder, { advice }) => {
    const book = await bookFolder.book();
    const filing = filingNamed(book, advice);
    const others = sameDayAs(book.filings, filing).filter((other) => other !== filing);
    if (others.length === 0) return { advices: [], rows: [] };
    const { schedules, revenue, filings } = combinedReport(
      book,
      [filing, ...others].map((each) => each.advice),
    );
    const rowOf = (label: string, whole: typeof revenue, shares: (string | undefined)[], places: number): string[] => [
      label,
      ...[whole.present, ...shares, whole.change, whole.proposed].map((digits) => money(digits, places)),
    ];
    const bills = schedules.map(({ schedule, bill }, at) =>
      rowOf(
        `Typical bill, Schedule ${schedule}`,
        bill,
        filings.map((each) => each.schedules[at]?.bill),
        2,
      ),
    );
    const rows = [
      ...bills,
      rowOf(
        "Yearly revenue",
        revenue,
        filings.map((each) => each.revenue),
        0,
      ),
    ];
    return { advices: filings.map((each) => each.advice), rows };
  }),
};
