import type { Charge } from "../book/charge.ts";
import type { Schedule } from "../book/resolve.ts";
import { chargesOn, type Tariff } from "../book/tariff.ts";
import { changeIn, impactOf, type ScheduleImpact } from "../calc/impact.ts";
import { sum, ZERO } from "../core/exact.ts";
import { groupBy, memoize } from "../core/memo.ts";
import { compareNumbers } from "../core/numbering.ts";

/** A schedule whose customers pay other rates after a filing, through its own charges or a rider. */
export interface RateMove {
  schedule: Schedule;
  /** By the determinants where it has them, and otherwise if any kind of charge goes up in all. */
  rises: boolean;
  impact?: ScheduleImpact;
}

/** The sign of the change in each kind of charge, block by block, with the riders added in. */
function directions(present: readonly Charge[], proposed: readonly Charge[]): number[] {
  const signed = [
    ...present.map((charge) => ({ charge, sign: -1 })),
    ...proposed.map((charge) => ({ charge, sign: 1 })),
  ];
  return [...groupBy(signed, ({ charge }) => charge.basis).values()].flatMap((group) =>
    Array.from({ length: Math.max(...group.map(({ charge }) => charge.tiers.length)) }, (_, at) =>
      sum(
        group.map(({ charge: { tiers }, sign }) =>
          ((tiers[at] ?? tiers.at(-1))?.rate.figure.value ?? ZERO).times(sign),
        ),
      ).comparedTo(0),
    ),
  );
}

export const rateMoves: (tariff: Tariff) => RateMove[] = memoize((tariff) => {
  const { before, touched, schedules } = tariff;
  const ridden = [...touched]
    .flatMap((number) => [schedules.get(number), before?.schedules.get(number)])
    .flatMap((schedule) => schedule?.charges ?? [])
    .flatMap(({ terms }) => terms.applies_to?.map(({ value }) => value) ?? []);
  const impacts = new Map(impactOf(tariff).schedules.map((each) => [each.schedule.number, each]));
  return [...new Set([...touched, ...ridden])].sort(compareNumbers).flatMap((number) => {
    const [schedule, present, impact] = [schedules.get(number), before?.schedules.get(number), impacts.get(number)];
    // A new schedule has no customers yet whose rates could move.
    if (!before || !present || !schedule?.charges.some(({ terms }) => !terms.applies_to)) return [];
    const signs = directions(chargesOn(before, present), chargesOn(tariff, schedule));
    const changes = impact ? [impact.revenue, impact.bill].map((shift) => changeIn(shift).comparedTo(0)) : signs;
    return [...signs, ...changes].some((sign) => sign !== 0) ? [{ schedule, impact, rises: changes.includes(1) }] : [];
  });
});
