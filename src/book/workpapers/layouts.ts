import { addDays } from "../../core/date.ts";
import type { Located } from "../../files/yaml/shape.ts";
import { ledgerSpan, spanOf, type WorkpaperPlan } from "./plan.ts";
import type { AccountTerms } from "./shape.ts";
import { type Column, type Layout, type TableRow, wordIn } from "./table.ts";
import { customersOf, DEGREE_DAYS } from "./weather.ts";

/** A table's name, where workpapers.yaml gives it. */
export type TableName = Located<string>;

const MONTH: Column = { name: "month", kind: "month" };
const columnsOf = (kind: Column["kind"], names: readonly string[], more: Partial<Column> = {}): Column[] =>
  names.map((name) => ({ name, kind, ...more }));
const OPTIONAL = { optional: true };
const SPARSE = { optional: true, sparse: true };

/** Parts of the actual commodity cost that may have columns of their own. */
export const COMMODITY_PARTS = [
  "financial transactions",
  "storage withdrawals",
  "variable transportation",
  "other commodity costs",
];
export const OTHER_ENTRIES = ["refunds", "other"];
const RELEASE_COLUMNS = [...columnsOf("text", ["deal"]), ...columnsOf("money", ["revenue", "revenue at full rate"])];

function monthly(title: string, months: string[], cover: Layout["cover"], columns: Column[]): Layout {
  const wanted = cover === "at least" ? (row: TableRow) => months.includes(wordIn(row, "month")) : undefined;
  return { title, columns: [MONTH, ...columns], key: ["month"], months, cover, wanted };
}

/** Every table that the workpapers name, with what it must hold. */
export function layoutsOf(plan: WorkpaperPlan): Map<TableName, Layout> {
  const { sales, demand_costs: demand, deferrals, large_customers: large, decoupling, accounts } = plan.terms;
  const classes = columnsOf(
    "volume",
    plan.classes.map(({ name }) => name),
  );
  const deferred = deferrals ? spanOf(plan, deferrals) : [];
  const ledgers = [...(accounts ?? []), ...(decoupling ? [["Decoupling", decoupling] as const] : [])];
  const layouts: [TableName | undefined, Layout][] = [
    [sales, monthly(plan.terms.weather ? "Actual sales" : "Normalized sales", plan.year, undefined, classes)],
    ...weatherLayouts(plan),
    ...gasLayouts(plan),
    [
      demand?.table,
      {
        title: "Demand costs",
        columns: [
          ...columnsOf("text", ["item"]),
          ...columnsOf("money", ["cost"], { yearly: true }),
          ...columnsOf("text", ["class"], SPARSE),
        ],
        key: ["item", "class"],
      },
    ],
    [demand?.releases, { title: "Expected capacity releases", columns: RELEASE_COLUMNS, key: ["deal"] }],
    [
      deferrals?.table,
      monthly("Actual sales and costs", deferred, "exactly", [
        ...classes,
        ...columnsOf("money", ["commodity cost", "demand cost"]),
        ...columnsOf(
          "money",
          [...COMMODITY_PARTS, "off-system sales", "demand in commodity", "pipeline refunds"],
          OPTIONAL,
        ),
      ]),
    ],
    [deferrals?.releases, { title: "Capacity releases", columns: [MONTH, ...RELEASE_COLUMNS], key: ["month", "deal"] }],
    [
      large?.table,
      {
        title: "Large customers",
        columns: [
          ...columnsOf("text", ["customer", "class", "settlement"]),
          ...columnsOf("money", ["opening"], SPARSE),
          { name: "annual use", kind: "volume", sparse: true },
          ...columnsOf("month", ["from", "through"], SPARSE),
        ],
        key: ["customer"],
      },
    ],
    [
      large?.usage,
      {
        title: "Use by large customers",
        columns: [
          MONTH,
          ...columnsOf("text", ["customer"]),
          ...columnsOf("volume", ["use"]),
          ...columnsOf("money", ["paid"], OPTIONAL),
        ],
        key: ["month", "customer"],
      },
    ],
    [
      decoupling?.table,
      monthly("Sales for decoupling", decoupling ? spanOf(plan, decoupling) : [], "exactly", [
        ...columnsOf("volume", ["current", "new customers", "base"]),
        ...columnsOf("volume", ["shifted out", "shifted in"], OPTIONAL),
      ]),
    ],
    ...[...(accounts ?? [])].flatMap(([name, account]): [TableName, Layout][] => {
      const { table, reductions = [] } = account.margin_reduction ?? {};
      const columns = columnsOf(
        "volume",
        [...reductions].map(([column]) => column),
      );
      const title = `Quantities billed for ${account.label ?? name}`;
      return table ? [[table, monthly(title, ledgerSpan(plan, account), "exactly", columns)]] : [];
    }),
    ...ledgers.flatMap(([name, account]): [TableName, Layout][] =>
      account.ledger ? [[account.ledger, ledgerLayout(plan, name, account, account === decoupling)]] : [],
    ),
  ];
  return new Map(layouts.flatMap(([name, layout]) => (name ? [[name, layout]] : [])));
}

