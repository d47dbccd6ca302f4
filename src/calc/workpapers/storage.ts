import { tariffAt } from "../../book/tariff.ts";
import { STORAGE } from "../../book/workpapers/earlier.ts";
import { monthsThrough } from "../../book/workpapers/plan.ts";
import type { Workpapers } from "../../book/workpapers/read.ts";
import type { Table } from "../../book/workpapers/table.ts";
import { addMonths, type CalendarMonth, formatMonth } from "../../core/date.ts";
import { formatFigure, roundFigure } from "../../core/figure.ts";
import { attempt, error, type Finding, note, type Place, Refusal, refuse, warning } from "../../core/finding.ts";
import { once } from "../../core/memo.ts";
import { monthsInWords } from "../../core/months.ts";
import { tabled } from "./exhibit.ts";
import { inputIn, rowIn } from "./inputs.ts";
import type { GasTerms } from "./prices.ts";
import { input, minus, plus, type Quantity, ratio, times } from "./quantity.ts";
import { startWork } from "./start-work.ts";
import { tableOf, type Work } from "./work.ts";

export interface Withdrawal {
  volume: Quantity;
  cost: Quantity;
}

interface Stock {
  held: Quantity;
  worth: Quantity;
}

interface StorageMonth extends Withdrawal, Stock {
  month: CalendarMonth;
  injected: Quantity;
  paid: Quantity;
  price: Quantity;
}

/** What the last filing's storage comes to when this one's year starts, with closed months in place of projected ones. */
function stockLeft(work: Work, stored: Workpapers["stored"], place: Place): Stock & { advice: string } {
  const { papers, tariff } = work;
  const earlier = papers.earlier.get(STORAGE);
  const last = earlier?.papers?.filed;
  const hint = "Type the volume and the cost.";
  if (!last?.terms.cost_of_gas?.storage) {
    const fault = error("opening-balance", place, "Storage is carried, and no earlier filing gives it", hint);
    throw new Refusal([fault, ...(earlier?.faults ?? [])]);
  }
  const { advice } = last.filing;
  const months = monthsThrough(last.start, addMonths(papers.start, -1));
  const unknown = months.filter((month) => !last.year.includes(month) && !stored.has(month));
  if (unknown.length > 0)
    refuse("opening-balance", place, `Advice No. ${advice} has no storage for ${monthsInWords(unknown)}`, hint);
  const { storage } = last.terms.cost_of_gas;
  const before = startWork(tariffAt(tariff.book, last.filing), last, new Map());
  const opening = openingStock(before, storage, stored);
  const rolled = roll(opening, months, (month) => stored.get(month) ?? tableOf(before, storage.table));
  const { held, worth } = rolled.at(-1) ?? opening;
  const carried = (left: Quantity, what: string, places: number): Quantity => ({
    ...input(roundFigure(left.figure, places), `${what}, carried from Advice No. ${advice}`, place),
    behind: [left],
  });
  return {
    advice,
    held: carried(held, "Gas in storage", held.figure.places ?? 0),
    worth: carried(worth, "Cost of gas in storage", 2),
  };
}

function openingStock(work: Work, storage: NonNullable<GasTerms["storage"]>, stored: Workpapers["stored"]): Stock {
  const { opening_volume: volume, opening_cost: cost } = storage;
  const left = once(() => stockLeft(work, stored, (volume.carried ? volume : cost).place));
  return {
    held: volume.carried ? left().held : work.terms.proposed(volume, "Gas in storage at the start", "number"),
    worth: cost.carried ? left().worth : work.terms.proposed(cost, "Cost of gas in storage at the start", "money"),
  };
}

/** A typed opening may well be a later count than the last filing's projection, but not that filing's own opening. */
function storageTies(work: Work, { opening_cost: term }: NonNullable<GasTerms["storage"]>, own: Stock): Finding[] {
  const last = work.papers.earlier.get(STORAGE)?.papers?.filed.terms.cost_of_gas?.storage?.opening_cost;
  const left = last && attempt([], () => stockLeft(work, work.papers.stored, term.place));
  const shown = ({ held, worth }: Stock): string => `${formatFigure(held.figure)} at ${formatFigure(worth.figure)}`;
  if (!left || (left.held.figure.value.eq(own.held.figure.value) && left.worth.figure.value.eq(own.worth.figure.value)))
    return [];
  const message = `Storage opens with ${shown(own)}, and Advice No. ${left.advice} leaves it with ${shown(left)}`;
  const hint = 'Write "carried" for the volume and the cost, unless these are from a later count.';
  const copied = !term.carried && term.steps[0]?.formula.text === last.steps[0]?.formula.text;
  return [{ ...(copied ? warning : note)("opening-balance", term.place, message, hint), related: last.place }];
}

/** Gas enters the cost of gas when it is withdrawn, at the average cost of what is in storage after the month's injections. */
function roll(opening: Stock, months: CalendarMonth[], tableFor: (month: CalendarMonth) => Table): StorageMonth[] {
  let { held, worth } = opening;
  return months.map((month) => {
    const table = tableFor(month);
    const row = rowIn(table, month);
    const [injected, paid, volume] = [
      inputIn(table, row, "injected"),
      inputIn(table, row, "injection cost"),
      inputIn(table, row, "withdrawn"),
    ];
    const [stock, stockCost] = [plus(held, injected), plus(worth, paid)];
    if (volume.figure.value.gt(stock.figure.value)) {
      const message = `${formatFigure(volume.figure)} is withdrawn in ${row.label}, and storage holds ${formatFigure(stock.figure)}`;
      refuse(
        "bad-volume",
        row.figures.get("withdrawn")?.place ?? row.place,
        message,
        "Check the opening volume, the injections and their units.",
      );
    }
    const price = ratio(stockCost, stock);
    const cost = times(volume, price);
    [held, worth] = [minus(stock, volume), minus(stockCost, cost)];
    return { month, injected, paid, price, volume, cost, held, worth };
  });
}

export function withdrawalsOf(work: Work, { storage }: GasTerms): Map<CalendarMonth, Withdrawal> {
  if (!storage) return new Map();
  const opening = openingStock(work, storage, work.papers.stored);
  work.findings.push(...storageTies(work, storage, opening));
  const months = roll(opening, work.papers.year, () => tableOf(work, storage.table));
  work.exhibits.push(
    tabled("Cost of gas", "Storage", months, [
      ["Month", ({ month }) => formatMonth(month)],
      ["Injected", ({ injected }) => injected, true],
      ["Cost of injections", ({ paid }) => paid, true],
      ["Average cost", ({ price }) => price],
      ["Withdrawn", ({ volume }) => volume, true],
      ["Cost of withdrawals", ({ cost }) => cost, true],
      ["Closing volume", (each) => each.held],
      ["Closing cost", (each) => each.worth],
    ]),
  );
  return new Map(months.map((each) => [each.month, each]));
}
