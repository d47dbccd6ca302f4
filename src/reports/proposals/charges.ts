import type { Tariff } from "../../book/tariff.ts";
import { formatFigure } from "../../core/figure.ts";
import { groupBy } from "../../core/memo.ts";
import { listInWords } from "../../core/wording.ts";
import { callsIn } from "../../sheets/rates/calls.ts";
import { chargesIn, DOUBTS, type FoundCharge, GAS_COST, RIDER } from "../../sheets/rates/charges.ts";
import { tidy } from "../../sheets/rates/labels.ts";
import { type Namer, namerAvoiding } from "../../sheets/rates/names.ts";
import { chargeTerms } from "../../sheets/rates/terms.ts";
import { quantityOf } from "../../sheets/rates/tiers.ts";
import { readingOf, type ScheduleReading, type TariffReading } from "../../sheets/ties/reading.ts";
import type { Amendment, Proposal } from "./proposal.ts";

/** What a bill says it lacks while its rates are being confirmed one at a time. */
const THE_REST = "any other rate on its sheets that applies";
/** Past this many, a schedule is a table of classes, and its charges are better typed. */
const MOST_CHOICES = 12;

export const isRider = ({ schedule: { title } }: ScheduleReading): boolean =>
  RIDER.test(title) || (GAS_COST.test(title) && !/\bservice\b/i.test(title));
/** A doubt that the text itself answers, so that confirming is only a formality. */
export const isPlain = ({ doubt }: FoundCharge): boolean => !doubt || doubt === "sentence" || doubt === "seasonal";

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
  const tiers = charge.tiers.map(({ rate, size, to }, at) => ({
    size:
      size ??
      quantityOf(to)
        ?.minus(quantityOf(charge.tiers[at - 1]?.to) ?? 0)
        .toFixed(),
    rate: `=${reading.printedAs.get(rate)?.named.name}`,
  }));
  const path = ["charges", nameOf("billed", charge.label, charge.season?.slice(0, 3) ?? "")];
  return { schedule: home.schedule.number, path, value: chargeTerms(charge, tiers, appliesTo) };
}

function proposalsFor(home: ScheduleReading, reading: TariffReading, tariff: Tariff): Proposal[] {
  const { schedule, entries, sums } = home;
  const { number, name, title, terms } = schedule;
  const { unit } = tariff.book.settings;
  const begun = terms.subject_to?.includes(THE_REST);
  if (terms.charges?.size && !begun) return [];
  const found = chargesIn(entries, unit, sums);
  const nameOf = namerFor(home);
  const proposal = (
    key: string,
    charges: FoundCharge[],
    text: string,
    likely: boolean,
    more: string[] = [],
  ): Proposal => {
    const calls = [...new Set([...(terms.subject_to ?? callsIn(entries, found, [title])), ...more])];
    return {
      kind: "charges",
      key: `charges ${number}${key}`,
      likely,
      text,
      sheets: sheetsOfCharges(charges),
      amendments: [
        ...charges.map((charge) => newCharge(charge, home, reading, nameOf)),
        ...(calls.length > 0 ? [{ schedule: number, path: ["subject_to"], value: calls }] : []),
      ],
    };
  };
  const bills = (charges: FoundCharge[]): string => `${name} bills ${listInWords(charges.map(chargeInWords))}.`;
  const isWhole = (charges: FoundCharge[]): boolean =>
    !begun &&
    charges.length > 0 &&
    charges.every((each) => (isPlain(each) || each.demand) && canBeBilled(each, reading));
  if (isWhole(found)) {
    // One amount in a sentence is as likely a fee as a schedule's rates.
    const rates = found.some(({ tiers }) => tiers[0]?.rate.entry.terse) && found.length > 1;
    return [proposal("", found, bills(found), rates && found.every(isPlain))];
  }
  const several = found
    .filter(({ doubt }) => doubt === "columns")
    .flatMap(({ tiers }) => tiers.map(({ rate }) => rate));
  const columns = [...groupBy(several, ({ column }) => column)].flatMap(([column, [rate]]) => {
    const charges = chargesIn(entries, unit, sums, column);
    const heading = tidy(rate?.heading ?? "") || `column ${column + 1}`;
    const text = `${bills(charges)} These are the rates under "${heading}". Confirm one column only.`;
    return isWhole(charges) ? [proposal(` column ${column + 1}`, charges, text, false)] : [];
  });
  if (columns.length > 0) return columns;
  const choices = found.filter((each) => canBeBilled(each, reading));
  const billed = new Set(schedule.charges.map(({ tiers }) => tiers[0]?.rate.formula.text));
  return (choices.length > MOST_CHOICES || terms.kind === "Rule" ? [] : choices).flatMap((charge) => {
    const value = charge.tiers[0] && reading.printedAs.get(charge.tiers[0].rate);
    if (!value || billed.has(`=${value.named.name}`)) return [];
    const own = charge.tiers.length > 1 ? charge : { ...charge, label: value.label };
    const why = charge.doubt ? ` It is in doubt because ${DOUBTS[charge.doubt]}.` : "";
    return [proposal(` ${value.named.name}`, [own], `${bills([own])}${why}`, false, [THE_REST])];
  });
}

/** Charges for the schedules that print rates and bill none. */
export function chargesInDoubt(tariff: Tariff): Proposal[] {
  const reading = readingOf(tariff);
  return reading.schedules.flatMap((home) => (isRider(home) ? [] : proposalsFor(home, reading, tariff)));
}
