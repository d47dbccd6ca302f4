import type { Exact } from "../core/exact.ts";
import { UNITS, type UsageUnit } from "./settings.ts";

/** `tens` is the power of ten by which a unit is larger than the smallest of its kind. */
const MEASURES: Record<UsageUnit, { kind: "heat" | "volume" | "electricity"; tens: number; names: RegExp }> = {
  therm: { kind: "heat", tens: 0, names: /^therms?$/i },
  Dth: { kind: "heat", tens: 1, names: /^(dths?|de[ck]atherms?|mmbtu)$/i },
  Ccf: { kind: "volume", tens: 0, names: /^ccf$/i },
  Mcf: { kind: "volume", tens: 1, names: /^mcf$/i },
  kWh: { kind: "electricity", tens: 0, names: /^kwh$/i },
};

export function unitNamed(typed: string): UsageUnit | undefined {
  return UNITS.find((unit) => MEASURES[unit].names.test(typed.trim()));
}

/** The units that a book's usage can be restated in, given a heat factor. */
export function unitsBeside(unit: UsageUnit): UsageUnit[] {
  return UNITS.filter((other) => (other === "kWh") === (unit === "kWh"));
}

export function needsHeatFactor(from: UsageUnit, to: UsageUnit): boolean {
  return MEASURES[from].kind !== MEASURES[to].kind;
}

/** A quantity in another unit. Between volume and heat there is none without the factor, in therms per Ccf. */
export function restated(amount: Exact, from: UsageUnit, to: UsageUnit, heatFactor?: Exact): Exact | undefined {
  if (from === to) return amount;
  const scaled = amount.times(`1e${MEASURES[from].tens - MEASURES[to].tens}`);
  if (!needsHeatFactor(from, to)) return scaled;
  return heatFactor && (MEASURES[from].kind === "volume" ? scaled.times(heatFactor) : scaled.div(heatFactor));
}
