import { error, type Finding, type Place, refuse } from "../core/finding.ts";
import { listInWords, suggest } from "../core/wording.ts";
import type { Node } from "../files/yaml/node.ts";
import type { Shape } from "../files/yaml/shape.ts";
import { type Basis, type ChargeTerms, chargeFields } from "./charge.ts";
import type { UsageUnit } from "./settings.ts";
import { unitNamed, unitsBeside } from "./units.ts";

const PERIODS = ["month", "day", "bill", "year", "season"] as const;

/** What a minimum in dollars can be stated per. */
const MINIMUM_PERIODS = {
  monthly: ["month", "day"],
  accumulating: ["month", "day"],
  seasonal: ["season", "month", "day"],
  annual: ["year", "month", "day"],
};

function perOf(terms: ChargeTerms): string {
  return terms.per.toLowerCase().replace(/^per /, "");
}

/** The line of a bill on which a charge stands. */
export function billLineOf({ bill_line: line, label }: ChargeTerms): string {
  return line ?? label;
}

export function basisOf(terms: ChargeTerms, bookUnit: UsageUnit): { basis: Basis; unit?: UsageUnit } {
  const per = perOf(terms);
  const unit = unitNamed(per);
  if (unit && unitsBeside(bookUnit).includes(unit)) {
    const { billed_on: on } = terms;
    return { basis: on === "contract demand" ? "demand" : on === "overrun" ? on : "unit", unit };
  }
  const basis = PERIODS.find((each) => each === per);
  if (basis) return { basis };
  const hint = suggest(per, [...PERIODS, ...unitsBeside(bookUnit)]);
  return refuse("bad-charge", terms.places.per ?? terms.place, `A charge cannot be per "${terms.per}"`, hint);
}

/** Keys that contradict one another, or that would have no effect where they stand. */
function faultsInTerms(terms: ChargeTerms): Finding[] {
  const { rate, parts, blocks, rate_from: sources, place } = terms;
  return [
    ...rateFaults([rate, parts, blocks, sources], "rate, parts, blocks or rate_from", place),
    ...(blocks ?? []).flatMap((block) =>
      rateFaults([block.rate, block.parts, block.flat], "rate or parts", block.place),
    ),
    ...blockFaults(terms),
    ...keyFaults(terms),
  ];
}

function rateFaults(ways: unknown[], names: string, place: Place): Finding[] {
  const given = ways.filter((way) => (way instanceof Map ? way.size : Array.isArray(way) ? way.length : way));
  if (given.length === 1) return [];
  const message = given.length === 0 ? "This has no rate" : "This gives its rate in more than one way";
  return [error("bad-charge", place, message, `Give exactly one of ${names}.`)];
}

function blockFaults({ blocks = [], billed_on: on }: ChargeTerms): Finding[] {
  return blocks.flatMap(({ size, over, flat, place }, at): Finding[] => {
    const fault = (where: Place, message: string, hint: string): Finding[] => [
      error("bad-charge", where, message, hint),
    ];
    if (flat && (at > 0 || !size || (on ?? "usage") !== "usage"))
      return fault(flat.place, "Only the first of several blocks of usage can be flat", "Give it a rate.");
    if (on === "overrun") {
      const hint = "Give it over, as in over: 103%, and no size.";
      return over && !size ? [] : fault(place, "A block of an overrun starts at a percent of the allocation", hint);
    }
    if (over) return fault(over.place, 'Only a block of an overrun has "over"', "Give each block but the last a size.");
    if (at < blocks.length - 1)
      return size ? [] : fault(place, "Only the last block may go without a size", "Add its size.");
    const hint = "Remove its size, or add a block for all that is over.";
    return size ? fault(size.place, "The last block has a size, so usage beyond it has no rate", hint) : [];
  });
}

