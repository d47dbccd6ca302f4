import { interestSettings } from "../../book/workpapers/actuals.ts";
import { formatFigure, tryFigure } from "../../core/figure.ts";
import { type Place, refuse } from "../../core/finding.ts";
import { listInWords, suggest } from "../../core/wording.ts";
import type { Keepers } from "../../reports/books/periods.ts";
import type { Fields } from "./record.ts";

/** A bare rate is for every account whose interest is typed as a figure, if they all have the same. */
export function interestFields({ latest }: Keepers, given: readonly string[], place: Place): Fields {
  const settings = latest.flatMap(({ terms }) => interestSettings(terms));
  const typed = settings.filter(({ term }) => term.steps.at(-1)?.formula.expression.kind === "figure");
  const rates = new Map<string, string>();
  for (const each of given) {
    const at = each.lastIndexOf("=");
    const [name, rate] = [each.slice(0, Math.max(at, 0)).trim().toLowerCase(), tryFigure(each.slice(at + 1).trim())];
    if (rate?.unit !== "percent" || rate.value.isNegative() || rate.value.gt(1))
      refuse("bad-value", place, `"${each}" is not an annual rate`, "Write it like 7.55%, or like commodity=7.55%.");
    const names = settings.map((setting) => setting.name);
    const meant = name ? settings.filter((setting) => setting.name.toLowerCase() === name) : typed;
    const chosen =
      meant.length > 0 ? meant : typed.filter((setting) => setting.name.toLowerCase().split(", ").includes(name));
    if (chosen.length === 0)
      refuse("unknown-name", place, `No account's interest goes by "${each}"`, suggest(name, names));
    if (new Set(chosen.map(({ term }) => term.steps.at(-1)?.formula.text)).size > 1)
      refuse(
        "bad-value",
        place,
        "These accounts have different rates of interest",
        `Say which one changes, as in "${chosen[0]?.name}=${formatFigure(rate)}". They are ${listInWords(chosen.map((setting) => `"${setting.name}"`))}.`,
      );
    for (const setting of chosen) rates.set(setting.name, formatFigure(rate));
  }
  return [["interest", rates.size > 0 ? rates : undefined]];
}
