import { inherited } from "../../book/order.ts";
import { inSeason } from "../../book/season.ts";
import { lineageOf, type Tariff } from "../../book/tariff.ts";
import { salesSchedulesOf } from "../../calc/bill.ts";
import { type BillInput, inputsOf } from "../../calc/billing/inputs.ts";
import { inputWords } from "../../calc/billing/read-service.ts";
import type { StatementLine } from "../../calc/billing/statement.ts";
import type { CalendarDate } from "../../core/date.ts";
import { Exact, ONE, ZERO } from "../../core/exact.ts";
import { type BillRequest, calculateBill } from "../bills/calculator.ts";
import { blockEnds, type Served, servedOn } from "./rates.ts";

/** A bill for the billing system to reproduce. */
export interface TestBill {
  customer: string;
  schedule: string;
  usage: string;
  /** By the column that a table of bills has for each. */
  inputs: Record<string, string>;
  lines: StatementLine[];
  total: string;
  /** What the bill leaves out or assumes. */
  notes: string[];
}

type Case = Record<string, string>;

/** An odd amount tries the rounding. */
const USUAL = ["1", "37", "100"];
const GIVEN: Case = { heat_factor: "1.035", contract_demand: "1000" };

/** Nothing, a few small amounts, the typical customer's, each block's end and one unit more, and well into the last block. */
function levelsOf(tariff: Tariff, { schedule, charges }: Served): Exact[] {
  const typical = lineageOf(tariff)
    .flatMap(({ filing }) => (filing && inherited(filing, "determinants")) ?? [])
    .findLast((row) => row.schedule === schedule.number)?.typicalUse;
  const ends = charges.flatMap((charge) => blockEnds(charge).map((end) => end.div(charge.perBookUnit ?? ONE).ceil()));
  const beyond = Exact.max(500, ...ends).times(2);
  const levels = [
    ZERO,
    ...USUAL.map((each) => new Exact(each)),
    typical ?? ZERO,
    ...ends,
    ...ends.map((end) => end.plus(1)),
    beyond,
  ];
  return [...new Map(levels.map((level) => [level.toFixed(), level])).values()].sort((a, b) => a.comparedTo(b));
}

/** One more bill for each charge that only some customers or some days have. */
function specialCases({ charges }: Served, usage: Exact): Case[] {
  return charges.flatMap((charge): Case[] => {
    const conditions = [...(charge.terms.when ?? [])];
    const met = Object.fromEntries(conditions.map(([key, [value = ""]]) => [`when.${key}`, value]));
    const allocation = usage.div(10).ceil();
    return [
      ...conditions.flatMap(([key, values]) => values.map((value) => ({ ...met, [`when.${key}`]: value }))),
      ...salesSchedulesOf(charge).map((number) => ({ ...met, sales_schedule: number })),
      ...(charge.basis === "overrun"
        ? [allocation, ZERO].map((each) => ({ ...met, allocation: `${each}`, taken: `${allocation.times(2)}` }))
        : []),
    ];
  });
}

function usualCase(inputs: readonly BillInput[]): Case {
  return Object.fromEntries(
    inputs.flatMap(({ name, required, choices }) => {
      const value =
        name === "sales_schedule" ? choices[0] : name !== "heat_factor" || required ? GIVEN[name] : undefined;
      return value === undefined ? [] : [[name, value]];
    }),
  );
}

function requestOf(inputs: Case): BillRequest {
  const entries = Object.entries(inputs);
  const when = entries.flatMap(([name, value]) => (name.startsWith("when.") ? [[name.slice(5), value]] : []));
  return {
    ...Object.fromEntries(entries.filter(([name]) => !name.startsWith("when."))),
    when: Object.fromEntries(when),
  };
}

/** Bills that between them reach every block and every condition of each schedule, at the rates of one day. */
export function testBills(tariff: Tariff, day: CalendarDate): TestBill[] {
  return servedOn(tariff, day).flatMap((served) => {
    const { schedule } = served;
    const { available } = schedule.terms;
    const usual = usualCase(inputsOf(tariff, schedule));
    const open = !available || inSeason(available, day);
    const levels = open ? levelsOf(tariff, served) : [ZERO];
    const most = levels.at(-1) ?? ZERO;
    const cases = [
      ...levels.map((level): Case => ({ ...usual, usage: level.toFixed() })),
      ...(open ? specialCases(served, most) : []).map((each): Case => ({ ...usual, ...each, usage: most.toFixed() })),
    ];
    return [...new Map(cases.map((each) => [JSON.stringify(Object.entries(each).sort()), each])).values()].map(
      (each, at) => {
        const { usage = "0", ...inputs } = each;
        const bill = calculateBill(tariff.book, { ...requestOf(each), schedule: schedule.number, on: day });
        return {
          customer: `Test ${schedule.number} no. ${at + 1}`,
          schedule: schedule.number,
          usage,
          inputs: Object.fromEntries(Object.entries(inputs).map(([name, value]) => [inputWords(name), value])),
          lines: bill.lines.map(({ printed, ...line }) => line),
          total: bill.total,
          notes: [...bill.left_out.map(({ label }) => `Without ${label}.`), ...bill.notes],
        };
      },
    );
  });
}
