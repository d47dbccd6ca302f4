import type { Charge } from "../../book/charge.ts";
import type { Schedule } from "../../book/resolved-schedule.ts";
import { unitsOf } from "../../book/settings.ts";
import type { Tariff } from "../../book/tariff.ts";
import { needsHeatFactor, unitsBeside } from "../../book/units.ts";
import { remember } from "../../core/memo.ts";
import { titleOf } from "../../core/wording.ts";
import { salesSchedulesOf } from "../bill.ts";
import { priorsFor } from "./minimums.ts";
import { allCharges } from "./plan.ts";
import { inputWords } from "./read-service.ts";
import { folded } from "./service.ts";

/** Something that a schedule's bill depends on. */
export interface BillInput {
  /** Its key in a request. `when.city` is the key `city` under `when`. */
  name: string;
  label: string;
  /** `numbers` has one for each day. A `text` may be other than its choices; a `choice` may not. */
  kind: "number" | "numbers" | "money" | "month" | "choice" | "text";
  choices: string[];
  /** Without it there is no bill. Without any other, the bill names what it leaves out or assumes. */
  required: boolean;
  /** The labels of the charges that ask for it. */
  charges: string[];
}

const KINDS = new Map<string, BillInput["kind"]>([
  ["month", "month"],
  ["allocation", "numbers"],
  ["taken", "numbers"],
  ["prior_charges", "money"],
  ["sales_schedule", "choice"],
]);

function namesFor(charge: Charge): string[] {
  const { basis, season, expires, terms } = charge;
  const byDays = basis === "day" || terms.each === "day" || terms.prorated;
  return [
    ...(byDays || season || expires || terms.starts || terms.year_ends ? ["month"] : []),
    ...(basis === "demand" ? ["contract_demand"] : []),
    ...(basis === "overrun" ? ["allocation", "taken"] : []),
    ...(terms.prorated ? ["interrupted_days"] : []),
    ...(terms.minimum ? priorsFor(charge) : []),
  ];
}

/** The inputs that bear on a schedule's bill. Where `month` is one, `from` and `to` will do in its place. */
export function inputsOf(tariff: Tariff, schedule: Schedule): BillInput[] {
  const { unit } = tariff.book.settings;
  const inputs = new Map<string, BillInput>();
  const ask = (name: string, charge?: Charge, choices: readonly string[] = []): BillInput => {
    const kind = KINDS.get(name) ?? (name.startsWith("when.") ? "text" : "number");
    const label = titleOf(inputWords(name));
    const input = remember(inputs, folded(name), () => ({
      name,
      label,
      kind,
      choices: [],
      required: false,
      charges: [],
    }));
    input.choices = [...new Set([...input.choices, ...choices])];
    if (charge && !input.charges.includes(charge.label)) input.charges.push(charge.label);
    return input;
  };
  Object.assign(ask("usage"), { label: `Usage (${unitsOf(unit)})`, required: true });
  if (unitsBeside(unit).length > 1) {
    ask("unit", undefined, unitsBeside(unit)).kind = "choice";
    ask("heat_factor").label = "Heat Factor (therms per Ccf)";
  }
  if (schedule.terms.available) ask("month");
  for (const charge of allCharges(tariff, schedule)) {
    for (const name of namesFor(charge)) ask(name, charge);
    if (charge.unit && needsHeatFactor(unit, charge.unit)) ask("heat_factor", charge).required = true;
    if (salesSchedulesOf(charge).length > 0) ask("sales_schedule", charge, salesSchedulesOf(charge));
    for (const [key, values] of charge.terms.when ?? []) ask(`when.${key}`, charge, values);
  }
  return [...inputs.values()];
}

/** Every key that a charge of these tariffs has under `when`. */
export function whenKeysIn(tariffs: readonly Tariff[]): string[] {
  const schedules = new Set(tariffs.flatMap((tariff) => [...tariff.schedules.values()]));
  const charges = [...schedules].flatMap((schedule) => schedule.charges);
  return [...new Set(charges.flatMap(({ terms }) => [...(terms.when?.keys() ?? [])]))];
}
