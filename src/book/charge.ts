import { negate } from "../core/arithmetic.ts";
import type { CalendarDate } from "../core/date.ts";
import type { Exact } from "../core/exact.ts";
import { type Figure, parseFigure } from "../core/figure.ts";
import { type Place, refuse } from "../core/finding.ts";
import { type Formula, parseFormula } from "../core/formula.ts";
import { excerpt } from "../core/wording.ts";
import {
  about,
  date,
  flag,
  formula,
  type Located,
  listOf,
  located,
  mapOf,
  oneOf,
  record,
  required,
  type Shape,
  type ShapeOf,
  scalar,
  text,
} from "../files/yaml/shape.ts";
import { type Season, seasonShape, yearShape } from "./season.ts";
import type { UsageUnit } from "./settings.ts";

/** A figure, a formula, or an adjustment as its sheet words it: `decreased by 1.234¢` is -1.234¢. */
const rateShape = scalar("a figure or formula", (typed, place, links): Formula => {
  const [, way, amount] = /^(in|de)creased?\s+(?:by|of)\s+(.+)$/i.exec(typed) ?? [];
  if (amount === undefined) return parseFormula(typed, place, links);
  const size = parseFigure(amount, place);
  if (size.value.isNegative())
    refuse("bad-figure", place, `"${excerpt(typed)}" could go either way`, "Give the words or the sign, not both.");
  const figure = way?.toLowerCase() === "de" ? negate(size) : size;
  return { text: typed, expression: { kind: "figure", figure, text: typed }, place };
});

/** Another charge: `delivery` in the same schedule, or `424!commodity`. */
export interface ChargeName {
  schedule?: string;
  name: string;
  place: Place;
}

const chargeName = scalar("a charge's name", (typed, place): ChargeName => {
  const { expression } = parseFormula(typed.replace(/^=?/, "="), place);
  return expression.kind === "reference"
    ? { schedule: expression.schedule, name: expression.name, place }
    : refuse("bad-charge", place, `"${excerpt(typed)}" does not name a charge`, "Write it like 424!commodity.");
});

const rateFields = {
  rate: about("The rate as it prints, or a formula.", rateShape),
  parts: about("Named parts that add up to the rate.", mapOf(rateShape)),
};

const blockShape = record("a block", {
  size: about("The last block has no size.", formula),
  over: about("For an overrun: the percent of the allocation at which this block starts.", formula),
  ...rateFields,
  flat: about("For the first block, in place of a rate: one amount a month for any use up to its size.", formula),
});

/** `[410, 420]`, and as people also type it: `410 and 420`, or `Schedules 410, 420 & 424`. */
const scheduleList: Shape<Located<string>[]> = {
  schema: listOf(text).schema,
  read: (node, findings) =>
    listOf(located(text))
      .read(node, findings)
      .flatMap(({ value, place }) => scheduleNumbersIn(value).map((number) => ({ value: number, place }))),
};

function scheduleNumbersIn(typed: string): string[] {
  const pieces = typed.split(/[,;]|(?<!\S)(?:and|&)(?!\S)/i).map((piece) => piece.trim().replace(/^schedules? /i, ""));
  // A schedule may go by a name, such as Commercial and Industrial.
  if (pieces.some((piece) => /\p{L}{5}/u.test(piece))) return [typed];
  return pieces.flatMap((piece) => (/^\d\S*( \d\S*)+$/.test(piece) ? piece.split(" ") : piece || []));
}

export const chargeFields = record("a charge", {
  label: about("What the sheet and the bill call it.", required(text)),
  per: about("month, day, a unit of gas, bill for a percent, or year or season for a minimum.", required(text)),
  ...rateFields,
  blocks: about("Rates by block of usage. A later filing may change one alone, as block2.", {
    ...listOf(blockShape),
    schema: {
      anyOf: [
        listOf(blockShape).schema,
        { type: "object", patternProperties: { "^block[0-9]+$": blockShape.schema }, additionalProperties: false },
      ],
    },
  }),
  rate_from: about("Takes the rates of another schedule's charge, such as 424!commodity.", listOf(chargeName)),
  applies_to: about("Makes this a rider on those schedules.", scheduleList),
  bill_line: about(
    "The line of the bill that it shares with other charges. Their rates are added before rounding.",
    text,
  ),
  part: about("Its column in the rate summary.", text),
  billed_on: about("What a rate per unit is multiplied by.", oneOf(["usage", "contract demand", "overrun"])),
  each: about("How often contract demand is charged.", oneOf(["month", "day"])),
  zero_allocation: about("The overrun rate for a day with no allocation.", formula),
  minimum: about("Bills only what falls short.", oneOf(["monthly", "accumulating", "seasonal", "annual"])),
  threshold: about("The usage that a minimum per unit requires.", formula),
  year_ends: about("The last month of a minimum's year.", yearShape),
  counts: about("The charges that count toward a minimum.", listOf(chargeName)),
  prorated: about("Reduced for days of interruption.", flag),
  season: about("The part of each year in which it applies, such as November to March.", seasonShape),
  starts: about("Its first day.", date),
  expires: about("Its last day.", date),
  when: about("Limits it to some customers, such as city: Glendale.", mapOf(listOf(text))),
});

/** A charge as typed. */
export type ChargeTerms = ShapeOf<typeof chargeFields>;
export type RateTerms = { rate?: Formula; parts?: Map<string, Formula>; place: Place };

/** What a rate is multiplied by. `unit` is usage, and `demand` is contract demand. Only a minimum is per year or season. */
export type Basis = "month" | "day" | "unit" | "bill" | "year" | "season" | "demand" | "overrun";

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
  /** Where it starts: the usage, for the last of several blocks, or the share of the allocation, for an overrun. */
  over?: NamedFigure;
  parts: Map<string, NamedFigure>;
}

/** A charge with its figures worked out. */
export interface Charge {
  schedule: string;
  name: string;
  label: string;
  basis: Basis;
  /** The unit that its rate, block sizes and threshold are stated in, if it is per unit. */
  unit?: UsageUnit;
  /** How many of that unit make one of the book's. There is no such number between volume and heat. */
  perBookUnit?: Exact;
  /** None for a charge with `rate_from`, until `chargesOn` gives it those of its `source`. */
  tiers: Tier[];
  /** The schedule that it takes its rates from. */
  source?: string;
  /** The charge for its first block, if that is one amount a month. The block's own rate is then zero. */
  flat?: Charge;
  /** For a line of a bill that several charges share: those whose rates it adds up. */
  members?: Charge[];
  threshold?: NamedFigure;
  zeroAllocation?: NamedFigure;
  /** Its own, or for a seasonal minimum the one in which its schedule is available. */
  season?: Season;
  /** The earlier of its own last day and its schedule's. */
  expires?: CalendarDate;
  terms: ChargeTerms;
}
