import type { TableName } from "../../book/workpapers/layouts.ts";
import { type TableRow, wordIn } from "../../book/workpapers/table.ts";
import type { Term } from "../../book/workpapers/term.ts";
import { type Section, tabled } from "./exhibit.ts";
import { inputIn } from "./inputs.ts";
import { least, minus, plus, type Quantity, rounded, times } from "./quantity.ts";
import { needed, tableOf, type Work } from "./work.ts";

/** The customers' part of each capacity release. Each deal stands alone, so a poor one never offsets a good one. */
export function releaseBenefits(
  work: Work,
  name: TableName | undefined,
  section: Section,
): { row: TableRow; benefit: Quantity }[] {
  if (!name) return [];
  const table = tableOf(work, name);
  const shares = needed(work.papers.terms.capacity_release, "capacity_release", name.place);
  const deals = table.rows.map((row) => {
    const share = (term: Term, label: string): Quantity =>
      work.terms.inMonth(wordIn(row, "month") || work.papers.start, term, label, "share");
    const [revenue, full] = [inputIn(table, row, "revenue"), inputIn(table, row, "revenue at full rate")];
    const within = least(revenue, full);
    const above = minus(revenue, within);
    const benefit = plus(
      times(within, share(shares.up_to_full_rate, "Customers' share of releases up to the full rate")),
      times(above, share(shares.above_full_rate, "Customers' share of releases above the full rate")),
    );
    return { row, revenue, full, within, above, benefit: rounded(benefit, 2) };
  });
  work.exhibits.push(
    tabled(section, table.title, deals, [
      ["Deal", ({ row }) => row.label],
      ["Revenue", ({ revenue }) => revenue, true],
      ["Revenue at full rate", ({ full }) => full],
      ["Up to the full rate", ({ within }) => within, true],
      ["Above the full rate", ({ above }) => above, true],
      ["Benefit to customers", ({ benefit }) => benefit, true],
    ]),
  );
  return deals;
}
