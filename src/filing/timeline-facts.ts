import { exceptedIn, lastEvent, requestedDay } from "../book/events.ts";
import type { Filing } from "../book/filing.ts";
import { startsTariff } from "../book/issuer.ts";
import type { Tariff } from "../book/tariff.ts";
import { compliedWith, stateOn, unapprovedBefore } from "../book/timeline.ts";
import { presentRates } from "../calc/billing/present.ts";
import { type CombinedImpact, sameDayImpact } from "../calc/combined.ts";
import { changedFigures } from "../calc/rate-changes.ts";
import { dollars } from "../core/figure.ts";
import { fullName } from "../core/formula.ts";
import { namedList } from "../core/wording.ts";
import { type Data, dateValue, figureValue } from "../document/template/values.ts";
import { issuerAsFiled, issuerAt } from "../sheets/as-filed.ts";
import type { FilingSheets } from "../sheets/filing-sheets.ts";
import { impactFacts, letterPlaces, typicalRow } from "./impact-facts.ts";

/** `Advice No. 25-09`, `Advice Nos. 25-09 and 25-10`. */
function adviceWords(filings: readonly Filing[]): string | undefined {
  if (filings.length === 0) return undefined;
  return namedList(
    "Advice No",
    filings.map(({ advice }) => advice),
  ).replace(/^Advice Nos?/, "$&.");
}

/** The order that set the date asked for. One that came with the approval was not there when the letter was written. */
export function authorityOfLetter({ terms }: Filing): { order: string; docket: string } | undefined {
  const later = terms.approved_effective || terms.events?.some(({ event, order }) => event === "approved" && order);
  return terms.authority && !later ? { order: terms.authority.order, docket: terms.authority.docket } : undefined;
}

function combinedFacts(combined: CombinedImpact, own: Tariff, filing: Filing): Data {
  const places = letterPlaces(own, filing);
  const typical = typicalRow(combined);
  return {
    ...impactFacts(combined.tariff, places, combined, "combined."),
    shares: combined.shares.map(({ filing: { advice, terms }, revenue, schedules }, at) => {
      const bill = schedules[typical]?.bill;
      return {
        advice,
        subject: terms.subject,
        revenue: figureValue(dollars(revenue, places.revenue), `combined.shares.${at}.revenue`),
        bill: bill && figureValue(dollars(bill), `combined.shares.${at}.bill`),
      };
    }),
  };
}

/** The figures that another filing of the same day changes first, each as it is on the day before. */
function changedTwice(tariff: Tariff): Data[] {
  const present = presentRates(tariff).tariff;
  return (present === tariff.before ? [] : changedFigures(tariff.before, tariff)).flatMap((row) => {
    const eve = present.schedules.get(row.schedule.number)?.figures.get(row.name)?.figure;
    if (!row.present || eve?.value.eq(row.present.figure.value)) return [];
    const name = `present(${fullName(row.schedule.number, row.name)})`;
    return [{ number: row.schedule.number, label: row.label, present: eve && figureValue(eve, name) }];
  });
}

/** What templates know of a filing's place among the others, and of what the commission has done. */
export function timelineFacts(sheets: FilingSheets): Data {
  const { tariff, filing } = sheets;
  const { book, before } = tariff;
  const { terms, status } = filing;
  if (terms.opening) return {};
  const eve = presentRates(tariff).day;
  const combined = sameDayImpact(tariff);
  const sameDay = combined?.shares.flatMap((share) => (share.filing === filing ? [] : [share.filing])) ?? [];
  const refunds = stateOn(
    book.filings.filter((other) => other !== filing),
    eve,
  ).subjectToRefund;
  const [issuer, former] = [issuerAsFiled(sheets), before?.filing && issuerAt(before)];
  // A filing that was overtaken by a change of name still speaks under the old one.
  const isRenaming =
    former && [issuer, issuerAt(tariff)].every(({ utility }) => utility.toLowerCase() !== former.utility.toLowerCase());
  const excepted = exceptedIn(terms);
  const sound = combined && combined.findings.length === 0 && combined.schedules.length > 0;
  return {
    day_before: dateValue(eve, "day_before"),
    extended: lastEvent(terms, "extended") && dateValue(requestedDay(terms), "extended"),
    excepted: excepted.length > 0 ? namedList("Schedule", excepted) : undefined,
    complies_with: compliedWith(filing)?.advice,
    unapproved: status === "approved" ? undefined : adviceWords(unapprovedBefore(book.filings, filing)),
    subject_to_refund: adviceWords(refunds),
    new_tariff: startsTariff(filing),
    former_name: isRenaming ? former.utility : undefined,
    same_day: adviceWords(sameDay),
    combined: sound ? combinedFacts(combined, tariff, filing) : undefined,
    changed_twice: changedTwice(tariff),
  };
}
