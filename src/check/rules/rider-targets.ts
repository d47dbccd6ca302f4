import { determinantsOf, renumberedIn } from "../../calc/billing/moves.ts";
import { error, type Finding, type Hint, warning } from "../../core/finding.ts";
import { nearest } from "../../core/wording.ts";
import type { Rule } from "../rule.ts";

/** A misspelt number under `applies_to` would leave the rider off every bill that it was meant for. */
export const riderTargets: Rule = ({ book, tariff, sheets }) => {
  const { schedules, touched, before } = tariff;
  const elsewhere = new Set(book.settings.elsewhere?.schedules);
  const once = new Set([...sheets.inForce.values()].map(({ print }) => print.schedule));
  const successorOf = (number: string): string | undefined =>
    determinantsOf(tariff).find(({ presentSchedule }) => presentSchedule === number)?.schedule ??
    [...renumberedIn(tariff)].find(([, was]) => was.number === number)?.[0];
  return [...schedules.values()].flatMap((rider) =>
    rider.charges.flatMap(({ label, terms }) =>
      (terms.applies_to ?? []).flatMap(({ value: number, place }): Finding[] => {
        if (schedules.has(number) || elsewhere.has(number)) return [];
        const applies = `${label} in ${rider.name} applies to Schedule ${number}`;
        if (once.has(number) || before?.schedules.has(number)) {
          const next = successorOf(number);
          const hint =
            next && !terms.applies_to?.some(({ value }) => value === next)
              ? `Its customers move to Schedule ${next}, and stop paying this charge unless you put ${next} in its place.`
              : "Take it off the list.";
          const gone = warning("rider-target", place, `${applies}, which is discontinued`, hint);
          return touched.has(rider.number) || touched.has(number) ? [gone] : [];
        }
        const meant = nearest(number, schedules.keys());
        const hint: Hint = [
          `${meant ? `Did you mean "${meant}"? ` : ""}If the book does not hold it, list it in `,
          { step: "elsewhere" },
          ".",
        ];
        return [error("rider-target", place, `${applies}, which is not in the book`, hint)];
      }),
    ),
  );
};
