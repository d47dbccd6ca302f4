import type { Tariff } from "../../book/tariff.ts";
import { formatFigure } from "../../core/figure.ts";
import { listInWords } from "../../core/wording.ts";
import { callsIn } from "../../sheets/rates/calls.ts";
import { chargesIn, type FoundCharge, isPlain } from "../../sheets/rates/charges.ts";
import type { Amount } from "../../sheets/rates/entries.ts";
import { type Namer, namerAvoiding } from "../../sheets/rates/names.ts";
import { chargeTerms } from "../../sheets/rates/terms.ts";
import { quantityOf } from "../../sheets/rates/tiers.ts";
import {
  isRider,
  type Printed,
  readingOf,
  type ScheduleReading,
  type TariffReading,
} from "../../sheets/ties/reading.ts";
import type { Amendment, Proposal } from "./proposal.ts";

export function canBeBilled({ per, doubt, tiers }: FoundCharge, { printedAs }: TariffReading): boolean {
  const unread = doubt === "blocks" || doubt === "basis" || doubt === "sign" || doubt === "unit";
  return per !== undefined && !unread && tiers.every(({ rate }) => printedAs.get(rate)?.named.role === "value");
}

export function chargeInWords({ label, per, tiers, season, demand }: FoundCharge): string {
  const rates = listInWords(tiers.map(({ rate }) => formatFigure(rate.figure)));
  return `${label} at ${rates} per ${per}${demand ? " of contract demand" : ""}${tiers.length > 1 ? " in blocks" : ""}${season ? ` from ${season}` : ""}`;
}

export const sheetsOfCharges = (charges: readonly FoundCharge[]): string[] => [
  ...new Set(charges.flatMap(({ tiers }) => tiers.map(({ rate }) => rate.entry.sheet))),
];

export function namerFor({ schedule }: ScheduleReading): Namer {
  return namerAvoiding([
    ...schedule.figures.keys(),
    ...schedule.dates.keys(),
    ...(schedule.terms.charges?.keys() ?? []),
  ]);
}

/** A charge that reads the values which the sheet prints, so that no text changes. */
export function newCharge(
  charge: FoundCharge,
  home: ScheduleReading,
  reading: TariffReading,
  nameOf: Namer,
  appliesTo?: string[],
): Amendment {
  const nameOfRate = (rate: Amount): string => {
    const { schedule, named, full } = reading.printedAs.get(rate) as Printed;
    return schedule === home.schedule ? named.name : full;
  };
  const tiers = charge.tiers.map(({ rate, size, to }, at) => ({
    size:
      size ??
      quantityOf(to)
        ?.minus(quantityOf(charge.tiers[at - 1]?.to) ?? 0)
        .toFixed(),
    rate: `=${nameOfRate(rate)}`,
  }));
  const path = ["charges", nameOf("billed", charge.label, charge.season?.slice(0, 3) ?? "")];
  return { schedule: home.schedule.number, path, value: chargeTerms(charge, tiers, appliesTo) };
}

/** What a bill of these charges would still lack. */
export function callsOf(
  { entries, schedule }: ScheduleReading,
  reading: TariffReading,
  charges: readonly FoundCharge[],
): string[] {
  const riders = reading.schedules.flatMap((each) => (isRider(each.schedule) ? each.schedule.title : []));
  return callsIn(entries, charges, [schedule.title], riders);
}

function proposalsFor(home: ScheduleReading, reading: TariffReading, tariff: Tariff): Proposal[] {
  const { schedule, entries, sums } = home;
  const { number, name, title, terms } = schedule;
  const found = terms.charges?.size ? [] : chargesIn(entries, tariff.book.settings.unit, sums);
  if (found.length === 0 || !found.every((each) => (isPlain(each) || each.demand) && canBeBilled(each, reading)))
    return [];
  const nameOf = namerFor(home);
  const calls = terms.subject_to ?? callsOf(home, reading, found);
  // One amount in a sentence is as likely a fee as a schedule's rates.
  const rates = found.some(({ tiers }) => tiers[0]?.rate.entry.terse) && found.length > 1;
  if (!rates && !/\bservice\b/i.test(title)) return [];
  return [
    {
      kind: "charges",
      key: `charges ${number}`,
      likely: rates && found.every(isPlain),
      text: `${name} bills ${listInWords(found.map(chargeInWords))}.`,
      sheets: sheetsOfCharges(found),
      amendments: [
        ...found.map((charge) => newCharge(charge, home, reading, nameOf)),
        ...(calls.length > 0 ? [{ schedule: number, path: ["subject_to"], value: calls }] : []),
      ],
    },
  ];
}

/** Charges for the schedules that bill none, where the text leaves little doubt. The rest need a known bill. */
export function chargesInDoubt(tariff: Tariff): Proposal[] {
  const reading = readingOf(tariff);
  return reading.schedules.flatMap((home) => (isRider(home.schedule) ? [] : proposalsFor(home, reading, tariff)));
}
