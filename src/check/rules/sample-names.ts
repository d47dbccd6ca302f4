import { SAMPLE_NAMES } from "../../book/sample-names.ts";
import { warning } from "../../core/finding.ts";
import { plainText, wordsIn } from "../../document/words.ts";
import type { Rule } from "../rule.ts";

/** A name that `init` made up, on a sheet or paper of a draft. What was filed can no longer be mended. */
export const sampleNames: Rule = ({ book: { settings }, filing, sheets, papers }) => {
  const samples = (["utility", "tariff"] as const).filter((key) => settings[key] === SAMPLE_NAMES[key]);
  if (filing.status !== "draft" || samples.length === 0) return [];
  const blocks = [
    ...papers.flatMap(({ flow }) => flow.blocks),
    ...sheets.revisions.flatMap(({ page }) => [...page.header, ...page.footer]),
  ];
  const printed = plainText(wordsIn(blocks)).toLowerCase();
  return samples
    .filter((key) => printed.includes(settings[key].toLowerCase()))
    .map((key) =>
      warning(
        "sample-name",
        settings.places[key] ?? settings.place,
        `The filing would print "${settings[key]}", which is only a sample`,
        [`Give your own ${key} in `, { step: "settings" }, "."],
      ),
    );
};
