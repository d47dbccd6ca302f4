import { Exact } from "../core/exact.ts";
import { formatFigure, isMoney } from "../core/figure.ts";
import { type Finding, type Place, warning } from "../core/finding.ts";
import type { Known, Lookup } from "../filing/known-figures.ts";
import type { Quote, Typed } from "../filing/quotes.ts";

/** Without the zeros at either end: $0.05000 has one. Few digits meet by chance. */
export function significantDigits({ figure }: Typed): number {
  return figure.value.isZero() ? 0 : figure.value.precision();
}

const OTHER_MEASURE = /^\)? ?(?:per |an? |\/ ?)(dekatherm|decatherm|dth|mmbtu|mcf|ccf|therm)/i;

/** A price per dekatherm has the digits of the price per therm, and is no slip. */
export function inOtherMeasure({ after }: Quote, unit: string): boolean {
  const measure = OTHER_MEASURE.exec(after)?.[1]?.replace(/de[ck]atherm|mmbtu/i, "dth");
  return measure !== undefined && measure.toLowerCase() !== unit.toLowerCase();
}

type Slip = [how: string, meant: Typed];

/** What the typist may have meant. Each kind of slip needs enough digits that it is unlikely to match by chance. */
function slipsOf(typed: Typed, { after }: Quote): Slip[] {
  const { figure, places } = typed;
  const count = significantDigits(typed);
  const digits = [...figure.value.abs().times(`1e${places}`).toFixed(0)];
  const spelt = (changed: string[]): Typed => ({
    figure: { ...figure, value: new Exact(`${changed.join("")}e${-places}`) },
    places,
  });
  const shifted = (power: number): Typed => ({
    figure: { ...figure, value: figure.value.times(`1e${power}`) },
    places: places - power,
  });
  const slips: Slip[] = [];
  if (count >= 2 && figure.unit === "cents") slips.push(["cents for dollars", shifted(2)]);
  if (figure.unit === "dollars" && (count >= 3 || (count === 2 && OTHER_MEASURE.test(after))))
    slips.push(["dollars for cents", shifted(-2)]);
  if (count < 3) return slips;
  for (const power of isMoney(figure) ? [1, -1, 2, -2, 3, -3] : [1, -1, 2, -2])
    slips.push(["the decimal point has slipped", shifted(power)]);
  digits.forEach((digit, at) => {
    const next = digits[at + 1];
    if (next !== undefined) slips.push(["two digits are swapped", spelt(digits.toSpliced(at, 2, next, digit))]);
  });
  for (const at of count >= 5 ? digits.keys() : count === 4 ? [digits.length - 1] : [])
    for (const other of "0123456789") slips.push(["one digit differs", spelt(digits.with(at, other))]);
  return slips;
}

function insertHint(name: string): string {
  if (name.includes(" ")) return "Correct it";
  return `Write ${name.includes("(") ? `{{calc "${name}"}}` : `{{${name}}}`} in its place`;
}

/** Of a typed figure that just misses a known one, and how. */
export function nearMissFinding(quote: Quote, typed: Typed, place: Place, lookup: Lookup): Finding | undefined {
  for (const [how, meant] of slipsOf(typed, quote)) {
    const [known] = lookup(meant);
    if (!known) continue;
    const message = `${quote.text} is typed, but ${known.name} is ${formatFigure(known.figure)}: ${how}`;
    const hint = `${insertHint(known.name)}, if that is the figure meant.`;
    return { ...warning("near-miss", place, message, hint), related: known.place };
  }
  return undefined;
}

export function staleFinding({ text }: Quote, { now }: Known, place: Place, where: string): Finding | undefined {
  if (!now) return undefined;
  const message = `${where} says ${text}, which is superseded: ${now.name} is now ${formatFigure(now.figure)}`;
  const hint = `${insertHint(now.name)}. If the old figure is meant, call it the present or the previous one.`;
  return { ...warning("stale-figure", place, message, hint), related: now.place };
}
