import { UNITS } from "../../book/settings.ts";
import { unitNamed } from "../../book/units.ts";
import { daysBetween, formatDate, parseDate, parseMonth } from "../../core/date.ts";
import { type Exact, ZERO } from "../../core/exact.ts";
import { tryFigure } from "../../core/figure.ts";
import { attempt, error, type Finding, type Place, Refusal, refuse } from "../../core/finding.ts";
import { remember } from "../../core/memo.ts";
import { excerpt, suggest } from "../../core/wording.ts";
import type { Cell } from "../../files/table/grid.ts";
import { monthAround } from "./plan.ts";
import { folded, type Period, type Service, type Take } from "./service.ts";

/** The inputs that hold one value. Each has this name in a request, as a column and, with hyphens, as an option. */
export const FIELDS = [
  "usage",
  "unit",
  "heat_factor",
  "month",
  "from",
  "to",
  "days",
  "prorate",
  "contract_demand",
  "interrupted_days",
  "sales_schedule",
  "prior_usage",
  "prior_charges",
  "prior_months",
] as const;
export type Field = (typeof FIELDS)[number];

/** A bill's inputs as typed, wherever that was. Blank ones are left out. */
export interface TypedService {
  fields: Partial<Record<Field, Cell>>;
  allocation: Cell[];
  taken: Cell[];
  when: [key: string, value: string][];
  place: Place;
}

/** Monthly charges and blocks are billed once, so a longer period would be billed too little. */
const LONGEST_MONTH = 45;

export function inputWords(name: string): string {
  return name.replace(/^when\./, "").replace(/_/g, " ");
}

function unfit({ text, place }: Cell, name: string, hint: string): never {
  return refuse("bad-bill", place, `"${excerpt(text)}" cannot be the ${inputWords(name)}`, hint);
}

function amountOf(cell: Cell, name: string): Exact {
  const figure = tryFigure(cell.text);
  if (figure?.unit === "number" && !figure.value.isNegative()) return figure.value;
  return unfit(cell, name, "Give a plain number, zero or more, such as 64, 62.5 or 1,500.");
}

function countOf(least: number, most: number): (cell: Cell, name: string) => Exact {
  return (cell, name) => {
    const { unit, value } = tryFigure(cell.text) ?? {};
    const fits = unit === "number" && value?.isInteger() && value.gte(least) && value.lte(most);
    return value && fits ? value : unfit(cell, name, `Give a whole number from ${least} to ${most}.`);
  };
}

function choiceOf({ text, place }: Cell): boolean {
  if (/^(?:y|yes|true|x|1|(?:open|clos)ing(?: bill)?|initial|final)$/i.test(text)) return true;
  if (/^(?:n|no|false|0|regular)$/i.test(text)) return false;
  const message = `"${excerpt(text)}" does not say whether the bill is prorated`;
  return refuse("bad-bill", place, message, "Give opening, closing, yes or no.");
}

function moneyOf(cell: Cell, name: string): Exact {
  const figure = tryFigure(cell.text);
  return figure && figure.unit !== "percent" ? figure.value : unfit(cell, name, "Give dollars, such as 1,354.30.");
}

/** The bounds catch a factor given in Btu per cubic foot, or in therms per Mcf. */
function heatFactorOf(cell: Cell, name: string): Exact {
  const value = amountOf(cell, name);
  const hint = "Give therms per Ccf, which is also Dth per Mcf, from 0.3 to 4: 1.035 for 1,035 Btu per cubic foot.";
  return value.gte("0.3") && value.lte(4) ? value : unfit(cell, name, hint);
}

/** The periods read so far, by their text. A table has few of them, over and over. */
export type Periods = Map<string, Period | undefined>;

function periodOf({ month, from, to, days }: TypedService["fields"]): Period | undefined {
  const given = month ?? from ?? to;
  if (!given) return undefined;
  const conflict = month ? (from ?? to ?? days) : days;
  const hint = "Give the month, or from and to, or the number of days.";
  if (conflict) refuse("bad-bill", conflict.place, "The period is given in two ways", hint);
  if (month) return monthAround(parseMonth(month.text, month.place));
  if (!from || !to) refuse("bad-bill", given.place, `The period has no ${from ? "last" : "first"} day`, hint);
  const period = { from: parseDate(from.text, from.place), to: parseDate(to.text, to.place) };
  const length = daysBetween(period.from, period.to) + 1;
  if (length < 1)
    refuse("bad-period", to.place, `The period ends before ${formatDate(period.from)}`, "Correct one of its dates.");
  if (length > LONGEST_MONTH) {
    const message = `A period of ${length} days is too long for a monthly bill`;
    refuse("bad-period", to.place, message, `Split it into periods of at most ${LONGEST_MONTH} days.`);
  }
  return period;
}

function takesOf({ allocation, taken, place }: TypedService): Take[] | undefined {
  if (allocation.length === 0 && taken.length === 0) return undefined;
  if (taken.length === 0 || (allocation.length !== 1 && allocation.length !== taken.length)) {
    const hint = "Give the gas taken on each day, and one allocation for all those days or one for each.";
    refuse("bad-bill", (taken[0] ?? allocation[0])?.place ?? place, "Allocations and takes do not pair up", hint);
  }
  return taken.map((cell, at) => ({
    allocation: amountOf((allocation[at] ?? allocation[0]) as Cell, "allocation"),
    taken: amountOf(cell, "gas taken"),
  }));
}

/** Refuses with every fault in the inputs. */
export function readService(typed: TypedService, periods: Periods = new Map()): Service {
  const { fields, place } = typed;
  const findings: Finding[] = [];
  const read = <T>(name: Field, parse: (cell: Cell, name: string) => T): T | undefined => {
    const cell = fields[name];
    return cell && attempt(findings, () => parse(cell, name));
  };
  if (!fields.usage)
    findings.push(error("bad-bill", place, "The usage is missing", "Fill it in. A blank is never taken for zero."));
  const dates = [fields.month?.text, fields.from?.text, fields.to?.text, fields.days?.text].join("\n");
  const usage = read("usage", amountOf);
  const service = {
    usage: usage ?? ZERO,
    unit: read("unit", (cell, name) => unitNamed(cell.text) ?? unfit(cell, name, suggest(cell.text, UNITS))),
    heatFactor: read("heat_factor", heatFactorOf),
    period: attempt(findings, () => remember(periods, dates, () => periodOf(fields))),
    days: read("days", countOf(1, LONGEST_MONTH)),
    prorate: read("prorate", choiceOf),
    contractDemand: read("contract_demand", amountOf),
    interruptedDays: read("interrupted_days", countOf(0, LONGEST_MONTH)),
    takes: attempt(findings, () => takesOf(typed)),
    salesSchedule: fields.sales_schedule?.text.replace(/^schedule /i, ""),
    when: typed.when.length > 0 ? new Map(typed.when.map(([key, value]) => [folded(key), value])) : undefined,
    prior: {
      usage: read("prior_usage", amountOf),
      charges: read("prior_charges", moneyOf),
      months: read("prior_months", countOf(0, 11))?.toNumber(),
    },
    // Filled in later. Copying an object is several times faster when that adds no key to it.
    on: undefined,
    earlier: undefined,
    place: undefined,
  };
  if (findings.length > 0) throw new Refusal(findings);
  return service;
}
