import type { Tariff } from "../../book/tariff.ts";
import { formatFigure } from "../../core/figure.ts";
import { fullName, referencesIn } from "../../core/formula.ts";
import type { Printed } from "./reading.ts";

/** A typed figure, and the formula that would print the same. */
export interface Follower {
  printed: Printed;
  formula: string;
  reads: Printed[];
}

/** Figures that the book types one by one, though they seem to follow from others. */
export interface Tie {
  kind: "same" | "sum" | "product";
  /** The same for as long as the book has these names. */
  key: string;
  likely: boolean;
  text: string;
  followers: Follower[];
}

/** The formulas of a tariff, with those proposed so far. */
export interface Web {
  /** Whether a figure has a formula, or has been offered one. */
  isDerived(printed: Printed): boolean;
  /** The full names that its formula reads, or would. */
  readsOf(full: string): readonly string[];
  /** Takes a follower unless it has a formula already, or would come to depend on itself. */
  take(follower: Follower): boolean;
}

export function webOf(tariff: Tariff): Web {
  const reads = new Map<string, string[]>();
  for (const { number, figures } of tariff.schedules.values()) {
    for (const [name, { formula }] of figures) {
      const names = referencesIn(formula.expression).map((each) => fullName(each.schedule ?? number, each.name));
      if (formula.expression.kind !== "figure") reads.set(fullName(number, name), names);
    }
  }
  return {
    isDerived: ({ full }) => reads.has(full),
    readsOf: (full) => reads.get(full) ?? [],
    take({ printed: { full }, reads: sources }) {
      const reached = new Set(sources.map((each) => each.full));
      for (const name of reached) for (const next of reads.get(name) ?? []) reached.add(next);
      if (reads.has(full) || reached.has(full)) return false;
      reads.set(
        full,
        sources.map((each) => each.full),
      );
      return true;
    },
  };
}

/** A figure's name as a formula beside `reader` writes it. */
export function nameFrom(reader: Printed, { schedule, named, full }: Printed): string {
  return schedule === reader.schedule ? named.name : full;
}

export function described({ label, figure, sheet }: Printed): string {
  return `${label} (${formatFigure(figure)}, Sheet ${sheet})`;
}
