import type { CalendarDate } from "../core/date.ts";
import { evaluate } from "../core/evaluate.ts";
import { formatFigure } from "../core/figure.ts";
import { attempt, error, type Finding, type Place, Refusal, refuse, warning } from "../core/finding.ts";
import { fullName } from "../core/formula.ts";
import { LIMITS } from "../core/limits.ts";
import { compareNumbers } from "../core/numbering.ts";
import { suggest } from "../core/wording.ts";
import { basisOf, type Charge, type ChargeTerms, type NamedFigure, type Tier } from "./charge.ts";
import { definitionsOf, tierName } from "./definitions.ts";
import type { Node } from "./input/node.ts";
import type { Located } from "./input/shape.ts";
import type { ScheduleTerms, SheetTerms } from "./schedule.ts";
import type { UsageUnit } from "./settings.ts";

/** A schedule with its figures worked out. It stays the same object until a filing changes it or what it reads. */
export interface Schedule {
  number: string;
  title: string;
  /** Its short name in tables. */
  service: string;
  /** `Schedule 101` or `Rule 14`. */
  name: string;
  source: Node;
  terms: ScheduleTerms;
  figures: Map<string, NamedFigure>;
  dates: Map<string, Located<CalendarDate>>;
  charges: Charge[];
  /** In book order. */
  sheets: Map<string, SheetTerms>;
  /** The schedules that its formulas read, whether they exist or not. */
  reads: Set<string>;
  /** Names whose fault is already reported. */
  broken: Set<string>;
  findings: Finding[];
}

export type Schedules = ReadonlyMap<string, Schedule>;

export function scheduleIn(schedules: Schedules, number: string, place: Place): Schedule {
  const found =
    schedules.get(number) ?? [...schedules.values()].find((each) => each.number.toLowerCase() === number.toLowerCase());
  return (
    found ?? refuse("unknown-schedule", place, `There is no Schedule ${number}`, suggest(number, schedules.keys()))
  );
}

/** A figure by name, or a refusal that says what was probably meant. */
export function figureNamed(schedule: Schedule, name: string, place: Place): NamedFigure {
  const found = schedule.figures.get(name);
  if (found) return found;
  if (schedule.broken.has(name) || schedule.broken.has(name.replace(/\..*/, ""))) throw new Refusal([]);
  const names = [...definitionsOf(schedule.source).figures.keys()];
  if (names.includes(`${name}.block1`)) {
    refuse("unknown-name", place, `"${name}" has a rate for each block`, `Name one of them, such as ${name}.block1.`);
  }
  if (schedule.dates.has(name)) refuse("bad-formula", place, `"${name}" is a date`, "A formula takes figures only.");
  return refuse("unknown-name", place, `${schedule.name} has no figure "${name}"`, suggest(name, names));
}

function unresolved(number: string, source: Node): Schedule {
  const { terms, dates, broken, findings } = definitionsOf(source);
  const title = terms.title?.value ?? "";
  return {
    number,
    title,
    service: terms.service ?? title,
    name: `${terms.kind ?? "Schedule"} ${number}`,
    source,
    terms,
    figures: new Map(),
    dates,
    charges: [],
    sheets: new Map([...(terms.sheets ?? [])].sort(([a], [b]) => compareNumbers(a, b))),
    reads: new Set(),
    broken: new Set(broken),
    findings: [...findings],
  };
}

