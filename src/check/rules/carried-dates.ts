import { formatDate } from "../../core/date.ts";
import { type Finding, warning } from "../../core/finding.ts";
import { wordsIn } from "../../document/words.ts";
import { quotesIn } from "../../filing/quotes.ts";
import { splitName } from "../../sheets/figures.ts";
import { ownPrints, pinpoint, sheetProse } from "../filing-text.ts";
import type { Rule } from "../rule.ts";

const APPLIES_FROM =
  /\b(on (and|or) after|effective( date)?( on| as of| from)?|beginning( on| with)?|commencing( on)?|as of|from|starting( on)?|period( of)?):? $/i;
const UNTIL = /^,? (through|thru|to|until|[-–]) $/i;

/** A revised sheet still says that its rates apply from the day on which the canceled one took effect. */
export const carriedDates: Rule = (composed) => {
  const { book, filing, tariff, sheets } = composed;
  const { effective } = filing.terms;
  if (filing.status !== "draft") return [];
  return ownPrints(composed).flatMap((print): Finding[] => {
    const canceled = sheets.before.get(print.sheet);
    const old = canceled?.stamp.effective;
    if (!canceled || !old || old === effective) return [];
    const was = new Map(wordsIn(canceled.print.body).map(({ figure }) => [figure?.name, figure?.value]));
    return sheetProse(print).flatMap((prose) => {
      const figures = prose.words.flatMap(({ figure }) => (figure && figure.kind !== "date" ? [figure] : []));
      // A date beside figures that all stay is still the day from which they apply.
      if (figures.length > 0 && figures.every(({ name, value }) => was.get(name) === value)) return [];
      return quotesIn(prose).flatMap(({ date, tag, text, place, before, lead, previous }) => {
        // The start of a period may have been brought up to date, and its end not.
        const ends = UNTIL.test(lead) && Boolean(previous?.date ?? previous?.tag?.kind === "date");
        const start = previous?.date ?? previous?.tag?.value;
        if (ends && date && place && start === effective && date < start) {
          const message = `Sheet ${print.sheet} gives a period that ends on ${text}, before it starts`;
          return [warning("carried-date", pinpoint(book, place, text), message, "Change its end in the text.")];
        }
        const [, name] = splitName(tag?.name ?? "");
        const follows = tariff.schedules.get(print.schedule)?.terms.follows?.has(name);
        if ((date ?? tag?.value) !== old || !place || follows || !APPLIES_FROM.test(before)) return [];
        const message = `Sheet ${print.sheet} still says ${text}, the effective date of the sheet that it cancels`;
        const change = tag ? `set ${tag.name} to ${effective}` : "change the text";
        const hint = `If its rates now apply from ${formatDate(effective)}, ${change}.`;
        return [warning("carried-date", pinpoint(book, place, text), message, hint)];
      });
    });
  });
};
