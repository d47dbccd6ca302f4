import type { Tariff } from "../book/tariff.ts";
import { formatDate } from "../core/date.ts";
import { formatFigure } from "../core/figure.ts";
import { attempt, startOf } from "../core/finding.ts";
import { fullName, parseExpression, type Reference, referencesIn } from "../core/formula.ts";
import { typedIn } from "./rate-grid.ts";

/** A figure or date of the tariff that rests on no other. */
export interface TypedFigure {
  schedule: string;
  name: string;
  /** As it was typed. It may be a link to a workbook. */
  typed: string;
  present?: string;
  proposed: string;
}

function printedIn(tariff: Tariff | undefined, number: string, name: string): string | undefined {
  const schedule = tariff?.schedules.get(number);
  const [figure, date] = [schedule?.figures.get(name)?.figure, schedule?.dates.get(name)?.value];
  return figure ? formatFigure(figure) : date && formatDate(date);
}

/** The figures to change if this one is to change: itself, or those that its formula comes down to. */
export function typedBehind(tariff: Tariff, formula: string): TypedFigure[] {
  const seen = new Set<string>();
  const follow = ({ schedule: number = "", name }: Reference): TypedFigure[] => {
    const [schedule, proposed] = [tariff.schedules.get(number), printedIn(tariff, number, name)];
    if (!schedule || !proposed || seen.has(fullName(number, name))) return [];
    seen.add(fullName(number, name));
    const expression = schedule.figures.get(name)?.formula.expression;
    const references = expression ? referencesIn(expression) : [];
    if (references.length > 0)
      return references.flatMap((each) => follow({ ...each, schedule: each.schedule ?? number }));
    const typed = typedIn(schedule, name);
    return typed ? [{ schedule: number, name, typed, present: printedIn(tariff.before, number, name), proposed }] : [];
  };
  const expression = /^present\(/.test(formula) ? undefined : attempt([], () => parseExpression(formula, startOf("")));
  return expression ? referencesIn(expression).flatMap(follow) : [];
}
