import { formatDate } from "../../core/date.ts";
import { type Finding, warning } from "../../core/finding.ts";
import { wordsIn } from "../../document/words.ts";
import { quotesIn } from "../../filing/quotes.ts";
import { splitName } from "../../sheets/figures.ts";
import { ownPrints, pinpoint, sheetProse } from "../filing-text.ts";
import type { Rule } from "../rule.ts";

const APPLIES_FROM =
  /\b(on (and|or) after|effective( date)?( on| as of| from)?|beginning( on| with)?|commencing( on)?|as of):? $/i;

/** A revised sheet still says that its rates apply from the day on which the canceled one took effect. */
export const carriedDates: Rule = (composed) => {
  const { book, filing, tariff, sheets } = composed;
  if (filing.status !== "draft") return [];
  return ownPrints(composed).flatMap((print): Finding[] => {
    const canceled = sheets.before.get(print.sheet);
    const old = canceled?.stamp.effective;
    if (!canceled || !old || old === filing.terms.effective) return [];
    const was = new Map(wordsIn(canceled.print.body).map(({ figure }) => [figure?.name, figure?.value]));
    return sheetProse(print).flatMap((prose) => {
      const figures = prose.words.flatMap(({ figure }) => (figure && figure.kind !== "date" ? [figure] : []));
      // A date beside figures that all stay is still the day from which they apply.
      if (figures.length > 0 && figures.every(({ name, value }) => was.get(name) === value)) return [];
      return quotesIn(prose).flatMap(({ date, tag, text, place, before }) => {
        const [, name] = splitName(tag?.name ?? "");
        const follows = tariff.schedules.get(print.schedule)?.terms.follows?.has(name);
        if ((date ?? tag?.value) !== old || !place || follows || !APPLIES_FROM.test(before)) return [];
        const message = `Sheet ${print.sheet} still says ${text}, the effective date of the sheet that it cancels`;
        const change = tag ? `set ${tag.name} to ${filing.terms.effective}` : "change the text";
        const hint = `If its rates now apply from ${formatDate(filing.terms.effective)}, ${change}.`;
        return [warning("carried-date", pinpoint(book, place, text), message, hint)];
      });
    });
  });
};
