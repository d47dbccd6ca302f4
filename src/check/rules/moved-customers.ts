import type { Tariff } from "../../book/tariff.ts";
import { determinantsOf, renumberedIn, unclaimedIn } from "../../calc/billing/moves.ts";
import { type Finding, type Hint, note, startOf, warning } from "../../core/finding.ts";
import { placeOfKey } from "../filing-text.ts";

/** Customers of a discontinued schedule go somewhere. Left out, they look like no change at all, or like new revenue. */
export function movedCustomersIn(tariff: Tariff): Finding[] {
  const { filing } = tariff;
  if (!filing || filing.terms.opening) return [];
  const rows = determinantsOf(tariff);
  const place = rows[0] ? startOf(rows[0].place.file) : placeOfKey(filing, "advice");
  return unclaimedIn(tariff).flatMap((gone) => {
    const { name, number, terms } = gone;
    if ((terms.expires ?? filing.effective) < filing.effective) return [];
    const [successor] = [...renumberedIn(tariff)].find(([, was]) => was === gone) ?? [];
    if (rows.some(({ schedule }) => schedule === successor)) {
      const message = `Schedule ${successor} is taken to be ${name} under a new number, with the same customers`;
      return [note("moved-customers", place, message, 'To confirm or correct this, add a column "present schedule".')];
    }
    const hint: Hint = [
      "Give its customers a row in ",
      { step: "determinants" },
      `, with their new schedule under "schedule" and ${number} under "present schedule". If it has none, give the row zeros.`,
    ];
    return [
      warning(
        "moved-customers",
        place,
        `${name} is discontinued, and the bills and revenue leave out what its customers pay now`,
        hint,
      ),
    ];
  });
}
