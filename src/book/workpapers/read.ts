import type { CalendarMonth } from "../../core/date.ts";
import { attempt, type Finding, keepRefusal, Refusal, warning } from "../../core/finding.ts";
import { memoize, remember } from "../../core/memo.ts";
import type { Book } from "../book.ts";
import type { Filing } from "../filing.ts";
import { actualTables, addClosedInterest, firstMonthOf } from "./actuals.ts";
import { closesOf } from "./closes.ts";
import { balancesIn, carries, earlierFilings, STORAGE } from "./earlier.ts";
import { readFormulaTables } from "./formula-tables.ts";
import { layoutsOf, type TableName } from "./layouts.ts";
import { closedRows, closeWith, type Known, type Restatement, readActuals, type TableReader } from "./months.ts";
import { readPlan, type WorkpaperPlan } from "./plan.ts";
import { type Sources, sourcesOf } from "./sources.ts";
import { type Table, unitsFor } from "./table.ts";
import { unchangedInputs } from "./unchanged.ts";
import { readFilled } from "./unfilled.ts";

/** The last filing that kept a balance. */
export interface Earlier {
  filing: Filing;
  /** As it was filed, and with what has become known of its months since. Absent if `faults` keep it from being read. */
  papers?: { filed: Workpapers; trued: Workpapers };
  faults: Finding[];
}

/** A filing's workpapers.yaml with the tables that it names. */
export interface Workpapers extends WorkpaperPlan {
  tables: ReadonlyMap<TableName, Table>;
  known: Known;
  /** By the key of each balance, and for storage. */
  earlier: ReadonlyMap<string, Earlier>;
  /** The months of actual figures that come from its own tables. */
  ownMonths: CalendarMonth[];
  /** Closed months of storage, which stand in for what earlier filings projected. */
  stored: ReadonlyMap<CalendarMonth, Table>;
  /** Its settings, run on past the filing for the monthly close. */
  afterFiling?: boolean;
  /** Warnings. An error is a refusal. */
  findings: Finding[];
}

/** A filing keeps the figures that it was filed with, so it does not see a month that was closed afterward. */
function knownTo(book: Book, { advice, status }: Filing): Known {
  const closes = closesOf(book).filter(({ filed_before: filed }) => status === "draft" || !filed?.includes(advice));
  return { closes, restated: [] };
}

const plans = memoize((_: Book) => new Map<Filing, WorkpaperPlan | undefined>());

/** Nothing for a filing whose workpapers.yaml has faults, which its own check reports. */
export function soundPlan(book: Book, filing: Filing): WorkpaperPlan | undefined {
  return remember(plans(book), filing, () => attempt([], () => readPlan(book, filing)));
}

function keysIn({ terms }: WorkpaperPlan): string[] {
  return [...balancesIn(terms), ...(terms.cost_of_gas?.storage ? [STORAGE] : [])];
}

/** A filing that cannot be read may hold any balance, so none is looked for beyond it. */
function lastWith(book: Book, filings: readonly Filing[], key: string): Filing | undefined {
  return filings.find((filing) => {
    const plan = soundPlan(book, filing);
    return !plan || keysIn(plan).includes(key);
  });
}

const readings = memoize((_: Book) => new Map<string, Promise<Workpapers>>());
const sharedSources = memoize((_: Book) => new Map<Filing, Sources>());

/** Only the tables that a filing's balances rest on. What is known of later months makes no difference to them. */
export async function readBalances(book: Book, filing: Filing, all: Known): Promise<Workpapers> {
  const { start } = soundPlan(book, filing) ?? readPlan(book, filing);
  const past = ({ month }: { month: CalendarMonth }): boolean => month < start;
  const known = { closes: all.closes.filter(past), restated: all.restated.filter(past) };
  const key = JSON.stringify([
    filing.folder,
    known.closes.map(({ folder }) => folder),
    known.restated.map(({ advice, role, month }) => [advice, role, month]),
  ]);
  const sources = remember(sharedSources(book), filing, () => sourcesOf(book, filing));
  return remember(readings(book), key, () => readTables(book, readPlan(book, filing), known, { sources }));
}

interface Scope {
  sources: Sources;
  /** Also the tables of the year ahead. */
  whole?: boolean;
  afterFiling?: boolean;
}

