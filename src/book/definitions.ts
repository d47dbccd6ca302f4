import type { CalendarDate } from "../core/date.ts";
import { attempt, error, type Finding, type Place } from "../core/finding.ts";
import { type Expression, type Formula, parseFormula } from "../core/formula.ts";
import { memoize } from "../core/memo.ts";
import { entriesAt, type Node } from "../files/yaml/node.ts";
import type { Located } from "../files/yaml/shape.ts";
import type { ChargeTerms, NamedFigure, RateTerms } from "./charge.ts";
import { type ScheduleTerms, scheduleShape } from "./schedule.ts";

export type Definition = Pick<NamedFigure, "role" | "formula">;

/** Every name of a schedule with the formula behind it, before anything is worked out. */
export interface Definitions {
  terms: ScheduleTerms;
  figures: Map<string, Definition>;
  dates: Map<string, Located<CalendarDate>>;
  /** Names whose fault is already reported. What depends on them fails in silence. */
  broken: Set<string>;
  findings: Finding[];
}

const NAME = /^[\p{L}_][\p{L}\d_]*$/u;
const RESERVED = new Set(["charges", "continued", "this", "else", "true", "false", "null", "undefined"]);

export function tierName(name: string, charge: ChargeTerms, at: number): string {
  return charge.blocks ? `${name}.block${at + 1}` : name;
}

function total(names: string[], place: Place): Formula {
  const expression = names
    .map((name): Expression => ({ kind: "reference", name }))
    .reduce((left, right) => ({ kind: "operation", operator: "+", left, right }));
  return { text: `=${names.join(" + ")}`, expression, place };
}

export const definitionsOf: (source: Node) => Definitions = memoize((source) => {
  const findings: Finding[] = [];
  const terms = attempt(findings, () => scheduleShape.read(source, findings)) ?? { place: source.place, places: {} };
  const figures = new Map<string, Definition>();
  const dates = new Map<string, Located<CalendarDate>>();

  const checkName = (name: string, place: Place): void => {
    if (NAME.test(name) && !RESERVED.has(name)) return;
    const hint = RESERVED.has(name)
      ? "That word has a meaning of its own."
      : "Use letters, digits and _, as in low_income.";
    findings.push(error("bad-value", place, `"${name}" cannot be a name`, hint));
  };
  const defineRate = (name: string, { rate, parts, place }: RateTerms): void => {
    for (const [part, formula] of parts ?? []) {
      checkName(part, formula.place);
      figures.set(`${name}.${part}`, { role: "rate", formula });
    }
    const formula =
      rate ??
      total(
        [...(parts?.keys() ?? [])].map((part) => `${name}.${part}`),
        place,
      );
    figures.set(name, { role: "rate", formula });
  };
  const defineKey = (owner: string, key: string, role: Definition["role"], formula: Formula | undefined): void => {
    if (!formula) return;
    const part = figures.get(`${owner}.${key}`);
    if (part)
      findings.push(error("duplicate", part.formula.place, `"${key}" cannot name a part here`, "Rename the part."));
    figures.set(`${owner}.${key}`, { role, formula });
  };

  for (const [name, charge] of terms.charges ?? []) {
    if (!charge) continue;
    if (charge.rate || charge.parts?.size) defineRate(name, charge);
    const sizes: string[] = [];
    for (const [at, block] of charge.blocks?.entries() ?? []) {
      const tier = tierName(name, charge, at);
      defineRate(tier, block.flat ? { ...block, rate: parseFormula("$0.00", block.flat.place) } : block);
      defineKey(tier, "flat", "rate", block.flat);
      defineKey(tier, "size", "size", block.size);
      defineKey(tier, "over", "size", block.over ?? (at > 0 && !block.size ? total(sizes, block.place) : undefined));
      sizes.push(`${tier}.size`);
    }
    defineKey(name, "threshold", "size", charge.threshold);
    defineKey(name, "zero_allocation", "rate", charge.zero_allocation);
    for (const key of ["starts", "expires"] as const) {
      const value = charge[key];
      if (value) dates.set(`${name}.${key}`, { value, place: charge.places[key] ?? charge.place });
    }
  }
  for (const [name, value] of terms.values ?? []) {
    if (terms.charges?.has(name)) {
      const hint = "Charges and values share one set of names. To change the charge, put it under charges, with rate.";
      findings.push(error("duplicate", value.place, `"${name}" is both a charge and a value`, hint));
    } else if ("expression" in value) figures.set(name, { role: "value", formula: value });
    else dates.set(name, value);
  }

  const broken = new Set<string>();
  for (const [name, { key }] of [...entriesAt(source, "charges"), ...entriesAt(source, "values")]) {
    checkName(name, key);
    if (!terms.charges?.get(name) && !terms.values?.has(name)) broken.add(name);
  }
  return { terms, figures, dates, broken, findings };
});
