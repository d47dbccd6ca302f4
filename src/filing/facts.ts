import type { Book } from "../book/book.ts";
import { receivedOn } from "../book/business-days.ts";
import type { Issuer } from "../book/issuer.ts";
import { chainOf } from "../book/order.ts";
import { type Person, unitsOf } from "../book/settings.ts";
import type { Tariff } from "../book/tariff.ts";
import { changedFigures, hasExpired } from "../calc/rate-changes.ts";
import { daysBetween } from "../core/date.ts";
import { fullName } from "../core/formula.ts";
import { type Data, dateValue } from "../document/template/values.ts";
import { plainText } from "../document/words.ts";
import { issuerAsFiled } from "../sheets/as-filed.ts";
import type { FilingSheets } from "../sheets/filing-sheets.ts";
import { dateOnSheets } from "../sheets/page.ts";
import { printedTariff } from "../sheets/print.ts";
import { type Revision, shownOf } from "../sheets/revision.ts";
import { impactFacts, letterPlaces } from "./impact-facts.ts";
import { type Circumstances, rateFacts } from "./rate-facts.ts";
import { authorityOfLetter, timelineFacts } from "./timeline-facts.ts";

function personFacts(person: Person | undefined): Data {
  return { name: person?.name, title: person?.title, phone: person?.phone, email: person?.email };
}

const AS_TYPED = [
  "utility",
  "dba",
  "tariff",
  "letterhead",
  "address",
  "phone",
  "email",
  "website",
  "business_id",
  "services",
  "territory",
  "cancels_tariff",
  "unit",
] as const;

/** What every template knows of the utility and its commission. */
export function bookFacts(book: Book, issuer?: Issuer): Data {
  const { profile } = book;
  const settings = { ...book.settings, ...issuer };
  const commission = { ...profile.commission, ...settings.commission };
  return {
    ...Object.fromEntries(AS_TYPED.map((key) => [key, settings[key]])),
    logo: settings.logo && { file: settings.logo.file, width: settings.logo.width },
    company: settings.dba ?? settings.utility,
    units: unitsOf(settings.unit),
    state: profile.name,
    commission: { name: commission.name, attention: commission.attention, address: commission.address },
    contacts: settings.contacts?.map(personFacts),
    legend: [...profile.legend].map(([symbol, meaning]) => ({ symbol, meaning })),
  };
}

export function sheetFacts({ sheet, designation, cancels, symbols, discontinued, print, stamp }: Revision): Data {
  const { advice, effective } = shownOf(stamp);
  return {
    sheet,
    designation,
    cancels,
    symbols,
    discontinued,
    schedule: print.scheduleName,
    title: plainText(print.title),
    advice,
    effective: effective && dateValue(effective, `effective date of Sheet ${sheet}`),
  };
}

function circumstancesOf(tariff: Tariff): Circumstances {
  const prints = [tariff, tariff.before].flatMap((each) => (each ? [...printedTariff(each).schedules.values()] : []));
  const printed = new Set(prints.flatMap(({ asked }) => [...asked]));
  return {
    expired: (row) => hasExpired(row, tariff),
    unprinted: ({ role, schedule, name }) =>
      (role === "value" || role === "part") && !printed.has(fullName(schedule.number, name)),
  };
}

/** All that the templates of a filing's papers can name. */
export function filingFacts(sheets: FilingSheets): Data {
  const { tariff, filing, revisions, dropped, proposed } = sheets;
  const { book } = tariff;
  const { settings, profile } = book;
  const { terms } = filing;
  const signer = terms.signer ?? settings.signer;
  const { service, service_list: parties } = settings;
  const authority = authorityOfLetter(filing);
  const shown = dateOnSheets(book, filing);
  return {
    ...bookFacts(book, issuerAsFiled(sheets)),
    ...timelineFacts(sheets),
    advice: filing.advice,
    subject: chainOf(filing).findLast((each) => each.terms.subject)?.terms.subject,
    docket: terms.docket ?? authority?.docket,
    issued: dateValue(filing.issued, "issued", terms.places.issued),
    effective: dateValue(terms.effective, "effective", terms.places.effective),
    replaces: filing.replaces && {
      advice: filing.replaces.advice,
      issued: dateValue(filing.replaces.issued, "replaces.issued", filing.replaces.terms.places.issued),
    },
    authority,
    notice: {
      days: String(profile.notice.days),
      given: String(Math.max(daysBetween(receivedOn(profile, filing.issued), terms.effective), 0)),
      citation: profile.notice.citation,
    },
    short_notice: terms.less_than_statutory_notice && {
      reason: terms.less_than_statutory_notice,
      citation: profile.notice.short_notice_citation,
      sheets_show: shown === filing.effective ? undefined : dateValue(shown, "short_notice.sheets_show"),
    },
    signer: personFacts(signer),
    service: {
      method: service?.method,
      place_signed: service?.place_signed,
      signer: personFacts(service?.signer ?? signer),
    },
    service_list: parties?.map(({ name, attention, address, email }) => ({ name, attention, address, email })),
    sheets: revisions.map(sheetFacts),
    kept_sheets: [...proposed.values()].filter((each) => each.filing !== filing).map(({ designation }) => designation),
    dropped_sheets: dropped.map(({ designation }) => designation),
    rates: filing.terms.opening
      ? []
      : rateFacts(changedFigures(tariff.before, tariff), profile, circumstancesOf(tariff)),
    ...impactFacts(tariff, letterPlaces(tariff, filing)),
  };
}
