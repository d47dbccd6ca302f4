import type { Tariff } from "../../book/tariff.ts";
import type { TableName } from "../../book/workpapers/layouts.ts";
import type { CustomerClass } from "../../book/workpapers/plan.ts";
import type { Workpapers } from "../../book/workpapers/read.ts";
import type { Table } from "../../book/workpapers/table.ts";
import type { Term } from "../../book/workpapers/term.ts";
import type { CalendarMonth } from "../../core/date.ts";
import { sum } from "../../core/exact.ts";
import { formatFigure, percent } from "../../core/figure.ts";
import { type Finding, type Place, refuse } from "../../core/finding.ts";
import { suggest } from "../../core/wording.ts";
import type { Located } from "../../files/yaml/shape.ts";
import type { Exhibit } from "./exhibit.ts";
import type { Quantity } from "./quantity.ts";
import type { Terms } from "./terms.ts";

/** One run over a filing's workpapers: what each step reads, and what it adds to. */
export interface Work {
  tariff: Tariff;
  papers: Workpapers;
  terms: Terms;
  /** Places of a rate, in dollars. */
  decimals: number;
  /** What a cost is multiplied by to give revenue, where the workpapers have such a factor. */
  factor?: Quantity;
  exhibits: Exhibit[];
  /** By the names that `rates`, the letter and `explain` use. */
  results: Map<string, Quantity>;
  findings: Finding[];
  /** The results of earlier filings that formulas ask for. */
  priors?: ReadonlyMap<string, Quantity>;
}

export function tableOf({ papers }: Work, name: TableName): Table {
  const table = papers.tables.get(name);
  if (!table) throw new Error(`The table ${name.value} has no layout`);
  return table;
}

/** Refuses a section that rests on a key which is not there. */
export function needed<T>(value: T | undefined, key: string, place: Place): T {
  return (
    value ??
    refuse("missing-key", place, `This needs "${key}", which is missing`, [
      `Add ${key} to `,
      { step: "workpapers" },
      ".",
    ])
  );
}

/** The one of these that was named, in any letter case. */
export function chosen<T extends { name: string }>(
  all: readonly T[],
  what: string,
  { value, place }: Located<string>,
): T {
  const wanted = value.toLowerCase();
  const found = all.find(({ name }) => [name, `schedule ${name}`].some((each) => each.toLowerCase() === wanted));
  return (
    found ??
    refuse(
      "unknown-name",
      place,
      `There is no ${what} "${value}"`,
      suggest(
        value,
        all.map(({ name }) => name),
      ),
    )
  );
}

export function interestOf(
  { terms }: Work,
  interest: Term | "none",
  label: string,
): (month: CalendarMonth) => Quantity | undefined {
  return (month) => (interest === "none" ? undefined : terms.inMonth(month, interest, label, "share"));
}

export const COMPONENTS = ["commodity", "demand"] as const;
export type Component = (typeof COMPONENTS)[number];

export function payersOf({ papers }: Work, component: Component): CustomerClass[] {
  return papers.classes.filter((each) => each[component] !== false);
}

export function checkWhole(what: string, weights: readonly Quantity[], place: Place): void {
  const total = sum(weights.map(({ figure }) => figure.value));
  if (total.eq(1)) return;
  const shown = formatFigure(percent(total, Math.max(total.decimalPlaces() - 2, 0)));
  const parts = weights.map(({ figure }) => formatFigure(figure)).join(" + ");
  refuse("bad-weights", place, `${what} add up to ${shown}`, `Correct ${parts || "them"} to make 100%.`);
}
