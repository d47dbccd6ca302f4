import type { CalendarDate } from "../core/date.ts";
import { error, type Finding } from "../core/finding.ts";
import { suggest } from "../core/wording.ts";
import { nodeAt } from "../files/yaml/node.ts";
import type { Schedule } from "./resolved-schedule.ts";

/**
 * A schedule's dates, where one that `follows` some figures is the effective date of the last filing that changed one
 * of them. A date that a filing types itself stands.
 */
export function followingDates(
  schedule: Schedule,
  before: Schedule | undefined,
  effective: CalendarDate,
  findings: Finding[],
): Schedule["dates"] {
  const { follows, places, place } = schedule.terms;
  if (!follows) return schedule.dates;
  const dates = new Map(schedule.dates);
  const unknown = (kind: string, name: string, known: Iterable<string>): void => {
    const message = `${schedule.name} has no ${kind} "${name}", which stands under follows`;
    if (!schedule.broken.has(name))
      findings.push(error("unknown-name", places.follows ?? place, message, suggest(name, known)));
  };
  const changed = (name: string): boolean => {
    const [was, is] = [before, schedule].map((each) => each?.figures.get(name)?.figure.value);
    return was !== undefined && is !== undefined && !was.eq(is);
  };
  for (const [name, figures] of follows) {
    const [typed, last] = [dates.get(name), before?.dates.get(name)];
    if (!typed) unknown("date", name, dates.keys());
    for (const figure of figures) if (!schedule.figures.has(figure)) unknown("figure", figure, schedule.figures.keys());
    if (!typed || !last || nodeAt(schedule.source, "values", name) !== nodeAt(before?.source, "values", name)) continue;
    dates.set(name, figures.some(changed) ? { ...typed, value: effective } : last);
  }
  return dates;
}
