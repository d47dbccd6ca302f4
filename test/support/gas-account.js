import { DRAFT, draftWith, everyMonth } from "../calc/workpapers/drafts.js";

export const HEADINGS = "month,sales,commodity cost,demand cost";

const PLAN = `mid_month: last day
sales: sales
embedded: { commodity: 461!wacog, demand: $0.10 }
deferrals:
  table: actuals
  from: 2025-09
  commodity_share: 90%
  demand_share: 100%
accounts:
  gas:
    entries: [commodity, demand]
    opening: $120,000.00
    interest: 12%
    amortized_at: 461!amortization
out_of_cycle: { adjustment_date: November 3, threshold: 10% }
formulas:
  price: $0.55000
rates:
  461!wacog: price
`;

/**
 * One account in round figures, in a filing for November 2025. Each month sells a million therms, amortizes $10,000 and
 * earns 1%. September and October defer nothing, so they close at $111,150.00 and $102,211.50.
 */
export async function filedAccount({ issued = "2025-11-03", plan = (text) => text } = {}) {
  const tables = {
    sales: everyMonth("sales", 1_000_000),
    actuals: `${HEADINGS}\n2025-09,1000000,500000,100000\n2025-10,1000000,500000,100000\n`,
  };
  const book = draftWith(plan(PLAN), tables, { wacog: "$0.50000", amortization: "$0.01000" })
    .replace(`${DRAFT}/filing.yaml`, "2000-01-03", issued)
    .replace(`${DRAFT}/filing.yaml`, "effective: 2025-11-01", "effective: 2025-11-03")
    .replace("book.yaml", "oregon", "general");
  await book.json("pga", "25-02-G");
  await book.json("status", "25-02-G", "filed");
  /** As it stands, a month from November on defers $90,000 of commodity costs and -$10,000 of demand costs. */
  const fileFor = (month, cost = 650_000) =>
    book.write("../actuals.csv", `${HEADINGS}\n${month},1000000,${cost},90000\n`).path("../actuals.csv");
  const close = (month, cost, ...more) => book.json("close", month, fileFor(month, cost), ...more);
  return { book, fileFor, close };
}
