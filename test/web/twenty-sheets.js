import { filedPdf } from "../import/filed-pages.js";

const SERVICES = "HOME,SHOP,FACTORY,SCHOOL,FARM,VEHICLE,BOILER,LAMP".split(",");
const RULES = "DEFINITIONS,APPLICATIONS,DEPOSITS,METERS,BILLS,DISPUTES,MAINS,PIPING,ACCESS,SHORTAGES,LIABILITY".split(
  ",",
);

const service = (name, at) => [
  `|SCHEDULE ${20 + at}|`,
  `|${name} SERVICE|`,
  "This service is for any customer who takes all of its gas from the Company through one meter.||",
  `Customer charge||$${9 + at}.50 per month`,
  `Delivery charge||$0.2${at}013 per therm`,
  "Cost of gas||$0.41250 per therm",
  `Total rate||$0.6${at + 1}263 per therm`,
];

const COST_OF_GAS = [
  "|SCHEDULE 90|",
  "|COST OF GAS|",
  "The Company buys gas for its customers, and charges them what it pays.||",
  "Commodity cost||$0.30125 per therm",
  "Demand cost||$0.11125 per therm",
  "Total cost of gas||$0.41250 per therm",
];

const rule = (name, at) => [
  `|RULE ${at + 1}|`,
  `|${name}|`,
  `The Company keeps a written record of ${name.toLowerCase()} at its office, where any customer may read it.||`,
];

/** Eight schedules that print the cost of gas and a total, its own schedule, and eleven rules. */
export function twentySheets(
  designation = (sheet, edition) => `${edition === 3 ? "Third" : "Second"} Revised Sheet No. ${sheet}`,
) {
  return filedPdf(
    [...SERVICES.map(service), COST_OF_GAS, ...RULES.map(rule)].map((body, at) => ({
      header: [`Ridge Gas Company||${designation(at + 1, 3)}`, `P.S.C. No. 4||Canceling ${designation(at + 1, 2)}`],
      body,
      // Two pages were filed with no dates, which import asks about.
      footer: [
        "Filed under authority of the Commission in Docket No. G-112||",
        at < 18 ? "Issued: January 15, 2030||Effective: March 1, 2030" : "||",
      ],
    })),
  );
}
