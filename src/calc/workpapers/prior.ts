import { formulasIn } from "../../book/workpapers/formula-tables.ts";
import { type Call, callsIn } from "../../book/workpapers/formulas.ts";
import type { WorkpaperPlan } from "../../book/workpapers/plan.ts";
import { wrongArguments } from "../../core/evaluate.ts";
import { type Place, refuse } from "../../core/finding.ts";
import { remember } from "../../core/memo.ts";
import { input, type Quantity } from "./quantity.ts";
import { type Names, type TypedFigures, traced } from "./traced.ts";
import type { Work } from "./work.ts";

/** Results of earlier filings by name, each as an input of this one. */
export type Priors = ReadonlyMap<string, Quantity>;

function nameIn({ args: [named] }: Call): string | undefined {
  return named?.kind === "reference" && named.schedule === undefined ? named.name : undefined;
}

/** The results that `prior` is asked for, each with the first formula that asks. */
export function priorsWanted(plan: WorkpaperPlan): Map<string, Place> {
  const wanted = new Map<string, Place>();
  for (const { expression, place } of formulasIn(plan)) {
    for (const call of callsIn(expression)) {
      const name = call.name === "prior" && nameIn(call);
      if (name) remember(wanted, name, () => place);
    }
  }
  return wanted;
}

interface Scope {
  typed: TypedFigures;
  names: Names;
  /** Whether this filing has a result of that name. */
  isKnown(name: string): boolean;
}

/** `prior(name, first)`. The second argument serves only where no earlier filing has the result. */
export function priorResult(work: Work, call: Call, { typed, names, isKnown }: Scope, place: Place): Quantity {
  const [name, [, first, extra]] = [nameIn(call), call.args];
  if (!name || extra)
    return wrongArguments("prior(adjustment), or for a figure of the tariff present(150!rate)", place);
  const found = work.priors?.get(name);
  if (found) return found;
  // A misspelt name must not fall back on the first figure.
  if (!isKnown(name)) names.quantity({ name }, place);
  if (!first) {
    const hint = `Give the figure to start from, as in prior(${name}, $0.0000). A draft does not count until it is filed.`;
    return refuse("no-workpapers", place, `No earlier filing has a result "${name}"`, hint);
  }
  const start = traced(first, names, place);
  if (first.kind !== "figure" && (first.kind !== "negation" || first.operand.kind !== "figure")) return start;
  const key = `prior ${name} ${place.line} ${start.figure.value}`;
  return remember(typed, key, () => input({ ...start.figure, notation: {} }, `${name} before the first filing`, place));
}
