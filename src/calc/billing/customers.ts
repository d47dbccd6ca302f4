import { inSeason } from "../../book/season.ts";
import { addDays, formatDate } from "../../core/date.ts";
import { attempt, error, type Finding, type Place } from "../../core/finding.ts";
import { memoize } from "../../core/memo.ts";
import { compareText } from "../../core/numbering.ts";
import { billAt } from "../bill.ts";
import { daysOf, type Rates } from "./plan.ts";
import type { Period, Service, Tallies } from "./service.ts";

/** One row of a table of usage. */
export interface UsageRow {
  customer?: string;
  schedule: string;
  service: Service;
  /** Of its month or first day, if it has one. */
  place: Place;
}

export type PricedBill = ReturnType<typeof billAt>;
type Dated = UsageRow & { service: { period: Period } };

const NO_TALLIES: Tallies = new Map();

const dayAfter = memoize(({ to }: Period) => addDays(to, 1));

function isDated(reading: UsageRow): reading is Dated {
  return reading.service.period !== undefined;
}

function byDate({ service: a }: Dated, { service: b }: Dated): number {
  return compareText(a.period.from, b.period.from);
}

/** Bills one customer's readings. Those with dates go in date order, so that minimums run on from one to the next. */
export function billCustomer(
  rates: Rates,
  readings: readonly UsageRow[],
  findings: Finding[],
): [UsageRow, PricedBill][] {
  const bills: [UsageRow, PricedBill][] = [];
  const bill = (reading: UsageRow, service: Service): PricedBill | undefined => {
    const faults: Finding[] = [];
    const priced = attempt(faults, () => billAt(rates, reading.schedule, service));
    // A day on which no tariff is in force is a fault of the row.
    for (const fault of faults)
      findings.push(
        fault.code === "unknown-filing" ? error(fault.code, reading.place, fault.message, fault.hint) : fault,
      );
    if (priced) bills.push([reading, priced]);
    return priced;
  };
  for (const reading of readings) if (!isDated(reading)) bill(reading, reading.service);
  const dated = readings.filter(isDated).sort(byDate);
  let last: PricedBill | undefined;
  dated.forEach((reading, at) => {
    const before = dated[at - 1];
    if (before) findings.push(...sequenceFaults(before, reading, last));
    const continues = before?.schedule.toLowerCase() === reading.schedule.toLowerCase();
    last = bill(reading, { ...reading.service, earlier: (continues && last?.tallies) || NO_TALLIES });
  });
  return bills;
}

function sequenceFaults(before: Dated, { service, place, customer }: Dated, last: PricedBill | undefined): Finding[] {
  const { period, prior } = service;
  const [next, from] = [dayAfter(before.service.period), period.from];
  const fault = (message: string, hint: string): Finding[] => [
    { ...error("bad-period", place, message, hint), related: before.place },
  ];
  const whose = customer === undefined ? "" : ` for ${customer}`;
  if (from < next) {
    const hint =
      "Both ends of a period are billed, so start it the day after the one before. For several customers, add a customer column.";
    return fault(`${formatDate(from)} is billed twice${whose}: it is also in row ${before.place.line}`, hint);
  }
  if (prior && Object.values(prior).some((each) => each !== undefined)) {
    const message = `Only the first bill${whose} can have prior usage, charges or months`;
    return [error("bad-bill", place, message, "Clear those cells. The earlier rows are added up for it.")];
  }
  if (from === next) return [];
  const gap = { from: next, to: addDays(from, -1) };
  const available = last?.schedule.terms.available;
  if (available && !daysOf(gap).some((day) => inSeason(available, day))) return [];
  const message = `There is no row${whose} from ${formatDate(gap.from)} through ${formatDate(gap.to)}`;
  return fault(message, "Add one, with a usage of 0 if no gas was used.");
}
