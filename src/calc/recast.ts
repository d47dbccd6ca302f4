import type { Charge } from "../book/charge.ts";
import type { Tariff } from "../book/tariff.ts";
import { restated } from "../book/units.ts";
import { direction } from "../core/arithmetic.ts";
import { Exact, ONE, ZERO } from "../core/exact.ts";
import { type Figure, roundFigure } from "../core/figure.ts";
import { fullName } from "../core/formula.ts";

/** What stood in the place of a rate whose charge has another unit, or another number of blocks. Its name no longer says. */
export interface Recast {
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

/** By the name of each of the later charge's rates; nothing while both are built alike. */
export function recastOf(present: Charge | undefined, proposed: Charge | undefined): Map<string, Recast> | undefined {
  if (!present?.tiers.length || !proposed?.tiers.length) return undefined;
  const scale = scaleOf(present, proposed);
  if (scale?.eq(1) && present.tiers.length === proposed.tiers.length) return undefined;
  const earlier = spansOf(present, ONE);
  const spans = spansOf(proposed, (proposed.basis !== "overrun" && scale) || ONE);
  return new Map(
    proposed.tiers.map(({ rate }, at): [string, Recast] => {
      const [from, to] = spans[at] ?? [ZERO];
      const rates = earlier.flatMap(([start, end], index) =>
        (to?.gt(start) ?? true) && (end?.gt(from) ?? true) ? (present.tiers[index]?.rate.figure ?? []) : [],
      );
      const exact = scale ? rates.map((figure) => ({ ...figure, value: figure.value.times(scale) })) : [];
      const distinct = exact.filter(
        (figure, index) => exact.findIndex(({ value }) => value.eq(figure.value)) === index,
      );
      const paid = distinct.map((figure) =>
        roundFigure(
          figure,
          Math.max(figure.places ?? 0, rate.figure.places ?? 0) + (figure.value.decimalPlaces() > 10 ? 3 : 0),
        ),
      );
      return [
        rate.name,
        { paid, directions: [...new Set(distinct.flatMap((figure) => direction(figure, rate.figure) ?? []))] },
      ];
    }),
  );
}

/** The directions of every recast rate, by its full name. Its parts, which nothing can be held against, have none. */
export function recastDirections(
  from: Tariff | undefined,
  to: Tariff,
  numbers: Iterable<string>,
): Map<string, Recast["directions"]> {
  const directions = new Map<string, Recast["directions"]>();
  for (const number of new Set(numbers)) {
    for (const charge of to.schedules.get(number)?.charges ?? []) {
      const recast = recastOf(
        from?.schedules.get(number)?.charges.find(({ name }) => name === charge.name),
        charge,
      );
      for (const { rate, parts } of recast ? charge.tiers : []) {
        for (const { name } of [rate, ...parts.values()])
          directions.set(fullName(number, name), recast?.get(name)?.directions ?? []);
      }
    }
  }
  return directions;
}
