import type { Finding } from "../core/finding.ts";
import { hasStep } from "../core/remedy.ts";

/** The trade's words for the keys of the workpapers, by a key with its parent's or alone. Any other is its own label. */
const LABELS = new Map(
  Object.entries({
    year_starts: "First month of the new rates",
    decimals: "Places of a rate",
    "interest_method.decimals": "Places of the monthly rate",
    mid_month: "When the tariff changes within a month",
    revenue_factor: "Revenue factor",
    revenue_share: "Or as a share of revenue",
    classes: "Customer classes",
    "amortize.classes": "Classes that pay or are refunded",
    "class.commodity": "Buys gas from us",
    "class.demand": "Pays demand costs",
    "class.demand_share": "Share of demand costs",
    embedded_commodity: "Its own commodity cost in rates",
    embedded_demand: "Its own demand cost in rates",
    sales: "A year's sales",
    weather: "Weather normalization",
    per_degree_day: "Use per degree day",
    embedded: "Gas costs in present rates",
    "embedded.commodity": "Commodity cost",
    "embedded.demand": "Demand cost",
    capacity_release: "Customers' share of capacity release",
    up_to_full_rate: "Up to the full pipeline rate",
    above_full_rate: "Above the full pipeline rate",
    cost_of_gas: "Commodity cost",
    prices_per: "Prices are per",
    unaccounted: "Lost and unaccounted-for gas",
    years: "Years to average",
    "unaccounted.share": "Or a fixed share",
    fuel: "Pipeline fuel",
    transport: "Variable transportation",
    basins: "Supply basins",
    forwards: "Forward prices",
    window: "Averaging of daily quotes",
    "window.through": "Last day",
    forecast: "Forecast prices",
    opening_volume: "Opening inventory",
    opening_cost: "Its cost",
    other_costs: "Other commodity costs",
    releases: "Capacity releases",
    deferrals: "Monthly deferrals",
    from: "First month",
    through: "Last month",
    commodity_share: "Customers' share of commodity differences",
    demand_share: "Customers' share of demand differences",
    usage: "Their use",
    months: "Months to clear it",
    with_factor: "Gross up by the revenue factor",
    amortized_at: "Present amortization rate",
    interest_method: "How interest is worked out",
    journal: "General ledger accounts",
    accounts: "Deferred accounts",
    label: "Title",
    opening: "Opening balance",
    interest: "Annual interest",
    sub_accounts: "Vintages",
    deferrals_from: "Takes entries from",
    ledger: "Monthly entries",
    entries: "Deferrals that it takes",
    amortize: "Amortization",
    "cap.above": "Above this present rate",
    net_decrease: "Must leave a net decrease for",
    outside_test: "Outside the amortization test",
    reductions: "Cuts in rates",
    margin: "Margin per unit",
    out_of_cycle: "Out-of-cycle test",
    adjustment_date: "Yearly adjustment date",
    rates: "Rates that the workpapers set",
  }),
);

/** In place of the descriptions that name a key, or a value as a file has it. */
const ABOUT = new Map(
  Object.entries({
    "class.commodity": "Yes, unless you say no.",
    "class.demand": "Yes, unless you say no.",
    embedded_commodity: "Only where it differs from that of the other classes.",
    embedded_demand: "Only where it differs from that of the other classes.",
    sub_accounts: "In place of one opening balance. The oldest comes first.",
    opening: "Positive when customers owe it. Type carried to take the last filing's closing balance.",
    interest: "Such as 7.5%, or type none.",
    formulas: "Figures, and formulas over them, the tables and the results. Type part of a label to pick one.",
    rates: "Each figure of the tariff, with the result that it takes.",
    sales: "Normalized, unless weather normalization is on.",
    table: "",
  }),
);

/** What one entry of each list is called. */
export const NOUNS = new Map(
  Object.entries({
    classes: "class",
    basins: "basin",
    accounts: "account",
    sub_accounts: "vintage",
    reductions: "cut",
  }),
);

/** `gas_cost_rate` becomes `Gas cost rate`. */
export function plainName(name: string): string {
  return name.replace(/[_.]/g, " ").replace(/^./u, (letter) => letter.toUpperCase());
}

export function wordsFor(parent: string, key: string, description?: string): { label: string; about?: string } {
  const said = (words: ReadonlyMap<string, string>): string | undefined =>
    words.get(`${parent}.${key}`) ?? words.get(key);
  return { label: said(LABELS) ?? plainName(key), about: (said(ABOUT) ?? description) || undefined };
}

const RESULTS = new Map(
  Object.entries({
    commodity: "commodity cost per unit",
    demand: "demand cost per unit",
    total: "total cost per unit",
    sales: "sales for the year",
    commodity_cost: "commodity cost for the year",
    demand_cost: "demand cost for the year",
    unaccounted: "unaccounted-for share",
    rate: "amortization rate",
    balance: "balance when the new rates start",
    collected: "collected in the first year",
    true_up: "true-up",
  }),
);

/** `account.gas.rate` becomes `Account gas, amortization rate`. */
export function resultLabel(name: string): string {
  const [, owner, last = name, factor] = /^(?:(.*)\.)?([^.]*?)(_with_factor)?$/.exec(name) ?? [];
  const own = owner === "deferred" ? last : (RESULTS.get(last) ?? last);
  return plainName([owner, own].filter(Boolean).join(", ") + (factor ? ", with the revenue factor" : ""));
}

/** A finding of the workpapers, for screens on which no key or file is ever seen. */
export function inFormWords(finding: Finding): Finding {
  const plain = (text: string): string =>
    text
      .replace(/\bworkpapers\.yaml\b/g, "the settings")
      .replace(/\bbook\.yaml\b/g, "Settings")
      .replace(/\bfilings\/[^/]+\/(workpapers\/)?/g, "")
      .replace(/(?<![\w!.])[a-z]+(_[a-z]+)+(?![\w!(])/g, (key) => (LABELS.get(key) ?? plainName(key)).toLowerCase());
  const lacking = finding.code === "missing-key" || hasStep(finding.remedy, "add-table");
  const hint = lacking ? { hint: "Fill it in.", remedy: undefined } : { hint: plain(finding.hint) };
  return { ...finding, message: plain(finding.message), ...hint };
}
