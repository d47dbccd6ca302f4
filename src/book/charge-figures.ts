import { ONE } from "../core/exact.ts";
import { formatFigure } from "../core/figure.ts";
import { error, type Finding, refuse, warning } from "../core/finding.ts";
import type { Charge, ChargeTerms, NamedFigure, Tier } from "./charge.ts";
import { basisOf } from "./charge-rules.ts";
import { tierName } from "./definitions.ts";
import type { Schedule } from "./resolved-schedule.ts";
import { type UsageUnit, unitsOf } from "./settings.ts";
import { restated } from "./units.ts";

/** Puts a charge together from its schedule's figures, which `named` finds. Faults in them go to the schedule. */
export function chargeOf(
  schedule: Schedule,
  name: string,
  terms: ChargeTerms,
  unit: UsageUnit,
  named: (name: string) => NamedFigure,
): Charge {
  const basis = basisOf(terms, unit);
  const whole = terms.rate || terms.parts?.size ? [{ parts: terms.parts, size: undefined, over: undefined }] : [];
  const tiers = (terms.blocks ?? whole).map(({ parts, size, over }, at): Tier => {
    const tier = tierName(name, terms, at);
    return {
      rate: named(tier),
      size: size && named(`${tier}.size`),
      over: over || (at > 0 && !size) ? named(`${tier}.over`) : undefined,
      parts: new Map([...(parts?.keys() ?? [])].map((part) => [part, named(`${tier}.${part}`)])),
    };
  });
  const season = terms.season ?? (terms.minimum === "seasonal" ? schedule.terms.available : undefined);
  if (terms.minimum === "seasonal" && !season) {
    const hint = "Add season to the charge, or available to the schedule.";
    refuse("bad-charge", terms.places.minimum ?? terms.place, `${terms.label} has no season`, hint);
  }
  const charge: Charge = {
    schedule: schedule.number,
    name,
    label: terms.label,
    ...basis,
    perBookUnit: basis.unit && restated(ONE, unit, basis.unit),
    tiers,
    threshold: terms.threshold && named(`${name}.threshold`),
    zeroAllocation: terms.zero_allocation && named(`${name}.zero_allocation`),
    season,
    expires: [terms.expires, schedule.terms.expires].sort()[0],
    terms,
  };
  if (terms.blocks?.[0]?.flat) charge.flat = flatCharge(charge, named(`${name}.block1.flat`));
  schedule.findings.push(...withFlatBlock(charge).flatMap(figureFaults));
  return charge;
}

/** A flat block bills as a charge per month does, so bills, revenue and workbooks take it for one. */
function flatCharge(
  { schedule, label, tiers, unit = "therm", season, expires, terms }: Charge,
  rate: NamedFigure,
): Charge {
  const size = tiers[0]?.size ? formatFigure(tiers[0].size.figure) : "";
  return {
    schedule,
    name: rate.name,
    label: `${label}, first ${size} ${unitsOf(unit)} or less`,
    basis: "month",
    tiers: [{ rate, parts: new Map() }],
    season,
    expires,
    terms: { ...terms, per: "month", blocks: undefined, bill_line: undefined },
  };
}

export function withFlatBlock(charge: Charge): Charge[] {
  return charge.flat ? [charge.flat, charge] : [charge];
}

function figureFaults(charge: Charge): Finding[] {
  const { tiers, threshold, zeroAllocation } = charge;
  const rates = [...tiers, ...(zeroAllocation ? [{ rate: zeroAllocation, parts: new Map() }] : [])];
  return [
    ...rates.flatMap((tier) => rateFaults(charge, tier)),
    ...tiers.flatMap(({ size }) => quantityFaults(size, "the size of a block")),
    ...quantityFaults(threshold, "a threshold"),
    ...(charge.basis === "overrun" ? tiers.flatMap(({ over }, at) => edgeFaults(over, tiers[at - 1]?.over)) : []),
  ];
}

function rateFaults({ basis, label, terms }: Charge, { rate, parts }: Tier): Finding[] {
  const faults: Finding[] = [];
  const unrounded = [...parts.values(), rate].find((each) => each.figure.places === undefined);
  if (unrounded) faults.push(unroundedFault(unrounded));
  const shown = formatFigure(rate.figure);
  const { place } = rate.formula;
  if (rate.figure.unit === "percent" && basis !== "bill")
    faults.push(error("bad-charge", place, `${label} is ${shown} per ${terms.per}`, "A percent is per bill."));
  if (rate.figure.unit === "number") {
    const report = basis === "bill" ? error : warning;
    const hint = "Type it with its $, ¢ or % sign. Without one it is taken for dollars.";
    faults.push(report("mixed-units", place, `${label} is ${shown}, with no unit`, hint));
  }
  if (terms.minimum && rate.figure.value.lt(0))
    faults.push(error("bad-charge", place, `A minimum cannot be ${shown}`, "Give an amount of zero or more."));
  return faults;
}

function quantityFaults(named: NamedFigure | undefined, what: string): Finding[] {
  if (!named) return [];
  const { figure, formula } = named;
  if (figure.places === undefined) return [unroundedFault(named)];
  if (figure.unit === "number" && figure.value.gt(0)) return [];
  const message = `${formatFigure(figure)} cannot be ${what}`;
  return [error("bad-charge", formula.place, message, "Give a plain number above zero.")];
}

function edgeFaults(over: NamedFigure | undefined, below: NamedFigure | undefined): Finding[] {
  if (!over) return [];
  const { figure, formula } = over;
  if (figure.places === undefined) return [unroundedFault(over)];
  const rises = below?.figure.unit !== "percent" || figure.value.gt(below.figure.value);
  if (figure.unit === "percent" && figure.value.gte(1) && rises) return [];
  const hint = "Give a percent of the allocation, such as 103%: at least 100%, and above that of the block before.";
  return [error("bad-charge", formula.place, `An overrun's block cannot start at ${formatFigure(figure)}`, hint)];
}

function unroundedFault({ name, formula }: NamedFigure): Finding {
  const message = `"${name}" is a product or quotient that is printed or billed, so it needs its places`;
  return error("unrounded", formula.place, message, `Put it inside round, as in =round(${formula.text.slice(1)}, 5).`);
}
