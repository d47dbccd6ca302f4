import { attempt } from "../core/finding.ts";
import { fullName, type Reference } from "../core/formula.ts";
import { type Book, filingNamed } from "./book.ts";
import type { Filing } from "./filing.ts";
import { chainOf } from "./order.ts";
import { tariffAt } from "./tariff.ts";
import { planEntry, readPlan } from "./workpapers/plan.ts";

/** The filing that this one, or the one it amends, was started from. */
export function followedBy(book: Book, filing: Filing): Filing | undefined {
  const advice = chainOf(filing).findLast(({ terms }) => terms.follows)?.terms.follows;
  return advice === undefined ? undefined : attempt([], () => filingNamed(book, advice));
}

/** The figures that a filing's workpapers set, or with none those that its own files give. */
export function figuresSetBy(book: Book, filing: Filing): Required<Reference>[] {
  const plan = planEntry(filing) && attempt([], () => readPlan(book, filing));
  if (plan?.targets.length) return plan.targets.map(({ schedule, name }) => ({ schedule, name }));
  const files = new Set(chainOf(filing).flatMap(({ layers }) => layers.map(({ file }) => file)));
  return [...(filing.terms.opening ? [] : tariffAt(book, filing).schedules.values())].flatMap(({ number, figures }) =>
    [...figures].flatMap(([name, { formula }]) => (files.has(formula.place.file) ? [{ schedule: number, name }] : [])),
  );
}

/** The schedules that a draft is going to change, although it may not have done so yet. */
export function schedulesToChange(book: Book, draft: Filing): string[] {
  const source = planEntry(draft) ? draft : followedBy(book, draft);
  const numbers = new Set((source ? figuresSetBy(book, source) : []).map(({ schedule }) => schedule));
  const schedules = [...tariffAt(book, draft).schedules.values()];
  // A set's iterator also visits what is added on the way, so this reaches readers of readers.
  for (const number of numbers) for (const each of schedules) if (each.reads.has(number)) numbers.add(each.number);
  return [...numbers];
}

export function namesSetBy(book: Book, filing: Filing): string[] {
  return figuresSetBy(book, filing).map(({ schedule, name }) => fullName(schedule, name));
}
