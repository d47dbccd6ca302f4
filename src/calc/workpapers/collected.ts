import type { Charge } from "../../book/charge.ts";
import { inForce } from "../../book/in-force.ts";
import type { Tariff } from "../../book/tariff.ts";
import type { CalendarDate } from "../../core/date.ts";
import type { Reference } from "../../core/formula.ts";

/** The charges that bill a figure: its own, or for a rider's value the riders of its schedule. */
function chargesWith(tariff: Tariff, { schedule: number = "", name }: Reference): Charge[] {
  const schedule = tariff.schedules.get(number);
  if (!schedule?.figures.has(name)) return [];
  const own = schedule.charges.filter((charge) => name === charge.name || name.startsWith(`${charge.name}.`));
  const readByOthers = [...tariff.schedules.values()].some((other) => other !== schedule && other.reads.has(number));
  const riders = !readByOthers && schedule.charges.every(({ terms }) => terms.applies_to) ? schedule.charges : [];
  return own.length > 0 ? own : riders;
}

/**
 * Whether a figure is the rate of a charge that nobody pays on a day: it is outside its term, or the tariff is without it.
 * A value that other schedules build their rates from goes on being billed, even when its own schedule has run out.
 */
export function isUnbilled(lineage: readonly Tariff[], tariff: Tariff, figure: Reference, day: CalendarDate): boolean {
  if (!tariff.schedules.get(figure.schedule ?? "")?.figures.has(figure.name))
    return lineage.some((other) => chargesWith(other, figure).length > 0);
  const charges = chargesWith(tariff, figure);
  return charges.length > 0 && !charges.some((charge) => inForce(charge, day));
}
