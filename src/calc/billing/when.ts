import type { Charge } from "../../book/charge.ts";
import { memoize, remember } from "../../core/memo.ts";
import { nearest } from "../../core/wording.ts";
import type { BillPlan } from "./plan.ts";
import { folded, type Omission, type Service } from "./service.ts";
import { whenWords } from "./wording.ts";

const whenReason = memoize((when: Map<string, string[]>) => `applies where ${whenWords(when)}`);

/** Nothing, if the customer is one of those who pay it. */
export function whyNotFor(charge: Charge, { when }: Service): Omission | undefined {
  if (!charge.terms.when) return undefined;
  const reason = whenReason(charge.terms.when);
  const needs: string[] = [];
  for (const [key, values] of charge.terms.when) {
    const given = when?.get(folded(key));
    if (given === undefined) needs.push(`when.${key}`);
    else if (!values.some((value) => folded(value) === folded(given)))
      return { charge, reason: `${reason}, not ${given}`, needs: [] };
  }
  return needs.length > 0 ? { charge, reason, needs } : undefined;
}

const checked = memoize((_: BillPlan) => new Map<string, string[]>());

/** A city that pays nothing is a fact, but one that is nearly a city that pays is more likely a slip. */
export function nearMisses(plan: BillPlan, { when }: Service): string[] {
  return [...(when ?? [])].flatMap(([key, given]) =>
    remember(checked(plan), `${key}=${given}`, () => {
      const conditions = plan.chargePeriods.flatMap(({ charge }) => [...(charge.terms.when ?? [])]);
      const values = conditions.flatMap(([name, own]) => (folded(name) === key ? own : []));
      const meant = values.some((value) => folded(value) === folded(given)) ? undefined : nearest(given, values);
      return meant ? [`"${given}" is not taken for ${meant}. Check its spelling.`] : [];
    }),
  );
}
