import { warning } from "../../core/finding.ts";
import { textOfBlocks } from "../../document/words.ts";
import { printedTariff } from "../../sheets/print.ts";
import type { Rule } from "../rule.ts";

/** No sheet prints `applies_to`, so a schedule can lose a rider while the text still promises it. */
export const droppedRiders: Rule = ({ tariff }) => {
  const mentions = (number: string, other: string): boolean =>
    (printedTariff(tariff).schedules.get(number)?.sheets ?? []).some(({ body }) =>
      textOfBlocks(body)
        .split(/[^\p{L}\d-]+/u)
        .includes(other),
    );
  return [...tariff.touched].flatMap((number) => {
    const [was, is] = [tariff.before, tariff].map((each) => each?.schedules.get(number));
    const [earlier = [], targets = []] = [was, is].map((each) =>
      each?.charges.flatMap(({ terms }) => terms.applies_to ?? []),
    );
    const lost = new Set(
      earlier.map(({ value }) => value).filter((target) => !targets.some(({ value }) => value === target)),
    );
    return [...lost].flatMap((target) => {
      const saying = [mentions(number, target) && number, mentions(target, number) && target].find(Boolean);
      if (!is || !saying) return [];
      const message = `${is.name} no longer applies to Schedule ${target}, but the text of Schedule ${saying} still names ${saying === number ? target : number}`;
      return [
        warning(
          "dropped-rider",
          targets[0]?.place ?? is.source.place,
          message,
          "Change that text too, or put the schedule back under applies_to.",
        ),
      ];
    });
  });
};
