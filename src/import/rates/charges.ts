import { sum } from "../../core/exact.ts";
import { formatFigure, quantity } from "../../core/figure.ts";
import type { FoundCharge, PrintedTier } from "../../sheets/rates/charges.ts";
import type { Amount } from "../../sheets/rates/entries.ts";
import type { Namer } from "../../sheets/rates/names.ts";
import { chargeTerms, type Terms } from "../../sheets/rates/terms.ts";
import { quantityOf } from "../../sheets/rates/tiers.ts";
import { nameOfCharge } from "./short-names.ts";

export { unitsIn } from "../../sheets/rates/basis.ts";

export interface NamedCharge {
  name: string;
  label: string;
  per: string;
  tiers: { size?: string; rate: string }[];
  terms: Map<string, Terms>;
}

/** What naming a charge does to its schedule. */
export interface Naming {
  nameOf: Namer;
  /** Prints an amount by this name, and gives what is to be typed for it. */
  amount(amount: Amount, name: string): string;
  /** The same for a count in a block's row. */
  count(tier: PrintedTier, typed: string, name: string): string;
  value(name: string, typed: string, label: string): void;
}

/** A block's lower bound follows from the blocks before it, so that it is typed once. */
function startOfBlock(from: string | undefined, earlier: readonly [name: string, typed: string][]): string | undefined {
  const end = sum(earlier.flatMap(([, typed]) => quantityOf(typed) ?? []));
  const step = earlier.length > 0 ? [0, 1].find((more) => formatFigure(quantity(end.plus(more))) === from) : undefined;
  const grouped = earlier.every(([, typed]) => !/\d{4}/.test(typed));
  return step === undefined || !grouped
    ? undefined
    : `=${earlier.map(([name]) => name).join(" + ")}${step ? " + 1" : ""}`;
}

export function namedCharge(charge: FoundCharge, { nameOf, amount, count, value }: Naming): NamedCharge {
  const { label, tiers } = charge;
  const name = nameOf(nameOfCharge(charge) ?? label);
  let earlier: [name: string, typed: string][] = [];
  const terms = tiers.map((tier, at) => {
    const { rate, size, from, to } = tier;
    const own = tiers.length > 1 ? `${name}.block${at + 1}` : name;
    const start = startOfBlock(from, earlier);
    if (from && start) {
      const lower = nameOf(name, `start${at + 1}`);
      count(tier, from, lower);
      value(lower, start, `${label}: start of block ${at + 1}`);
    }
    if (size) earlier.push([`${own}.size`, size]);
    if (!to) return { size: size && count(tier, size, `${own}.size`), rate: amount(rate, own) };
    const [upper, before] = [nameOf(name, `end${at + 1}`), earlier[0]?.[0]];
    value(upper, count(tier, to, upper), `${label}: end of block ${at + 1}`);
    earlier = [[upper, to]];
    return { size: `=${upper}${before ? ` - ${before}` : ""}`, rate: amount(rate, own) };
  });
  return { name, label, per: charge.per ?? "", tiers: terms, terms: chargeTerms(charge, terms) };
}
