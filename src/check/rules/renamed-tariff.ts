import { fieldNamed, hasOwnFrame } from "../../book/forms.ts";
import { startsTariff } from "../../book/issuer.ts";
import { chainOf } from "../../book/order.ts";
import { warning } from "../../core/finding.ts";
import { issuerAsFiled, issuerAt } from "../../sheets/as-filed.ts";
import { placeholdersOf } from "../../sheets/fields.ts";
import type { Rule } from "../rule.ts";

/** book.yaml has no dates, so a new number or name typed there would seem to have held for every sheet in force. */
export const renamedTariff: Rule = ({ book: { settings }, filing, tariff: { before }, sheets }) => {
  if (!before?.filing || filing.status === "approved") return [];
  const [was, is] = [issuerAt(before), issuerAsFiled(sheets)];
  const differs = (key: "tariff" | "utility"): boolean => was[key].toLowerCase() !== is[key].toLowerCase();
  const report = (key: "tariff" | "utility", message: string, hint: string): ReturnType<typeof warning> =>
    warning("tariff-renamed", settings.places[key] ?? settings.place, message, hint);
  return [
    ...(differs("tariff") && !startsTariff(filing)
      ? [
          report(
            "tariff",
            `The sheets in force were filed in tariff ${was.tariff}, so this filing would cancel sheets that ${is.tariff} never had`,
            `To start a new tariff with every sheet reissued as Original, add "tariff: ${is.tariff}" to this filing's filing.yaml. Otherwise put the number back.`,
          ),
        ]
      : []),
    ...(differs("utility") && !chainOf(filing).some(({ terms }) => terms.utility)
      ? [
          report(
            "utility",
            `The sheets in force were filed by ${was.utility}, and this filing is by ${is.utility}`,
            `If the name has changed, add "utility: ${is.utility}" to this filing's filing.yaml. Otherwise put the name back.`,
          ),
        ]
      : []),
  ];
};

/** An imported header prints all but its fields as they were filed, so it may go on showing the old number or name. */
export const unplacedNames: Rule = ({ filing, sheets }) =>
  (["tariff", "utility"] as const).flatMap((key) => {
    const terms = chainOf(filing).findLast((each) => each.terms[key] && !each.terms.opening)?.terms;
    const lacking = sheets.revisions.filter(
      ({ print: { origin } }) =>
        origin && hasOwnFrame(origin.form) && !placeholdersOf(origin.form).map(fieldNamed).includes(key),
    );
    if (!terms || lacking.length === 0 || filing.status !== "draft") return [];
    const which = lacking.length === 1 ? `Sheet ${lacking[0]?.sheet}` : `${lacking.length} sheets`;
    const message = `The header and footer of ${which} have no place for "${terms[key]}", and may still print the old one`;
    const hint = `If they do, make those words a field in forms.yaml: {{${key} the words as filed}}.`;
    return [warning("tariff-renamed", terms.places[key] ?? terms.place, message, hint)];
  });
