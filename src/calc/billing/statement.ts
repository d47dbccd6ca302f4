import type { Charge } from "../../book/charge.ts";
import { unitsOf } from "../../book/settings.ts";
import type { Tariff } from "../../book/tariff.ts";
import type { CalendarDate } from "../../core/date.ts";
import { decimalOf, type Figure, formatFigure } from "../../core/figure.ts";
import { fullName } from "../../core/formula.ts";
import { memoize, remember } from "../../core/memo.ts";
import { listInWords } from "../../core/wording.ts";
import type { PricedBill } from "./customers.ts";
import { isPercent } from "./lines.ts";
import { inputWords } from "./read-service.ts";
import type { BillLine, Omission, Service } from "./service.ts";
import { shownAmount, shownQuantity } from "./wording.ts";

export interface StatementLine {
  label: string;
  quantity: string;
  rate: string;
  amount: string;
  /** Its full name, such as `101!basic`. */
  charge: string;
  /** For a line that charges share: the full name of each. */
  charges?: string[];
  /** What the quantity counts, where that is gas or days. */
  unit?: string;
  detail?: string;
}

export interface StatementOmission {
  charge: string;
  label: string;
  /** A sentence that names the charge. */
  message: string;
  needs: string[];
}

/** A bill as plain JSON. Figures are decimal strings, in dollars or as a fraction. */
export interface Statement<Line = StatementLine> {
  /** The filing whose rates priced its last day. `advices` has each one that priced a day. */
  advice: string;
  advices: string[];
  schedule: string;
  from?: CalendarDate;
  to?: CalendarDate;
  lines: Line[];
  total: string;
  /** For want of an input, so the total may be short of them. */
  left_out: StatementOmission[];
  /** Out of season, expired, met, or for other customers. */
  not_charged: StatementOmission[];
  notes: string[];
}

function figuresOf({ quantity, rate, amount }: BillLine): [quantity: Figure, rate: Figure, amount: Figure] {
  return [shownQuantity(quantity), rate.places === undefined ? shownAmount(rate.value) : rate, shownAmount(amount)];
}

function unitOf({ charge }: BillLine): string | undefined {
  if (charge.unit) return charge.terms.each === "day" ? `${charge.unit}-days` : unitsOf(charge.unit);
  return charge.basis === "day" && !charge.terms.minimum ? "days" : undefined;
}

export function statementLine(line: BillLine): StatementLine {
  const [quantity, rate, amount] = figuresOf(line);
  return {
    label: line.label,
    quantity: decimalOf(quantity),
    rate: decimalOf(rate),
    amount: decimalOf(amount),
    charge: fullName(line.charge.schedule, line.charge.name),
    charges: line.charge.members?.map(({ schedule, name }) => fullName(schedule, name)),
    unit: unitOf(line),
    detail: line.detail?.(),
  };
}

/** A line's figures as a bill prints them, with their signs and separators. */
export function printedLine(line: BillLine): Record<"quantity" | "rate" | "amount", string> {
  const [quantity, rate, amount] = figuresOf(line);
  return {
    quantity: formatFigure(isPercent(line.charge) ? shownAmount(line.quantity) : quantity),
    rate: formatFigure(rate),
    amount: formatFigure(amount),
  };
}

const omissions = memoize((_: Charge) => new Map<string, StatementOmission>());

/** The bills of a table share these, as they do the list of advice numbers. */
export function omissionOf({ charge, reason, needs }: Omission): StatementOmission {
  return remember(omissions(charge), reason + needs.join(), () => {
    const wanted = needs.map((name) => (name === "taken" ? "gas taken" : inputWords(name)));
    const message = `${charge.label} ${reason}.${needs.length > 0 ? ` Give the ${listInWords(wanted)}.` : ""}`;
    return { charge: fullName(charge.schedule, charge.name), label: charge.label, message, needs };
  });
}

export const advicesOf: (tariffs: Tariff[]) => string[] = memoize((tariffs) =>
  tariffs.map(({ filing }) => filing?.advice ?? ""),
);

/** The use within a flat first block is paid for by that block's own line. */
export function shownLines({ lines }: PricedBill): BillLine[] {
  return lines.filter(
    ({ charge: { flat, tiers }, rate }) => !(flat && rate === tiers[0]?.rate.figure && rate.value.isZero()),
  );
}

export function statementOf<Line>(
  bill: PricedBill,
  { period }: Service,
  lineOf: (line: BillLine) => Line,
): Statement<Line> {
  const advices = advicesOf(bill.tariffs);
  const omitted = bill.omitted.map(omissionOf);
  return {
    advice: advices.at(-1) ?? "",
    advices,
    schedule: bill.schedule.number,
    from: period?.from,
    to: period?.to,
    lines: shownLines(bill).map(lineOf),
    total: decimalOf(bill.total),
    left_out: omitted.filter(({ needs }) => needs.length > 0),
    not_charged: omitted.filter(({ needs }) => needs.length === 0),
    notes: bill.notes,
  };
}
