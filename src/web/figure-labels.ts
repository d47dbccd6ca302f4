import type { Tariff } from "../book/tariff.ts";
import { figureRows } from "../calc/rate-changes.ts";
import type { Explanation } from "../calc/workpapers/explain.ts";
import { fullName } from "../core/formula.ts";
import { memoize, remember } from "../core/memo.ts";
import { titleOf } from "../core/wording.ts";
import { splitName } from "../sheets/figures.ts";

const known = memoize((_: Tariff) => new Map<string, Map<string, string>>());

/** The label of each figure and date of a schedule, by its full name. */
export function labelsIn(tariff: Tariff, number: string): Map<string, string> {
  return remember(known(tariff), number, () => {
    const schedule = tariff.schedules.get(number);
    const dates = [...(schedule?.dates.keys() ?? [])].map((name) => ({
      name,
      label: schedule?.terms.labels?.get(name)?.value ?? titleOf(name.replace(".", ": ")),
    }));
    const rows = [...figureRows(tariff.before, tariff, number), ...dates];
    return new Map(rows.map(({ name, label }) => [fullName(number, name), label]));
  });
}

/** `schedule.101.typical_use` becomes `Schedule 101, typical use`. */
export function factLabel(path: readonly string[]): string {
  return path
    .join(", ")
    .replace(/^schedule, /, "schedule ")
    .replaceAll("_", " ")
    .replace(/^./, (first) => first.toUpperCase());
}

const REFERENCE = /(?:'[^']+'|[\p{L}\d_.]+)![\p{L}\d_.]+/gu;

/** What to call the figure behind a word, which may be a formula. */
export function labelOf(tariff: Tariff, name: string): string {
  if (!name.includes("!")) return /[(]/.test(name) ? name.replaceAll("_", " ") : factLabel(name.split("."));
  return name
    .replace(/^round\((.*), ?-?\d+\)$/, "$1")
    .replace(/^(present|change)\(([^()]*)\)$/, (_, way, inner) => `${inner} (${way})`)
    .replace(REFERENCE, (reference) => {
      const [number = "", own] = splitName(reference);
      const owner = tariff.schedules.get(number)?.name ?? `Schedule ${number}`;
      return `${owner}, ${labelsIn(tariff, number).get(reference) ?? titleOf(own)}`;
    });
}

/** An explanation that calls the tariff's figures by their labels. */
export function labelled(tariff: Tariff, step: Explanation): Explanation {
  const label = step.label.includes("!") ? labelOf(tariff, step.label) : step.label;
  return { ...step, label, from: step.from.map((each) => labelled(tariff, each)) };
}