/** Works out the figures of the `stale` schedules and puts them among the others, whose figures stand. */
export function resolveSchedules(
  schedules: Map<string, Schedule>,
  stale: ReadonlyMap<string, Node>,
  unit: UsageUnit,
): Schedule[] {
  const fresh = [...stale].map(([number, source]) => unresolved(number, source));
  for (const schedule of fresh) schedules.set(schedule.number, schedule);
  const path: string[] = [];

  function work(schedule: Schedule, name: string, askedAt: Place): NamedFigure {
    const definition = definitionsOf(schedule.source).figures.get(name);
    if (!definition || schedule.figures.has(name) || schedule.broken.has(name))
      return figureNamed(schedule, name, askedAt);
    const full = fullName(schedule.number, name);
    if (path.includes(full)) {
      const circle = [...path.slice(path.indexOf(full)), full].join(" → ");
      refuse(
        "cycle",
        askedAt,
        `These figures depend on one another: ${circle}`,
        "Give one of them a figure of its own.",
      );
    }
    if (path.length >= LIMITS.formulaChain) {
      refuse(
        "limit",
        askedAt,
        `At most ${LIMITS.formulaChain} figures may depend on one another in a row`,
        "Shorten the chain.",
      );
    }
    const { expression, place } = definition.formula;
    const read = (number: string | undefined, wanted: string, at: Place): NamedFigure => {
      if (number === undefined) return work(schedule, wanted, at);
      schedule.reads.add(number);
      const other = scheduleIn(schedules, number, at);
      schedule.reads.add(other.number);
      return work(other, wanted, at);
    };
    path.push(full);
    const figure = attempt(schedule.findings, () =>
      evaluate(expression, { figure: (to, at) => read(to.schedule, to.name, at).figure }, place),
    );
    path.pop();
    if (figure) schedule.figures.set(name, { schedule: schedule.number, name, figure, ...definition });
    else schedule.broken.add(name);
    return figureNamed(schedule, name, askedAt);
  }

  for (const schedule of fresh) {
    for (const [name, { formula }] of definitionsOf(schedule.source).figures) {
      attempt(schedule.findings, () => work(schedule, name, formula.place));
    }
  }
  for (const schedule of fresh) {
    for (const [name, terms] of schedule.terms.charges ?? []) {
      const charge = terms && attempt(schedule.findings, () => chargeOf(schedule, name, terms, unit));
      if (charge) schedule.charges.push(charge);
      else schedule.broken.add(name);
    }
  }
  return fresh;
}

function chargeOf(schedule: Schedule, name: string, terms: ChargeTerms, unit: UsageUnit): Charge {
  const basis = basisOf(terms, unit);
  const named = (full: string): NamedFigure => figureNamed(schedule, full, terms.place);
  const tiers = (terms.blocks ?? [{ ...terms, size: undefined }]).map(({ parts, size }, at): Tier => {
    const tier = tierName(name, terms, at);
    return {
      rate: named(tier),
      size: size && named(`${tier}.size`),
      over: schedule.figures.get(`${tier}.over`),
      parts: new Map([...(parts?.keys() ?? [])].map((part) => [part, named(`${tier}.${part}`)])),
    };
  });
  const charge = { schedule: schedule.number, name, label: terms.label, basis, tiers, terms };
  schedule.findings.push(...tiers.flatMap((tier) => tierFaults(charge, tier)));
  return charge;
}

function tierFaults({ basis, label, terms }: Charge, { rate, size, parts }: Tier): Finding[] {
  const faults: Finding[] = [];
  const unrounded = [...parts.values(), rate, size].find((each) => each && each.figure.places === undefined);
  if (unrounded) faults.push(unroundedFault(unrounded));
  const shown = formatFigure(rate.figure);
  if (rate.figure.unit === "percent" && basis !== "bill") {
    faults.push(
      error("bad-charge", rate.formula.place, `${label} is ${shown} per ${terms.per}`, "A percent is per bill."),
    );
  }
  if (rate.figure.unit === "number") {
    const report = basis === "bill" ? error : warning;
    const hint = "Type it with its $, ¢ or % sign. Without one it is taken for dollars.";
    faults.push(report("mixed-units", rate.formula.place, `${label} is ${shown}, with no unit`, hint));
  }
  if (size && (size.figure.unit !== "number" || size.figure.value.lte(0))) {
    const message = `${formatFigure(size.figure)} cannot be the size of a block`;
    faults.push(error("bad-charge", size.formula.place, message, "Give a plain number above zero."));
  }
  return faults;
}

export function unroundedFault({ name, formula }: NamedFigure): Finding {
  const message = `"${name}" is a product or quotient that is printed or billed, so it needs its places`;
  return error("unrounded", formula.place, message, `Put it inside round, as in =round(${formula.text.slice(1)}, 5).`);
}
