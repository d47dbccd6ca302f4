import type { Charge, NamedFigure } from "../book/charge.ts";
import { inForce } from "../book/in-force.ts";
import type { Tariff } from "../book/tariff.ts";
import { restated } from "../book/units.ts";
import { direction } from "../core/arithmetic.ts";
import { addDays } from "../core/date.ts";
import { Exact, ONE, ZERO } from "../core/exact.ts";
import { type Figure, roundFigure } from "../core/figure.ts";
import { fullName } from "../core/formula.ts";

/** What stood in the place of a rate whose charge has another unit, or whose block covers other use. Its name no longer says. */
export interface Restructured {
  /** The earlier rates on the same use, in the new unit. None if the units cannot be compared. */
  paid: Figure[];
  /** Both, where the rate is higher on some of that use and lower on the rest. */
  directions: ("increase" | "reduction")[];
}

const DAYS_A_MONTH = new Exact(365).div(12);

/** How many of the earlier charge's units make one of the later's. */
function scaleOf(present: Charge, proposed: Charge): Exact | undefined {
  const bases = `${present.basis} ${proposed.basis}`;
  if (bases === "month day") return ONE.div(DAYS_A_MONTH);
  if (bases === "day month") return DAYS_A_MONTH;
  if (present.basis !== proposed.basis) return undefined;
  return present.unit && proposed.unit ? restated(ONE, proposed.unit, present.unit) : ONE;
}

/** Where each block starts and ends. */
function spansOf({ tiers }: Charge, scale: Exact): [from: Exact, to: Exact | undefined][] {
  let end = ZERO;
  return tiers.map(({ size, over }, at) => {
    const next = tiers[at + 1]?.over?.figure.value;
    const from = over?.figure.value ?? end;
    end = size ? from.plus(size.figure.value) : (next ?? from);
    return [from.times(scale), size || next ? end.times(scale) : undefined];
  });
}

/** Whether each block has the unit and the place in the order that its name had before. */
function isBuiltAlike(present: Charge, proposed: Charge): boolean {
  return Boolean(scaleOf(present, proposed)?.eq(1)) && present.tiers.length === proposed.tiers.length;
}

function heldAgainst(earlier: readonly Figure[], rate: Figure): Restructured {
  const distinct = earlier.filter((figure, at) => earlier.findIndex(({ value }) => value.eq(figure.value)) === at);
  const paid = distinct.map((figure) =>
    roundFigure(figure, Math.max(figure.places ?? 0, rate.places ?? 0) + (figure.value.decimalPlaces() > 10 ? 3 : 0)),
  );
  return { paid, directions: [...new Set(distinct.flatMap((figure) => direction(figure, rate) ?? []))] };
}

/**
 * By name, the rates that cannot be held against their namesakes. In a charge that is built anew these are all its rates,
 * and nothing can be held against its parts. Otherwise they are those whose blocks take in use that another block had.
 */
function restructuredBetween(present: Charge | undefined, proposed: Charge | undefined): Map<string, Restructured> {
  const restructuredRates = new Map<string, Restructured>();
  if (!present?.tiers.length || !proposed?.tiers.length) return restructuredRates;
  const [scale, alike] = [scaleOf(present, proposed), isBuiltAlike(present, proposed)];
  for (const { rate, parts } of alike ? [] : [...present.tiers, ...proposed.tiers])
    for (const { name } of [rate, ...parts.values()]) restructuredRates.set(name, { paid: [], directions: [] });

  const earlier = spansOf(present, ONE);
  const spans = spansOf(proposed, (proposed.basis !== "overrun" && scale) || ONE);
  proposed.tiers.forEach(({ rate }, at) => {
    const [from, to] = spans[at] ?? [ZERO];
    const shared = present.tiers.filter((_, index) => {
      const [start, end] = earlier[index] ?? [ZERO];
      return (to?.gt(start) ?? true) && (end?.gt(from) ?? true);
    });
    if (!scale || (alike && shared.every((tier) => tier === present.tiers[at]))) return;
    const rates = shared.map(({ rate: { figure } }) => ({ ...figure, value: figure.value.times(scale) }));
    restructuredRates.set(rate.name, heldAgainst(rates, rate.figure));
  });
  return restructuredRates;
}

