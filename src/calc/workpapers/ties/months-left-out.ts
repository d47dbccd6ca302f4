import { type ActualTable, actualTables } from "../../../book/workpapers/actuals.ts";
import { monthsThrough, type WorkpaperPlan } from "../../../book/workpapers/plan.ts";
import { addMonths, type CalendarMonth, formatMonth } from "../../../core/date.ts";
import { type Finding, type Hint, warning } from "../../../core/finding.ts";
import { monthsInWords } from "../../../core/months.ts";
import type { Balances } from "../balances.ts";

/** The books for a month take about this many months more to close. */
const CLOSING_LAG = 1;
/** A whole year's figures may end this many months early, as a year of July to June does for rates of November. */
const LONGEST_LAG = 6;

function monthsAfter({ start }: WorkpaperPlan, { months }: ActualTable): CalendarMonth[] {
  return monthsThrough(addMonths(months.at(-1) ?? start, 1), addMonths(start, -1));
}

/** Months in which an account defers nothing, while it goes on earning interest and being amortized. */
export function monthsLeftOut({ work: { papers } }: Balances): Finding[] {
  const earlier = [...papers.earlier.values()].flatMap((each) => each.papers?.filed ?? []);
  const issued = papers.filing.issued.slice(0, 7);
  return actualTables(papers).flatMap((table) => {
    if (table.role === "releases" || table.role === "large-customer-use") return [];
    const missing = monthsAfter(papers, table);
    // A mechanism that always lags by so much takes these months up in its next filing.
    const usual = earlier.flatMap((last) =>
      actualTables(last)
        .filter(({ role }) => role === table.role)
        .map((each) => monthsAfter(last, each).length),
    );
    const allowed = Math.max(...usual, table.months.length >= 12 || table.role === "decoupling" ? LONGEST_LAG : 0);
    const couldHave = missing.filter((month) => addMonths(month, CLOSING_LAG) <= issued);
    if (missing.length <= allowed || (couldHave.length === 0 && missing.length < 3)) return [];
    const title = papers.tables.get(table.name)?.title;
    const message = `${title}: the figures end in ${formatMonth(table.months.at(-1) ?? "")}, so nothing is deferred for ${monthsInWords(missing)}`;
    const hint: Hint = [
      "Add those months, as estimates where need be, and move through in ",
      { step: "workpapers" },
      ".",
    ];
    return [warning("months-left-out", table.name.place, message, hint)];
  });
}