function keyFaults(terms: ChargeTerms): Finding[] {
  const faults: Finding[] = [];
  const rule = (key: keyof ChargeTerms["places"], holds: unknown, message: string, hint: string): void => {
    const place = terms.places[key];
    if (place && !holds) faults.push(error("bad-charge", place, message, hint));
  };
  const onlyFor = (key: keyof ChargeTerms["places"], holds: unknown, kind: string, remedy: string): void =>
    rule(key, holds, `"${key}" is only for ${kind}`, `Remove it, or ${remedy}.`);

  const { minimum, billed_on: on = "usage", starts, expires } = terms;
  const per = perOf(terms);
  const perUnit = unitNamed(per) !== undefined;
  // A misspelt `per` is reported by itself, with the nearest word.
  if (!perUnit && !PERIODS.some((each) => each === per)) return faults;
  const plainUsage = perUnit && on === "usage";

  rule("blocks", perUnit, `A charge per ${per} cannot have blocks`, "Make it per unit of usage.");
  rule("blocks", !minimum, "A minimum cannot have blocks", "Give it one rate.");
  onlyFor("billed_on", perUnit && !minimum, "a rate per unit that is no minimum", "change per");
  onlyFor("each", on === "contract demand", "contract demand", "add billed_on: contract demand");
  onlyFor("zero_allocation", on === "overrun", "an overrun", "add billed_on: overrun");
  onlyFor("rate_from", plainUsage && !minimum, "a charge on usage", "use a formula, as in rate: =424!basic");
  onlyFor("threshold", minimum && perUnit, "a minimum per unit", "add minimum and make the rate per unit");
  onlyFor("counts", minimum && !perUnit, "a minimum in dollars", "add minimum and make the rate per month or year");
  const plain = !minimum && on !== "overrun" && per !== "bill";
  onlyFor("bill_line", plain, "a charge that is no minimum, overrun or percent", "change the charge");
  const yearly = minimum === "annual" || minimum === "accumulating";
  onlyFor("year_ends", yearly, "an annual or accumulating minimum", "change minimum");
  const fixed = minimum || per === "month" || per === "day" || on === "contract demand";
  onlyFor("prorated", fixed || !terms.prorated, "a minimum, contract demand or a fixed charge", "change per");
  rule("season", !yearly, `An ${minimum} minimum has no season`, "Remove it, or make the minimum seasonal.");
  rule("counts", terms.counts?.length, "This list is empty", "Name the charges that count, or remove the line.");
  rule("expires", !starts || !expires || starts <= expires, "This charge expires before it starts", "Correct a date.");
  const conditions = [...(terms.when?.values() ?? [])];
  const complete = conditions.length > 0 && conditions.every((values) => values.length > 0);
  rule("when", complete, "This does not say which customers pay", "Write it like city: Glendale, on the next line.");

  if (!minimum) {
    const hint = `Add minimum: ${per === "year" ? "annual" : "seasonal"}, or state it per month.`;
    rule("per", per !== "year" && per !== "season", `Only a minimum can be per ${per}`, hint);
  } else if (perUnit) {
    rule("minimum", terms.threshold, `A minimum per ${per} needs the usage it requires`, "Add its threshold.");
  } else {
    const periods = MINIMUM_PERIODS[minimum];
    const hint = `Make it per ${listInWords([...periods, "unit of usage"], "or")}.`;
    rule("per", periods.includes(per), `A minimum that is ${minimum} cannot be per ${per}`, hint);
  }
  return faults;
}

/** A charge is read whole or not at all: with one of its parts left out, the rest would add up to a wrong rate. */
export const chargeShape: Shape<ChargeTerms | undefined> = {
  schema: { anyOf: [chargeFields.schema, { const: "discontinued" }] },
  read(node: Node, findings: Finding[]): ChargeTerms | undefined {
    const known = findings.length;
    const charge = chargeFields.read(node, findings);
    if (findings.length === known) findings.push(...faultsInTerms(charge));
    return findings.length > known ? undefined : charge;
  },
};
