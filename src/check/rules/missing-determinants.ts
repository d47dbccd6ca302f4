import { inherited } from "../../book/order.ts";
import type { Tariff } from "../../book/tariff.ts";
import { changedFigures } from "../../calc/rate-changes.ts";
import { type Finding, type Hint, type Place, startOf, warning } from "../../core/finding.ts";
import { compareNumbers } from "../../core/numbering.ts";
import { namedList } from "../../core/wording.ts";
import { commissionRule } from "../commission-rule.ts";
import { placeOfKey } from "../filing-text.ts";
import { rateMoves } from "../rate-moves.ts";

/** A schedule without determinants is left out of the letter's customers, bills and revenue. */
export const missingDeterminants = commissionRule("missing-determinants", ({ tariff, filing }) => {
  const rows = inherited(filing, "determinants") ?? [];
  const given = new Set(rows.map(({ schedule }) => schedule.toLowerCase()));
  const lacking = rateMoves(tariff).flatMap(({ schedule: { number }, ordinary }) =>
    !ordinary || given.has(number.toLowerCase()) ? [] : [number],
  );
  const beyond = rows[0] ? ridersBeyond(tariff, startOf(rows[0].place.file)) : [];
  if (lacking.length === 0) return beyond;
  const changes = `The filing changes rates on ${namedList("Schedule", lacking)}`;
  const [place, message, hint]: [Place, string, Hint] = rows[0]
    ? [
        startOf(rows[0].place.file),
        `${changes}, which the determinants leave out`,
        "Add a row for each, so that the revenue is whole.",
      ]
    : [
        placeOfKey(filing, "advice"),
        `${changes}, but has no determinants`,
        [{ step: "add-determinants" }, ", so that the letter can give the effect on bills and revenue."],
      ];
  return [warning("missing-determinants", place, message, hint), ...beyond];
});

/** A changed rider may also fall on schedules that a partial book does not hold, and so cannot count. */
function ridersBeyond(tariff: Tariff, place: Place): Finding[] {
  const riders = changedFigures(tariff.before, tariff).flatMap(({ role, charge }) =>
    role === "rate" && charge ? [charge] : [],
  );
  const targets = new Set(riders.flatMap(({ terms }) => terms.applies_to?.map(({ value }) => value) ?? []));
  const absent = [...targets].filter((number) => !tariff.schedules.has(number)).sort(compareNumbers);
  if (absent.length === 0) return [];
  const message = `The revenue leaves out ${namedList("Schedule", absent)}, which a changed rider applies to but the book does not hold`;
  return [
    warning(
      "missing-determinants",
      place,
      message,
      "Add them to the book and the determinants, or say so in the letter.",
    ),
  ];
}
