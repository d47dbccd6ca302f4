import { parseMonth, tryDate } from "../../core/date.ts";
import { refuse } from "../../core/finding.ts";
import {
  about,
  date,
  flag,
  listOf,
  located,
  mapOf,
  oneOf,
  record,
  required,
  type ShapeOf,
  scalar,
  text,
  whole,
} from "../../files/yaml/shape.ts";
import { UNITS } from "../settings.ts";
import { formulasShape } from "./formulas.ts";
import { figureOrName, interestTerm, openingTerm, term } from "./term.ts";
import { decouplingWeatherShape, salesWeatherShape } from "./weather.ts";

const month = scalar("a month", parseMonth);
const table = located(text);
const names = listOf(located(text));

/** `November 1`, as `11-01`. */
const dayOfYear = scalar(
  "a month and day",
  (typed, place) =>
    tryDate(`${typed}, 2000`)?.slice(5) ??
    refuse("bad-date", place, `"${typed}" is not a day of the year`, "Write it like November 1."),
);

const interestMethodShape = record("interest_method", {
  monthly_rate: about("A twelfth of the annual rate, or the month's days over 365.", oneOf(["twelfth", "days"])),
  decimals: about("Rounds the monthly rate, as a fraction, to this many places.", whole(2, 10)),
  compounding: about("When interest starts to earn interest.", oneOf(["monthly", "quarterly"])),
});
export type InterestMethod = Omit<ShapeOf<typeof interestMethodShape>, "place" | "places">;

const classFields = record("a class", {
  commodity: about("false for a class that buys no gas.", flag),
  demand: about("false for a class that pays no demand costs.", flag),
  demand_share: about("Its share of demand costs, where classes pay different rates.", term),
  embedded_commodity: about("In place of embedded.commodity.", term),
  embedded_demand: about("In place of embedded.demand.", term),
});

/** Most classes have no keys at all. */
const classShape = { ...classFields, schema: { ...classFields.schema, type: ["object", "null"] } };

const deliveryFields = {
  fuel: about("The share of the gas that pipelines keep as fuel.", term),
  transport: about("The pipelines' variable charge per unit of the book.", term),
};

const costOfGasShape = record("cost_of_gas", {
  prices_per: about("The unit of prices whose heading names none.", oneOf(UNITS)),
  unaccounted: required(
    record("unaccounted", {
      table: about("Unaccounted-for gas by year.", table),
      years: about("How many of the latest years are averaged. 5 unless given.", whole(1, 30)),
      share: about("In place of the table.", term),
      cap: about("The most that may be counted.", term),
    }),
  ),
  ...deliveryFields,
  basins: about(
    "Where unhedged gas is bought. Each is a column of the price tables.",
    required(mapOf(record("a basin", { weight: required(term), ...deliveryFields }))),
  ),
  forwards: record("forwards", {
    table: required(table),
    weight: about("Its weight against the forecast.", term),
    window: about(
      "The quotes to average.",
      record("window", {
        days: required(whole(1, 750)),
        counting: required(oneOf(["calendar", "business"])),
        through: required(date),
      }),
    ),
  }),
  forecast: record("forecast", { table: required(table), weight: about("Its weight against forward prices.", term) }),
  hedges: about("The table of gas bought at fixed prices.", table),
  storage: record("storage", {
    table: required(table),
    opening_volume: about("Gas in storage when the year starts, or carried.", required(openingTerm)),
    opening_cost: about("What that gas cost, or carried.", required(openingTerm)),
  }),
  other_costs: about("Further commodity costs for the year, in dollars.", term),
});

const spanFields = {
  from: about("The first month. Eleven months before the last, unless given.", month),
  through: about("The last month. The one before the new rates, unless given.", month),
};

const amortizeShape = record("amortize", {
  classes: about("Who pays or is refunded. Every class, unless given.", names),
  months: about("The period that clears the balance. 12 unless given.", whole(1, 120)),
  with_factor: about("Grosses the rate up by the revenue factor.", flag),
  cap: about(
    "Limits a surcharge to a share of a year's revenue.",
    record("cap", {
      share: required(term),
      revenue: required(term),
      above: about("The present rate, where the cap is on the increase over it.", term),
    }),
  ),
  net_decrease: about("Schedules whose revenue the surcharge must not turn into an increase.", names),
  outside_test: about("Leaves it out of the amortization test.", flag),
});

const balanceFields = {
  opening: about(
    "The balance at the start of the first month, or carried. Positive when customers owe it.",
    openingTerm,
  ),
  interest: about("The annual rate, or none.", interestTerm),
};

