import type { WorkpaperTerms } from "../../book/workpapers/shape.ts";
import { monthFaults, type Table, wordIn } from "../../book/workpapers/table.ts";
import type { Term } from "../../book/workpapers/term.ts";
import {
  addDays,
  type CalendarDate,
  type CalendarMonth,
  daysBetween,
  formatDate,
  formatMonth,
  weekdayOf,
} from "../../core/date.ts";
import { type Place, refuse, refuseOnErrors, warning } from "../../core/finding.ts";
import { groupBy } from "../../core/memo.ts";
import { type ColumnOf, tabled } from "./exhibit.ts";
import { inputIn, rowsIn } from "./inputs.ts";
import { minus, operate, over, plus, type Quantity, sumOf, times, WHOLE } from "./quantity.ts";
import { checkWhole, needed, tableOf, type Work } from "./work.ts";

export type GasTerms = NonNullable<WorkpaperTerms["cost_of_gas"]>;
type Window = NonNullable<NonNullable<GasTerms["forwards"]>["window"]>;

/** A long weekend leaves four days between quotes, and Thanksgiving five. */
const LONGEST_CLOSING = 5;

/** The days whose quotes are averaged. A business day is a weekday on which the table has quotes. */
function daysQuoted(work: Work, table: Table, { days, counting, through, place }: Window): Set<CalendarDate> {
  const byDate = groupBy(table.rows, (row) => wordIn(row, "date"));
  const all = [...byDate.keys()].sort();
  const dates = counting === "calendar" ? all : all.filter((date) => weekdayOf(date) % 6 !== 0).slice(-days);
  if (dates.length < (counting === "calendar" ? 1 : days)) {
    const message = `The window is ${days} ${counting} days through ${formatDate(through)}, and ${table.place.file} has quotes for ${dates.length} of them`;
    refuse("bad-table", place, message, "Add the missing quotes, or correct the window.");
  }
  refuseOnErrors(
    dates.flatMap((date) => {
      const quotes = { ...table, title: `Forward prices of ${formatDate(date)}`, rows: byDate.get(date) ?? [] };
      return monthFaults(quotes, work.papers.year, "at least");
    }),
  );
  const edges = [...(counting === "calendar" ? [addDays(through, -days)] : []), ...dates, addDays(through, 1)];
  edges.forEach((date, at) => {
    const before = edges[at - 1];
    if (before === undefined || daysBetween(before, date) <= LONGEST_CLOSING) return;
    const message = `There are no quotes from ${formatDate(addDays(before, 1))} to ${formatDate(addDays(date, -1))}`;
    const near = (byDate.get(date) ?? byDate.get(before))?.[0]?.place ?? place;
    work.findings.push(warning("gap-in-quotes", near, message, "Add them, or correct the window."));
  });
  return new Set(dates);
}

/** A price where the gas is bought, as it comes to at the utility's system. */
export function delivered(work: Work, gas: GasTerms, price: Quantity, basin?: string): Quantity {
  const own = basin === undefined ? undefined : gas.basins.get(basin);
  const read = (key: "fuel" | "transport", label: string): Quantity | undefined => {
    const term = own?.[key] ?? gas[key];
    return (
      term &&
      work.terms.proposed(term, own?.[key] ? `${label} from ${basin}` : label, key === "fuel" ? "share" : "money")
    );
  };
  const fuel = read("fuel", "Pipeline fuel");
  if (fuel?.figure.value.eq(1))
    refuse(
      "bad-value",
      fuel.place ?? gas.place,
      "Pipeline fuel is 100%",
      "Give the share that pipelines keep, such as 1.5%.",
    );
  return plus(over(price, fuel && minus(WHOLE, fuel)), read("transport", "Variable transportation"));
}

export interface UnhedgedPrice {
  atBasins: Quantity;
  delivered: Quantity;
}

