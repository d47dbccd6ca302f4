import { type Book, bookPlace } from "../../book/book.ts";
import {
  type BookedEntry,
  type Close,
  closedMonths,
  closesOf,
  MOVEMENTS,
  type Movement,
} from "../../book/workpapers/closes.ts";
import {
  constant,
  input,
  minus,
  NO_MONEY,
  operate,
  over,
  plus,
  type Quantity,
  restated,
  rounded,
  sumOf,
  times,
} from "../../calc/workpapers/quantity.ts";
import { COMPONENTS, type Component } from "../../calc/workpapers/work.ts";
import { addMonths, type CalendarMonth, formatMonth } from "../../core/date.ts";
import { type Figure, formatFigure } from "../../core/figure.ts";
import { refuse } from "../../core/finding.ts";
import { groupBy } from "../../core/memo.ts";
import type { Located } from "../../files/yaml/shape.ts";
import { idOf, type LedgerName, nameOf } from "./lines.ts";

/** One ledger's part of an adjustment. `opening` is what does not come from a closed month. */
export interface Adjusted extends Record<Movement | "opening" | "total", Quantity> {
  close: Close;
  entry: BookedEntry;
}

export interface BookedMonth extends Record<Movement | "opening" | "adjustment" | "closing", Quantity> {
  month: CalendarMonth;
  /** None where an adjustment ended the ledger. */
  entry?: BookedEntry;
  adjustments: Adjusted[];
}

export interface BookedLedger extends LedgerName {
  months: BookedMonth[];
}

export interface CostMonth
  extends Record<"sales" | "embedded" | "actual" | "difference" | "share" | "entry", Quantity> {
  month: CalendarMonth;
  yearly?: Quantity;
}

export interface OutOfCycle extends Record<"present" | "projected" | "change" | "threshold" | "room", Quantity> {
  since: CalendarMonth;
  reached: boolean;
}

/** The books as they stood at the end of a month. It comes from the closes alone, so it never changes. */
export interface MonthEndBooks {
  book: Book;
  month: CalendarMonth;
  ledgers: BookedLedger[];
  /** The last twelve months at most. */
  costs: Record<Component, CostMonth[]>;
  outOfCycle?: OutOfCycle;
  /** Adjustments for the month after the last closed one. */
  pending: Adjusted[];
}

const booked = ({ value, place }: Located<Figure>, label: string): Quantity =>
  input({ ...value, notation: {} }, label, place);

/** It keeps every digit, and is shown in cents. */
const unrounded = ({ value, place }: Located<Figure>, label: string): Quantity =>
  booked({ value: { ...value, places: value.value.decimalPlaces() > 2 ? undefined : 2 }, place }, label);

function movementsOf(entry: BookedEntry | undefined): Record<Movement, Quantity> {
  const amounts = MOVEMENTS.map((name) => [name, entry ? booked(entry[name], name) : NO_MONEY]);
  return Object.fromEntries(amounts) as Record<Movement, Quantity>;
}

function guardSum(entry: BookedEntry, name: "opening" | "closing", worked: Quantity): void {
  const { value, place } = entry[name];
  if (value.value.eq(worked.figure.value)) return;
  const message = `${nameOf(entry)}: the ${name} is ${formatFigure(value)}, and the entries give ${formatFigure(worked.figure)}`;
  refuse("closed-month", place, message, "This file or an earlier close has been edited. Put it back as it was.");
}

function adjustedIn(close: Close): Adjusted[] {
  return close.entries.map((entry) => {
    const parts = { opening: booked(entry.opening, "opening"), ...movementsOf(entry) };
    const total = sumOf(Object.values(parts));
    guardSum(entry, "closing", total);
    return { close, entry, ...parts, total };
  });
}

