import { lastEvent } from "../book/events.ts";
import type { Filing } from "../book/filing.ts";
import { chainOf, sameChain } from "../book/order.ts";
import { tariffAt } from "../book/tariff.ts";
import { protestDates, tierOf } from "../book/tiers.ts";
import { planEntry, readPlan } from "../book/workpapers/plan.ts";
import type { CalendarDate } from "../core/date.ts";
import { attempt } from "../core/finding.ts";
import { type Data, dateValue } from "../document/template/values.ts";
import { plainText } from "../document/words.ts";
import { givenIn } from "../sheets/fields.ts";
import { type FilingSheets, sheetsOf } from "../sheets/filing-sheets.ts";
import type { Revision } from "../sheets/revision.ts";

/** What the utility may say on the summary form. An amendment has the answers of what it amends, until it gives others. */
export function summaryOf(filing: Filing): Partial<NonNullable<Filing["terms"]["summary"]>> {
  const given = chainOf(filing).flatMap(({ terms }) => Object.entries(terms.summary ?? {}));
  return Object.fromEntries(given.filter(([, value]) => value !== undefined));
}

/** It had been sent by that day, and was not yet decided. A decision that has no date is taken to have come in time. */
function pendingOn({ status, issued, terms }: Filing, day: CalendarDate): boolean {
  if (status === "draft" || terms.opening || issued > day) return false;
  return status === "filed" || status === "suspended" || (lastEvent(terms, status)?.on ?? "") > day;
}

/** The other filings that await the commission's word on the day of this one, and revise any of its sheets. */
function pendingOnSameSheets({ tariff: { book }, filing, proposed }: FilingSheets): Filing[] {
  const others = book.filings.filter((other) => !sameChain(other, filing) && other.status !== "draft");
  const isReplaced = (other: Filing): boolean =>
    others.some(({ replaces, issued }) => replaces === other && issued <= filing.issued);
  return others.filter(
    (other) =>
      pendingOn(other, filing.issued) &&
      !isReplaced(other) &&
      [...sheetsOf(tariffAt(book, other)).proposed.keys()].some((sheet) => proposed.has(sheet)),
  );
}

/** A row of the list of sheets. Its column's heading says what stands between Revised and the serial. */
function listed({ sheet, designation, cancels, fields, print, discontinued }: Revision): Data {
  const between = fields?.serial && designation.replace(fields.serial, "").replace(/^\S+/, "");
  const short = (text: string | undefined): string | undefined =>
    between?.trim() ? text?.replace(between, " ") : text;
  const title = plainText(print.title);
  return {
    number: short(designation),
    cancels: short(cancels),
    title: /^(table of )?contents$/i.test(title) ? title : `${print.scheduleName}, ${title}`,
    page: sheet.replace(/^.*-/, ""),
    discontinued,
  };
}

function supplementOf({ revisions }: FilingSheets): string | undefined {
  return revisions.find(({ fields }) => fields?.supplement)?.fields?.supplement;
}

/** `Advice No. 25-02-G`, or `Supplement No. 145` where filings go by that number. */
export function nameOfFiling(sheets: FilingSheets): string {
  const supplement = sheets.filing.terms.opening ? undefined : supplementOf(sheets);
  return supplement ? `Supplement No. ${supplement}` : `Advice No. ${sheets.filing.advice}`;
}

function summaryFacts(sheets: FilingSheets): Data {
  const { tariff, filing, revisions } = sheets;
  const { book } = tariff;
  const { keywords, frequency, authorized_by: authority, refiles, differences, service } = summaryOf(filing);
  const { decision, resolution } = givenIn(filing);
  const cited = [decision && `Decision ${decision}`, resolution && `Resolution ${resolution}`].filter(Boolean);
  const plan = planEntry(filing) && attempt([], () => readPlan(book, filing));
  return {
    keywords,
    frequency,
    authorized_by: authority ?? (cited.join(", ") || filing.terms.authority?.order),
    refiles,
    differences,
    service,
    confidential: Boolean(plan?.terms.confidential?.length),
    sheet_count: String(revisions.length),
    schedules: [...new Set(revisions.map(({ print }) => print.schedule))],
    pending: pendingOnSameSheets(sheets).map(({ advice }) => advice),
  };
}

/** What templates know of a filing's tier, protests, supplement number and summary form. */
export function adviceFacts(sheets: FilingSheets): Data {
  const { tariff, filing, revisions } = sheets;
  const { profile, settings } = tariff.book;
  const [tier, protest] = [tierOf(profile, filing), protestDates(profile, filing)];
  return {
    filing_name: nameOfFiling(sheets),
    supplement: supplementOf(sheets),
    utility_number: settings.utility_number,
    tier: tier && { name: tier.name, meaning: tier.meaning, needs_resolution: tier.needsResolution },
    protest: protest && {
      days: String(profile.protests?.days),
      due: dateValue(protest.due, "protest.due"),
      reply_due: protest.reply && dateValue(protest.reply, "protest.reply_due"),
      citation: profile.protests?.citation,
    },
    summary: profile.documents.includes("summary-form") ? summaryFacts(sheets) : undefined,
    sheet_list: revisions.map(listed),
  };
}
