import type { Figure } from "../core/figure.ts";
import { type Finding, type Place, refuse } from "../core/finding.ts";
import type { Formula } from "../core/formula.ts";
import { suggest } from "../core/wording.ts";
import type { Node } from "./input/node.ts";
import {
  about,
  formula,
  listOf,
  located,
  mapOf,
  record,
  required,
  type Shape,
  type ShapeOf,
  text,
} from "./input/shape.ts";
import { type UsageUnit, unitsOf } from "./settings.ts";

const rateFields = {
  rate: about("The rate as it prints, or a formula.", formula),
  parts: about("Named parts that add up to the rate.", mapOf(formula)),
};

const blockShape = record("a block", { size: about("The last block has no size.", formula), ...rateFields });

const chargeFields = record("a charge", {
  label: about("What the sheet and the bill call it.", required(text)),
  per: about("month, day, the book's unit, or bill for a percent.", required(text)),
  ...rateFields,
  blocks: about("Rates by block of usage.", listOf(blockShape)),
  applies_to: about("Makes this a rider on those schedules.", listOf(located(text))),
  part: about("Its column in the rate summary.", text),
});

/** A charge as typed. */
export type ChargeTerms = ShapeOf<typeof chargeFields>;
export type RateTerms = { rate?: Formula; parts?: Map<string, Formula>; place: Place };

/** A charge is read whole or not at all: with one of its parts left out, the rest would add up to a wrong rate. */
export const chargeShape: Shape<ChargeTerms | undefined> = {
  schema: { anyOf: [chargeFields.schema, { const: "discontinued" }] },
  read(node: Node, findings: Finding[]): ChargeTerms | undefined {
    const known = findings.length;
    const charge = chargeFields.read(node, findings);
    if (findings.length > known) return undefined;
    needOne([charge.rate, charge.parts, charge.blocks], "rate, parts or blocks", charge.place);
    charge.blocks?.forEach((block, at, blocks) => {
      needOne([block.rate, block.parts], "rate or parts", block.place);
      if (at < blocks.length - 1 && !block.size) {
        refuse("bad-charge", block.place, "Only the last block may go without a size", "Add its size.");
      }
      if (at === blocks.length - 1 && block.size) {
        const hint = "Remove its size, or add a block for all that is over.";
        refuse("bad-charge", block.size.place, "The last block has a size, so usage beyond it has no rate", hint);
      }
    });
    return charge;
  },
};

function needOne(ways: (Formula | Map<string, Formula> | unknown[] | undefined)[], names: string, place: Place): void {
  const given = ways.filter((way) => (way instanceof Map ? way.size : Array.isArray(way) ? way.length : way));
  if (given.length === 1) return;
  const message = given.length === 0 ? "This has no rate" : "This gives its rate in more than one way";
  refuse("bad-charge", place, message, `Give exactly one of ${names}.`);
}

/** What a rate is multiplied by. `unit` is the book's unit of usage. */
export type Basis = "month" | "day" | "unit" | "bill";

export function basisOf(terms: ChargeTerms, unit: UsageUnit): Basis {
  const per = terms.per.toLowerCase().replace(/^per /, "");
  const place = terms.places.per ?? terms.place;
  if (per === unit.toLowerCase() || per === unitsOf(unit).toLowerCase()) return "unit";
  const basis = (["month", "day", "bill"] as const).find((each) => each === per);
  if (!basis)
    refuse("bad-charge", place, `A charge cannot be per "${terms.per}"`, suggest(per, ["month", "day", unit, "bill"]));
  if (terms.blocks) refuse("bad-charge", place, `A charge per ${per} cannot have blocks`, `Make it per ${unit}.`);
  return basis;
}

/** A figure of the tariff, with the name and place that it keeps up to the page. */
export interface NamedFigure {
  schedule: string;
  /** `gas`, `gas.commodity`, `delivery.block2`, `delivery.block2.size`. */
  name: string;
  figure: Figure;
  /** A `rate` is what a charge bills, or a part of that. */
  role: "rate" | "size" | "value";
  formula: Formula;
}

/** One rate of a charge. A charge without blocks has a single tier. */
export interface Tier {
  rate: NamedFigure;
  size?: NamedFigure;
  /** For the last of several blocks: the usage at which it starts. */
  over?: NamedFigure;
  parts: Map<string, NamedFigure>;
}

/** A charge with its figures worked out. */
export interface Charge {
  schedule: string;
  name: string;
  label: string;
  basis: Basis;
  tiers: Tier[];
  terms: ChargeTerms;
}
