import { type CalendarMonth, parseMonth } from "../../core/date.ts";
import { tryFigure } from "../../core/figure.ts";
import { type Place, refuse } from "../../core/finding.ts";
import { type Formula, parseFormula } from "../../core/formula.ts";
import { compareText } from "../../core/numbering.ts";
import { type Shape, scalar } from "../../files/yaml/shape.ts";

/** A setting of the workpapers. It has one step, or one for each month in which it changes, the earliest first. */
export interface Term {
  steps: { from?: CalendarMonth; formula: Formula }[];
  place: Place;
  /** An opening balance that is the last filing's closing. It has no steps. */
  carried?: boolean;
}

export const CARRIED = "carried";

/** A name needs no `=` before it here, since most settings are nothing but a name. */
export const figureOrName: Shape<Formula> = scalar("a figure, a name or a formula", (typed, place, links) => {
  const named = !typed.startsWith("=") && !tryFigure(typed) && /^[\p{L}_]|!/u.test(typed);
  return parseFormula(named ? `=${typed}` : typed, place, links);
});

export const term: Shape<Term> = {
  schema: { anyOf: [figureOrName.schema, { type: "object", additionalProperties: figureOrName.schema }] },
  read(node, findings) {
    if (node.kind !== "map") return { steps: [{ formula: figureOrName.read(node, findings) }], place: node.place };
    const steps = new Map<CalendarMonth, Formula>();
    for (const [typed, { key, value }] of node.entries) {
      const from = parseMonth(typed, key);
      if (steps.has(from)) refuse("duplicate", key, `${typed} is there twice`, "Keep one line for each month.");
      steps.set(from, figureOrName.read(value, findings));
    }
    const inOrder = [...steps].sort(([a], [b]) => compareText(a, b));
    return { steps: inOrder.map(([from, formula]) => ({ from, formula })), place: node.place };
  },
};

/** An account that earns no interest says so, since a line that was forgotten would give a rate too low. */
export const interestTerm: Shape<Term | "none"> = {
  schema: term.schema,
  read: (node, findings) =>
    node.kind === "text" && /^none$/i.test(node.text.trim()) ? "none" : term.read(node, findings),
};

export const openingTerm: Shape<Term> = {
  schema: term.schema,
  read: (node, findings) =>
    node.kind === "text" && node.text.trim().toLowerCase() === CARRIED
      ? { steps: [], place: node.place, carried: true }
      : term.read(node, findings),
};
