import { endedAmount } from "../book/dated-formula.ts";
import { scheduleIn } from "../book/resolve.ts";
import { faultsUnder, scopeOf, type Tariff } from "../book/tariff.ts";
import { percentChange, subtract } from "../core/arithmetic.ts";
import type { CalendarDate } from "../core/date.ts";
import { evaluate, type FormulaFunction, labelOf, type Scope, wrongArguments } from "../core/evaluate.ts";
import { type Figure, unrounded } from "../core/figure.ts";
import { type Place, refuse, refuseOnErrors } from "../core/finding.ts";
import type { Expression } from "../core/formula.ts";
import { suggest } from "../core/wording.ts";
import { presentRates, type RatesOn, ratesUnder } from "./billing/present.ts";
import { typicalBill, typicalService } from "./billing/typical.ts";
import { changeIn, type Impact, impactOf, type ScheduleImpact, type Shift } from "./impact.ts";

function changeInDollars(shift: Shift): Figure {
  return unrounded(changeIn(shift), "dollars");
}

/** What `expect` and a letter's formulas can see: the tariff's figures, its bills, and what the filing does to them. */
export function filingScope(tariff: Tariff): Scope {
  return scopeAt(tariff, tariff);
}

/** Inside `present`, `tariff` is the one before, and `asOf` the eve of the filing. The typical customer stays that of `filed`. */
function scopeAt(tariff: Tariff, filed: Tariff, asOf?: CalendarDate): Scope {
  const earlier =
    (rates: (tariff: Tariff) => RatesOn): FormulaFunction =>
    ([only, extra], _, place) => {
      if (!only || extra || !tariff.before) return wrongArguments("present(101!gas)", place);
      const { tariff: then, day } = rates(tariff);
      return evaluate(only, scopeAt(then, filed, day), place);
    };
  const figure: Scope["figure"] = (reference, place) => {
    const typed = scopeOf(tariff).figure(reference, place);
    const owner = scheduleIn(tariff.schedules, reference.schedule ?? "", place);
    return (asOf && endedAmount(owner, reference.name, typed, { ...filed.dating, day: asOf })) || typed;
  };

  const impact = (place: Place): Impact => {
    const found = impactOf(tariff);
    refuseOnErrors(found.findings);
    if (found.schedules.length > 0) return found;
    // They may be there, and be unreadable or wait on a figure whose fault is already told.
    refuseOnErrors(faultsUnder(tariff));
    return refuse("bad-determinants", place, "This needs the filing's determinants", [
      { step: "add-determinants" },
      ".",
    ]);
  };
  const rowOf = (argument: Expression | undefined, place: Place): ScheduleImpact => {
    const number = labelOf(argument) ?? wrongArguments("part_change(101, commodity)", place);
    const { schedules } = impact(place);
    const hint = suggest(
      number,
      schedules.map(({ key }) => key),
    );
    return (
      schedules.find(({ key }) => key === number) ??
      refuse("unknown-schedule", place, `The determinants have no Schedule ${number}`, hint)
    );
  };
  const revenueIn = ([only, extra]: readonly Expression[], place: Place): Shift =>
    extra ? wrongArguments("revenue_change(101)", place) : (only ? rowOf(only, place) : impact(place)).revenue;

  const functions = new Map<string, FormulaFunction>([
    [
      "bill",
      ([schedule, usage, extra], scope, place) => {
        const number = labelOf(schedule);
        const used = usage && evaluate(usage, scope, place);
        if (number === undefined || used?.unit !== "number" || used.value.isNegative() || extra)
          return wrongArguments("bill(101, 64)", place);
        const served = scheduleIn(tariff.schedules, number, place);
        const typical = typicalService(filed, served, used.value);
        return typicalBill(tariff, served, { ...typical, asOf: asOf ?? typical.asOf, place: typical.place ?? place });
      },
    ],
    ["present", earlier(presentRates)],
    [
      "change",
      (args, scope, place) =>
        args[0] && !args[1]
          ? subtract(evaluate(args[0], scope, place), earlier(ratesUnder)(args, scope, place), place)
          : wrongArguments("change(101!gas)", place),
    ],
    ["revenue_change", (args, _, place) => changeInDollars(revenueIn(args, place))],
    [
      "percent_change",
      (args, _, place) => {
        const { present: from, proposed } = revenueIn(args, place);
        return (
          percentChange(from, proposed) ??
          refuse("bad-formula", place, "There is no present revenue to take a percent of", "Use revenue_change.")
        );
      },
    ],
    [
      "part_change",
      ([schedule, part, extra], _, place) => {
        const { parts, rate } = rowOf(schedule, place);
        const name = part && !extra ? labelOf(part) : undefined;
        if (part && name === undefined) wrongArguments("part_change(101, commodity)", place);
        const shift = name === undefined ? rate : parts.get(name);
        if (shift) return changeInDollars(shift);
        const hint = suggest(name ?? "", parts.keys());
        return refuse("unknown-name", place, `This schedule's rate has no part "${name}"`, hint);
      },
    ],
  ]);
  return { figure, functions };
}
