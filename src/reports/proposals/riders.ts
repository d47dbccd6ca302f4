import type { Schedule } from "../../book/resolved-schedule.ts";
import { namesSchedule } from "../../book/subject-to.ts";
import type { Tariff } from "../../book/tariff.ts";
import { formatFigure, isMoney } from "../../core/figure.ts";
import { memoize } from "../../core/memo.ts";
import { listInWords, namedList } from "../../core/wording.ts";
import { sentencesOf } from "../../document/prose.ts";
import { folded } from "../../files/source/phrases.ts";
import { callsIn } from "../../sheets/rates/calls.ts";
import { chargesIn, isPlain } from "../../sheets/rates/charges.ts";
import { isRider, readingOf, type ScheduleReading } from "../../sheets/ties/reading.ts";
import { canBeBilled, chargeInWords, namerFor, newCharge, sheetsOfCharges } from "./charges.ts";
import type { Proposal } from "./proposal.ts";

const RESERVED = /\b(except\w*|exempt\w*|not (be )?appl\w+|exclud\w+|only|includ\w+ in|reflected in|incorporated)\b/i;

/** Whether words list a schedule: by its code, or by its number after the word Schedule. */
export function lists(text: string, { number }: Schedule): boolean {
  const spelled = (number.match(/[\p{L}\d]/gu) ?? []).join("[ ,–-]{0,3}");
  const lead = /^\d/.test(number)
    ? String.raw`(?:^|\b(?:[Ss]chedules?|[Rr]ates?)\b(?: Nos?\.)?(?:[ ,]|and|\d+[A-Z]?)*? )`
    : "";
  return new RegExp(String.raw`${lead}(?<![\w-])${spelled}(?![\w-]|[,.]\d| ?[–-] ?\d)`).test(text);
}

/** Riders that no schedule's bill has yet. `billed` are the schedules that have charges, or will have. */
export function ridersIn(tariff: Tariff, billed: ReadonlySet<string>): Proposal[] {
  const reading = readingOf(tariff);
  const served = reading.schedules
    .filter((each) => billed.has(each.schedule.number) && !isRider(each.schedule))
    .map((each) => ({ ...each, calls: each.schedule.terms.subject_to ?? callsIn(each.entries, [], []) }));

  const riders = reading.schedules.filter(({ schedule }) => isRider(schedule));
  const ratesOf = memoize(({ figures }: Schedule) =>
    [...figures.values()].flatMap(({ figure }) =>
      isMoney(figure) && !figure.value.isZero() ? figure.value.toFixed() : [],
    ),
  );
  /** A tariff may print one rider again for each kind of service, and a bill has it once. */
  const hasTwin = (rider: Schedule): boolean =>
    riders.some(
      ({ schedule: other }) =>
        other !== rider &&
        (folded(other.title) === folded(rider.title) || ratesOf(other).some((rate) => ratesOf(rider).includes(rate))),
    );

  const proposalsFor = (home: ScheduleReading): Proposal[] => {
    const { schedule: rider, entries, sums } = home;
    if (rider.charges.some(({ terms }) => terms.applies_to)) return [];
    const found = chargesIn(entries, tariff.book.settings.unit, sums);
    const values = [...rider.figures.values()].map(({ figure }) => figure.value).filter((value) => !value.isZero());
    // A schedule that prints or reads the rider's rate has it in its own charges.
    const open = served.filter(
      ({ schedule }) =>
        !schedule.reads.has(rider.number) &&
        ![...schedule.figures.values()].some(({ figure }) => values.some((value) => value.eq(figure.value))),
    );
    const nameOf = namerFor(home);
    const proposal = { kind: "rider", key: `rider ${rider.number}` } as const;
    const name = `${rider.name} (${rider.title})`;

    if (rider.charges.length === 0 && !found.every(isPlain)) {
      const rows = found.flatMap((charge) => {
        const text = charge.tiers[0]?.rate.entry.text ?? "";
        const targets = open.flatMap(({ schedule }) => (lists(text, schedule) ? schedule.number : []));
        return targets.length > 0 && canBeBilled(charge, reading) ? [{ charge, targets }] : [];
      });
      const all = rows.flatMap(({ targets }) => targets);
      if (rows.length === 0 || new Set(all).size < all.length) return [];
      const each = rows.map(
        ({ charge: { tiers, per }, targets }) =>
          `${listInWords(tiers.map(({ rate }) => formatFigure(rate.figure)))} per ${per} with ${listInWords(targets)}`,
      );
      const amendments = rows.map(({ charge, targets }) =>
        newCharge({ ...charge, label: rider.title }, home, reading, nameOf, targets),
      );
      const text = `${name} has a rate for each class. It is billed at ${each.join("; ")}.`;
      return [{ ...proposal, likely: false, text, sheets: sheetsOfCharges(found), amendments }];
    }

    const scope = entries.flatMap(({ text, section }) =>
      sentencesOf(text).filter((sentence) => /\bappl/i.test(`${section} ${sentence}`)),
    );
    const targets = open.flatMap(({ schedule, calls }) =>
      calls.some((call) => namesSchedule(call, rider)) || scope.some((sentence) => lists(sentence, schedule))
        ? schedule.number
        : [],
    );
    const fresh = rider.charges.length > 0 ? [] : found;
    // Several rates for the whole year may be alternatives, which only a known bill can tell.
    if (fresh.filter(({ season }) => !season).length > 1) return [];
    if (targets.length === 0 || !fresh.every((charge) => canBeBilled(charge, reading))) return [];
    const amendments = [
      ...rider.charges.map((charge) => ({
        schedule: rider.number,
        path: ["charges", charge.name, "applies_to"],
        value: targets,
      })),
      ...fresh.map((charge) =>
        newCharge(fresh.length > 1 ? charge : { ...charge, label: rider.title }, home, reading, nameOf, targets),
      ),
    ];
    const reserved = scope.some((sentence) => RESERVED.test(sentence));
    const rates = fresh.length > 0 ? `: ${listInWords(fresh.map(chargeInWords))}` : "";
    const text = `${name} is billed with ${namedList("Schedule", targets)}${rates}.${reserved ? " Its text makes exceptions." : ""}${hasTwin(rider) ? " Another rider has its title or its rate, so take care that a bill has it once." : ""}`;
    const likely = amendments.length === 1 && !reserved && !hasTwin(rider);
    return amendments.length > 0 ? [{ ...proposal, likely, text, sheets: [...rider.sheets.keys()], amendments }] : [];
  };
  return riders.flatMap(proposalsFor);
}
