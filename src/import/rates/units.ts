import { type Figure, isMoney, shiftOf, type Unit } from "../../core/figure.ts";
import { unitShown } from "../../sheets/rates/basis.ts";
import { type Amount, type Entry, tablesIn } from "../../sheets/rates/entries.ts";

const PRICED =
  /\b(rates?|charges?|costs?|prices?|fees?|surcharges?|credits?)\b|(\bper |\/)(therm|th|[mc]cf|dth|kwh|month)\b/i;
const NO_PRICE = /\b(btu|multiplier|conversion|heat\w*|pressure|degree|ratio|load|weather|sensitivity)\b|\/hour/i;
const REFERENCE = /\b(sheet|page|contents|index|section|rule|leaf|revision)s?\b|\bno\./i;

function unitOf(amount: Amount, column: readonly Amount[], title: string): Unit | undefined {
  const { entry, heading, figure, before, after } = amount;
  if (/^\)? ?(cents?\b|¢)/i.test(after)) return "cents";
  if (/^\)? ?(percent\b|per cent\b|%)/i.test(after)) return "percent";
  if (/\$ ?$/.test(before)) return "dollars";
  const places = figure.places ?? 0;
  if (places < 3 && /\b(index|contents)\b/i.test(`${entry.topic} ${entry.section} ${title}`) && !PRICED.test(heading))
    return undefined;
  if (!entry.terse) return "number";
  const near = `${heading} ${entry.text}`;
  if (NO_PRICE.test(`${near} ${entry.captions.at(-1)}`)) return "number";
  const shown = unitShown(amount) ?? column.find((each) => isMoney(each.figure))?.figure.unit;
  if (shown) return shown;
  if (places > 2) return PRICED.test(`${near} ${entry.section}`) && figure.value.abs().lt(10) ? "dollars" : "number";
  if (REFERENCE.test(`${heading} ${entry.section} ${entry.captions.join(" ")}`)) return undefined;
  return PRICED.test(heading) ? "dollars" : heading ? "number" : undefined;
}

function withUnit(figure: Figure, unit: Unit): Figure {
  return { ...figure, unit, value: figure.value.times(`1e-${shiftOf(unit)}`) };
}

/**
 * Gives each bare number the unit that its words, heading or column state, so that a change in it is an increase or a
 * reduction. A decimal that only refers to a sheet or section is no amount, and is taken out.
 */
export function giveUnits(entries: readonly Entry[], title: string, isNil: (amount: Amount) => boolean): void {
  const columns = new Map(
    tablesIn(entries).flatMap(({ columns }) =>
      columns.flatMap((column) => column.map((each) => [each, column] as const)),
    ),
  );
  const bare = entries.flatMap(({ amounts }) => amounts.filter(({ figure }) => figure.unit === "number"));
  const units = bare.map((amount) => unitOf(amount, columns.get(amount) ?? [], title));
  for (const [at, amount] of bare.entries()) {
    const unit = units[at];
    if (unit) amount.figure = withUnit(amount.figure, unit);
    else amount.entry.amounts = amount.entry.amounts.filter((each) => each !== amount);
  }
  // A dash for zero is written like the nearest figure above it, or else below, once it has a value.
  for (const [amount, column] of columns) {
    if (!isNil(amount)) continue;
    const at = column.indexOf(amount);
    const near = [...column.slice(0, at).reverse(), ...column.slice(at), ...amount.entry.amounts.toReversed()];
    const model = near.find((each) => !isNil(each) && each.figure.unit === "dollars")?.figure;
    amount.figure = { ...amount.figure, places: model?.places ?? 2, notation: { bare: model?.notation.bare } };
  }
}
