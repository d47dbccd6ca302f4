import { figureNamed, scheduleIn } from "../../book/resolve.ts";
import type { Tariff } from "../../book/tariff.ts";
import type { Target } from "../../book/workpapers/plan.ts";
import { type Figure, formatFigure, inUnit, isMoney, roundFigure, shiftOf } from "../../core/figure.ts";
import { attempt, type Finding, type Place, refuse, refuseOnErrors } from "../../core/finding.ts";
import { fullName } from "../../core/formula.ts";
import { type FormulaNames, formulaNames } from "./formulas.ts";
import { type Quantity, rounded } from "./quantity.ts";
import { type Names, type TypedFigures, tariffNames, traced } from "./traced.ts";
import type { Work } from "./work.ts";

/** A figure of the tariff that the workpapers set, with what the filing has for it now. */
export interface TargetFigure extends Target {
  /** Its full name. */
  key: string;
  filed: Figure;
  filedAt: Place;
}

export function slotsOf(tariff: Tariff, targets: readonly Target[]): Map<string, TargetFigure> {
  const slots = new Map<string, TargetFigure>();
  const faults: Finding[] = [];
  for (const target of targets) {
    attempt(faults, () => {
      const schedule = scheduleIn(tariff.schedules, target.schedule, target.place);
      const { figure, formula } = figureNamed(schedule, target.name, target.place);
      const key = fullName(schedule.number, target.name);
      if (slots.has(key)) refuse("duplicate", target.place, `${key} is set twice`, "Keep one line.");
      if (formula.expression.kind !== "figure") {
        const hint = "Set a figure that its formula reads, or type a figure in place of the formula.";
        refuse("bad-value", target.place, `${key} is worked out in the tariff, as ${formula.text.slice(1)}`, hint);
      }
      slots.set(key, { ...target, schedule: schedule.number, key, filed: figure, filedAt: formula.place });
    });
  }
  refuseOnErrors(faults);
  return slots;
}

/** A result in the unit and notation of the figure that it replaces, and with no fewer places. */
function inFormOf({ filed, key, formula }: TargetFigure, result: Quantity, decimals: number): Quantity {
  const { figure: found } = result;
  if (filed.unit !== found.unit && !(isMoney(filed) && isMoney(found))) {
    const message = `${key} is ${formatFigure(filed)}, and this comes to ${formatFigure(found)}, in another unit`;
    refuse(
      "mixed-units",
      formula.place,
      message,
      "Check both names, and give the figure in the tariff its $, ¢ or % sign.",
    );
  }
  const settled = found.places === undefined ? rounded(result, decimals) : result;
  const figure = inUnit(settled.figure, filed.unit);
  const places = Math.max(figure.places ?? decimals - shiftOf(filed.unit), filed.places ?? 0);
  return {
    figure: { ...roundFigure(figure, places), notation: filed.notation },
    operator: "same",
    operands: [settled],
    label: key,
    place: formula.place,
  };
}

/** The formulas and the proposed tariff, with each figure that the workpapers set traced to these results. */
export function proposedNames(
  work: Work,
  slots: ReadonlyMap<string, TargetFigure>,
  typed: TypedFigures,
  results: ReadonlyMap<string, Quantity>,
): FormulaNames {
  const { tariff } = work;
  const path: string[] = [];
  const inFormulas = formulaNames(work, typed, results, {
    present: tariff.before && work.terms.namesIn(tariff.before),
    quantity: (reference, place) => names.quantity(reference, place),
  });
  const names: Names = tariffNames(tariff, typed, (key) => {
    const slot = slots.get(key);
    if (!slot) return undefined;
    if (path.includes(key))
      refuse(
        "cycle",
        slot.formula.place,
        `These figures depend on one another: ${[...path, key].join(" → ")}`,
        `For the figure before this filing, write present(${key}).`,
      );
    path.push(key);
    try {
      return inFormOf(slot, traced(slot.formula.expression, inFormulas, slot.formula.place), work.decimals);
    } finally {
      path.pop();
    }
  });
  return inFormulas;
}
