import { lineageOf, type Tariff } from "../../book/tariff.ts";
import type { Workpapers } from "../../book/workpapers/read.ts";
import type { Term } from "../../book/workpapers/term.ts";
import {
  addDays,
  addMonths,
  type CalendarDate,
  type CalendarMonth,
  daysBetween,
  daysIn,
  formatMonth,
} from "../../core/date.ts";
import { ZERO } from "../../core/exact.ts";
import { dollars, formatFigure, inUnit, isMoney, type Unit } from "../../core/figure.ts";
import { type Place, Refusal, refuse } from "../../core/finding.ts";
import { type Formula, type Reference, referencesIn } from "../../core/formula.ts";
import { once, remember } from "../../core/memo.ts";
import { isUnbilled } from "./collected.ts";
import { constant, input, over, type Quantity, restated, sumOf, times, withLabel } from "./quantity.ts";
import { type Names, type Substitute, type TypedFigures, tariffNames, traced } from "./traced.ts";

export type TermKind = "money" | "share" | "number";

/** Reads the settings of the workpapers, each from the tariff that it concerns. */
export interface Terms {
  /** For the year ahead: from the tariff as the filing proposes it. */
  proposed(term: Term, label: string, kind: TermKind): Quantity;
  /** From the tariff that the filing replaces. */
  present(term: Term, label: string, kind: TermKind): Quantity;
  inMonth(month: CalendarMonth, term: Term, label: string, kind: TermKind): Quantity;
  /** A rate as it was billed in a month. A charge counts as zero on the days when it was not in force. */
  billedIn(month: CalendarMonth, term: Term, label: string): Quantity;
  /** The same on the eve of the filing. */
  billedBefore(term: Term, label: string): Quantity;
  namesIn(tariff: Tariff): Names;
}

const UNITS: Record<TermKind, Unit> = { money: "dollars", share: "percent", number: "number" };

const NO_RATE = constant(dollars(ZERO, 5));

function checked(found: Quantity, label: string, kind: TermKind, place: Place): void {
  const { figure } = found;
  const shown = `${label} is ${formatFigure(figure)}`;
  if (kind === "money" && figure.unit === "percent")
    refuse("mixed-units", place, shown, "Give it in dollars or cents.");
  if (kind === "number" && (figure.unit !== "number" || figure.value.isNegative()))
    refuse("mixed-units", place, shown, "Give a plain number, zero or more.");
  if (kind !== "share" || figure.value.isZero()) return;
  if (isMoney(figure) || (figure.unit === "number" && !found.operator))
    refuse("mixed-units", place, shown, "Give it as a percent, with its % sign.");
  if (figure.value.isNegative() || figure.value.gt(1)) refuse("bad-value", place, shown, "Give 0% to 100%.");
}

function stepOf({ steps, place }: Term, month: CalendarMonth, label: string): Term["steps"][number] {
  const hint = `Add a line for ${month} or an earlier month.`;
  return (
    steps.findLast(({ from }) => from === undefined || from <= month) ??
    refuse("missing-month", place, `${label} has no figure for ${formatMonth(month)}`, hint)
  );
}

