import { type CalendarDate, tryDate } from "../core/date.ts";
import { refuse } from "../core/finding.ts";
import { type Formula, parseFormula } from "../core/formula.ts";
import { LIMITS } from "../core/limits.ts";
import {
  about,
  date,
  flag,
  type Located,
  listOf,
  located,
  mapOf,
  oneOf,
  prose,
  record,
  required,
  type Shape,
  type ShapeOf,
  scalar,
  text,
  whole,
} from "../files/yaml/shape.ts";
import { chargeShape } from "./charge-rules.ts";
import { fieldsShape } from "./forms.ts";
import { lookShape } from "./look.ts";
import { seasonShape } from "./season.ts";
import { personShape } from "./settings.ts";

export const authorityShape = record("an order", { order: required(text), docket: required(text) });

const markShape = record("a mark", {
  symbol: about("A letter of the legend.", required(text)),
  at: about("A few words of the passage, as they print.", required(text)),
  through: about("Its last words, for a mark of several lines.", text),
});
export type Mark = ShapeOf<typeof markShape>;

/** What a sheet's entry says of this filing alone. None of it carries over to the next. */
export const SHEET_NOTES = {
  revision: about("Only in an opening filing or after a gap. 0 is Original.", whole(0, LIMITS.revision)),
  gap: about("The book lacks the revisions before this one.", flag),
  marks: about("The author's word on symbols.", listOf(markShape)),
  reissue: about("Includes the sheet although it is unchanged.", flag),
  based_on: about("Written by draft --edit: identifies the text that was copied.", text),
  also_cancels: about("The other sheets of this filing whose revisions in force it cancels too.", listOf(text)),
  serial: about("Opening or gap: its serial number, such as 1204-G.", text),
  amendment: about("Opening or gap: 1 for a Substitute or Supplemental sheet, 2 for a second.", whole(0, 99)),
  cancels: about("Opening or gap: the designation that the sheet cancels, as printed.", text),
  advice: about("Opening or gap: the sheet's own advice number.", text),
  issued: about("Opening or gap: the sheet's own issue date.", date),
  effective: about("Opening or gap: the sheet's own effective date.", date),
  authority: about("Opening or gap: the order that set the date.", authorityShape),
  signer: about("Opening or gap: who issued the sheet.", personShape),
  shows: about("Opening or gap: what the fields of its own header and footer say.", fieldsShape()),
};
export const notesShape = record("a sheet", SHEET_NOTES);
export type SheetNotes = ShapeOf<typeof notesShape>;

export const sheetShape = record("a sheet", {
  text: about("Markdown with Handlebars.", required(prose)),
  continued: about("Says (continued) at the foot although the book does not hold the next sheet.", flag),
  every_filing: about("Every filing revises it, as it may a title page.", flag),
  look: about("How the sheet is set, where that differs from the profile's page.", lookShape),
  form: about("Its header, footer and wording of designations, by their name in forms.yaml.", text),
  number: about("The number that it prints, where that is not its place in the book.", text),
  source: about("The PDF of the book that it was filed in.", text),
  page: about("Its page in that PDF.", whole(1, 99_999)),
  loose: about("It is a page of the book, such as a title page, and no sheet.", flag),
  ...SHEET_NOTES,
});
export type SheetTerms = Omit<ShapeOf<typeof sheetShape>, keyof typeof SHEET_NOTES>;

const valueShape: Shape<Formula | Located<CalendarDate>> = scalar(
  "a figure, formula or date",
  (typed, place, links) => {
    const value = tryDate(typed);
    if (value !== undefined) return { value, place };
    if (/^\d{4}-\d+-\d+$|^\d+\/\d+\/\d+$/.test(typed)) {
      refuse("bad-date", place, `"${typed}" is not a date`, "Write a day of the calendar, like 2025-11-01.");
    }
    return parseFormula(typed, place, links);
  },
);

export const scheduleShape = record("a schedule", {
  schedule: about("The schedule's number.", text),
  title: about("Printed at the top of each of its sheets.", located(text)),
  service: about("Its short name in tables, such as Residential.", text),
  kind: about("What the title calls it: Schedule, Rule, Rider or the like.", text),
  class: about("The class of its customers.", oneOf(["residential", "commercial", "industrial", "transportation"])),
  expires: about("The last day of a pilot or rider.", date),
  available: about("The part of each year in which service is offered, such as March to November.", seasonShape),
  lead_days: about("The days ahead that a filing which changes this schedule must be made.", whole(1, 366)),
  discontinued: about("Removes the schedule.", flag),
  charges: about("What customers pay.", mapOf(chargeShape)),
  subject_to: about("What else its sheets call for on a bill. A bill names those that it lacks.", listOf(text)),
  follows: about("For a date, the figures whose change moves it to that filing's effective date.", mapOf(listOf(text))),
  labels: about("What tables call a value, where its name will not do.", mapOf(located(text))),
  values: about("The other figures and dates that the text prints.", mapOf(valueShape)),
  sheets: about(
    "The text of each sheet, by sheet number.",
    mapOf({ ...sheetShape, schema: { anyOf: [sheetShape.schema, { type: "string" }] } }),
  ),
});

/** A schedule as typed, with all its filings laid over one another. */
export type ScheduleTerms = ShapeOf<typeof scheduleShape>;

export const GROUPS = ["charges", "values", "sheets"] as const;

/** One charge, value or sheet of a schedule. */
export interface Member {
  group: (typeof GROUPS)[number];
  name: string;
}