/** Whether a filing brings back a charge that ended some time before, so that customers have been paying none of it. */
function isRevived({ before, schedules, dating }: Tariff, number: string, name: string): boolean {
  const [was, is] = [before?.schedules, schedules].map((all) =>
    all?.get(number)?.charges.find((charge) => charge.name === name),
  );
  const ended = was?.expires !== undefined && was.expires < addDays(dating.day, -1);
  return dating.dropsEnded && ended && is !== undefined && inForce(is, dating.day);
}

/** As `restructuredBetween`, for a charge in two tariffs. The rates of one that is brought back are held against nothing. */
export function restructuredIn(
  from: Tariff | undefined,
  to: Tariff,
  charge: Charge | undefined,
): Map<string, Restructured> {
  if (!charge) return new Map();
  const [present, proposed] = [from, to].map((side) =>
    side?.schedules.get(charge.schedule)?.charges.find(({ name }) => name === charge.name),
  );
  if (from !== to.before || !isRevived(to, charge.schedule, charge.name)) return restructuredBetween(present, proposed);
  const rates = (proposed?.tiers ?? []).flatMap(({ rate, parts }) => [rate, ...parts.values()]);
  return new Map(rates.map(({ name, figure }) => [name, heldAgainst([{ ...figure, value: ZERO }], figure)]));
}

/**
 * Blocks are named by their order, which a block that comes or goes upsets. This gives each size, by name, the one whose
 * place it takes: that of a block with the same size and rate, or else of one that started at the same use.
 */
export function earlierSizes(
  present: Charge | undefined,
  proposed: Charge | undefined,
): Map<string, NamedFigure | undefined> {
  const sizes = new Map<string, NamedFigure | undefined>();
  if (!present || !proposed || present.tiers.length === proposed.tiers.length || !scaleOf(present, proposed)?.eq(1))
    return sizes;
  const [old = [], fresh = []] = [present, proposed].map((charge) =>
    spansOf(charge, ONE).flatMap(([from], at) => {
      const { size, rate } = charge.tiers[at] ?? {};
      return size && rate ? [{ size, from, key: `${size.figure.value} ${rate.figure.value}` }] : [];
    }),
  );
  type Sized = (typeof old)[number];
  const free = new Set(old);
  for (const matches of [(a: Sized, b: Sized) => a.key === b.key, (a: Sized, b: Sized) => a.from.eq(b.from)]) {
    for (const block of fresh.filter(({ size }) => !sizes.get(size.name))) {
      const was = [...free].find((each) => matches(each, block));
      sizes.set(block.size.name, was?.size);
      if (was) free.delete(was);
    }
  }
  for (const block of old)
    if (!sizes.has(block.size.name)) sizes.set(block.size.name, free.has(block) ? block.size : undefined);
  return sizes;
}

type Kind = Restructured["directions"][number] | "changed" | "new";

/** How every restructured rate and size has changed, by its full name. */
export function restructuredDirections(
  from: Tariff | undefined,
  to: Tariff,
  numbers: Iterable<string>,
): Map<string, Kind[]> {
  const kinds = new Map<string, Kind[]>();
  for (const number of new Set(numbers)) {
    const schedule = to.schedules.get(number);
    for (const charge of schedule?.charges ?? []) {
      const present = from?.schedules.get(number)?.charges.find(({ name }) => name === charge.name);
      for (const [name, { directions }] of restructuredIn(from, to, charge))
        kinds.set(fullName(number, name), directions);
      for (const [name, was] of earlierSizes(present, charge)) {
        const same = was && schedule?.figures.get(name)?.figure.value.eq(was.figure.value);
        kinds.set(fullName(number, name), same ? [] : [was ? "changed" : "new"]);
      }
    }
  }
  return kinds;
}