export function termsOf(tariff: Tariff, plan: Workpapers, typed: TypedFigures, guard?: Substitute): Terms {
  const lineage = lineageOf(tariff);
  // A filing's own workpapers take its date as it was asked for.
  const effective = ({ filing }: Tariff): CalendarDate =>
    (filing === plan.filing && !plan.afterFiling ? filing.terms.effective : filing?.effective) ?? "";
  const names = new Map<Tariff, Names>();
  const namesIn = (each: Tariff): Names =>
    remember(names, each, () => ({
      ...tariffNames(each, typed, each === tariff ? guard : undefined),
      get present() {
        return each.before && namesIn(each.before);
      },
    }));
  const known = new Map<Formula, Map<Tariff | undefined, Quantity>>();

  function read(term: Term, month: CalendarMonth, at: Tariff | undefined, name: string, kind: TermKind): Quantity {
    const { formula, from } = stepOf(term, month, name);
    const { expression, place } = formula;
    const label = from ? `${name} from ${formatMonth(from)}` : name;
    const source = referencesIn(expression).length > 0 ? at : tariff;
    return remember(
      remember(known, formula, () => new Map()),
      source,
      () => {
        if (!source?.filing) {
          const hint = `Give the earlier figure by month, as in "${month}: 90%", with the name under a later month.`;
          refuse(
            "missing-month",
            place,
            `${label} is read from the tariff, and the book has none for ${formatMonth(month)}`,
            hint,
          );
        }
        const found = inTariff(source, () => traced(expression, namesIn(source), place));
        checked(found, label, kind, place);
        if (expression.kind === "figure")
          return input({ ...inUnit(found.figure, UNITS[kind]), notation: {} }, label, expression.link ?? place);
        const stated = restated(found, UNITS[kind]);
        return expression.kind === "reference" ? stated : withLabel(label, stated, place);
      },
    );
  }

  /** A name may be sound today and unknown in an older tariff, so the message says which was read. */
  function inTariff(source: Tariff, work: () => Quantity): Quantity {
    try {
      return work();
    } catch (thrown) {
      if (!(thrown instanceof Refusal) || source === tariff) throw thrown;
      const suffix = `, in the tariff of Advice No. ${source.filing?.advice}`;
      throw new Refusal(thrown.findings.map((finding) => ({ ...finding, message: finding.message + suffix })));
    }
  }

  function billedOn(day: CalendarDate, term: Term, at: Tariff | undefined, label: string): Quantity {
    const { expression, place } = stepOf(term, day.slice(0, 7), label).formula;
    const lapsed = (to: Reference): boolean => at !== undefined && isUnbilled(lineage, at, to, day);
    if (!at || !referencesIn(expression).some(lapsed)) return read(term, day.slice(0, 7), at, label, "money");
    const billed: Names = { quantity: (to, where) => (lapsed(to) ? NO_RATE : namesIn(at).quantity(to, where)) };
    return inTariff(at, () => restated(traced(expression, billed, place), "dollars"));
  }

  /** The days in a month on which a figure may change: a filing takes effect, or a charge starts or has just ended. */
  const turningDays = once(() => {
    const charges = lineage.flatMap(({ schedules, touched }) =>
      [...touched].flatMap((number) => schedules.get(number)?.charges ?? []),
    );
    const turns = charges.flatMap(({ expires, terms }) => [terms.starts ?? "", expires ? addDays(expires, 1) : ""]);
    return [...new Set([...lineage.map(effective), ...turns])].sort();
  });

  type FigureOn = (day: CalendarDate, at: Tariff | undefined) => Quantity;

  function overDays(month: CalendarMonth, label: string, kind: TermKind, figureOn: FigureOn): Quantity {
    const [first, next] = [`${month}-01`, `${addMonths(month, 1)}-01`];
    const all = [first, ...turningDays().filter((day) => day > first && day < next)];
    const days = { "by days": all, "first day": [first], "last day": all.slice(-1) }[plan.terms.mid_month ?? "by days"];
    const spans = days.map((day, at) => ({
      figure: figureOn(
        day,
        lineage.findLast((each) => effective(each) <= day),
      ),
      days: daysBetween(day, days[at + 1] ?? next),
    }));
    const [lead] = spans;
    if (lead && spans.every(({ figure }) => figure.figure.value.eq(lead.figure.figure.value))) return lead.figure;
    const weighted = sumOf(spans.map(({ figure, days: count }) => times(figure, constant(count))));
    return withLabel(
      `${label} in ${formatMonth(month)}, by days`,
      restated(over(weighted, constant(daysIn(month))), UNITS[kind]),
    );
  }

  return {
    proposed: (term, label, kind) => read(term, plan.start, tariff, label, kind),
    present: (term, label, kind) => read(term, addMonths(plan.start, -1), tariff.before, label, kind),
    inMonth: (month, term, label, kind) =>
      month >= plan.start
        ? read(term, month, tariff, label, kind)
        : overDays(month, label, kind, (_, at) => read(term, month, at, label, kind)),
    billedIn: (month, term, label) => overDays(month, label, "money", (day, at) => billedOn(day, term, at, label)),
    billedBefore: (term, label) => billedOn(addDays(effective(tariff), -1), term, tariff.before, label),
    namesIn,
  };
}
