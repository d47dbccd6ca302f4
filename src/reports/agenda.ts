import type { Book } from "../book/book.ts";
import type { FilingEvent } from "../book/events.ts";
import type { Filing } from "../book/filing.ts";
import { lastDaysIn } from "../book/in-force.ts";
import { listingOf } from "../book/listing.ts";
import { tariffAt } from "../book/tariff.ts";
import { protestDates } from "../book/tiers.ts";
import { standingFilings } from "../book/timeline.ts";
import { addDays, type CalendarDate, formatDate } from "../core/date.ts";
import { namedList } from "../core/wording.ts";

/** Something that has happened to a filing, or that is pending or due. */
export interface Dated {
  /** An event may have been recorded without its day. */
  day?: CalendarDate;
  what: string;
  /** `late` is due, and its day has passed. */
  state: "past" | "coming" | "late";
  advice?: string;
}

const EVENTS: Record<FilingEvent["event"], string> = {
  filed: "Filed",
  extended: "Extended",
  suspended: "Suspended",
  approved: "Approved",
  withdrawn: "Withdrawn",
  rejected: "Rejected",
  noted: "Noted",
};

function inWords({ event, effective, through, order, except, subject_to_refund: refund }: FilingEvent): string {
  return [
    `${EVENTS[event]}${order ? ` by Order ${order}` : ""}`,
    effective && `to take effect on ${formatDate(effective)}`,
    through && `through ${formatDate(through)}`,
    except?.length && `except ${namedList("Schedule", except)}`,
    refund !== undefined && (refund ? "subject to refund" : "no longer subject to refund"),
  ]
    .filter(Boolean)
    .join(", ");
}

function inOrder(entries: Dated[]): Dated[] {
  return entries.sort((a, b) => (a.day ?? "").localeCompare(b.day ?? ""));
}

function pendingFor(book: Book, filing: Filing, today: CalendarDate): Dated[] {
  const { advice, status, effective, lastDayToFile, suspendedThrough, replacedBy, answeredBy } = listingOf(
    book,
    filing,
  );
  const due = (day: CalendarDate, what: string): Dated => ({
    day,
    what,
    advice,
    state: day < today ? "late" : "coming",
  });
  if (replacedBy || answeredBy || filing.terms.opening) return [];
  if (lastDayToFile) return [due(lastDayToFile, "Last day to file"), due(effective, "Effective date asked for")];
  if (suspendedThrough) return [due(suspendedThrough, "Last day of the suspension")];
  if (status === "suspended") return [{ what: "Suspended until the commission decides", advice, state: "coming" }];
  if (status === "approved") return effective >= today ? [due(effective, "Takes effect")] : [];
  if (status !== "filed") return [];
  const protests = protestDates(book.profile, filing)?.due;
  return [
    ...(protests && protests >= today ? [due(protests, "Last day for protests")] : []),
    due(
      effective,
      effective < today ? "Counts as in force, with no approval recorded" : "Takes effect unless held back",
    ),
  ];
}

/** What has happened to one filing, and then what is to come. */
export function timelineOf(book: Book, filing: Filing, today: CalendarDate): Dated[] {
  const { status, issued, effective, terms } = filing;
  // Filing it on the day of its issue is that same event.
  const told = (terms.events ?? []).filter(
    ({ event, on = issued, subject_to_refund: refund }) => event !== "filed" || on !== issued || refund,
  );
  const events = told.map((event): Dated => ({ day: event.on, what: inWords(event), state: "past" }));
  const unsent =
    status === "draft" || (status === "withdrawn" && !terms.events?.some(({ event }) => event === "filed"));
  const inForce = status === "approved" && effective < today;
  return [
    ...(unsent ? [] : [{ day: issued, what: "Issued", state: "past" } as const]),
    ...events,
    ...(inForce ? [{ day: effective, what: "Took effect", state: "past" } as const] : []),
    ...inOrder(pendingFor(book, filing, today)),
  ];
}

/** A rider that runs out within this many days needs a filing soon. */
const DAYS_AHEAD = 120;

/** What is pending or due in the whole book, the earliest first. */
export function agendaOf(book: Book, today: CalendarDate): Dated[] {
  const last = standingFilings(book.filings).at(-1);
  const endings = [...(last ? tariffAt(book, last).schedules.values() : [])].flatMap((schedule) =>
    [...new Set(lastDaysIn(schedule))]
      .filter((day) => day >= today && day <= addDays(today, DAYS_AHEAD))
      .map((day): Dated => {
        const what = `${schedule.terms.expires === day ? "" : "A charge of "}${schedule.name} runs out`;
        return { day, what, state: "coming" };
      }),
  );
  return inOrder([...book.filings.flatMap((filing) => pendingFor(book, filing, today)), ...endings]);
}
