import type { CalendarDate } from "../core/date.ts";
import { about, date, flag, listOf, oneOf, record, required, type ShapeOf, text } from "../files/yaml/shape.ts";

export const STATUSES = ["draft", "filed", "suspended", "approved", "withdrawn", "rejected"] as const;
export type Status = (typeof STATUSES)[number];

/** What `status` can record: a new status, or an extension, which leaves the status as it is. */
export const MOVES = [...STATUSES, "extended"] as const;
export type Move = (typeof MOVES)[number];

/** `noted` records something about a filed filing that leaves it filed, such as a refund condition. */
const EVENTS = ["filed", "extended", "suspended", "approved", "withdrawn", "rejected", "noted"] as const;

export const eventShape = record("an event", {
  event: about("What happened to the filing.", required(oneOf(EVENTS))),
  on: about("The day on which it happened.", date),
  effective: about("For an extension or an approval: the new effective date.", date),
  through: about("For a suspension: its last day.", date),
  order: about("The number of the commission's order.", text),
  docket: about("The docket of that order.", text),
  except: about("For an approval in part: the schedules whose changes were not approved.", listOf(text)),
  subject_to_refund: about("Whether the rates are from now on collected subject to refund.", flag),
});
export type FilingEvent = ShapeOf<typeof eventShape>;

/** What filing.yaml says of a filing's life. A book may have a status and no events. */
export interface Life {
  status: Status;
  effective: CalendarDate;
  approved_effective?: CalendarDate;
  events?: FilingEvent[];
}

export function lastEvent({ events }: Life, name: FilingEvent["event"]): FilingEvent | undefined {
  return events?.findLast(({ event }) => event === name);
}

/** The effective date that the utility asks for now: the one filed, unless it was extended. */
export function requestedDay(life: Life): CalendarDate {
  return lastEvent(life, "extended")?.effective ?? life.effective;
}

/** The day on which a filing takes effect if nothing more happens: the one granted, or else the last one asked for. */
export function effectiveDay({ effective, approved_effective: granted, events = [] }: Life): CalendarDate {
  return granted ?? events.findLast((event) => event.effective)?.effective ?? effective;
}

/** The schedules whose changes an approval in part left out. */
export function exceptedIn({ status, events }: Life): string[] {
  return (status === "approved" && events?.findLast(({ except }) => except)?.except) || [];
}

export function markedForRefund({ events }: Life): boolean {
  return events?.findLast((event) => event.subject_to_refund !== undefined)?.subject_to_refund ?? false;
}
