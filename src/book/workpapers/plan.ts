import { addMonths, type CalendarMonth, formatMonth } from "../../core/date.ts";
import { attempt, error, type Finding, type Hint, type Place, Refusal, refuse } from "../../core/finding.ts";
import { type Formula, parseExpression, type Reference } from "../../core/formula.ts";
import { groupBy } from "../../core/memo.ts";
import { type Entry, entryNamed } from "../../files/book-files.ts";
import { yamlReader } from "../../files/yaml/file.ts";
import { entriesAt, type Node } from "../../files/yaml/node.ts";
import type { Book } from "../book.ts";
import { type Filing, PLAN_FILES } from "../filing.ts";
import { PLAN } from "../links/uses.ts";
import { chainOf } from "../order.ts";
import { type AccountTerms, type ClassTerms, type WorkpaperTerms, workpapersShape } from "./shape.ts";
import { folded } from "./table.ts";

export interface CustomerClass extends Partial<ClassTerms> {
  name: string;
  place: Place;
}

/** A figure of the tariff that the workpapers set. */
export interface Target extends Required<Reference> {
  formula: Formula;
  place: Place;
}

/** What workpapers.yaml asks for, before any table is read. */
export interface WorkpaperPlan {
  filing: Filing;
  node: Node;
  terms: WorkpaperTerms;
  /** The first twelve months of the new rates. */
  year: CalendarMonth[];
  start: CalendarMonth;
  classes: CustomerClass[];
  targets: Target[];
}

const readNode = yamlReader((node) => node);

/** The filing's own workpapers.yaml, or that of the latest filing it amends. */
export function planEntry(filing: Filing): Entry | undefined {
  return chainOf(filing)
    .map(({ entries }) => entryNamed(entries, ...PLAN_FILES))
    .findLast(Boolean);
}

export function monthsFrom(first: CalendarMonth, count: number): CalendarMonth[] {
  return Array.from({ length: count }, (_, at) => addMonths(first, at));
}

export function monthsThrough(first: CalendarMonth, last: CalendarMonth): CalendarMonth[] {
  const months: CalendarMonth[] = [];
  for (let month = first; month <= last; month = addMonths(month, 1)) months.push(month);
  return months;
}

type Span = Pick<AccountTerms, "from" | "through" | "place">;

/** The months for which a section has actual figures. */
export function spanOf({ start }: WorkpaperPlan, { from, through, place }: Span): CalendarMonth[] {
  const last = through ?? addMonths(start, -1);
  const months = monthsThrough(from ?? addMonths(last, -11), last);
  if (last < start && months.length > 0) return months;
  const hint = `from comes no later than through, and both come before ${formatMonth(start)}, when the new rates start.`;
  return refuse("bad-value", place, "These months do not lead up to the new rates", hint);
}

/** The months of an account's own table. It starts with the deferrals that it takes. */
export function ledgerSpan(plan: WorkpaperPlan, account: AccountTerms): CalendarMonth[] {
  const { deferrals } = plan.terms;
  if (!account.entries?.length || !deferrals) return spanOf(plan, account);
  const from = account.from ?? spanOf(plan, deferrals)[0];
  return spanOf(plan, { from, through: account.through ?? deferrals.through, place: account.place });
}

export function readPlan(book: Book, filing: Filing): WorkpaperPlan {
  const entry = planEntry(filing);
  if (!entry) {
    const hint: Hint = [{ step: "start-workpapers", advice: filing.advice }];
    refuse("no-workpapers", filing.terms.place, `${filing.advice} has no workpapers.yaml`, hint);
  }
  return planOf(filing, readNode(book.files, entry.path, []));
}

export function planOf(filing: Filing, node: Node): WorkpaperPlan {
  const findings: Finding[] = [];
  const terms = attempt(findings, () => workpapersShape.read(filing.links.bind(node, PLAN), findings));
  const targets = terms ? targetsOf(terms, node, findings) : [];
  for (const [name, { key }] of [...entriesAt(node, "classes"), ...entriesAt(node, "accounts")]) {
    if (/^[\p{L}\d_]+$/u.test(name)) continue;
    findings.push(error("bad-value", key, `"${name}" cannot be a name`, "Use letters, digits and _, as in 111_112."));
  }
  for (const columns of [entriesAt(node, "classes"), entriesAt(node, "cost_of_gas", "basins")]) {
    for (const [first, second] of groupBy(columns, ([name]) => folded(name)).values()) {
      if (!first || !second) continue;
      const message = `"${first[0]}" and "${second[0]}" would be read from one column`;
      findings.push(error("duplicate", second[1].key, message, "Rename one of them."));
    }
  }
  // With a setting left out, the rest would come to a wrong rate.
  if (!terms || findings.length > 0) throw new Refusal(findings);
  // The year is the one that was filed, whatever date the commission grants.
  const start = terms.year_starts ?? filing.terms.effective.slice(0, 7);
  const classes: CustomerClass[] = [...(terms.classes ?? [])].map(([name, own]) => ({ name, ...own }));
  if (classes.length === 0) classes.push({ name: "sales", place: terms.place });
  return { filing, node, terms, start, year: monthsFrom(start, 12), targets, classes };
}

function targetsOf(terms: WorkpaperTerms, node: Node, findings: Finding[]): Target[] {
  return [...(terms.rates ?? [])].flatMap(([typed, formula]) => {
    const place = entriesAt(node, "rates").get(typed)?.key ?? formula.place;
    const target = attempt(findings, (): Target => {
      const named = parseExpression(typed, place);
      if (named.kind === "reference" && named.schedule !== undefined)
        return { schedule: named.schedule, name: named.name, formula, place };
      return refuse("bad-value", place, `"${typed}" is not a figure of the tariff`, "Write it like 150!commodity.");
    });
    return target ?? [];
  });
}
