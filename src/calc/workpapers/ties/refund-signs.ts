import { layoutsOf } from "../../../book/workpapers/layouts.ts";
import type { TableRow } from "../../../book/workpapers/table.ts";
import { formatFigure } from "../../../core/figure.ts";
import { type Finding, warning } from "../../../core/finding.ts";
import type { Balances } from "../balances.ts";

function signed(rows: readonly TableRow[], column: string, sign: 1 | -1, hint: string): Finding[] {
  return rows.flatMap(({ figures, label }) => {
    const cell = figures.get(column);
    if (!cell?.figure.value.times(sign).gt(0)) return [];
    const message = `${label}: a refund of ${formatFigure(cell.figure)} under "${column}" raises what customers owe`;
    return [warning("refund-sign", cell.place, message, `${hint} If this is a surcharge, accept this warning.`)];
  });
}

/** A ledger adds its refunds, and the deferrals subtract theirs, so the same figure can work either way. */
export function refundsIn(rows: readonly TableRow[]): Finding[] {
  const ledger = rows.filter(({ figures }) => figures.get("refunds")?.kind === "money");
  return [
    ...signed(
      ledger,
      "refunds",
      1,
      "A ledger's entries are added to the balance, so type a refund as a negative amount.",
    ),
    ...signed(
      rows,
      "pipeline refunds",
      -1,
      "This column is taken off the costs, so type a refund as a positive amount.",
    ),
  ];
}

export function refundSigns({ work: { papers } }: Balances): Finding[] {
  // What a column means in a table that only formulas read is for those formulas to say.
  const rows = [...layoutsOf(papers).keys()].flatMap((name) => papers.tables.get(name)?.rows ?? []);
  const costs = papers.terms.demand_costs && papers.tables.get(papers.terms.demand_costs.table);
  const named = costs?.rows.filter(({ label }) => /\brefunds?\b/i.test(label) && !/\b(net|less|after)\b/i.test(label));
  return [...refundsIn(rows), ...signed(named ?? [], "cost", 1, "Type a refund as a negative cost.")];
}
