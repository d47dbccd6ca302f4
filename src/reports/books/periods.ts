import { type Book, bookPlace } from "../../book/book.ts";
import { type Tariff, tariffAt } from "../../book/tariff.ts";
import { replacementOf, standingFilings } from "../../book/timeline.ts";
import { firstMonthOf } from "../../book/workpapers/actuals.ts";
import { closesOf } from "../../book/workpapers/closes.ts";
import { accountsIn, balancesIn as keysIn, workedOutAmong } from "../../book/workpapers/earlier.ts";
import { planEntry, planOf, readPlan, type WorkpaperPlan } from "../../book/workpapers/plan.ts";
import { readBalances, readTables, type Workpapers } from "../../book/workpapers/read.ts";
import { sourcesOf } from "../../book/workpapers/sources.ts";
import { type Balances, balancesIn } from "../../calc/workpapers/balances.ts";
import { faultsInFigures } from "../../check/index.ts";
import { addMonths, type CalendarMonth } from "../../core/date.ts";
import { Refusal, refuse, refuseOnErrors } from "../../core/finding.ts";
import type { Node } from "../../files/yaml/node.ts";
import { nextOpening, nextPeriod, type PlanChange } from "../../filing/next-period.ts";

/** The workpapers that keep the books' accounts. Each list has the earliest first. */
export interface Keepers {
  filed: WorkpaperPlan[];
  /** The latest for each mechanism. */
  latest: WorkpaperPlan[];
  /** The settings of those, run on through the month in question. */
  after: WorkpaperPlan[];
}

function changed(node: Node, [[key, ...deeper], value]: PlanChange): Node {
  if (node.kind !== "map" || key === undefined) return node;
  const entries = new Map(node.entries);
  const entry = entries.get(key);
  const place = entry?.value.place ?? node.place;
  const text = (typed: string): Node => ({ kind: "text", text: typed, place });
  if (deeper.length > 0) {
    if (entry) entries.set(key, { ...entry, value: changed(entry.value, [deeper, value]) });
  } else if (value === undefined) entries.delete(key);
  else if (typeof value === "string") entries.set(key, { key: place, value: text(value) });
  else {
    const steps = new Map([...value].map(([month, each]) => [month, { key: place, value: text(each) }]));
    entries.set(key, { key: place, value: { kind: "map", entries: steps, place } });
  }
  return { ...node, entries };
}

/** What only the year ahead needs. */
const AHEAD = ["cost_of_gas", "demand_costs", "formulas", "confidential", "rates"];

/** The workpapers that the next filing would have if its rates started after this month. None if no account gets so far. */
async function planAfter(book: Book, plan: WorkpaperPlan, month: CalendarMonth): Promise<WorkpaperPlan[]> {
  const { deferrals } = plan.terms;
  const deferring = deferrals && (deferrals.through ? deferrals.through < month : plan.start <= month);
  const accounts = accountsIn(plan.terms);
  const running = accounts.filter(
    (each) => nextOpening(plan, each) <= month && (deferring || !each.terms.entries?.length),
  );
  if (running.length === 0 && !(deferring && plan.terms.large_customers)) return [];
  const { changes } = await nextPeriod(book, plan.filing, addMonths(month, 1), true);
  const unused = [
    ...[...AHEAD, ...(deferring ? [] : ["deferrals", "large_customers"])].map((key) => [key]),
    ...accounts.filter((each) => !running.includes(each)).map(({ path }) => path),
    ...(accounts.some(({ key }) => key === "decoupling") ? [] : [["decoupling"]]),
  ];
  const all = [...changes, ...unused.map((path): PlanChange => [path, undefined])];
  return [planOf(plan.filing, all.reduce(changed, plan.node))];
}

/** Before any workpapers have been filed, those of the first draft serve for the months that it covers. */
export async function keepersOf(book: Book, month: CalendarMonth): Promise<Keepers> {
  refuseOnErrors(book.findings);
  const withAccounts = (filings: Book["filings"]): WorkpaperPlan[] =>
    filings
      .filter(planEntry)
      .map((filing) => readPlan(book, filing))
      .filter(({ terms }) => keysIn(terms).length > 0);
  const standing = withAccounts(workedOutAmong(book, standingFilings(book.filings)));
  // A suspension holds rates back, but costs go on being deferred.
  const held = book.filings.filter((each) => each.status === "suspended" && !replacementOf(book.filings, each));
  const filed = standing.length > 0 ? standing : withAccounts(held);
  if (filed.length === 0) {
    const drafts = withAccounts(book.filings.filter(({ status }) => status === "draft")).slice(0, 1);
    if (drafts.length > 0) return { filed: drafts, latest: drafts, after: [] };
    refuse("no-workpapers", bookPlace(book), "No filing has workpapers with an account to keep", [
      "Give a filing's ",
      { step: "workpapers" },
      " its accounts, with their opening balances.",
    ]);
  }
  const shares = (a: WorkpaperPlan, b: WorkpaperPlan): boolean =>
    keysIn(a.terms).some((key) => keysIn(b.terms).includes(key));
  const latest = filed.filter((plan, at) => !filed.slice(at + 1).some((later) => shares(plan, later)));
  return { filed, latest, after: (await Promise.all(latest.map((plan) => planAfter(book, plan, month)))).flat() };
}

/** The periods that cover the months from `first` on, worked out with all that is known now. A later one stands over an earlier. */
export async function periodsOf(book: Book, { latest, after }: Keepers, first: CalendarMonth): Promise<Balances[]> {
  const known = { closes: closesOf(book), restated: [] };
  const current: Tariff = tariffAt(book, standingFilings(book.filings).at(-1) ?? (latest[0] as WorkpaperPlan).filing);
  refuseOnErrors(faultsInFigures(current));
  const found: Workpapers[] = await Promise.all(latest.map(({ filing }) => readBalances(book, filing, known)));
  // An array's iterator also visits what is added on the way.
  for (const papers of found) {
    for (const key of keysIn(papers.terms)) {
      const earlier = firstMonthOf(papers, key) > first ? papers.earlier.get(key) : undefined;
      if (earlier && !earlier.papers) throw new Refusal(earlier.faults);
      if (earlier?.papers && !found.some(({ filing }) => filing === earlier.filing)) found.push(earlier.papers.trued);
    }
  }
  found.sort((a, b) => book.filings.indexOf(a.filing) - book.filings.indexOf(b.filing));
  const periods = found.map((papers) => balancesIn(book, papers));
  for (const plan of after) {
    const papers = await readTables(book, plan, known, { sources: sourcesOf(book, plan.filing), afterFiling: true });
    periods.push(balancesIn(book, papers, current));
  }
  return periods;
}