/** Refuses with the faults of all the tables at once. */
export async function readTables(book: Book, plan: WorkpaperPlan, all: Known, scope: Scope): Promise<Workpapers> {
  const { sources, whole, afterFiling } = scope;
  const { filing, terms, start } = plan;
  const known = { ...all, closes: all.closes.filter(({ month }) => month < start) };
  const units = unitsFor(book, filing, terms.cost_of_gas?.prices_per);
  const findings: Finding[] = [];
  const faults: Finding[] = [];
  const reader: TableReader = { book, units, known, findings, sources: afterFiling ? undefined : sources };
  const filings = [...(afterFiling ? [filing] : []), ...earlierFilings(book, filing)];
  const actuals = actualTables(plan);
  const opens = balancesIn(terms).map((key) => firstMonthOf(plan, key));
  addClosedInterest(
    plan,
    known.closes.filter(({ month }) => opens.some((first) => month >= first)),
  );

  const before = (carries(terms) ? filings : []).flatMap((each) => {
    const earlier = soundPlan(book, each);
    return (earlier && attempt([], () => actualTables(earlier))) ?? [];
  });
  const forBalances = [
    terms.sales,
    terms.weather?.table,
    terms.large_customers?.table,
    terms.cost_of_gas?.storage?.table,
  ];
  const layouts = layoutsOf(plan);
  const tables = new Map<TableName, Table>();
  const restated: Restatement[] = [];
  const ownMonths = new Set<CalendarMonth>();
  for (const [name, layout] of layouts) {
    const actual = actuals.find((each) => each.name === name);
    try {
      if (actual) {
        const months = before.flatMap(({ role, months }) => (role === actual.role ? months : []));
        const past = months.filter((month) => month < (actual.months[0] ?? start));
        const { table, own, earlier } = await readActuals(reader, actual, layout, past);
        tables.set(name, table);
        for (const month of own) ownMonths.add(month);
        for (const each of earlier) restated.push({ ...each, advice: filing.advice });
      } else if (whole || forBalances.includes(name))
        tables.set(name, readFilled(await sources.gridsOf(name), layout, units, findings));
    } catch (thrown) {
      keepRefusal(faults, thrown);
    }
  }
  for (const [name, table] of whole ? await readFormulaTables(plan, sources, units, { faults, findings }) : [])
    tables.set(name, table);
  if (faults.length > 0) throw new Refusal(faults);

  const stored = new Map<CalendarMonth, Table>();
  const storage = whole && terms.cost_of_gas?.storage && layouts.get(terms.cost_of_gas.storage.table);
  for (const { month } of known.closes) {
    const close = closeWith(known.closes, STORAGE, month);
    if (storage && close) stored.set(month, await closedRows(reader, close, STORAGE, storage));
  }
  const since = { closes: known.closes, restated: [...restated, ...known.restated] };
  const earlier = new Map<string, Earlier>();
  for (const key of keysIn(plan)) {
    const last = lastWith(book, filings, key);
    if (last) earlier.set(key, await readEarlier(book, last, since));
  }
  return { ...plan, tables, known, earlier, ownMonths: [...ownMonths].sort(), stored, afterFiling, findings };
}

async function readEarlier(book: Book, filing: Filing, since: Known): Promise<Earlier> {
  const faults: Finding[] = [];
  try {
    const filed = await readBalances(book, filing, knownTo(book, filing));
    return { filing, papers: { filed, trued: await readBalances(book, filing, since) }, faults };
  } catch (thrown) {
    keepRefusal(faults, thrown);
    return { filing, faults };
  }
}

export async function readWorkpapers(book: Book, filing: Filing): Promise<Workpapers> {
  const sources = sourcesOf(book, filing);
  const papers = await readTables(book, readPlan(book, filing), knownTo(book, filing), { sources, whole: true });
  const { terms, tables, start, findings } = papers;

  // A hedge may run past the year, but one that ends before it most likely has its year mistyped.
  const hedges = terms.cost_of_gas?.hedges;
  for (const { label, place, words } of (hedges && tables.get(hedges)?.passedOver) ?? []) {
    if ((words.get("month")?.text ?? "") > start) continue;
    const message = `The hedge for ${label} ends before the new rates start`;
    findings.push(warning("unused-input", place, message, "Correct its month, or remove the row."));
  }
  for (const name of [hedges, terms.demand_costs?.table, terms.demand_costs?.releases]) {
    const table = name && tables.get(name);
    if (!table || table.rows.length > 0) continue;
    const message = `${table.title}: the table "${name.value}" has no rows${table.passedOver.length > 0 ? " for the year of the new rates" : ""}`;
    findings.push(
      warning(
        "unused-input",
        table.place,
        message,
        "Fill it in. If there is nothing to list, remove its line from the settings.",
      ),
    );
  }
  const unchanged = await unchangedInputs(book, papers, tables, (each) => soundPlan(book, each));
  return { ...papers, findings: [...findings, ...unchanged, ...sources.unused()] };
}
