import { type CalendarMonth, formatMonth } from "../../core/date.ts";
import { formatFigure } from "../../core/figure.ts";
import { refuse } from "../../core/finding.ts";
import { tabled } from "./exhibit.ts";
import { inputIn, rowIn } from "./inputs.ts";
import type { GasTerms } from "./prices.ts";
import { minus, plus, type Quantity, ratio, times } from "./quantity.ts";
import { tableOf, type Work } from "./work.ts";

export interface Withdrawal {
  volume: Quantity;
  cost: Quantity;
}

/** Gas enters the cost of gas when it is withdrawn, at the average cost of what is in storage after the month's injections. */
export function withdrawalsOf(work: Work, { storage }: GasTerms): Map<CalendarMonth, Withdrawal> {
  if (!storage) return new Map();
  const table = tableOf(work, storage.table);
  let held = work.terms.proposed(storage.opening_volume, "Gas in storage at the start", "number");
  let worth = work.terms.proposed(storage.opening_cost, "Cost of gas in storage at the start", "money");
  const months = work.papers.year.map((month) => {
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