function ledgersIn(closes: readonly Close[]): BookedLedger[] {
  const ledgers = new Map<string, BookedLedger>();
  for (const { month, entries } of closedMonths(closes)) {
    const adjusted = closes.filter(({ adjustment, posted }) => adjustment && posted === month).flatMap(adjustedIn);
    for (const [id, [name]] of groupBy([...entries, ...adjusted.map(({ entry }) => entry)], idOf)) {
      const { key, title, sub_account } = name as BookedEntry;
      const months = ledgers.get(id)?.months ?? [];
      const entry = entries.find((each) => idOf(each) === id);
      const adjustments = adjusted.filter((each) => idOf(each.entry) === id);
      const opening =
        months.at(-1)?.closing ?? (entry && adjustments.length === 0 ? booked(entry.opening, "opening") : NO_MONEY);
      const [adjustment, moved] = [sumOf(adjustments.map(({ total }) => total)), movementsOf(entry)];
      const closing = plus(opening, adjustment, ...Object.values(moved));
      if (entry) guardSum(entry, "closing", closing);
      months.push({ month, entry, opening, adjustments, adjustment, ...moved, closing });
      ledgers.set(id, { key, title, sub_account, months });
    }
  }
  return [...ledgers.values()];
}

function costsIn(closes: readonly Close[], component: Component, through: CalendarMonth): CostMonth[] {
  const recent = closedMonths(closes).filter(({ month }) => month > addMonths(through, -12));
  return recent.flatMap(({ month }): CostMonth[] => {
    const cost = closes.findLast((close) => close.month === month && close.costs)?.costs?.get(component);
    if (!cost) return [];
    const [sales, share] = [booked(cost.sales, "sales"), booked(cost.share, "share")];
    const [embedded, actual] = [unrounded(cost.embedded, "embedded"), unrounded(cost.actual, "actual")];
    const difference = minus(actual, embedded);
    const yearly = cost.yearly && booked(cost.yearly, "yearly");
    return [{ month, sales, embedded, actual, difference, share, entry: rounded(times(difference, share), 2), yearly }];
  });
}

/**
 * A year's gas costs if they went on as they have since the rates were set. Commodity costs follow sales, and demand
 * costs follow the calendar, so neither a winter nor a summer distorts the year.
 */
function outOfCycleOf({ out_of_cycle: test }: Close, costs: MonthEndBooks["costs"]): OutOfCycle | undefined {
  const [commodity = [], demand = []] = COMPONENTS.map((each) =>
    costs[each].filter(({ month }) => month >= (test?.since ?? "")),
  );
  const [gas, capacity] = [commodity.at(-1)?.yearly, demand.at(-1)?.yearly];
  const collected = sumOf(commodity.map(({ embedded }) => embedded));
  if (!test || !gas || !capacity || !collected.figure.value.gt(0) || !gas.figure.value.gt(0)) return undefined;
  const present = plus(gas, capacity);
  const projected = rounded(
    plus(
      times(gas, over(sumOf(commodity.map(({ actual }) => actual)), collected)),
      times(
        operate(
          "average",
          demand.map(({ actual }) => actual),
        ),
        constant(12),
      ),
    ),
    2,
  );
  const exact = restated(over(minus(projected, present), present), "percent");
  const [change, threshold] = [rounded(exact, 4), booked(test.threshold, "threshold")];
  const room = minus(threshold, operate("abs", [change]));
  const reached = exact.figure.value.abs().gte(threshold.figure.value);
  return { since: commodity[0]?.month ?? test.since, present, projected, change, threshold, room, reached };
}

/** As of the last closed month, unless another is named. */
export function statementOf(book: Book, asOf?: CalendarMonth): MonthEndBooks {
  const all = closesOf(book);
  const months = closedMonths(all);
  const close = asOf === undefined ? months.at(-1) : months.find(({ month }) => month === asOf);
  if (!close) {
    const [first, last] = [months[0], months.at(-1)].map((each) => each && formatMonth(each.month));
    const hint = first ? `The books are closed from ${first} through ${last}.` : "Close a month first.";
    refuse(
      "closed-month",
      bookPlace(book),
      asOf ? `${formatMonth(asOf)} is not closed` : "No month is closed yet",
      hint,
    );
  }
  const { month } = close;
  const closes = all.filter(({ posted }) => posted <= month);
  const costs = { commodity: costsIn(closes, "commodity", month), demand: costsIn(closes, "demand", month) };
  const pending = close === months.at(-1) ? all.filter(({ posted }) => posted > month).flatMap(adjustedIn) : [];
  return { book, month, ledgers: ledgersIn(closes), costs, outOfCycle: outOfCycleOf(close, costs), pending };
}
