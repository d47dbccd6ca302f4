import type { Charge, NamedFigure } from "../book/charge.ts";
import type { Schedule } from "../book/resolved-schedule.ts";
import type { Tariff } from "../book/tariff.ts";
import { direction, negate, percentChange, subtract } from "../core/arithmetic.ts";
import { type Figure, isMoney, roundFigure } from "../core/figure.ts";
import { startOf } from "../core/finding.ts";
import { compareNumbers } from "../core/numbering.ts";
import { titleOf } from "../core/wording.ts";
import { dayBeforeEffective } from "./billing/typical.ts";
import { tierLabel, zeroAllocationLabel } from "./billing/wording.ts";
import { earlierSizes, type Restructured, restructuredIn } from "./restructured.ts";

/** One named figure in two tariffs. */
export interface FigureRow {
  schedule: Schedule;
  name: string;
  label: string;
  /** A `rate` is billed as it stands; a `part` adds up to one. */
  role: "rate" | "part" | "size" | "value";
  charge?: Charge;
  present?: NamedFigure;
  proposed?: NamedFigure;
  /** For a rate or part that cannot be held against its namesake. */
  restructured?: Restructured;
}

export interface Difference {
  kind?: "increase" | "reduction" | "changed" | "new" | "discontinued";
  change?: Figure;
  percent?: Figure;
}

/** Nothing of it is set for a figure that stayed the same. */
export function differenceOf(present: Figure | undefined, proposed: Figure | undefined, billed = false): Difference {
  if (!present) return proposed ? { kind: "new", change: proposed } : {};
  if (!proposed) return { kind: "discontinued", change: negate(present) };
  if (present.unit !== proposed.unit && !(isMoney(present) && isMoney(proposed))) return { kind: "changed" };
  const kind = direction(present, proposed);
  if (!kind) return {};
  const share = percentChange(present.value, proposed.value);
  return {
    kind: billed || isMoney(proposed) ? kind : "changed",
    change: subtract(proposed, present, startOf("")),
    percent: share && roundFigure(share, 2),
  };
}

/** The one figure that the proposed one takes the place of, if there is one. */
export function presentFigure({ present, restructured }: FigureRow): Figure | undefined {
  return !restructured ? present?.figure : restructured.paid.length === 1 ? restructured.paid[0] : undefined;
}

export function differenceIn({ present, proposed, role, restructured }: FigureRow): Difference {
  if (restructured) {
    const [paid, another] = restructured.paid;
    const [kind, opposite] = restructured.directions;
    if (!proposed || (role === "part" && !paid)) return {};
    return paid && !another
      ? { ...differenceOf(paid, proposed.figure, true), kind }
      : { kind: kind && !opposite ? kind : "changed" };
  }
  return differenceOf(present?.figure, proposed?.figure, role === "rate" || role === "part");
}

/** Whether the present charge has run out before a filing takes effect, so that customers pay none of it. */
export function hasExpired({ schedule, charge }: FigureRow, tariff: Tariff): boolean {
  const present = tariff.before?.schedules.get(schedule.number)?.charges.find(({ name }) => name === charge?.name);
  return present?.expires !== undefined && present.expires < dayBeforeEffective(tariff);
}

type Described = Pick<FigureRow, "label" | "role" | "charge">;

function describe(schedule: Schedule | undefined): Map<string, Described> {
  const described = new Map<string, Described>();
  for (const charge of schedule?.charges ?? []) {
    charge.tiers.forEach((tier, at) => {
      const label = tierLabel(charge, tier, at);
      described.set(tier.rate.name, { label, role: "rate", charge });
      for (const [part, { name }] of tier.parts)
        described.set(name, { label: `${label}: ${titleOf(part)}`, role: "part", charge });
      if (tier.size)
        described.set(tier.size.name, { label: `${charge.label}: size of block ${at + 1}`, role: "size", charge });
      if (tier.over && charge.basis === "overrun")
        described.set(tier.over.name, { label: `${charge.label}: start of block ${at + 1}`, role: "size", charge });
    });
    const { threshold, zeroAllocation } = charge;
    if (threshold) described.set(threshold.name, { label: `${charge.label}: threshold`, role: "size", charge });
    if (zeroAllocation)
      described.set(zeroAllocation.name, { label: zeroAllocationLabel(charge), role: "rate", charge });
  }
  for (const { name, role } of schedule?.figures.values() ?? [])
    if (role === "value")
      described.set(name, { label: schedule?.terms.labels?.get(name)?.value ?? titleOf(name), role });
  return described;
}

/** Every figure of a schedule in either tariff: its charges in order, then its values. */
export function figureRows(from: Tariff | undefined, to: Tariff, number: string): FigureRow[] {
  const [present, proposed] = [from?.schedules.get(number), to.schedules.get(number)];
  const schedule = proposed ?? present;
  const described = describe(proposed);
  for (const [name, each] of describe(present)) if (!described.has(name)) described.set(name, each);
  if (!schedule) return [];
  return [...described].flatMap(([name, each]): FigureRow[] => {
    const [was, is] = [present, proposed].map((side) =>
      side?.charges.find((other) => other.name === each.charge?.name),
    );
    const sizes = each.role === "size" ? earlierSizes(was, is) : undefined;
    const row = {
      schedule,
      name,
      ...each,
      present: sizes?.has(name) ? sizes.get(name) : present?.figures.get(name),
      proposed: proposed?.figures.get(name),
      restructured: restructuredIn(from, to, each.charge).get(name),
    };
    return sizes?.has(name) && !row.present && !row.proposed ? [] : [row];
  });
}

/** The figures that differ between two tariffs, in book order. */
export function changedFigures(from: Tariff | undefined, to: Tariff): FigureRow[] {
  return [...new Set([...to.schedules.keys(), ...(from?.schedules.keys() ?? [])])]
    .filter((number) => from?.schedules.get(number) !== to.schedules.get(number))
    .sort(compareNumbers)
    .flatMap((number) => figureRows(from, to, number))
    .filter((row) => differenceIn(row).kind !== undefined);
}
