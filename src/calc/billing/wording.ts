import type { Charge, Tier } from "../../book/charge.ts";
import { type Exact, round } from "../../core/exact.ts";
import { decimalOf, dollars, type Figure, formatFigure, quantity } from "../../core/figure.ts";
import { listInWords } from "../../core/wording.ts";

/** `first 200`, `next 800`, `over 1,000`, `over 103%`. */
export function tierWords({ size, over }: Tier, at: number): string {
  if (size) return `${at === 0 ? "first" : "next"} ${formatFigure(size.figure)}`;
  if (!over) return "";
  return `over ${formatFigure(over.figure.unit === "percent" ? over.figure : quantity(over.figure.value))}`;
}

/** `Commodity Charge`, or with `rate_from`, `Commodity Charge (Schedule 424)`. */
export function chargeLabel({ label, source }: Charge): string {
  return source ? `${label} (Schedule ${source})` : label;
}

export function tierLabel(charge: Charge, tier: Tier, at: number): string {
  return [chargeLabel(charge), tierWords(tier, at)].filter(Boolean).join(", ");
}

export function zeroAllocationLabel({ label }: Charge): string {
  return `${label}, no allocation`;
}

/** What follows a rate: `per month`, `of the bill`, `per therm of contract demand per day`. */
export function perWords({ basis, unit, tiers, terms }: Charge): string {
  if (tiers[0]?.rate.figure.unit === "percent") return "of the bill";
  if (basis === "demand") return `per ${unit} of contract demand per ${terms.each ?? "month"}`;
  if (terms.threshold) return `per ${unit} short`;
  if (basis === "overrun" && !terms.blocks) return `per ${unit} over the allocation`;
  return `per ${unit ?? terms.per.replace(/^per /i, "")}`;
}

/** `city is Glendale or Medford and meter size is large`. */
export function whenWords(when: ReadonlyMap<string, readonly string[]>): string {
  return listInWords([...when].map(([key, values]) => `${key.replace(/_/g, " ")} is ${listInWords(values, "or")}`));
}

/** Past this place there is only what was cut off a repeating decimal. */
export const TRUE_PLACES = 40;

/** A share of days or a division by a heat factor may never end. Such a figure is shown to six places. */
function placesToShow(value: Exact): number {
  const places = (value.decimalPlaces() > TRUE_PLACES ? round(value, TRUE_PLACES) : value).decimalPlaces();
  return places > TRUE_PLACES / 2 ? 6 : places;
}

export function shownQuantity(value: Exact): Figure {
  return quantity(value, placesToShow(value));
}

export function shownAmount(value: Exact): Figure {
  return dollars(value, Math.max(placesToShow(value), 2));
}

/** `decimalOf(shownAmount(value))`, without the rounding that most amounts do not need. */
export function amountDigits(value: Exact): string {
  const places = value.decimalPlaces();
  if (places > TRUE_PLACES / 2) return decimalOf(shownAmount(value));
  return places < 2 ? value.toFixed(2) : value.toFixed();
}
