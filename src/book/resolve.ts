import { evaluate } from "../core/evaluate.ts";
import type { Figure } from "../core/figure.ts";
import { attempt, type Place, Refusal, refuse } from "../core/finding.ts";
import { fullName, type Reference } from "../core/formula.ts";
import { LIMITS } from "../core/limits.ts";
import { compareNumbers } from "../core/numbering.ts";
import { suggest } from "../core/wording.ts";
import type { Node } from "../files/yaml/node.ts";
import type { Charge, ChargeName, NamedFigure } from "./charge.ts";
import { chargeOf, withFlatBlock } from "./charge-figures.ts";
import { type Dating, datedFormula } from "./dated-formula.ts";
import { definitionsOf } from "./definitions.ts";
import type { Schedule, Schedules } from "./resolved-schedule.ts";
import type { UsageUnit } from "./settings.ts";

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
    addsRiders: false,
    broken: new Set(broken),
    findings: [...findings],
  };
}

/** Works out the figures of the `stale` schedules and puts them among the others, whose figures stand. */
export function resolveSchedules(
  schedules: Map<string, Schedule>,
  stale: ReadonlyMap<string, Node>,
  unit: UsageUnit,
  dating: Dating,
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
    const { formula } = definition;
    const { place } = formula;
    const named = (number: string, at: Place = place): Schedule => {
      schedule.reads.add(number);
      const other = scheduleIn(schedules, number, at);
      schedule.reads.add(other.number);
      return other;
    };
    const read = (to: Reference, at: Place = place): Figure =>
      work(to.schedule === undefined ? schedule : named(to.schedule, at), to.name, at).figure;
    path.push(full);
    const worked = attempt(schedule.findings, () => {
      const tariff = { ...dating, schedules, unit, schedule: named, figure: read };
      const expression = datedFormula(formula.expression, { home: schedule, name, place }, tariff, () => {
        schedule.addsRiders = true;
      });
      return { figure: evaluate(expression, { figure: read }, place), formula: { ...formula, expression } };
    });
    path.pop();
    if (worked) schedule.figures.set(name, { schedule: schedule.number, name, ...definition, ...worked });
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
      const charge =
        terms &&
        attempt(schedule.findings, () =>
          chargeOf(schedule, name, terms, unit, (full) => figureNamed(schedule, full, terms.place)),
        );
      if (charge) schedule.charges.push(...withFlatBlock(charge));
      else schedule.broken.add(name);
    }
  }
  for (const schedule of fresh) for (const charge of schedule.charges) checkLinks(schedules, schedule, charge);
  return fresh;
}

/** The charge that `counts` or `rate_from` names in the schedule `home`. */
export function chargeNamed(schedules: Schedules, home: string, { schedule = home, name, place }: ChargeName): Charge {
  const owner = scheduleIn(schedules, schedule, place);
  const found = owner.charges.find((charge) => charge.name === name);
  if (found) return found;
  if (owner.broken.has(name)) throw new Refusal([]);
  const hint = suggest(name, owner.terms.charges?.keys() ?? []);
  return refuse("unknown-name", place, `${owner.name} has no charge "${name}"`, hint);
}

function checkLinks(schedules: Schedules, schedule: Schedule, { terms, unit }: Charge): void {
  const follow = (link: ChargeName, check: (other: Charge) => void): void => {
    attempt(schedule.findings, () => {
      if (link.schedule) schedule.reads.add(link.schedule).add(scheduleIn(schedules, link.schedule, link.place).number);
      check(chargeNamed(schedules, schedule.number, link));
    });
  };
  for (const link of terms.counts ?? []) {
    follow(link, (other) => {
      if (!other.terms.minimum && other.tiers[0]?.rate.figure.unit !== "percent") return;
      const hint = "Remove it. Percents come after minimums, and what a shorter minimum bills always counts.";
      refuse("bad-charge", link.place, `${other.label} cannot be listed as counting toward a minimum`, hint);
    });
  }
  const sources = new Set<string>();
  for (const link of terms.rate_from ?? []) {
    follow(link, (other) => {
      if (sources.has(other.schedule))
        refuse(
          "duplicate",
          link.place,
          `Schedule ${other.schedule} is here twice`,
          "Name one charge of each schedule.",
        );
      sources.add(other.schedule);
      const { minimum, rate_from, season, starts, expires, when, blocks } = other.terms;
      if (
        other.basis === "unit" &&
        other.unit === unit &&
        !(minimum || rate_from || season || starts || expires || when || blocks?.[0]?.flat)
      )
        return;
      const hint = `Name a charge per ${unit} of usage that has rates of its own, for all customers and all year.`;
      refuse("bad-charge", link.place, `${terms.label} cannot take its rates from ${other.label}`, hint);
    });
  }
}
