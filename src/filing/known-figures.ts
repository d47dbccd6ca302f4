import type { NamedFigure } from "../book/charge.ts";
import type { Schedule } from "../book/resolved-schedule.ts";
import { chargesOn, lineageOf, type Tariff, tariffAfter } from "../book/tariff.ts";

import { type Exact, round } from "../core/exact.ts";
import { type Figure, isMoney } from "../core/figure.ts";
import type { Place } from "../core/finding.ts";
import { fullName } from "../core/formula.ts";
import { groupBy, memoize, remember } from "../core/memo.ts";
import { type FigureValue, isData, isFigure, isList, type Value } from "../document/template/values.ts";
import { sheetsOf } from "../sheets/filing-sheets.ts";
import type { Composed } from "./compose.ts";
import { filingFacts } from "./facts.ts";
import type { Typed } from "./quotes.ts";

/** A figure that the book holds or works out, which a typed one may be meant for. */
export interface Known {
  /** As a template names it. */
  name: string;
  figure: Figure;
  place?: Place;
  /** What a sentence about it is likely to call it. */
  label?: string;
  /** It is an amount for each month, such as a basic charge. */
  monthly?: boolean;
  /** For a superseded figure: the one that took its place. */
  now?: Known;
}

/** The known figures that a typed one equals at the places typed, whatever their sign. */
export type Lookup = (typed: Typed) => Known[];

export function lookupOf(known: readonly Known[]): Lookup {
  const byPlaces = new Map<number, Map<string, Known[]>>();
  const keyOf = (figure: Figure, value: Exact): string => `${isMoney(figure) ? "" : figure.unit} ${value.abs()}`;
  return ({ figure, places }) => {
    const index = remember(byPlaces, places, () =>
      groupBy(known, (each) => keyOf(each.figure, round(each.figure.value, places))),
    );
    const same = index.get(keyOf(figure, figure.value)) ?? [];
    // A table may print its rates without their dollar sign.
    return figure.unit === "number" && places > 0 ? [...same, ...(index.get(` ${figure.value.abs()}`) ?? [])] : same;
  };
}

/** Whether a name stands for a difference between present and proposed rates, so that its sign is a direction. */
export function isChange(name: string): boolean {
  return /^[^!(]*\.(change|percent)$|^percent change of |^(round\()?(\w+_)?change\([^()]*\)(, ?-?\d+\))?$/.test(name);
}

function knownOf({ schedule, name, figure, formula }: NamedFigure): Known {
  return { name: fullName(schedule, name), figure, place: formula.place };
}

/** A schedule's figures, each with the words that its sheets have for it. */
function knownFrom({ figures, charges, terms, title }: Schedule): Known[] {
  return [...figures.values()].map((each) => {
    const charge = charges.find(({ name }) => name === each.name.split(".")[0]);
    const label = charge?.label ?? terms.labels?.get(each.name)?.value;
    const isRider = charge?.terms.applies_to !== undefined;
    return { ...knownOf(each), label: isRider ? `${label} ${title}` : label, monthly: charge?.basis === "month" };
  });
}

/** Bills at other levels of use are too many to tell anything, and the other keys repeat `schedules`. */
const PASSED_OVER = new Set(["levels", "schedule", "typical", "columns"]);

function knownIn(facts: Value): Known[] {
  const known: Known[] = [];
  const visit = (value: Value): void => {
    if (isList(value)) value.forEach(visit);
    if (!isData(value)) return;
    const label = typeof value.label === "string" ? value.label : undefined;
    const of = ({ figure, tag }: FigureValue): Known => ({ name: tag.name, figure, place: tag.source, label });
    for (const [key, each] of Object.entries(value)) {
      const { proposed } = value;
      if (!isFigure(each)) visit(PASSED_OVER.has(key) ? undefined : each);
      else if (key !== "present" || !isFigure(proposed) || proposed.figure.value.eq(each.figure.value))
        known.push(of(each));
      else known.push({ ...of(each), now: of(proposed) });
    }
  };
  visit(facts);
  return known;
}

/** A letter is often begun from the one that it amends, or from the last that had bills and revenue in it. */
function modelsOf({ tariff, filing }: Composed): Tariff[] {
  const { before } = tariff;
  if (!before) return [];
  const last = lineageOf(before).findLast((each) => each.filing?.determinants);
  return [filing.replaces && tariffAfter(before, filing.replaces), last].filter((each) => each !== undefined);
}

/** What a filing's papers may quote: its rates, changes, bills and revenue, and those that they supersede. */
export const letterFigures: (composed: Composed) => Lookup = memoize((composed) => {
  const { tariff, facts, impact } = composed;
  const billed = impact.schedules.flatMap(({ schedule }) => chargesOn(tariff, schedule));
  const held = [...new Set([...tariff.touched, ...billed.map(({ schedule }) => schedule)])]
    .flatMap((number) => tariff.schedules.get(number) ?? [])
    .flatMap(knownFrom);
  const own = [...knownIn(facts), ...held];
  const byName = new Map(own.map((each) => [each.name, each]));
  const earlier = modelsOf(composed)
    .flatMap((model) => knownIn(filingFacts(sheetsOf(model))))
    .flatMap((each) => {
      const now = byName.get(each.name);
      return now && !now.figure.value.eq(each.figure.value) ? [{ ...each, now }] : [];
    });
  return lookupOf([...own, ...earlier]);
});

/**
 * What else a letter may quote: every figure that the tariff has or had, the bills at other levels of use, and what the
 * filing expects. These are so many that one which is like a typed figure tells nothing unless it is the same.
 */
export const remoteFigures: (composed: Composed) => Lookup = memoize(({ tariff, facts, filing }) => {
  const states = new Set(lineageOf(tariff).flatMap(({ schedules }) => [...schedules.values()]));
  const held = [...states].flatMap((state) =>
    knownFrom(state).map((known): Known => {
      const now = tariff.schedules.get(state.number)?.figures.get(known.name.slice(known.name.lastIndexOf("!") + 1));
      return now && !now.figure.value.eq(known.figure.value) ? { ...known, now: knownOf(now) } : known;
    }),
  );
  const levels = (isList(facts.schedules) ? facts.schedules : []).flatMap((each) =>
    isData(each) ? knownIn(each.levels) : [],
  );
  const expected = filing.expectations.map(({ formula, figure, place }) => ({ name: formula, figure, place }));
  return lookupOf([...held, ...levels, ...expected]);
});

/** The figures of a schedule that differ from those of an earlier state of it. */
export function supersededIn(earlier: Schedule | undefined, schedule: Schedule | undefined): Known[] {
  return [...(earlier?.figures.values() ?? [])].flatMap((was) => {
    const now = schedule?.figures.get(was.name);
    return now && !now.figure.value.eq(was.figure.value) ? [{ ...knownOf(was), now: knownOf(now) }] : [];
  });
}

/** What a schedule's sheets may quote: its own figures, and every value that they have had. */
export function scheduleFigures(tariff: Tariff, schedule: Schedule): Lookup {
  const states = new Set<Schedule | undefined>();
  for (let at = tariff.before; at; at = at.before) states.add(at.schedules.get(schedule.number));
  return lookupOf([
    ...[...schedule.figures.values()].map(knownOf),
    ...[...states].flatMap((earlier) => supersededIn(earlier, schedule)),
  ]);
}
