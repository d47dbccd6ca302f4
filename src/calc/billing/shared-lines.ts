import type { Charge, Tier } from "../../book/charge.ts";
import { billLineOf } from "../../book/charge-rules.ts";
import { add } from "../../core/arithmetic.ts";
import { groupBy, memoize, remember } from "../../core/memo.ts";
import type { BillPlan, ChargePeriod } from "./plan.ts";

/** Rates can be added only where they are multiplied by the same quantity. */
function kindOf({ basis, unit, terms }: Charge): string {
  const plain = !terms.minimum && basis !== "overrun" && basis !== "bill";
  return plain ? [billLineOf(terms).toLowerCase(), basis, unit, terms.each, terms.prorated].join("\n") : "";
}

function sizesOf({ tiers }: Charge): string {
  return tiers.flatMap(({ size }) => size?.figure.value.toFixed() ?? []).join();
}

/** The rate of a member of a shared line in one of the line's blocks. A charge without blocks has one rate for all. */
export function tierAt({ tiers }: Charge, at: number): Tier {
  return tiers[Math.min(at, tiers.length - 1)] as Tier;
}

/** One charge at the sum of the members' rates. */
function combined(members: Charge[]): Charge {
  const [first] = members as [Charge];
  const lead = members.find(({ tiers }) => tiers.length > 1) ?? first;
  const tiers = lead.tiers.map((tier, at) => {
    const rates = members.map((member) => tierAt(member, at).rate.figure);
    return { ...tier, rate: { ...tier.rate, figure: rates.reduce((a, b) => add(a, b, first.terms.place)) } };
  });
  return { ...lead, label: billLineOf(first.terms), source: undefined, tiers, members };
}

/** Charges with unlike blocks cannot be added, so each keeps a row. Those without blocks join the first. */
function addable(charges: Charge[]): Charge[][] {
  const first = charges.map(sizesOf).find(Boolean) ?? "";
  return [...groupBy(charges, (charge) => sizesOf(charge) || first).values()];
}

/** A line is cut wherever one of its members starts, ends or changes. */
function sharedChargePeriods(group: ChargePeriod[]): ChargePeriod[] {
  const days = [...new Set(group.flatMap((each) => [...each.days]))].sort((a, b) => a - b);
  const spans = groupBy(days, (day) => group.map((each) => Number(each.days.has(day))).join(""));
  return [...spans].flatMap(([present, own]) => {
    const charges = group.flatMap(({ charge }, at) => (present[at] === "1" ? [charge] : []));
    return addable(charges).map((members) => ({ charge: combined(members), key: "", days: new Set(own) }));
  });
}

const shared = memoize((_: BillPlan) => new Map<string, ChargePeriod[]>());

/** The charges that are due, with those of one `bill_line` made one, where the first of them stood. */
export function withSharedLines(due: ChargePeriod[], plan: BillPlan): ChargePeriod[] {
  if (!due.some(({ charge }) => charge.terms.bill_line)) return due;
  return remember(shared(plan), due.map((each) => plan.chargePeriods.indexOf(each)).join(), () => {
    const named = new Set(due.flatMap(({ charge }) => (charge.terms.bill_line ? [kindOf(charge)] : [])));
    const groups = groupBy(due, (each) => (named.has(kindOf(each.charge)) ? kindOf(each.charge) : each));
    return [...groups].flatMap(([kind, group]) => (typeof kind === "string" ? sharedChargePeriods(group) : group));
  });
}
