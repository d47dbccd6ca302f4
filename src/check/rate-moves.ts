import type { Charge } from "../book/charge.ts";
import type { Schedule } from "../book/resolved-schedule.ts";
import { chargesOn, type Tariff } from "../book/tariff.ts";
import { changeIn, impactOf, type ScheduleImpact } from "../calc/impact.ts";
import { type Exact, sum, ZERO } from "../core/exact.ts";
import { groupBy, memoize } from "../core/memo.ts";
import { compareNumbers } from "../core/numbering.ts";

/** A schedule whose customers pay other rates after a filing, through its own charges or a rider. */
export interface RateMove {
  schedule: Schedule;
  /** By the determinants where it has them, and otherwise if any kind of charge goes up in all. */
  rises: boolean;
  /** More has changed than a minimum, a penalty or a charge on some customers, which no typical bill shows. */
  ordinary: boolean;
  impact?: ScheduleImpact;
}

function isOrdinary({ basis, terms }: Charge): boolean {
  return !terms.minimum && !terms.when && basis !== "overrun";
}

/** Charges of one kind fall on the same customers in the same way, so their rates can be added. */
function kindOf({ basis, unit, season, terms }: Charge): string {
  return JSON.stringify([basis, unit, season, terms.each, terms.minimum, [...(terms.when ?? [])]]);
}

/** A rate for each block, the last standing for any further ones, and then the other figures that raise a bill. */
function figuresOf({ tiers, threshold, zeroAllocation }: Charge, blocks: number): Exact[] {
  const rates = Array.from({ length: blocks }, (_, at) => (tiers[at] ?? tiers.at(-1))?.rate);
  return [...rates, threshold, zeroAllocation].map((each) => each?.figure.value ?? ZERO);
}

/** The sign of the change in each kind of charge, block by block, with the riders added in. */
function directions(present: readonly Charge[], proposed: readonly Charge[]): number[] {
  const signed = [
    ...present.map((charge) => ({ charge, sign: -1 })),
    ...proposed.map((charge) => ({ charge, sign: 1 })),
  ];
  return [...groupBy(signed, ({ charge }) => kindOf(charge)).values()].flatMap((group) => {
    const blocks = Math.max(...group.map(({ charge }) => charge.tiers.length));
    const rows = group.map(({ charge, sign }) => figuresOf(charge, blocks).map((value) => value.times(sign)));
    return (rows[0] ?? []).map((_, at) => sum(rows.map((row) => row[at] ?? ZERO)).comparedTo(0));
  });
}

export const rateMoves: (tariff: Tariff) => RateMove[] = memoize((tariff) => {
  const { before, filing, touched, schedules } = tariff;
  if (!before || !filing) return [];
  const ridden = [...touched]
    .flatMap((number) => [schedules.get(number), before.schedules.get(number)])
    .flatMap((schedule) => schedule?.charges ?? [])
    .flatMap(({ terms }) => terms.applies_to?.map(({ value }) => value) ?? []);
  const impacts = new Map(impactOf(tariff).schedules.map((each) => [each.key, each]));
  // What would have run out anyway is no change of this filing's.
  const inForce = ({ expires }: Charge): boolean => !expires || expires >= filing.effective;

  return [...new Set([...touched, ...ridden])].sort(compareNumbers).flatMap((number) => {
    const [schedule, present, impact] = [schedules.get(number), before.schedules.get(number), impacts.get(number)];
    // A new schedule has no customers yet whose rates could move.
    if (!present || !schedule?.charges.some(({ terms }) => !terms.applies_to)) return [];
    const [from, to] = [chargesOn(before, present).filter(inForce), chargesOn(tariff, schedule).filter(inForce)];
    const usual = directions(from.filter(isOrdinary), to.filter(isOrdinary));
    const special = directions(
      from.filter((each) => !isOrdinary(each)),
      to.filter((each) => !isOrdinary(each)),
    );
    const billed = impact ? [impact.revenue, impact.bill].map((shift) => changeIn(shift).comparedTo(0)) : usual;
    const ordinary = [...usual, ...billed].some((sign) => sign !== 0);
    const rises = [...billed, ...special].includes(1);
    return ordinary || special.some((sign) => sign !== 0) ? [{ schedule, impact, rises, ordinary }] : [];
  });
});