const journalShape = record("journal", {
  account: about("The balance sheet account, as the general ledger names it.", text),
  deferral: about("The other side of a deferral.", text),
  amortization: about("The other side of amortization.", text),
  other: about("The other side of refunds and other entries.", text),
  interest_income: about("The other side of interest that customers owe.", text),
  interest_expense: about("The other side of interest that is owed to customers.", text),
});
export type JournalAccounts = Omit<ShapeOf<typeof journalShape>, "place" | "places">;

const accountFields = {
  label: text,
  journal: about("The accounts of its monthly journal entry.", journalShape),
  ...spanFields,
  ...balanceFields,
  sub_accounts: about(
    "In place of opening: the vintages, oldest first.",
    mapOf(
      record("a sub-account", {
        ...balanceFields,
        deferrals_from: about("The first month whose entries go to it.", month),
      }),
    ),
  ),
  interest_method: interestMethodShape,
  ledger: about("The table of its monthly entries.", table),
  amortized_at: about("The rate per unit, without the revenue factor, that has been amortizing it.", term),
  amortize: about("How the new rate clears it.", amortizeShape),
};

const accountShape = record("an account", {
  ...accountFields,
  entries: about("The computed deferrals that it takes.", listOf(oneOf(["commodity", "demand"]))),
  margin_reduction: about(
    "Defers the revenue that an ordered cut in other schedules' rates gives up.",
    record("margin_reduction", {
      table: about("The quantity billed at each rate that was cut, by month.", required(table)),
      reductions: about("A column of that table to the size of its cut.", required(mapOf(term))),
    }),
  ),
});
export type AccountTerms = ShapeOf<typeof accountShape>;

export const workpapersShape = record("workpapers.yaml", {
  year_starts: about("The first month of the new rates. That of the effective date, unless given.", month),
  decimals: about("Places of a computed rate, in dollars. 5 unless given.", whole(2, 10)),
  mid_month: about(
    "Which figure a month takes when the tariff changes in it.",
    oneOf(["by days", "first day", "last day"]),
  ),
  revenue_factor: about("What a cost is multiplied by for revenue-sensitive items.", term),
  revenue_share: about("The same, stated as a share of revenue.", term),
  classes: about("Groups of customers. Each is a column of the sales tables.", mapOf(classShape)),
  sales: about("The table of a year's normalized sales.", table),
  weather: about("Restates that table for normal weather, where it holds actual sales.", salesWeatherShape),
  embedded: about("The gas costs per unit that rates collect.", record("embedded", { commodity: term, demand: term })),
  capacity_release: about(
    "The customers' shares of each deal's revenue.",
    record("capacity_release", { up_to_full_rate: required(term), above_full_rate: required(term) }),
  ),
  cost_of_gas: costOfGasShape,
  demand_costs: record("demand_costs", {
    table: required(table),
    releases: about("The table of capacity releases expected in the year.", table),
  }),
  deferrals: record("deferrals", {
    table: about("Actual sales and costs by month.", required(table)),
    ...spanFields,
    commodity_share: required(term),
    demand_share: required(term),
    releases: about("The table of actual capacity releases.", table),
  }),
  large_customers: record("large_customers", {
    table: required(table),
    usage: about("The table of their use by month.", required(table)),
    interest: required(balanceFields.interest),
    months: about("The period of a settlement by rate. 12 unless given.", whole(1, 120)),
    with_factor: about("Grosses settlements up by the revenue factor.", flag),
    amortized_at: about("The rate, without the revenue factor, that those who settle by rate have been paying.", term),
    journal: accountFields.journal,
  }),
  interest_method: interestMethodShape,
  journal: about("The accounts of the monthly journal entry, where an account names none.", journalShape),
  accounts: about("Balancing and other deferred accounts, by a name of your choosing.", mapOf(accountShape)),
  decoupling: record("decoupling", {
    table: about("Current and base sales by month.", required(table)),
    weather: about(
      "Restates current sales for normal weather, where the table holds actual ones.",
      decouplingWeatherShape,
    ),
    margin: required(term),
    deferred_share: required(term),
    recovered_share: about("The most of the lost margin that a surcharge may recover.", term),
    ...accountFields,
  }),
  amortization_test: record("amortization_test", {
    gross_revenues: about("Of the preceding calendar year.", required(term)),
    other_amortizations: about("A year's amortizations that these workpapers do not compute.", term),
  }),
  out_of_cycle: record("out_of_cycle", {
    adjustment_date: about("The day of the yearly adjustment, such as November 1.", required(dayOfYear)),
    threshold: about("The change in gas costs that allows another date.", required(term)),
  }),
  formulas: about("Named figures, and formulas over them, the tables and the results.", formulasShape),
  confidential: about("The tables and settings that the public workpapers withhold.", names),
  rates: about("A figure of the tariff to the result, or formula of results, that it takes.", mapOf(figureOrName)),
});
export type WorkpaperTerms = ShapeOf<typeof workpapersShape>;
export type ClassTerms = ShapeOf<typeof classShape>;
