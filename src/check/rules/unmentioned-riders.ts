import { chargesOn, type Tariff } from "../../book/tariff.ts";
import { warning } from "../../core/finding.ts";
import { compareNumbers } from "../../core/numbering.ts";
import { printedTariff } from "../../sheets/print.ts";
import { ownPrints, sheetProse } from "../filing-text.ts";
import { rateMoves } from "../rate-moves.ts";
import { referencesIn } from "../references.ts";
import type { Rule } from "../rule.ts";

function ridersOn(tariff: Tariff | undefined, number: string): Set<string> {
  const schedule = tariff?.schedules.get(number);
  const charges = tariff && schedule ? chargesOn(tariff, schedule) : [];
  return new Set(charges.flatMap((charge) => (charge.schedule === number ? [] : [charge.schedule])));
}

/** A customer who reads a schedule should learn of each rider on it. */
export const unmentionedRiders: Rule = (composed) => {
  const { tariff } = composed;
  const revised = new Set(ownPrints(composed).map(({ schedule }) => schedule));
  const moved = rateMoves(tariff).map(({ schedule }) => schedule.number);
  return [...new Set([...revised, ...moved])].flatMap((number) => {
    const { sheets = [], reads } = printedTariff(tariff).schedules.get(number) ?? {};
    const old = ridersOn(revised.has(number) ? undefined : tariff.before, number);
    const riders = [...ridersOn(tariff, number)].filter((rider) => !old.has(rider) && !reads?.has(rider.toLowerCase()));
    const [first] = sheets;
    // The mention may be on a sheet that the book does not hold.
    if (!first || riders.length === 0 || sheets.at(-1)?.continued) return [];
    const prose = sheets.flatMap(sheetProse);
    const ranges = prose.flatMap(referencesIn).filter(({ from }) => from);
    const said = new Set(prose.flatMap(({ text }) => text.toLowerCase().split(/[\s,;:()/]+|\.(?!\d)/)));
    return riders.flatMap((rider) => {
      const within = ranges.some(
        ({ from = "", number: to }) => compareNumbers(from, rider) * compareNumbers(rider, to) > 0,
      );
      if (within || said.has(rider.toLowerCase())) return [];
      const target = tariff.schedules
        .get(rider)
        ?.charges.flatMap(({ terms }) => terms.applies_to ?? [])
        .find(({ value }) => value === number);
      const message = `Schedule ${rider} is billed with ${first.scheduleName}, whose sheets never mention it`;
      const hint = `Say on Sheet ${first.sheet} that its rates are subject to Schedule ${rider}.`;
      return [{ ...warning("unmentioned-rider", first.place, message, hint), related: target?.place }];
    });
  });
};