function sourceWeights({ terms }: Work, { forwards, forecast, place }: GasTerms): (Quantity | undefined)[] {
  needed(forwards ?? forecast, "forwards", place);
  const weightOf = (source: { weight?: Term; place: Place } | undefined, label: string): Quantity | undefined => {
    const term = source && forwards && forecast ? needed(source.weight, "weight", source.place) : source?.weight;
    return term && terms.proposed(term, label, "share");
  };
  const weights = [weightOf(forwards, "Weight of forward prices"), weightOf(forecast, "Weight of the forecast")];
  const given = weights.filter((weight) => weight !== undefined);
  const at = (forecast?.weight ?? forwards?.weight)?.place;
  if (at) checkWhole("The weights of forward prices and the forecast", given, at);
  return weights;
}

/** The price of unhedged gas per unit of the book, for each month of the year. */
export function unhedgedPrices(work: Work, gas: GasTerms): Map<CalendarMonth, UnhedgedPrice> {
  const [forwardWeight, forecastWeight] = sourceWeights(work, gas);
  const [forwards, forecast] = [gas.forwards, gas.forecast].map((source) => source && tableOf(work, source.table));
  const window = gas.forwards?.window;
  const dates = forwards && window && daysQuoted(work, forwards, window);
  const basins = [...gas.basins].map(([name, { weight }]) => ({
    name,
    weight: work.terms.proposed(weight, `Weight of ${name}`, "share"),
  }));
  checkWhole(
    "The basins' weights",
    basins.map(({ weight }) => weight),
    [...gas.basins.values()].at(-1)?.weight.place ?? gas.place,
  );

  const priceIn = (table: Table | undefined, month: CalendarMonth, basin: string): Quantity | undefined => {
    if (!table) return undefined;
    const rows = rowsIn(table, month).filter((row) => table !== forwards || !dates || dates.has(wordIn(row, "date")));
    const prices = rows.map((row) => inputIn(table, row, basin));
    if (prices.length === 1) return prices[0];
    // The quotes are averaged as typed and then restated once, which gives the workbook a plain range.
    const scale = prices[0]?.operands[1];
    return over(
      operate(
        "average",
        prices.map((price) => price.operands[0] ?? price),
      ),
      scale,
    );
  };
  const months = work.papers.year.map((month) => {
    const prices = basins.map(({ name, weight }) => {
      const [forward, expected] = [priceIn(forwards, month, name), priceIn(forecast, month, name)];
      const blend = plus(forward && times(forward, forwardWeight), expected && times(expected, forecastWeight));
      return { weight, forward, expected, blend, delivered: delivered(work, gas, blend, name) };
    });
    const weighted = (key: "blend" | "delivered"): Quantity =>
      sumOf(prices.map((price) => times(price[key], price.weight)));
    return { month, prices, atBasins: weighted("blend"), delivered: weighted("delivered") };
  });

  type Month = (typeof months)[number];
  const label: ColumnOf<Month> = ["Month", ({ month }) => formatMonth(month)];
  const { unit } = work.tariff.book.settings;
  const note =
    window &&
    `Forward prices are the average of ${dates?.size} days' quotes in the ${window.days} ${window.counting} days through ${formatDate(window.through)}.`;
  basins.forEach(({ name }, at) => {
    const exhibit = tabled("Cost of gas", `Price per ${unit} at ${name}`, months, [
      label,
      ["Forward", ({ prices }) => prices[at]?.forward],
      ["Forecast", ({ prices }) => prices[at]?.expected],
      ["Blended", ({ prices }) => prices[at]?.blend],
      ["Delivered", ({ prices }) => prices[at]?.delivered],
    ]);
    work.exhibits.push({ ...exhibit, note });
  });
  work.exhibits.push(
    tabled("Cost of gas", `Price per ${unit} of unhedged gas`, months, [
      label,
      ["Weighted by basin", ({ atBasins }) => atBasins],
      ["Delivered", (each) => each.delivered],
    ]),
  );
  return new Map(months.map((each) => [each.month, each]));
}
