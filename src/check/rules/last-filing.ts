import type { Determinant } from "../../book/determinants.ts";
import type { Filing } from "../../book/filing.ts";
import { figuresSetBy, followedBy } from "../../book/follows.ts";
import { chainOf, inherited } from "../../book/order.ts";
import { earlierFilings } from "../../book/workpapers/earlier.ts";
import { planEntry } from "../../book/workpapers/plan.ts";
import { MONTHS } from "../../core/date.ts";
import { type Finding, note, warning } from "../../core/finding.ts";
import { fullName } from "../../core/formula.ts";
import { monthsBetween } from "../../core/months.ts";
import { listInWords } from "../../core/wording.ts";
import type { Composed } from "../../filing/compose.ts";
import { placeOfKey } from "../filing-text.ts";
import type { Rule } from "../rule.ts";

function volumesOf(rows: readonly Determinant[] | undefined): string {
  return (rows ?? []).map(({ schedule, customers, annualUse }) => [schedule, customers, annualUse].join()).join(";");
}

function oldDeterminants(filing: Filing, last: Filing): Finding[] {
  const [own, before] = [filing, last].map((each) => inherited(each, "determinants"));
  if (!own?.[0] || volumesOf(own) !== volumesOf(before)) return [];
  const message = `The determinants are still those of Advice No. ${last.advice}`;
  const hint = "Put in this period's customers and use. If these still hold, accept this warning.";
  return [{ ...warning("last-determinants", own[0].place, message, hint), related: before?.[0]?.place }];
}

const PERIOD = new RegExp(
  `\\b(?:(?:${MONTHS.join("|")}) (?:\\d\\d?, )?)?(?<![-.$\\d])(?:19|20)\\d\\d\\b(?![-.,]?\\d)`,
  "g",
);
/** A date further back than this belongs to history, such as that of an order. */
const RECENT_YEARS = 2;

/** Months and years that the last letter had on the same line, and that were recent then. */
function oldDates(filing: Filing, last: Filing): Finding[] {
  const year = Number(last.terms.effective.slice(0, 4));
  const datesIn = (text: string): string[] =>
    [...text.replace(/\{\{.*?\}\}/g, "").matchAll(PERIOD)].flatMap(([date]) =>
      year - Number(date.slice(-4)) <= RECENT_YEARS ? date : [],
    );
  const letter = inherited(filing, "letter");
  const before = new Set(
    chainOf(last).flatMap((each) => [...(each.letter?.text.split("\n") ?? []), each.terms.subject]),
  );
  const lines = (letter?.text.split("\n") ?? []).map((text, at) => ({
    text,
    place: { ...(letter?.place ?? filing.terms.place), line: at + 1 },
  }));
  return [...lines, { text: filing.terms.subject ?? "", place: placeOfKey(filing, "subject") }].flatMap(
    ({ text, place }) => {
      const dates = before.has(text) ? datesIn(text) : [];
      const message = `This line still says ${listInWords(dates)}, as it did in Advice No. ${last.advice}`;
      return dates.length > 0
        ? [warning("stale-input", place, message, "Bring it up to date, or accept this warning.")]
        : [];
    },
  );
}

function figuresNotSet({ book, filing }: Composed, last: Filing): Finding[] {
  const names = (each: Filing): string[] =>
    figuresSetBy(book, each).map(({ schedule, name }) => fullName(schedule, name));
  const own = new Set(names(filing));
  const left = planEntry(filing) ? [] : names(last).filter((name) => !own.has(name));
  const listed = listInWords(left.length > 8 ? [...left.slice(0, 8), "others"] : left);
  const message = `Advice No. ${last.advice} also set ${listed}`;
  return left.length > 0 ? [note("stale-input", placeOfKey(filing, "follows"), message, "Set those that change.")] : [];
}

/** What a draft still has from the filing that it was started from, or copied from. */
export const lastFiling: Rule = (composed) => {
  const { book, filing } = composed;
  if (filing.status !== "draft") return [];
  const followed = followedBy(book, filing);
  const aYearAgo = (each: Filing): boolean => monthsBetween(each.terms.effective, filing.terms.effective) >= 12;
  const last = followed ?? (planEntry(filing) && earlierFilings(book, filing).find(aYearAgo));
  if (!last) return [];
  return [
    ...oldDeterminants(filing, last),
    ...oldDates(filing, last),
    ...(followed ? figuresNotSet(composed, last) : []),
  ];
};