/** An account that takes computed deferrals has no column for typed ones, which would count them twice. */
function ledgerLayout(plan: WorkpaperPlan, name: string, account: AccountTerms, computed: boolean): Layout {
  return monthly(`Entries to ${account.label ?? name}`, ledgerSpan(plan, account), "exactly", [
    ...columnsOf("money", computed || account.entries?.length || account.margin_reduction ? [] : ["deferral"]),
    { name: "amortization", kind: "money", optional: account.amortized_at !== undefined },
    ...columnsOf("money", OTHER_ENTRIES, OPTIONAL),
  ]);
}

/** Degree days are for the months of the sales that they restate, which for `sales` only that table can say. */
function weatherLayouts(plan: WorkpaperPlan): [TableName | undefined, Layout][] {
  const { weather, decoupling } = plan.terms;
  const counts = (customers: string[]): Column[] => columnsOf("count", [...Object.values(DEGREE_DAYS), ...customers]);
  const decoupled = decoupling ? spanOf(plan, decoupling) : [];
  return [
    [
      weather?.table,
      monthly("Degree days", [], undefined, counts([...(weather?.classes.keys() ?? [])].map(customersOf))),
    ],
    [decoupling?.weather?.table, monthly("Degree days for decoupling", decoupled, "exactly", counts([customersOf()]))],
  ];
}

function gasLayouts({ terms: { cost_of_gas: gas }, year }: WorkpaperPlan): [TableName | undefined, Layout][] {
  if (!gas) return [];
  const prices = columnsOf("price", [...gas.basins.keys()]);
  const forwards = monthly("Forward prices", year, "at least", prices);
  const window = gas.forwards?.window;
  // Business days are counted among the quotes, so this only bounds how far back they may lie.
  const reach = window ? (window.counting === "calendar" ? window.days : Math.ceil(window.days * 1.5) + 10) : 0;
  const inWindow = (date: string): boolean =>
    !window || (date <= window.through && date > addDays(window.through, -reach));
  const quotes: Layout = {
    ...forwards,
    columns: [{ name: "date", kind: "date" }, ...forwards.columns],
    key: ["month", "date"],
    cover: undefined,
    wanted: (row) => year.includes(wordIn(row, "month")) && inWindow(wordIn(row, "date")),
  };
  const hedges = monthly("Hedges", year, "at least", [
    ...columnsOf("volume", ["volume"]),
    ...columnsOf("price", ["price"]),
    ...columnsOf("text", ["deal", "basin"], SPARSE),
  ]);
  return [
    [
      gas.unaccounted.table,
      {
        title: "Unaccounted-for gas",
        columns: [...columnsOf("year", ["year"]), ...columnsOf("share", ["unaccounted"])],
        key: ["year"],
      },
    ],
    [gas.forwards?.table, window ? quotes : forwards],
    [gas.forecast?.table, monthly("Forecast prices", year, "at least", prices)],
    [gas.hedges, { ...hedges, key: ["month", "deal", "basin"], cover: undefined }],
    [
      gas.storage?.table,
      monthly("Storage", year, "at least", [
        ...columnsOf("volume", ["injected"]),
        ...columnsOf("money", ["injection cost"]),
        ...columnsOf("volume", ["withdrawn"]),
      ]),
    ],
  ];
}
