import { Exact, round } from "./exact.ts";
import { type Place, refuse } from "./finding.ts";
import { LIMITS } from "./limits.ts";
import { excerpt } from "./wording.ts";

export type Unit = "dollars" | "cents" | "percent" | "number";

/** How a figure was typed, so that what is computed from it prints alike. */
export interface Notation {
  /** `$.94761` */
  bare?: boolean;
  /** `10000`, where `10,000` is the default. */
  ungrouped?: boolean;
  negative?: "-$1" | "$-1" | "($1)" | "$(1)";
}

export interface Figure {
  /** Dollars for money and a fraction for a percent, whatever the unit: 9.221¢ is 0.09221 and 2% is 0.02. */
  value: Exact;
  unit: Unit;
  /** Printed places, in the figure's own unit. A product or quotient has none until it is rounded. */
  places: number | undefined;
  notation: Notation;
}

/** A result that has no places yet. */
export function unrounded(value: Exact, unit: Unit): Figure {
  return { value, unit, places: undefined, notation: {} };
}

export function dollars(value: Exact, places = 2): Figure {
  return roundFigure(unrounded(value, "dollars"), places);
}

/** From a fraction: 0.017 is 1.70%. */
export function percent(value: Exact, places = 2): Figure {
  return roundFigure(unrounded(value, "percent"), places);
}

export function quantity(value: Exact, places: number = value.decimalPlaces()): Figure {
  return roundFigure(unrounded(value, "number"), places);
}

export function isMoney(figure: Pick<Figure, "unit">): boolean {
  return figure.unit === "dollars" || figure.unit === "cents";
}

/** Cents and percents print the point two places to the right of the value. */
export function shiftOf(unit: Unit): 0 | 2 {
  return unit === "cents" || unit === "percent" ? 2 : 0;
}

export function roundFigure(figure: Figure, places: number): Figure {
  return { ...figure, value: round(figure.value, places + shiftOf(figure.unit)), places: Math.max(places, 0) };
}

/** The same value in another unit, with no digit gained or lost. */
export function inUnit(figure: Figure, unit: Unit): Figure {
  if (figure.places === undefined) return { ...figure, unit };
  return { ...figure, unit, places: Math.max(figure.places + shiftOf(figure.unit) - shiftOf(unit), 0) };
}

const SHAPE = /^(\(|[-+])?(\$)?(\(|-)?([\d,]*)(?:\.(\d+))?(\))?(¢|%)?(\))?$/;

/** Reads a figure as it prints. Gives nothing for text that is not plainly one figure. */
export function tryFigure(typed: string): Figure | undefined {
  if (typed.length > LIMITS.figureDigits * 3) return undefined;
  const text = typed
    .replace(/[−–‐‑‒]/g, "-")
    .replace(/\s*cents?(?=\)?\s*$)/i, "¢")
    .replace(/(?<![\d,.\s])\s+|\s+(?![\d,.\s])/g, "")
    .trim();
  const match = SHAPE.exec(text);
  if (!match) return undefined;
  const [, outer, dollar, inner, whole = "", fraction = "", closeEarly, suffix, closeLate] = match;
  const digits = whole.replace(/,/g, "");
  const opened = outer === "(" || inner === "(";
  const wellFormed =
    (digits !== "" || fraction !== "") &&
    (whole === digits || /^[1-9]\d{0,2}(,\d{3})+$/.test(whole)) &&
    !(outer && inner) &&
    !(dollar && suffix) &&
    !(closeEarly && closeLate) &&
    opened === Boolean(closeEarly ?? closeLate) &&
    digits.length + fraction.length <= LIMITS.figureDigits;
  if (!wellFormed) return undefined;

  const unit: Unit = dollar ? "dollars" : suffix === "¢" ? "cents" : suffix === "%" ? "percent" : "number";
  const negative = outer === "(" ? "($1)" : inner === "(" ? "$(1)" : outer === "-" ? "-$1" : inner ? "$-1" : undefined;
  const size = new Exact(`${digits || "0"}.${fraction || "0"}e-${shiftOf(unit)}`);
  const notation: Notation = {};
  if (digits === "") notation.bare = true;
  if (digits.length > 3 && whole === digits) notation.ungrouped = true;
  if (negative) notation.negative = negative;
  return { value: negative && !size.isZero() ? size.neg() : size, unit, places: fraction.length, notation };
}

export function parseFigure(typed: string, place: Place): Figure {
  return tryFigure(typed) ?? refuse("bad-figure", place, `"${excerpt(typed)}" is not a figure`, figureHint(typed));
}

function figureHint(typed: string): string {
  if (typed.trim() === "") return "Type the figure. A blank is never taken for zero.";
  if (typed.replace(/\D/g, "").length > LIMITS.figureDigits)
    return `A figure has at most ${LIMITS.figureDigits} digits.`;
  if (/\d,(\d{1,2}|\d{4,})(?!\d)|\b0,\d|\.\d+,/.test(typed)) {
    return "A comma only separates thousands. Use a point for decimals, as in $1,234.50.";
  }
  if (/^\$? *[-−–—]+$/.test(typed.trim()))
    return "A dash could mean zero, or that a figure is missing. Type 0 for zero.";
  if (/\d *(-|CR|DR)$/i.test(typed.trim())) return "Put the sign first, as in -$12.50, or write ($12.50).";
  if (/\d +\d{3}/.test(typed)) return "Write thousands with a comma, as in 10,000, or with nothing between.";
  if (/\de[-+]?\d/i.test(typed)) return "Write the digits out. Scientific notation may have lost some.";
  if (/^[a-z']|[!*/+]/i.test(typed)) return "A formula starts with =, as in =commodity + demand.";
  return "Type it as it prints: $0.41250, 9.221¢, 2.2825%, 10,000 or ($0.01200).";
}

/** The places shown of a figure that was never rounded. Only messages and traces print such a figure. */
const UNROUNDED_PLACES = 10;

export function formatFigure(figure: Figure): string {
  const { unit, notation } = figure;
  const size = shiftOf(unit) ? figure.value.abs().times(100) : figure.value.abs();
  const fixed = size.toFixed(figure.places ?? Math.min(size.decimalPlaces(), UNROUNDED_PLACES));
  let [whole = "", fraction] = fixed.split(".");
  if (notation.bare && whole === "0" && fraction) whole = "";
  if (!notation.ungrouped && whole.length > 3) whole = whole.replace(/\B(?=(\d{3})+$)/g, ",");
  const sign = unit === "dollars" ? "$" : "";
  const digits = `${whole}${fraction ? `.${fraction}` : ""}${unit === "cents" ? "¢" : unit === "percent" ? "%" : ""}`;
  if (!figure.value.isNegative() || !/[1-9]/.test(fixed)) return sign + digits;
  if (notation.negative === "($1)") return `(${sign}${digits})`;
  if (notation.negative === "$(1)") return `${sign}(${digits})`;
  return notation.negative === "$-1" ? `${sign}-${digits}` : `-${sign}${digits}`;
}

/** For programs: dollars or a fraction, with all its places and no unit or separators. */
export function decimalOf(figure: Figure): string {
  return figure.places === undefined
    ? figure.value.toFixed()
    : figure.value.toFixed(figure.places + shiftOf(figure.unit));
}
