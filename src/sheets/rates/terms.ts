import type { FoundCharge } from "./charges.ts";

/** A part of a schedule's file. */
export type Terms = string | readonly Terms[] | ReadonlyMap<string, Terms>;

/** Leaves out the keys that have no value. */
export function termsFrom(entries: Record<string, Terms | false | undefined>): Map<string, Terms> {
  const given = Object.entries(entries).filter(([, value]) =>
    value instanceof Map ? value.size : value && (value as string).length,
  );
  return new Map(given as [string, Terms][]);
}

/** A charge as its file has it. The rates and sizes are figures as typed, or formulas. */
export function chargeTerms(
  { label, per, minimum, demand, season }: FoundCharge,
  tiers: readonly { size?: string; rate: string }[],
  appliesTo?: readonly string[],
): Map<string, Terms> {
  return termsFrom({
    label,
    per,
    rate: tiers.length === 1 && tiers[0]?.rate,
    blocks: tiers.length > 1 && tiers.map(termsFrom),
    billed_on: demand && "contract demand",
    minimum: minimum && "monthly",
    season,
    applies_to: appliesTo,
  });
}
