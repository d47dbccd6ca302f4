import type { CalendarDate } from "../core/date.ts";
import { about, date, oneOf, record, required, type ShapeOf, text } from "../files/yaml/shape.ts";

export const STATUSES = ["draft", "filed", "suspended", "approved", "withdrawn", "rejected"] as const;
export type Status = (typeof STATUSES)[number];

export const EVENTS = ["filed", "extended", "suspended", "approved", "withdrawn", "rejected"] as const;

export const eventShape = record("an event", {
  event: about("What happened to the filing.", required(oneOf(EVENTS))),
  on: about("The day on which it happened.", date),
  effective: about("For an extension or an approval: the new effective date.", date),
  through: about("For a suspension: its last day.", date),
  order: about("The number of the commission's order.", text),
  docket: about("The docket of that order.", text),
});
export type FilingEvent = ShapeOf<typeof eventShape>;

/** What filing.yaml says of a filing's life. A book may have a status and no events. */
export interface Life {
  status: Status;
  effective: CalendarDate;
  approved_effective?: CalendarDate;
  events?: FilingEvent[];
}

/** The day on which a filing takes effect if nothing more happens: the one granted, or else the last one asked for. */
export function effectiveDay({ effective, approved_effective: granted, events = [] }: Life): CalendarDate {
  return granted ?? events.findLast((event) => event.effective)?.effective ?? effective;
}
