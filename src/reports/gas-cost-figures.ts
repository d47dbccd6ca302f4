import type { Book } from "../book/book.ts";
import type { Filing } from "../book/filing.ts";
import { followedBy, namesSetBy } from "../book/follows.ts";
import { decisionsOf } from "../book/proposal-answers.ts";
import { schedulesInOrder, type Tariff, tariffAt } from "../book/tariff.ts";
import { standingFilings } from "../book/timeline.ts";
import { planEntry } from "../book/workpapers/plan.ts";
import { figureRows } from "../calc/rate-changes.ts";
import { attempt } from "../core/finding.ts";
import { fullName } from "../core/formula.ts";
import { mayLink } from "../core/link.ts";
import { GAS_COST } from "../sheets/rates/vocabulary.ts";
import { type ChangeRow, changeRow, typedIn } from "./rate-grid.ts";

/** The parts of the cost of gas by their full names, once the analyst has picked them. */
export function chosenParts(book: Book): readonly string[] | undefined {
  return attempt([], () => decisionsOf(book).costOfGas);
}

/** The newest filing that was about the cost of gas, or else the opening one. */
export function lastGasCostFiling(book: Book): Filing | undefined {
  const [standing, parts] = [standingFilings(book.filings), chosenParts(book) ?? []];
  const setsIt = (filing: Filing): boolean =>
    parts.length > 0
      ? namesSetBy(book, filing).some((name) => parts.includes(name))
      : filing.layers.some(({ schedule }) =>
          GAS_COST.test(tariffAt(book, filing).schedules.get(schedule)?.title ?? ""),
        );
  const isOne = (filing: Filing): boolean => Boolean(planEntry(filing) ?? followedBy(book, filing)) || setsIt(filing);
  return standing.findLast(isOne) ?? standing.find(({ terms }) => terms.opening) ?? standing.at(-1);
}

export interface FigureToSet extends ChangeRow {
  schedule: string;
  scheduleName: string;
  typed: string;
}

/** What is typed into a filing that follows another: the parts of the cost of gas, and all that was typed last time. */
export function figuresToSet(tariff: Tariff, filing: Filing): FigureToSet[] {
  const { book, before } = tariff;
  const last = followedBy(book, filing);
  if (!last) return [];
  const wanted = new Set([...(chosenParts(book) ?? []), ...namesSetBy(book, last)]);
  return schedulesInOrder(tariff)
    .filter(({ number, figures }) => [...figures.keys()].some((name) => wanted.has(fullName(number, name))))
    .flatMap((schedule) =>
      figureRows(before, tariff, schedule.number).flatMap((row) => {
        const typed = wanted.has(fullName(schedule.number, row.name)) ? typedIn(schedule, row.name) : undefined;
        if (typed === undefined || (typed.startsWith("=") && !mayLink(typed))) return [];
        return [{ ...changeRow(row, book.profile), schedule: schedule.number, scheduleName: schedule.name, typed }];
      }),
    );
}
