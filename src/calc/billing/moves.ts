import type { Determinant } from "../../book/determinants.ts";
import { inherited } from "../../book/order.ts";
import { scheduleIn } from "../../book/resolve.ts";
import type { Schedule } from "../../book/resolved-schedule.ts";
import type { Tariff } from "../../book/tariff.ts";
import { refuse } from "../../core/finding.ts";
import { memoize } from "../../core/memo.ts";

export function determinantsOf({ filing }: Tariff): Determinant[] {
  return (filing && inherited(filing, "determinants")) ?? [];
}

/** The schedules with customers of their own that a filing touches, and that one of two tariffs has and the other lacks. */
function servedOnlyIn(one: Tariff | undefined, other: Tariff | undefined, { touched }: Tariff): Schedule[] {
  return [...touched]
    .flatMap((number) => (other?.schedules.has(number) ? [] : (one?.schedules.get(number) ?? [])))
    .filter(({ charges }) => charges.some(({ terms }) => !terms.applies_to));
}

/** The discontinued schedules whose customers no row of the determinants takes up. */
export function unclaimedIn(tariff: Tariff): Schedule[] {
  const claimed = determinantsOf(tariff).map(({ presentSchedule }) => presentSchedule?.toLowerCase());
  return servedOnlyIn(tariff.before, tariff, tariff).filter(({ number }) => !claimed.includes(number.toLowerCase()));
}

function ratesOf({ charges }: Schedule): string {
  return charges
    .map(({ basis, tiers }) => [basis, tiers.map(({ rate, size }) => [rate.figure.value, size?.figure.value])])
    .join();
}

/** By its new number, each schedule that goes and comes back under another, with the same title or the same rates. */
export const renumberedIn: (tariff: Tariff) => Map<string, Schedule> = memoize((tariff) => {
  const told = determinantsOf(tariff).flatMap(({ schedule, presentSchedule }) => (presentSchedule ? [schedule] : []));
  const added = servedOnlyIn(tariff, tariff.before, tariff).filter(({ number }) => !told.includes(number));
  const pairs = added.flatMap((now) =>
    unclaimedIn(tariff).flatMap((was) =>
      was.title === now.title || ratesOf(was) === ratesOf(now) ? [{ was, now }] : [],
    ),
  );
  const certain = pairs.filter((pair) =>
    pairs.every((other) => other === pair || (other.was !== pair.was && other.now !== pair.now)),
  );
  return new Map(certain.map(({ was, now }) => [now.number, was]));
});

/** The schedule that a row's customers are on once a filing is in force. */
export function proposedSchedule(tariff: Tariff, { schedule, place }: Determinant): Schedule {
  if (tariff.before?.schedules.has(schedule) && !tariff.schedules.has(schedule)) {
    const hint = `Put the schedule that its customers move to under "schedule", and ${schedule} in a column "present schedule".`;
    refuse("unknown-schedule", place, `This filing discontinues Schedule ${schedule}`, hint);
  }
  return scheduleIn(tariff.schedules, schedule, place);
}

/** The schedule that they are on under an earlier tariff, followed back through each filing that moves them. */
export function scheduleUnder(earlier: Tariff, last: Tariff, row: Determinant): Schedule | undefined {
  let { number } = proposedSchedule(last, row);
  for (let at = last; at !== earlier && at.before; at = at.before) {
    const rows = determinantsOf(at);
    const alike = rows.filter(({ schedule }) => schedule === number);
    const isNew = !at.before.schedules.has(number);
    const moved = rows.includes(row) ? row : isNew && alike.length === 1 ? alike[0] : undefined;
    if (moved?.presentSchedule) number = scheduleIn(at.before.schedules, moved.presentSchedule, moved.place).number;
    else if (isNew) number = renumberedIn(at).get(number)?.number ?? number;
  }
  return earlier.schedules.get(number);
}
