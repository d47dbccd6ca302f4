import { ledgerSpan } from "../../book/workpapers/plan.ts";
import type { AccountTerms } from "../../book/workpapers/shape.ts";
import { type CalendarMonth, formatMonth } from "../../core/date.ts";
import { formatFigure } from "../../core/figure.ts";
import { refuse } from "../../core/finding.ts";
import { type ColumnOf, tabled } from "./exhibit.ts";
import { inputIn, rowIn } from "./inputs.ts";
import { type Quantity, rounded, sumOf, times } from "./quantity.ts";
import { tableOf, type Work } from "./work.ts";

/** The revenue that an ordered cut in some rates gives up each month: each quantity billed, times its cut. */
export function marginReduction(work: Work, key: string, account: AccountTerms): Map<CalendarMonth, Quantity> {
  const terms = account.margin_reduction;
  if (!terms) return new Map();
  if (account.entries?.length)
    refuse(
      "bad-value",
      terms.place,
      "This account takes gas cost entries too",
      "Give the margin reduction an account of its own.",
    );
  const table = tableOf(work, terms.table);
  const rows = ledgerSpan(work.papers, account).map((month) => {
    const amounts = [...terms.reductions].map(([name, term]) => {
      const cut = work.terms.inMonth(month, term, `Reduction in margin, ${name}`, "money");
      if (cut.figure.value.isNegative()) {
        const message = `The reduction for ${name} is ${formatFigure(cut.figure)}`;
        refuse("bad-value", term.place, message, "Give the size of the cut: the old rate less the new.");
      }
      return times(inputIn(table, rowIn(table, month), name), cut);
    });
    return { month, amounts, entry: rounded(sumOf(amounts), 2) };
  });
  type Month = (typeof rows)[number];
  const total = sumOf(rows.map(({ entry }) => entry));
  work.results.set(`${key}.margin_reduction`, total);
  work.exhibits.push(
    tabled("Deferrals", `${account.label ?? "Margin reduction"}, revenue given up`, rows, [
      ["Month", ({ month }) => formatMonth(month)],
      ...[...terms.reductions.keys()].map((name, at): ColumnOf<Month> => [name, ({ amounts }) => amounts[at], true]),
      ["Entry", ({ entry }) => entry, total],
    ]),
  );
  return new Map(rows.map(({ month, entry }) => [month, entry]));
}
