import type { Exact } from "../../core/exact.ts";
import { type Figure, formatFigure, inUnit, isMoney, parseFigure } from "../../core/figure.ts";
import { error, type Finding, type Place, refuse, warning } from "../../core/finding.ts";
import type { Cell } from "../../files/table/grid.ts";

/** A `price` is money per unit. A `share` is a percent. A `figure` is any of them, as typed. */
export type FigureKind = "volume" | "money" | "price" | "share" | "count" | "figure";

/** One figure of a table: money in dollars, a share as a percent, a volume or price still in its column's unit. */
export interface TableFigure {
  figure: Figure;
  /** The figure with the sign that it was typed with. */
  typed: Figure;
  kind: FigureKind;
  place: Place;
  heading: string;
  /** The book's units in one of the column's, where they differ. */
  scale?: Exact;
  /** A volume that was stated by the day, and so is taken for each day of its month. */
  daily?: boolean;
}

/** Excel stores 5% as 0.05, so a plain number is a fraction. Past this it was more likely meant as a percent. */
const LARGEST_FRACTION = "0.25";

export function figureOf({ text, place }: Cell, column: string, kind: FigureKind): [Figure, Figure] {
  // Excel's accounting format shows zero as a dash. For a price or a rate, a dash more likely means that there was none.
  const dash = /^\$?\s*[-–]$/.test(text);
  if (dash && (kind === "price" || kind === "share")) {
    refuse(
      "bad-figure",
      place,
      `Row ${place.line} has a dash for "${column}", which could mean zero or a missing figure`,
      "Type the figure, or 0 if it is zero.",
    );
  }
  const typed = parseFigure(dash ? "0" : text, place);
  const wrong = (hint: string): never =>
    refuse("mixed-units", place, `"${text}" in row ${place.line} does not fit the column "${column}"`, hint);
  const plain = { ...typed, notation: {} };
  if (kind === "figure") return [plain, typed];
  if (kind === "volume" || kind === "count") {
    if (typed.unit !== "number") wrong(`A ${kind} is a plain number.`);
    if (!typed.value.isNegative()) return [plain, typed];
    refuse("bad-volume", place, `Row ${place.line} has ${text} for "${column}"`, `A ${kind} is zero or more.`);
  }
  if (kind === "share") {
    if (isMoney(typed)) wrong("Give a percent, such as 5%.");
    if (typed.unit === "number" && !typed.value.isZero()) {
      const [large, headed] = [typed.value.abs().gt(LARGEST_FRACTION), column.includes("%")];
      if (large && headed) return [{ ...plain, unit: "percent", value: typed.value.div(100) }, typed];
      if (large || headed) wrong(`It could be a percent or a fraction. If it is a percent, type ${text}%.`);
    }
    return [inUnit(plain, "percent"), typed];
  }
  if (typed.unit === "percent") wrong("Give an amount in dollars.");
  return [inUnit(plain, "dollars"), typed];
}

/** A price per therm among prices per Dth is off tenfold. Markets move less than this within one table. */
const STRAY_PRICE = 7;

/** The figures of one column that seem to be in another unit than the rest. */
export function mixedUnitsIn(readings: readonly TableFigure[]): Finding[] {
  const given = readings.filter(({ figure }) => !figure.value.isZero());
  const signed = given.find(({ typed }) => typed.unit === "cents" || typed.unit === "percent");
  const bare = signed ? given.filter(({ typed }) => typed.unit === "number") : [];
  if (signed && bare.length > 0) {
    return bare.map(({ typed, place, heading }) => {
      const message = `${formatFigure(typed)} has no sign, and "${heading}" also holds ${formatFigure(signed.typed)}`;
      return error("mixed-units", place, message, "Give every figure of the column its $, ¢ or % sign.");
    });
  }
  const prices = given.filter(({ kind, figure }) => kind === "price" && figure.value.gt(0));
  const usual = prices.toSorted((a, b) => a.figure.value.comparedTo(b.figure.value))[prices.length >> 1]?.figure;
  if (!usual) return [];
  return prices
    .filter(
      ({ figure: { value } }) => value.times(STRAY_PRICE).lt(usual.value) || value.div(STRAY_PRICE).gt(usual.value),
    )
    .map(({ figure, place, heading }) => {
      const message = `${formatFigure(figure)} is far from the usual ${formatFigure(usual)} of "${heading}"`;
      return warning("mixed-units", place, message, "Check that it is for the same unit as the rest.");
    });
}
