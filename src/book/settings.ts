import { tryFigure } from "../core/figure.ts";
import { type Finding, refuse } from "../core/finding.ts";
import { excerpt } from "../core/wording.ts";
import { entriesAt, type Node } from "../files/yaml/node.ts";
import {
  about,
  flag,
  lines,
  listOf,
  mapOf,
  oneOf,
  record,
  required,
  type ShapeOf,
  scalar,
  text,
  whole,
} from "../files/yaml/shape.ts";

/** The newest book format that this release reads. */
export const FORMAT = 1;

export const UNITS = ["therm", "Dth", "Ccf", "Mcf", "kWh"] as const;
export type UsageUnit = (typeof UNITS)[number];

/** `therms`, but `Dth`. */
export function unitsOf(unit: string): string {
  return unit === "therm" ? "therms" : unit;
}

export const personShape = record("a signer or contact", { name: text, title: text, phone: text, email: text });
export type Person = ShapeOf<typeof personShape>;

export const placesShape = record("rounding", {
  rates: about("Places of the changes per unit in the letter's table.", whole(0, 10)),
  revenue: about("Places of the overall revenue change in the letter; -3 rounds to thousands.", whole(-6, 2)),
  percent: about("Places of the overall percents in the letter.", whole(0, 6)),
});

const monthLength = scalar("a number of days", (typed, place) => {
  const days = tryFigure(typed);
  if (days?.unit === "number" && days.value.gte(28) && days.value.lte(31)) return days;
  return refuse(
    "bad-value",
    place,
    `"${excerpt(typed)}" cannot be the days of a month`,
    "Give 28 to 31, such as 30.4.",
  );
});

export const settingsShape = record("book.yaml", {
  format: about("The book format.", required(whole(1, FORMAT))),
  utility: about("The utility's legal name.", required(text)),
  dba: about("The name it does business under.", text),
  tariff: about("The tariff's number.", required(text)),
  jurisdiction: about("The profile to follow: a folder under templates.", required(text)),
  unit: about("What usage is measured in.", oneOf(UNITS)),
  bill_rounding: about("Round each line of a bill, or only its total.", oneOf(["total", "line"])),
  proration: about(
    "How an opening or closing bill is prorated.",
    record("proration", {
      days: about("The days of a normal month, such as 30 or 30.4.", monthLength),
      blocks: about("False leaves the blocks of usage at their full size.", flag),
    }),
  ),
  signer: about("Who issues the sheets and signs the letter.", personShape),
  contacts: about("Who answers questions about a filing.", listOf(personShape)),
  logo: about(
    "A picture above the utility's name on a letter.",
    record("the logo", {
      file: about("Its path in the book.", required(text)),
      width: about("In inches.", required(text)),
    }),
  ),
  letterhead: about("The lines under the utility's name on a letter.", lines),
  address: about("The utility's address, for forms and the title page.", lines),
  phone: text,
  email: text,
  website: text,
  business_id: about("The state's business number, for the title page.", text),
  utility_number: about("The commission's number for the utility, such as U 999 G.", text),
  services: about("The services that the tariff covers, for the title page.", text),
  territory: about("The territory served, for the title page.", text),
  cancels_tariff: about("The tariff that this one cancels, for the title page.", text),
  commission: about(
    "In place of the profile's name and address.",
    record("the commission", { name: text, attention: text, address: lines }),
  ),
  service_list: about(
    "The parties to serve. Adds a certificate of service to each package.",
    listOf(record("a party", { name: required(text), attention: text, address: lines, email: lines })),
  ),
  service: about(
    "How the parties are served, and by whom.",
    record("service", { method: text, place_signed: text, signer: personShape }),
  ),
  parts: about("Headings for the parts of rates in the rate summary, in the order of its columns.", mapOf(text)),
  rounding: about("How the letter rounds what it quotes.", placesShape),
  elsewhere: about(
    "What the text refers to but the book does not hold.",
    record("elsewhere", { schedules: listOf(text), rules: listOf(text), sheets: listOf(text) }),
  ),
  headings: about("What a heading or label of your own tables means: a column, ignore, total or item.", mapOf(text)),
  disclaimer: about("A line printed on every page.", text),
});

export type Settings = ShapeOf<typeof settingsShape> & { unit: UsageUnit; bill_rounding: "total" | "line" };

export function readSettings(node: Node, findings: Finding[]): Settings {
  const format = entriesAt(node).get("format")?.value;
  if (format?.kind === "text" && /^\d+$/.test(format.text) && Number(format.text) > FORMAT) {
    const message = `This book has format ${format.text}, and this release reads up to format ${FORMAT}`;
    refuse("newer-format", format.place, message, "Install a newer release of Tariffwright.");
  }
  const settings = settingsShape.read(node, findings);
  return { ...settings, unit: settings.unit ?? "therm", bill_rounding: settings.bill_rounding ?? "total" };
}
