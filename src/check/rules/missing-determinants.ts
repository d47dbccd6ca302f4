import { inherited } from "../../book/order.ts";
import { startOf, warning } from "../../core/finding.ts";
import { listInWords } from "../../core/wording.ts";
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
  if (lacking.length === 0) return [];
  const changes = `The filing changes rates on Schedule${lacking.length > 1 ? "s" : ""} ${listInWords(lacking)}`;
  const [place, message, hint] = rows[0]
    ? [
        startOf(rows[0].place.file),
        `${changes}, which the determinants leave out`,
        "Add a row for each, so that the revenue is whole.",
      ]
    : [
        placeOfKey(filing, "advice"),
        `${changes}, but has no determinants`,
        "Add determinants.csv to its folder, so that the letter can give the effect on bills and revenue.",
      ];
  return [warning("missing-determinants", place, message, hint)];
});
