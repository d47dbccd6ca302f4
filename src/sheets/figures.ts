import type { NamedFigure } from "../book/charge.ts";
import { endedAmount } from "../book/dated-formula.ts";
import { hasEnded } from "../book/in-force.ts";
import { figureNamed, scheduleIn } from "../book/resolve.ts";
import type { Schedule } from "../book/resolved-schedule.ts";
import type { Tariff } from "../book/tariff.ts";
import { isMoney } from "../core/figure.ts";
import type { Place } from "../core/finding.ts";
import { fullName } from "../core/formula.ts";
import { titleOf } from "../core/wording.ts";
import { type DateValue, dateValue, type FigureValue, figureValue } from "../document/template/values.ts";

/** A tariff's figure on its way to a page. */
export function namedValue({ schedule, name, figure, role, formula }: NamedFigure, levy = false): FigureValue {
  const kind = role === "rate" ? "rate" : levy || isMoney(figure) ? "money" : "quantity";
  return figureValue(figure, fullName(schedule, name), { kind, source: formula.place });
}

const LEVY = /\b(charge|surcharge|fee|tax(es)?|differential|rider|assessment)s?\b/i;
const NO_LEVY = /\b(discount|credit|refund|reduc|income|share|threshold|toleran|imbalance|volume|factor)/i;

/** An imported sheet need have no charges, so only its label tells that customers pay a percent, and that it takes I or R. */
function isLevy({ terms, sheets }: Schedule, { name, figure }: NamedFigure): boolean {
  const label = figure.unit === "percent" ? (terms.labels?.get(name)?.value ?? titleOf(name)) : "";
  return LEVY.test(label) && !NO_LEVY.test(label) && [...sheets.values()].some(({ form }) => form);
}

/** The schedule of `150!total` or `'G-1'!rate`, if it names one, and the name in it. */
export function splitName(name: string): [schedule: string | undefined, name: string] {
  const at = name.lastIndexOf("!");
  return at < 0 ? [undefined, name] : [name.slice(0, at).replace(/^'|'$/g, ""), name.slice(at + 1)];
}

/** A figure or date as a template names it. `home` is the schedule whose text it stands in. */
export function valueNamed(tariff: Tariff, typed: string, place: Place, home?: Schedule): FigureValue | DateValue {
  const [number, name] = splitName(typed);
  const schedule = number === undefined && home ? home : scheduleIn(tariff.schedules, number ?? "", place);
  const date = schedule.dates.get(name);
  if (date) return dateValue(date.value, fullName(schedule.number, name), date.place);
  const { expires, places } = schedule.terms;
  if (name === "expires" && expires && !schedule.figures.has(name))
    return dateValue(expires, fullName(schedule.number, name), places.expires);
  const named = figureNamed(schedule, name, place);
  const elsewhere = home && home.number !== schedule.number && !hasEnded(home, "", tariff.dating.day);
  const zero = elsewhere && endedAmount(schedule, name, named.figure, tariff.dating);
  return namedValue(zero ? { ...named, figure: zero } : named, isLevy(schedule, named));
}
